import type { Body } from '../data/body.js';
import { bodyOf } from './data-cache.js';
import { readFileUnit, type Scale, splitHeading } from '../data/headings.js';
import { findLayout, type Layout } from '../data/layout.js';
import { type Mark, readNumeral } from '../data/numerals.js';
import type { Settled } from '../data/number-column.js';
import { DataFault, quoted, widthOf } from '../data/records.js';
import { LIMITS } from '../limits.js';
import type { Severity, Span } from '../syntax/source.js';
import type { StatementOf } from '../syntax/tree.js';
import { Problem } from '../topics/problem.js';
import type { Numbers, Topic } from '../topics/topic.js';
import { fromSI, NO_UNIT, toSI, type Unit } from '../units/unit.js';
import type { Input } from './blocks.js';

import { finderFor, headingsInFile, headingsInSheet, sameUnit } from './data-headings.js';
import { FileFault } from './files.js';
import { fault, type Findings } from './findings.js';
import type { Scope } from './scope.js';
import { barePercentages, cellProblem, type Column, type Heading, isRuleRow, type Table } from './tables.js';

type Say = (severity: Severity, fault: DataFault) => void;

/** A column's name in the sheet need not have the case that it has in the file. */
class CaselessColumns extends Map<string, Column> {
  private find(key: string): string {
    if (super.has(key)) return key;
    const alike = [...this.keys()].filter((each) => each.toLowerCase() === key.toLowerCase());
    return alike.length === 1 ? alike[0] : key;
  }

  override get(key: string): Column | undefined {
    return super.get(this.find(key));
  }

  override has(key: string): boolean {
    return super.has(this.find(key));
  }
}

/** The characters of data that each sheet has read, so that many blocks cannot multiply the limit. */
const charactersRead = new WeakMap<Scope, number>();

function textOfFile(path: string, from: Span, scope: Scope): string {
  const name = scope.files.resolve(path, from.source.path);
  scope.dependencies.add(name);
  const earlier = charactersRead.get(scope) ?? 0;
  const tooMuch = (): FileFault =>
    new FileFault(
      `This sheet reads more than the limit of ${(2 * LIMITS.dataBytes) / 2 ** 20} MB of data in all.`,
      'Read a large file once, into a `table`, and give its columns to the tests as lists.',
    );
  if (earlier > 2 * LIMITS.dataBytes) throw tooMuch();
  const text = scope.files.readText(name, LIMITS.dataBytes);
  charactersRead.set(scope, earlier + text.length);
  if (earlier + text.length > 2 * LIMITS.dataBytes) throw tooMuch();
  if (text.startsWith('PK\x03\x04') || text.slice(0, 4096).split('\0').length > 4)
    throw new FileFault('It is a workbook or some other binary file, not text.', 'Save it as CSV.');
  return text;
}

/** The decimal marks that the columns in use prove, then those that the other columns do. */
function cluesIn({ columns }: Body, { body }: Layout): Set<Mark>[] {
  const used = [...columns.values()].flatMap(({ proofs }) => [...proofs]);
  const others = body.flatMap(({ cells }) => cells.flatMap((cell) => readNumeral(cell)?.proof ?? []));
  return [new Set(used), new Set(others)];
}

/** A column's numbers in SI; `undefined` once a fault has been told. */
function numbersOf(
  body: Body,
  place: number,
  heading: Heading & { scale?: Scale },
  settle: () => Settled,
  say: Say,
): Numbers | undefined {
  const { written, unit, scale } = heading;
  const { values, unreadable, suffixes } = body.columns.get(place)!;
  const about = (row: number, message: string, hint: string, code: string): DataFault =>
    new DataFault(
      body.lines[row],
      `${quoted(body.cell(row, place))} in the column \`${written}\` ${message}`,
      hint,
      code,
    );
  const inOtherUnits = [...suffixes].filter(([suffix]) => {
    const own = readFileUnit(suffix);
    return !own || !sameUnit(own, unit);
  });
  const faulty = [...unreadable, ...inOtherUnits.map(([, row]) => row)];
  const hint = 'A cell holds a bare number; its unit goes in the header. Leave it blank if there is no value.';
  for (const row of faulty) say('error', about(row, 'is not a number.', hint, 'table-cell'));
  if (faulty.length > 0) return undefined;

  const { doubtful, thousands, assumed } = settle();
  if (doubtful !== undefined) {
    const value = values[doubtful]!;
    const message = `is ambiguous: it is ${value} with a decimal ${body.cell(doubtful, place).includes(',') ? 'comma' : 'point'}, or ${Math.round(1000 * value)} with a separator of thousands.`;
    say(
      'error',
      about(doubtful, message, 'Save the file with decimal points, and nothing between thousands.', 'decimal-comma'),
    );
    return undefined;
  }
  if (thousands !== undefined)
    say(
      'info',
      about(
        thousands,
        `is read as ${values[thousands]}.`,
        'Other cells of the file show its decimal mark.',
        'decimal-comma',
      ),
    );
  if (assumed !== undefined) {
    const hint =
      'No other cell shows the decimal mark. If this mark stands between thousands, save the file without it.';
    say('info', about(assumed, `is read as a decimal, ${values[assumed]}.`, hint, 'decimal-comma'));
  }
  const sentinel = values.findIndex((value) => value === -999 || value === -9999 || value === -99999);
  if (sentinel >= 0)
    say(
      'warning',
      about(sentinel, 'is read as a number.', 'If it stands for no value, leave the cell blank.', 'table-cell'),
    );

  if (scale) {
    const row = Math.max(0, values.findIndex(Boolean));
    const value = Number((values[row]! * scale.factor).toPrecision(12));
    const message = `counts steps of ${quoted(scale.text)}, and is read as ${value} ${unit.text}.`;
    // A bare `0.01 mm` may as well state how finely the gauge reads.
    const severity = scale.text.startsWith('0') ? 'warning' : 'info';
    say(
      severity,
      about(row, message, `If the readings are in \`${unit.text}\`, write only that as their unit.`, 'data-unit'),
    );
  }
  for (let row = 0; row < values.length; row++) {
    if (values[row] === null) continue;
    const problem = cellProblem((values[row] = toSI(values[row]! * (scale?.factor ?? 1), unit)), heading);
    if (!problem) continue;
    say('error', new DataFault(body.lines[row], problem.message, problem.hint!, problem.code));
    return undefined;
  }
  return values;
}

