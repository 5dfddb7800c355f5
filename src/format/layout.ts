import type { Token } from '../syntax/scanner.js';
import { screen } from '../syntax/screen.js';
import { splitStatements } from '../syntax/statements.js';
import type { ParsedSheet } from '../syntax/tree.js';
import { type Roles, signsOf, spaced } from './spacing.js';
import { alignedRows } from './tables.js';

const INDENT = '  ';
const OPENERS = new Set(['(', '[', '{']);
const CLOSERS = new Set([')', ']', '}']);

interface Line {
  start: number;
  tokens: Token[];
}

function linesOf(tokens: Token[]): Line[] {
  const lines: Line[] = [{ start: 0, tokens: [] }];
  for (const token of tokens) {
    if (token.type === 'NL' && token.text !== ';') lines.push({ start: token.end, tokens: [] });
    else lines[lines.length - 1].tokens.push(token);
  }
  return lines;
}

/** A line stands one level inside the line that opened its bracket or block, or began its statement. */
function levelsOf(lines: Line[], statements: Token[][]): number[] {
  const continuing = new Set(statements.flatMap((statement) => statement.slice(1)));
  const open: { type: string; level: number }[] = [];
  let statementLevel = 0;
  return lines.map(({ tokens }) => {
    const first = tokens[0] as Token | undefined;
    const inner = open.at(-1);
    let level = inner ? inner.level + 1 : 0;
    if (first && inner && CLOSERS.has(first.type)) level = inner.level;
    else if (first && continuing.has(first) && (inner?.type ?? '{') === '{')
      level = statementLevel + (first.type === '{' ? 0 : 1);
    for (const token of tokens) {
      if (!continuing.has(token) && token.type !== 'COMMENT' && token.type !== 'NL') statementLevel = level;
      if (OPENERS.has(token.type)) open.push({ type: token.type, level: token.type === '{' ? statementLevel : level });
      if (CLOSERS.has(token.type)) open.pop();
    }
    return level;
  });
}

/** One blank line may part two others, unless they open or close a block. */
function keptBlanks(lines: Line[]): Set<number> {
  const kept = new Set<number>();
  let last = -1;
  lines.forEach(({ tokens }, at) => {
    if (tokens.length === 0) return;
    const follows = last >= 0 && lines[last].tokens.findLast(({ type }) => type !== 'COMMENT')?.type !== '{';
    if (follows && at > last + 1 && tokens[0].type !== '}') kept.add(last + 1);
    last = at;
  });
  return kept;
}

/** The new text of each line, or `undefined` for a line to drop. Only white space changes, outside tables. */
export function layOut({ source, tokens, statements: tree }: ParsedSheet): (string | undefined)[] {
  const statements = splitStatements(source, tokens);
  const { passed } = screen(source, tokens);
  const tolerances = new Set(passed.flatMap(({ type, start }) => (type === '+-' ? start : [])));
  const roles: Roles = {
    text: source.text,
    signs: new Set(statements.flatMap((statement) => signsOf(statement, tolerances))),
    rows: alignedRows(tree),
  };
  const lines = linesOf(tokens);
  const levels = levelsOf(lines, statements);
  const blanks = keptBlanks(lines);
  return lines.map(({ start, tokens }, at) => {
    if (tokens.length > 0) return spaced(tokens, start, INDENT.repeat(levels[at]), roles);
    return blanks.has(at) ? '' : undefined;
  });
}
