import { columnsOf } from '../render/width.js';
import { endsOperand, type Token } from '../syntax/scanner.js';

/** What a line's spacing depends on beyond its own tokens. */
export interface Roles {
  text: string;
  /** The signs that belong to the value after them, and the halves of each `+-`. */
  signs: ReadonlySet<Token>;
  /** Aligned table rows, by where they start. */
  rows: ReadonlyMap<number, string>;
}

const NO_SPACE_BEFORE = new Set([')', ']', ',', '.', 'NL', 'SUPERSCRIPT']);
const NO_SPACE_AFTER = new Set(['(', '[', '.']);

/** `2 m ^ 2` squares two metres, and `10 ^ 2 m` raises to a length. Closed up, each would be one quantity. */
function isLoosePower(line: Token[], at: number): boolean {
  const [base, operator] = [line[at - 1], line[at]];
  if (!base || (operator.type !== '^' && operator.type !== 'SUPERSCRIPT')) return false;
  return base.type === 'UNIT' || (base.text === '10' && line.slice(at + 1, at + 4).some(({ type }) => type === 'UNIT'));
}

function hasSpaceBefore(line: Token[], at: number, { signs }: Roles): boolean {
  const [previous, token] = [line[at - 1], line[at]];
  if (isLoosePower(line, at) || isLoosePower(line, at - 1)) return previous.end < token.start;
  if (NO_SPACE_BEFORE.has(token.type) || NO_SPACE_AFTER.has(previous.type) || signs.has(previous)) return false;
  if (token.type === '^' || previous.type === '^') return false;
  if (token.type === '(' || token.type === '[') return !endsOperand(previous);
  if (token.type === '}') return previous.type !== '{';
  return !(token.text === '°' && previous.type !== '->');
}

function tokenText({ type, start, end }: Token, { text, rows }: Roles): string {
  const typed = text.slice(start, end);
  if (type === 'HEADING') return typed.replace(/^([#＃]+)\s*/, '$1 ').trimEnd();
  if (type === 'PROSE') return typed.replace(/^(.)(?=\S)/, '$1 ');
  return type === 'ROW' ? (rows.get(start) ?? typed) : typed.trimEnd();
}

/** A comment close to its code stays as close. One further out keeps its column, so that a run of them stays aligned. */
function commentGap(code: string, typedBefore: string): number {
  const typed = typedBefore.replaceAll('\t', '  ');
  const gap = typed.length - typed.trimEnd().length;
  return gap <= 2 ? Math.max(1, gap) : Math.max(2, columnsOf(typed) - columnsOf(code));
}

/** The tokens of the line that starts at `start`, after the indent. */
export function spaced(line: Token[], start: number, indent: string, roles: Roles): string {
  let text = indent;
  line.forEach((token, at) => {
    if (at > 0 && token.type === 'COMMENT') text += ' '.repeat(commentGap(text, roles.text.slice(start, token.start)));
    else if (at > 0 && hasSpaceBefore(line, at, roles)) text += ' ';
    text += tokenText(token, roles);
  });
  return text;
}

/** The signs of one statement. `tolerances` holds where each `+-` starts, which is scanned as two tokens. */
export function signsOf(statement: Token[], tolerances: ReadonlySet<number>): Token[] {
  return statement.filter(({ type, start }, at) => {
    const previous = statement[at - 1] as Token | undefined;
    if (type === '+' && tolerances.has(start)) return true;
    if (previous?.type === '+' && tolerances.has(previous.start)) return false;
    return (type === '-' || type === '+') && !endsOperand(previous);
  });
}
