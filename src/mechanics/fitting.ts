// Straight lines and smooth curves through readings.

export type Pair = readonly [x: number, y: number];

export interface Line {
  intercept: number;
  slope: number;
}

export function sumOf<T>(items: readonly T[], term: (item: T) => number): number {
  return items.reduce((sum, item) => sum + term(item), 0);
}

export function meanOf<T>(items: readonly T[], term: (item: T) => number): number {
  return sumOf(items, term) / items.length;
}

/** The least and the greatest. Unlike `Math.max(...items)`, it takes a list of any length. */
export function spanOf<T>(items: readonly T[], term: (item: T) => number): [low: number, high: number] {
  let [low, high] = [Infinity, -Infinity];
  for (const item of items) [low, high] = [Math.min(low, term(item)), Math.max(high, term(item))];
  return [low, high];
}

export function centroidOf(points: readonly Pair[]): Pair {
  return [meanOf(points, ([x]) => x), meanOf(points, ([, y]) => y)];
}

/** Whether the points stand at more than one x, as a free line needs. */
export function isSpread(points: readonly Pair[]): boolean {
  const [low, high] = spanOf(points, ([x]) => x);
  return high - low > 1e-9 * Math.max(Math.abs(low), Math.abs(high));
}

/** The least-squares line of y on x through a given point. The free line passes through the centroid. */
export function fitLine(points: readonly Pair[], [x0, y0]: Pair = centroidOf(points)): Line {
  const slope = sumOf(points, ([x, y]) => (x - x0) * (y - y0)) / sumOf(points, ([x]) => (x - x0) ** 2);
  return { slope, intercept: y0 - slope * x0 };
}

export function onLine({ intercept, slope }: Line, x: number): number {
  return intercept + slope * x;
}

export function whereLineReaches({ intercept, slope }: Line, y: number): number {
  return (y - intercept) / slope;
}

/** The x at which two lines meet. */
export function crossing(a: Line, b: Line): number {
  return (b.intercept - a.intercept) / (a.slope - b.slope);
}

export function chordSlope([x0, y0]: Pair, [x1, y1]: Pair): number {
  return (y1 - y0) / (x1 - x0);
}

/** The points in order of x, with the mean y of those that share a `group`, which is x itself by default. */
export function averaged(points: readonly Pair[], group = (x: number): number => x): Pair[] {
  const groups = new Map<number, Pair[]>();
  for (const point of points) {
    const key = group(point[0]);
    if (groups.has(key)) groups.get(key)!.push(point);
    else groups.set(key, [point]);
  }
  return [...groups.values()].map(centroidOf).sort(([a], [b]) => a - b);
}

/** Whether `value` lies in a range that a user typed, whose ends may have been through a change of unit. */
export function isInRange(value: number, [low, high]: Pair): boolean {
  return value >= low * (1 - 1e-6) && value <= high * (1 + 1e-6);
}

/** For each point, the line through it and those that follow, up to the first that is `width` or more further on. */
export function movingLines(points: readonly Pair[], width: number): { first: number; last: number; line: Line }[] {
  const lines = [];
  for (let first = 0, last = 0; first < points.length; first++) {
    while (last < points.length && points[last][0] - points[first][0] < width) last++;
    if (last < points.length) lines.push({ first, last, line: fitLine(points.slice(first, last + 1)) });
  }
  return lines;
}

/**
 * The monotone piecewise cubic (PCHIP) through two or more points in order of x. Between two points it stays
 * between their values, so it cannot overshoot. Beyond the ends it is level.
 */
export function monotoneCurve(points: readonly Pair[]): (x: number) => number {
  const widths = points.slice(1).map(([x], index) => x - points[index][0]);
  const chords = points.slice(1).map((point, index) => chordSlope(points[index], point));
  const endSlope = (near: number, far: number): number => {
    if (chords.length === 1) return chords[0];
    const slope = chords[near] + (widths[near] * (chords[near] - chords[far])) / (widths[near] + widths[far]);
    return slope * chords[near] <= 0 ? 0 : Math.abs(slope) > 3 * Math.abs(chords[near]) ? 3 * chords[near] : slope;
  };
  const slopes = points.map((_, index) => {
    if (index === 0) return endSlope(0, 1);
    if (index === chords.length) return endSlope(index - 1, index - 2);
    if (chords[index - 1] * chords[index] <= 0) return 0;
    const [before, after] = [2 * widths[index] + widths[index - 1], widths[index] + 2 * widths[index - 1]];
    return (before + after) / (before / chords[index - 1] + after / chords[index]);
  });
  return (x) => {
    let [low, high] = [0, points.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (points[middle][0] <= x) low = middle;
      else high = middle;
    }
    const share = Math.max(0, Math.min(1, (x - points[low][0]) / widths[low]));
    const bend = (1 - share) * (slopes[low] - chords[low]) - share * (slopes[high] - chords[low]);
    return points[low][1] + widths[low] * share * (chords[low] + (1 - share) * bend);
  };
}

/** A function at evenly spaced values of x, ends included. */
export function sampled(f: (x: number) => number, from: number, to: number, intervals = 80): Pair[] {
  return Array.from({ length: intervals + 1 }, (_, index) => {
    const x = from + ((to - from) * index) / intervals;
    return [x, f(x)];
  });
}
