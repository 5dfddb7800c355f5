import { centroidOf, chordSlope, type Pair } from './fitting.js';

// The compaction curve: dry density against water content.

/** The dry density at which a water content gives a degree of saturation. At 1, it is the zero-air-voids line. */
export function dryDensityAt(waterContent: number, saturation: number, solids: number, water: number): number {
  return water / (water / solids + waterContent / saturation);
}

export function saturationAt(waterContent: number, dryDensity: number, solids: number, water: number): number {
  return waterContent / (water / dryDensity - water / solids);
}

/** Points less than half a per cent of water apart are repeats: the slope between them is only their scatter. */
const REPEAT = 0.00499;

/** The points in order of water content, with the mean of any repeats. */
export function withoutRepeats(points: readonly Pair[]): Pair[] {
  const groups: Pair[][] = [];
  for (const point of [...points].sort((a, b) => a[0] - b[0] || a[1] - b[1])) {
    const group = groups.at(-1);
    if (group && point[0] - group[0][0] < REPEAT) group.push(point);
    else groups.push([point]);
  }
  return groups.map(centroidOf);
}

/** The top of the parabola through three points, between two values of x. */
function topOfParabola([a, b, c]: readonly Pair[], from: number, to: number): Pair {
  const slope = chordSlope(a, b);
  const curvature = (chordSlope(b, c) - slope) / (c[0] - a[0]);
  const at = (x: number): Pair => [x, a[1] + (x - a[0]) * (slope + curvature * (x - b[0]))];
  if (curvature >= 0) return at(from)[1] > at(to)[1] ? at(from) : at(to);
  return at(Math.max(from, Math.min(to, (a[0] + b[0]) / 2 - slope / (2 * curvature))));
}

export interface Peak {
  waterContent: number;
  dryDensity: number;
  /** The highest point and its two neighbours. */
  through: Pair[];
  /** The peak is noticeably lower than the vertex of their parabola. */
  limited: boolean;
}

/** How far above the highest point a peak may stand when no fourth point bears it out. */
const UNCONFIRMED_RISE = 1.01;

/**
 * The peak of points in order of water content, or the side on which points are lacking. It is the vertex of the
 * parabola through the highest point and its neighbours. Unevenly spaced points can throw that far above all of
 * them, so its height is held to what the other parabola over the same interval reaches.
 */
export function peakOf(points: readonly Pair[]): Peak | 'drier' | 'wetter' {
  const highest = points.reduce((most, [, density]) => Math.max(most, density), 0);
  const tops = points.flatMap(([, density], index) => (density >= highest * (1 - 1e-12) ? [index] : []));
  if (tops.at(-1) === points.length - 1) return 'wetter';
  if (tops[0] === 0) return 'drier';
  const top = tops[(tops.length - 1) >> 1];
  const through = points.slice(top - 1, top + 2);
  if (tops.length > 2) {
    const waterContent = (points[tops[0]][0] + points[tops.at(-1)!][0]) / 2;
    return { waterContent, dryDensity: highest, through, limited: true };
  }
  const [waterContent, vertex] = topOfParabola(through, through[0][0], through[2][0]);
  const [first, side] = waterContent < points[top][0] ? [top - 2, top - 1] : [top, top + 1];
  const ends = [points[top][0], points[side][0]].sort((a, b) => a - b);
  const limit =
    first >= 0 && first + 2 < points.length
      ? topOfParabola(points.slice(first, first + 3), ends[0], ends[1])[1]
      : highest * UNCONFIRMED_RISE;
  return { waterContent, dryDensity: Math.min(vertex, limit), through, limited: limit < vertex * 0.9995 };
}
