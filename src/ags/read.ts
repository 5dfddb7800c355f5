import { grouped } from '../limits.js';
import { type Heading, Row } from './row.js';

// AGS4 is a run of groups. Each has a GROUP, a HEADING, a UNIT and a TYPE row, then DATA rows; every field is in
// quotes, a quote inside one is doubled, and each row has as many fields as its HEADING row.

/** Why a file cannot be imported at all. */
export class AgsFault extends Error {}

/** Something at a line of the file that was not imported as it stands. */
export interface Notice {
  line: number;
  message: string;
}

export interface AgsFile {
  /** The rows of the groups that were asked for. */
  groups: Map<string, Row[]>;
  /** The count of rows in each other group. */
  others: Map<string, number>;
  /** Grows as values are read from the rows. */
  notices: Map<string, Notice>;
}

interface Entry {
  line: number;
  descriptor?: string;
  text: string;
  isTooLong?: boolean;
}

const MOST_FIELDS = 1000;
const LONGEST_ROW = 100_000;
const MOST_ROWS = 200_000;
const MOST_NOTICES = 10_000;

/** The fields of a row that keeps the rules, but for fields without quotes, as a spreadsheet writes them. */
function strictFields(text: string, delimiter: string, count: number): string[] | undefined {
  const fields: string[] = [];
  let filled = 0;
  for (let at = 0; at <= text.length && fields.length <= MOST_FIELDS; at++) {
    while (text[at] === ' ') at++;
    if (text[at] === '"') {
      let end = text.indexOf('"', at + 1);
      while (end >= 0 && text[end + 1] === '"') end = text.indexOf('"', end + 2);
      if (end < 0) return undefined;
      filled = fields.push(text.slice(at + 1, end).replaceAll('""', '"'));
      for (at = end + 1; text[at] === ' ';) at++;
      if (at < text.length && text[at] !== delimiter) return undefined;
    } else {
      const end = text.indexOf(delimiter, at);
      const field = text.slice(at, (at = end < 0 ? text.length : end));
      if (field.includes('"')) return undefined;
      fields.push(field);
      if (field !== '') filled = fields.length;
    }
  }
  // A spreadsheet pads each row with commas, to the width of the widest group.
  return fields.slice(0, Math.max(filled, count));
}

/** An undoubled quote, as in `6" pipe`, still leaves `","` between the fields. */
function lenientFields(text: string, delimiter: string): string[] {
  const fields = text.replace(/^ *"|"$/g, '').split(`"${delimiter}"`, MOST_FIELDS + 1);
  return fields.map((field) => field.replaceAll('""', '"'));
}

