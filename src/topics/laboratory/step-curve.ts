import { isInRange, type Pair, spanOf } from '../../mechanics/fitting.js';
import {
  type Lack,
  type LogTime,
  logTime,
  type RootTime,
  rootTime,
  thinnedInTime,
} from '../../mechanics/time-curve.js';
import { counted } from '../../plural.js';
import { derived } from '../memo.js';
import { Problem } from '../problem.js';
import type { Block } from '../topic.js';
import { completeRows, rangeOf } from './rows.js';

const LEAST_READINGS = 5;

export interface StepReadings {
  /** After time zero, with the movement growing. */
  readings: Pair[];
  /** The file's values fall with time, and have been turned into their fall from the first. */
  isReversed: boolean;
  /** The reading at time zero, if there is one. */
  start?: number;
  rowCount: number;
}

export const readingsOf = derived((block: Block): StepReadings => {
  const rows = completeRows(block, ['t', 'settlement'], '| t [min] | settlement [mm] |').sort(
    (a, b) => a.values[0] - b.values[0],
  );
  const thinned = thinnedInTime(rows.map(({ values }) => [values[0], values[1]]));
  if (thinned.length < LEAST_READINGS)
    throw new Problem(
      `\`${block.name}\` has ${counted(thinned.length, 'reading')} at distinct times after zero, and a construction needs at least ${LEAST_READINGS}.`,
      '`t` is the time since the load went on. Add readings from the first seconds to the end of the step.',
    );
  const [low, high] = spanOf(thinned, ([, settlement]) => settlement);
  if (high - low <= 1e-12)
    throw new Problem(
      `The settlement of \`${block.name}\` does not change.`,
      'Check that the column is the right one.',
    );
  const sign = thinned.at(-1)![1] < thinned[0][1] ? -1 : 1;
  const stray = rows.find(
    ({ values }, index) => index > 0 && sign * (rows[index - 1].values[1] - values[1]) > 0.1 * (high - low),
  );
  if (stray)
    block.warn(
      'The settlement goes back here by more than a tenth of the whole step.',
      'Check this reading and the one before it in time. A block holds one load step.',
      { row: stray.row },
    );
  const [firstTime, first] = rows[0].values;
  const movement = (reading: number): number => (sign < 0 ? first - reading : reading);
  return {
    readings: thinned.map(([time, reading]) => [time, movement(reading)]),
    isReversed: sign < 0,
    start: firstTime === 0 ? movement(first) : undefined,
    rowCount: rows.length,
  };
});

function timeRange(block: Block, name: string): Pair | undefined {
  const range = rangeOf(block, name);
  if (range && readingsOf(block).readings.filter(([time]) => isInRange(time, range)).length < 2)
    throw block.error(
      `\`${name}\` holds fewer than two readings.`,
      'Widen it to take in two readings or more after time zero.',
      name,
    );
  return range;
}

function made<T>(block: Block, construction: T | Lack, name: string, late: string, ranges: string): T {
  if (construction !== 'early readings' && construction !== 'late readings') return construction;
  const cause =
    construction === 'late readings'
      ? `the readings end before ${late}`
      : 'too few readings lie in the first half of consolidation';
  throw new Problem(
    `The ${name} construction cannot be made for \`${block.name}\`: ${cause}.`,
    `Add ${construction === 'late readings' ? 'later' : 'earlier'} readings, try the other construction, or set ${ranges}.`,
  );
}

/** Readings further apart than this ratio of times leave the curve between them to guesswork. */
const WIDEST_GAP = 4.5;

/** Says where a construction, though it can be made, rests on too little. */
function checkSupport(block: Block, name: string, time: number, zero: number, full: number): void {
  const { readings, start } = readingsOf(block);
  const next = readings.findIndex(([each]) => each >= time);
  if (next > 0 && readings[next][0] > WIDEST_GAP * readings[next - 1][0]) {
    const [before, after] = [next - 1, next].map((index) => block.display.show(readings[index][0], 'time'));
    block.warn(
      `\`${name}\` falls in the gap between the readings at ${before} and ${after}, so its \`cv\` is rough.`,
      'Add readings in that gap.',
    );
  }
  // Creep alone can pass for a small consolidation curve, after a soil has drained before its first reading.
  if (zero - (start ?? 0) <= 2 * (full - zero)) return;
  const hint =
    'If the soil drained before the first reading, the curve is only creep, and the true `cv` is much higher.';
  if (start !== undefined)
    block.warn(`Over two thirds of the settlement comes before the curve that gives \`${name}\`.`, hint);
  else
    block.info(
      'With no reading at time zero, it is not known how much settlement came before the first reading.',
      hint,
    );
}

export const rootTimeOf = derived((block: Block): RootTime => {
  const attempted = rootTime(readingsOf(block).readings, timeRange(block, 'root_range'));
  const result = made(block, attempted, 'root-time', '90 % consolidation', '`root_range`');
  checkSupport(block, 't90', result.time90, result.straight.line.intercept, result.settlement100);
  return result;
});

export const logTimeOf = derived((block: Block): LogTime => {
  const ranges = { primary: timeRange(block, 'primary_range'), secondary: timeRange(block, 'secondary_range') };
  const attempted = logTime(readingsOf(block).readings, ranges);
  const result = made(block, attempted, 'log-time', 'the curve flattens', '`primary_range` and `secondary_range`');
  checkSupport(block, 't50', result.time50, result.settlement0, result.settlement100);
  return result;
});
