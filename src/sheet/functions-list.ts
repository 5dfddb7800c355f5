import { LIMITS, LIST_LIMIT } from '../limits.js';
import { counted } from '../plural.js';
import { quote } from '../syntax/source.js';
import { Problem } from '../topics/problem.js';
import type { Numbers } from '../topics/topic.js';
import type { Builtin, CallToRun } from './builtins.js';
import { expectNumber } from './check-fields.js';
import { commonType, noTemperature } from './check-operators.js';
import { fault } from './findings.js';
import { alike } from './functions-math.js';
import { ARITHMETIC, nearlyEqual } from './operators.js';
import { numberOfKind, UNKNOWN } from './types.js';
import { elementwise, finite, type Single } from './values.js';

/** All the values of all the arguments. Missing ones are left out, and the user is told. */
function gather({ evaluator, call, values, bindings }: CallToRun): Single[] {
  const lists = values
    .map((value) => evaluator.evaluate(value, bindings))
    .map((value) => (Array.isArray(value) ? value : [value]));
  const all = lists.length === 1 ? lists[0] : ([] as Single[]).concat(...lists);
  evaluator.spend(all.length);
  if (!all.includes(null)) return all;
  const present = all.filter((value) => value !== null);
  const absent = all.length - present.length;
  evaluator.tell({
    severity: 'info',
    code: 'missing-value',
    span: call,
    message: `\`${call.name.written}\` leaves out ${counted(absent, 'missing value')} of ${all.length}.`,
  });
  return present;
}

function summary(
  en: string,
  ja: string,
  example: string,
  reduce: (numbers: number[]) => number,
  temperatures = false,
): Builtin {
  return {
    parameters: ['values'],
    variadic: true,
    meaning: { en, ja },
    example,
    check: alike((type) => ({ ...type, list: false }), temperatures),
    run: (call) => {
      const numbers = gather(call) as number[];
      if (numbers.length === 0)
        throw new Problem(
          `\`${call.call.name.written}\` has no values to work on.`,
          'Fill in at least one.',
          'missing-value',
        );
      return finite(reduce(numbers));
    },
  };
}

function range(from: number, to: number, step: number, spend: (steps: number) => void): number[] {
  const intervals = (to - from) / step;
  if (step === 0 || intervals < 0)
    throw new Problem(
      step === 0 ? 'The step of `range` is zero.' : 'The step of `range` leads away from its end.',
      'Give a step with the sign of `to - from`.',
      'domain',
    );
  const length = Math.floor(intervals + 1e-9) + 1;
  if (length > LIMITS.listLength) throw new Problem(LIST_LIMIT, 'Use a larger step.', 'limit');
  spend(length);
  const values = new Array<number>(length);
  for (let index = 0; index < length; index++) values[index] = ARITHMETIC['+'](from, index * step);
  if (length > 1 && Math.abs(values[length - 1] - to) <= 2e-9 * Math.abs(step)) values[length - 1] = to;
  return values;
}

/** Follows the points in their order, so `xs` may rise or fall. Where it does both, only one crossing will do. */
function interpolate(xs: Numbers, ys: Numbers, x: number): number {
  let found: number | undefined;
  let previous: number | undefined;
  xs.forEach((x1, index) => {
    const y1 = ys[index];
    if (x1 === null || y1 === null) return;
    const [x0, y0] = previous === undefined ? [x1, y1] : [xs[previous]!, ys[previous]!];
    previous = index;
    const between = (x - x0) * (x - x1) < 0 && !nearlyEqual(x, x0);
    const y = nearlyEqual(x, x1) ? y1 : between ? y0 + ((y1 - y0) * (x - x0)) / (x1 - x0) : undefined;
    if (y !== undefined && found !== undefined && !nearlyEqual(y, found)) {
      throw new Problem(
        'The first list passes this value more than once, so there is more than one answer.',
        'Put the points in order, and keep only the part that rises or the part that falls.',
        'domain',
      );
    }
    found ??= y;
  });
  if (found === undefined)
    throw new Problem(
      'This value lies outside the range of the first list.',
      '`interpolate` does not extrapolate: add a point beyond it.',
      'domain',
    );
  return finite(found);
}

export const LIST_FUNCTIONS: Record<string, Builtin> = {
  min: summary(
    'least of the values and lists',
    '最小値',
    'min(2 m, [3, 1] m) == 1 m',
    (all) => all.reduce((a, b) => Math.min(a, b)),
    true,
  ),
  max: summary(
    'greatest of the values and lists',
    '最大値',
    'max([3, 1] m) == 3 m',
    (all) => all.reduce((a, b) => Math.max(a, b)),
    true,
  ),
  sum: summary('sum', '合計', 'sum([3, 1] m) == 4 m', (all) => all.reduce((a, b) => ARITHMETIC['+'](a, b))),
  mean: summary(
    'arithmetic mean',
    '平均値',
    'mean([3, 1] m) == 2 m',
    (all) => all.reduce((a, b) => ARITHMETIC['+'](a, b)) / all.length,
  ),
  count: {
    parameters: ['values'],
    variadic: true,
    meaning: { en: 'number of values; of conditions, the number that hold', ja: '個数' },
    example: 'count([3, 1] m) == 2',
    check: ({ checker, values, locals }) => {
      for (const value of values) checker.typeOf(value, locals);
      return numberOfKind('count');
    },
    run: (call) => gather(call).filter((value) => value !== false).length,
  },
  range: {
    parameters: ['from', 'to', 'step'],
    meaning: { en: 'list in equal steps, which includes `to` if a step lands on it', ja: '等間隔のリスト' },
    example: 'range(0 m, 1 m, 50 cm) == [0, 0.5, 1] m',
    check: alike((type, { call }) => {
      if (type.list)
        throw fault(
          call,
          'wrong-type',
          '`range` takes single values, not lists.',
          'Call it as `range(from, to, step)`.',
        );
      return { ...type, list: true };
    }),
    run: ({ evaluator, values, bindings }) => {
      const [from, to, step] = values.map((value) => evaluator.evaluate(value, bindings) as number);
      return range(from, to, step, evaluator.spend);
    },
  },
  interpolate: {
    parameters: ['xs', 'ys', 'x'],
    meaning: { en: 'value at `x` on straight lines between the points', ja: '線形補間' },
    example: 'interpolate([0, 10] m, [0, 200] kPa, 4 m) == 80 kPa',
    check: ({ checker, call, values, locals }) => {
      const [xs, ys, x] = values.map((value) => expectNumber(checker, value, locals));
      if (!xs || !ys || !x) return UNKNOWN;
      const single = !xs.list ? values[0] : !ys.list ? values[1] : undefined;
      if (single)
        throw fault(
          single,
          'wrong-type',
          `${quote(single)} is not a list.`,
          'Call it as `interpolate(xs, ys, x)`, with two lists.',
        );
      if (ys.dimension[4] !== 0) noTemperature(call, ys);
      commonType(checker, [values[0], values[2]], [xs, x], '`x` must agree with the first list');
      return { is: 'number', list: x.list, dimension: ys.dimension, kind: ys.kind };
    },
    run: ({ evaluator, values, bindings }) => {
      const [xs, ys, x] = values.map((value) => evaluator.evaluate(value, bindings)) as [Numbers, Numbers, number];
      if (xs.length !== ys.length)
        throw new Problem(
          `These lists differ in length: ${xs.length} and ${ys.length}.`,
          'Give one `y` for each `x`.',
          'list-length',
        );
      return elementwise([x], evaluator.spend, (at: number) => {
        evaluator.spend(xs.length);
        return interpolate(xs, ys, at);
      });
    },
  },
};
