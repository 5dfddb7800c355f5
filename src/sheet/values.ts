import { Problem } from '../topics/problem.js';
import type { AnyShape } from '../topics/topic.js';

/** An object: a block, or a result such as a point. */
export class Thing {
  constructor(
    readonly shape: AnyShape,
    readonly model: unknown,
  ) {}
}

/** A number is in SI. `null` is a missing value, and occurs only in a list. */
export type Single = number | boolean | string | Thing | null;
export type Value = Single | Single[];

export function finite(value: number): number {
  if (Number.isFinite(value)) return value + 0;
  throw new Problem(
    'The result is too large to work with, or has no value.',
    'Check the sizes and units of what goes into it.',
    'overflow',
  );
}

/** Applies `operate` element by element where there are lists. A missing value gives a missing value. */
export function elementwise(
  values: Value[],
  spend: (steps: number) => void,
  operate: (...singles: never[]) => Single,
): Value {
  const apply = operate as (...singles: Value[]) => Single;
  const lists = values.filter((value) => Array.isArray(value));
  if (lists.length === 0) return apply(...values);
  const { length } = lists[0];
  const other = lists.find((list) => list.length !== length);
  if (other)
    throw new Problem(
      `These lists differ in length: ${length} and ${other.length}.`,
      'Lists are combined element by element.',
      'list-length',
    );
  spend(length);
  const results = new Array<Single>(length);
  const singles = [...values];
  for (let index = 0; index < length; index++) {
    for (let at = 0; at < values.length; at++) {
      const value = values[at];
      if (Array.isArray(value)) singles[at] = value[index];
    }
    results[index] = singles.includes(null) ? null : apply(...singles);
  }
  return results;
}
