import { type Fitted, fitted, onLogScale } from './compression-curve.js';
import {
  chordSlope,
  crossing,
  isInRange,
  type Line,
  monotoneCurve,
  onLine,
  type Pair,
  sumOf,
  whereLineReaches,
} from './fitting.js';

// Three constructions for the preconsolidation pressure. A `curve` is the void ratio against the common logarithm
// of the stress on first loading, and `virgin` is the line fitted to its steepest part.

/** Curvature and slope are measured over at least this many log cycles each way, which smooths close readings. */
const REACH = 0.12;

/**
 * Where the curve bends most, up to the start of its virgin part. The bend is shared out between the reading with
 * the greatest second difference and its neighbours, so two straight lines give their corner wherever it falls.
 * `undefined` if the curve does not steepen.
 */
export function sharpestBend(curve: readonly Pair[], virgin: Fitted): number | undefined {
  const bends = curve.map((point) => {
    const before = curve.findLastIndex(([x]) => x <= point[0] - REACH);
    const after = curve.findIndex(([x]) => x >= point[0] + REACH);
    if (before < 0 || after < 0) return { x: point[0], before, after, turn: 0, curvature: 0 };
    const turn = Math.max(0, chordSlope(curve[before], point) - chordSlope(point, curve[after]));
    return { x: point[0], before, after, turn, curvature: turn / (curve[after][0] - curve[before][0]) };
  });
  const start = virgin.points[0];
  if (start[0] <= curve[0][0] || chordSlope(curve[0], start) < 0.85 * virgin.line.slope) return undefined;
  const sharpest = bends
    .filter(({ x }) => x <= start[0] + REACH)
    .reduce((best, bend) => (bend.curvature > best.curvature ? bend : best));
  if (sharpest.turn === 0) return undefined;
  const near = bends.slice(sharpest.before, sharpest.after + 1);
  return sumOf(near, ({ x, turn }) => x * turn) / sumOf(near, ({ turn }) => turn);
}

export interface Casagrande {
  bend: Pair;
  tangent: Line;
  bisector: Line;
  stress: number;
}

/**
 * The bisector of the horizontal and the tangent at the bend meets the virgin line. An angle depends on the scale
 * of the plot, so the bisector is given half the tangent's slope, which holds on any plot that is not steep.
 */
export function casagrande(curve: readonly Pair[], virgin: Line, bend: number): Casagrande {
  const smooth = monotoneCurve(curve);
  const at = (x: number): Pair => [x, smooth(x)];
  const slope = chordSlope(at(Math.max(curve[0][0], bend - REACH)), at(Math.min(curve.at(-1)![0], bend + REACH)));
  const through = (each: number): Line => ({ slope: each, intercept: smooth(bend) - each * bend });
  const bisector = through(slope / 2);
  return { bend: at(bend), tangent: through(slope), bisector, stress: 10 ** crossing(bisector, virgin) };
}

export interface PachecoSilva {
  /** Where the virgin line reaches the initial void ratio. */
  top: Pair;
  /** The void ratio of the curve under that point. */
  voidRatio: number;
  stress: number;
}

/** Along the initial void ratio to the virgin line, down to the curve, and across to the virgin line again. */
export function pachecoSilva(curve: readonly Pair[], virgin: Line, initialVoidRatio: number): PachecoSilva {
  const x = whereLineReaches(virgin, initialVoidRatio);
  const [firstX, firstVoidRatio] = curve[0];
  // Below the first load, the curve runs straight from zero stress on a natural scale.
  const voidRatio =
    x >= firstX ? monotoneCurve(curve)(x) : initialVoidRatio + (firstVoidRatio - initialVoidRatio) * 10 ** (x - firstX);
  return { top: [x, initialVoidRatio], voidRatio, stress: 10 ** whereLineReaches(virgin, voidRatio) };
}

export interface Becker {
  /** The work done on a unit volume, against stress. */
  work: Pair[];
  before: Fitted;
  after: Fitted;
  meeting: Pair;
  stress: number;
}

/** The work per initial volume, summed by trapezia, is two straight lines against stress; they meet at yield. */
export function becker(loading: readonly Pair[], virgin: Fitted, initial: Pair): Becker | undefined {
  let total = 0;
  const work = loading.map(([stress, voidRatio], index): Pair => {
    const [lastStress, lastVoidRatio] = loading[Math.max(0, index - 1)];
    total += (((stress + lastStress) / 2) * (lastVoidRatio - voidRatio)) / (1 + loading[0][1]);
    return [stress, total];
  });
  const early = work.filter(([stress]) => isInRange(stress, initial));
  const late = work.filter((point) =>
    onLogScale([point]).some(([x]) => x >= virgin.points[0][0] && x <= virgin.points.at(-1)![0]),
  );
  if (early.length < 2) return undefined;
  const [before, after] = [fitted(early), fitted(late)];
  if (!(after.line.slope > before.line.slope)) return undefined;
  const stress = crossing(before.line, after.line);
  return { work, before, after, meeting: [stress, onLine(after.line, stress)], stress };
}
