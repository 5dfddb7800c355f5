import type { Token } from './scanner.js';

// Langium's parser takes time in the square of a sequence's length, keeps a large concrete tree, and runs out of
// stack well short of the limit on nesting. So it is given a sheet in pieces that are short and shallow.

/** `inner` was cut out: the body of a block from its `KIND`, the values of a list from its `[`, or a whole expression from a `NAME` that stands for it. */
export interface Piece extends Token {
  inner?: Piece[];
}

const LONGEST = 200;
const DEEPEST = 12;

/** An expression that is being read, and the bracket or word before it. */
interface Slot {
  start: number;
  opener: string;
  /** Where its bracket opens. */
  bracket: number;
}

/** Cuts blocks' bodies, long lists and deep expressions out of screened tokens. A body ends with its `}`. */
export function cutOut(tokens: Token[]): Piece[] {
  const kept: Piece[] = [];
  const slots: Slot[] = [];
  const blocks: { head: number; body: number }[] = [];
  const endSlot = (): Slot | undefined => {
    const slot = slots.pop();
    if (slot && slots.length % DEEPEST === DEEPEST - 1 && kept.length > slot.start + 1) {
      const inner = kept.splice(slot.start);
      kept.push({ type: 'NAME', text: '_', start: inner[0].start, end: inner[inner.length - 1].end, inner });
    }
    return slot;
  };
  const endChoices = (): void => {
    while (slots.at(-1)?.opener === 'else') endSlot();
  };
  for (const token of tokens) {
    const { type } = token;
    let ended: Slot | undefined;
    if (type === 'NL' || type === ',' || type === ')' || type === ']' || type === 'then' || type === 'else') {
      endChoices();
      ended = endSlot();
    }
    if (ended?.opener === 'list' && type === ']' && kept.length - ended.bracket > LONGEST)
      kept[ended.bracket] = { ...kept[ended.bracket], inner: kept.splice(ended.bracket + 1) };
    if (type === '}') {
      const { head, body } = blocks.pop()!;
      kept[head] = { ...kept[head], inner: [...kept.splice(body), token] };
    }
    const isList = type === '[' && !['NAME', ')', ']'].includes(kept.at(-1)?.type ?? '');
    const start = kept.push(token);
    if (type === 'KIND') blocks.push({ head: start - 1, body: start });
    else if (type === '{') blocks[blocks.length - 1].body = start;
    else if (type === '=' && slots.length > 0) slots[slots.length - 1].start = start;
    else if (type === ',' && ended) slots.push({ ...ended, start });
    else if (type === '(' || type === '[' || type === 'if' || type === 'then' || type === 'else')
      slots.push({ start, opener: isList ? 'list' : type, bracket: start - 1 });
  }
  endChoices();
  return kept;
}

/** Runs of whole statements, each about as long as the parser takes well. */
export function* batches(tokens: Piece[]): Iterable<Piece[]> {
  for (let start = 0, end: number; start < tokens.length; start = end) {
    end = start + LONGEST;
    while (end < tokens.length && tokens[end].type !== 'NL') end++;
    yield tokens.slice(start, end);
  }
}

/** The tokens of each value of a list. */
export function* listValues(tokens: Piece[]): Iterable<Piece[]> {
  let start = 0;
  let depth = 0;
  for (const [at, { type }] of tokens.entries()) {
    if (type === '(' || type === '[') depth++;
    else if (type === ')' || type === ']') depth--;
    else if (type === ',' && depth === 0) {
      yield tokens.slice(start, at);
      start = at + 1;
    }
  }
  yield tokens.slice(start);
}
