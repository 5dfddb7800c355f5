import { GAUSS } from '../quadrature.js';
import { elementOf } from './element.js';
import { barrierOf, type Permeability, type Side, soilTopAt, type Span } from './geometry.js';
import { type Lattice, nodeDepths, type Solution } from './solve.js';

// What a solution says at a point or along a line. Heads are shares of the difference between the two beds.

/** A point within a cell, by its shares of the cell's width and height. */
export interface Place {
  column: number;
  row: number;
  across: number;
  down: number;
  soil: Permeability;
}

/** The cell that holds a value; on a line, the one on the given side. */
function cellOf(lines: number[], value: number, side: Side): number {
  let [low, high] = [0, lines.length - 2];
  while (low < high) {
    const middle = (low + high + 1) >> 1;
    if (side > 0 ? lines[middle] <= value : lines[middle] < value) low = middle;
    else high = middle - 1;
  }
  return low;
}

/** `undefined` where there is no soil on that side. A point on a level boundary belongs to the soil below. */
export function placeOf({ xs, depths, soils }: Lattice, x: number, depth: number, side: Side): Place | undefined {
  const [column, row] = [cellOf(xs, x, side), cellOf(depths, depth, 1)];
  const soil = soils[column * (depths.length - 1) + row];
  if (!soil || depth < 0 || depth > depths[depths.length - 1]) return undefined;
  const across = Math.max(0, Math.min(1, (x - xs[column]) / (xs[column + 1] - xs[column])));
  return { column, row, across, down: (depth - depths[row]) / (depths[row + 1] - depths[row]), soil };
}

/** A weighted sum of the cell's values, less its first: that keeps a slope exact where the values are equal. */
function combined(lattice: Lattice, values: Float64Array, place: Place, inX: number[], inDepth: number[]): number {
  const { degree, height } = lattice;
  const corner = cornerOf(lattice, place);
  let sum = 0;
  for (let a = 0; a <= degree; a++)
    for (let b = 0; b <= degree; b++) sum += inX[a] * inDepth[b] * (values[corner + a * height + b] - values[corner]);
  return sum;
}

function cornerOf({ firstColumn, height, degree }: Lattice, { column, row }: Place): number {
  return firstColumn[column] * height + row * degree;
}

/** The head or the stream function, held between 0 and 1 as the true one is. */
export function valueAt(lattice: Lattice, values: Float64Array, place: Place): number {
  const element = elementOf(lattice.degree);
  const rise = combined(lattice, values, place, element.values(place.across), element.values(place.down));
  const value = values[cornerOf(lattice, place)] + rise;
  return value < 1e-15 ? 0 : Math.min(1, value);
}

function slopesAt(lattice: Lattice, values: Float64Array, place: Place): [inX: number, inDepth: number] {
  const { xs, depths, degree } = lattice;
  const { column, row, across, down } = place;
  const element = elementOf(degree);
  return [
    combined(lattice, values, place, element.slopes(across), element.values(down)) / (xs[column + 1] - xs[column]),
    combined(lattice, values, place, element.values(across), element.slopes(down)) / (depths[row + 1] - depths[row]),
  ];
}

/** The hydraulic gradient, positive along the flow, downstream and upward. */
export interface Gradient {
  across: number;
  up: number;
  size: number;
  /** An estimate, in the same unit. */
  error: number;
}

/** The mean of what the head and the stream function say; the error is estimated from their difference. */
export function gradientAt({ lattice, head, stream, flow, error }: Solution, place: Place): Gradient {
  const [headInX, headInDepth] = slopesAt(lattice, head, place);
  const [streamInX, streamInDepth] = slopesAt(lattice, stream, place);
  const [streamAcross, streamUp] = [(flow * streamInDepth) / place.soil.kh, (flow * streamInX) / place.soil.k];
  const [across, up] = [(streamAcross - headInX) / 2, (streamUp + headInDepth) / 2];
  const size = Math.hypot(across, up);
  const difference = Math.hypot(streamAcross + headInX, streamUp - headInDepth);
  return { across, up, size, error: difference + error * size };
}

export type Exit = Gradient & { x: number };

const SAMPLES_IN_A_CELL = 16;

/** The greatest gradient on the downstream bed, and where it is. It means nothing unless the toe is buried. */
export function exitOf(solution: Solution): Exit {
  const { geometry, lattice } = solution;
  const { xs } = lattice;
  const at = (x: number): Exit => ({
    ...gradientAt(solution, placeOf(lattice, x, geometry.excavation, 1)!),
    x,
  });
  const first = xs.indexOf(barrierOf(geometry).to);
  const atToe = at(xs[first]);
  let greatest = atToe;
  for (let column = first; column < xs.length - 1; column++) {
    for (let sample = 1; sample <= SAMPLES_IN_A_CELL; sample++) {
      const here = at(xs[column] + ((xs[column + 1] - xs[column]) * sample) / SAMPLES_IN_A_CELL);
      if (here.up > greatest.up) greatest = here;
    }
  }
  // The gradient is level at the toe, so a peak that is no higher than the error is the toe's own.
  return greatest.up - atToe.up <= Math.min(atToe.error, 1e-3 * atToe.up) ? atToe : greatest;
}

/** A point on the underside of the barrier. Its head is NaN if the soil there is shut off, or if there is none. */
export interface UndersidePoint {
  x: number;
  depth: number;
  head: number;
  /** The width that it stands for. */
  width: number;
}

/** Points of each cell under a span, in the order of `shares`. By default they integrate exactly. */
export function underside(solution: Solution, { from, to }: Span, shares = GAUSS): UndersidePoint[] {
  const { geometry, lattice, head } = solution;
  const { xs } = lattice;
  return xs.slice(xs.indexOf(from), xs.indexOf(to)).flatMap((start, index) => {
    const width = xs[xs.indexOf(from) + index + 1] - start;
    const depth = soilTopAt(geometry, start, 1);
    const place = placeOf(lattice, start, depth, 1);
    return shares.map(({ at, weight }) => ({
      x: start + at * width,
      depth,
      head: place ? valueAt(lattice, head, { ...place, across: at }) : NaN,
      width: weight * width,
    }));
  });
}

/** The least of `drop * head + depth` over the nodes in soil, which is the pressure head but for a constant. */
export function leastPressureHead({ lattice, head }: Solution, drop: number): number {
  const { depths, degree, height, soils, firstColumn } = lattice;
  const [levels, rows] = [nodeDepths(lattice), depths.length - 1];
  let least = Infinity;
  soils.forEach((soil, cell) => {
    const [first, top] = [firstColumn[Math.floor(cell / rows)], (cell % rows) * degree];
    for (let column = first; soil && column <= first + degree; column++) {
      for (let row = top; row <= top + degree; row++) {
        const value = drop * head[column * height + row] + levels[row];
        if (value < least) least = value;
      }
    }
  });
  return least;
}
