import { type BlockNode, inputFields } from '../../sheet/blocks.js';
import { meaningOf } from '../../sheet/members.js';
import type { Program } from '../../sheet/program.js';
import type { Declaration } from '../../sheet/scope.js';
import type { ObjectType } from '../../sheet/types.js';
import type { Span } from '../../syntax/source.js';
import type { Expression, Name } from '../../syntax/tree.js';
import { attempt } from '../../topics/problem.js';
import { type Field, own, type Topic } from '../../topics/topic.js';
import type { Callable } from './typing.js';

/** What a name stands for. */
export interface Referent {
  /** Where the sheet defines it, or gives it a value. */
  definition?: Span;
  /** The names that it must differ from. Only a name that the user has chosen has one. */
  space?: 'values' | 'functions' | 'parameters' | 'members';
  declaration?: Declaration;
  field?: Field;
  topic?: Topic;
  callable?: Callable;
  /** The object that it is a member of. */
  owner?: ObjectType;
}

/** One place where a name is written. */
export interface Mention extends Referent {
  name: Name;
  /** What gives its value, outside a function's body. */
  expression?: Expression;
  /** For a member where it is defined: the blocks around it, outermost first. */
  within?: BlockNode[];
  /** For a nested block's own name. */
  child?: BlockNode;
  /** The parameters of the function that it stands in. */
  parameters?: Name[];
}

export function typeOfBlock(block: BlockNode): ObjectType {
  return { is: 'object', list: false, shape: block.topic, block };
}

/** The nested block that a member such as a stage's `soft` is named after, in the blocks that its inputs name. */
function namesake(program: Program, block: BlockNode, key: string): BlockNode | undefined {
  const reached = new Set([block]);
  for (const node of reached) {
    const child = node.children.find(({ statement }) => statement.name?.key === key);
    if (child) return child;
    for (const input of node.inputs.values()) {
      const type = attempt(() => program.checker.input(input, node));
      if (type?.is === 'object' && type.block) reached.add(type.block);
    }
  }
  return undefined;
}

function childReferent(node: BlockNode | undefined): Referent {
  const { name, kind } = node?.statement ?? {};
  return { definition: name ?? kind, space: name && 'members', topic: node?.topic };
}

/** What `owner.key` stands for. */
export function memberReferent(program: Program, owner: ObjectType, key: string): Referent | undefined {
  const { shape, block } = owner;
  const meaning = attempt(() => meaningOf(shape, block, key, program.checker.outline));
  if (!meaning) return undefined;
  if (meaning.is === 'child') return { owner, ...childReferent(meaning.node) };
  if (meaning.is === 'named') return { owner, ...childReferent(namesake(program, block!, key)) };
  if (meaning.is === 'output') {
    const { member } = meaning;
    const callable = member.parameters && { name: key, parameters: member.parameters, meaning: member.meaning };
    return { owner, field: member, callable };
  }
  const { topic, table, inputs } = block!;
  const field = own(inputFields(topic), meaning.key);
  const column = meaning.is === 'column' && typeof table === 'object' ? table.columns.get(meaning.key) : undefined;
  const heading = column && { ...column.span, end: column.span.start + column.written.length };
  const isTyped = column && column.span.source.text.startsWith(column.written, column.span.start);
  const isInSheet = program.scope.sheets.some(({ source }) => source === column?.span.source);
  if (column && !(isTyped && isInSheet)) return { owner, field, definition: column.span };
  return { owner, field, definition: heading ?? inputs.get(meaning.key)?.name, space: field ? undefined : 'members' };
}

export function placeKey({ source, start }: Span): string {
  return `${start}:${source.path}`;
}
