import type { BlockNode } from '../../sheet/blocks.js';
import type { Locals } from '../../sheet/check.js';
import type { Program } from '../../sheet/program.js';
import { UNKNOWN } from '../../sheet/types.js';
import { nameKey, RESERVED_WORDS } from '../../syntax/names.js';
import { fold, scan, type Token } from '../../syntax/scanner.js';
import type { Source } from '../../syntax/source.js';
import { functionEquals, splitStatements } from '../../syntax/statements.js';
import type { Name, Statement, StatementOf } from '../../syntax/tree.js';
import { attempt } from '../../topics/problem.js';
import type { Topic } from '../../topics/topic.js';
import { nameOf } from '../names/mentions.js';
import { inputOf, topicOf } from '../statements.js';

export interface Enclosure {
  statement: StatementOf<'block'>;
  topic?: Topic;
  node?: BlockNode;
}

/** Where the cursor stands, read from tokens, since the line in hand seldom parses. */
export interface Cursor {
  program: Program;
  source: Source;
  offset: number;
  /** The word or text being typed; an empty name if there is none yet. */
  word: Token;
  /** The tokens of the statement before the word, and those after it on its line. */
  before: Token[];
  after: Token[];
  /** In `{…}` of prose, where only an expression can stand. */
  isLive: boolean;
  /** Outermost first. */
  blocks: Enclosure[];
  /** Of the function being defined. */
  parameters: Name[];
  locals?: Locals;
}

const TEXTS = new Set(['STRING', 'OPEN_STRING', 'PROSE', 'HEADING', 'ROW', 'COMMENT']);

function encloses(block: StatementOf<'block'>, offset: number): boolean {
  const { source, start, end } = block;
  if (!/[{｛]/.test(source.text.slice(start, Math.min(end, offset)))) return false;
  if (offset < end) return true;
  // A block that is not closed yet takes in what is typed further in than its head.
  const text = fold(source.text.slice(start, end));
  const isOpen = text.split('{').length > text.split('}').length;
  const isIndented = source.position(offset).column > source.position(start).column;
  return isOpen && isIndented && source.text.slice(end, offset).trim() === '';
}

function blocksAround(program: Program, offset: number): Enclosure[] {
  const blocks: Enclosure[] = [];
  for (let items: Statement[] = program.scope.root.statements; ;) {
    // An empty statement only marks where a `}` is missing.
    const statement = items.findLast(({ start, end }) => start < offset && start < end);
    if (statement?.is !== 'block' || !encloses(statement, offset)) return blocks;
    const outer = blocks.at(-1);
    const node = outer
      ? outer.node?.children.find((child) => child.statement === statement)
      : attempt(() => program.blocks.nodeOf(statement));
    blocks.push({ statement, node, topic: topicOf(statement, outer) });
    items = statement.items;
  }
}

function isBeingTyped({ type, start, end }: Token, offset: number, text: string): boolean {
  if (start >= offset) return false;
  if (type === 'STRING') return offset < end;
  if (TEXTS.has(type)) return offset <= end || /^[^\S\r\n]*$/.test(text.slice(end, offset));
  return offset <= end && (type === 'NAME' || type === 'UNIT' || RESERVED_WORDS.has(type));
}

function split(source: Source, tokens: Token[], offset: number): Pick<Cursor, 'word' | 'before' | 'after'> {
  const typed = tokens.findLast((token) => isBeingTyped(token, offset, source.text));
  const word = typed ?? { type: 'NAME', start: offset, end: offset, text: '' };
  const standIn = TEXTS.has(word.type) ? word : { ...word, type: 'NAME' };
  const earlier = tokens.filter(({ end }) => end <= word.start);
  const statement = splitStatements(source, [...earlier, standIn]).at(-1) ?? [];
  const later = tokens.filter(({ start }) => start >= word.end);
  const stop = later.findIndex(({ type }) => type === 'NL' || type === '}' || type === 'COMMENT');
  return { word, before: statement.slice(0, -1), after: stop < 0 ? later : later.slice(0, stop) };
}

/** The tokens inside the `{` that is open at the offset, unless it belongs to math or code. */
function liveTokens({ text }: Source, prose: Token, offset: number): Token[] | undefined {
  const typed = fold(text.slice(prose.start, offset));
  const plain = typed.replace(/\\.|`[^`]*`?|\$\$?(?=[^\s\d])[^$]*\$?\$?/g, (skipped) => '}'.repeat(skipped.length));
  const open = plain.lastIndexOf('{');
  if (open < 0 || plain.includes('}', open)) return undefined;
  const rest = /^[^{}"\r\n]*(?=\})/.exec(fold(text.slice(offset, prose.end)))?.[0] ?? '';
  return scan(text.slice(prose.start + open + 1, offset + rest.length), prose.start + open + 1);
}

export function cursorAt(program: Program, offset: number): Cursor {
  const { source, tokens } = program.scope.root;
  const blocks = blocksAround(program, offset);
  const outer = split(source, tokens, offset);
  const input = outer.before[0] && inputOf(blocks.at(-1)?.topic, nameKey(outer.before[0].text));
  const isProse = outer.word.type === 'PROSE' || (outer.word.type.endsWith('STRING') && input?.type === 'prose');
  const live = isProse ? liveTokens(source, outer.word, offset) : undefined;
  const { word, before, after } = live ? split(source, live, offset) : outer;
  const equals = before.length > 0 ? functionEquals(before, 0) : -1;
  const head = before.slice(2, Math.max(2, equals)).filter(({ type }) => type === 'NAME');
  const parameters = head.map((token) => nameOf(source, token));
  const locals = equals < 0 ? undefined : { types: new Map(parameters.map(({ key }) => [key, UNKNOWN])), depth: 1 };
  return { program, source, offset, word, before, after, isLive: live !== undefined, blocks, parameters, locals };
}
