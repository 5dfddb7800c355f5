import { grouped, LIMITS } from '../limits.js';
import { counted } from '../plural.js';
import { isNumber, isRemark, type Layout } from './layout.js';
import { NumberColumn } from './number-column.js';
import { isMissing } from './numerals.js';
import { DataFault, quoted, readRow, type Row, rowsFrom, widthOf } from './records.js';

/** The rows of readings in a file. */
export interface Body {
  /** By their places in a row. */
  columns: Map<number, NumberColumn>;
  /** The line of each row. */
  lines: number[];
  cell(row: number, column: number): string;
}

export type Remark = (severity: 'warning' | 'info', fault: DataFault) => void;

/** Cells read from one file. */
export const MOST_CELLS = 10 * LIMITS.listLength;

/** Of one kind, so that a long file does not bury the sheet's other diagnostics. */
const MOST_REMARKS = 3;

const SUMMARY = /^(?:(?:grand |sub-?)?totals?|sum|mean|average|avg\.?|summe|mittel(?:wert)?|合計|小計|平均値?):?$/i;

/** These mark a row that is no reading only where they stand in place of a number. */
const RESULT = /^(?:(?:optimum|max|maximum|min|minimum|peak|std|stdev|omc|mdd|pan)\b|最[適大小]|受け?皿)/i;
/** A Campbell logger says under its units how it took each value. */
const PROCESSING = /^(?:|Smp|Avg|Max|Min|Tot|Std)$/;

/** Spares a row of readings the slower tests for what is not one. */
function startsWithDigit(cell: string): boolean {
  const code = cell.charCodeAt(0);
  return code >= 48 && code <= 57;
}

/** Throws unless each cell of a row stands under its own heading. */
function checkWidth(row: Row, { delimiter, header, body }: Layout, width: number): void {
  const { cells, line } = row;
  if (row.unclosed) throw new DataFault(line, 'A quote opens and is never closed.', 'Close it, or remove it.');
  if (row.nextLine > line + 1 && cells.some((cell) => /[\r\n][-+\d.]+[,;\t][-+\d.]/.test(cell)))
    throw new DataFault(line, 'A quote runs on over the next rows.', 'Close it on its own line, or remove it.');
  // A spreadsheet gives every row the same count of cells, so a note beside the table shifts nothing.
  const saved = header?.cells.length ?? width;
  if (cells.length <= width || (cells.length <= saved && !(delimiter === ',' && /^\d+$/.test(cells[width])))) return;
  const spills = delimiter === ',' && cells.length > body[0].cells.length && /^\d+$/.test(cells[width - 1]);
  if (widthOf(row) <= width && !(spills && width > 2 && body[0].cells[width - 1] === '')) return;
  if (cells.length === saved && body.every((other) => other.cells.length === saved) && width < saved) return;
  throw new DataFault(
    line,
    `This row has ${counted(Math.max(widthOf(row), width + 1), 'cell')}, but the header has ${width}.`,
    delimiter === ','
      ? 'A comma inside a number or a text splits it in two. Put such a cell in quotes, or save with semicolons.'
      : 'Give every column a heading.',
    'table-row',
  );
}

