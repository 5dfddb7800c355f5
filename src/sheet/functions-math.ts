import { quote, replaceWith, textOf } from '../syntax/source.js';
import { literalOf } from '../syntax/tree.js';
import { Problem } from '../topics/problem.js';
import { ANGLE, isPlain, raised, sameDimension } from '../units/dimension.js';
import { unitForDimension } from '../units/kinds.js';
import type { Builtin, CallToCheck, CallToRun } from './builtins.js';
import { expectNumber } from './check-fields.js';
import { commonType, noTemperature } from './check-operators.js';
import { fault } from './findings.js';
import { describeType, numberOfKind, type NumberType, type Type, UNKNOWN } from './types.js';
import { elementwise, finite, type Value } from './values.js';

/** Checks arguments that share one dimension, and gives their type to `result`. */
export function alike(result: (common: NumberType, call: CallToCheck) => Type, temperatures = false): Builtin['check'] {
  return (toCheck) => {
    const { checker, call, values, locals } = toCheck;
    const types = values.map((value) => expectNumber(checker, value, locals) ?? UNKNOWN);
    const common = commonType(checker, values, types, `The arguments of \`${call.name.written}\` must agree`);
    if (common.is !== 'number') return UNKNOWN;
    if (!temperatures) noTemperature(call, common);
    return result(common, toCheck);
  };
}

function each(operate: (...numbers: number[]) => number): Builtin['run'] {
  return ({ evaluator, values, bindings }: CallToRun): Value =>
    elementwise(
      values.map((value) => evaluator.evaluate(value, bindings)),
      evaluator.spend,
      (...numbers: number[]) => finite(operate(...numbers)),
    );
}

const ofPlain = (kind: 'ratio' | 'angle'): Builtin['check'] =>
  alike((type, { call, values: [value] }) => {
    if (isPlain(type.dimension)) return numberOfKind(kind, type.list);
    const unit = (type.unit ?? unitForDimension(type.dimension, 'si')).text;
    throw fault(
      value,
      'dimension-mismatch',
      `\`${call.name.written}\` needs a plain number, but ${quote(value)} is ${describeType(type)}.`,
      `Divide it by a reference value, such as \`1 ${unit}\`.`,
    );
  });

const ofAngle = alike((type, { checker, call, locals, values: [value] }) => {
  checker.confirm(value);
  if (sameDimension(type.dimension, ANGLE)) return numberOfKind('ratio', type.list);
  // The unit belongs where the number is typed.
  const named =
    value.is === 'name' && !locals?.types.has(value.name.key) ? checker.scope.values.get(value.name.key) : undefined;
  const place = named?.is === 'value' && literalOf(named.value) ? named.value : value;
  const lead = place === value ? '' : `${textOf(value)} = `;
  const typed = isPlain(type.dimension) && literalOf(place);
  const texts = ['deg', 'rad'].map((unit) => (typed ? `${textOf(place)} ${unit}` : `(${textOf(place)}) * 1 ${unit}`));
  const fixes = isPlain(type.dimension) ? texts.map((text) => replaceWith(place, text)) : undefined;
  throw fault(
    value,
    'dimension-mismatch',
    `\`${call.name.written}\` needs an angle, but ${quote(value)} is ${describeType(type)}.`,
    fixes ? `Write \`${lead}${texts[0]}\` or \`${lead}${texts[1]}\`.` : 'An angle is in `deg` or `rad`.',
    fixes,
  );
});

function refuse(message: string, hint: string): never {
  throw new Problem(message, hint, 'domain');
}

/** Exact at multiples of a right angle, where π's rounding would leave 6e-17. */
function sine(angle: number): number {
  const value = Math.sin(angle);
  return Math.abs(value) < 4 * Number.EPSILON * Math.abs(angle) ? 0 : value;
}

function cosine(angle: number): number {
  const value = Math.cos(angle);
  return Math.abs(value) < 4 * Number.EPSILON * Math.abs(angle) ? 0 : value;
}

