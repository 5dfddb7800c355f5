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

/** In a header set out with spaces, `w (%)` is one heading. */
function withUnitsJoined(header: Row): Row {
  const cells: string[] = [];
  for (const cell of header.cells) {
    if (cells.length > 0 && /^[([]/.test(cell)) cells[cells.length - 1] += ` ${cell}`;
    else if (cell !== '#') cells.push(cell);
  }
  return { ...header, cells };
}

function layoutWith(rows: Row[], delimiter: string, { isKnown }: Expectation): Layout {
  const numbers = rows.map((row) => (isRemark(row) ? [] : row.cells.map(isNumber)));
  const numeric = [...rows.keys()].filter((index) => numbers[index].includes(true));
  // Titles can hold numbers too, so the later rows say what a row of readings is like.
  const later = numeric.slice(numeric.length >> 1);
  const width = commonest(later.map((index) => widthOf(rows[index])));
  const holdsNumbers = Array.from(
    { length: width },
    (_, column) => 2 * later.filter((index) => numbers[index][column]).length > later.length,
  );
  const likeness = (index: number): number =>
    holdsNumbers.filter((holds, column) => holds && numbers[index][column]).length;
  const isReading = (index: number): boolean =>
    likeness(index) > 0 &&
    2 * rows[index].cells.length > width &&
    holdsNumbers.every(
      (holds, column) => !holds || numbers[index][column] || isMissing(rows[index].cells[column] ?? ''),
    );
  const filled = (index: number): number => rows[index].cells.filter((cell) => !isMissing(cell)).length;
  const wordy = [...rows.keys()].filter((index) => !rows[index].cells.some(isNumber) && filled(index) > 0);
  const firstReading = numeric.find(isReading) ?? numeric[0] ?? rows.length;

  let header = -1;
  let mostKnown = 0;
  for (const index of wordy) {
    const known = rows[index].cells.filter(isKnown).length;
    if (known > mostKnown && (index < firstReading || (known > 1 && mostKnown < 2)))
      [header, mostKnown] = [index, known];
  }
  const above = wordy.filter((index) => index < firstReading && filled(index) >= Math.min(2, width));
  // One known word may be a title's: `Time,Monday`.
  if (header < 0 || (mostKnown === 1 && above.some((index) => index > header && rows[index].cells.some(isKnown)))) {
    const unitsAt = above.findLastIndex((index, at) => above[at - 1] === index - 1 && isUnitsRow(rows[index].cells));
    const widest = Math.max(0, ...above.map(filled));
    const full = above.filter((index) => filled(index) >= Math.min(width, widest));
    header = unitsAt > 0 ? above[unitsAt - 1] : ((numeric.length > 0 ? full.at(-1) : full[0]) ?? -1);
  }
  const hasUnits =
    header >= 0 &&
    header + 1 < rows.length &&
    !rows[header + 1].cells.some((cell) => isNumber(cell) && (cell !== '1' || rows[header + 1].cells[0] === '1'));
  const units =
    hasUnits &&
    isUnitsRow(rows[header + 1].cells) &&
    !rows[header + 1].cells.every((cell) => cell === '1' || isMissing(cell));
  // With no header, a first reading with a slip in it must not pass for a title.
  const first =
    header >= 0 ? header + (units ? 2 : 1) : Math.min(firstReading, ...numeric.filter((index) => likeness(index) > 0));
  const body = rows.slice(first).filter((row) => !isRemark(row));
  return {
    delimiter,
    header: header >= 0 && delimiter === ' ' ? withUnitsJoined(rows[header]) : rows[header],
    units: units ? rows[header + 1] : undefined,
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