/** Each row with its first line. A line that starts no row of its own belongs to a field left open above it. */
function* entriesOf(text: string, delimiter: string): Generator<Entry> {
  const starter = new RegExp(`^ *"?(GROUP|HEADING|UNIT|TYPE|DATA)"? *(?:${delimiter}|$)`, 'i');
  const lines = /([^\r\n]*)(?:\r\n?|\n|$)/y;
  let entry: Entry | undefined;
  let [isQuoted, isOpen] = [false, false];
  for (let line = 1; lines.lastIndex < text.length; line++) {
    const content = lines.exec(text)![1];
    if (content === '') continue;
    if (content.length > LONGEST_ROW) {
      if (entry) yield entry;
      yield { line, text: '', isTooLong: true };
      entry = undefined;
      continue;
    }
    if (/^[\s,;"\p{Cc}]*$/u.test(content) && !(isOpen && content.includes('"'))) continue;
    const descriptor = starter.exec(content)?.[1].toUpperCase();
    const kept = delimiter === '\t' ? content.trimStart() : content.trim();
    const startsRow = descriptor !== undefined && (kept.startsWith('"') || !isQuoted);
    // After an undoubled quote a field only seems closed: `6"` and then `pipe"`.
    const endsField = isQuoted && /^(?![A-Z]{0,7}"[,;\t])[^"]+"/.test(kept);
    if (entry && entry.text.length < LONGEST_ROW && !startsRow && (isOpen || endsField)) entry.text += `\n${kept}`;
    else {
      if (entry) yield entry;
      entry = { line, descriptor, text: kept };
      [isQuoted, isOpen] = [kept.startsWith('"'), false];
    }
    // An undoubled quote upsets the count of quotes, but a row in quotes is whole only if it ends in one.
    const quotes = kept.length - kept.replaceAll('"', '').length;
    const endsInQuote = /(?<!"[,;\t])"[,;\t]*$/.test(kept.slice(-MOST_FIELDS));
    isOpen = isQuoted ? !endsInQuote : isOpen !== (quotes % 2 === 1);
  }
  if (entry) yield entry;
}

function delimiterOf(text: string): string {
  const group = /^ *"?GROUP"? *([,;\t])/im.exec(text);
  if (group) return group[1];
  if (/^ *"?\*\*\??[A-Z]{3,4}\b/m.test(text))
    throw new AgsFault('It is AGS3, and only AGS4 can be imported. Ask its producer for AGS4, or convert it first.');
  throw new AgsFault('It is not an AGS4 file: no line starts with "GROUP".');
}

/** Reads the `wanted` groups of an AGS4 file. Throws an `AgsFault`. */
export function readAgs(text: string, wanted: ReadonlySet<string>): AgsFile {
  const delimiter = delimiterOf(text);
  const file: AgsFile = { groups: new Map(), others: new Map(), notices: new Map() };
  const tell = (line: number, message: string): void => {
    if (file.notices.size >= MOST_NOTICES)
      throw new AgsFault(`It has more than the limit of ${grouped(MOST_NOTICES)} faulty rows.`);
    file.notices.set(`${line} ${message}`, { line, message });
  };
  let group: string | undefined;
  let headings: Map<string, Heading[]> | undefined;
  let names: string[] = [];
  const seen = new Set<string>();
  let rowCount = 0;
  let toldOfOrphans = false;
  const declare = (line: number, unitOf: (name: string, place: number) => string | undefined): void => {
    const declared = new Map<string, Heading[]>();
    names.forEach((name, place) =>
      declared.set(name, [...(declared.get(name) ?? []), { place, unit: unitOf(name, place), line }]),
    );
    headings = declared;
  };

  for (const { line, descriptor, text: row, isTooLong } of entriesOf(text, delimiter)) {
    if (isTooLong) {
      tell(line, `The row is skipped: it is longer than the limit of ${grouped(LONGEST_ROW)} characters.`);
      continue;
    }
    const isData = descriptor === 'DATA' || descriptor === 'UNIT';
    const strict = descriptor && strictFields(row, delimiter, isData ? names.length : 0);
    const fields =
      strict && (!isData || strict.length === names.length || !/[^,;\t]""[,;\t]/.test(row))
        ? strict
        : lenientFields(row, delimiter);
    if (descriptor === 'GROUP') {
      [group, headings, toldOfOrphans] = [fields[1]?.trim().toUpperCase().slice(0, 20), undefined, false];
    } else if (descriptor === 'HEADING') {
      const earlier = headings as Map<string, Heading[]> | undefined;
      names = fields.map((field) => field.trim().toUpperCase());
      // The GROUP row above these headings is lost, so they are not this group's.
      if (earlier && !names.some((name) => name !== 'LOCA_ID' && name.startsWith(`${group}_`))) group = undefined;
      declare(line, (name) => (earlier?.has(name) ? earlier.get(name)![0].unit : ''));
      for (const [name, { length }] of headings!)
        if (length > 1 && name !== '' && wanted.has(group ?? ''))
          tell(line, `${name.slice(0, 20)} is a heading twice. A value is used only where the two do not differ.`);
    } else if (descriptor === undefined) {
      tell(line, 'The row is skipped: it does not start with GROUP, HEADING, UNIT, TYPE or DATA.');
    } else if (descriptor === 'TYPE') continue;
    else if (!group || !headings) {
      if (!toldOfOrphans)
        tell(
          line,
          `The rows from here to the next group are skipped: they have no ${group ? 'HEADING' : 'GROUP'} row.`,
        );
      toldOfOrphans = true;
    } else if (fields.length !== names.length || (!strict && !row.endsWith('"'))) {
      const reason =
        fields.length === names.length
          ? 'its last field is cut short'
          : `it has ${fields.length - 1} fields for ${names.length - 1} headings, so its columns cannot be told`;
      tell(line, `A ${descriptor === 'UNIT' ? 'UNIT row of ' : 'row of '}${group} is skipped: ${reason}.`);
      if (descriptor === 'UNIT') declare(line, () => undefined);
    } else if (descriptor === 'UNIT') declare(line, (_, place) => fields[place].trim());
    else if (!wanted.has(group)) file.others.set(group, (file.others.get(group) ?? 0) + 1);
    else if (seen.has(group + row)) tell(line, `A row of ${group} is skipped: it repeats an earlier one.`);
    else {
      if (++rowCount > MOST_ROWS)
        throw new AgsFault(`It has more than the limit of ${grouped(MOST_ROWS)} rows to import.`);
      seen.add(group + row);
      if (!file.groups.has(group)) file.groups.set(group, []);
      file.groups.get(group)!.push(new Row(group, line, fields, headings, tell));
    }
  }
  return file;
}
