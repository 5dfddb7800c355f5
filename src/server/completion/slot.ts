import { CONSTANTS } from '../../sheet/constants.js';
import { nameKey } from '../../syntax/names.js';
import { endsOperand, type Token } from '../../syntax/scanner.js';
import { functionEquals } from '../../syntax/statements.js';
import { type Field, own } from '../../topics/topic.js';
import { type Callable, callableOf, objectType, receiverBefore } from '../names/typing.js';
import { inputOf } from '../statements.js';
import type { Cursor } from './cursor.js';

// What the place of the cursor expects: an argument of a call, or the value of an input.

export interface OpenCall {
  callable: Callable;
  /** The parameter in hand; beyond the last if there are too many. */
  active: number;
  /** The parameters that earlier arguments have filled. */
  filled: number[];
  /** The argument so far, without its name. */
  typed: Token[];
  isNamed: boolean;
}

/** The brackets that are open, outermost first, each with the indices of itself and of its commas. */
export function openBrackets(tokens: Token[]): number[][] {
  const open: number[][] = [];
  tokens.forEach(({ type }, at) => {
    if (type === '(' || type === '[') open.push([at]);
    else if (type === ')' || type === ']') open.pop();
    else if (type === ',') open.at(-1)?.push(at);
  });
  return open;
}

/** The innermost call around the cursor. */
export function openCall({ program, source, before, after, word, locals }: Cursor): OpenCall | undefined {
  const isCall = ([at]: number[]): boolean => before[at].type === '(' && before[at - 1]?.type === 'NAME';
  const marks = openBrackets(before).findLast(isCall);
  if (!marks) return undefined;
  const [open] = marks;
  const line = [...before, ...(word.text ? [word] : []), ...after];
  if (open === 1 && functionEquals(line, 0) >= 0) return undefined;
  const isMember = before[open - 2]?.type === '.';
  const owner = isMember ? objectType(program, receiverBefore(source, before, open - 2), locals) : undefined;
  const callable = isMember && !owner ? undefined : callableOf(program, nameKey(before[open - 1].text), owner);
  if (!callable) return undefined;
  const filled = marks.map((mark, position) => {
    if (line[mark + 2]?.type !== '=') return callable.variadic ? 0 : position;
    const index = callable.parameters.findIndex(({ name }) => nameKey(name) === nameKey(line[mark + 1].text));
    return index < 0 ? callable.parameters.length : index;
  });
  const typed = before.slice(marks[marks.length - 1] + 1);
  const isNamed = typed[1]?.type === '=';
  return { callable, active: filled.pop()!, filled, typed: isNamed ? typed.slice(2) : typed, isNamed };
}

/** The input or the constant that the statement gives. */
export function givenField({ before, blocks, isLive }: Cursor): Field | undefined {
  if (isLive || before[1]?.type !== '=') return undefined;
  const key = nameKey(before[0].text);
  return blocks.length > 0 ? inputOf(blocks[blocks.length - 1].topic, key) : own(CONSTANTS, key);
}

/** The declared field that the cursor is filling, with what has been typed for it. */
export function slotAt(cursor: Cursor): { field: Field; typed: Token[] } | undefined {
  const call = openCall(cursor);
  const parameter = call?.callable.parameters[call.active];
  if (call) return parameter?.type && { field: parameter as Field, typed: call.typed };
  const field = givenField(cursor);
  return field && { field, typed: cursor.before.slice(2) };
}

export function wantsValue({ before }: Cursor): boolean {
  return !endsOperand(before.at(-1));
}
