import type { Pair } from '../../mechanics/fitting.js';
import { Problem } from '../problem.js';
import type { Block, Numbers } from '../topic.js';

/** A column, or an input of one value that stands for every row. */
export function seriesOf(block: Block, name: string): Numbers | number | undefined {
  return block.column(name) ?? block.optional(name);
}

/** The first of these that the block gives, as a column or an input. */
export function firstGiven(block: Block, ...names: string[]): string | undefined {
  return names.find((name) => block.column(name) !== undefined || block.has(name));
}

/** `example` is a header row that would do. */
export function missingColumn(block: Block, names: string[], example: string): Problem {
  return new Problem(
    `The ${block.kind} test \`${block.name}\` has no column ${names.map((name) => `\`${name}\``).join(' or ')}.`,
    `Give its readings under a header such as \`${example}\`, or in a file with \`data = "readings.csv"\`.`,
    'missing-input',
  );
}

export interface Row {
  /** Its place in the table, from 0. */
  row: number;
  values: number[];
}

export function rowCount(block: Block, names: string[]): number {
  return names.map((name) => block.column(name)).find((cells) => cells !== undefined)?.length ?? 1;
}

/** The rows that have all these values. The user is told of rows that lack one, unless they are wholly blank. */
export function completeRows(block: Block, names: string[], example: string, purpose = ''): Row[] {
  const series = names.map((name) => {
    const given = seriesOf(block, name);
    if (given === undefined) throw missingColumn(block, [name], example);
    return given;
  });
  const count = rowCount(block, names);
  block.spend(count);
  const rows: Row[] = [];
  const partial: number[] = [];
  for (let row = 0; row < count; row++) {
    const values = series.map((each) => (typeof each === 'number' ? each : each[row]));
    if (!values.includes(null)) rows.push({ row, values: values as number[] });
    else if (series.some((each) => typeof each !== 'number' && each[row] !== null)) partial.push(row);
  }
  if (partial.length > 0 && rows.length > 0) {
    const [row] = partial;
    const blank = names[series.findIndex((each) => typeof each !== 'number' && each[row] === null)];
    const others = partial.length > 1 ? `, as are ${partial.length - 1} more with a blank cell` : '';
    block.info(
      `This row has no \`${blank}\`, so it is left out${purpose}${others}.`,
      'A blank cell is a missing value, not zero.',
      { row },
    );
  }
  if (rows.length === 0)
    throw new Problem(
      `\`${block.name}\` has no row with ${names.map((name) => `\`${name}\``).join(' and ')}.`,
      'Add the readings under the header.',
      'missing-input',
    );
  return rows;
}

export function pairsOf(rows: readonly Row[]): Pair[] {
  return rows.map(({ values }) => [values[0], values[1]]);
}

/** A list with a place for every row of the table. */
export function byRow<T extends { row: number }>(
  count: number,
  rows: readonly T[],
  value: (row: T) => number,
): Numbers {
  const list: Numbers = new Array<null>(count).fill(null);
  for (const each of rows) list[each.row] = value(each);
  return list;
}

/** The two ends that a range input gives, low end first. */
export function rangeOf(block: Block, name: string): Pair | undefined {
  if (!block.has(name)) return undefined;
  const ends = block.value(name) as Numbers;
  const [a, b] = ends;
  if (ends.length !== 2 || a === null || b === null || a === b)
    throw block.error(`\`${name}\` needs two different values.`, 'Give the two ends of the range, as a list.', name);
  return a < b ? [a, b] : [b, a];
}

/** Works a result out, and if there is none says why: otherwise it would be left out of the block without a word. */
export function explainIfAbsent(block: Block, compute: (block: Block) => unknown): void {
  try {
    compute(block);
  } catch (problem) {
    if (!(problem instanceof Problem)) throw problem;
    if (!problem.reported) block.info(problem.message, problem.hint ?? '');
  }
}

/** So that one fault in a long file does not bury the rest of the diagnostics. */
export const MOST_WARNINGS = 20;
