import { ascending, type Geometry, keyLines, pileDepthAt, type Side, soilTopAt } from './geometry.js';
import { placeOf, valueAt } from './readings.js';
import type { Solution } from './solve.js';

export type Position = [x: number, depth: number];

/** From the surface down to `bottom`. */
export interface Window {
  left: number;
  right: number;
  bottom: number;
}

/** Values at `column * depths.length + row`; NaN where there is none. A pile's x comes twice, once for each face. */
export interface Samples {
  columns: { x: number; side: Side }[];
  depths: number[];
  head: Float64Array;
  stream: Float64Array;
}

/** Even steps, with every key line, and `closeUp` halved steps on each side of it. */
function linesOver(low: number, high: number, step: number, keys: number[], closeUp: number): number[] {
  const count = Math.max(8, Math.ceil((high - low) / step));
  const even = Array.from({ length: count }, (_, index) => low + ((high - low) * index) / count);
  const offsets = Array.from({ length: keys.length > 20 ? 0 : closeUp }, (_, index) => step / 2 ** (index + 1));
  const near = keys.flatMap((key, index) => [
    ...offsets.flatMap((offset) => [key - offset, key + offset]),
    (key + (keys[index + 1] ?? key)) / 2,
  ]);
  const isClear = (line: number): boolean => keys.every((key) => Math.abs(line - key) > 1e-6 * step);
  return ascending([...keys, high, ...[...even, ...near].filter(isClear)]).filter((at) => low <= at && at <= high);
}

export function sampled(solution: Solution, { left, right, bottom }: Window, step: number, closeUp: number): Samples {
  const { geometry, lattice } = solution;
  const keys = keyLines(geometry);
  const columns = linesOver(left, right, step, keys.xs, closeUp).flatMap((x): Samples['columns'] =>
    (pileDepthAt(geometry, x) > 0 ? ([-1, 1] as const) : ([1] as const)).map((side) => ({ x, side })),
  );
  const depths = linesOver(0, bottom, step, keys.depths, closeUp);
  const [head, stream] = [0, 1].map(() => new Float64Array(columns.length * depths.length).fill(NaN));
  columns.forEach(({ x, side }, column) => {
    const pile = pileDepthAt(geometry, x);
    depths.forEach((depth, row) => {
      const place = placeOf(lattice, x, depth, side) ?? (depth < pile ? undefined : placeOf(lattice, x, depth, -1));
      if (!place) return;
      head[column * depths.length + row] = valueAt(lattice, solution.head, place);
      stream[column * depths.length + row] = valueAt(lattice, solution.stream, place);
    });
  });
  return { columns, depths, head, stream };
}

/** The corners of each rectangle of samples that is soil, in turn about it. */
function rectanglesOf(geometry: Geometry, { columns, depths }: Samples): number[][] {
  const rows = depths.length;
  return columns.slice(1).flatMap(({ x: end }, column) => {
    const { x } = columns[column];
    const top = Math.max(soilTopAt(geometry, x, 1), x === end ? pileDepthAt(geometry, x) : 0);
    return depths.slice(0, -1).flatMap((depth, row) => {
      const first = column * rows + row;
      return depth >= top ? [[first, first + rows, first + rows + 1, first + 1]] : [];
    });
  });
}

/**
 * The lines on which the values equal each level, by marching squares. A general contouring library would draw
 * through the piles, across which the head jumps.
 */
export function contours(geometry: Geometry, samples: Samples, values: Float64Array, levels: number[]): Position[][][] {
  const { columns, depths } = samples;
  const rectangles = rectanglesOf(geometry, samples).filter((corners) => !corners.some((at) => isNaN(values[at])));
  const positionOf = (at: number): Position => [columns[Math.floor(at / depths.length)].x, depths[at % depths.length]];
  return levels.map((level) => {
    const crossings = new Map<number, { at: Position; next: number[] }>();
    const crossing = (a: number, b: number): number => {
      const key = Math.min(a, b) * values.length + Math.max(a, b);
      const share = (level - values[a]) / (values[b] - values[a]);
      const [from, to] = [positionOf(a), positionOf(b)];
      const at: Position = [from[0] + share * (to[0] - from[0]), from[1] + share * (to[1] - from[1])];
      if (!crossings.has(key)) crossings.set(key, { at, next: [] });
      return key;
    };
    for (const corners of rectangles) {
      let open: number | undefined;
      for (let edge = 0; edge < 4; edge++) {
        const a = corners[edge];
        const b = corners[(edge + 1) % 4];
        if (values[a] > level === values[b] > level) continue;
        const key = crossing(a, b);
        if (open !== undefined) {
          crossings.get(open)!.next.push(key);
          crossings.get(key)!.next.push(open);
        }
        open = open === undefined ? key : undefined;
      }
    }
    // Neither function has a peak inside the soil, so every line has two ends.
    const lines: Position[][] = [];
    for (const [start, { next }] of crossings) {
      if (next.length !== 1) continue;
      const line: Position[] = [];
      for (let key: number | undefined = start; key !== undefined;) {
        const here: { at: Position; next: number[] } = crossings.get(key)!;
        crossings.delete(key);
        line.push(here.at);
        key = here.next.find((other) => crossings.has(other));
      }
      lines.push(line);
    }
    return lines;
  });
}

/** Douglas and Peucker's thinning: no point that is dropped lies further than `tolerance` from the line. */
export function simplified(line: Position[], tolerance: number): Position[] {
  if (line.length < 3) return line;
  const [[x0, y0], [x1, y1]] = [line[0], line[line.length - 1]];
  const length = Math.hypot(x1 - x0, y1 - y0);
  const offsets = line.map(([x, y]) =>
    length > 0 ? Math.abs((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / length : Math.hypot(x - x0, y - y0),
  );
  const furthest = offsets.indexOf(Math.max(...offsets));
  if (offsets[furthest] <= tolerance) return [line[0], line[line.length - 1]];
  return [
    ...simplified(line.slice(0, furthest + 1), tolerance).slice(0, -1),
    ...simplified(line.slice(furthest), tolerance),
  ];
}
