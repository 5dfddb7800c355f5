// The increase in vertical stress under loads on the surface of a uniform elastic half-space (Boussinesq).
// Loads are flexible and press downward when positive. Strips and embankments run along y without end.

export type Load = { x: number; y: number } & (
  | { shape: 'wide'; q: number }
  | { shape: 'strip'; q: number; width: number }
  | { shape: 'rectangle'; q: number; width: number; length: number }
  | { shape: 'circle'; q: number; diameter: number }
  | { shape: 'embankment'; q: number; width: number; crest: number }
  | { shape: 'point'; P: number }
);

/** A long load whose intensity runs linearly between two offsets from the point: Flamant's line load, integrated. */
function band(left: number, right: number, atLeft: number, atRight: number, z: number): number {
  if (right - left < 1e-9) return 0;
  const slope = (atRight - atLeft) / (right - left);
  const integral = (x: number): number =>
    (atLeft - slope * left) * (Math.atan2(x, z) + (x * z) / (x * x + z * z)) - (slope * z ** 3) / (x * x + z * z);
  return (integral(right) - integral(left)) / Math.PI;
}

/** Under a corner of a rectangle (Newmark). It changes sign with either side, so that corners can be added up. */
export function cornerInfluence(a: number, b: number, z: number): number {
  const diagonal = Math.sqrt(a * a + b * b + z * z);
  const algebraic = ((a * b * z) / diagonal) * (1 / (a * a + z * z) + 1 / (b * b + z * z));
  return (Math.atan2(a * b, z * diagonal) + algebraic) / (2 * Math.PI);
}

/** Bulirsch's general complete elliptic integral, for p > 0. E is cel(kc, 1, 1, kc²) and Π is cel(kc, 1 − n, 1, 1). */
function completeElliptic(kc: number, p: number, a: number, b: number): number {
  p = Math.sqrt(p);
  b /= p;
  let [product, mean] = [kc, 1];
  for (let step = 0; step < 60; step++) {
    const ratio = product / p;
    [a, b, p] = [a + b / p, 2 * (b + a * ratio), p + ratio];
    const converged = Math.abs(mean - kc) <= 1e-9 * mean;
    mean += kc;
    if (converged) break;
    kc = 2 * Math.sqrt(product);
    product = kc * mean;
  }
  return ((Math.PI / 2) * (b + a * mean)) / (mean * (mean + p));
}

/** Under a circle of radius a, at a distance r from its axis: Love's solution in elliptic integrals. */
function circleInfluence(a: number, r: number, z: number): number {
  const [near, far] = [(a - r) ** 2 + z * z, (a + r) ** 2 + z * z];
  const kc = Math.sqrt(near / far);
  const inside = Math.abs(a - r) < 1e-13 * a ? 0 : (a - r) / (a + r);
  const second = ((r * r - a * a + z * z) / near) * completeElliptic(kc, 1, 1, kc * kc);
  const third = inside && inside * completeElliptic(kc, inside * inside, 1, 1);
  return (1 + Math.sign(inside)) / 2 - (z / (Math.PI * Math.sqrt(far))) * (second + third);
}

function influence(load: Exclude<Load, { shape: 'point' }>, x: number, y: number, z: number): number {
  if (load.shape === 'wide') return 1;
  if (load.shape === 'circle') return circleInfluence(load.diameter / 2, Math.hypot(x, y), z);
  const [left, right] = [-load.width / 2 - x, load.width / 2 - x];
  if (load.shape === 'strip') return band(left, right, 1, 1, z);
  if (load.shape === 'embankment') {
    const [from, to] = [-load.crest / 2 - x, load.crest / 2 - x];
    return band(left, from, 0, 1, z) + band(from, to, 1, 1, z) + band(to, right, 1, 0, z);
  }
  const side = (b: number): number => cornerInfluence(right, b, z) - cornerInfluence(left, b, z);
  return side(load.length / 2 - y) - side(-load.length / 2 - y);
}

/** Infinite at the very point where a point load acts. */
export function stressUnder(load: Load, x: number, y: number, depth: number): number {
  const [across, along] = [x - load.x, y - load.y];
  if (load.shape === 'point') {
    const distance = Math.hypot(across, along, depth);
    if (distance < 1e-9) return load.P && load.P * Infinity;
    return (3 * load.P * depth ** 3) / (2 * Math.PI * distance ** 5);
  }
  // The surface is taken as the limit from below, and what rounding leaves far from the load as nothing.
  const share = influence(load, across, along, Math.max(depth, 1e-9));
  return share < 1e-13 ? 0 : load.q * share;
}

export function stressUnderAll(loads: readonly Load[], x: number, y: number, depth: number): number {
  let total = 0;
  for (const load of loads) total += stressUnder(load, x, y, depth);
  return total;
}

/** The width of a load along x. */
export function breadthOf(load: Load): number {
  return 'width' in load ? load.width : 'diameter' in load ? load.diameter : load.shape === 'point' ? 0 : Infinity;
}
