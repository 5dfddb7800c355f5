import { elementOf } from './element.js';
import {
  barrierDepthAt,
  barrierOf,
  closureOf,
  type Geometry,
  type Permeability,
  pileDepthAt,
  soilAt,
  soilTopAt,
} from './geometry.js';
import type { Grid } from './grid.js';
import { HIGH, LOW, solveNetwork } from './network.js';

// Steady confined flow by Darcy's law, ∂(kh ∂h/∂x)/∂x + ∂(k ∂h/∂z)/∂z = 0, under a unit difference of head.
//
// It is solved twice by finite elements: for the head, and for the stream function. By the two principles of
// least dissipation, the first can only overestimate the flow and the second can only underestimate it. Each is
// held at the sides to its value at infinity, so the bounds cover the cutting off of the sides as well.

/** Where the nodes of a grid are kept. The line of a pile has two columns of nodes, one for each face. */
export interface Lattice extends Grid {
  /** The nodes in one column. */
  height: number;
  /** The first column of nodes of each column of cells. */
  firstColumn: number[];
  /** The soil in each cell, at `column * rows + row`. */
  soils: (Permeability | undefined)[];
}

export interface Solution {
  geometry: Geometry;
  lattice: Lattice;
  /** At each node: 1 on the upstream bed and 0 on the downstream bed; NaN in soil that is shut off from both. */
  head: Float64Array;
  /** At each node: 0 along the barrier and 1 along the base. */
  stream: Float64Array;
  /** The flow per unit difference of head: the geometric mean of its bounds. */
  flow: number;
  lower: number;
  upper: number;
  /** The most by which `flow` can be wrong, as a share of it. */
  error: number;
}

function latticeOf(geometry: Geometry, grid: Grid): Lattice {
  const { xs, depths, degree } = grid;
  let piles = 0;
  const firstColumn = xs.slice(0, -1).map((x, column) => {
    if (pileDepthAt(geometry, x) > 0) piles++;
    return column * degree + piles;
  });
  const soils = xs.slice(0, -1).flatMap((x) => {
    const top = soilTopAt(geometry, x, 1);
    return depths.slice(0, -1).map((depth) => soilAt(geometry, x, depth, 1, 1, top));
  });
  return { ...grid, height: (depths.length - 1) * degree + 1, firstColumn, soils };
}

function between(lines: number[], cell: number, share: number): number {
  return share === 1 ? lines[cell + 1] : lines[cell] + share * (lines[cell + 1] - lines[cell]);
}

/** The depth of each row of nodes. */
export function nodeDepths({ depths, degree }: Grid): number[] {
  const shares = elementOf(degree).points.slice(1);
  return [0, ...depths.slice(1).flatMap((_, row) => shares.map((share) => between(depths, row, share)))];
}

/** For the vertical through x, the terminal that holds the node at each depth, if one does. */
type Boundary = (x: number, isUpstreamFace: boolean) => (depth: number) => number | undefined;

/** The network's node for each place in the lattice. */
function numbered(geometry: Geometry, lattice: Lattice, boundary: Boundary): { nodes: Int32Array; count: number } {
  const { xs, degree, height, firstColumn } = lattice;
  const { points } = elementOf(degree);
  const depths = nodeDepths(lattice);
  const nodes = new Int32Array((firstColumn[firstColumn.length - 1] + degree + 1) * height);
  let count = 2;
  firstColumn.forEach((first, column) => {
    const pile = pileDepthAt(geometry, xs[column]);
    for (let local = column === 0 || pile > 0 ? 0 : 1; local <= degree; local++) {
      const terminalAt = boundary(between(xs, column, points[local]), local === degree);
      for (let row = 0, place = (first + local) * height; row < height; row++, place++) {
        const isBelowTip = local === 0 && pile > 0 && depths[row] >= pile;
        nodes[place] = isBelowTip ? nodes[place - height] : (terminalAt(depths[row]) ?? count++);
      }
    }
  });
  return { nodes, count };
}

/**
 * The links of a square cell of unit conductivity, for flow across it and for flow down it. Lobatto's rule links
 * only nodes on one line, so a very thin cell's strong links cannot round away its weak ones. The rule never
 * underestimates the dissipation, so the bounds still hold.
 */
