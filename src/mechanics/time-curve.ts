import { type Fitted, fitted, onLogScale } from './compression-curve.js';
import {
  averaged,
  crossing,
  isInRange,
  type Line,
  meanOf,
  monotoneCurve,
  movingLines,
  onLine,
  type Pair,
} from './fitting.js';
import { findRoot } from './roots.js';

// The two constructions for the coefficient of consolidation. Readings are pairs of time and settlement, in order
// of time, after time zero, and with settlement growing. Its zero does not matter.

/** Terzaghi's time factors, as the standards round them. */
export const TIME_FACTOR_50 = 0.197;
export const TIME_FACTOR_90 = 0.848;
export const TAYLOR_RATIO = 1.15;

/** Why a construction cannot be made. */
export type Lack = 'early readings' | 'late readings';

const BINS_PER_CYCLE = 40;

/** Means over fortieths of a log cycle, so that a logger's many late readings neither outweigh nor slow a fit. */
export function thinnedInTime(readings: readonly Pair[]): Pair[] {
  const timed = readings.filter(([time]) => time > 0);
  return averaged(timed, (time) => Math.round(BINS_PER_CYCLE * Math.log10(time)));
}

/** Where `gap` first stops being positive, from the point `start` on. */
function firstCrossing(curve: readonly Pair[], gap: (x: number) => number, start = 0): number | undefined {
  const index = curve.findIndex(([x], each) => each > start && gap(curve[each - 1][0]) > 0 && gap(x) <= 0);
  return index < 0 ? undefined : findRoot(gap, curve[index - 1][0], curve[index][0]).root;
}

export interface RootTime {
  /** Against the square root of time, as are the lines. */
  curve: Pair[];
  straight: Fitted;
  flatter: Line;
  time90: number;
  settlement90: number;
  settlement100: number;
}

function taylor(curve: Pair[], points: Pair[]): RootTime | Lack {
  const straight = fitted(points);
  const { intercept, slope } = straight.line;
  if (!(slope > 0)) return 'early readings';
  const flatter = { intercept, slope: slope / TAYLOR_RATIO };
  const smooth = monotoneCurve(curve);
  const root = firstCrossing(curve, (x) => smooth(x) - onLine(flatter, x), curve.indexOf(points.at(-1)!));
  if (root === undefined)
    return curve.at(-1)![1] > onLine(flatter, curve.at(-1)![0]) ? 'late readings' : 'early readings';
  const settlement90 = smooth(root);
  const settlement100 = intercept + (settlement90 - intercept) / 0.9;
  return { curve, straight, flatter, time90: root ** 2, settlement90, settlement100 };
}

/** Theory is straight against root time up to 60 % consolidation; the first readings suffer from bedding. */
const STRAIGHT: Pair = [0.1, 0.55];

/**
 * Taylor's construction. The straight part depends on the end of primary consolidation, which depends on the
 * straight part, so the two are found in turn until they agree.
 */
export function rootTime(readings: readonly Pair[], range?: Pair): RootTime | Lack {
  const curve = readings.map(([time, settlement]): Pair => [Math.sqrt(time), settlement]);
  if (range) {
    const points = curve.filter(([root]) => isInRange(root ** 2, range));
    return points.length < 2 ? 'early readings' : taylor(curve, points);
  }
  let [zero, full] = [curve[0][1], curve.at(-1)![1]];
  let found: RootTime | Lack = 'early readings';
  const tried = new Set<string>();
  for (;;) {
    const reaching = (degree: number): number => {
      const index = curve.findIndex(([, settlement]) => settlement > zero + degree * (full - zero));
      return index < 0 ? curve.length : index;
    };
    const end = Math.max(2, reaching(STRAIGHT[1]));
    const start = Math.max(0, Math.min(reaching(STRAIGHT[0]), end - 3));
    if (tried.has(`${start} ${end}`)) break;
    tried.add(`${start} ${end}`);
    found = taylor(curve, curve.slice(start, end));
    if (typeof found === 'string') return found;
    [zero, full] = [found.straight.line.intercept, found.settlement100];
  }
  // Two readings always make a line, even on the curved part. Most of the movement then seems to precede it.
  const last = typeof found === 'string' ? Infinity : found.straight.points.at(-1)![1];
  return last > zero + 0.7 * (full - zero) ? 'early readings' : found;
}

