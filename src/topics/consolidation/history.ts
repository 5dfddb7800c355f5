import type { Load } from '../../mechanics/boussinesq.js';
import { type Layer, Profile, profileOf } from '../core/profile.js';
import { derived } from '../memo.js';
import type { Block } from '../topic.js';
import { loadOf } from './load.js';

/** A ground in the long term: as it is declared, or after a stage. */
export interface State {
  /** The ground or the stage. */
  block: Block;
  /** The same object as the last state's, unless the water has moved. */
  profile: Profile;
  /** Those that this state adds. */
  loads: Load[];
}

/** The layers that share a water level with a free one. */
function groupOf(layers: Layer[], index: number): number[] {
  let [first, last] = [index, index];
  while (layers[first - 1]?.drainage === 'free') first--;
  while (layers[last + 1]?.drainage === 'free') last++;
  return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
}

function aquiferLayer(aquifer: Block, { ground, layers }: Profile): number {
  const example = layers.findLast(({ drainage, block }) => drainage === 'free' && block.key)?.block.name ?? 'sand';
  const usage = `Write \`aquifer { layer = ${ground.name}.${example}; water_level = 6 m }\`.`;
  const absent = ['layer', 'water_level'].find((input) => !aquifer.has(input));
  if (absent) throw aquifer.error(`This \`aquifer\` has no \`${absent}\`.`, usage);
  const named = aquifer.block('layer')!;
  // A copied stage may follow another ground, and then pumps the layer of the same name.
  const index = layers.findIndex(({ block }) => (aquifer.isCopied ? block.key === named.key : block === named));
  if (index < 0)
    throw aquifer.error(
      `\`${named.parent?.name}.${named.name}\` is not a layer of \`${ground.name}\`, the ground that this stage follows.`,
      usage,
      'layer',
    );
  if (layers[index].drainage !== 'free')
    throw aquifer.error(
      `\`${named.name}\` does not drain freely, so it cannot be an aquifer.`,
      'Name a sand or gravel layer, or give this one `drainage = "free"`.',
      'layer',
    );
  return index;
}

function withMovedWater(stage: Block, profile: Profile): Profile {
  const aquifers = stage.children('aquifer');
  if (aquifers.length === 0 && !stage.has('water_table')) return profile;
  stage.spend(50 * profile.layers.length);
  const levels = new Map<number, number>();
  const own = new Set<number>();
  // A stage's own level for an aquifer replaces one that `like` brought in.
  for (const aquifer of aquifers.toSorted((a, b) => Number(b.isCopied) - Number(a.isCopied))) {
    const index = aquiferLayer(aquifer, profile);
    const level = aquifer.number('water_level');
    if (own.has(index) && Math.abs(levels.get(index)! - level) > 1e-9)
      throw aquifer.error(
        `This stage gives \`${profile.layers[index].block.name}\` two water levels.`,
        'Free layers in contact share one level. Keep one `aquifer` for them.',
        'water_level',
      );
    for (const each of groupOf(profile.layers, index)) {
      levels.set(each, level);
      if (!aquifer.isCopied) own.add(each);
    }
  }
  return new Profile(
    profile.ground,
    profile.layers.map((layer, index) => ({ ...layer, level: levels.get(index) ?? layer.level })),
    { ...profile.water, table: stage.optional('water_table') ?? profile.water.table },
  );
}

const histories = new WeakMap<Block, State[]>();

/** The stages that lead to this one, after the ground or the last stage whose history is known. */
function lineageOf(stage: Block): Block[] {
  const seen = new Set([stage]);
  for (let block = stage; block.kind === 'stage' && !histories.has(block);) {
    stage.spend(20);
    if (!block.has('after'))
      throw block.error(
        `\`${block.name}\` does not say what it follows.`,
        'Add `after = site`, naming a ground or an earlier stage.',
      );
    const earlier = block.block('after')!;
    if (seen.has(earlier)) {
      const loop = [...seen].slice([...seen].indexOf(earlier));
      const names = loop.map(({ name }) => name).sort();
      throw loop
        .find(({ name }) => name === names[0])!
        .error(
          `These stages follow one another in a cycle: ${names.map((name) => `\`${name}\``).join(', ')}.`,
          'Let the first of them follow a ground.',
          'after',
        );
    }
    seen.add((block = earlier));
  }
  return [...seen].reverse();
}

/** Every state from the ground's first to this block's own. */
export const historyOf = derived((last: Block): State[] => {
  const [first, ...stages] = lineageOf(last);
  let history = histories.get(first) ?? [{ block: first, profile: profileOf(first), loads: [] }];
  for (const block of stages) {
    block.spend(2 * history.length);
    const profile = withMovedWater(block, history[history.length - 1].profile);
    history = [...history, { block, profile, loads: block.children('load').map(loadOf) }];
    histories.set(block, history);
  }
  return history;
});

/** A stage on a clock. `index` is its place in the history. */
export interface Event {
  index: number;
  block: Block;
  start: number;
  duration: number;
}

export function requireInOrder(stage: Block): void {
  if (!stage.has('start')) return;
  const earlier = stage.block('after')!;
  const before = (earlier.kind === 'stage' && earlier.optional('start')) || 0;
  if (stage.number('start') < before * (1 - 1e-9))
    throw stage.error(
      `\`${stage.name}\` would \`start\` before \`${earlier.name}\`, which it follows and which starts at ${stage.display.show(before, 'time')}.`,
      '`start` is counted from when the clock started, not from the stage before.',
      'start',
    );
}

/** The stages that share this one's clock, the earliest first. All before them have finished. */
export const clockOf = derived((stage: Block): Event[] => {
  const history = historyOf(stage);
  let first = history.length - 1;
  while (first > 1 && history[first].block.has('start')) first--;
  return history.slice(first).map(({ block }, offset) => {
    requireInOrder(block);
    return { index: first + offset, block, start: block.optional('start') ?? 0, duration: block.number('duration') };
  });
});

/** The time since a stage began. The same instant written in two units gives exactly zero. */
export function elapsed({ start }: Event, time: number): number {
  return Math.abs(time - start) <= 1e-12 * start ? 0 : time - start;
}

/** How much of a stage's change has been made. A sudden one counts from its very instant. */
export function shareApplied(event: Event, time: number): number {
  const since = elapsed(event, time);
  return since < 0 ? 0 : since >= event.duration ? 1 : since / event.duration;
}
