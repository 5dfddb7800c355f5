import { quote, replaceWith, type Span, textOf } from '../syntax/source.js';
import { type Expression, type ExpressionOf, literalOf } from '../syntax/tree.js';
import { isPlain, PLAIN, raised, sameDimension, TEMPERATURE, times } from '../units/dimension.js';
import { dimensionOf, type Kind, kindOf } from '../units/kinds.js';
import type { Checker, Locals } from './check.js';
import { expectNumber } from './check-fields.js';
import { barePercentage, dimensionAdvice, fractionBeforeUnit } from './check-units.js';
import { fault } from './findings.js';
import { describeType, type NumberType, type Type, UNKNOWN } from './types.js';

export function noTemperature(span: Span, ...types: NumberType[]): void {
  if (types.every(({ dimension }) => dimension[4] === 0)) return;
  throw fault(
    span,
    'temperature',
    'A temperature takes no arithmetic, because its scale does not start at zero.',
    'It can be stored, compared and passed on.',
  );
}

/** Of two that disagree, the fault is likelier in a bare number, a mass beside its weight, or an unusual quantity. */
function isLikelierSlip(node: Expression, { dimension }: NumberType, other: NumberType): boolean {
  if (isPlain(dimension)) return literalOf(node) !== undefined;
  if (sameDimension(times(dimension, dimensionOf('acceleration')), other.dimension)) return true;
  return !kindOf(dimension) && kindOf(other.dimension) !== undefined;
}

/** The one type of values that must agree. `rule` starts the message if they do not. */
export function commonType(checker: Checker, nodes: Expression[], types: Type[], rule: string): Type {
  if (types.some(({ is }) => is === 'unknown')) return UNKNOWN;
  const [first] = types;
  types.forEach((type, index) => {
    const message = (): string =>
      `${rule}: ${quote(nodes[0])} is ${describeType({ ...first, list: false })}, but ${quote(nodes[index])} is ${describeType({ ...type, list: false })}.`;
    if (type.is === 'number' && first.is === 'number') {
      if (sameDimension(type.dimension, first.dimension)) return;
      const [odd, sound] = isLikelierSlip(nodes[0], first, type) ? [0, type] : [index, first];
      const { hint, fixes } = dimensionAdvice(
        nodes[odd],
        types[odd] as NumberType,
        sound.dimension,
        sound.kind ?? kindOf(sound.dimension),
        sound.unit,
      );
      throw fault(nodes[odd], 'dimension-mismatch', message(), hint, fixes);
    }
    if (type.is !== first.is || (type.is === 'object' && first.is === 'object' && type.shape !== first.shape)) {
      throw fault(
        nodes[index],
        'wrong-type',
        message(),
        first.is === 'boolean' ? 'Join two conditions with `and`: `a < b and b < c`.' : 'Use values of one kind.',
      );
    }
    if (
      type.is === 'object' &&
      first.is === 'object' &&
      type.block !== first.block &&
      ['table', 'question'].includes(type.shape.name)
    ) {
      throw fault(
        nodes[index],
        'wrong-type',
        `${rule}, and two \`${type.shape.name}\` blocks may hold different things.`,
        'Name the value that you need from each.',
      );
    }
  });
  const list = types.some((type) => type.list);
  if (first.is !== 'number') return { ...first, list };
  if (nodes.some((node) => !checker.hasSuspect(node))) for (const node of nodes) checker.confirm(node);
  const numbers = types as NumberType[];
  const kinds = new Set(numbers.map(({ kind }) => kind));
  if (!kinds.has('percentage')) kinds.delete(undefined);
  const unit = numbers.every((type) => type.unit?.text === first.unit?.text) ? first.unit : undefined;
  return { is: 'number', list, dimension: first.dimension, kind: kinds.size === 1 ? [...kinds][0] : undefined, unit };
}

function productKind(operator: string, left: NumberType, right: NumberType): Kind | undefined {
  const lasting = (kind?: Kind): Kind | undefined => (kind === 'percentage' || kind === 'count' ? undefined : kind);
  // Twice a percentage is one too. A hundred times a percentage is a number of per cent.
  const isFactor = ({ constant, kind }: NumberType): boolean =>
    constant?.names.length === 0 && constant.value !== 100 && !kind;
  if (
    (left.kind === 'percentage' && isFactor(right)) ||
    (operator === '*' && right.kind === 'percentage' && isFactor(left))
  )
    return 'percentage';
  if (isPlain(right.dimension)) return lasting(left.kind);
  if (isPlain(left.dimension)) return operator === '*' ? lasting(right.kind) : undefined;
  const is = (type: NumberType, kind: Kind): boolean => sameDimension(type.dimension, dimensionOf(kind));
  if (
    operator === '*' &&
    ((is(left, 'velocity') && is(right, 'length')) || (is(left, 'length') && is(right, 'velocity')))
  )
    return 'flowPerLength';
  if (operator === '/' && is(left, 'flow') && is(right, 'length')) return 'flowPerLength';
  return operator === '/' && is(left, 'energy') && is(right, 'volume') ? 'energyDensity' : undefined;
}

const FOLDS = {
  '+': (a: number, b: number): number => a + b,
  '-': (a: number, b: number): number => a - b,
  '*': (a: number, b: number): number => a * b,
  '/': (a: number, b: number): number => a / b,
  '^': (a: number, b: number): number => a ** b,
};