const positive = (x: number): number =>
  x > 0
    ? x
    : refuse(`There is no logarithm of ${x === 0 ? 'zero' : 'a negative number'}.`, 'Check the value inside it.');
const unitRange = (x: number): number =>
  Math.abs(x) <= 1 + 1e-12
    ? Math.max(-1, Math.min(1, x))
    : refuse('A sine or cosine lies between -1 and 1, and this value does not.', 'Check the ratio inside it.');

function roundTo(x: number, step: number): number {
  if (step <= 0) refuse('The step of `round` must be more than zero.', 'Write, for example, `round(x, 0.1 m)`.');
  return Math.sign(x) * Math.round(Number((Math.abs(x) / step).toPrecision(13))) * step;
}

function one(
  en: string,
  ja: string,
  example: string,
  check: Builtin['check'],
  operate: (x: number) => number,
  parameter = 'x',
): Builtin {
  return { parameters: [parameter], meaning: { en, ja }, example, check, run: each(operate) };
}

export const MATH_FUNCTIONS: Record<string, Builtin> = {
  sqrt: one(
    'square root',
    '平方根',
    'sqrt(9 m2) == 3 m',
    alike(({ dimension, list }) => ({ is: 'number', list, dimension: raised(dimension, 0.5) })),
    (x) =>
      x < 0
        ? refuse('There is no square root of a negative number.', 'Check the value inside it, or use `abs`.')
        : Math.sqrt(x),
  ),
  abs: one(
    'absolute value',
    '絶対値',
    'abs(-2 m) == 2 m',
    alike((type) => type),
    Math.abs,
  ),
  exp: one('exponential', '指数関数', 'exp(1) ~= 2.718', ofPlain('ratio'), Math.exp),
  ln: one('natural logarithm', '自然対数', 'ln(10) ~= 2.303', ofPlain('ratio'), (x) => Math.log(positive(x))),
  log10: one('logarithm to base ten', '常用対数', 'log10(1000) == 3', ofPlain('ratio'), (x) => Math.log10(positive(x))),
  sin: one('sine', '正弦', 'sin(30 deg) == 0.5', ofAngle, sine, 'angle'),
  cos: one('cosine', '余弦', 'cos(60 deg) == 0.5', ofAngle, cosine, 'angle'),
  tan: one(
    'tangent',
    '正接',
    'tan(45 deg) == 1',
    ofAngle,
    (x) =>
      cosine(x) === 0 ? refuse('The tangent of a right angle is unbounded.', 'Check the angle.') : sine(x) / cosine(x),
    'angle',
  ),
  asin: one('angle with this sine', '逆正弦', 'asin(0.5) == 30 deg', ofPlain('angle'), (x) => Math.asin(unitRange(x))),
  acos: one('angle with this cosine', '逆余弦', 'acos(0.5) == 60 deg', ofPlain('angle'), (x) =>
    Math.acos(unitRange(x)),
  ),
  atan: one('angle with this tangent', '逆正接', 'atan(1) == 45 deg', ofPlain('angle'), Math.atan),
  atan2: {
    parameters: ['y', 'x'],
    meaning: { en: 'direction of the point (x, y), from -180° to 180°', ja: '点 (x, y) の偏角' },
    example: 'atan2(1 m, -1 m) == 135 deg',
    check: alike(({ list }) => numberOfKind('angle', list)),
    run: each((y, x) =>
      x === 0 && y === 0
        ? refuse('The point (0, 0) has no direction.', 'One of the two must differ from zero.')
        : Math.atan2(y, x),
    ),
  },
  round: {
    parameters: ['x', 'step'],
    meaning: { en: 'nearest multiple of the step; a half goes away from zero', ja: '刻みの倍数への四捨五入' },
    example: 'round(1.26 m, 10 cm) == 1.3 m',
    check: alike((type) => type),
    run: each(roundTo),
  },
};
