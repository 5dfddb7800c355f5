import {
  type Branches,
  branchesOf,
  type Fitted,
  fitted,
  loadsOf,
  onLogScale,
  virginPart,
} from '../../mechanics/compression-curve.js';
import { isInRange, meanOf, type Pair, spanOf } from '../../mechanics/fitting.js';
import { derived } from '../memo.js';
import { Problem } from '../problem.js';
import type { Block, Step } from '../topic.js';
import { found, note, type Worked } from './declare.js';
import { completeRows, firstGiven, missingColumn, pairsOf, rangeOf, type Row } from './rows.js';

const HEADER = "| sigma_v' [kPa] | e |";

/** Where a table has both, the void ratios are used. The strains should tell the same story. */
function checkStrains(block: Block, rows: Row[]): void {
  const strains = block.column('strain');
  const both = rows.filter(({ row }) => typeof strains?.[row] === 'number');
  if (both.length < 2) return;
  const [first] = both;
  const initial = block.optional('e_0') ?? first.values[1];
  const stray = both.find(({ row, values }) => {
    const measured = Math.abs(strains![row]! - strains![first.row]!);
    const implied = Math.abs(values[1] - first.values[1]) / (1 + initial);
    return Math.abs(measured - implied) > 0.01 + 0.25 * implied;
  });
  if (stray)
    block.warn(
      '`strain` and `e` disagree here.',
      'The curve uses `e`. Correct the row, or keep one of the two columns.',
      { row: stray.row },
    );
}

function voidRatioRows(block: Block): Row[] {
  const source = firstGiven(block, 'e', 'strain');
  if (!source) throw missingColumn(block, ['e', 'strain'], HEADER);
  const rows = completeRows(block, ["sigma_v'", source], HEADER);
  if (source === 'e') {
    checkStrains(block, rows);
    return rows;
  }
  if (!block.has('e_0')) throw block.missing('e_0', 'turning strain into void ratio');
  const initial = block.number('e_0');
  const [least, most] = spanOf(rows, ({ values }) => values[1]);
  const sign = -least > most ? -1 : 1;
  return rows.map(({ row, values: [stress, strain] }) => {
    const voidRatio = initial - sign * strain * (1 + initial);
    if (voidRatio <= 0)
      throw block.error(
        `A strain of ${block.display.show(strain, 'percentage')} is more than the voids allow.`,
        'Check `e_0`, and the unit of the column: `strain [%]`.',
        { row },
      );
    return { row, values: [stress, voidRatio] };
  });
}

/**
 * Rows of loading alone may come in any order. They show it by lying on one falling curve although the stress
 * steps back past another row's, which unloading never does: swelling recovers only part of the compression.
 */
function inTestOrder(block: Block, rows: Row[]): Row[] {
  const sorted = [...rows].sort((a, b) => a.values[0] - b.values[0]);
  const isOneCurve = sorted
    .slice(1)
    .every(
      ({ values: [stress, voidRatio] }, index) =>
        stress > sorted[index].values[0] && voidRatio < sorted[index].values[1],
    );
  if (!isOneCurve) return rows;
  const rank = new Map(sorted.map((row, index) => [row, index]));
  const isShuffled = rows.slice(1).some((row, index) => rank.get(row)! < rank.get(rows[index])! - (index > 0 ? 1 : 0));
  if (!isShuffled) return rows;
  block.info(
    'The rows lie on one loading curve, so they are taken in order of stress.',
    'With unloading, give the rows in the order of the test.',
  );
  return sorted;
}

function checkDirection(block: Block, rows: Row[]): void {
  const [low, high] = spanOf(rows, ({ values }) => values[1]);
  // Swelling under the first light loads is real, so only a later rise is suspect.
  let hasCompressed = false;
  for (let index = 1; index < rows.length; index++) {
    const [[stress, voidRatio], [lastStress, lastVoidRatio]] = [rows[index].values, rows[index - 1].values];
    const rise = (voidRatio - lastVoidRatio) / (high - low);
    if (hasCompressed && ((stress > 1.1 * lastStress && rise > 0.03) || (stress < lastStress / 1.1 && rise < -0.1)))
      return block.warn(
        rise > 0
          ? 'The void ratio rises here although the load rises.'
          : 'The void ratio falls here although the load falls.',
        'Check this row and the one before, and that the rows are in the order of the test.',
        { row: rows[index].row },
      );
    hasCompressed ||= rise < 0 && lastStress > 0;
  }
}

export interface CompressionTest extends Branches {
  /** One reading for each load, in the order of the test. */
  loads: Pair[];
  /** The first loading, against the logarithm of stress. */
  curve: Pair[];
  rowCount: number;
}

export const testOf = derived((block: Block): CompressionTest => {
  const rows = inTestOrder(block, voidRatioRows(block));
  checkDirection(block, rows);
  const loads = loadsOf(pairsOf(rows));
  const branches = branchesOf(loads);
  block.spend(4 * loads.length + branches.loading.length ** 2);
  return { ...branches, loads, curve: onLogScale(branches.loading), rowCount: rows.length };
});

export function initialVoidRatio(block: Block): number {
  if (block.has('e_0')) return block.number('e_0');
  const [stress, voidRatio] = testOf(block).loads[0];
  if (stress > 0) throw block.missing('e_0');
  return voidRatio;
}

