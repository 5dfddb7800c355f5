/** One row of a delimited file. */
export interface Row {
  /** Trimmed, and without their quotes. */
  cells: string[];
  /** Where the row starts in the text, and where the next one does. */
  start: number;
  end: number;
  /** The line that it starts on, from 1, and the line that the next row does. */
  line: number;
  nextLine: number;
  /** A quote opens and never closes. */
  unclosed?: boolean;
}

/** A fault in a data file, at one of its lines. */
export class DataFault {
  constructor(
    readonly line: number | undefined,
    readonly message: string,
    readonly hint: string,
    readonly code = 'data',
  ) {}
}

/** A cell in backticks, on one line and short enough for a message. */
export function quoted(cell: string): string {
  const text = cell.slice(0, 200).replace(/[\s\p{Cc}]+/gu, ' ');
  return `\`${(text.length > 40 ? `${text.slice(0, 39)}…` : text).replaceAll('`', "'")}\``;
}

/** A spreadsheet holds no more. The rest of a longer row is not split, so that it cannot exhaust memory. */
export const MOST_COLUMNS = 16_384;

const [LF, CR, QUOTE, SPACE, TAB] = [10, 13, 34, 32, 9];

/** The offset after the quote that closes the one at `open`, or -1. */
function afterQuoted(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text.charCodeAt(at + 1) === QUOTE) at = text.indexOf('"', at + 2);
  return at < 0 ? -1 : at + 1;
}

/**
 * The row that starts at `start`, by RFC 4180 with any line ends. With a space as the delimiter, a run of spaces is
 * one. Rows are read one at a time and by offset, so that a large file is never held as strings, and every message
 * can name its line.
 */
export function readRow(text: string, start: number, line: number, delimiter: string): Row {
  const separator = delimiter.charCodeAt(0);
  const row: Row = { cells: [], start, end: start, line, nextLine: line + 1 };
  let at = start;
  for (;;) {
    let code = text.charCodeAt(at);
    while (code === SPACE || (code === TAB && separator !== TAB)) code = text.charCodeAt(++at);
    let inside = '';
    const isQuoted = code === QUOTE;
    if (isQuoted) {
      const end = afterQuoted(text, at);
      if (end < 0) row.unclosed = true;
      else {
        inside = text.slice(at + 1, end - 1).replaceAll('""', '"');
        row.nextLine += inside.match(/\r\n?|\n/g)?.length ?? 0;
        code = text.charCodeAt((at = end));
      }
    }
    const from = at;
    const stop = row.cells.length < MOST_COLUMNS ? separator : LF;
    while (at < text.length && code !== stop && code !== LF && code !== CR) code = text.charCodeAt(++at);
    const cell = (inside + text.slice(from, at)).trim();
    if (separator !== SPACE || isQuoted || cell !== '') row.cells.push(cell);
    if (code !== separator) {
      row.end = at + (code === CR && text.charCodeAt(at + 1) === LF ? 2 : 1);
      return row;
    }
    at++;
  }
}

/** The rows that hold anything, from an offset on. */
export function* rowsFrom(text: string, delimiter: string, start = 0, line = 1): Generator<Row> {
  // Old DOS programs end a file with Ctrl+Z.
  const length = text.endsWith('\x1a') ? text.length - 1 : text.length;
  while (start < length) {
    const code = text.charCodeAt(start);
    if (code === LF || code === CR) {
      start += code === CR && text.charCodeAt(start + 1) === LF ? 2 : 1;
      line++;
      continue;
    }
    const row = readRow(text, start, line, delimiter);
    if (widthOf(row) > 0) yield row;
    [start, line] = [row.end, row.nextLine];
  }
}

/** The count of cells up to the last that holds anything. */
export function widthOf({ cells }: Row): number {
  let width = cells.length;
  while (width > 0 && cells[width - 1] === '') width--;
  return width;
}
