import {
  type Drainage,
  type Leakage,
  levelAt,
  shareLost,
  type Stratum,
  type Water,
  type Zone,
  zonesOf,
} from '../../mechanics/groundwater.js';
import { indexAt } from '../../mechanics/pieces.js';
import { derived } from '../memo.js';
import { Problem } from '../problem.js';
import type { Amount, Block, Step } from '../topic.js';
import { undetermined } from './phases.js';
import type { SoilPoint, Worked } from './point.js';
import { isCompressible, property, propertyWorking, requireProperty } from './properties.js';

export interface Layer extends Stratum {
  block: Block;
}

/** The unit weight of a layer above or below the water. Where only one is known, it serves for both. */
export function unitWeightOf(layer: Block, saturated: boolean): { value: number; name: 'gamma_t' | 'gamma_sat' } {
  const [name, other] = saturated ? (['gamma_sat', 'gamma_t'] as const) : (['gamma_t', 'gamma_sat'] as const);
  const value = property(layer, name);
  if (value !== undefined) return { value, name };
  const standIn = property(layer, other);
  if (standIn === undefined) throw undetermined(layer, name);
  const ifDry = !saturated && property(layer, 'gamma_d') !== undefined ? ', or `w = 0 %` if the soil is dry there' : '';
  layer.info(
    `\`${layer.name}\` has no \`${name}\`, so \`${other}\` serves ${saturated ? 'below' : 'above'} the water as well.`,
    `Give \`${name}\` if it differs${ifDry}.`,
  );
  return { value: standIn, name: other };
}

/** The `layer` blocks of a host, from the top down, with their depths. */
export function stackOf(host: Block): { block: Block; top: number; bottom: number }[] {
  const blocks = host.children('layer');
  if (blocks.length === 0)
    throw new Problem(
      `\`${host.name}\` has no layers.`,
      'Add one, such as `layer sand { thickness = 5 m; gamma_sat = 20 kN/m3 }`.',
      'missing-input',
    );
  let bottom = 0;
  return blocks.map((block) => {
    if (!block.has('thickness'))
      throw block.error(`\`${block.name}\` has no \`thickness\`.`, 'Add `thickness = 5 m` to it.');
    const top = bottom;
    bottom += block.number('thickness');
    return { block, top, bottom };
  });
}

/** Stresses in a ground under one arrangement of its water. */
export class Profile {
  readonly zones: Zone[];
  /** The total stress at the top of each zone, as far down as it has been needed. */
  private readonly overburden: number[] = [];

  constructor(
    readonly ground: Block,
    readonly layers: Layer[],
    readonly water: Water,
  ) {
    this.zones = zonesOf(layers, water);
  }

  get bottom(): number {
    return this.layers[this.layers.length - 1].bottom;
  }

  /** A depth on a boundary belongs to the zone below. */
  zoneAt(depth: number): Zone {
    return this.zones[indexAt(this.zones, depth)];
  }

  /** The zones of one layer. */
  zonesIn(stratum: number): Zone[] {
    const zones: Zone[] = [];
    let index = indexAt(this.zones, this.layers[stratum].top);
    while (index > 0 && this.zones[index - 1].stratum >= stratum) index--;
    for (; this.zones[index]?.stratum === stratum; index++) zones.push(this.zones[index]);
    return zones;
  }

  private weightOf({ stratum, saturated }: Zone): ReturnType<typeof unitWeightOf> {
    return unitWeightOf(this.layers[stratum].block, saturated);
  }

  totalStress(depth: number): number {
    const { zones, overburden } = this;
    const index = indexAt(this.zones, depth);
    if (overburden.length === 0) overburden.push(Math.max(0, -this.water.table) * this.ground.gammaW);
    for (let at = overburden.length - 1; at < index; at++)
      overburden.push(overburden[at] + (zones[at].bottom - zones[at].top) * this.weightOf(zones[at]).value);
    const within = depth - zones[index].top;
    return overburden[index] + (within > 1e-9 ? within * this.weightOf(zones[index]).value : 0);
  }

  private readonly permeability = (stratum: number): number => {
    const { block, drainage } = this.layers[stratum];
    return drainage === 'sealed' ? 1 : requireProperty(block, 'k', 'the loss of head between two water levels');
  };

  /** Where the pressure jumps at a boundary, `zone` says which side is meant. */
  porePressure(depth: number, zone = this.zoneAt(depth)): number {
    const head = depth - (levelAt(zone, depth, this.permeability) ?? depth);
    return Math.abs(head) < 1e-12 ? 0 : head * this.ground.gammaW;
  }

  effectiveStress(depth: number, zone = this.zoneAt(depth)): number {
    const stress = this.totalStress(depth) - this.porePressure(depth, zone);
    return Math.abs(stress) < 1e-7 ? 0 : stress;
  }

