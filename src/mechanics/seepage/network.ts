// A direct solver for steady flow between two terminals, by nested dissection of a grid of cells.
//
// The equations are kept as a network: only the conductance between each pair of nodes is stored, and a node's
// own coefficient is the sum of its links. Water is then conserved in spite of rounding, which matters where
// gravel meets grout and the permeabilities differ by ten orders of magnitude.

/** The nodes that are held at the potentials 0 and 1. */
export const LOW = 0;
export const HIGH = 1;

export interface Network {
  columns: number;
  rows: number;
  nodeCount: number;
  /** The nodes of each cell, at `column * rows + row`; a terminal may come several times. */
  cells: (number[] | undefined)[];
  /** The links among a cell's nodes, as the rows of a triangle: (1,0), (2,0), (2,1), (3,0)… */
  links(column: number, row: number): Float64Array;
}

/** Nodes and the triangle of their links. */
interface Part {
  nodes: number[];
  links: Float64Array;
}

const triangle = (size: number): number => (size * (size - 1)) / 2;

/** Replaces each node from `kept` on by links among those before it, and turns its row into their weights. */
function eliminate(links: Float64Array, size: number, kept: number): void {
  for (let node = size - 1; node >= kept; node--) {
    const row = triangle(node);
    let total = 0;
    for (let other = 0; other < node; other++) total += links[row + other];
    const inverse = 1 / total;
    let first = 1;
    // Two rows at a time share each read of the pivot's row.
    for (; first + 1 < node; first += 2) {
      const upper = triangle(first);
      const lower = upper + first;
      const upperShare = links[row + first] * inverse;
      const lowerShare = links[row + first + 1] * inverse;
      if (upperShare === 0 && lowerShare === 0) continue;
      for (let second = 0; second < first; second++) {
        const link = links[row + second];
        links[upper + second] += upperShare * link;
        links[lower + second] += lowerShare * link;
      }
      links[lower + first] += lowerShare * links[row + first];
    }
    if (first < node) {
      const last = triangle(first);
      const share = links[row + first] * inverse;
      for (let second = 0; second < first; second++) links[last + second] += share * links[row + second];
    }
    for (let other = 0; other < node; other++) links[row + other] *= inverse;
  }
}

function addLinks(sum: Float64Array, { nodes, links }: Part, places: Int32Array): void {
  for (let first = 1, at = 0; first < nodes.length; first++) {
    const a = places[nodes[first]];
    for (let second = 0; second < first; second++, at++) {
      const b = places[nodes[second]];
      if (a !== b) sum[a > b ? triangle(a) + b : triangle(b) + a] += links[at];
    }
  }
}

/** The flow between the terminals, and the potential of every node. */
export function solveNetwork(network: Network): { conductance: number; potentials: Float64Array } {
  const { columns, rows, nodeCount, cells } = network;
  /** In how many cells each node lies. The terminals are never eliminated. */
  const uses = new Int32Array(nodeCount);
  for (const nodes of cells) for (const node of nodes ?? []) uses[node]++;
  uses[LOW] = uses[HIGH] = -1;
  const places = new Int32Array(nodeCount);
  const tally = new Int32Array(nodeCount);
  const steps: { nodes: number[]; kept: number; weights: Float64Array }[] = [];
  let scratch = new Float64Array(0);

  /** `counts` says in how many of the part's cells each node lies. A node that lies in no others is eliminated. */
  type Counted = Part & { counts?: number[] };
  const join = (parts: Counted[]): Counted => {
    const all: number[] = [];
    for (const { nodes, counts } of parts) {
      for (let index = 0; index < nodes.length; index++) {
        if (tally[nodes[index]] === 0) all.push(nodes[index]);
        tally[nodes[index]] += counts ? counts[index] : 1;
      }
    }
    const outer = all.filter((node) => tally[node] !== uses[node]);
    const counts = outer.map((node) => tally[node]);
    const nodes = outer.concat(all.filter((node) => tally[node] === uses[node]));
    for (let place = 0; place < nodes.length; place++) {
      places[nodes[place]] = place;
      tally[nodes[place]] = 0;
    }
    const [size, kept] = [triangle(nodes.length), outer.length];
    if (scratch.length < size) scratch = new Float64Array(2 * size);
    scratch.fill(0, 0, size);
    for (const part of parts) addLinks(scratch, part, places);
    eliminate(scratch, nodes.length, kept);
    if (kept < nodes.length) steps.push({ nodes, kept, weights: scratch.slice(triangle(kept), size) });
    return { nodes: outer, counts, links: scratch.slice(0, triangle(kept)) };
  };

  const reduce = (left: number, right: number, top: number, bottom: number): Counted[] => {
    if (right - left === 1 && bottom - top === 1) {
      const nodes = cells[left * rows + top];
      return nodes ? [join([{ nodes, links: network.links(left, top) }])] : [];
    }
    const [column, row] = [(left + right) >> 1, (top + bottom) >> 1];
    const halves =
      right - left >= bottom - top
        ? [...reduce(left, column, top, bottom), ...reduce(column, right, top, bottom)]
        : [...reduce(left, right, top, row), ...reduce(left, right, row, bottom)];
    return halves.length > 1 ? [join(halves)] : halves;
  };

  const [whole] = reduce(0, columns, 0, rows);
  const potentials = new Float64Array(nodeCount);
  potentials[HIGH] = 1;
  for (const { nodes, kept, weights } of steps.reverse()) {
    for (let node = kept, at = 0; node < nodes.length; node++) {
      let sum = 0;
      for (let other = 0; other < node; other++) sum += weights[at++] * potentials[nodes[other]];
      potentials[nodes[node]] = sum;
    }
  }
  return { conductance: whole.links[0], potentials };
}
