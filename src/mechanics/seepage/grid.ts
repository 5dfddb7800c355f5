import { exponentAt, soilsAround } from './corners.js';
import {
  barrierDepthAt,
  barrierOf,
  baseOf,
  closureOf,
  decayLength,
  type Geometry,
  keyLines,
  stretchOf,
} from './geometry.js';

/** Rectangular cells between these lines, each with polynomials of one degree in x and in depth. */
export interface Grid {
  xs: number[];
  depths: number[];
  degree: number;
}

interface Corner {
  x: number;
  depth: number;
  exponent: number;
  /** The distance to the nearest other feature, as a depth. */
  room: number;
  /** The least and the greatest `stretchOf` the soils that meet here. */
  stretch: [number, number];
}

/**
 * The first effort that fits within its count of nodes is taken. `tolerance` is about the share of the flow's
 * energy that the cells at a corner may hold; `growth` is the ratio of one cell's size to the next.
 */
const EFFORTS = [
  { degree: 4, tolerance: 5e-4, growth: 2.5, nodes: 40_000 },
  { degree: 3, tolerance: 1e-3, growth: 3, nodes: 60_000 },
  { degree: 2, tolerance: 2e-3, growth: 2.7, nodes: 90_000 },
  { degree: 2, tolerance: 2e-2, growth: 4, nodes: 150_000 },
];
/** Lines lie this many decay lengths beyond the last feature. The furthest is the side. */
const REACHES = [2, 4, 7, 10];
/** As a share of the depth. In a thinner cell, rounding would spoil the gradient. */
const THINNEST = 1e-11;
const MOST_NODES = EFFORTS[EFFORTS.length - 1].nodes;

export function nodeCount({ xs, depths, degree }: Grid): number {
  return ((xs.length - 1) * degree + 1) * ((depths.length - 1) * degree + 1);
}

function gapAround(lines: number[], index: number): number {
  return Math.min(lines[index] - (lines[index - 1] ?? -Infinity), (lines[index + 1] ?? Infinity) - lines[index]);
}

function cornersOf(geometry: Geometry, xs: number[], depths: number[]): Corner[] {
  const { from, to } = barrierOf(geometry);
  // The flow may be smooth at these points, but it turns there, and the exit gradient is read at the last.
  const isLandmark = (x: number, depth: number): boolean =>
    (from <= x && x <= to && depth === barrierDepthAt(geometry, x)) || (x === to && depth === geometry.excavation);
  return xs.flatMap((x, column) =>
    depths.flatMap((depth, row): Corner[] => {
      const exponent = exponentAt(geometry, x, depth);
      if (exponent >= 1 && !isLandmark(x, depth)) return [];
      const stretches = soilsAround(geometry, x, depth).flatMap((soil) => (soil ? [stretchOf(soil)] : []));
      const stretch: Corner['stretch'] = [Math.min(...stretches), Math.max(...stretches)];
      const room = Math.min(gapAround(depths, row), gapAround(xs, column) / stretch[1]);
      return [{ x, depth, exponent, room, stretch }];
    }),
  );
}

/** Lines through every key, whose spacing grows geometrically from the size that each source asks for. */
function graded(keys: number[], sources: { at: number; size: number }[], growth: number): number[] {
  const rate = Math.log(growth);
  const whole = keys[keys.length - 1] - keys[0];
  const sizes = keys.map((key) =>
    sources.reduce((least, { at, size }) => Math.min(least, size + rate * Math.abs(key - at)), whole),
  );
  const lines = [keys[0]];
  for (let index = 1; index < keys.length; index++) {
    const [start, end, first, last] = [keys[index - 1], keys[index], sizes[index - 1], sizes[index]];
    const peak = (first + last + rate * (end - start)) / 2;
    const [rising, falling] = [Math.log(peak / first) / rate, Math.log(peak / last) / rate];
    const count = Math.ceil(rising + falling - 1e-6);
    for (let line = 1; line < count; line++) {
      const along = ((rising + falling) * line) / count;
      lines.push(
        along <= rising
          ? start + (first * Math.expm1(rate * along)) / rate
          : end - (last * Math.expm1(rate * (rising + falling - along))) / rate,
      );
    }
    lines.push(end);
  }
  return lines;
}

/** A grid graded toward every tip and corner; `undefined` if the section has too many of them. */
export function gridFor(geometry: Geometry): Grid | undefined {
  const { xs, depths } = keyLines(geometry);
  // Even the coarsest grid has four nodes for each crossing of two key lines.
  if (4 * xs.length * depths.length > MOST_NODES) return undefined;
  const base = baseOf(geometry);
  const decay = [decayLength(geometry, 0), decayLength(geometry, geometry.excavation)];
  const across = [
    ...REACHES.map((reach) => xs[0] - reach * decay[0]).reverse(),
    ...xs,
    ...REACHES.map((reach) => xs[xs.length - 1] + reach * decay[1]),
  ];
  if (closureOf(geometry)) return { xs: across, depths, degree: 1 };

  const corners = cornersOf(geometry, xs, depths);
  for (const { degree, tolerance, growth, nodes } of EFFORTS) {
    const sized = corners.map((corner) => {
      const { exponent, room } = corner;
      const share = (tolerance / (2.001 - 2 * exponent) ** 2) ** (1 / (2 * exponent));
      return { ...corner, size: Math.max(THINNEST * base, room * Math.min(0.15, share)) };
    });
    const grid = {
      xs: graded(
        across,
        sized.map(({ x, size, stretch }) => ({ at: x, size: Math.max(size * stretch[0], 1e-13 * Math.abs(x)) })),
        growth,
      ),
      depths: graded(
        depths,
        sized.map(({ depth, size }) => ({ at: depth, size })),
        growth,
      ),
      degree,
    };
    if (nodeCount(grid) <= nodes) return grid;
  }
  return undefined;
}

/** The grid with the cells about a point on the downstream bed halved; `undefined` if it would be too large. */
export function refinedAt({ xs, depths, degree }: Grid, x: number, bed: number): Grid | undefined {
  const halved = (lines: number[], first: number, last: number): number[] =>
    lines.flatMap((line, at) =>
      at >= first && at <= last && at + 1 < lines.length ? [line, (line + lines[at + 1]) / 2] : line,
    );
  const [column, row] = [xs.findLastIndex((line) => line <= x), depths.indexOf(bed)];
  const grid = { xs: halved(xs, column - 2, column + 2), depths: halved(depths, row, row + 1), degree };
  return nodeCount(grid) <= MOST_NODES ? grid : undefined;
}
