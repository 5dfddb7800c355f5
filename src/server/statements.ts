import { inputFields, mainName } from '../sheet/blocks.js';
import { isRuleRow } from '../sheet/tables.js';
import { nameKey } from '../syntax/names.js';
import { parseProse } from '../syntax/parse.js';
import { fold, scan } from '../syntax/scanner.js';
import type { Span } from '../syntax/source.js';
import type { Name, ProsePart, Statement, StatementOf } from '../syntax/tree.js';
import { TOPICS } from '../topics/index.js';
import { type Field, own, type Topic } from '../topics/topic.js';

// What can be read from statements alone, with nothing checked and no file opened.

export function topicOf({ kind }: StatementOf<'block'>, outer?: { topic?: Topic }): Topic | undefined {
  return outer ? outer.topic?.children?.find(({ name }) => name === kind.key) : TOPICS.get(kind.key);
}

export function inputOf(topic: Topic | undefined, key: string): Field | undefined {
  const fields = topic ? inputFields(topic) : {};
  return own(fields, mainName(fields, key) ?? key);
}

/** The `{…}` of prose, and of an input that holds prose. `topic` is that of the block around the statement. */
export function liveValuesOf(statement: Statement, topic?: Topic): Extract<ProsePart, { is: 'live' }>[] {
  const text = statement.is === 'definition' && inputOf(topic, statement.name.key)?.type === 'prose' && statement.value;
  const inner = text && text.is === 'text' && { source: text.source, start: text.start + 1, end: text.end - 1 };
  const parts = statement.is === 'prose' ? statement.parts : inner ? parseProse([inner], []) : [];
  return parts.filter((part) => part.is === 'live');
}

export function headerOf({ items }: StatementOf<'block'>): StatementOf<'row'> | undefined {
  return items.filter((item) => item.is === 'row').find((row) => !isRuleRow(row));
}

/** The name and the unit of each column typed in a block. */
export function headingsOf(block: StatementOf<'block'>): { name: Name; unit?: Span }[] {
  return (headerOf(block)?.cells ?? []).flatMap(({ source, start, text }) => {
    const [first] = scan(text, start);
    if (first?.type !== 'NAME' || first.text === '_') return [];
    const written = text.slice(0, first.end - start);
    const [from, to] = /[[(]\s*(.+?)\s*[\])]$/d.exec(fold(text))?.indices![1] ?? [];
    return {
      name: { source, start, end: first.end, key: nameKey(first.text), written },
      unit: from === undefined ? undefined : { source, start: start + from, end: start + to! },
    };
  });
}
