// The ground of a confined section. x runs downstream and depth runs down from the upstream bed.
// Coordinates that are meant to coincide must be equal to the last bit: see `snapper`.

export interface Permeability {
  /** Vertical. */
  k: number;
  kh: number;
}

export interface Span {
  from: number;
  to: number;
}

/** The structures and piles together form one unbroken barrier, which hangs from the surface. */
export interface Geometry {
  /** From the top down. The last one rests on the impervious base. */
  layers: (Permeability & { bottom: number })[];
  structures: (Span & { depth: number })[];
  piles: { x: number; depth: number }[];
  /** Where zones overlap, the later one holds. */
  zones: (Permeability & Span & { top: number; bottom: number })[];
  /** The depth of the downstream bed. */
  excavation: number;
}

/** Just upstream (-1) or just downstream (1) of a point; just above (-1) or just below (1) it. */
export type Side = -1 | 1;

/** Gives each value the first one seen within the tolerance, so that 0.1 m + 0.2 m meets 0.3 m. */
export function snapper(tolerance: number, known: number[] = []): (value: number) => number {
  const seen = [...known];
  return (value) => seen.find((each) => Math.abs(each - value) <= tolerance) ?? (seen.push(value), value);
}

export function ascending(values: number[]): number[] {
  return [...new Set(values)].sort((a, b) => a - b);
}

export function baseOf({ layers }: Geometry): number {
  return layers[layers.length - 1].bottom;
}

/** From the end of the upstream bed to the start of the downstream bed. */
export function barrierOf({ structures, piles }: Pick<Geometry, 'structures' | 'piles'>): Span {
  const ends = [...structures.flatMap(({ from, to }) => [from, to]), ...piles.map(({ x }) => x)];
  return { from: Math.min(...ends), to: Math.max(...ends) };
}

/** From the first to the last place where the barrier reaches the base, if it does. */
export function closureOf(geometry: Geometry): Span | undefined {
  const reaches = ({ depth }: { depth: number }): boolean => depth >= baseOf(geometry);
  const span = barrierOf({ structures: geometry.structures.filter(reaches), piles: geometry.piles.filter(reaches) });
  return span.from <= span.to ? span : undefined;
}

/** Every x, and every depth, at which something changes. */
export function keyLines({ layers, structures, piles, zones, excavation }: Geometry): {
  xs: number[];
  depths: number[];
} {
  return {
    xs: ascending([...[...structures, ...zones].flatMap(({ from, to }) => [from, to]), ...piles.map(({ x }) => x)]),
    depths: ascending([
      0,
      excavation,
      ...layers.map(({ bottom }) => bottom),
      ...[...structures, ...piles].map(({ depth }) => depth),
      ...zones.flatMap(({ top, bottom }) => [top, bottom]),
    ]),
  };
}

function holds(low: number, high: number, value: number, side: Side): boolean {
  return side > 0 ? low <= value && value < high : low < value && value <= high;
}

/** The depth of the deepest pile at x, or 0. */
export function pileDepthAt({ piles }: Geometry, x: number): number {
  return piles.reduce((deepest, pile) => (pile.x === x ? Math.max(deepest, pile.depth) : deepest), 0);
}

/** How far down the barrier reaches on the vertical through x. */
export function barrierDepthAt(geometry: Geometry, x: number): number {
  return geometry.structures.reduce(
    (deepest, { from, to, depth }) => (from <= x && x <= to ? Math.max(deepest, depth) : deepest),
    pileDepthAt(geometry, x),
  );
}

/** The depth at which the soil begins: a bed, or the underside of a structure. */
export function soilTopAt(geometry: Geometry, x: number, side: Side): number {
  const over = geometry.structures.filter(({ from, to }) => holds(from, to, x, side));
  if (over.length > 0) return Math.max(...over.map(({ depth }) => depth));
  return holds(barrierOf(geometry).to, Infinity, x, side) ? geometry.excavation : 0;
}

/** The soil in one quadrant about a point, if there is any. */
export function soilAt(
  geometry: Geometry,
  x: number,
  depth: number,
  across: Side,
  down: Side,
  top = soilTopAt(geometry, x, across),
): Permeability | undefined {
  if (!holds(top, baseOf(geometry), depth, down)) return undefined;
  return (
    geometry.zones.findLast(
      (zone) => holds(zone.from, zone.to, x, across) && holds(zone.top, zone.bottom, depth, down),
    ) ?? geometry.layers.find(({ bottom }) => holds(-Infinity, bottom, depth, down))
  );
}

export function isSameSoil(a: Permeability, b: Permeability): boolean {
  return Math.abs(a.k / b.k - 1) < 1e-9 && Math.abs(a.kh / b.kh - 1) < 1e-9;
}

/** The permeability of the transformed section, in which the soil is isotropic. */
export function meanPermeability({ k, kh }: Permeability): number {
  return Math.sqrt(k) * Math.sqrt(kh);
}

/** The horizontal length that one unit of depth is worth. */
export function stretchOf({ k, kh }: Permeability): number {
  return Math.sqrt(kh / k);
}

/**
 * Away from the barrier, the disturbance of the head dies out as exp(-x / length), or faster. The square of this
 * length is ∫ kh R dz, where R is the vertical resistance ∫ dz / k up to the bed: that is the sum of the squared
 * lengths of all the modes. For a tight blanket over an aquifer it is the leakage factor.
 */
export function decayLength({ layers }: Geometry, bed: number): number {
  let [top, resistance, sum] = [bed, 0, 0];
  for (const { bottom, k, kh } of layers.filter((layer) => layer.bottom > bed)) {
    const thickness = bottom - top;
    sum += kh * thickness * (resistance + thickness / k / 2);
    resistance += thickness / k;
    top = bottom;
  }
  return Math.sqrt(sum);
}
