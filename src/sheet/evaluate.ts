import { counted } from '../plural.js';
import { type Finding, quote } from '../syntax/source.js';
import { type Expression, type ExpressionOf, literalOf } from '../syntax/tree.js';
import { TOPIC_FUNCTIONS } from '../topics/index.js';
import { attempt, Problem } from '../topics/problem.js';
import type { Field, Member } from '../topics/topic.js';
import { isKind } from '../units/kinds.js';
import { NO_UNIT, toSI, unit } from '../units/unit.js';
import { matchArguments } from './arguments.js';
import { BlockHandle } from './block-handle.js';
import { outOfBounds } from './bounds.js';
import { argumentsOf, BUILTINS } from './builtins.js';
import { blameCall } from './check-calls.js';
import { asChoice, wrongChoice } from './check-fields.js';
import { chooseEach } from './choose-each.js';
import { meaningOf, outputOf } from './members.js';
import { ARITHMETIC, COMPARISONS, isWithin } from './operators.js';
import { elementwise, finite, type Single, Thing, type Value } from './values.js';
import type { World } from './world.js';

/** A function's arguments. Each is evaluated afresh if it is read inside a `solve` or a `sweep`. */
export type Bindings = ReadonlyMap<
  string,
  { value: Value; origin?: { world: World; expression: Expression; bindings?: Bindings } }
>;

/** A call of a topic's member or function, ready to be made. */
export interface Invocation {
  member: Member<never>;
  model: never;
  values: never[];
}

/** What a topic returned, as a value of the sheet. */
export function fromTopic(field: Field, result: unknown): Value {
  if (typeof field.type === 'object' && 'shape' in field.type) return new Thing(field.type.shape, result);
  if (result instanceof BlockHandle) return result.thing;
  if (Array.isArray(result))
    return result.map((element: Single) => (typeof element === 'number' ? finite(element) : element));
  return typeof result === 'number' || result === undefined ? finite(result ?? NaN) : (result as Value);
}

/** A value of the sheet, as a topic receives it. */
export function toTopic({ type }: Field, value: Value): unknown {
  if (!(value instanceof Thing)) return value;
  const viewed = typeof type === 'object' && 'shape' in type && value.shape !== type.shape;
  return viewed ? value.shape.view!.of(value.model as never) : value.model;
}

/** Evaluates expressions that have passed the check. Its methods throw a `Problem`. */
export class Evaluator {
  readonly spend: (steps: number) => void;

  /** `overrides` stand in for parts of an expression, as the rounded numbers of its working do. */
  constructor(
    readonly world: World,
    private readonly overrides?: ReadonlyMap<Expression, Value>,
  ) {
    this.spend = (steps) => world.program.budget.spend(steps);
  }

  tell(finding: Finding): void {
    if (this.world.reports && !this.overrides) this.world.program.findings.add(finding);
  }

  evaluate(node: Expression, bindings?: Bindings): Value {
    try {
      this.spend(4);
      return this.overrides?.get(node) ?? this.compute(node, bindings);
    } catch (problem) {
      throw problem instanceof Problem ? problem.at(node) : problem;
    }
  }

  /** Holds a value against its field's bounds and choices. */
  validate(node: Expression, name: string, field: Field, value: Value): void {
    const kind = typeof field.type === 'object' && 'list' in field.type ? field.type.list : field.type;
    for (const element of Array.isArray(value) ? value : [value]) {
      if (typeof element === 'string' && field.choices?.length && !field.choices.includes(element))
        throw wrongChoice(node, `\`${name}\``, element, field.choices);
      if (typeof element !== 'number' || !isKind(kind) || !outOfBounds(name, element, field, NO_UNIT)) continue;
      const typed = literalOf(node)?.[0].unit;
      throw outOfBounds(name, element, field, typed ? unit(typed.text) : this.world.display.unit(kind, element))!.at(
        node,
      );
    }
  }

