import { contours, type Position, sampled, simplified, type Window } from '../../mechanics/seepage/contours.js';
import { barrierOf, keyLines, meanPermeability, stretchOf } from '../../mechanics/seepage/geometry.js';
import { placeOf, valueAt } from '../../mechanics/seepage/readings.js';
import type { Solution } from '../../mechanics/seepage/solve.js';
import { derived } from '../memo.js';
import type { SectionFlow } from './section-flow.js';
import { isStill, onlySoil } from './section-results.js';

// Chooses the net to draw, and traces its lines.

export interface Net {
  drops: number;
  /** The last channel, along the base, may be a part of one. */
  channels: number;
  /** The layer in which a cell passes k Δh, and so is square once transformed, if there is one. */
  squareIn?: number;
}

const EQUAL_CHANNELS = 5;
const MOST_DROPS = 40;
/** With fewer channels, a net shows no flow line clear of the base. */
const LEAST_CHANNELS = 1.5;
/** A flow line is left out if less than this share of a channel parts it from the base. */
const SLIVER = 0.02;

/** How far a number is from having few figures: 0 for 2 or 0.5, more for 1.25, most for 1.875. */
function awkwardness(value: number): number {
  const figures = [1, 2, 3].find((count) => Math.abs(Number(value.toPrecision(count)) / value - 1) < 1e-9) ?? 4;
  return [0, 0.1, 0.3, 0.6][figures - 1];
}

/** As a person would sketch it: about four channels, nearly a whole number of them, and a round drop in head. */
function dropsFor(shape: number, lost: number): number {
  const cost = (drops: number): number => {
    const channels = shape * drops;
    // A last channel that is nearly whole looks right; a sliver does not.
    const part = Math.max(0, Math.ceil(channels - SLIVER) - channels);
    const crowding = (drops / 25) ** 2 + (drops < 6 ? 1 : 0);
    return 1.5 * Math.abs(Math.log(channels / 4.5)) + part + awkwardness(lost / drops) + crowding;
  };
  const all = Array.from({ length: MOST_DROPS - 3 }, (_, index) => index + 4);
  const withFlowLine = all.filter((drops) => shape * drops >= LEAST_CHANNELS);
  const candidates = withFlowLine.length > 0 ? withFlowLine : all;
  return candidates.reduce((best, drops) => (cost(drops) < cost(best) - 1e-4 ? drops : best));
}

export function netOf(flow: SectionFlow): Net | undefined {
  if (isStill(flow)) return undefined;
  const { block, solution, lost } = flow;
  const { layers } = solution.geometry;
  const given = block.optional('Nd');
  const inUnits = lost.value / block.display.unit('length').factor;
  const carried = layers.map(({ kh, bottom }, index) => kh * (bottom - (layers[index - 1]?.bottom ?? 0)));
  const main = carried.indexOf(Math.max(...carried));
  const shape = solution.flow / meanPermeability(layers[main]);
  const drops = given ?? dropsFor(shape, inUnits);
  const channels = shape * drops;
  if (channels <= 60 && (onlySoil(flow) ? channels >= (given ? 0.5 : LEAST_CHANNELS) : channels >= 2 && channels <= 12))
    return { drops, channels, squareIn: main };
  return { drops: given ?? 10, channels: EQUAL_CHANNELS };
}

/** The part of the ground that is worth seeing. */
export function windowOf({ solution, layout }: SectionFlow, net: Net | undefined): Window {
  const { geometry, lattice } = solution;
  const { from, to } = barrierOf(geometry);
  const { xs } = keyLines(geometry);
  const deepest = Math.max(
    layout.excavation,
    ...[...layout.piles, ...layout.structures].map(({ depth }) => depth),
    ...layout.zones.map(({ bottom }) => bottom),
  );
  const size = Math.max(deepest, (to - from) / stretchOf(geometry.layers[0]) / 2);
  const bottom = layout.base > 11 * size ? 4 * size : layout.base;

  // Each side reaches to where the outermost flow line meets the bed, within reason.
  const outermost = net ? (Math.ceil(net.channels - 0.3) - 1) / net.channels : 0;
  const [least, most] = [
    Math.max(1.1 * bottom, 0.15 * (to - from)),
    Math.max((bottom < layout.base ? 1.1 : 2.2) * bottom, 0.4 * (to - from)),
  ];
  const margin = (edge: number, side: number, bed: number, feature: number): number => {
    let reach = Math.min(most, Math.max(least, 1.15 * side * (feature - edge)));
    const streamAt = (distance: number): number =>
      valueAt(lattice, solution.stream, placeOf(lattice, edge + side * distance, bed, 1)!);
    while (reach < most && streamAt(0.9 * reach) < outermost) reach *= 1.05;
    return reach;
  };
  return {
    left: from - margin(from, -1, 0, xs[0]),
    right: to + margin(to, 1, layout.excavation, xs[xs.length - 1]),
    bottom,
  };
}

export interface NetLines {
  /** From upstream, each with the share of the head that is left on it. */
  equipotentials: { share: number; lines: Position[][] }[];
  /** Each runs with the flow. */
  flowLines: Position[][];
}

function trace(solution: Solution, { drops, channels }: Net, window: Window): NetLines {
  const size = Math.max(window.right - window.left, window.bottom);
  const samples = sampled(solution, window, size / 200, 3);
  const traced = (values: Float64Array, levels: number[]): Position[][][] =>
    contours(solution.geometry, samples, values, levels).map((lines) =>
      lines.map((line) => simplified(line, size / 8000)),
    );
  const shares = Array.from({ length: drops - 1 }, (_, index) => 1 - (index + 1) / drops);
  const streams = Array.from(
    { length: Math.max(0, Math.ceil(channels - SLIVER) - 1) },
    (_, index) => (index + 1) / channels,
  );
  const headAt = ([x, depth]: Position): number => {
    const place = placeOf(solution.lattice, x, depth, 1) ?? placeOf(solution.lattice, x, depth, -1);
    return place ? valueAt(solution.lattice, solution.head, place) : 0;
  };
  return {
    equipotentials: traced(samples.head, shares).map((lines, index) => ({ share: shares[index], lines })),
    flowLines: traced(samples.stream, streams)
      .flat()
      .map((line) => (headAt(line[0]) < headAt(line[line.length - 1]) ? line.reverse() : line)),
  };
}

const latest = derived<Solution, { key?: string; lines?: NetLines }>(() => ({}));

/** The last net of each solution is kept with it, so that an edit elsewhere does not trace it again. */
export function linesOf(solution: Solution, net: Net, window: Window): NetLines {
  const [kept, key] = [latest(solution), JSON.stringify([net, window])];
  if (kept.key !== key) Object.assign(kept, { key, lines: trace(solution, net, window) });
  return kept.lines!;
}
