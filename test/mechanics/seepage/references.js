// What the solver is held to. Nothing here uses its code.

/** The complete elliptic integral K, from the complementary modulus, by the arithmetic-geometric mean. */
function ellipticK(complement) {
  let [a, b] = [1, complement];
  for (let step = 0; step < 30; step++) [a, b] = [(a + b) / 2, Math.sqrt(a * b)];
  return Math.PI / (2 * a);
}

/**
 * By conformal mapping: a flat base of this width on a layer, with a pile at its middle. Either may be zero.
 * The shape factor is K′ / 2K.
 */
export function exactShapeFactor(thickness, width, pile) {
  const [across, down] = [(Math.PI * width) / (4 * thickness), (Math.PI * pile) / (2 * thickness)];
  const complement = Math.cos(down) / Math.cosh(across);
  const modulus = Math.hypot(Math.sin(down), Math.cos(down) * Math.tanh(across));
  return ellipticK(modulus) / (2 * ellipticK(complement));
}

/** On the downstream bed, at x from a lone pile, under a unit difference of head. */
export function exactBedGradient(thickness, pile, x = 0) {
  const down = (Math.PI * pile) / (2 * thickness);
  const spread = Math.hypot(Math.sin(down), Math.sinh((Math.PI * x) / (2 * thickness)));
  return Math.PI / (4 * thickness * ellipticK(Math.cos(down)) * spread);
}

/** Solves a symmetric banded system in place, by Gaussian elimination. `band[row][offset]` is right of the diagonal. */
function solveBanded(band, right) {
  band.forEach((pivot, row) => {
    for (let offset = 1; offset < pivot.length && row + offset < band.length; offset++) {
      const [factor, below] = [pivot[offset] / pivot[0], band[row + offset]];
      if (factor === 0) continue;
      for (let at = offset; at < pivot.length; at++) below[at - offset] -= factor * pivot[at];
      right[row + offset] -= factor * right[row];
    }
  });
  for (let row = band.length - 1; row >= 0; row--) {
    for (let offset = 1; offset < band[row].length && row + offset < band.length; offset++)
      right[row] -= band[row][offset] * right[row + offset];
    right[row] /= band[row][0];
  }
  return right;
}

/**
 * Cell-centred finite volumes on a uniform grid of squares from `left` to `right`, with closed ends.
 * Every coordinate must be a multiple of `size`.
 */
export function finiteVolumes({ layers, structures, piles, zones, excavation }, left, right, size) {
  const [columns, rows] = [right - left, layers.at(-1).bottom].map((length) => Math.round(length / size));
  const ends = [...structures.flatMap(({ from, to }) => [from, to]), ...piles.map(({ x }) => x)];
  const [start, end] = [Math.min(...ends), Math.max(...ends)];
  const centre = (column, row) => [left + (column + 0.5) * size, (row + 0.5) * size];
  const contentOf = (column, row) => {
    const [x, z] = centre(column, row);
    if (column < 0 || column >= columns || row >= rows) return 'solid';
    if (structures.some(({ from, to, depth }) => from < x && x < to && z < depth)) return 'solid';
    if (z < 0 && x < start) return 'upstream';
    if (z < excavation && x > end) return 'downstream';
    const zone = zones.findLast(({ from, to, top, bottom }) => from < x && x < to && top < z && z < bottom);
    return zone ?? layers.find(({ bottom }) => z < bottom);
  };
  const band = Array.from({ length: columns * rows }, () => new Float64Array(rows + 1));
  const supply = new Float64Array(columns * rows);
  band.forEach((equation, cell) => {
    const [column, row] = [Math.floor(cell / rows), cell % rows];
    const [own, [x, z]] = [contentOf(column, row), centre(column, row)];
    if (typeof own === 'string') return void (equation[0] = 1);
    for (const [across, down] of [
      [1, 0],
      [-1, 0],
      [0, 1],
      [0, -1],
    ]) {
      const [other, k] = [contentOf(column + across, row + down), across ? 'kh' : 'k'];
      const isCut = across && piles.some((pile) => Math.abs(pile.x - x - (across * size) / 2) < 1e-9 && z < pile.depth);
      if (other === 'solid' || isCut) continue;
      const link = typeof other === 'string' ? 2 * own[k] : 2 / (1 / own[k] + 1 / other[k]);
      equation[0] += link;
      if (other === 'upstream') supply[cell] += link;
      if (typeof other !== 'string' && across + down > 0) equation[across ? rows : 1] = -link;
    }
  });
  const heads = solveBanded(band, supply.slice());
  const cellAt = (x, z) => Math.round((x - left) / size) * rows + Math.round(z / size);
  const bed = Array.from({ length: Math.round((right - end) / size) }, (_, at) => cellAt(end + at * size, excavation));
  return {
    flow: supply.reduce((sum, link, cell) => sum + link * (1 - heads[cell]), 0),
    exit: Math.max(...bed.map((cell) => heads[cell] / (size / 2))),
    headAt: (x, z) => [0, 1, rows, rows + 1].reduce((sum, back) => sum + heads[cellAt(x, z) - back] / 4, 0),
  };
}

/** The limit of three results on grids that halve, by Aitken's extrapolation. */
export function limitOf([coarse, middle, fine]) {
  return fine - (fine - middle) ** 2 / (fine - 2 * middle + coarse);
}
