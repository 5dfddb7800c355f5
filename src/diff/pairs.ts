export interface Pair<T> {
  old?: T;
  new?: T;
}

/** Beyond this many comparisons, what is not identical is left unpaired. */
const MOST_COMPARISONS = 4_000_000;

/**
 * Pairs things that have no name: those with one `identity` first, and then the most alike. A `likeness` of 0 never
 * pairs. The pairs come in the new order, followed by what is only old.
 */
export function pairUp<T>(
  olds: T[],
  news: T[],
  identity: (item: T) => string,
  likeness: (old: T, current: T) => number,
): Pair<T>[] {
  const [oldKeys, newKeys] = [olds.map(identity), news.map(identity)];
  const waiting = new Map<string, T[]>();
  // Of several that are identical, one that has kept its place keeps its partner.
  for (let at = olds.length - 1; at >= 0; at--)
    if (oldKeys[at] !== newKeys[at] && !waiting.get(oldKeys[at])?.push(olds[at])) waiting.set(oldKeys[at], [olds[at]]);
  const pairs = news.map((each, at): Pair<T> => ({
    old: oldKeys[at] === newKeys[at] ? olds[at] : waiting.get(newKeys[at])?.pop(),
    new: each,
  }));
  const left = new Set(olds);
  for (const { old } of pairs) left.delete(old!);
  const open = pairs.filter(({ old }) => old === undefined);
  const offers: { pair: Pair<T>; old: T; score: number }[] = [];
  for (const pair of open.length * left.size > MOST_COMPARISONS ? [] : open) {
    for (const old of left) {
      const score = likeness(old, pair.new!);
      if (score > 0) offers.push({ pair, old, score });
    }
  }
  for (const { pair, old } of offers.sort((a, b) => b.score - a.score))
    if (pair.old === undefined && left.delete(old)) pair.old = old;
  return [...pairs, ...[...left].map((old) => ({ old }))];
}

/** Pairs by key, in the same order as `pairUp`. */
export function pairByKey<T>(olds: Map<string, T>, news: Map<string, T>): Map<string, Pair<T>> {
  const keys = new Set([...news.keys(), ...olds.keys()]);
  return new Map([...keys].map((key) => [key, { old: olds.get(key), new: news.get(key) }]));
}

export function countShared<T>(a: ReadonlySet<T>, b: ReadonlySet<T>): number {
  let count = 0;
  for (const each of a) if (b.has(each)) count++;
  return count;
}