  workedTotalStress(depth: number): Worked {
    const value = this.totalStress(depth);
    const steps = (): Step[] => {
      const terms: { height: number; weight: number; block?: Block; name?: 'gamma_t' | 'gamma_sat' }[] = [];
      for (const zone of this.zones.filter(({ top }) => top < depth - 1e-9)) {
        const { value: weight, name } = this.weightOf(zone);
        const { block } = this.layers[zone.stratum];
        const height = Math.min(depth, zone.bottom) - zone.top;
        const last = terms.at(-1);
        if (last?.block === block && last.weight === weight) last.height += height;
        else terms.push({ height, weight, block, name });
      }
      const standing = this.water.table < 0 ? [['w', -this.water.table, this.ground.gammaW] as const] : [];
      const named = [...standing, ...terms.map(({ height, weight }, index) => [index + 1, height, weight] as const)];
      const values = named.flatMap(([index, height, weight]): [string, Amount][] => [
        [`H_${index}`, [height, 'length']],
        [`gamma_${index}`, [weight, 'unitWeight']],
      ]);
      const formula =
        named.length > 0 && named.length <= 60
          ? named.map(([index]) => `H_${index} * gamma_${index}`).join(' + ')
          : undefined;
      return [
        ...terms.flatMap(({ block, name }) => propertyWorking(block!, name!)),
        { name: 'sigma_v', formula, values: Object.fromEntries(values), result: [value, 'stress'] },
      ];
    };
    return { value, steps };
  }

  private leakageStep(leakage: Leakage, depth: number, level: number): Step {
    const share = shareLost(leakage, depth, this.permeability);
    return {
      name: 'z_w',
      formula: 'z_upper + r * (z_lower - z_upper)',
      values: { z_upper: [leakage.upper, 'length'], z_lower: [leakage.lower, 'length'], r: [share, 'ratio'] },
      result: [level, 'length'],
      remark: {
        en: 'piezometric depth; r is the share of Σ(thickness / k) above the point',
        ja: 'ピエゾ水頭面の深さ。r は Σ(層厚 / k) のうちこの点より上の割合',
      },
    };
  }

  workedPorePressure(depth: number): Worked {
    const zone = this.zoneAt(depth);
    const value = this.porePressure(depth, zone);
    const steps = (): Step[] => {
      const level = levelAt(zone, depth, this.permeability);
      if (level === undefined)
        return [{ name: 'u', result: [0, 'stress'], remark: { en: 'above the water', ja: '地下水面より上' } }];
      const values: Record<string, Amount> = {
        z: [depth, 'length'],
        z_w: [level, 'length'],
        gamma_w: [this.ground.gammaW, 'unitWeight'],
      };
      const remark =
        value < 0 && typeof zone.water === 'number' ? { en: 'capillary suction', ja: '毛管サクション' } : undefined;
      return [
        ...(typeof zone.water === 'object' ? [this.leakageStep(zone.water, depth, level)] : []),
        { name: 'u', formula: '(z - z_w) * gamma_w', values, result: [value, 'stress'], remark },
      ];
    };
    return { value, steps };
  }

  pointAt(depth: number): SoilPoint {
    return {
      layer: this.layers[this.zoneAt(depth).stratum].block,
      elevation: this.ground.number('surface') - depth,
      totalStress: () => this.workedTotalStress(depth),
      porePressure: () => this.workedPorePressure(depth),
    };
  }
}

/** The ground as it is declared. */
export const profileOf = derived((ground: Block): Profile => {
  let shared: Layer | undefined;
  const layers = stackOf(ground).map((stratum): Layer => {
    const { block } = stratum;
    ground.spend(200);
    const drainage = (block.text('drainage') ?? (isCompressible(block) ? 'slow' : 'free')) as Drainage;
    const layer = { ...stratum, drainage, level: block.optional('water_level') };
    if (drainage !== 'free') shared = undefined;
    else if (layer.level !== undefined) {
      if (shared && Math.abs(shared.level! - layer.level) > 1e-9) {
        throw block.error(
          `\`${shared.block.name}\` and \`${block.name}\` drain freely and are in contact, so they cannot have different water levels.`,
          'Give one level, or give the layer that parts them `drainage = "slow"` or `"sealed"`.',
          'water_level',
        );
      }
      shared = layer;
    }
    return layer;
  });
  return new Profile(ground, layers, {
    table: ground.optional('water_table') ?? Infinity,
    capillaryRise: ground.number('capillary_rise'),
    sealedTop: ground.text('top') === 'sealed',
    drainedBase: ground.text('base') === 'drained',
  });
});
