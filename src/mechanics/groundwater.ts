import { indexAt, valueIn } from './pieces.js';

// Steady pore water in level, layered ground. Depths are positive downward. A "level" is a piezometric depth:
// at depth z the pore pressure is γw (z − level). A level of Infinity is dry ground.

export type Drainage = 'free' | 'slow' | 'sealed';

export interface Stratum {
  top: number;
  bottom: number;
  drainage: Drainage;
  /** Its own level. Free strata in contact must agree. */
  level?: number;
}

export interface Water {
  table: number;
  capillaryRise: number;
  sealedTop: boolean;
  drainedBase?: boolean;
}

/** Vertical flow through slow strata between two levels. */
export interface Leakage {
  upper: number;
  lower: number;
  /** The saturated stretches that lose the head: the sealed ones, if there are any. */
  parts: { stratum: number; top: number; bottom: number }[];
}

/** A stretch of one stratum over which unit weight is constant and pore pressure is linear. */
export interface Zone {
  stratum: number;
  top: number;
  bottom: number;
  saturated: boolean;
  /** Missing above the water, where the pore pressure is zero. */
  water?: number | Leakage;
}

/** The level of each free stratum and each that has its own; `undefined` for those that lie between levels. */
export function fixedLevels(strata: Stratum[], table: number): (number | undefined)[] {
  const levels = strata.map(({ level }) => level);
  for (let first = 0; first < strata.length; first++) {
    if (strata[first].drainage !== 'free') continue;
    let end = first;
    while (strata[end]?.drainage === 'free') end++;
    levels.fill(levels.slice(first, end).find((level) => level !== undefined) ?? table, first, end);
    first = end;
  }
  return levels;
}

function split(
  index: number,
  { top, bottom }: Stratum,
  level: number,
  water: Water,
  below: number | Leakage = level,
): Zone[] {
  const fringe = level === water.table ? level - water.capillaryRise : level;
  const clamp = (depth: number): number => (depth < top + 1e-9 ? top : depth > bottom - 1e-9 ? bottom : depth);
  const zones: Zone[] = [
    { stratum: index, top, bottom: clamp(fringe), saturated: false },
    { stratum: index, top: clamp(fringe), bottom: clamp(level), saturated: true, water: level },
    { stratum: index, top: clamp(level), bottom, saturated: true, water: below },
  ];
  return zones.filter((zone) => zone.bottom > zone.top);
}

/**
 * Head is lost over the saturated part of a run of slow strata. Where the level below has fallen under the run,
 * its base drains at zero pressure; where nothing stands above, water from below rises no further than its top.
 */
function slowRun(strata: Stratum[], first: number, end: number, above: number, below: number, water: Water): Zone[] {
  const run = strata.slice(first, end);
  const [top, bottom] = [run[0].top, run[run.length - 1].bottom];
  const upper = above >= bottom && below < bottom ? Math.max(below, top) : above;
  const lower = Math.min(below, bottom);
  const wet = run
    .map((stratum, index) => ({ stratum: first + index, top: Math.max(stratum.top, upper), bottom: stratum.bottom }))
    .filter((part) => part.bottom > part.top + 1e-9);
  const sealed = wet.filter(({ stratum }) => strata[stratum].drainage === 'sealed');
  const leakage = Math.abs(upper - lower) < 1e-9 ? upper : { upper, lower, parts: sealed.length > 0 ? sealed : wet };
  return run.flatMap((stratum, index) => split(first + index, stratum, upper, water, leakage));
}

export function zonesOf(strata: Stratum[], water: Water): Zone[] {
  const levels = fixedLevels(strata, water.table);
  const baseLevel = (): number => levels[strata.findLastIndex(({ drainage }) => drainage === 'free')] ?? water.table;
  const zones: Zone[] = [];
  for (let first = 0; first < strata.length;) {
    let end = first;
    while (end < strata.length && levels[end] === undefined) end++;
    if (end === first) zones.push(...split(first, strata[first], levels[first]!, water));
    else {
      const above = levels[first - 1] ?? (water.sealedTop ? levels[end] : undefined) ?? water.table;
      const below = levels[end] ?? (water.drainedBase ? baseLevel() : above);
      zones.push(...slowRun(strata, first, end, above, below, water));
    }
    first = Math.max(end, first + 1);
  }
  return zones;
}

const resistances = new WeakMap<Leakage, number[]>();

/** The share of a leakage's head that is lost above `depth`: in proportion to thickness over permeability. */
export function shareLost(leakage: Leakage, depth: number, permeability: (stratum: number) => number): number {
  const { parts } = leakage;
  if (parts.length === 0 || depth <= parts[0].top) return 0;
  if (depth >= parts[parts.length - 1].bottom) return 1;
  let sums = resistances.get(leakage);
  if (!sums) {
    let total = 0;
    sums = parts.map(({ stratum, top, bottom }) => (total += (bottom - top) / (parts[1] ? permeability(stratum) : 1)));
    resistances.set(leakage, sums);
  }
  const index = indexAt(parts, depth);
  const lost = valueIn(
    { ...parts[index], from: sums[index - 1] ?? 0, to: sums[index] },
    Math.max(depth, parts[index].top),
  );
  return lost / sums[sums.length - 1];
}

/** `undefined` above the water. */
export function levelAt({ water }: Zone, depth: number, permeability: (stratum: number) => number): number | undefined {
  return typeof water === 'object'
    ? water.upper + (water.lower - water.upper) * shareLost(water, depth, permeability)
    : water;
}
