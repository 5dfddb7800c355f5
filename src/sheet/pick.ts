import type { ExpressionOf } from '../syntax/tree.js';
import { Problem } from '../topics/problem.js';
import type { Builtin } from './builtins.js';
import { fault } from './findings.js';
import { alike } from './functions-math.js';

/** Chooses one of a `pick`'s `count` values by its index. It must give the same index each time for one call. */
export type Draw = (call: ExpressionOf<'call'>, count: number) => number;

export const pick: Builtin = {
  parameters: ['value', 'from', 'to', 'step'],
  opaque: true,
  meaning: {
    en: '`value` in an ordinary run, and a drawn value in an exercise variant',
    ja: '通常は value、演習の各問題では抽選した値',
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
  }),
  run: ({ evaluator, call, values, bindings }) => {
    const [value, from, to, step] = values.map((each) => evaluator.evaluate(each, bindings) as number);
    if (step <= 0 || to < from)
      throw new Problem(
        '`pick` needs a positive step, and `to` at or above `from`.',
        'Call it as `pick(value, from, to, step)`.',
        'domain',
      );
    const { draw } = evaluator.world.program;
    return draw ? from + step * draw(call, Math.floor((to - from) / step + 1e-9) + 1) : value;
  },
};
