import type { ExpressionOf } from '../syntax/tree.js';
import { Problem } from '../topics/problem.js';
import { toSI } from '../units/unit.js';
import type { Builtin } from './builtins.js';
import { fault } from './findings.js';
import { alike } from './functions-math.js';

/** Chooses one of a `pick`'s `count` values by its index. It must give the same index each time for one call. */
export type Draw = (call: ExpressionOf<'call'>, count: number) => number;

const MOST_VALUES = 1_000_000;

export const pick: Builtin = {
  parameters: ['value', 'from', 'to', 'step'],
  opaque: true,
  meaning: {
    en: '`value` in an ordinary run, and a drawn value in an exercise variant',
    ja: '通常は value、演習の類題では無作為に選んだ値',
  },
  example: 'pick(4 m, 2 m, 8 m, 0.5 m) == 4 m',
  check: alike((type, { checker, call, values }) => {
    if (type.list)
      throw fault(
        call,
        'wrong-type',
        '`pick` takes single values, not lists.',
        'Call it as `pick(value, from, to, step)`.',
      );
    const first = checker.types.get(values[0]);
    return first?.is === 'number' ? { ...first, constant: undefined } : type;
  }, true),
  run: ({ evaluator, call, values, bindings }) => {
    const { draw, checker } = evaluator.world.program;
    const [value, from, to, typedStep] = values.map((each) => evaluator.evaluate(each, bindings) as number);
    // A step of `5 degC` is a difference, not a temperature.
    const stepType = checker.types.get(values[3]);
    const step = typedStep - (stepType?.is === 'number' && stepType.unit ? toSI(0, stepType.unit) : 0);
    if (step <= 0 || to < from)
      throw new Problem(
        '`pick` needs a positive step, and `to` at or above `from`.',
        'Call it as `pick(value, from, to, step)`.',
        'domain',
      );
    const count = Math.floor((to - from) / step + 1e-6) + 1;
    if (count > MOST_VALUES)
      throw new Problem(
        `This \`pick\` has more values than the limit of ${MOST_VALUES}.`,
        'Take a larger step.',
        'limit',
      );
    if (!draw) return value;
    const drawn = from + step * draw(call, count);
    return Math.abs(drawn) < 1e-9 * step ? 0 : Number(drawn.toPrecision(15));
  },
};
