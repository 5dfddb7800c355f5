import { parseFormula } from '../syntax/parse.js';
import { childrenOf, type Expression, literalOf, ungrouped } from '../syntax/tree.js';
import { TOPIC_FUNCTIONS } from '../topics/index.js';
import { attempt } from '../topics/problem.js';
import type { Step } from '../topics/topic.js';
import { formatNumber } from '../units/numbers.js';
import { fromSI } from '../units/unit.js';
import { BlockHandle } from './block-handle.js';
import { BUILTINS } from './builtins.js';
import { Evaluator } from './evaluate.js';
import { meaningOf } from './members.js';
import type { Printed, ShownTable, WorkingLine } from './result.js';
import { asShown, LONGEST_LIST, show, unitFor } from './show.js';
import { numberOfKind, type NumberType, type Type } from './types.js';
import { printExpression, printName, textTex } from './typeset.js';
import { Thing, type Value } from './values.js';
import type { World } from './world.js';

/** The parts of a formula that give way to numbers. */
type Leaves = Map<Expression, { value: Value; type: Type }>;

export function withoutRepeats(sides: (Printed | undefined)[]): Printed[] {
  const given = sides.filter((side) => side !== undefined);
  return given.filter((side, index) => side.text !== given[index + 1]?.text).map(({ text, tex }) => ({ text, tex }));
}

/** At most 40 rows: the first and the last five. */
export function shownTable(
  columns: ShownTable['columns'],
  count: number,
  row: (index: number) => string[],
): ShownTable {
  const omitted = count > 40 ? count - 25 : 0;
  const rows = Array.from({ length: count - omitted }, (_, index) => row(index < 20 ? index : index + omitted));
  return { columns, rows, omitted };
}

/** Writes out how results come about. */
export class Working {
  constructor(private readonly world: World) {}

  /**
   * The formula with its numbers put in. They get as many figures as it takes for the line, worked by hand,
   * to give the result as printed.
   */
  private substituted(formula: Expression, leaves: Leaves, result: Value, type: Type): Printed & { digits: number } {
    const { display } = this.world;
    // Both are read in the result's own unit: a time on the edge between two units must not change sides.
    const fixed = type.is === 'number' ? { ...type, unit: unitFor(type, result, display) } : type;
    const printedAs = (value: Value): string => String(asShown(value, fixed, display, display.digits));
    const isShort = (value: Value): boolean => !Array.isArray(value) || value.length <= LONGEST_LIST;
    let digits = display.digits;
    // An equality to 1e-9 would need ten figures to read true, and gains nothing by them.
    const isEquality = formula.is === 'comparison' && formula.operator === '==' && result !== false;
    const canBeWorked = !isEquality && [...leaves.values()].every(({ value }) => isShort(value));
    const wanted = canBeWorked && printedAs(result);
    for (; digits < 13 && canBeWorked; digits++) {
      const rounded = new Map(
        [...leaves].map(([node, leaf]) => [node, asShown(leaf.value, leaf.type, display, digits)]),
      );
      const value = attempt(() => new Evaluator(this.world, rounded).evaluate(formula));
      if (value !== undefined && printedAs(value) === wanted) break;
    }
    const printed = printExpression(formula, (node) => {
      const leaf = leaves.get(node);
      return leaf && show(leaf.value, leaf.type, display, digits);
    });
    return { ...printed, digits };
  }

  /** For an expression of the sheet; `undefined` if there is nothing to put in. */
  numbers(formula: Expression, result: Value, type: Type): Printed | undefined {
    const { checker, scope } = this.world.program;
    const leaves: Leaves = new Map();
    const visit = (node: Expression): void => {
      const known = checker.types.get(node);
      const isCall = node.is === 'call' && !node.receiver;
      const builtin = isCall && !scope.functions.has(node.name.key) ? BUILTINS.get(node.name.key) : undefined;
      const isLookup =
        node.is === 'name' ||
        node.is === 'member' ||
        node.is === 'index' ||
        (node.is === 'call' && (!isCall || builtin?.opaque));
      if (!isLookup) return childrenOf(node).forEach(visit);
      if (known?.is !== 'number' || (node.is === 'name' && node.name.key === 'pi' && !scope.values.has('pi'))) return;
      const value = attempt(() => this.world.evaluator.evaluate(node));
      const fits = !Array.isArray(value) || (value.length <= LONGEST_LIST && !value.includes(null));
      if (value !== undefined && typeof value !== 'string' && fits) leaves.set(node, { value, type: known });
    };
    visit(formula);
    let whole = ungrouped(formula);
    while (whole.is === 'conversion') whole = ungrouped(whole.value);
    if (
      leaves.size === 0 ||
      leaves.has(whole) ||
      type.is === 'object' ||
      (Array.isArray(result) && result.length > 1000)
    )
      return undefined;
    return this.substituted(formula, leaves, result, type);
  }