/** Reads the columns at the `wanted` places, of a table that is `width` wide. Throws a `DataFault`. */
export function readBody(text: string, layout: Layout, wanted: number[], width: number, remark: Remark): Body {
  const { delimiter, header, units, body } = layout;
  const columns = wanted.map(() => new NumberColumn());
  const [starts, lines]: number[][] = [[], []];
  const known = new Map<number, boolean>();
  const holdsNumbers = (place: number): boolean => {
    if (!known.has(place)) {
      const filled = body.map(({ cells }) => cells[place] ?? '').filter((cell) => !isMissing(cell));
      known.set(place, filled.length > 0 && 2 * filled.filter((cell) => isNumber(cell)).length >= filled.length);
    }
    return known.get(place)!;
  };
  const told = new Map<string, number>();
  const sparingly: Remark = (severity, fault) => {
    told.set(fault.hint, (told.get(fault.hint) ?? 0) + 1);
    if (told.get(fault.hint)! <= MOST_REMARKS) remark(severity, fault);
  };
  const mostRows = Math.min(LIMITS.listLength, MOST_CELLS / wanted.length);
  const add = (row: Row): void => {
    checkWidth(row, layout, width);
    if (row.cells.length <= wanted[wanted.length - 1]) {
      const message = `This row has ${counted(row.cells.length, 'cell')}, but the header has ${width}.`;
      if (delimiter === ' ') throw new DataFault(row.line, message, 'Write `-` where there is no value.', 'table-row');
      const hint = 'The last cells of a short row count as missing. See that no cell is left out before them.';
      sparingly('warning', new DataFault(row.line, message, hint, 'table-row'));
    }
    if (lines.length >= mostRows) {
      const limit = mostRows < LIMITS.listLength ? ([MOST_CELLS, 'cells'] as const) : ([mostRows, 'rows'] as const);
      const message = `It has more than the limit of ${grouped(limit[0])} ${limit[1]}.`;
      throw new DataFault(undefined, message, 'Thin the readings out, or skip columns with `_`.', 'limit');
    }
    starts.push(row.start);
    lines.push(row.line);
    for (let index = 0; index < wanted.length; index++) columns[index].add(row.cells[wanted[index]] ?? '');
  };

  // Rows of words are held back: before more readings they are faults, and at the end they are notes.
  const numeric = wanted.filter(holdsNumbers);
  const isWords = (cells: string[]): boolean =>
    numeric.length > 0 &&
    !startsWithDigit(cells[numeric[0]] ?? '') &&
    numeric.every((place) => !/^[-+−<>≤≥~≈(=' ]*[.,]?[\d０-９]/.test(cells[place] ?? '')) &&
    (numeric.some((place) => !isMissing(cells[place] ?? '')) || cells.length < width);
  const repeats = (row: Row, other?: Row): boolean =>
    row.cells[0] === other?.cells[0] && row.cells.join() === other.cells.join();
  let held: Row[] = [];
  for (const row of rowsFrom(text, delimiter, body[0].start, body[0].line)) {
    const { cells, line } = row;
    if ((!startsWithDigit(cells[0]) && isRemark(row)) || repeats(row, units)) continue;
    // In a column of numbers, `# 200` is a reading that has been struck out.
    if (cells[0].startsWith('# ') && holdsNumbers(0)) continue;
    const place = cells.findIndex((cell) => cell !== '');
    const label = startsWithDigit(cells[place]) ? '' : cells[place];
    if (label !== '' && lines.length === 0 && cells.every((cell) => PROCESSING.test(cell))) continue;
    const isSummary = label !== '' && (SUMMARY.test(label) || (RESULT.test(label) && holdsNumbers(place)));
    // Where the labels are a column of the table, `total` may well be one of its cases.
    const isLabelKept = isSummary && wanted.includes(place) && !holdsNumbers(place);
    // So may `Optimum` be among a test's labels, or any word among its row numbers; but nobody sees that column.
    const isOddLabel =
      label !== '' &&
      !isSummary &&
      place < wanted[0] &&
      !isWords(cells) &&
      (RESULT.test(label) || (holdsNumbers(place) && !isMissing(label) && !isNumber(label)));
    if (isLabelKept || isOddLabel)
      sparingly(
        'warning',
        new DataFault(line, `The row ${quoted(label)} is read like the others.`, 'If it sums them up, remove it.'),
      );
    if (repeats(row, header)) {
      const hint = 'The rows below it are read with those above. If they are another test, give them their own file.';
      sparingly('warning', new DataFault(line, 'The header comes again.', hint));
    } else if (isSummary && !isLabelKept) {
      const hint = 'If it is a reading, give it another label.';
      sparingly('info', new DataFault(line, `The row ${quoted(label)} is left out, since it is not a reading.`, hint));
    } else if (isWords(cells) && !row.unclosed && row.nextLine === line + 1 && held.length < 1000) held.push(row);
    else {
      if (held.length > 0) held.splice(0).forEach(add);
      add(row);
    }
  }
  if (lines.length === 0) {
    held.forEach(add);
    held = [];
  }
  if (held.length > 0) {
    const message = `${quoted(held[0].cells.filter(Boolean).join(' '))} and what follows are left out, as notes.`;
    remark('info', new DataFault(held[0].line, message, 'These rows hold no readings.'));
  }
  return {
    columns: new Map(wanted.map((place, index) => [place, columns[index]])),
    lines,
    cell: (row, place) => readRow(text, starts[row], lines[row], delimiter).cells[place] ?? '',
  };
}