export function checkArithmetic(checker: Checker, node: ExpressionOf<'arithmetic'>, locals?: Locals): Type {
  const { operator } = node;
  const left = expectNumber(checker, node.left, locals);
  const right = expectNumber(checker, node.right, locals);
  const warning = fractionBeforeUnit(node);
  if (warning) checker.findings.add(warning);
  if (!left || !right) return UNKNOWN;
  noTemperature(node, left, right);
  const list = left.list || right.list;
  const folded = left.constant &&
    right.constant && {
      value: FOLDS[operator](left.constant.value, right.constant.value),
      names: [...new Set([...left.constant.names, ...right.constant.names])],
    };
  const constant = folded && Number.isFinite(folded.value) ? folded : undefined;
  if (operator === '+' || operator === '-') {
    const sum = commonType(
      checker,
      [node.left, node.right],
      [left, right],
      `These cannot be ${operator === '+' ? 'added' : 'subtracted'}`,
    );
    return { ...(sum as NumberType), unit: undefined, constant };
  }
  if (operator !== '^') {
    const dimension = times(left.dimension, right.dimension, operator === '*' ? 1 : -1);
    return { is: 'number', list, dimension, kind: productKind(operator, left, right), constant };
  }
  if (!isPlain(right.dimension))
    throw fault(
      node.right,
      'dimension-mismatch',
      `A power is a plain number, but ${quote(node.right)} is ${describeType(right)}.`,
      'Divide it by a value in the same unit, or use brackets to keep the unit out of the power.',
    );
  if (isPlain(left.dimension)) return { is: 'number', list, dimension: PLAIN, constant };
  if (!right.constant || Math.abs(right.constant.value) > 20) {
    throw fault(
      node.right,
      'dimension-mismatch',
      `${quote(node.left)} is ${describeType(left)}, so its power must be a fixed number of at most 20.`,
      'Divide it by a reference value first, as in `(p / 100 kPa)^n`.',
    );
  }
  for (const name of right.constant.names) checker.exponentNames.add(name);
  return { is: 'number', list, dimension: raised(left.dimension, right.constant.value) };
}

function checkTolerance(checker: Checker, node: ExpressionOf<'comparison'>, common: Type, locals?: Locals): void {
  const { tolerance, operator, right } = node;
  if (!tolerance) {
    if (operator !== '~=' || literalOf(right)) return;
    const fix = { title: 'Add within 1 %', span: { ...right, start: right.end }, text: ' within 1 %' };
    throw fault(
      right,
      'tolerance',
      `\`~=\` takes its tolerance from the digits of a literal, and ${quote(right)} is not one.`,
      'State the tolerance: add `within 1 %` or `+- …`.',
      [fix],
    );
  }
  const { kind, amount } = tolerance;
  if (operator !== '~=')
    throw fault(
      amount,
      'tolerance',
      `A tolerance goes with \`~=\`, not with \`${operator}\`.`,
      'Write `a ~= b within 2 %`.',
    );
  const type = expectNumber(checker, amount, locals);
  if (!type || common.is !== 'number') return;
  const isTemperature = sameDimension(common.dimension, TEMPERATURE);
  if (isTemperature && (kind === 'within' || !literalOf(amount)))
    throw fault(amount, 'temperature', 'The tolerance on a temperature is a typed amount.', 'Write `+- 0.5 degC`.');
  if (kind === '+-') {
    if (type.kind === 'percentage' && !isPlain(common.dimension))
      throw fault(
        amount,
        'dimension-mismatch',
        `After \`+-\` comes ${describeType({ ...common, list: false })}, not a percentage.`,
        `For a share, write \`within ${textOf(amount)}\`.`,
      );
    commonType(checker, [right, amount], [common, type], 'A tolerance must agree with its value');
  } else if (!isPlain(type.dimension)) {
    throw fault(
      amount,
      'dimension-mismatch',
      `After \`within\` comes a percentage, but ${quote(amount)} is ${describeType(type)}.`,
      `For an amount, write \`+- ${textOf(amount)}\`.`,
    );
  } else if (amount.is === 'number' && !amount.unit && amount.numeral.value >= 1) {
    const better = `${textOf(amount)} %`;
    checker.findings.add({
      severity: 'warning',
      code: 'bare-percentage',
      span: amount,
      message: `A bare ${textOf(amount)} allows ${amount.numeral.value * 100} %.`,
      hint: `Write \`${better}\`.`,
      fixes: [replaceWith(amount, better)],
    });
  }
}

export function checkComparison(checker: Checker, node: ExpressionOf<'comparison'>, locals?: Locals): Type {
  const sides = [node.left, node.right];
  const isEquality = node.operator === '==' || node.operator === '!=';
  if (node.left.is === 'comparison' && !isEquality) {
    const better = `${textOf(node.left)} and ${textOf({ ...node, start: node.left.right.start })}`;
    throw fault(node, 'wrong-type', 'Comparisons cannot be chained.', `Write \`${better}\`.`, [
      replaceWith(node, better),
    ]);
  }
  const types = sides.map((side) =>
    isEquality ? checker.typeOf(side, locals) : (expectNumber(checker, side, locals) ?? UNKNOWN),
  );
  const object = sides.find((_, index) => types[index].is === 'object');
  if (object) expectNumber(checker, object, locals);
  const common = commonType(checker, sides, types, 'These cannot be compared');
  types.forEach((type, index) => {
    const isPercentage = type.is === 'number' && type.kind === 'percentage' && !literalOf(sides[index]);
    const warning = isPercentage && barePercentage(sides[1 - index], quote(sides[index]).slice(1, -1));
    if (warning) checker.findings.add(warning);
  });
  checkTolerance(checker, node, common, locals);
  return { is: 'boolean', list: common.list };
}
