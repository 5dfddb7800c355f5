import type { Element, LogarithmicLaw } from '../../mechanics/compression.js';
import { elementAt, type LayerHistory, type Slice, slicesOf } from '../../mechanics/settlement.js';
import type { Words } from '../../units/display.js';
import type { Kind } from '../../units/kinds.js';
import { propertyWorking } from '../core/properties.js';
import type { Amount, Step } from '../topic.js';
import { cautionsOf } from './cautions.js';
import { lawOf, net, type Vertical } from './vertical.js';

export const LAYER: Words = { en: 'layer', ja: '土層' };
export const STAGE: Words = { en: 'stage', ja: '段階' };

/** `name` as the sum of these settlements. A long sum is left to the table or the lines above it. */
export function sumStep(name: string, terms: [string, number][], remark?: Words): Step {
  const values = Object.fromEntries(terms.map(([term, value]): [string, Amount] => [term, [value, 'settlement']]));
  const formula = terms.length > 1 && terms.length <= 10 ? terms.map(([term]) => term).join(' + ') : undefined;
  return { name, formula, values, result: [net(terms.map(([, value]) => value)), 'settlement'], remark };
}

function logarithmicFormula({ before, change, greatest }: Element): string {
  const [after, yielded] = [before + change, before >= greatest * (1 - 1e-9)];
  if (change < 0 || (!yielded && after <= greatest)) return "Cs / (1 + e_0) * H * log10(sigma_1' / sigma_0')";
  if (yielded) return "Cc / (1 + e_0) * H * log10(sigma_1' / sigma_0')";
  return "H / (1 + e_0) * (Cs * log10(p_c / sigma_0') + Cc * log10(sigma_1' / p_c))";
}

/** The closed form, where one line gives the whole layer. */
function formulaOf(
  { law, top, bottom }: LayerHistory,
  slices: Slice[],
): { formula?: string; values?: Record<string, Amount> } {
  const [element, ...others] = slices.flatMap(({ samples }) => samples);
  const { before, change, greatest, e } = element;
  const H: Amount = [bottom - top, 'length'];
  if ('mv' in law) {
    if (others.some((other) => Math.abs(other.change - change) > 1e-9 * Math.abs(change))) return {};
    return {
      formula: "mv * d_sigma' * H",
      values: { mv: [law.mv, 'compressibility'], "d_sigma'": [change, 'stress'], H },
    };
  }
  if (others.length > 0 || change === 0) return {};
  const values: Record<string, Amount> = {
    H,
    Cc: [law.Cc, 'ratio'],
    Cs: [law.Cs ?? 0, 'ratio'],
    e_0: [e!, 'ratio'],
    p_c: [greatest, 'stress'],
    "sigma_0'": [before, 'stress'],
    "sigma_1'": [before + change, 'stress'],
  };
  return { formula: logarithmicFormula(element), values };
}

function sliceTable(history: LayerHistory, slices: Slice[]): Step {
  const weighed = history.states[0].own !== undefined;
  const columns: [string, Kind][] = [
    ['z', 'length'],
    ['H', 'length'],
    ["sigma_0'", 'stress'],
    ["d_sigma'", 'stress'],
    ["sigma_1'", 'stress'],
  ];
  if (!('mv' in history.law)) columns.push(['p_c', 'stress'], ['e_0', 'ratio']);
  const rows = slices.map(({ top, bottom, settlement }) => {
    const depth = (top + bottom) / 2;
    const { before, change, greatest, e } = elementAt(history, depth);
    const stresses = weighed ? [before, change, before + change] : [null, change, null];
    return [depth, bottom - top, ...stresses, ...('mv' in history.law ? [] : [greatest, e!]), settlement];
  });
  return {
    columns: [...columns, ['S', 'settlement'] as const].map(([heading, kind]) => ({ heading, kind })),
    rows,
  };
}

function voidRatioWords({ e }: LogarithmicLaw): Words {
  return typeof e === 'number'
    ? { en: '', ja: '' }
    : {
        en: ' e₀ = e_ref − Cc log(pc/p_ref) + Cs log(pc/σ′), in the ground’s first state.',
        ja: 'e₀ = e_ref − Cc log(pc/p_ref) + Cs log(pc/σ′)（初期状態の値）。',
      };
}

