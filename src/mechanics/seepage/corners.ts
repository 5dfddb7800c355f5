import {
  barrierDepthAt,
  barrierOf,
  type Geometry,
  isSameSoil,
  meanPermeability,
  type Permeability,
  pileDepthAt,
  type Side,
  soilAt,
} from './geometry.js';

// Near a tip or a corner the head varies as r^λ. Where λ < 1 the gradient is unbounded, and the smaller λ is, the
// finer the grid must be. In uniform soil λ is 1/2 at a pile's tip or a flat toe, and 2/3 at a buried corner.

/** In turn about a point. Ray `i` (up, upstream, down, downstream) parts quadrant `i` from the next. */
const QUADRANTS: [across: Side, down: Side][] = [
  [1, -1],
  [-1, -1],
  [-1, 1],
  [1, 1],
];
const STEP = 0.005;

/** Carries the head and the flow across a ray through quadrants of these soils. */
function carried(soils: Permeability[], exponent: number, head: number, flow: number): [head: number, flow: number] {
  const [cos, sin] = [Math.cos((exponent * Math.PI) / 2), Math.sin((exponent * Math.PI) / 2)];
  for (const soil of soils) {
    const k = meanPermeability(soil);
    [head, flow] = [cos * head + (sin * flow) / k, cos * flow - k * sin * head];
  }
  return [head, flow];
}

/** The first exponent at which a function that starts positive is no longer so; 1 if there is none below that. */
function firstRoot(residual: (exponent: number) => number): number {
  for (let step = 1; step * STEP < 0.999; step++) if (residual(step * STEP) <= 1e-300) return step * STEP;
  return 1;
}

/** A fan of soil between two rays, each of which is either open to water or impervious. */
function fanExponent(soils: Permeability[], startsOpen: boolean, endsOpen: boolean): number {
  return firstRoot((exponent) => {
    const [head, flow] = carried(soils, exponent, startsOpen ? 0 : 1, startsOpen ? 1 : 0);
    return endsOpen ? head : startsOpen ? flow : -flow;
  });
}

/** Soil all round. The estimate leaves out differences of anisotropy, so any true corner counts as singular. */
function ringExponent(soils: Permeability[]): number {
  const [a, b, c, d] = soils;
  if ((isSameSoil(a, b) && isSameSoil(c, d)) || (isSameSoil(b, c) && isSameSoil(d, a))) return 1;
  const exponent = firstRoot((trial) => 2 - carried(soils, trial, 1, 0)[0] - carried(soils, trial, 0, 1)[1]);
  return Math.min(0.95, exponent);
}

export function soilsAround(geometry: Geometry, x: number, depth: number): (Permeability | undefined)[] {
  return QUADRANTS.map(([across, down]) => soilAt(geometry, x, depth, across, down));
}

/** λ at a point, to about 0.005; 1 where the flow is smooth. */
export function exponentAt(geometry: Geometry, x: number, depth: number): number {
  const soils = soilsAround(geometry, x, depth);
  const pile = pileDepthAt(geometry, x);
  const isPile = [depth > 0 && depth <= pile, false, depth < pile, false];
  const isEdge = (ray: number): boolean => isPile[ray] || !soils[ray] || !soils[(ray + 1) % 4];
  if (![0, 1, 2, 3].some(isEdge)) return ringExponent(soils as Permeability[]);

  const { from, to } = barrierOf(geometry);
  const { excavation } = geometry;
  const toe = barrierDepthAt(geometry, to);
  const isOpen = [
    x === to && toe < depth && depth <= excavation,
    (depth === 0 && x <= from) || (depth === excavation && x > to),
    x === to && toe <= depth && depth < excavation,
    (depth === 0 && x < from) || (depth === excavation && x >= to),
  ];
  let least = 1;
  for (let start = 0; start < 4; start++) {
    if (!isEdge(start) || !soils[(start + 1) % 4]) continue;
    const fan: Permeability[] = [];
    let ray = start;
    do {
      ray = (ray + 1) % 4;
      fan.push(soils[ray]!);
    } while (!isEdge(ray));
    least = Math.min(least, fanExponent(fan, isOpen[start], isOpen[ray]));
  }
  return least;
}
