import type { Name } from '../syntax/tree.js';
import type { Problem } from '../topics/problem.js';
import { type AnyShape, type Field, type Member, type Outline, own, type Topic } from '../topics/topic.js';
import { type BlockNode, inputFields, mainName } from './blocks.js';
import { listed, unknownName } from './suggest.js';
import { withArticle } from './types.js';

/** What `object.name` means. The check and the evaluation both follow this. */
export type Meaning =
  | { is: 'child'; node: BlockNode }
  /** Given, or else left to its default or missing. */
  | { is: 'input'; key: string; field?: Field }
  | { is: 'output'; member: Member<never>; view?: AnyShape['view'] }
  | { is: 'column'; key: string }
  | { is: 'named'; named: NonNullable<Topic['named']> };

export function outputOf(shape: AnyShape, key: string): Extract<Meaning, { is: 'output' }> | undefined {
  const { view } = shape;
  const direct = mainName(shape.members, key);
  if (direct) return { is: 'output', member: shape.members[direct] };
  const viewed = view && mainName(view.shape.members, key);
  return viewed ? { is: 'output', member: view.shape.members[viewed], view } : undefined;
}

export function meaningOf(
  shape: AnyShape,
  node: BlockNode | undefined,
  key: string,
  outline: (node: BlockNode) => Outline,
): Meaning | undefined {
  if (!node) return outputOf(shape, key);
  const child = node.children.find(({ statement }) => statement.name?.key === key);
  if (child) return { is: 'child', node: child };
  const fields = inputFields(node.topic);
  const main = mainName(fields, key) ?? key;
  const field = own(fields, main);
  if (node.inputs.has(main)) return { is: 'input', key: main, field };
  const output = outputOf(shape, main);
  const { named } = node.topic;
  if (!output?.member.parameters && output) return output;
  if (typeof node.table === 'object' && node.table.columns.has(main)) return { is: 'column', key: main };
  if (named?.keys(outline(node)).includes(key)) return { is: 'named', named };
  const unnamed = node.children.filter(({ topic, statement }) => topic.name === key && !statement.name);
  if (unnamed.length === 1) return { is: 'child', node: unnamed[0] };
  return field ? { is: 'input', key: main, field } : output;
}

/** Every name that may follow the dot. */
export function memberNames(
  shape: AnyShape,
  node: BlockNode | undefined,
  outline: (node: BlockNode) => Outline,
): string[] {
  const outputs = Object.keys({ ...shape.members, ...shape.view?.shape.members });
  if (!node) return outputs;
  const children = node.children.flatMap(({ statement }) => statement.name?.key ?? []);
  const columns = typeof node.table === 'object' ? node.table.columns.keys() : [];
  const named = node.topic.named?.keys(outline(node)) ?? [];
  return [
    ...new Set([
      ...children,
      ...named,
      ...columns,
      ...outputs,
      ...node.inputs.keys(),
      ...Object.keys(node.topic.inputs),
    ]),
  ];
}

export function unknownMember(shape: AnyShape, name: Name, names: string[]): Problem {
  const message = `${withArticle(shape.name).replace(/^a/, 'A')} has no \`${name.written}\`.`;
  return unknownName(
    name,
    'unknown-member',
    message,
    names,
    names.length > 0 ? `It has ${listed(names.slice(0, 50))}.` : 'It is empty.',
  );
}
