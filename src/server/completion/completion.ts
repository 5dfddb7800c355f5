import { type CompletionItem, CompletionItemKind, InsertTextFormat } from 'vscode-languageserver';
import { columnsOf } from '../../render/width.js';
import { endsOperand } from '../../syntax/scanner.js';
import { textOf } from '../../syntax/source.js';
import { bothLanguages } from '../describe.js';
import { displayOf } from '../display.js';
import { objectType, receiverBefore } from '../names/typing.js';
import type { OpenSheet } from '../open-sheet.js';
import { spanRange } from '../places.js';
import { headerOffers, inputOffers, kindOffers } from './blocks.js';
import { type Cursor, cursorAt } from './cursor.js';
import { blockOffers, choiceOffers, joinOffers, keywordOffers } from './expressions.js';
import { memberOffers, slotOffers, valueOffers } from './expressions.js';
import { fileOffers } from './file-names.js';
import { type Offer, withoutStops } from './offer.js';
import { slotAt } from './slot.js';
import { expectedKind, unitOffers } from './units.js';

export const TRIGGERS = ['.', ' ', '"', '{', '[', '/'];

/** What a row of VS Code's list holds. A longer meaning would cut the value short, so it is left to the details. */
const ROW_COLUMNS = 48;

interface Found {
  offers: Offer[];
  /** The object whose members they are. */
  receiver?: string;
}

function textOffers(cursor: Cursor): Offer[] {
  const { before, word, offset, blocks } = cursor;
  if (before[0]?.type === 'import') return fileOffers(cursor, /\.soil$/i);
  if (before[0]?.text === 'data' && blocks.at(-1)?.topic?.columns) return fileOffers(cursor, /\.(csv|tsv|txt|dat)$/i);
  const field = slotAt(cursor)?.field;
  const end = word.type === 'STRING' ? word.end : offset;
  return field?.choices ? choiceOffers(field).map((offer) => ({ ...offer, end })) : [];
}

/** In a block's head, after the kind. */
function headOffers(cursor: Cursor): Offer[] | undefined {
  const { before, blocks, word } = cursor;
  const like = before.findIndex(({ type }) => type === 'like');
  if (like < 0) {
    const isHead = before.length > 0 && before.length <= 2 && before.every(({ type }) => type === 'NAME');
    return isHead ? keywordOffers(before.length === 2 ? ['like'] : []) : undefined;
  }
  const kind = before[0].text;
  const siblings = (blocks.at(-1)?.statement.items ?? []).flatMap((item) =>
    item.is === 'block' && item.kind.key === kind && item.end < word.start ? (item.name?.written ?? []) : [],
  );
  const offers = [
    ...siblings.map((label) => ({ label, kind: CompletionItemKind.Struct })),
    ...blockOffers(cursor, [kind]),
  ];
  const start = (before[like + 1] ?? word).start;
  return offers.filter(({ label }) => label !== before[1].text).map((offer) => ({ ...offer, start }));
}

/** The cursor with the whole unit as its word, if it stands where a unit can. `kN/` has been scanned as two tokens. */
function atUnit(cursor: Cursor): Cursor | undefined {
  const { source, word, before } = cursor;
  const [last, previous] = [before.at(-1), before.at(-2)];
  if ((last?.type === '/' || last?.type === '*') && previous?.type === 'UNIT' && previous.end + 1 === word.start) {
    const text = source.text.slice(previous.start, word.end);
    return { ...cursor, before: before.slice(0, -2), word: { ...previous, end: word.end, text } };
  }
  if (word.type === 'UNIT' || last?.type === 'NUMBER' || last?.type === '->') return cursor;
  if (last?.type !== ']') return undefined;
  const open = before.findLastIndex(({ type }) => type === '[');
  return endsOperand(before[open - 1]) ? undefined : cursor;
}

function unitsAt(cursor: Cursor, trigger: string | undefined): Offer[] {
  const { word, before, offset } = cursor;
  const kind = expectedKind(cursor);
  if (trigger === ' ' && !kind && before.at(-1)?.type !== '->') return [];
  const isTight = word.start === offset && before.at(-1)?.end === offset;
  return unitOffers(cursor, kind).map((offer) => ({
    ...offer,
    start: word.start,
    snippet: isTight ? ` ${offer.label}` : undefined,
  }));
}

