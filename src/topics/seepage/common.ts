import type { Display, Words } from '../../units/display.js';
import type { Kind } from '../../units/kinds.js';
import { known, worked, type Worked } from '../core/point.js';
import { unitWeightOf } from '../core/profile.js';
import { propertyWorking } from '../core/properties.js';
import { Problem } from '../problem.js';
import type { Amount, Block, Field, Step } from '../topic.js';

export function field(type: Kind, en: string, ja: string, more: Partial<Field> = {}): Field {
  return { type, meaning: { en, ja }, ...more };
}

export const HEADS = {
  head_up: field('length', 'elevation of the upstream water', '上流側の水位（標高）', {
    needed: true,
    example: '4 m',
    symbol: 'h_{\\mathrm{up}}',
  }),
  head_down: field('length', 'elevation of the downstream water', '下流側の水位（標高）', {
    needed: true,
    example: '0 m',
    symbol: 'h_{\\mathrm{down}}',
  }),
};

export const FLOW_FIELDS = {
  q: field('flowPerLength', 'flow per unit length', '単位奥行きあたりの浸透流量'),
  shape_factor: field('ratio', 'shape factor, Nf / Nd', '形状係数 Nf / Nd', { symbol: 'N_f/N_d' }),
  Nf: field('ratio', 'number of flow channels', '流管の数'),
  Nd: field('ratio', 'number of drops in head', '等ポテンシャル線で区切られた区画の数'),
  i: field('ratio', 'hydraulic gradient', '動水勾配'),
  v: field('velocity', 'discharge (Darcy) velocity', 'ダルシー流速'),
  i_critical: field('ratio', 'critical hydraulic gradient', '限界動水勾配', { symbol: 'i_c' }),
};

/** `a - b`, or 0 where only rounding parts them. */
export function difference(a: number, b: number): number {
  return Math.abs(a - b) <= 1e-12 * Math.max(Math.abs(a), Math.abs(b)) ? 0 : a - b;
}

/** A result from a formula whose terms are amounts, or earlier results with their kind. */
export function formula(
  name: string,
  text: string,
  terms: Record<string, readonly [number | Worked, Kind]>,
  result: Amount,
): Worked {
  const entries = Object.entries(terms).map(([key, [term, kind]]): [string, [Worked, Kind]] => [
    key,
    [typeof term === 'number' ? known(term) : term, kind],
  ]);
  return worked(name, text, Object.fromEntries(entries), result);
}

/** A value that no formula gives, with a remark on where it comes from. */
export function stated(name: string, result: Amount, remark: Words, before: () => Step[] = () => []): Worked {
  return { value: result[0], steps: () => [...before(), { name, result, remark }] };
}

/** The head lost from upstream to downstream. */
export function headDifference(block: Block): Worked {
  const [up, down] = [block.number('head_up'), block.number('head_down')];
  const lost = difference(up, down);
  if (lost < 0) {
    const show = (head: number): string => block.display.show(head, 'length');
    throw block.error(
      `\`head_down\` (${show(down)}) is above \`head_up\` (${show(up)}), so the water would flow upstream.`,
      'Both are elevations, not depths. `head_up` is the higher water, on the left.',
      'head_down',
    );
  }
  return formula('ΔH', 'h_up - h_down', { h_up: [up, 'length'], h_down: [down, 'length'] }, [lost, 'length']);
}

export function porePressure(head: Worked, elevation: number, gammaW: number): Worked {
  return formula(
    'u',
    '(h - z_e) * gamma_w',
    { h: [head, 'length'], z_e: [elevation, 'length'], gamma_w: [gammaW, 'unitWeight'] },
    [difference(head.value, elevation) * gammaW, 'stress'],
  );
}

export function saturatedWeight(layer: Block): Worked {
  const { value, name } = unitWeightOf(layer, true);
  return { value, steps: () => propertyWorking(layer, name) };
}

export function criticalGradient(layer: Block): Worked {
  const [weight, { gammaW }] = [saturatedWeight(layer), layer];
  if (weight.value <= gammaW)
    throw new Problem(
      `\`${layer.name}\` is no heavier than water, so it has no critical gradient.`,
      "Check its unit weight: a submerged one is given as `gamma'`.",
      'domain',
    );
  return formula(
    'i_c',
    '(gamma_sat - gamma_w) / gamma_w',
    { gamma_sat: [weight, 'unitWeight'], gamma_w: [gammaW, 'unitWeight'] },
    [(weight.value - gammaW) / gammaW, 'ratio'],
  );
}

/** A printed value for a figure, whose axes have true minus signs. */
export function withMinus(text: string): string {
  return text.replace(/^-/, '−');
}

/** A value for a figure whose axis or legend gives the unit. */
export function bareNumber(display: Display, value: number, kind: Kind, digits?: number): string {
  return withMinus(display.show(value, kind, digits).split(' ')[0]);
}

/** A formula with more terms than this is not written out. */
export const MOST_TERMS = 30;

/** The weight of standing water, and of the saturated layers between two depths. */
export function totalStress(
  stack: { block: Block; top: number; bottom: number }[],
  water: number,
  from: number,
  to: number,
): Worked {
  const standing = water > 0 ? [{ index: 'w', height: water, weight: known(stack[0].block.gammaW) }] : [];
  const soil = stack.flatMap(({ block, top, bottom }, index) => {
    const height = Math.min(to, bottom) - Math.max(from, top);
    return height > 1e-9 ? [{ index: String(index + 1), height, weight: saturatedWeight(block) }] : [];
  });
  const parts = [...standing, ...soil];
  const result: Amount = [parts.reduce((sum, { height, weight }) => sum + height * weight.value, 0), 'stress'];
  if (parts.length === 0 || parts.length > MOST_TERMS)
    return stated('sigma_v', result, {
      en: 'weight of the soil and water above',
      ja: '土被り圧（上にある土と水の重量）',
    });
  const terms = parts.flatMap(({ index, height, weight }) => [
    [`H_${index}`, [height, 'length']] as const,
    [`gamma_${index}`, [weight, 'unitWeight']] as const,
  ]);
  const text = parts.map(({ index }) => `H_${index} * gamma_${index}`).join(' + ');
  return formula('sigma_v', text, Object.fromEntries(terms), result);
}

/** Runs a block's checks. An input that is missing is an error only where a result is asked for. */
export function checking(block: Block, check: () => void): void {
  try {
    check();
  } catch (problem) {
    if (!(problem instanceof Problem) || problem.code !== 'missing-input' || problem.reported) throw problem;
    block.info(problem.message, problem.hint ?? '');
  }
}