  /** For a check: each side that is not a literal gives way to its value. Both sides show in one unit. */
  sides(condition: Expression, passed: Value): { numbers?: Printed; leaves: Leaves; digits?: number } {
    const { types } = this.world.program.checker;
    const leaves: Leaves = new Map();
    const visit = (node: Expression): void => {
      if (node.is === 'logic' || node.is === 'group' || node.is === 'unary') childrenOf(node).forEach(visit);
      if (node.is !== 'comparison') return;
      const sides = [node.left, node.right];
      const isTyped = (side: Expression): boolean => literalOf(side) !== undefined;
      const lead = sides.findLast(isTyped) ?? sides.find((side) => side.is === 'conversion') ?? node.left;
      let unit = (types.get(lead) as NumberType).unit;
      for (const side of sides.every(isTyped) ? [node.left] : sides.filter((each) => !isTyped(each))) {
        const type = types.get(side)!;
        if (type.is === 'boolean' || side.is === 'text') continue;
        const value = attempt(() => this.world.evaluator.evaluate(side));
        if (value === undefined) continue;
        if (type.is !== 'number') leaves.set(side, { value, type });
        else {
          unit ??= unitFor(type, value, this.world.display);
          const shownIn = side.is === 'conversion' ? type.unit : unit;
          leaves.set(side, { value, type: { ...type, unit: shownIn, literal: type.literal && shownIn === type.unit } });
        }
      }
    };
    visit(condition);
    if (leaves.size === 0) return { leaves };
    const { digits, ...numbers } = this.substituted(condition, leaves, passed, types.get(condition)!);
    return { leaves, numbers, digits };
  }

  line(step: Step): WorkingLine {
    const { display } = this.world;
    if ('note' in step) return { is: 'note', text: display.say(step.note) };
    if ('columns' in step) {
      const units = step.columns.map(
        ({ kind }, index) =>
          kind &&
          display.unit(
            kind,
            step.rows.reduce((most, row) => Math.max(most, Math.abs(Number(row[index])) || 0), 0),
          ),
      );
      const columns = step.columns.map(({ heading }, index) => ({
        heading:
          typeof heading === 'string'
            ? printName(heading)
            : { text: display.say(heading), tex: textTex(display.say(heading)) },
        unit: units[index]?.text ?? '',
      }));
      const cell = (value: number | string | null, index: number): string =>
        typeof value !== 'number'
          ? (value ?? '–')
          : !Number.isFinite(value)
            ? '–'
            : formatNumber(
                units[index] ? fromSI(value, units[index]) : value,
                step.columns[index].kind === 'count' ? 12 : display.digits,
              );
      return { is: 'table', ...shownTable(columns, step.rows.length, (index) => step.rows[index].map(cell)) };
    }
    const [result, kind] = step.result;
    const type = numberOfKind(kind);
    const formula = step.formula === undefined ? undefined : parseFormula(step.formula);
    const leaves: Leaves = new Map();
    const visit = (node: Expression): void => {
      const amount =
        node.is === 'name' ? (step.values?.[node.name.key] ?? step.values?.[node.name.written]) : undefined;
      if (amount) leaves.set(node, { value: amount[0], type: numberOfKind(amount[1]) });
      childrenOf(node).forEach(visit);
    };
    if (formula) visit(formula);
    const numbers = formula && leaves.size > 0 ? this.substituted(formula, leaves, result, type) : undefined;
    const sides = withoutRepeats([
      printName(step.name),
      formula && printExpression(formula),
      numbers,
      show(result, type, display),
    ]);
    return { is: 'equation', sides, remark: step.remark && display.say(step.remark) };
  }

  /** The steps as lines, each once. A step with no finite result is left out. */
  lines(steps: Step[]): WorkingLine[] {
    const distinct = new Map(steps.map((step) => [JSON.stringify(step), step]));
    return [...distinct.values()]
      .filter((step) => !('result' in step) || Number.isFinite(step.result[0]))
      .map((step) => this.line(step));
  }

  /** The steps behind one member of an object, if it is an output. */
  ofMember(thing: Thing, key: string): Step[] {
    const node = thing.model instanceof BlockHandle && thing.model.thing === thing ? thing.model.node : undefined;
    const steps = attempt(() => {
      if (meaningOf(thing.shape, node, key, this.world.program.checker.outline)?.is !== 'output') return [];
      const { member, model } = this.world.evaluator.invocation(thing, key, []);
      return member.working?.(model);
    });
    return steps ?? [];
  }

  /** The steps behind the built-in results that an expression uses. */
  ofExpression(node: Expression): Step[] {
    const { evaluator, program } = this.world;
    const isBuiltIn = node.is === 'call' && !node.receiver && !program.scope.functions.has(node.name.key);
    const builtin = isBuiltIn ? BUILTINS.get(node.name.key) : undefined;
    if (builtin?.opaque) return builtin.method ? [{ note: builtin.method }] : [];
    const inner = childrenOf(node).flatMap((child) => this.ofExpression(child));
    if (node.is !== 'member' && node.is !== 'call') return inner;
    const steps = attempt(() => {
      const owner = node.receiver && evaluator.evaluate(node.receiver);
      if (node.receiver ? !(owner instanceof Thing) : !(isBuiltIn && TOPIC_FUNCTIONS.has(node.name.key))) return [];
      if (node.is === 'member') return this.ofMember(owner as Thing, node.name.key);
      const { member, model } = evaluator.invocation(owner as Thing | undefined, node.name.key, []);
      if (!member.working || program.checker.types.get(node)?.list) return [];
      return member.working(model, ...(evaluator.topicArguments(node, member) as never[]));
    });
    return [...inner, ...(steps ?? [])];
  }
}
