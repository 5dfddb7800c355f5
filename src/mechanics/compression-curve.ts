import { centroidOf, fitLine, type Line, meanOf, movingLines, type Pair, spanOf } from './fitting.js';

// The readings of an oedometer test are pairs of effective stress and void ratio, in the order of the test.

/** Stresses within this ratio are one load. */
const SAME_LOAD = 1.05;
/** A table with more rows than this is a logger's. */
const LOGGED = 100;

/** Against the common logarithm of the stress, which leaves out zero stress. */
export function onLogScale(readings: readonly Pair[]): Pair[] {
  return readings.filter(([stress]) => stress > 0).map(([stress, voidRatio]) => [Math.log10(stress), voidRatio]);
}

/**
 * One reading for each load. A load that was held gives its last void ratio. Where the stress moves without a
 * break, as at a constant rate of strain, each 5 % of it gives its mean.
 */
export function loadsOf(readings: readonly Pair[]): Pair[] {
  const isLogged = readings.length > LOGGED;
  const noise = isLogged ? stressNoise(readings) : 0;
  const differ = (a: number, b: number, ratio: number): boolean => Math.max(a, b) > Math.min(a, b) * ratio + noise;
  const loads: Pair[] = [];
  for (let first = 0, next = 1; next <= readings.length; next++) {
    if (next < readings.length && !differ(readings[first][0], readings[next][0], isLogged ? SAME_LOAD : 1.01)) continue;
    const group = readings.slice(first, next);
    const [stress, voidRatio] = centroidOf(group);
    const jumpsAt = (index: number): boolean =>
      index > 0 && index < readings.length && differ(readings[index - 1][0], readings[index][0], 1.15);
    const wasHeld = jumpsAt(first) || jumpsAt(next);
    const end = group.slice(-Math.ceil(group.length / 50));
    loads.push(!isLogged ? group.at(-1)! : [stress, wasHeld ? meanOf(end, ([, each]) => each) : voidRatio]);
    first = next;
  }
  return loads;
}

/** A bound on the jitter of a logged stress, from the median of its second differences. */
function stressNoise(readings: readonly Pair[]): number {
  const jitters = Float64Array.from(readings.slice(2), ([stress], index) =>
    Math.abs(stress - 2 * readings[index + 1][0] + readings[index][0]),
  ).sort();
  return Math.min(5 * jitters[jitters.length >> 1], 0.01 * spanOf(readings, ([stress]) => stress)[1]);
}

export interface Branches {
  /** The loads that exceed all before them. */
  loading: Pair[];
  /** Each run of falling stress, with the load that it starts from. */
  unloadings: Pair[][];
}

export function branchesOf(loads: readonly Pair[]): Branches {
  const loading: Pair[] = [];
  const unloadings: Pair[][] = [];
  loads.forEach((load, index) => {
    const [previous, greatest] = [loads[index - 1], loading.at(-1)];
    if (!greatest || load[0] > greatest[0] * (previous === greatest ? 1 : SAME_LOAD)) loading.push(load);
    else if (load[0] >= previous[0]) return;
    else if (unloadings.at(-1)?.at(-1) === previous) unloadings.at(-1)!.push(load);
    else unloadings.push([previous, load]);
  });
  // A dip of less than a third, such as the drift of a held load, has no slope worth measuring.
  const isReal = (branch: Pair[]): boolean => loads.length <= 40 || branch[0][0] > 1.5 * branch.at(-1)![0];
  return { loading, unloadings: unloadings.filter(isReal) };
}

/** A little under one doubling of the load, in log cycles. */
const WINDOW = 0.25;

/**
 * The steepest straight part of the loading curve on the log scale: its steepest doubling of load, with those
 * beside it that are nearly as steep. The test is stricter towards low stress, where the bend begins.
 */
export function virginPart(curve: readonly Pair[]): Pair[] {
  const windows = movingLines(curve, WINDOW);
  if (windows.length === 0) return [...curve];
  const [steepest] = spanOf(windows, ({ line }) => line.slope);
  let low = windows.findIndex(({ line }) => line.slope === steepest);
  let high = low;
  while (low > 0 && windows[low - 1].line.slope <= 0.95 * steepest) low--;
  while (high < windows.length - 1 && windows[high + 1].line.slope <= 0.9 * steepest) high++;
  return curve.slice(windows[low].first, windows[high].last + 1);
}

export interface Fitted {
  points: Pair[];
  line: Line;
}

export function fitted(points: Pair[]): Fitted {
  return { points, line: fitLine(points) };
}
