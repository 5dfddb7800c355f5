import { breadthOf, type Load, stressUnderAll } from './boussinesq.js';
import { compress, type Element, Fault, type Law } from './compression.js';
import { indexAt, type Piece, straightened, sum, valueIn } from './pieces.js';
import { GAUSS } from './quadrature.js';

// The settlement of one layer under one plan position, in the last of a series of long-term states.

/** What a layer has been through. The first state has no loads. */
export interface StressPath {
  top: number;
  bottom: number;
  x: number;
  y: number;
  /** The effective stress that the soil and water give, where it is new, and the loads that are added. */
  states: { own?: Piece[]; loads: Load[] }[];
}

export interface LayerHistory extends StressPath {
  law: Law;
  /** A count of equal slices, each taken at its middle. Without it, the strain is integrated. */
  slices?: number;
}

/** The first effective stress at a depth, and each change. Where they jump, `side` is a depth on the side meant. */
export function stressesAt(path: StressPath, depth: number, side = depth): { first: number; changes: number[] } {
  const read = (pieces: Piece[]): number => valueIn(pieces[indexAt(pieces, side)], depth);
  const first = path.states[0].own ? read(path.states[0].own) : 0;
  const changes: number[] = [];
  let previous = first;
  for (let index = 1; index < path.states.length; index++) {
    const { own, loads } = path.states[index];
    const now = own ? read(own) : previous;
    const change = now - previous + stressUnderAll(loads, path.x, path.y, depth);
    changes.push(Math.abs(change) < 1e-7 ? 0 : change);
    previous = now;
  }
  return { first, changes };
}

function finiteLoads(states: StressPath['states']): Load[] {
  return states.flatMap(({ loads }) => loads.filter(({ shape }) => shape !== 'wide'));
}

/** The stretches between the depths where a stress kinks, and between depths that double below a finite load. */
function smoothStretches(path: StressPath): [top: number, bottom: number][] {
  const { top, bottom, states } = path;
  const depths = states.flatMap(({ own = [] }) => own.map((piece) => piece.top));
  const sizes = finiteLoads(states).map((load) =>
    Math.min(
      breadthOf(load) || Math.hypot(load.x - path.x, load.y - path.y) || top,
      'length' in load ? load.length : Infinity,
    ),
  );
  const least = sizes.reduce((a, b) => Math.min(a, b), Infinity);
  for (let depth = Math.max(least / 2, 1e-6 * bottom); depth < bottom; depth *= 2) depths.push(depth);
  const ends = [top];
  for (const depth of depths.sort((a, b) => a - b))
    if (depth > ends[ends.length - 1] + 1e-8 && depth < bottom - 1e-8) ends.push(depth);
  return ends.map((depth, index) => [depth, ends[index + 1] ?? bottom]);
}

function isUnbounded({ top, x, y, states }: StressPath): boolean {
  return !Number.isFinite(stressUnderAll(finiteLoads(states.slice(-1)), x, y, top));
}

/** The last change in effective stress, as straight pieces. */
export function changeProfile(path: StressPath): Piece[] | Fault {
  if (isUnbounded(path)) return new Fault('unbounded', path.top);
  const curves = smoothStretches(path).map(([top, bottom]) => {
    const at = (depth: number): number => stressesAt(path, depth, (top + bottom) / 2).changes.at(-1)!;
    return { top, bottom, from: at(top), to: at(bottom), at };
  });
  if (finiteLoads(path.states.slice(-1)).length === 0)
    return curves.map(({ top, bottom, from, to }) => ({ top, bottom, from, to }));
  const peak = curves.reduce((most, { from, to }) => Math.max(most, Math.abs(from), Math.abs(to)), 1e-3);
  return curves.flatMap(({ top, bottom, at }) => straightened(at, top, bottom, 0.02 * peak));
}

export function elementAt(history: LayerHistory, depth: number): Element {
  const { first, changes } = stressesAt(history, depth);
  const element = compress(history.law, depth, first, changes);
  const after = element.before + element.change;
  if (history.states[0].own && after <= 0) throw new Fault('tension', depth, after);
  return element;
}

/** An element, and the thickness that it stands for. */
interface Sample extends Element {
  depth: number;
  thickness: number;
}

function sampleAt(history: LayerHistory, depth: number, thickness: number): Sample {
  const { before, change, greatest, e, strain, totalStrain } = elementAt(history, depth);
  return { before, change, greatest, e, strain, totalStrain, depth, thickness };
}

function integral(samples: Sample[], of: (sample: Sample) => number): number {
  let total = 0;
  for (const sample of samples) total += of(sample) * sample.thickness;
  return total;
}

const settlementOf = (samples: Sample[]): number => integral(samples, ({ strain }) => strain);

export interface Slice {
  top: number;
  bottom: number;
  samples: Sample[];
  settlement: number;
  /** The estimated error of the integration. */
  error: number;
}

