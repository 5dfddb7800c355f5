import { parseProse } from '../syntax/parse.js';
import { type Span, textOf } from '../syntax/source.js';
import { type Expression, literalOf, type Name, type ProsePart, type StatementOf, ungrouped } from '../syntax/tree.js';
import { attempt, Problem } from '../topics/problem.js';
import type { Step } from '../topics/topic.js';
import type { BlockHandle } from './block-handle.js';
import { contains, type Input } from './blocks.js';
import { expectTruth } from './check-fields.js';
import { fault, rangeOf, unforeseen } from './findings.js';
import { outputOf } from './members.js';
import type {
  BlockResult,
  CheckResult,
  Entry,
  Printed,
  Shown,
  ShownProse,
  ValueResult,
  WorkingLine,
} from './result.js';
import { show } from './show.js';
import { type ObjectType, type Type, typeOfField } from './types.js';
import { nameTex, printExpression, printInFull, printName } from './typeset.js';
import { type Single, Thing, type Value } from './values.js';
import { shownTable, withoutRepeats, Working } from './working.js';
import type { World } from './world.js';

/**
 * How much of a result to make. `values` is enough for diagnostics, checks and inline hints; `working` adds every
 * block's outputs and all working; `figures` adds each block's own figure.
 */
export type Detail = 'values' | 'working' | 'figures';

function isTyped(node: Expression): boolean {
  return literalOf(node) !== undefined || node.is === 'text' || node.is === 'truth';
}

function firstFailures(outcomes: Single[]): number[] {
  const positions = [];
  for (let at = outcomes.indexOf(false); at >= 0 && positions.length < 10; at = outcomes.indexOf(false, at + 1))
    positions.push(at + 1);
  return positions;
}

/** Turns evaluated statements into their plain results. */
export class Presenter {
  private readonly working: Working;

  constructor(
    private readonly world: World,
    private readonly detail: Detail,
  ) {
    this.working = new Working(world);
  }

  /** The result of `work`; if it fails, the user is told. */
  guarded<T>(span: Span, work: () => T): T | undefined {
    try {
      return work();
    } catch (problem) {
      this.world.program.findings.report(problem instanceof Problem ? problem : unforeseen(span, problem), span);
      return undefined;
    }
  }

  /** Work that only adds to the presentation. If it has a problem, it is left out. */
  private extra<T>(span: Span, work: () => T): T | undefined {
    if (this.detail === 'values') return undefined;
    const { budget } = this.world.program;
    return this.guarded(span, () => budget.aside(() => attempt(work)));
  }

  private shown(node: Expression, value: Value, type: Type): Shown {
    const shown = show(value, type, this.world.display);
    const isShort = !Array.isArray(value) || value.length <= 12;
    return literalOf(node) && isShort ? { ...shown, ...printExpression(ungrouped(node)) } : shown;
  }

  private evaluated(node: Expression): { value: Value; type: Type } {
    const type = this.world.program.checker.typeOf(node);
    return { type, value: this.world.evaluator.evaluate(node) };
  }

  /** The members in an object's summary that have a value, with the steps behind them. */
  private summary(thing: Thing, skip: (key: string) => boolean = () => false): { entries: Entry[]; steps: Step[] } {
    const { display, evaluator } = this.world;
    const entries: Entry[] = [];
    const steps: Step[] = [];
    const viewed = thing.shape.view?.shape.summary ?? [];
    for (const path of new Set([...thing.shape.summary, ...viewed])) {
      if (skip(path)) continue;
      attempt(() => {
        const keys = path.split('.');
        const key = keys.pop()!;
        const owner = keys.reduce((outer, inner) => evaluator.member(outer, inner) as Thing, thing);
        const { member } = outputOf(owner.shape, key)!;
        const shown = show(evaluator.invoke(evaluator.invocation(owner, key, [])), typeOfField(member.type), display);
        const symbol = [
          ...keys.map((each) => `\\text{${each.replaceAll('_', '\\_')}}`),
          member.symbol ?? nameTex(key),
        ].join('{.}');
        entries.push({ name: path, symbol, meaning: display.say(member.meaning), shown });
        if (this.detail !== 'values') steps.push(...this.working.ofMember(owner, key));
      });
    }
    return { entries, steps };
  }

  value(
    statement: Span,
    formula: Expression,
    name?: Name,
    compute = (): { value: Value; type: Type } => this.evaluated(formula),
  ): ValueResult {
    const result = this.guarded(statement, () => {
      const computed = compute();
      // Each result holds its own copy of a list.
      if (Array.isArray(computed.value)) this.world.spend(2 * computed.value.length);
      return computed;
    });
    const given = isTyped(formula);
    const item: ValueResult = {
      range: rangeOf(statement),
      name: name?.written,
      sides: [],
      given,
      entries: [],
      working: [],
    };
    let numbers: Printed | undefined;
    let steps: Step[] = [];
    if (result) {
      const { value, type } = result;
      item.shown = this.shown(formula, value, type);
      if (value instanceof Thing) {
        const { budget } = this.world.program;
        const summary = this.guarded(statement, () => budget.aside(() => this.summary(value)));
        [item.entries, steps] = [summary?.entries ?? [], summary?.steps ?? []];
        const brief = item.entries.slice(0, 4).map((entry) => `${entry.name} = ${entry.shown!.text}`);
        item.shown = { text: brief.join(', ') || (type as ObjectType).shape.name, tex: '' };
      }
      if (!given) numbers = this.extra(statement, () => this.working.numbers(formula, value, type));
      if (!given)
        item.working =
          this.extra(statement, () => this.working.lines([...this.working.ofExpression(formula), ...steps])) ?? [];
    }
    const answer = result?.type.is === 'object' ? undefined : item.shown;
    const printed = this.guarded(statement, () =>
      given && answer ? undefined : (result ? printExpression : printInFull)(formula),
    );
    item.sides = withoutRepeats([name && printName(name.written), printed, numbers, answer]);
    return item;
  }

