import type { Remark } from '../data/body.js';
import { columnFinder } from '../data/column-names.js';
import { type FileHeading, readFileUnit, type Scale, splitHeading, splitScale, unitIn } from '../data/headings.js';
import { isNumber, type Layout } from '../data/layout.js';
import { isMissing, readNumeral } from '../data/numerals.js';
import { DataFault, quoted, widthOf } from '../data/records.js';
import { nameKey, RESERVED_WORDS } from '../syntax/names.js';
import type { Span } from '../syntax/source.js';
import type { StatementOf } from '../syntax/tree.js';
import type { Field, Topic } from '../topics/topic.js';
import { sameDimension } from '../units/dimension.js';
import { describeDimension, dimensionOf, isKind, nounOf, usualUnits } from '../units/kinds.js';
import { NO_UNIT, parseUnit, type Unit } from '../units/unit.js';
import { weightFor } from './check-units.js';
import { fault } from './findings.js';
import { listed } from './suggest.js';
import { type Heading, readHeadings } from './tables.js';

// Which column of a data file is which, and in what unit.

/** By their places in a row of the file. */
export type Headings = Map<number, Heading & { scale?: Scale }>;

const NAME_THEM = 'name the columns in order in a row beside `data`';

export function finderFor({ columns }: Topic): (label: string) => string[] {
  return typeof columns === 'object' ? columnFinder(columns) : () => [];
}

export function sameUnit(a: Unit, b: Unit): boolean {
  return sameDimension(a.dimension, b.dimension) && Math.abs(a.factor / b.factor - 1) < 1e-9 && a.offset === b.offset;
}

/** Each column's label, with the unit from its heading, the row of units, or else its cells (`15 %`). */
function fileHeadings({ header, units, body }: Layout, width: number): FileHeading[] {
  return Array.from({ length: width }, (_, place) => {
    const { label, unitText: beside } = splitHeading(header?.cells[place] ?? '');
    const { unitText, scale } = splitScale(beside);
    const { unitText: below, scale: scaleBelow } = splitScale(unitIn(units?.cells[place]));
    const [one, other] = [unitText, below].map((text) => readFileUnit(text ?? '', true));
    if (one && other && other !== NO_UNIT && (!sameUnit(one, other) || scale?.factor !== scaleBelow?.factor))
      throw new DataFault(
        units!.line,
        `${quoted(label)} is in ${quoted(beside!)} by its heading, but in ${quoted(scaleBelow?.text ?? below!)} by this row.`,
        'Remove the wrong one.',
      );
    const suffix = readNumeral(body.find(({ cells }) => isNumber(cells[place]))?.cells[place] ?? '')?.suffix;
    const isEverywhere = body.every(({ cells }) => !isNumber(cells[place]) || readNumeral(cells[place])?.suffix);
    const percent = /^(?:%|percent(?:age)?) /i.test(label) ? '%' : undefined;
    return {
      label,
      unitText: (one ? unitText : (below ?? unitText)) ?? (isEverywhere ? suffix : undefined) ?? percent,
      scale: one ? scale : scaleBelow,
    };
  });
}

function suits(unit: Unit | undefined, { type }: Field): boolean {
  return !isKind(type) || (unit !== undefined && sameDimension(unit.dimension, dimensionOf(type)));
}

/** The unit of a column that a topic knows. Throws where the file leaves it open or gets it wrong. */
function unitOf({ label, unitText }: FileHeading, key: string, field: Field, line: number): Unit {
  const { type } = field;
  if (!isKind(type)) return NO_UNIT;
  const unit = unitText === undefined ? NO_UNIT : readFileUnit(unitText, type === 'density');
  if (unit && suits(unit, field) && (unitText !== undefined || type !== 'percentage')) return unit;
  const usual = (unit && weightFor(unit.text, dimensionOf(type))) ?? usualUnits(type)[0];
  const found =
    unitText === undefined
      ? 'the column has no unit'
      : `${quoted(unitText)} is ${unit ? `for ${describeDimension(unit.dimension)}` : 'not a unit'}`;
  throw new DataFault(
    line,
    `${quoted(label)} is ${nounOf(type)}, but ${found}.`,
    `Put the unit of its readings in its heading, as in \`${label.slice(0, 40)} (${usual || '-'})\`, or ${NAME_THEM}: \`| ${key}${usual && ` [${usual}]`} | … |\`.`,
    unit ? 'dimension-mismatch' : 'unknown-unit',
  );
}