  private compute(node: Expression, bindings?: Bindings): Value {
    const value = (part: Expression): Value => this.evaluate(part, bindings);
    switch (node.is) {
      case 'number':
        return node.unit ? toSI(node.numeral.value, unit(node.unit.text)) : node.numeral.value;
      case 'text':
      case 'truth':
        return node.value;
      case 'name': {
        const bound = bindings?.get(node.name.key);
        if (!bound) return this.world.named(node.name.key);
        const { origin } = bound;
        return origin && origin.world !== this.world ? this.evaluate(origin.expression, origin.bindings) : bound.value;
      }
      case 'group':
        return value(node.inner);
      case 'conversion':
        return value(node.value);
      case 'list': {
        const elements = node.elements.map(value) as Single[];
        return node.unit ? elements.map((element) => finite(toSI(element as number, unit(node.unit!.text)))) : elements;
      }
      case 'unary': {
        const { operator, operand } = node;
        if (operator === '-' && operand.is === 'number' && operand.unit)
          return toSI(-operand.numeral.value, unit(operand.unit.text));
        return elementwise([value(operand)], this.spend, (x: number) =>
          operator === 'not' ? !x : operator === '-' ? 0 - x : x,
        );
      }
      case 'arithmetic':
        return elementwise([value(node.left), value(node.right)], this.spend, ARITHMETIC[node.operator]);
      case 'logic': {
        const left = value(node.left);
        if (left === (node.operator === 'or') && !this.isList(node.right, bindings)) return left;
        return elementwise([left, value(node.right)], this.spend, (a: boolean, b: boolean) =>
          node.operator === 'or' ? a || b : a && b,
        );
      }
      case 'comparison':
        return this.compare(node, bindings);
      case 'choice': {
        const condition = value(node.condition);
        if (!Array.isArray(condition)) return value(condition ? node.whenTrue : node.whenFalse);
        return chooseEach(this, node, condition, bindings);
      }
      case 'member':
        return this.overThings(value(node.receiver), (thing) => this.member(thing, node.name.key));
      case 'call':
        return this.call(node, bindings);
      case 'index':
        return this.element(node, value(node.list) as Single[], value(node.index) as number);
    }
  }

  /** In a function's body that depends on the call, and only the value tells. */
  private isList(node: Expression, bindings?: Bindings): boolean {
    return (
      this.world.program.checker.types.get(node)?.list ?? Array.isArray(attempt(() => this.evaluate(node, bindings)))
    );
  }

  /** Evaluates with these values in place of parts of an expression. */
  with(overrides: ReadonlyMap<Expression, Value>): Evaluator {
    return new Evaluator(this.world, overrides);
  }

  private overThings(owner: Value, get: (thing: Thing) => Value): Value {
    return Array.isArray(owner)
      ? elementwise([owner], this.spend, (thing: Thing) => get(thing) as Single)
      : get(owner as Thing);
  }

  private element(node: ExpressionOf<'index'>, list: Single[], position: number): Single {
    const index = Math.round(position) - 1;
    if (Math.abs(position - 1 - index) > 1e-9 || index < 0 || index >= list.length) {
      throw new Problem(
        `${quote(node.list)} has ${counted(list.length, 'value')}, so there is no number ${Number(position.toPrecision(6))}.`,
        'Positions are whole numbers, and count from 1.',
        'index',
      );
    }
    if (list[index] === null)
      throw new Problem(`Value ${index + 1} of ${quote(node.list)} is missing.`, 'Its cell is blank.', 'missing-value');
    return list[index];
  }

  private compare({ operator, left, right, tolerance }: ExpressionOf<'comparison'>, bindings?: Bindings): Value {
    const sides = [this.evaluate(left, bindings), this.evaluate(right, bindings)];
    if (operator !== '~=') return elementwise(sides, this.spend, COMPARISONS[operator]);
    const literal = literalOf(tolerance?.amount ?? right);
    const typed = literal?.map(
      ({ numeral, unit: node }) =>
        (tolerance ? numeral.value : numeral.resolution / 2) * (node ? unit(node.text).factor : 1),
    );
    const allowed = typed ? (typed.length === 1 ? typed[0] : typed) : this.evaluate(tolerance!.amount, bindings);
    return elementwise([...sides, allowed], this.spend, (a: number, b: number, amount: number) =>
      isWithin(a, b, tolerance?.kind === 'within' ? amount * Math.abs(b) : amount),
    );
  }

