import { dryDensityAt, type Peak, peakOf, saturationAt, withoutRepeats } from '../../mechanics/compaction.js';
import { averaged, monotoneCurve, type Pair, sampled } from '../../mechanics/fitting.js';
import { derived } from '../memo.js';
import { attempt, Problem } from '../problem.js';
import type { Block } from '../topic.js';
import { completeRows, firstGiven, missingColumn, MOST_WARNINGS } from './rows.js';

const HEADER = '| w [%] | rho_d [g/cm3] |';
export const DENSITIES = ['rho_d', 'gamma_d', 'rho_t', 'gamma_t'];

export function solidsOf(block: Block): number | undefined {
  const specificGravity = block.optional('Gs');
  const density = block.optional('rho_s') ?? (specificGravity && specificGravity * block.rhoW);
  if (specificGravity && Math.abs(density! / block.rhoW / specificGravity - 1) > 0.01)
    throw block.error('`rho_s` and `Gs` disagree.', 'Give only one of the two.', 'Gs');
  return density;
}

export function requireSolids(block: Block): number {
  const density = solidsOf(block);
  if (density === undefined) throw block.missing('rho_s', 'the degree of saturation');
  return density;
}

export interface CompactionPoint {
  row: number;
  waterContent: number;
  dryDensity: number;
  saturation?: number;
  /** It lies above the zero-air-voids line. */
  impossible: boolean;
}

/** The column that the dry densities come from. */
export function densityColumn(block: Block): string {
  const name = DENSITIES.find((each) => block.column(each)?.some((value) => value !== null));
  if (!name && !firstGiven(block, ...DENSITIES)) throw missingColumn(block, DENSITIES, HEADER);
  return name ?? firstGiven(block, ...DENSITIES)!;
}

function dryDensityFrom(block: Block, name: string, value: number, waterContent: number): number {
  return (
    (value * (name.startsWith('gamma') ? block.rhoW / block.gammaW : 1)) / (name.endsWith('_t') ? 1 + waterContent : 1)
  );
}

export const pointsOf = derived((block: Block): CompactionPoint[] => {
  const { display, rhoW } = block;
  const source = densityColumn(block);
  const solids = solidsOf(block);
  const others = DENSITIES.filter((name) => name !== source).map((name) => ({ name, cells: block.column(name) }));
  let warnings = 0;
  const warn = (message: string, hint: string, row: number): void => {
    if (warnings++ < MOST_WARNINGS) block.warn(message, hint, { row });
  };
  return completeRows(block, ['w', source], HEADER).map(({ row, values: [waterContent, value] }) => {
    const dryDensity = dryDensityFrom(block, source, value, waterContent);
    if (dryDensity < 0.05 * rhoW || dryDensity > 5 * rhoW)
      warn(
        `No compacted soil has a dry density of ${display.show(dryDensity, 'density')}.`,
        `Check the unit of \`${source}\`.`,
        row,
      );
    for (const { name, cells } of others) {
      const other = cells?.[row] && dryDensityFrom(block, name, cells[row], waterContent);
      if (other && Math.abs(other / dryDensity - 1) > 0.01)
        warn(
          `\`${name}\` gives a dry density of ${display.show(other, 'density')}, but \`${source}\` gives ${display.show(dryDensity, 'density')}.`,
          `The curve uses \`${source}\`. Correct the row, or keep one of the two columns.`,
          row,
        );
    }
    if (solids === undefined) return { row, waterContent, dryDensity, impossible: false };
    const limit = dryDensityAt(waterContent, 1, solids, rhoW);
    const impossible = dryDensity > limit * (1 + 1e-9);
    if (impossible)
      warn(
        `This point lies above the zero-air-voids line, so it is left out of the fit: its dry density is ${display.show(dryDensity, 'density')}, and a saturated soil has ${display.show(limit, 'density')}.`,
        'Check the reading and the density of the solids, and whether the column is a bulk or a dry density.',
        row,
      );
    const saturation = dryDensity < solids ? saturationAt(waterContent, dryDensity, solids, rhoW) : undefined;
    return { row, waterContent, dryDensity, saturation, impossible };
  });
});

const fittedPoints = derived((block: Block): Pair[] =>
  withoutRepeats(
    pointsOf(block)
      .filter(({ impossible }) => !impossible)
      .map(({ waterContent, dryDensity }) => [waterContent, dryDensity]),
  ),
);

function zeroAirVoids(block: Block, waterContent: number): number {
  const solids = solidsOf(block);
  return solids === undefined ? Infinity : dryDensityAt(waterContent, 1, solids, block.rhoW);
}

export const optimumOf = derived((block: Block): Peak => {
  const points = fittedPoints(block);
  if (points.length < 3)
    throw new Problem(
      `A peak needs points at three water contents or more, but \`${block.name}\` has ${points.length} that can be used.`,
      'Add points on both sides of the optimum. Points less than 0.5 % of water apart count as one.',
    );
  const peak = peakOf(points);
  if (typeof peak === 'string') {
    const [waterContent] = points.at(peak === 'drier' ? 0 : -1)!;
    const message = `The points of \`${block.name}\` do not bracket a peak: the ${peak === 'drier' ? 'driest' : 'wettest'} is the densest.`;
    const hint = `Add a point ${peak} than ${block.display.show(waterContent, 'percentage')}. The optimum is not extrapolated.`;
    block.warn(message, hint);
    throw new Problem(message, hint);
  }
  const limit = zeroAirVoids(block, peak.waterContent);
  if (peak.dryDensity <= limit) return peak;
  const [waterContent, dryDensity] = peak.through[1];
  return { ...peak, waterContent, dryDensity, limited: true };
});

/** The smooth curve through the points and the peak. */
export function curveOf(block: Block): Pair[] {
  const peak = attempt(() => optimumOf(block));
  const apart = fittedPoints(block).filter(([each]) => !peak || Math.abs(each - peak.waterContent) > 1e-6);
  const knots = averaged(peak ? [...apart, [peak.waterContent, peak.dryDensity]] : apart);
  if (knots.length < 2) return [];
  const smooth = monotoneCurve(knots);
  return sampled((each) => Math.min(smooth(each), zeroAirVoids(block, each)), knots[0][0], knots.at(-1)![0], 120);
}
