import { CompletionItemKind } from 'vscode-languageserver';
import { inputFields, mainName } from '../../sheet/blocks.js';
import { nameKey } from '../../syntax/names.js';
import { fold } from '../../syntax/scanner.js';
import { TOPICS } from '../../topics/index.js';
import type { Field, Topic } from '../../topics/topic.js';
import { usualUnits } from '../../units/kinds.js';
import { fieldFacts, markdown, topicFacts } from '../describe.js';
import { displayOf } from '../display.js';
import { headerOf, headingsOf } from '../statements.js';
import type { Cursor, Enclosure } from './cursor.js';
import { literally, numbered, type Offer } from './offer.js';
import { kindOfField, unitOffers } from './units.js';

// Blocks, and what goes at the start of a line inside one.

/** The top-level blocks of these kinds, and the nested ones by their paths. */
export function blocksOfKinds({ program, blocks }: Cursor, kinds: readonly string[]): string[] {
  return [...program.scope.values.values()].flatMap((declaration) => {
    if (declaration.is !== 'block' || declaration.statement === blocks[0]?.statement) return [];
    const { name, statement } = declaration;
    const nested = statement.items.flatMap((item) =>
      item.is === 'block' && item.name && kinds.includes(item.kind.key) ? `${name.written}.${item.name.written}` : [],
    );
    return kinds.includes(statement.kind.key) ? [name.written, ...nested] : nested;
  });
}

function valueStop(cursor: Cursor, { type, choices, example, default: usual }: Field): string {
  if (type === 'text' && choices?.length) return `"\${#|${choices.join(',')}|}"`;
  if (type === 'boolean') return `\${#|${usual ? 'false,true' : 'true,false'}|}`;
  const names = typeof type === 'object' && 'block' in type ? blocksOfKinds(cursor, type.block) : [];
  if (names.length > 0) return `\${#|${names.reverse().join(',')}|}`;
  if (type === 'text' || type === 'prose') return `"\${#:${literally(example?.replace(/^"|"$/g, '') ?? '')}}"`;
  return `\${#:${literally(example ?? '')}}`;
}

function heading(cursor: Cursor, name: string, field: Field): string {
  const kind = kindOfField(field);
  const [usual] = kind ? usualUnits(kind, displayOf(cursor.program).system) : [];
  // An example list names the unit where the usual one would not suit: an oedometer is read in minutes.
  const unit = /\] (\S+)$/.exec(field.example ?? '')?.[1] ?? usual;
  return unit ? `${name} [${unit}]` : name;
}