  check(statement: StatementOf<'check'>): CheckResult {
    const { condition } = statement;
    const { program, evaluator, display } = this.world;
    const item: CheckResult = {
      range: rangeOf(statement),
      condition: printInFull(condition),
      actual: [],
      working: [],
    };
    this.guarded(statement, () => {
      expectTruth(program.checker, condition);
      const value = evaluator.evaluate(condition);
      const outcomes: Single[] = Array.isArray(value) ? value : [value];
      if (outcomes.length === 0 || (outcomes.includes(null) && !outcomes.includes(false)))
        throw fault(
          condition,
          'missing-value',
          'This check cannot be decided, because a value in it is missing.',
          'Fill in the blank cell, or check `min` or `max` of the list.',
        );
      item.passed = outcomes.every(Boolean);
      item.condition = printExpression(condition);
      if (!item.passed && Array.isArray(value)) item.failsAt = firstFailures(value);
      const { numbers, leaves, digits } = program.budget.aside(() => this.working.sides(condition, value));
      item.numbers = numbers;
      item.actual = [...leaves].map(([side, leaf]) => ({
        source: textOf(side),
        shown: show(leaf.value, leaf.type, display, digits),
      }));
      item.working = this.extra(statement, () => this.working.lines(this.working.ofExpression(condition))) ?? [];
    });
    return item;
  }

  prose(parts: ProsePart[]): ShownProse[] {
    return parts.map((part) => {
      if (part.is !== 'live') return part;
      const { span, expression } = part;
      const shown = expression && this.value(span, expression).shown;
      return {
        is: 'live',
        range: rangeOf(span),
        source: textOf(span),
        shown: typeof shown?.value === 'string' ? { ...shown, text: shown.value } : shown,
      };
    });
  }

  private input(block: BlockHandle, key: string, input: Input): Entry {
    const { program, display } = this.world;
    const { name, field, value: node } = input;
    const shown = this.guarded(name, () => {
      const value = block.given(key);
      if (value instanceof Thing) return { ...printExpression(node!) };
      return this.shown(node!, value, program.checker.input(input, block.node));
    });
    const formula =
      node && !(shown && (isTyped(node) || shown.value === undefined))
        ? (shown ? printExpression : printInFull)(node)
        : undefined;
    const range = contains(block.node.home, name) ? rangeOf({ ...name, end: node?.end ?? name.end }) : undefined;
    return {
      name: key,
      symbol: field.symbol ?? nameTex(key),
      meaning: display.say(field.meaning),
      shown,
      formula,
      range,
    };
  }

  private proseInput({ value }: Input, entry: Entry): ShownProse[] {
    if (value?.is !== 'text') return [{ is: 'markdown', text: String(entry.shown?.value ?? '') }];
    const found: Parameters<typeof parseProse>[1] = [];
    const parts = parseProse([{ source: value.source, start: value.start + 1, end: value.end - 1 }], found);
    for (const finding of found) this.world.program.findings.add(finding);
    return this.prose(parts);
  }

  block(block: BlockHandle): BlockResult {
    const { statement, home, topic, inputs, table, children } = block.node;
    const { display } = this.world;
    const head = statement === home ? statement.kind : home.kind;
    const result: BlockResult = {
      range: rangeOf(statement === home ? statement : home),
      kind: topic.name,
      meaning: display.say(topic.meaning),
      name: statement.name?.written,
      like: statement.like?.map(({ written }) => written).join('.'),
      inputs: [],
      prose: {},
      outputs: [],
      working: [],
      children: children.map((child) => this.block(block.child(child))),
      figures: [],
    };
    for (const [key, input] of inputs) {
      const entry = this.input(block, key, input);
      if (input.field.type === 'prose') result.prose[key] = this.proseInput(input, entry);
      else if (key !== 'figure') result.inputs.push(entry);
    }
    if (typeof table === 'object') {
      const columns = [...table.columns.values()];
      const headings = columns.map(({ written, unit }) => ({ heading: printName(written), unit: unit.text }));
      result.table = shownTable(headings, table.rowCount, (row) => columns.map((column) => column.cell(row)));
    }
    this.guarded(statement === home ? (statement.name ?? head) : (home.name ?? head), () => topic.validate?.(block));
    this.extra(head, () => {
      const { entries, steps } = this.summary(block.thing, (key) => inputs.has(key));
      result.outputs = entries;
      // An input of no set kind, such as a question's answer, is a result that was worked out.
      const answers = [...inputs].flatMap(([key, { field, value }]) =>
        field.type === 'quantity' && !topic.columns && attempt(() => block.given(key)) !== undefined
          ? this.working.ofExpression(value!)
          : [],
      );
      result.working = this.lines(block, [...answers, ...steps]);
    });
    if (this.detail === 'figures')
      result.figures =
        this.extra(head, () => (inputs.has('figure') && !block.given('figure') ? [] : topic.figures?.(block))) ?? [];
    return result;
  }

  private lines(block: BlockHandle, steps: Step[]): WorkingLine[] {
    return this.working.lines([...(attempt(() => block.node.topic.working?.(block)) ?? []), ...steps]);
  }
}
