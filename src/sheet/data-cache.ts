import { LIMITS } from '../limits.js';
import { type Body, readBody, type Remark } from '../data/body.js';
import type { Layout } from '../data/layout.js';

interface Entry {
  text: string;
  /** All else that decides what is read. */
  key: string;
  body: Body;
  remarks: Parameters<Remark>[];
}

/** A shorter file is read again in less time than a sheet takes to parse. */
const LEAST_CHARACTERS = 50_000;

/** The latest last. A command reads each file once, and keeps none. */
let entries: Entry[] | undefined;

/** For an editor, which runs a sheet at every edit: keeps the rows of long files, up to the size of one largest file. */
export function rememberBodies(): void {
  entries = [];
}

/** As `readBody`. */
export function bodyOf(text: string, layout: Layout, wanted: number[], width: number, remark: Remark): Body {
  if (!entries || text.length < LEAST_CHARACTERS) return readBody(text, layout, wanted, width, remark);
  const key = JSON.stringify([layout.delimiter, layout.header, layout.units, layout.body[0].start, wanted, width]);
  let entry = entries.find((each) => each.key === key && each.text === text);
  if (entry) for (const told of entry.remarks) remark(...told);
  else {
    const remarks: Entry['remarks'] = [];
    const body = readBody(text, layout, wanted, width, (...told) => (remarks.push(told), remark(...told)));
    entry = { text, key, body, remarks };
  }
  // An earlier text with the same head is most likely this file before it was edited.
  const isKept = (each: Entry): boolean =>
    each !== entry && !(each.key === key && each.text.startsWith(text.slice(0, 1000)));
  entries = [...entries.filter(isKept), entry];
  while (entries.length > 1 && entries.reduce((sum, each) => sum + each.text.length, 0) > LIMITS.dataBytes)
    entries.shift();
  const { body } = entry;
  return { ...body, columns: new Map([...body.columns].map(([place, column]) => [place, column.copy()])) };
}