function chosen(block: Block, name: string, branches: Pair[][]): Pair[][] | undefined {
  const range = rangeOf(block, name);
  if (!range) return undefined;
  const parts = branches
    .map((curve) => curve.filter(([x]) => isInRange(10 ** x, range)))
    .filter(({ length }) => length > 1);
  if (parts.length === 0)
    throw block.error(
      `\`${name}\` holds fewer than two readings of its branch.`,
      'Widen it to take in two loads or more.',
      name,
    );
  return parts;
}

export const virginLine = derived((block: Block): Fitted => {
  const { curve } = testOf(block);
  if (curve.length < 2)
    throw new Problem(
      `\`${block.name}\` needs readings at two rising loads or more.`,
      'Give the rows in the order of the test. Zero stress has no place on the log scale.',
    );
  const virgin = fitted(chosen(block, 'Cc_range', [curve])?.[0] ?? virginPart(curve));
  if (!(virgin.line.slope < 0))
    throw new Problem(
      `The void ratio of \`${block.name}\` does not fall as the load rises.`,
      'Check the columns: `e` is the void ratio, and `strain` the compression.',
    );
  return virgin;
});

/** A line for each unloading. A test without one has a line only where the user names its range. */
export const swellingLines = derived((block: Block): Fitted[] => {
  const { unloadings, curve } = testOf(block);
  const branches = unloadings.map(onLogScale).filter(({ length }) => length > 1);
  const parts = chosen(block, 'Cs_range', branches.length > 0 ? branches : [curve]) ?? branches;
  if (parts.length === 0)
    throw new Problem(
      `\`Cs\` needs an unloading to a stress above zero, and \`${block.name}\` has none.`,
      'Add the unloading rows, or fit the first loads instead with a range such as `Cs_range = [10, 50] kPa`.',
      'missing-input',
    );
  return parts.map(fitted);
});

/** `3 readings from 200 kPa to 800 kPa`, in both languages. */
export function spanWords(block: Block, stresses: number[]): [en: string, ja: string] {
  const [from, to] = spanOf(stresses, (each) => each).map((each) => block.display.show(each, 'stress'));
  return [`${stresses.length} readings from ${from} to ${to}`, `${from}〜${to} の ${stresses.length} 点`];
}

function slopeStep(block: Block, name: string, { points, line }: Fitted): Step {
  const [en, ja] = spanWords(
    block,
    points.map(([x]) => 10 ** x),
  );
  return found(
    name,
    [0 - line.slope, 'ratio'],
    `fall of e in a log cycle, by least squares on ${en}`,
    `e–log σ′ の傾き（${ja}の最小二乗法）`,
  );
}

export function compressionIndex(block: Block): Worked {
  const virgin = virginLine(block);
  return { value: -virgin.line.slope, steps: [slopeStep(block, 'Cc', virgin)] };
}

export function swellingIndex(block: Block): Worked {
  const lines = swellingLines(block);
  const value = 0 - meanOf(lines, ({ line }) => line.slope);
  if (value < -1e-12)
    throw new Problem(
      `\`${block.name}\` does not swell as it is unloaded, so \`Cs\` would be negative.`,
      'Check the unloading rows and their order.',
    );
  if (lines.length === 1) return { value, steps: [slopeStep(block, 'Cs', lines[0])] };
  const each = lines.slice(0, 10).map((line, index) => slopeStep(block, `Cs_${index + 1}`, line));
  return {
    value,
    steps: [
      ...each,
      found('Cs', [value, 'ratio'], `mean of ${lines.length} unloadings`, `${lines.length} 回の除荷の平均`),
    ],
  };
}

/** Each change of load, starting from zero stress where `e_0` gives the void ratio there. */
export function incrementsOf(block: Block): { from: Pair; to: Pair; compressibility: number }[] {
  const { loads } = testOf(block);
  const states: Pair[] = block.has('e_0') && loads[0][0] > 0 ? [[0, block.number('e_0')], ...loads] : loads;
  if (states.length < 2)
    throw new Problem(
      `\`${block.name}\` has only one load, so it has no increment.`,
      'Add the next load, or give `e_0`.',
    );
  return states.slice(1).map((to, index) => {
    const from = states[index];
    return { from, to, compressibility: (from[1] - to[1]) / (1 + from[1]) / (to[0] - from[0]) + 0 };
  });
}

export function incrementSteps(block: Block): Step[] {
  const { rowCount, loads } = testOf(block);
  const reduced = note(
    `The ${rowCount} rows are reduced to ${loads.length} readings: the end of each held load, or the mean over each 5 % of a moving one.`,
    `${rowCount} 行を ${loads.length} 点に整理した（一定荷重は最終値、連続載荷は応力 5 % ごとの平均）。`,
  );
  return [
    ...(loads.length < rowCount ? [reduced] : []),
    note(
      'For each increment, mv = (e1 − e2) / ((1 + e1) (σ′2 − σ′1)).',
      '各荷重段階について mv = (e1 − e2) / ((1 + e1) (σ′2 − σ′1))。',
    ),
    {
      columns: [
        { heading: { en: 'Increment', ja: '段階' }, kind: 'count' },
        { heading: "sigma_1'", kind: 'stress' },
        { heading: "sigma_2'", kind: 'stress' },
        { heading: 'e_1', kind: 'ratio' },
        { heading: 'e_2', kind: 'ratio' },
        { heading: 'mv', kind: 'compressibility' },
      ],
      rows: incrementsOf(block).map(({ from, to, compressibility }, index) => [
        index + 1,
        from[0],
        to[0],
        from[1],
        to[1],
        compressibility,
      ]),
    },
  ];
}