function methodNote(vertical: Vertical, layer: number, { law, slices }: LayerHistory): Step {
  const { name } = vertical.layers[layer].block;
  const { display } = vertical.stage;
  const { error, settlement, overstated } = vertical.step(layer)!;
  const rule: Words =
    'mv' in law
      ? { en: 'S = mv Δσ′ H.', ja: 'S = mv Δσ′ H。' }
      : {
          en: `S = H Δe / (1 + e₀), where Δe follows Cs up to the greatest past stress pc, and Cc beyond it.${voidRatioWords(law).en}`,
          ja: `S = H Δe / (1 + e₀)。Δe は過去の最大応力 pc までは Cs、それを超えると Cc による。${voidRatioWords(law).ja}`,
        };
  const bound = error > 1e-5 * Math.abs(settlement) + 1e-12 ? '0.1 %' : '0.001 %';
  const slicing: Words = slices
    ? {
        en: `${slices} slice${slices > 1 ? 's, each' : ','} taken at its middle.`,
        ja: `${slices} 分割し、中央の応力を用いる。`,
      }
    : {
        en: `the strain is integrated over the depth (adaptive Gauss quadrature, estimated error below ${bound}).`,
        ja: `ひずみを深さ方向に積分する（適応型 Gauss 求積、推定誤差 ${bound} 未満）。`,
      };
  const skin = display.show(overstated, 'settlement', 2);
  const strained: Words =
    overstated > 1e-4 * Math.abs(settlement)
      ? {
          en: ` Where σ′ starts lowest, this gives more strain than there are voids, which adds about ${skin} to the settlement.`,
          ja: `初期の σ′ が最も小さい範囲ではひずみが間隙を超え、沈下量を約 ${skin} 過大に与える。`,
        }
      : { en: '', ja: '' };
  return {
    note: {
      en: `${name}: ${slicing.en} ${rule.en}${strained.en}`,
      ja: `${name}：${slicing.ja}${rule.ja}${strained.ja}`,
    },
  };
}

function layerSteps(vertical: Vertical, layer: number, name: string): Step[] {
  const history = vertical.layerHistory(layer)!;
  const { block } = vertical.layers[layer];
  const { settlement, samples } = vertical.step(layer)!;
  vertical.stage.spend(10 * samples);
  const slices = slicesOf(history);
  const closed = formulaOf(history, slices);
  const middles: Step[] =
    history.slices || closed.formula
      ? []
      : [
          {
            note: {
              en: 'Each row gives the stresses at its middle, and the integral over its thickness.',
              ja: '各行の応力は中央の値、沈下量はその厚さにわたる積分値。',
            },
          },
        ];
  const isPlain = closed.formula && !history.slices;
  const derivation = 'mv' in history.law ? 'mv' : typeof history.law.e === 'number' ? 'e' : undefined;
  return [
    ...(derivation ? propertyWorking(block, derivation) : []),
    ...(isPlain ? [] : [methodNote(vertical, layer, history), ...middles, sliceTable(history, slices)]),
    { name, ...closed, result: [settlement, 'settlement'], remark: { en: block.name, ja: block.name } },
  ];
}

/** More layers than this get one row each, and their own working only when they are asked for. */
const DETAILED = 10;

export function settlementWorking(vertical: Vertical, among: number[]): Step[] {
  const layers = among.filter((layer) => lawOf(vertical.layers[layer].block));
  if (layers.length === 0)
    return [{ note: { en: 'Only a layer with mv or Cc settles.', ja: 'mv または Cc をもつ層だけが沈下する。' } }];
  const earlier = vertical.steps(layers).slice(0, -1);
  const isAlone = layers.length === 1 && earlier.length === 0;
  const terms = layers.map((layer): [string, number] => [
    isAlone ? 'S' : `S_${layer + 1}`,
    vertical.step(layer)!.settlement,
  ]);
  const steps: Step[] =
    layers.length <= DETAILED
      ? layers.flatMap((layer, at) => layerSteps(vertical, layer, terms[at][0]))
      : [
          {
            columns: [{ heading: LAYER }, { heading: 'S', kind: 'settlement' }],
            rows: layers.map((layer, at) => [vertical.layers[layer].block.name, terms[at][1]]),
          },
        ];
  if (earlier.length > 0) {
    const { name } = vertical.history[earlier.length].block;
    terms.unshift(['S_0', net(earlier)]);
    steps.unshift(sumStep('S_0', [terms[0]], { en: `up to and including ${name}`, ja: `${name} までの沈下量` }));
  }
  const cautions = cautionsOf(vertical).map(({ note }): Step => ({ note }));
  return [...steps, ...(isAlone ? [] : [sumStep('S', terms)]), ...cautions];
}
