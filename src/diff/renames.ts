import { countShared, type Pair, pairUp } from './pairs.js';

/** Pairs deleted sheets with added ones that share at least half their lines. It needs no `git add` or `git mv`. */
export function findRenames(deleted: Map<string, string>, added: Map<string, string>): Pair<string>[] {
  const [olds, news] = [deleted, added].map((texts) =>
    [...texts].map(([path, text]) => {
      const lines = text.split(/\r\n?|\n/).map((line) => line.replace(/\s/g, ''));
      return { path, name: path.split(/[\\/]/).pop(), lines: new Set(lines.filter((line) => line.length > 1)) };
    }),
  );
  const pairs = pairUp(
    olds,
    news,
    ({ name, lines }) => [name, ...lines].join('\n'),
    (a, b) => {
      const share = countShared(a.lines, b.lines) / Math.max(a.lines.size, b.lines.size, 1);
      return share >= 0.5 ? share + (a.name === b.name ? 0.1 : 0) : 0;
    },
  );
  return pairs.map((pair) => ({ old: pair.old?.path, new: pair.new?.path }));
}