export interface LogTime {
  /** Against the common logarithm of time, as are the lines. */
  curve: Pair[];
  primary: Fitted;
  secondary: Fitted;
  /** The pairs of settlements at t and 4t behind the corrected zero. */
  pairs: { time: number; early: number; late: number }[];
  settlement0: number;
  settlement100: number;
  time100: number;
  time50: number;
}

function steepestPart(curve: Pair[]): Pair[] {
  // The jump on loading can be steeper still, but it is over early.
  const early = curve[0][1] + 0.3 * (curve.at(-1)![1] - curve[0][1]);
  const windows = movingLines(curve, 0.25).filter(({ last }) => curve[last][1] >= early);
  if (windows.length === 0) return [];
  const { first, last } = windows.reduce((best, each) => (each.line.slope > best.line.slope ? each : best));
  return curve.slice(first, last + 1);
}

/** The last log cycle, but not before five times the steepest time, when theory has reached 99 %. */
function finalPart(curve: Pair[], steepest: number): Pair[] {
  const end = curve.at(-1)![0];
  const from = Math.min(Math.max(end - 1, steepest + Math.log10(5)), end - 0.1);
  const points = curve.filter(([x]) => x >= from);
  const tail = points.length > 1 ? points : curve.slice(-2);
  return tail[0][0] >= steepest + Math.log10(3.5) ? tail : [];
}

/** Casagrande's construction. */
export function logTime(readings: readonly Pair[], ranges: { primary?: Pair; secondary?: Pair } = {}): LogTime | Lack {
  const curve = onLogScale(readings);
  const within = (range?: Pair): Pair[] | undefined => range && curve.filter(([x]) => isInRange(10 ** x, range));
  const steep = within(ranges.primary) ?? steepestPart(curve);
  if (steep.length < 2) return 'early readings';
  const flat = within(ranges.secondary) ?? finalPart(curve, (steep[0][0] + steep.at(-1)![0]) / 2);
  if (flat.length < 2) return 'late readings';
  const [primary, secondary] = [fitted(steep), fitted(flat)];
  if (!(secondary.line.slope < 0.7 * primary.line.slope)) return 'late readings';
  const end = crossing(primary.line, secondary.line);
  const settlement100 = onLine(primary.line, end);

  // Early settlement goes as root time, so it is as large from 0 to t as from t to 4t.
  const roots = readings.map(([time, settlement]): Pair => [Math.sqrt(time), settlement]);
  const smooth = monotoneCurve(roots);
  const all = readings.map(([time, early]) => ({ time, early, late: smooth(2 * Math.sqrt(time)) }));
  const degrees = all.map(({ early, late }) => (2 * (late - early)) / (settlement100 - (2 * early - late)));
  const count = all.findIndex(({ late }, index) => late >= settlement100 || degrees[index] > 0.6);
  // A first pair that reaches 70 % is still within 2 % of the parabola.
  const straight = all.slice(0, count === 0 && degrees[0] > 0 && degrees[0] <= 0.7 ? 1 : Math.max(0, count));
  if (straight.length === 0) return 'early readings';
  const chosen = straight.filter((_, index) => degrees[index] >= 0.2 && degrees[index] <= 0.5);
  const pairs = chosen.length > 0 ? chosen : straight.slice(-1);
  const settlement0 = meanOf(pairs, ({ early, late }) => 2 * early - late);
  const root = firstCrossing(roots, (x) => (settlement0 + settlement100) / 2 - smooth(x));
  if (root === undefined) return 'early readings';
  return { curve, primary, secondary, pairs, settlement0, settlement100, time100: 10 ** end, time50: root ** 2 };
}