/** A trigger character opens the list only where little else could be meant. */
function find(cursor: Cursor, trigger: string | undefined): Found {
  const { program, source, word, before, blocks, isLive, locals } = cursor;
  const none = { offers: [] };
  if (word.type === 'ROW') return trigger === undefined || trigger === '[' ? { offers: headerOffers(cursor) } : none;
  if (word.type.endsWith('STRING')) return trigger === ' ' || trigger === '.' ? none : { offers: textOffers(cursor) };
  if (['PROSE', 'HEADING', 'COMMENT'].includes(word.type)) return none;
  const head = isLive ? undefined : headOffers(cursor);
  if (head) return trigger && !before.some(({ type }) => type === 'like') ? none : { offers: head };
  if (before.at(-1)?.type === '.') {
    const receiver = receiverBefore(source, before, before.length - 1);
    const owner = objectType(program, receiver, locals);
    return owner ? { offers: memberOffers(cursor, owner), receiver: textOf(receiver!) } : none;
  }
  const unit = trigger === undefined || trigger === ' ' ? atUnit(cursor) : undefined;
  if (unit && unit !== cursor) return { offers: [...unitsAt(unit, trigger), ...valueOffers(cursor)] };
  if (unit) return { offers: [...unitsAt(unit, trigger), ...(trigger ? [] : joinOffers(cursor))] };
  if (trigger === ' ') return { offers: slotOffers(cursor) };
  if (trigger && !(trigger === '{' && isLive)) return none;
  if (endsOperand(before.at(-1))) return { offers: joinOffers(cursor) };
  if (before.length > 0 || isLive) return { offers: valueOffers(cursor) };
  if (blocks.length > 0) return { offers: inputOffers(cursor, blocks[blocks.length - 1]) };
  return { offers: [...kindOffers(cursor), ...keywordOffers(['check', 'plot', 'import']), ...valueOffers(cursor)] };
}

export interface CompletionOptions {
  trigger?: string;
  snippets: boolean;
}

export async function completionsAt(
  sheet: OpenSheet,
  offset: number,
  { trigger, snippets }: CompletionOptions,
): Promise<CompletionItem[]> {
  const cursor = cursorAt(sheet.program, offset);
  const { source, word } = cursor;
  const { offers: found, receiver } = find(cursor, trigger);
  const display = displayOf(cursor.program);
  const seen = new Set<string>();
  const offers = found.filter(({ label, kind }) => !seen.has(kind + label) && seen.add(kind + label));
  const keys = offers.flatMap(({ key }) => key ?? []);
  const answer = keys.length > 0 ? await sheet.order('values', { keys, receiver }, true) : undefined;
  const values = new Map(keys.map((key, at) => [key, answer?.[at]]));
  // A member with no value yet comes after those that have one.
  const isBlank = ({ key, kind }: Offer): number =>
    Number(answer !== undefined && kind === CompletionItemKind.Field && !values.get(key!));
  return offers
    .sort((a, b) => isBlank(a) - isBlank(b))
    .map(({ label, kind, snippet, start = word.start, end = word.end, detail, documentation, key, filter }, rank) => {
      const value = key && values.get(key);
      const brief = typeof detail === 'object' ? display.say(detail) : detail;
      const fits = !value || columnsOf(`${label} = ${value}${brief}`) <= ROW_COLUMNS;
      const newText = snippet === undefined ? label : snippets ? snippet : withoutStops(snippet);
      return {
        label,
        kind,
        labelDetails: { detail: value ? ` = ${value}` : undefined, description: fits ? brief : undefined },
        detail:
          [value, typeof detail === 'object' ? bothLanguages(detail) : detail].filter(Boolean).join(' — ') || undefined,
        documentation,
        sortText: String(rank).padStart(5, '0'),
        filterText: filter,
        insertTextFormat: snippet !== undefined && snippets ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
        textEdit: { range: spanRange({ source, start, end }), newText },
      };
    });
}
