import { Problem } from './problem.js';

/** Works something out once for each block or other object, and remembers a problem as well as a result. */
export function derived<Owner extends object, T>(compute: (owner: Owner) => T): (owner: Owner) => T {
  const known = new WeakMap<Owner, T | Problem>();
  return (owner) => {
    if (!known.has(owner)) {
      try {
        known.set(owner, compute(owner));
      } catch (problem) {
        if (!(problem instanceof Problem)) throw problem;
        known.set(owner, problem);
      }
    }
    const result = known.get(owner);
    if (result instanceof Problem) throw result;
    return result as T;
  };
}

/**
 * Remembers the latest results of a costly pure function by its plain input, so that they outlive an edit.
 * Their weights add up to at most `capacity`, but the newest is always kept.
 */
export function remembered<Input, T>(
  capacity: number,
  compute: (input: Input) => T,
  weigh: (result: T) => number = () => 1,
): (input: Input) => T {
  const known = new Map<string, { result: T; weight: number }>();
  let total = 0;
  return (input) => {
    const key = JSON.stringify(input, (_, value: unknown) =>
      value === Infinity || value === -Infinity ? String(value) : value,
    );
    let entry = known.get(key);
    if (!entry) {
      const result = compute(input);
      entry = { result, weight: weigh(result) };
      total += entry.weight;
    }
    known.delete(key);
    known.set(key, entry);
    for (const [oldest, { weight }] of known) {
      if (total <= capacity || oldest === key) break;
      known.delete(oldest);
      total -= weight;
    }
    return entry.result;
  };
}
