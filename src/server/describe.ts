import { type MarkupContent, MarkupKind } from 'vscode-languageserver';
import { inputFields } from '../sheet/blocks.js';
import { describeType, typeOfField } from '../sheet/types.js';
import type { Bounds, Field, Topic } from '../topics/topic.js';
import type { Display, Words } from '../units/display.js';
import { isKind } from '../units/kinds.js';

// Puts declarations into words, for hover, completion and signature help.

export function markdown(paragraphs: (string | false | undefined)[]): MarkupContent {
  return { kind: MarkupKind.Markdown, value: paragraphs.filter(Boolean).join('\n\n') };
}

/** Text that Markdown shows as it is. An underscore inside a word needs no escape. */
export function escaped(text: string): string {
  return text.replace(/[\\`*[\]<>&~]|(?<![\p{L}\d])_/gu, '\\$&');
}

/** The fence is longer than any in the text, so a sheet cannot put links or images into a hover. */
export function codeBlock(text: string, language: string): string {
  const fence = (text.match(/`+/g) ?? []).reduce((most, run) => (run.length < most.length ? most : `${run}\``), '```');
  return `${fence}${language}\n${text}\n${fence}`;
}

export function bothLanguages({ en, ja }: Words): string {
  return `${en} · ${ja}`;
}

function codes(names: readonly string[]): string {
  return names.map((name) => `\`${name}\``).join(', ');
}

const BOUND_WORDS: Record<keyof Bounds, string> = { above: 'above', min: 'at least', below: 'below', max: 'at most' };

/** "A length, above 0 m. By default 0 m." */
export function fieldFacts({ type, bounds = {}, choices, aliases, default: usual }: Field, display: Display): string {
  const kind = typeof type === 'object' && 'list' in type ? type.list : type;
  const amount = (value: unknown): string =>
    typeof value === 'number' && isKind(kind) ? display.show(value, kind) : `\`${JSON.stringify(value)}\``;
  const isBlock = typeof type === 'object' && 'block' in type;
  const noun = isBlock
    ? `the name of a block: ${codes(type.block)}`
    : type === 'quantity'
      ? 'any quantity'
      : describeType(typeOfField(type));
  const limits = Object.entries(BOUND_WORDS).flatMap(([key, words]) => {
    const bound = bounds[key as keyof Bounds];
    return bound === undefined ? [] : `${words} ${amount(bound)}`;
  });
  const options = choices?.length ? codes(choices.map((choice) => `"${choice}"`)) : undefined;
  const what =
    options && type === 'text' ? [`one of ${options}`] : [noun, ...limits, ...(options ? [`or ${options}`] : [])];
  return [
    `${what.join(', ').replace(/^./, (first) => first.toUpperCase())}.`,
    usual !== undefined && `By default ${amount(usual)}.`,
    aliases?.length && `Also written ${codes(aliases)}.`,
  ]
    .filter(Boolean)
    .join(' ');
}

/** The method and its assumptions, in the sheet's language first, then what the block takes and gives. */
export function topicFacts(topic: Topic, { language }: Display): string[] {
  const { method, sources = [], children = [], columns, members, view } = topic;
  const inputs = inputFields(topic);
  const lists: [string, string[]][] = [
    ['Inputs', Object.keys(topic.inputs)],
    ['Columns', typeof columns === 'object' ? Object.keys(columns) : []],
    ['Holds', children.map(({ name }) => name)],
    ['Results', Object.keys({ ...members, ...view?.shape.members }).filter((name) => !Object.hasOwn(inputs, name))],
  ];
  return [
    ...(method ? [method[language], method[language === 'en' ? 'ja' : 'en']].map(escaped) : []),
    ...lists.flatMap(([label, names]) => (names.length > 0 ? `${label}: ${codes(names)}` : [])),
    ...(sources.length > 0 ? [`Sources: ${escaped(sources.join('; '))}`] : []),
  ];
}
