import type { StatementReader } from '../syntax/parse.js';
import type { Token } from '../syntax/scanner.js';
import type { Source } from '../syntax/source.js';
import type { Statement } from '../syntax/tree.js';

/** The characters of keys that one generation of the cache holds. Two generations are kept. */
const CAPACITY = 1_000_000;

/** A copy of a tree with every span moved, and given to another source. */
function moved<T>(node: T, source: Source | null, by: number): T {
  if (typeof node !== 'object' || node === null) return node;
  if (Array.isArray(node)) return node.map((each: unknown) => moved(each, source, by)) as T;
  const copy = { ...node } as Record<string, unknown>;
  for (const key in copy) {
    if (key === 'source') copy[key] = source;
    else if (key === 'start' || key === 'end') copy[key] = (copy[key] as number) + by;
    else if (typeof copy[key] === 'object') copy[key] = moved(copy[key], source, by);
  }
  return copy as T;
}

/** The screened tokens of each top-level statement, with its line end. */
function topLevel(tokens: Token[]): Token[][] {
  const runs: Token[][] = [];
  let [start, depth] = [0, 0];
  tokens.forEach(({ type }, at) => {
    if (type === 'KIND') depth++;
    if (type === '}') depth--;
    if ((type !== 'NL' || depth > 0) && at < tokens.length - 1) return;
    runs.push(tokens.slice(start, at + 1));
    start = at + 1;
  });
  return runs;
}

/** The same text can be scanned differently after other lines, so the key has the tokens' types too. */
function keyOf({ text }: Source, run: Token[]): string {
  return [run.map(({ type }) => type).join(' '), text.slice(run[0].start, run[run.length - 1].end)].join('\n');
}

/** Parses only the top-level statements that have not been seen lately. An edit changes few of them. */
export function withParseCache(read: StatementReader): StatementReader {
  let [recent, older] = [new Map<string, Statement>(), new Map<string, Statement>()];
  let size = 0;
  const keep = (key: string, statement: Statement): void => {
    if (recent.has(key)) return;
    if ((size += key.length) > CAPACITY) [recent, older, size] = [new Map(), recent, key.length];
    recent.set(key, statement);
  };
  return (source, tokens) => {
    const runs = topLevel(tokens).map((run) => {
      const key = keyOf(source, run);
      return { run, key, known: recent.get(key) ?? older.get(key) };
    });
    const unknown = runs.filter(({ known }) => !known);
    const unread = unknown.flatMap(({ run }) => run);
    const fresh = unread.length > 0 ? read(source, unread) : [];
    if (fresh.length !== unknown.length) return read(source, tokens);
    let next = 0;
    return runs.map(({ run: [{ start }], key, known }) => {
      const statement = known ? moved(known, source, start) : fresh[next++];
      // A slice of a string keeps the whole text alive; a clone does not.
      keep(key, known ?? structuredClone(moved(statement, null, -start)));
      return statement;
    });
  };
}