function unitLinks(degree: number): [across: number[], down: number[]] {
  const { weights, stiffness } = elementOf(degree);
  const mass = weights.map((weight, i) => weights.map((_, j) => (i === j ? weight : 0)));
  const size = degree + 1;
  const links = (inX: number[][], inDepth: number[][]): number[] => {
    const all = [];
    for (let a = 1; a < size * size; a++)
      for (let b = 0; b < a; b++)
        all.push(-inX[Math.floor(a / size)][Math.floor(b / size)] * inDepth[a % size][b % size]);
    return all;
  };
  return [links(stiffness, mass), links(mass, stiffness)];
}

function solvePotential(
  geometry: Geometry,
  lattice: Lattice,
  boundary: Boundary,
  conductivity: (soil: Permeability) => [across: number, down: number],
): { conductance: number; values: Float64Array } {
  const { xs, depths, degree, height, firstColumn, soils } = lattice;
  const rows = depths.length - 1;
  const { nodes, count } = numbered(geometry, lattice, boundary);
  const cells = soils.map((soil, cell) => {
    if (!soil) return undefined;
    const corner = firstColumn[Math.floor(cell / rows)] * height + (cell % rows) * degree;
    const own = [];
    for (let a = 0; a <= degree; a++) for (let b = 0; b <= degree; b++) own.push(nodes[corner + a * height + b]);
    return own;
  });
  const [unitAcross, unitDown] = unitLinks(degree);
  const links = new Float64Array(unitAcross.length);
  const { conductance, potentials } = solveNetwork({
    columns: xs.length - 1,
    rows,
    nodeCount: count,
    cells,
    links: (column, row) => {
      const [across, down] = conductivity(soils[column * rows + row]!);
      const aspect = (depths[row + 1] - depths[row]) / (xs[column + 1] - xs[column]);
      for (let at = 0; at < links.length; at++)
        links[at] = across * aspect * unitAcross[at] + (down / aspect) * unitDown[at];
      return links;
    },
  });
  const values = new Float64Array(nodes.length);
  for (let place = 0; place < nodes.length; place++) values[place] = potentials[nodes[place]];
  return { conductance, values };
}

/** Nothing flows, and each side of the closure has the head of its own bed. */
function stillWater(geometry: Geometry, lattice: Lattice, from: number, to: number): Solution {
  const { xs, degree, height, firstColumn } = lattice;
  const head = new Float64Array((firstColumn[firstColumn.length - 1] + degree + 1) * height).fill(NaN);
  firstColumn.forEach((first, column) => {
    if (xs[column] < from || xs[column] >= to)
      head.fill(xs[column] < from ? 1 : 0, first * height, (first + degree + 1) * height);
  });
  return { geometry, lattice, head, stream: new Float64Array(head.length), flow: 0, lower: 0, upper: 0, error: 0 };
}

export function solveOnGrid(geometry: Geometry, grid: Grid): Solution {
  const lattice = latticeOf(geometry, grid);
  const closure = closureOf(geometry);
  if (closure) return stillWater(geometry, lattice, closure.from, closure.to);

  const { from, to } = barrierOf(geometry);
  const { excavation } = geometry;
  const [left, right, base] = [grid.xs[0], grid.xs[grid.xs.length - 1], grid.depths[grid.depths.length - 1]];
  const toe = barrierDepthAt(geometry, to);
  const beds: Boundary = (x, isUpstreamFace) => (depth) => {
    if (x === left || (depth === 0 && (x < from || (x === from && isUpstreamFace)))) return HIGH;
    if (x === right || (x > to && depth === excavation)) return LOW;
    if (x !== to || depth > excavation) return undefined;
    // An excavation below the toe lays a face of soil open to the downstream water.
    const isBehindPile = isUpstreamFace && depth < pileDepthAt(geometry, to);
    return depth >= Math.min(toe, excavation) && !isBehindPile ? LOW : undefined;
  };
  const walls: Boundary = (x) => {
    const barrier = from <= x && x <= to ? barrierDepthAt(geometry, x) : -1;
    return (depth) => (x === left || x === right || depth === base ? HIGH : depth <= barrier ? LOW : undefined);
  };
  const head = solvePotential(geometry, lattice, beds, ({ k, kh }) => [kh, k]);
  const stream = solvePotential(geometry, lattice, walls, ({ k, kh }) => [1 / k, 1 / kh]);
  const [lower, upper] = [1 / stream.conductance, head.conductance];
  const error = Math.expm1(Math.abs(Math.log(upper / lower)) / 2);
  const flow = Math.sqrt(lower) * Math.sqrt(upper);
  return { geometry, lattice, head: head.values, stream: stream.values, flow, lower, upper, error };
}