function equalSlices(history: LayerHistory, count: number): Slice[] {
  const thickness = (history.bottom - history.top) / count;
  return Array.from({ length: count }, (_, index) => {
    const top = history.top + index * thickness;
    const depth = top + thickness / 2;
    const samples = [sampleAt(history, depth, thickness)];
    return { top, bottom: top + thickness, samples, settlement: settlementOf(samples), error: 0 };
  });
}

/** Halves each interval until halving changes nothing, which closes in on a depth where σ′ starts at zero. */
function integratedSlices(history: LayerHistory): Slice[] {
  if (isUnbounded(history)) throw new Fault('unbounded', history.top);
  const gauss = (top: number, bottom: number): Sample[] =>
    GAUSS.map(({ at, weight }) => sampleAt(history, top + at * (bottom - top), weight * (bottom - top)));
  const stretches = smoothStretches(history);
  const parts = 'mv' in history.law ? 1 : Math.ceil(4 / stretches.length);
  const coarse = stretches.flatMap(([from, to]) =>
    Array.from({ length: parts }, (_, index) => {
      const [top, bottom] = [index, index + 1].map((end) => from + ((to - from) * end) / parts);
      return { top, bottom, samples: gauss(top, bottom) };
    }),
  );
  const tolerance = 1e-14 + 1e-8 * sum(coarse.map(({ samples }) => Math.abs(settlementOf(samples))));
  return coarse.map(({ top, bottom, samples }) => {
    const slice: Slice = { top, bottom, samples: [], settlement: 0, error: 0 };
    const refine = (from: number, to: number, rough: Sample[]): void => {
      const middle = (from + to) / 2;
      const [upper, lower] = [gauss(from, middle), gauss(middle, to)];
      const error = Math.abs(settlementOf(upper) + settlementOf(lower) - settlementOf(rough));
      if (error > tolerance && to - from > 1e-7 && slice.samples.length < 5000) {
        refine(from, middle, upper);
        refine(middle, to, lower);
      } else {
        slice.samples.push(...upper, ...lower);
        slice.error += error;
      }
    };
    refine(top, bottom, samples);
    return { ...slice, settlement: settlementOf(slice.samples) };
  });
}

/** Throws a `Fault`. */
export function slicesOf(history: LayerHistory): Slice[] {
  return history.slices ? equalSlices(history, history.slices) : integratedSlices(history);
}

/** Slices are read inside, so the effective stress can fail at a face unseen. Only the surface may carry none. */
export function tensionAtFaces(path: StressPath): Fault | undefined {
  if (!path.states[0].own) return undefined;
  for (const ends of smoothStretches(path)) {
    for (const depth of ends) {
      const { first, changes } = stressesAt(path, depth, (ends[0] + ends[1]) / 2);
      const last = first + sum(changes);
      if (last < -1e-3 || (last < 1e-6 && first > 1e-3 && depth > 0)) return new Fault('tension', depth, last);
    }
  }
  return undefined;
}

/** The movement of the parts of a layer that are loaded, or of those that are unloaded. */
export interface Movement {
  settlement: number;
  /** The change in effective stress, summed over the thickness. */
  stress: number;
}

export interface LayerSettlement {
  settlement: number;
  loaded: Movement;
  unloaded: Movement;
  error: number;
  /** The settlement since the first state that comes from strain beyond the voids. */
  overstated: number;
  /** How many elements were followed. */
  samples: number;
}

/**
 * The share of a layer that may be strained past its voids. Where σ′ starts at zero, the logarithmic law always does
 * that to a thin skin, which adds little to the settlement. The few slices of a hand calculation show no such skin.
 */
function skinAllowed({ law, slices = Infinity }: LayerHistory): number {
  return 'mv' in law || slices <= 10 ? 0 : 0.2;
}

export function settle(history: LayerHistory): LayerSettlement | Fault {
  const tension = tensionAtFaces(history);
  if (tension) return tension;
  try {
    const slices = slicesOf(history);
    const samples: Sample[] = [];
    for (const slice of slices) for (const sample of slice.samples) samples.push(sample);
    const total = (of: (sample: Sample) => number): number => integral(samples, of);
    const excess = ({ totalStrain, e }: Sample): number => totalStrain - (e === undefined ? 1 : e / (1 + e));
    const overstrained = total((sample) => Number(excess(sample) >= 0));
    if (overstrained > skinAllowed(history) * (history.bottom - history.top) || total(excess) >= 0) {
      const failed = samples.filter((sample) => excess(sample) >= 0);
      const { depth, totalStrain } = failed[failed.length - 1];
      return new Fault('no voids', depth, totalStrain);
    }
    const [loaded, unloaded] = [1, -1].map((sign) => ({
      settlement: total(({ change, strain }) => (change * sign > 0 ? strain : 0)),
      stress: total(({ change }) => (change * sign > 0 ? change : 0)),
    }));
    const [settlement, error] = [loaded.settlement + unloaded.settlement, sum(slices.map((slice) => slice.error))];
    const overstated = total((sample) => Math.max(0, excess(sample)));
    return { settlement, loaded, unloaded, error, overstated, samples: samples.length };
  } catch (fault) {
    if (fault instanceof Fault) return fault;
    throw fault;
  }
}
