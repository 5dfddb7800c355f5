import { tangentCompressibility } from '../../mechanics/compression.js';
import { type Deposit, Dissipation } from '../../mechanics/dissipation.js';
import { radialRate } from '../../mechanics/drains.js';
import { areaOf, cutAt, partOf, type Piece } from '../../mechanics/pieces.js';
import { elementAt, type Movement } from '../../mechanics/settlement.js';
import { cellOf } from '../core/drains.js';
import { profileOf } from '../core/profile.js';
import { givenProperty, property } from '../core/properties.js';
import { derived, remembered } from '../memo.js';
import { Problem } from '../problem.js';
import type { Block } from '../topic.js';
import { byKey, lawOf, type Vertical } from './vertical.js';

// Turns a stage's change into problems of linear consolidation, one for each run of slow layers.

/** Slow layers in contact, by their numbers from the top down. */
export type Run = number[];

/** The run of each layer that has one. */
export const runsOf = derived((ground: Block): (Run | undefined)[] => {
  let run: Run | undefined;
  return profileOf(ground).layers.map(({ drainage }, index) => {
    run = drainage === 'slow' ? (run ?? []) : undefined;
    run?.push(index);
    return run;
  });
});

/** How deep the drains reach; 0 if there are none. */
export function drainDepth(ground: Block): number {
  const [drains] = ground.children('drains');
  return drains ? Math.min(drains.optional('depth') ?? Infinity, profileOf(ground).bottom) : 0;
}

const RATE = 'the rate of consolidation';

/** Whether water can leave a run by each face. */
export function facesOf(ground: Block, run: Run): Pick<Deposit, 'drainedTop' | 'drainedBase'> {
  const { layers, water } = profileOf(ground);
  const [above, below] = [layers[run[0] - 1], layers[run[run.length - 1] + 1]];
  if (!below && !ground.has('base')) throw ground.missing('base', RATE);
  return {
    drainedTop: above ? above.drainage === 'free' : !water.sealedTop,
    drainedBase: below ? below.drainage === 'free' : ground.text('base') === 'drained',
  };
}

export function canDrain(ground: Block, run: Run): boolean {
  const { drainedTop, drainedBase } = facesOf(ground, run);
  return drainedTop || drainedBase || drainDepth(ground) > profileOf(ground).layers[run[0]].top + 1e-9;
}

export function cannotDrain(layer: Block): Problem {
  return new Problem(
    `\`${layer.name}\` is sealed above and below, so it cannot drain and never consolidates.`,
    'Make `top` or `base` "drained", check each `drainage = "sealed"`, or add `drains`.',
    'domain',
  );
}

/** A layer as linear theory takes it, for one change. */
export interface LinearLayer {
  mv: number;
  cv: number;
  /** Where drains reach it. */
  ch?: number;
  radialRate: number;
  /** Its final settlement. */
  settlement: number;
  /** Its settlement for each unit of effective stress times thickness. It is `mv`, but for the error of slicing. */
  compliance: number;
  change: Piece[];
}

/** A change in effective stress that has one sign within each layer of a run, and how it comes about in time. */
export interface Pulse {
  layers: LinearLayer[];
  dissipation: Dissipation;
}

/** What stands in for no compressibility, in m²/N: far less than that of water. */
export const RIGID = 1e-16;

/**
 * The `mv` with which a layer stores water, and the one that turns its `cv` into a permeability. They differ only
 * where `Cs = 0` leaves it rigid: it still lets water through, as it would on its compression line.
 */
function compressibility(vertical: Vertical, layer: number, movement: Movement, loading: boolean): [number, number] {
  const { block, top, bottom } = vertical.layers[layer];
  const law = lawOf(block);
  if (!law) return [RIGID, RIGID];
  if ('mv' in law) return [law.mv, law.mv];
  const middle = elementAt(vertical.layerHistory(layer)!, (top + bottom) / 2);
  const isYielding = loading && middle.before >= middle.greatest * (1 - 1e-9);
  const mv =
    Math.abs(movement.stress) > 1e-3
      ? movement.settlement / movement.stress
      : tangentCompressibility(isYielding ? law.Cc : (law.Cs ?? law.Cc), middle);
  return mv > RIGID ? [mv, mv] : [RIGID, tangentCompressibility(law.Cc, middle)];
}