/** A column that only numbers the rows, which nobody will miss. */
function isCounter({ body }: Layout, place: number): boolean {
  const first = Number(body[0].cells[place]);
  return body.length > 2 && first <= 1 && body.every(({ cells }, row) => cells[place] === String(first + row));
}

function forTopic(layout: Layout, topic: Topic, span: Span, remark: Remark): Headings {
  const columns = topic.columns as Record<string, Field>;
  const { line } = layout.header!;
  const find = finderFor(topic);
  const headings: Headings = new Map();
  const labels = new Map<string, string>();
  const strangers: { label: string; unit?: Unit }[] = [];
  const wordy: { label: string; key: string; cell: string }[] = [];
  fileHeadings(layout, widthOf(layout.header!)).forEach((heading, place) => {
    const { label, unitText } = heading;
    const unit = readFileUnit(unitText ?? '', true);
    const keys = find(label);
    const key =
      keys.find((each) => suits(unit, columns[each])) ?? keys.find((each) => each === nameKey(label)) ?? keys[0];
    const holdsNumbers = layout.body.some(({ cells }) => isNumber(cells[place]));
    // `T (°C)` is not `t`, and `Time` of day is not the time elapsed.
    const isNamesake =
      key !== undefined &&
      key !== nameKey(label) &&
      ((label.length === 1 && unit && !suits(unit, columns[key])) || (!holdsNumbers && !unit));
    if (key === undefined || isNamesake) {
      const cell = layout.body.map(({ cells }) => cells[place] ?? '').find((each) => !isMissing(each));
      if (holdsNumbers && (unitText || !isCounter(layout, place))) strangers.push({ label, unit });
      else if (!holdsNumbers && key !== undefined && cell) wordy.push({ label, key, cell });
      return;
    }
    if (labels.has(key))
      throw new DataFault(
        line,
        `${quoted(labels.get(key)!)} and ${quoted(label)} both mean \`${key}\`.`,
        `To choose one, ${NAME_THEM}; \`_\` skips a column.`,
        'duplicate',
      );
    labels.set(key, label);
    headings.set(place, {
      key,
      written: key,
      span,
      field: columns[key],
      unit: unitOf(heading, key, columns[key], line),
      scale: heading.scale,
    });
  });
  const absent = Object.keys(columns).filter((key) => !labels.has(key));
  for (const { label, key, cell } of wordy.filter((each) => absent.includes(each.key))) {
    const message = `The column ${quoted(label)} is not read as \`${key}\`, since ${quoted(cell)} is not a number.`;
    const hint =
      columns[key].type === 'time'
        ? 'Give the time since the start as a number, with its unit in the heading. In a spreadsheet, a difference of times multiplied by 1440 is in minutes.'
        : 'A cell holds a bare number; its unit goes in the header.';
    remark('warning', new DataFault(line, message, hint, 'table-cell'));
  }
  if (headings.size === 0)
    throw new DataFault(
      line,
      `No heading names a column of \`${topic.name}\`.`,
      `Its columns are ${listed(absent)}. Rename the headings, or ${NAME_THEM}.`,
      'unknown-column',
    );
  for (const { label, unit } of strangers.slice(0, 20)) {
    // A back pressure under another name must not quietly count as none.
    const alike = absent.filter((key) => unit && unit !== NO_UNIT && suits(unit, columns[key]));
    const hint = alike.length > 0 ? `If it is ${listed(alike, 'or')}, rename it` : 'To use it, rename it';
    const message = label
      ? `The column ${quoted(label)} is not one of \`${topic.name}\`, and is left out.`
      : 'A column has no heading, and is left out.';
    remark(
      alike.length > 0 ? 'warning' : 'info',
      new DataFault(line, message, `${hint}, or ${NAME_THEM}.`, 'unknown-column'),
    );
  }
  return headings;
}