function textIn(cell: string): string | null {
  return cell.replace(/\p{Cc}+/gu, ' ').normalize('NFC') || null;
}

/** What is shown is what was understood, so `1,595` appears as `1.595` or as `1595`. */
function shown(typed: string, value: number | string | null | undefined, unit: Unit): string {
  if (typeof value !== 'number') return value ?? (/^(?:nan|null)$/i.test(typed) ? '' : typed.slice(0, 20));
  const number = Number(fromSI(value, unit).toPrecision(12));
  const plain = typed.replace(',', '.');
  return plain.length <= 12 && Number(plain) === number ? plain : String(number);
}

function tableOf(
  text: string,
  row: StatementOf<'row'> | undefined,
  topic: Topic,
  span: Span,
  say: Say,
  findings: Findings,
): { columns: Map<string, Column>; lines: number[] } {
  const find = finderFor(topic);
  const layout = findLayout(text, {
    isKnown: (cell) => cell !== '' && topic.columns !== 'any' && find(splitHeading(cell).label).length > 0,
    width: row?.cells.length,
  });
  if (layout.body.length === 0)
    throw new DataFault(undefined, 'It holds no readings.', 'A data file has a header, then a row for each reading.');

  const headings = row ? headingsInSheet(layout, topic, row, say) : headingsInFile(layout, topic, span, say);
  // With commas and no header, a cell too many may be half of a number.
  const unheaded = layout.delimiter === ',' ? 0 : layout.width;
  const width = Math.max(layout.header ? widthOf(layout.header) : unheaded, row?.cells.length ?? 0);
  const body = bodyOf(text, layout, [...headings.keys()], width, say);
  const clues = cluesIn(body, layout);
  const columns = topic.columns === 'any' && !row ? new CaselessColumns() : new Map<string, Column>();
  for (const [place, heading] of headings) {
    const read = body.columns.get(place)!;
    const cell = (index: number): string => body.cell(index, place);
    const isText = heading.field ? heading.field.type === 'text' : heading.unit === NO_UNIT && read.isMostlyText;
    const values = isText
      ? body.lines.map((_, index) => textIn(cell(index)))
      : numbersOf(body, place, heading, () => read.settle(clues, layout.delimiter), say);
    const warning = values && barePercentages(heading, values);
    if (warning && row) findings.add(warning);
    columns.set(heading.key, { ...heading, isText, values, cell: (at) => shown(cell(at), values?.[at], heading.unit) });
  }
  return { columns, lines: body.lines };
}

/** The rows that `data = "file.csv"` names; `undefined` once a fault has been reported. */
export function readDataFile(
  data: Input,
  rows: StatementOf<'row'>[],
  topic: Topic,
  scope: Scope,
  findings: Findings,
): Table | undefined {
  const span = data.value;
  if (!span) return undefined;
  const path = span.is === 'text' ? span.value : '';
  const prefix = (line?: number): string => `In ${path}${line === undefined ? '' : `, line ${line}`}: `;
  const say: Say = (severity, { line, message, hint, code }) =>
    findings.add({ severity, code, span, hint, message: prefix(line) + message });
  try {
    if (span.is !== 'text')
      throw fault(span, 'data', '`data` takes the name of a file, in quotes.', 'Write `data = "readings.csv"`.');
    const [header, extra] = rows.filter((row) => !isRuleRow(row));
    if (extra)
      throw fault(
        extra,
        'data',
        'A block takes its rows from `data` or from a table, not from both.',
        "Beside `data`, keep only the row that names the file's columns.",
      );
    const { columns, lines } = tableOf(textOfFile(path, span, scope), header, topic, span, say, findings);
    return { columns, rowCount: lines.length, placeOf: (row) => ({ span, prefix: prefix(lines[row]) }) };
  } catch (problem) {
    if (problem instanceof DataFault) say('error', problem);
    else if (problem instanceof Problem) findings.report(problem, span);
    else if (problem instanceof FileFault) {
      const hint = problem.hint ?? 'The path is relative to this sheet.';
      findings.error(span, 'data', `"${path}" cannot be read. ${problem.message}`, hint);
    } else throw problem;
    return undefined;
  }
}