function verticalRate(layer: Block, mv: number, alone: boolean): number {
  const [cv, k] = [givenProperty(layer, 'cv'), givenProperty(layer, 'k')];
  const isRigid = !lawOf(layer);
  if (cv !== undefined && (alone || !isRigid)) return cv;
  if (k !== undefined) return k / (mv * layer.gammaW);
  const problem = layer.missing(isRigid && !alone ? 'k' : 'cv', RATE);
  const hint = `${problem.hint} ${isRigid ? '' : '`k` would do as well. '}If it drains at once, give it \`drainage = "free"\`.`;
  throw Object.assign(new Problem(problem.message, hint, problem.code), { fixes: problem.fixes });
}

function horizontalRate(layer: Block, mv: number, cv: number): number {
  const kh = givenProperty(layer, 'kh');
  return property(layer, 'ch') ?? (kh === undefined ? cv : kh / (mv * layer.gammaW));
}

const solved = remembered(
  20_000,
  ({ deposit, duration }: { deposit: Deposit; duration: number }) => new Dissipation(deposit, duration),
  ({ deposit }) => 200 + deposit.stretches.length,
);

const STILL: Movement = { settlement: 0, stress: 0 };

function pulseOf(vertical: Vertical, run: Run, changes: Piece[][], sign?: 1 | -1): Pulse {
  const { ground, stage } = vertical;
  const reach = drainDepth(ground);
  const layers = run.map((index, at): LinearLayer => {
    const { block, top } = vertical.layers[index];
    const change = sign ? partOf(changes[at], sign) : changes[at];
    const area = areaOf(change);
    const loading = (sign ?? area) >= 0;
    const movement = vertical.step(index)?.[loading ? 'loaded' : 'unloaded'] ?? STILL;
    const [mv, forFlow] = compressibility(vertical, index, movement, loading);
    const rate = verticalRate(block, forFlow, run.length === 1);
    const cv = rate * (forFlow / mv);
    const cell = reach > top + 1e-9 ? cellOf(ground.children('drains')[0]) : undefined;
    const ch = cell && horizontalRate(block, forFlow, rate) * (forFlow / mv);
    const { settlement } = movement;
    const compliance = !lawOf(block) ? 0 : Math.abs(area) > 1e-3 ? settlement / area : mv;
    return {
      mv,
      cv,
      ch,
      radialRate: cell ? radialRate(ch!, cell.diameter, cell.factor) : 0,
      settlement,
      compliance,
      change,
    };
  });
  const stretches = layers.flatMap(({ mv, cv, radialRate: rate, change }, layer) =>
    change
      .flatMap((piece) => cutAt(piece, reach))
      .map((piece) => ({ ...piece, layer, mv, cv, radialRate: piece.top + piece.bottom < 2 * reach ? rate : 0 })),
  );
  stage.spend(50 * stretches.length);
  const deposit = { stretches, ...facesOf(ground, run) };
  return { layers, dissipation: solved({ deposit, duration: stage.number('duration') }) };
}

const pulses = derived((_: Vertical) => byKey<Pulse[]>());

/**
 * This stage's change in a run. Where it loads one part of a layer and unloads another, the two parts have
 * different secant compressibilities, and are followed apart.
 */
export function pulsesOf(vertical: Vertical, run: Run): Pulse[] {
  return pulses(vertical)(run[0], () => {
    const changes = run.map((layer) => vertical.change(layer));
    const has = (pieces: Piece[], sign: number): boolean =>
      pieces.some(({ from, to }) => from * sign > 0 || to * sign > 0);
    if (!changes.some((pieces) => has(pieces, 1) || has(pieces, -1))) return [];
    if (!canDrain(vertical.ground, run)) throw cannotDrain(vertical.layers[run[0]].block);
    const isMixed = changes.some((pieces) => has(pieces, 1) && has(pieces, -1));
    return (isMixed ? ([1, -1] as const) : [undefined]).map((sign) => pulseOf(vertical, run, changes, sign));
  });
}