/** Any label serves as a name: `Water content (%)` gives `Water_content`. */
function forAnyTable(layout: Layout, span: Span, remark: Remark): Headings {
  const { line } = layout.header!;
  const headings: Headings = new Map();
  const keys = new Set<string>();
  fileHeadings(layout, widthOf(layout.header!)).forEach(({ label, unitText, scale }, place) => {
    const name = label.replace(/[^\p{L}\p{M}\p{Nd}_'₀-₉]+/gu, '_').replace(/^_(?!_)|(?<!_)_$/g, '');
    const written = /^[\p{L}_]/u.test(name) && !RESERVED_WORDS.has(name) ? name : `_${name}`;
    if (written === '_') return;
    const unit = unitText === undefined ? NO_UNIT : readFileUnit(unitText, /\/ ?m\^?[3³]$/i.test(unitText));
    const key = nameKey(written);
    if (keys.has(key))
      throw new DataFault(
        line,
        `Two columns are called ${quoted(label)}.`,
        `Rename one, or ${NAME_THEM}.`,
        'duplicate',
      );
    if (unit || !layout.body.some(({ cells }) => isNumber(cells[place]))) {
      keys.add(key);
      headings.set(place, { key, written, span, unit: unit ?? NO_UNIT, scale });
    } else if (place < 100) {
      const message = `${quoted(unitText!)} is not a unit, so the column ${quoted(label)} is left out.`;
      remark('warning', new DataFault(line, message, `To use it, ${NAME_THEM}.`, 'unknown-unit'));
    }
  });
  return headings;
}

/** The columns as the file's own header names them. Throws a `DataFault`. */
export function headingsInFile(layout: Layout, topic: Topic, span: Span, remark: Remark): Headings {
  const find = finderFor(topic);
  const across = layout.body.filter(({ cells }) => cells.slice(0, 3).some((cell) => find(splitHeading(cell).label)[0]));
  if (across.length > 1 && across.every(({ cells }) => cells.filter(isNumber).length > 1))
    throw new DataFault(
      across[0].line,
      'The readings run across the rows, with their headings at the left.',
      'Give each quantity a column: in a spreadsheet, copy the table and paste it transposed.',
    );
  if (!layout.header)
    throw new DataFault(layout.body[0].line, 'No header stands above the readings.', `Add one, or ${NAME_THEM}.`);
  return topic.columns === 'any' ? forAnyTable(layout, span, remark) : forTopic(layout, topic, span, remark);
}

/** The columns as a row beside `data` names them, held against what the file says. Throws a `Problem`. */
export function headingsInSheet(layout: Layout, topic: Topic, row: StatementOf<'row'>, remark: Remark): Headings {
  const width = layout.header ? Math.max(widthOf(layout.header), layout.width) : layout.width;
  const named = row.cells.length;
  if (named > Math.max(width, ...layout.body.map(({ cells }) => cells.length)))
    throw fault(
      row,
      'table-row',
      `This row names ${named} columns, but the file has ${width}.`,
      'Name each of its columns once, in order.',
    );
  const inFile = fileHeadings(layout, Math.max(width, named));
  const unitsInFile = inFile.map(({ unitText }) => readFileUnit(unitText ?? '', /\/ ?m\^?[3³]$/i.test(unitText ?? '')));
  const find = finderFor(topic);
  const line = layout.header?.line;
  const headings: Headings = new Map();
  readHeadings(row, topic, unitsInFile).forEach((heading, place) => {
    if (heading.key === '_') return;
    const { key, written, unit, span } = heading;
    const [{ label, unitText, scale }, stated] = [inFile[place], unitsInFile[place]];
    // Old files write kg/cm² for kgf/cm², and the sheet is the place to put that right.
    const asWeight = stated && parseUnit(weightFor(stated.text, unit.dimension) ?? '?');
    if (stated && !sameUnit(asWeight ?? stated, unit))
      throw fault(
        span,
        'data-unit',
        `\`${written}\` is ${unit.text ? `in \`${unit.text}\`` : 'a plain number'} here, but the file gives its column ${place + 1}, ${quoted(label)}, in ${quoted(scale?.text ?? unitText!)}.`,
        scale
          ? `Write \`[${stated.text}]\`: the file's scale is applied to it.`
          : "This row says what the file holds, in the file's order; it converts nothing.",
      );
    if (!stated && /^[*x]? ?\d/.test(unitText ?? '')) {
      const message = `Column ${place + 1} is in ${quoted(unitText!)}, but the sheet reads its numbers as they stand.`;
      remark('warning', new DataFault(line, message, 'Multiply them out in the file.', 'data-unit'));
    }
    const meant = find(label);
    if (meant.length > 0 && !meant.includes(key)) {
      const message = `Column ${place + 1} is headed ${quoted(label)}, but the sheet reads it as \`${written}\`.`;
      remark(
        'warning',
        new DataFault(line, message, 'The row beside `data` names the columns in order; `_` skips one.'),
      );
    }
    headings.set(place, { ...heading, scale });
  });
  if (named < width && layout.body.some(({ cells }) => cells.slice(named).some(isNumber))) {
    const message = `It has ${width} columns, and the sheet names only the first ${named}.`;
    remark('warning', new DataFault(undefined, message, 'Write `_` for each column to skip.', 'table-row'));
  }
  return headings;
}