/** A header of the needed columns and one blank row. */
function tableLines(cursor: Cursor, { columns }: Topic): string[] {
  const needed = Object.entries(typeof columns === 'object' ? columns : {}).filter(([, field]) => field.needed);
  const headings = needed.map(([name, field]) => heading(cursor, name, field));
  if (columns === 'any') return ['| ${#:x [m]} | ${#:y [kPa]} |', '| ${#:} | ${#:} |'];
  if (headings.length === 0) return [];
  return [
    `| ${headings.join(' | ')} |`,
    `| ${headings.map((text) => `\${#:}${' '.repeat(text.length)}`).join(' | ')} |`,
  ];
}

function freeName({ program, blocks }: Cursor, kind: string): string {
  const isTaken = (key: string): boolean =>
    program.scope.values.has(key) ||
    (blocks.at(-1)?.node?.children.some(({ statement }) => statement.name?.key === key) ?? false);
  let count = 1;
  while (isTaken(`${kind}_${count}`)) count++;
  return `${kind}_${count}`;
}

/** A block with its needed inputs. A block made of layers starts with one. */
function blockSnippet(cursor: Cursor, topic: Topic, isNested: boolean): string {
  const { name, inputs, members, view, columns, children = [], single } = topic;
  const givesValues = Object.keys(members).length > 0 || view !== undefined || columns !== undefined;
  const head = givesValues && !single ? `${name} \${#:${freeName(cursor, name)}}` : name;
  const needed = Object.entries(inputs).filter(([, field]) => field.needed);
  const lines = needed.map(([input, field]) => `${input} = ${valueStop(cursor, field)}`);
  if (isNested) return `${head} { ${lines.join('; ') || '${#:}'} }`;
  const first = children.slice(0, 1).map((child) => blockSnippet(cursor, child, true));
  const body = [...lines, ...first, ...tableLines(cursor, topic)];
  return [`${head} {`, ...(body.length > 0 ? body : ['${#:}']).map((line) => `  ${line}`), '}'].join('\n');
}

export function kindOffers(cursor: Cursor, topics: Topic[] = [...TOPICS.values()]): Offer[] {
  const display = displayOf(cursor.program);
  return topics.map((topic) => ({
    label: topic.name,
    kind: CompletionItemKind.Snippet,
    snippet: cursor.after.length > 0 ? undefined : numbered(blockSnippet(cursor, topic, cursor.blocks.length > 0)),
    detail: topic.meaning,
    filter: `${topic.name} ${topic.meaning.ja}`,
    documentation: markdown(topicFacts(topic, display)),
  }));
}

function fieldOffer(cursor: Cursor, name: string, field: Field, snippet: string | undefined): Offer {
  const detail = field.meaning;
  const documentation = markdown([fieldFacts(field, displayOf(cursor.program))]);
  return {
    label: name,
    kind: CompletionItemKind.Property,
    snippet,
    detail,
    documentation,
    filter: `${name} ${field.meaning.ja}`,
  };
}

/** The main names of the inputs and columns that a block has typed, apart from the one at the cursor. */
function typedNames({ offset }: Cursor, { statement, topic }: Enclosure): Set<string> {
  const inputs = statement.items.flatMap(
    (item) => ((item.is === 'definition' || item.is === 'broken') && item.name) || [],
  );
  const names = [...inputs, ...headingsOf(statement).map(({ name }) => name)];
  const others = names.filter(({ start, end }) => offset < start || end < offset);
  return new Set(others.map(({ key }) => mainName(inputFields(topic!), key) ?? key));
}

/** The inputs that the block has not given, the needed ones first, then the blocks and the table that it can hold. */
export function inputOffers(cursor: Cursor, block: Enclosure): Offer[] {
  const { topic, node, statement } = block;
  if (!topic) return [];
  const typed = typedNames(cursor, block);
  const rank = ([name, { needed }]: [string, Field]): number =>
    needed && !node?.inputs.has(name) ? 0 : Object.hasOwn(topic.inputs, name) ? 1 : 2;
  const missing = Object.entries(inputFields(topic)).filter(([name]) => !typed.has(name));
  const inputs = missing
    .sort((a, b) => rank(a) - rank(b))
    .map(([name, field]) => {
      const isColumn = typeof field.type === 'object' && 'list' in field.type && !Object.hasOwn(topic.inputs, name);
      const value = isColumn ? '${#:}' : valueStop(cursor, field);
      return fieldOffer(cursor, name, field, cursor.after.length > 0 ? undefined : numbered(`${name} = ${value}`));
    });
  const holds = ({ name }: Topic): boolean =>
    statement.items.some((item) => item.is === 'block' && item.kind.key === name);
  const children = kindOffers(cursor, topic.children?.filter((child) => !(child.single && holds(child))) ?? []);
  const rows = headerOf(statement) ? [] : tableLines(cursor, topic);
  const table: Offer = { label: 'table', kind: CompletionItemKind.Snippet, snippet: numbered(rows.join('\n')) };
  const needed = missing.filter((entry) => rank(entry) === 0).length;
  return [...inputs.slice(0, needed), ...(rows.length > 0 ? [table] : []), ...children, ...inputs.slice(needed)];
}

/** In a table's header: the columns that it lacks, and in brackets their units. */
export function headerOffers(cursor: Cursor): Offer[] {
  const { source, word, offset, blocks } = cursor;
  const block = blocks.at(-1);
  if (!block?.topic?.columns || headerOf(block.statement)?.start !== word.start) return [];
  const columns = typeof block.topic.columns === 'object' ? block.topic.columns : {};
  const cell = fold(source.text.slice(word.start, offset)).split('|').pop()!.trimStart();
  const rest = /^[^|\]]*/.exec(fold(source.text.slice(offset, word.end)))![0].trimEnd();
  const [, name, unit] = /^(.*?)\s*\[\s*([^\]]*)$/.exec(cell) ?? [];
  if (name !== undefined) {
    const key = mainName(columns, nameKey(name));
    const offers = unitOffers(cursor, key === undefined ? undefined : kindOfField(columns[key]));
    return offers.map((offer) => ({ ...offer, start: offset - unit.length, end: offset + rest.length }));
  }
  if (cell.includes(']')) return [];
  const typed = typedNames(cursor, block);
  return Object.entries(columns)
    .filter(([key]) => !typed.has(key))
    .map(([key, field]) => fieldOffer(cursor, key, field, rest.includes('[') ? key : heading(cursor, key, field)))
    .map((offer) => ({ ...offer, start: offset - cell.length, end: offset + /^[^\s[]*/.exec(rest)![0].length }));
}
