import { isMissing } from '../data/numerals.js';
import { counted } from '../plural.js';
import { nameKey } from '../syntax/names.js';
import { fold } from '../syntax/scanner.js';
import { type Finding, replaceWith, type Span } from '../syntax/source.js';
import type { Cell, StatementOf } from '../syntax/tree.js';
import { Problem } from '../topics/problem.js';
import type { Field, Numbers, Topic } from '../topics/topic.js';
import { sameDimension } from '../units/dimension.js';
import { describeDimension, dimensionOf, isKind, nounOf, usualUnits } from '../units/kinds.js';
import { parseNumeral } from '../units/numbers.js';
import { NO_UNIT, toSI, type Unit } from '../units/unit.js';
import { mainName } from './blocks.js';
import { outOfBounds } from './bounds.js';
import { readUnit, weightFor } from './check-units.js';
import { fault, type Findings } from './findings.js';
import { listed, unknownName } from './suggest.js';

export interface Column {
  written: string;
  span: Span;
  unit: Unit;
  /** In SI, or texts; `undefined` if a cell has an error. */
  values?: Numbers | (string | null)[];
  isText: boolean;
  /** The cell as it was typed. */
  cell(row: number): string;
}

export interface Table {
  /** By main name. */
  columns: Map<string, Column>;
  rowCount: number;
  /** Where to mark a row, and for a row in a file, the words that start a message about it. */
  placeOf(row: number): { span: Span; prefix: string };
}

export interface Heading {
  key: string;
  written: string;
  span: Span;
  unit: Unit;
  field?: Field;
}

