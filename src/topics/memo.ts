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

/** Remembers the latest results of a costly pure function by its plain input, so that they outlive an edit. */
export function remembered<Input, T>(capacity: number, compute: (input: Input) => T): (input: Input) => T {
  const known = new Map<string, T>();
  return (input) => {
    const key = JSON.stringify(input, (_, value: unknown) =>
      value === Infinity || value === -Infinity ? String(value) : value,
    );
    const result = known.has(key) ? known.get(key)! : compute(input);
    known.delete(key);
    known.set(key, result);
    if (known.size > capacity) known.delete(known.keys().next().value!);
    return result;
  };
}