  member(thing: Thing, key: string): Value {
    const block = thing.model instanceof BlockHandle && thing.model.thing === thing ? thing.model : undefined;
    const meaning = meaningOf(thing.shape, block?.node, key, this.world.program.checker.outline);
    switch (meaning?.is) {
      case undefined:
        throw new Problem(
          `This ${thing.shape.name} has no \`${key}\`.`,
          'Both branches of the `if` must have it.',
          'unknown-member',
        );
      case 'child':
        return block!.child(meaning.node).thing;
      case 'named':
        return new Thing(meaning.named.shape, meaning.named.get(block!, key));
      case 'column':
        return block!.cells(meaning.key)!;
      case 'input':
        return block!.readBack(meaning.key);
      case 'output':
        return this.invoke(this.invocation(thing, key, []));
    }
  }

  /** For an output of an object, or without `thing` for a topic's function. */
  invocation(thing: Thing | undefined, key: string, values: unknown[]): Invocation {
    if (!thing) return { member: TOPIC_FUNCTIONS.get(key)!, model: this.world as never, values: values as never[] };
    const { member, view } = outputOf(thing.shape, key)!;
    return { member, model: (view ? view.of(thing.model as never) : thing.model) as never, values: values as never[] };
  }

  invoke({ member, model, values }: Invocation): Value {
    this.spend(20);
    return fromTopic(member, member.get(model, ...values));
  }

  /** The arguments of a call to a topic, checked and as the topic receives them. */
  topicArguments(call: ExpressionOf<'call'>, { parameters = [] }: Member<never>, bindings?: Bindings): unknown[] {
    return matchArguments(call, parameters).map((argument, index) => {
      const parameter = parameters[index];
      if (!argument) return parameter.default;
      const value = asChoice(parameter, this.evaluate(argument, bindings));
      this.validate(argument, parameter.name, parameter, value);
      return toTopic(parameter, value);
    });
  }

  private callTopic(call: ExpressionOf<'call'>, thing: Thing | undefined, bindings?: Bindings): Value {
    const invocation = this.invocation(thing, call.name.key, []);
    const values = this.topicArguments(call, invocation.member, bindings);
    const spread = invocation.member.parameters!.map(({ type }, index) =>
      isKind(type) ? values[index] : 0,
    ) as Value[];
    return elementwise(spread, this.spend, (...singles: never[]) => {
      const each = singles.map((single, index) => (Array.isArray(spread[index]) ? single : (values[index] as never)));
      return this.invoke({ ...invocation, values: each }) as Single;
    });
  }

  private call(call: ExpressionOf<'call'>, bindings?: Bindings): Value {
    if (call.receiver) {
      const owner = this.evaluate(call.receiver, bindings);
      return this.overThings(owner, (thing) => {
        const value = this.callTopic(call, thing, bindings);
        if (Array.isArray(owner) && Array.isArray(value))
          throw new Problem('A list cannot hold another list.', 'Give one value at a time.', 'wrong-type');
        return value;
      });
    }
    const declaration = this.world.program.scope.functions.get(call.name.key);
    if (declaration?.is !== 'function') {
      const builtin = BUILTINS.get(call.name.key);
      return builtin
        ? builtin.run({ evaluator: this, call, bindings, values: argumentsOf(call, builtin) })
        : this.callTopic(call, undefined, bindings);
    }
    this.spend(12);
    const matched = matchArguments(
      call,
      declaration.parameters.map(({ key }) => ({ name: key })),
    );
    const inner: Bindings = new Map(
      declaration.parameters.map(({ key }, index) => {
        const expression = matched[index]!;
        return [
          key,
          { value: this.evaluate(expression, bindings), origin: { world: this.world, expression, bindings } },
        ];
      }),
    );
    try {
      return this.evaluate(declaration.body, inner);
    } catch (problem) {
      throw bindings ? problem : blameCall(call, problem);
    }
  }
}
