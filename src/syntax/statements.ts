import { LIMITS } from '../limits.js';
import { endsOperand, type Token } from './scanner.js';
import type { Source } from './source.js';

const WHOLE_LINES = new Set(['HEADING', 'PROSE', 'ROW']);
const STATEMENT_STARTS = new Set([...WHOLE_LINES, 'check', 'plot', 'import', '}']);
const CONTINUATIONS = new Set(['then', 'else', 'and', 'or', 'within', '+-', '->', '{']);

/** The index of the `=` of a function definition that starts at `start`, or -1. */
export function functionEquals(tokens: Token[], start: number): number {
  if (tokens[start].type !== 'NAME' || tokens[start + 1]?.type !== '(') return -1;
  let at = start + 2;
  while (tokens[at]?.type === 'NAME' || tokens[at]?.type === ',') at++;
  return tokens[at]?.type === ')' && tokens[at + 1]?.type === '=' ? at + 1 : -1;
}

export function indentOf(source: Source, token: Token): number {
  return source.position(token.start).column;
}

/**
 * Where the statement at `start` ends. It runs on inside brackets and after an operator, but never into a line
 * that plainly starts a statement of its own: a half-typed line must not take its neighbours with it.
 */
function statementEnd(source: Source, tokens: Token[], start: number): number {
  if (WHOLE_LINES.has(tokens[start].type)) return start + 1;
  let depth = 0;
  let doubtfulBreak: number | undefined;
  let at = start;
  for (; at < tokens.length; at++) {
    const { type, text } = tokens[at];
    if (type === '{') return depth > 0 && doubtfulBreak !== undefined ? doubtfulBreak : at + 1;
    if (type === '}' || text === ';') break;
    if (type === '(' || type === '[') depth++;
    if (type === ')' || type === ']') depth--;
    if (type !== 'NL') continue;
    // Line after line with an open bracket must not each be followed to the end of the sheet.
    if (depth > LIMITS.nesting + 1) break;

    let next = at;
    while (tokens[next]?.type === 'NL' && tokens[next].text !== ';') next++;
    if (next === tokens.length) break;
    const previous = tokens[at - 1];
    const [first, second] = [tokens[next], tokens[next + 1]];
    const finished = endsOperand(previous) || previous.type === 'OPEN_STRING' || previous.type === 'STRAY';
    if (depth <= 0 && finished && (!CONTINUATIONS.has(first.type) || second?.type === '=')) break;
    const defines = first.type === 'NAME' && second?.type === '=';
    const opensBlock = first.type === 'NAME' && ['NAME', '{', 'like'].includes(second?.type);
    const namedArgument = depth > 0 && (previous.type === ',' || previous.type === '(');
    if (STATEMENT_STARTS.has(first.type) || opensBlock || functionEquals(tokens, next) >= 0) break;
    if (defines && !namedArgument) break;
    if (defines || indentOf(source, first) <= indentOf(source, tokens[start])) doubtfulBreak ??= at;
    at = next - 1;
  }
  return depth > 0 && doubtfulBreak !== undefined ? doubtfulBreak : at;
}

/** Copies the tokens only if it must: there can be millions. */
function without(tokens: Token[], type: string): Token[] {
  return tokens.some((token) => token.type === type) ? tokens.filter((token) => token.type !== type) : tokens;
}

/** Groups tokens into statements. A block's head, up to its `{`, and its `}` are each one statement. */
export function splitStatements(source: Source, all: Token[]): Token[][] {
  const tokens = without(all, 'COMMENT');
  const statements: Token[][] = [];
  for (let at = 0; at < tokens.length;) {
    const { type } = tokens[at];
    const end = type === 'NL' || type === '}' ? at + 1 : statementEnd(source, tokens, at);
    if (type !== 'NL') statements.push(without(tokens.slice(at, end), 'NL'));
    at = end;
  }
  return statements;
}
