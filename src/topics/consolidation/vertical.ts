import { Fault, type Law } from '../../mechanics/compression.js';
import { type Piece, sum } from '../../mechanics/pieces.js';
import {
  changeProfile,
  type LayerHistory,
  type LayerSettlement,
  settle,
  type StressPath,
} from '../../mechanics/settlement.js';
import { giverOf } from '../core/phases.js';
import type { Layer, Profile } from '../core/profile.js';
import { givenProperty, isCompressible, property, requireProperty } from '../core/properties.js';
import { derived, remembered } from '../memo.js';
import { attempt, Problem } from '../problem.js';
import type { Block } from '../topic.js';
import { historyOf, type State } from './history.js';

/** How a layer compresses; `undefined` if it does not. */
export const lawOf = derived((layer: Block): Law | undefined => {
  if (!isCompressible(layer)) return undefined;
  if (!giverOf(layer, 'Cc')) return { mv: requireProperty(layer, 'mv'), e: property(layer, 'e') };
  const [Cc, Cs, OCR, p_c] = (['Cc', 'Cs', 'OCR', 'p_c'] as const).map((name) => givenProperty(layer, name));
  const purpose = 'the void ratio on the compression line';
  const e =
    giverOf(layer, 'e_ref') || giverOf(layer, 'p_ref')
      ? { e: requireProperty(layer, 'e_ref', purpose), stress: requireProperty(layer, 'p_ref', purpose) }
      : requireProperty(layer, 'e');
  return { Cc: Cc!, Cs, OCR, p_c, e };
});

function ownStress(profile: Profile, layer: number): Piece[] {
  return profile.zonesIn(layer).map((zone) => {
    const { top, bottom } = zone;
    return { top, bottom, from: profile.effectiveStress(top, zone), to: profile.effectiveStress(bottom, zone) };
  });
}

const settled = remembered(2000, settle);
const changed = remembered(50_000, changeProfile, (pieces) => 10 + (pieces instanceof Fault ? 0 : pieces.length));

/** Computes once for each key, and remembers a problem as well as a result. */
export function byKey<T>(): (key: string | number, compute: () => T) => T {
  const known = new Map<string | number, () => T>();
  return (key, compute) => {
    if (!known.has(key)) {
      const once = derived(compute);
      known.set(key, () => once(known));
    }
    return known.get(key)!();
  };
}

/** The ground below one plan position, through the stages up to one. Layers are counted from the top, from 0. */
export class Vertical {
  readonly history: State[];
  readonly layers: Layer[];
  private readonly settlements = byKey<LayerSettlement | undefined>();

  constructor(
    readonly stage: Block,
    readonly x: number,
    readonly y: number,
  ) {
    this.history = historyOf(stage);
    this.layers = this.history[0].profile.layers;
  }

  get ground(): Block {
    return this.history[0].block;
  }

  /** The same place, at an earlier stage. */
  at(index: number): Vertical {
    return verticalOf(this.history[index].block, this.x, this.y);
  }

  /** Loads alone compress a soil of constant `mv` by the same amount whatever it weighs, so weights may be absent. */
  path(layer: number): StressPath {
    const { history, x, y } = this;
    const { block, top, bottom } = this.layers[layer];
    const [{ profile: first }] = history;
    const needsWeights = giverOf(block, 'Cc') || history[history.length - 1].profile !== first;
    const own = needsWeights ? ownStress(first, layer) : attempt(() => ownStress(first, layer));
    this.stage.spend(20 * history.length);
    const states = history.map(({ profile, loads }, index) => ({
      own: index === 0 ? own : profile === history[index - 1].profile ? undefined : ownStress(profile, layer),
      loads,
    }));
    return { top, bottom, x, y, states };
  }

  layerHistory(layer: number): LayerHistory | undefined {
    const { block } = this.layers[layer];
    const law = lawOf(block);
    const count = law && block.optional('sublayers');
    return law && { ...this.path(layer), law, slices: count && Math.round(count) };
  }

  /** The steps of work in following one element through every stage. */
  private get effort(): number {
    return 25 + sum(this.history.map(({ loads }) => 2 + 3 * loads.length));
  }

  /** What this stage alone does to a layer; `undefined` if the layer is incompressible. */
  step(layer: number): LayerSettlement | undefined {
    return this.settlements(layer, () => {
      const history = this.layerHistory(layer);
      if (!history) return undefined;
      // Charged alike whether or not the work is remembered, so that a limit does not come and go.
      const least = history.slices ?? 10;
      this.stage.spend(least * this.effort);
      const step = this.sound(settled(history), layer);
      this.stage.spend((step.samples - least) * this.effort);
      return step;
    });
  }

  /** This stage's change in the long-term effective stress of a layer. */
  change(layer: number): Piece[] {
    const pieces = this.sound(changed(this.path(layer)), layer);
    this.stage.spend(pieces.length * this.effort);
    return pieces;
  }

  /** The final settlement of these layers in each stage so far. */
  steps(layers: number[]): number[] {
    return this.history.slice(1).map((_, index) => {
      const earlier = this.at(index + 1);
      this.stage.spend(layers.length);
      return sum(layers.map((layer) => earlier.step(layer)?.settlement ?? 0));
    });
  }

  sound<T>(result: T | Fault, layer: number): T {
    if (!(result instanceof Fault)) return result;
    const { block } = this.layers[layer];
    const { display, name } = this.stage;
    const where = `in \`${block.name}\` at a depth of ${display.show(result.depth, 'length')}`;
    switch (result.is) {
      case 'tension':
        throw noSupport(this.stage, where, result.value);
      case 'no swelling index':
        throw block.missing('Cs', `swelling or recompression below the greatest past stress, in \`${name}\`,`);
      case 'unbounded':
        throw unbounded();
      case 'no voids':
        throw new Problem(
          result.value === 0
            ? `The compression line leaves no voids ${where}: it gives a void ratio of zero or less.`
            : `\`${name}\` gives a strain of ${display.show(result.value, 'percentage')} ${where}, which would leave no voids.`,
          'Check the load, and the compressibility and its unit. `mv` and `Cc` hold only over the range of their test.',
          'domain',
        );
    }
  }
}

export function noSupport(stage: Block, where: string, stress: number): Problem {
  return new Problem(
    `In \`${stage.name}\` the effective stress is driven to zero or below ${where}: it would be ${stage.display.show(stress, 'stress')}.`,
    'Soil carries no tension. Check the water levels, the unit weights and any negative load.',
    'domain',
  );
}

export function unbounded(): Problem {
  return new Problem(
    'The stress at the surface directly under a point load is unbounded.',
    'Give the load its real size, with `shape = "circle"` or `"rectangle"`, or ask beside or below it.',
    'domain',
  );
}

const verticals = derived((_: Block) => byKey<Vertical>());

export function verticalOf(stage: Block, x = stage.number('x'), y = stage.number('y')): Vertical {
  return verticals(stage)(`${x} ${y}`, () => new Vertical(stage, x, y));
}

/** A sum of movements, in which those that cancel leave exactly nothing. */
export function net(movements: number[]): number {
  const total = sum(movements);
  return Math.abs(total) <= 1e-7 * sum(movements.map(Math.abs)) ? 0 : total;
}