const HEADING = /^([\p{L}_∆][\p{L}\p{M}\p{N}_'″・]*)\s*(?:\[\s*(.*?)\s*\]|\(\s*(.*?)\s*\))?$/u;

export function isRuleRow({ cells }: StatementOf<'row'>): boolean {
  return cells.length > 0 && cells.every(({ text }) => /^:?-{2,}:?$|^:-:?$|^-:$/.test(fold(text)));
}

/** Reads `w [%]`, and holds it against the topic's columns. With no brackets it has the `implied` unit. */
function readHeading(cell: Cell, topic: Topic, implied: Unit = NO_UNIT): Heading {
  const match = HEADING.exec(fold(cell.text));
  if (!match)
    throw fault(
      cell,
      'table-header',
      `\`${cell.text}\` is not a column heading.`,
      'The first row gives each column a name, and its unit in brackets: `depth [m]`.',
    );
  const written = cell.text.slice(0, match[1].length);
  const name = { source: cell.source, start: cell.start, end: cell.start + written.length, key: nameKey(match[1]) };
  const unitText = match[2] ?? match[3] ?? '';
  const unitStart = cell.start + fold(cell.text).lastIndexOf(unitText);
  const unit = /^-?$/.test(unitText)
    ? unitText === ''
      ? implied
      : NO_UNIT
    : readUnit({ source: cell.source, start: unitStart, end: unitStart + unitText.length, text: unitText });
  if (typeof topic.columns !== 'object' || written === '_') return { key: name.key, written, span: cell, unit };
  const key = mainName(topic.columns, name.key);
  const names = Object.keys(topic.columns);
  if (key === undefined)
    throw unknownName(
      name,
      'unknown-column',
      `A \`${topic.name}\` table has no column \`${written}\`.`,
      names,
      `Its columns are ${listed(names)}; \`_\` skips one.`,
    );
  const field = topic.columns[key];
  if (isKind(field.type) && !sameDimension(unit.dimension, dimensionOf(field.type))) {
    const better = `${written} [${weightFor(unit.text, dimensionOf(field.type)) ?? usualUnits(field.type)[0]}]`.replace(
      ' []',
      '',
    );
    const found =
      unit === NO_UNIT
        ? 'the column has no unit'
        : `\`${unitText || unit.text}\` is for ${describeDimension(unit.dimension)}`;
    throw fault(
      cell,
      'dimension-mismatch',
      `\`${written}\` is ${nounOf(field.type)}, but ${found}.`,
      `Give its unit, such as \`${better}\`.`,
      [replaceWith(cell, better)],
    );
  }
  return { key, written, span: cell, unit, field };
}

/** Reads a header row. `implied` gives the units that a data file states. Throws a `Problem`. */
export function readHeadings(header: StatementOf<'row'>, topic: Topic, implied: (Unit | undefined)[] = []): Heading[] {
  const keys = new Set<string>();
  return header.cells.map((cell, place) => {
    const heading = readHeading(cell, topic, implied[place]);
    if (heading.key !== '_' && keys.has(heading.key))
      throw fault(
        cell,
        'duplicate',
        `The table has two columns called \`${heading.written}\`.`,
        'A block holds one table, with each column once.',
      );
    keys.add(heading.key);
    return heading;
  });
}

export function barePercentages({ field, unit, written, span }: Heading, values: unknown[]): Finding | undefined {
  if (field?.type !== 'percentage' || unit !== NO_UNIT || !values.some((value) => Number(value) > 3)) return undefined;
  const better = `${written} [%]`;
  return {
    severity: 'warning',
    code: 'bare-percentage',
    span,
    message: `\`${written}\` has no unit, so 15 in it means 1500 %.`,
    hint: `Write \`${better}\`.`,
    fixes: [replaceWith(span, better)],
  };
}

/** In SI. No measurement lies outside, a logger's mark for an overload (9.9e37) does, and a fit would overflow there. */
const MEASURABLE = { least: 1e-100, most: 1e30 };

/** What is wrong with a number in a column, if anything. */
export function cellProblem(si: number, { written, field, unit }: Heading): Problem | undefined {
  const size = Math.abs(si);
  if (size === 0 || (size >= MEASURABLE.least && size <= MEASURABLE.most))
    return field && outOfBounds(written, si, field, unit);
  return new Problem(
    `This value of \`${written}\` is too ${size > 1 ? 'large' : 'small'} to be a reading.`,
    'Check it, or leave the cell blank if there is no value.',
    'out-of-range',
  );
}

function readNumber(cell: Cell, heading: Heading): number | null {
  if (isMissing(cell.text)) return null;
  const numeral = parseNumeral(fold(cell.text).replace(/\s*\*\s*/, '×'));
  if (!numeral && /^[-+]?\d+(,\d+)+(\.\d+)?$/.test(fold(cell.text))) {
    const readings = [
      ...(/^[^,.]*,[^,.]*$/.test(fold(cell.text)) ? ['.'] : []),
      ...(/,\d{3}\b/.test(fold(cell.text)) ? [''] : []),
    ];
    const fixes = readings.map((mark) => replaceWith(cell, fold(cell.text).replaceAll(',', mark)));
    throw fault(
      cell,
      'decimal-comma',
      `\`${cell.text}\` has a comma in it.`,
      'Use a point for decimals, and nothing between thousands.',
      fixes,
    );
  }
  const value = numeral ? toSI(numeral.value, heading.unit) : NaN;
  if (!Number.isFinite(value))
    throw fault(
      cell,
      'table-cell',
      `\`${cell.text}\` is not a number.`,
      'A cell holds a bare number; its unit goes in the header. Leave it blank if there is no value.',
    );
  const problem = cellProblem(value, heading);
  if (problem) throw problem.at(cell);
  return value;
}

/** A table typed in the sheet; `undefined` once a fault in its header or its shape has been reported. */
export function readTypedTable(all: StatementOf<'row'>[], topic: Topic, findings: Findings): Table | undefined {
  let faults = 0;
  const guarded = <T>(span: Span, read: () => T): T | undefined => {
    try {
      return read();
    } catch (problem) {
      if (!(problem instanceof Problem)) throw problem;
      findings.report(problem, span);
      faults++;
      return undefined;
    }
  };
  const [header = all[0], ...rows] = all.filter((row) => !isRuleRow(row));
  const headings = guarded(header, () => readHeadings(header, topic));
  if (!headings) return undefined;
  for (const row of rows.filter(({ cells }) => cells.length !== headings.length)) {
    findings.error(
      row,
      'table-row',
      `This row has ${counted(row.cells.length, 'cell')}, but the header has ${headings.length}.`,
      'Give every row a cell for each column; a cell may be blank.',
    );
    faults++;
  }
  if (faults > 0) return undefined;

  const columns = new Map<string, Column>();
  headings.forEach((heading, index) => {
    if (heading.key === '_') return;
    const cells = rows.map((row) => row.cells[index]);
    const filled = cells.filter(({ text }) => !isMissing(text));
    const hasWords = filled.length > 0 && filled.every(({ text }) => !/^[-+]?\.?\d/.test(fold(text)));
    const isText = heading.field ? heading.field.type === 'text' : heading.unit === NO_UNIT && hasWords;
    faults = 0;
    const values = isText
      ? cells.map(({ text }) => (text === '' ? null : text.replace(/^"(.*)"$/, '$1')))
      : cells.map((cell) => guarded(cell, () => readNumber(cell, heading)) ?? null);
    const warning = barePercentages(heading, values);
    if (warning) findings.add(warning);
    columns.set(heading.key, {
      ...heading,
      isText,
      values: faults > 0 ? undefined : values,
      cell: (row) => cells[row].text,
    });
  });
  return { columns, rowCount: rows.length, placeOf: (row) => ({ span: rows[row], prefix: '' }) };
}
