import { isUnitsRow, readFileUnit } from './headings.js';
import { isMissing, readNumeral } from './numerals.js';
import { type Row, rowsFrom, widthOf } from './records.js';

/** How a file is laid out: its delimiter, and what stands above its readings. */
export interface Layout {
  delimiter: string;
  header?: Row;
  units?: Row;
  /** The first rows of readings, and so none if the file has none. */
  body: Row[];
  /** The commonest count of cells in them. */
  width: number;
}

export interface Expectation {
  /** Whether a cell names one of the block's columns. */
  isKnown(cell: string): boolean;
  /** The count of columns, where the sheet names them. */
  width?: number;
}

const DELIMITERS = ['\t', ';', ',', '|', ' '];
/** A title block is shorter than this, and the layout shows in what follows it. */
const SAMPLE = { rows: 400, cells: 20_000, characters: 1_000_000 };

export function isNumber(cell = ''): boolean {
  const reading = readNumeral(cell);
  return reading !== undefined && (!reading.suffix || readFileUnit(reading.suffix) !== undefined);
}

/** A remark or a rule, which may stand anywhere. */
export function isRemark({ cells }: Row): boolean {
  // A spreadsheet shows a number that is too wide for its column as `####`, and `# 200` names a sieve.
  if (/^(?:#{2,}|# \d+)$/.test(cells[0]) && cells.some(isNumber)) return false;
  return /^(?:#(?:$|[ #])|\/\/)/.test(cells[0]) || cells.every((cell) => /^(?:|:?[-=_]{3,}:?)$/.test(cell));
}

function commonest(values: number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1] || b[0] - a[0])[0]?.[0] ?? 0;
}

function sampleOf(text: string, delimiter: string, start: number): Row[] {
  const rows: Row[] = [];
  let cells = 0;
  const head = text.slice(0, SAMPLE.characters);
  for (const row of rowsFrom(head, delimiter, start, start > 0 ? 2 : 1)) {
    rows.push(row);
    if (rows.length === SAMPLE.rows || (cells += row.cells.length) > SAMPLE.cells) break;
  }
  return rows;
}

/** A delimiter may part a heading from its unit: `w (%)` among spaces, or `Water content, %` with no quotes. */
function withUnitsJoined(header: Row, delimiter: string, width: number): Row {
  if (widthOf(header) <= width || !', '.includes(delimiter)) return header;
  const cells: string[] = [];
  for (const cell of header.cells) {
    const isUnit = /^[([]/.test(cell) || (delimiter === ',' && !/^\p{L}$/u.test(cell) && readFileUnit(cell, true));
    if (cells.length > 0 && isUnit) cells[cells.length - 1] += `${delimiter.trim()} ${cell}`;
    else if (cell !== '#') cells.push(cell);
  }
  return widthOf({ ...header, cells }) === width ? { ...header, cells } : header;
}

/** What the rows of readings are like. Titles can hold numbers too, so the later rows decide. */
function readingsIn(rows: Row[]): { width: number; first: number; firstAlike: number } {
  const numbers = rows.map((row) => (isRemark(row) ? [] : row.cells.map(isNumber)));
  const numeric = [...rows.keys()].filter((index) => numbers[index].includes(true));
  const later = numeric.slice(numeric.length >> 1);
  const width = commonest(later.map((index) => widthOf(rows[index])));
  const places = [...Array(width).keys()].filter(
    (place) => 2 * later.filter((index) => numbers[index][place]).length > later.length,
  );
  const isAlike = (index: number): boolean => places.some((place) => numbers[index][place]);
  const isReading = (index: number): boolean =>
    isAlike(index) &&
    2 * rows[index].cells.length > width &&
    places.every((place) => numbers[index][place] || isMissing(rows[index].cells[place] ?? ''));
  const first = numeric.find(isReading) ?? numeric[0] ?? rows.length;
  return { width, first, firstAlike: numeric.find(isAlike) ?? first };
}

/** The row that names most of the block's columns; else the last full row of words above the readings, or -1. */
function headerIn(rows: Row[], width: number, firstReading: number, { isKnown }: Expectation): number {
  const filled = (index: number): number => rows[index].cells.filter((cell) => !isMissing(cell)).length;
  const known = (cells: string[]): number => cells.filter(isKnown).length;
  const wordy = [...rows.keys()].filter((index) => !rows[index].cells.some(isNumber) && filled(index) > 0);
  const above = wordy.filter((index) => index < firstReading && filled(index) >= Math.min(2, width));
  let [header, mostKnown] = [-1, 0];
  for (const index of wordy) {
    // A heading may be typed over two rows: `Dry`, and under it `density`.
    const upper = above.includes(index - 1) && index < firstReading ? rows[index - 1].cells : [];
    const stacked = rows[index].cells.map((cell, place) => `${upper[place] ?? ''} ${cell}`.trim());
    if (known(stacked) > Math.max(mostKnown, known(rows[index].cells)))
      rows[index] = { ...rows[index], cells: stacked };
    const count = known(rows[index].cells);
    // One known word may be a title's, as in `Time,Monday`, so a later row wins over it.
    const isBetter =
      index < firstReading ? count > mostKnown || (count === 1 && mostKnown === 1) : count > 1 && mostKnown < 2;
    if (isBetter && !(header === index - 1 && count === mostKnown && isUnitsRow(rows[index].cells)))
      [header, mostKnown] = [index, count];
  }
  if (header >= 0) return header;
  const widest = Math.max(0, ...above.map(filled));
  const isFull = (index: number): boolean => filled(index) >= Math.min(width || widest, widest);
  const last = (width > 0 ? above.findLast(isFull) : above.find(isFull)) ?? -1;
  const units = above.findLast(
    (index) => index >= last - 1 && above.includes(index - 1) && isFull(index - 1) && isUnitsRow(rows[index].cells),
  );
  return units === undefined ? last : units - 1;
}

function layoutWith(rows: Row[], delimiter: string, expected: Expectation): Layout {
  const { width, first, firstAlike } = readingsIn(rows);
  const header = headerIn(rows, width, first, expected);
  const below = header >= 0 ? (rows[header + 1]?.cells ?? []) : [];
  // `1` is the unit of a plain number, but a row with no other unit is a reading, if perhaps a faulty one.
  const hasUnits =
    isUnitsRow(below) &&
    !below.some((cell, place) => isNumber(cell) && (cell !== '1' || place === 0)) &&
    below.some((cell) => cell !== '1' && !isMissing(cell) && isUnitsRow([cell]));
  // With no header, a first reading with a slip in it must not pass for a title.
  const body = rows.slice(header >= 0 ? header + (hasUnits ? 2 : 1) : firstAlike).filter((row) => !isRemark(row));
  return {
    delimiter,
    header: header >= 0 ? withUnitsJoined(rows[header], delimiter, width) : undefined,
    units: hasUnits ? rows[header + 1] : undefined,
    body,
    width: width || commonest(body.map(widthOf)),
  };
}

/**
 * The right delimiter leaves the most digits in cells that are numbers: split at its commas, `1,5;2,5` leaves `5;2`.
 * Where two do as well, as with `100,5`, the count of headings decides.
 */
function merits(rows: Row[], { delimiter, header, width }: Layout, expected: Expectation): number[] {
  const digits = rows.flatMap(({ cells }) => cells.filter(isNumber)).join('');
  const headings = header ? widthOf(header) : (expected.width ?? width);
  const fits = headings === width;
  // A space inside a remark or a date parts no columns.
  const isIdle = delimiter === ' ' && (!fits || header?.cells.some((cell) => /[,;]/.test(cell)));
  const isSplit = header ? headings > 1 : width > 1 && width === expected.width;
  return [Number(isSplit && !isIdle), isIdle ? 0 : digits.replace(/\D/g, '').length, Number(fits)];
}

/** Finds the delimiter, the header and the row of units. */
export function findLayout(text: string, expected: Expectation): Layout {
  // Excel's own way to name the delimiter.
  const declared = /^"?sep=(.)"?[,;\t]*(?:\r\n?|\n)/i.exec(text);
  const start = declared?.[0].length ?? 0;
  // Rows are compared over the same stretch of text, however many cells each delimiter makes of it.
  const samples = (declared ? [declared[1]] : DELIMITERS).map((each) => ({ each, rows: sampleOf(text, each, start) }));
  const reach = Math.min(...samples.map(({ rows }) => rows.at(-1)?.end ?? Infinity));
  const tried = samples.map(({ each, rows }) => {
    const layout = layoutWith(rows, each, expected);
    const shared = rows.filter(({ end }) => end <= reach);
    return { layout, merits: merits(shared, layout, expected) };
  });
  const most = Math.max(...tried.map(({ merits }) => merits[1]));
  // A split that leaves hardly a number is one at the comma of `Water content, %`.
  const rank = ({ merits: [isSplit, digits, fits] }: (typeof tried)[number]): number[] => [
    2 * digits >= most ? isSplit : -1,
    digits,
    fits,
  ];
  const difference = (a: number[], b: number[]): number => a.map((each, at) => each - b[at]).find(Boolean) ?? 0;
  return tried.sort((a, b) => difference(rank(b), rank(a)))[0].layout;
}
