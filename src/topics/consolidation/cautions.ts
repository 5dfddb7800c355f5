import { tensionAtFaces } from '../../mechanics/settlement.js';
import type { Words } from '../../units/display.js';
import { giverOf } from '../core/phases.js';
import { givenProperty, isCompressible } from '../core/properties.js';
import { derived } from '../memo.js';
import { attempt } from '../problem.js';
import { courseOf } from './course.js';
import { canDrain, drainDepth, runsOf } from './flow.js';
import type { Vertical } from './vertical.js';

/** Something that a reader of the settlement should know. It stands in the working, and is said at the stage. */
export interface Caution {
  note: Words;
  hint: string;
}

/** In a compressible layer this is an error. In another it leaves the settlement of the rest as it is. */
function ofTension(vertical: Vertical, index: number): Caution | undefined {
  const fault = tensionAtFaces(vertical.path(index));
  if (!fault) return undefined;
  const { name } = vertical.layers[index].block;
  const depth = vertical.stage.display.show(fault.depth, 'length');
  return {
    note: {
      en: `The effective stress in ${name} falls to zero or below at a depth of ${depth}.`,
      ja: `${name} の深さ ${depth} で有効応力がゼロ以下になる。`,
    },
    hint: 'Check the water levels, and that no more is unloaded than the ground weighs.',
  };
}

function ofLayer(vertical: Vertical, index: number): Caution | undefined {
  const { ground, stage } = vertical;
  const { block, drainage } = vertical.layers[index];
  const { name } = block;
  if (!isCompressible(block)) {
    const idle = (['cv', 'Cs', 'e_ref'] as const).find((input) => giverOf(block, input));
    if (!idle) return ofTension(vertical, index);
    return {
      note: {
        en: `${name} has ${idle} but neither mv nor Cc, so it does not settle.`,
        ja: `${name} には ${idle} があるが mv も Cc もないため、沈下しない。`,
      },
      hint: 'Give it `mv` or `Cc` if it is compressible.',
    };
  }
  const run = runsOf(ground)[index];
  if (drainage === 'sealed' || (run && attempt(() => canDrain(ground, run)) === false))
    return {
      note: {
        en: `${name} cannot drain. Its final settlement is what it would be if it could.`,
        ja: `${name} は排水できない。最終沈下量は排水できた場合の値である。`,
      },
      hint: 'Check `top`, `base` and each `drainage = "sealed"`.',
    };
  const unloading = stage.has('start') && attempt(() => courseOf(vertical).earlyUnloading(index));
  if (!unloading) return undefined;
  return {
    note: {
      en: `${name} is unloaded by ${unloading.block.name} before it has finished consolidating. The final settlement takes it as finished, and so is an upper bound.`,
      ja: `${name} は圧密の終了前に ${unloading.block.name} で除荷される。最終沈下量は圧密が終了したものとして求めた上限値である。`,
    },
    hint: 'For the settlement at the time of unloading, ask the stage before: `settlement_at(t)`.',
  };
}

/** Inputs of a `Cc` layer that its settlement does not follow. */
function ofOverruled({ layers, history, stage }: Vertical, index: number): Caution[] {
  const { block, bottom } = layers[index];
  const { name } = block;
  if (!giverOf(block, 'Cc')) return [];
  const cautions: Caution[] = [];
  if (giverOf(block, 'mv'))
    cautions.push({
      note: {
        en: `${name} has both mv and Cc; its settlement follows Cc.`,
        ja: `${name} には mv と Cc の両方がある。沈下量は Cc による。`,
      },
      hint: 'Remove `Cc` to use `mv`.',
    });
  if (giverOf(block, 'e_ref') && giverOf(block, 'e'))
    cautions.push({
      note: {
        en: `${name} has both e and e_ref; its settlement starts from the void ratio on the compression line.`,
        ja: `${name} には e と e_ref の両方がある。沈下量は正規圧密線上の間隙比による。`,
      },
      hint: 'Remove `e_ref` and `p_ref` to use `e`.',
    });
  const [{ profile }] = history;
  const yieldStress = givenProperty(block, 'p_c');
  const present = yieldStress && attempt(() => profile.effectiveStress(bottom, profile.zonesIn(index).at(-1)));
  if (present && yieldStress < present * (1 - 1e-9)) {
    const stress = stage.display.show(present, 'stress');
    cautions.push({
      note: {
        en: `The effective stress in ${name} reaches ${stress} before any stage, which is above its p_c. Where it is above, the soil is taken as normally consolidated.`,
        ja: `${name} の初期有効応力は ${stress} に達し、p_c を超える。超える部分は正規圧密とみなす。`,
      },
      hint: 'Check `p_c`, or give `OCR`. Settlement still to come under the soil’s own weight is not included.',
    });
  }
  return cautions;
}

/** Drains that stop within a leaking layer would bend its steady pore pressure, which is taken as straight. */
function ofDrains({ ground, history }: Vertical): Caution | undefined {
  const reach = drainDepth(ground);
  const leaks = history.some(({ profile }) =>
    profile.zones.some(({ water, top }) => typeof water === 'object' && top < reach - 1e-9),
  );
  if (!leaks) return undefined;
  return {
    note: {
      en: 'Water seeps steadily through the layers with drains. The drains hasten consolidation, but their effect on that seepage is not computed.',
      ja: 'ドレーンのある層に定常浸透流がある。ドレーンは圧密を早めるが、定常浸透流への影響は計算しない。',
    },
    hint: 'Check the long-term pore pressure by other means.',
  };
}

export const cautionsOf = derived((vertical: Vertical): Caution[] => {
  vertical.stage.spend(20 * vertical.layers.length);
  const all = [
    ...vertical.layers.flatMap((_, index) => [
      attempt(() => ofLayer(vertical, index)),
      ...(attempt(() => ofOverruled(vertical, index)) ?? []),
    ]),
    attempt(() => ofDrains(vertical)),
  ];
  return all.filter((caution) => caution !== undefined).slice(0, 10);
});
