import { LIMITS } from '../../limits.js';
import { attempt } from '../problem.js';
import { SOURCES } from '../sources.js';
import { type Block, type Chart, type Field, NOT_NEGATIVE, type Topic } from '../topic.js';
import { drains } from './drains.js';
import { groundFigure } from './ground-figure.js';
import { depthAsked, LEVEL_PARAMETERS, pointShape } from './point.js';
import { profileOf } from './profile.js';
import { layerTopic } from './soil.js';

const length = (en: string, ja: string, example: string, more: Partial<Field> = {}): Field => ({
  type: 'length',
  meaning: { en, ja },
  example,
  ...more,
});
const BOUNDARY = ['drained', 'sealed'];

const layer = layerTopic({
  inputs: {
    water_level: length('depth of its piezometric level', '層内の水位（地表面からの深さ）', '2 m'),
    sublayers: {
      type: 'count',
      choices: ['auto'],
      default: 'auto',
      bounds: { min: 1, max: LIMITS.sublayers },
      example: '5',
      meaning: { en: 'slices for settlement', ja: '沈下計算の分割数' },
    },
    drainage: {
      type: 'text',
      choices: ['free', 'slow', 'sealed'],
      meaning: {
        en: 'how it drains: by default slow if it is compressible, else free',
        ja: '排水性（圧縮性があれば slow、なければ free）',
      },
    },
  },
});

function validate(block: Block): void {
  if (block.children('layer').length === 0) return;
  const profile = profileOf(block);
  const [first] = profile.layers;
  const pierced = profile.layers.find(
    ({ level }, index) =>
      level !== undefined && profile.layers.slice(0, index + 1).every(({ drainage }) => drainage === 'free'),
  );
  if (pierced && pierced !== first && Math.abs(pierced.level! - profile.water.table) > 1e-9) {
    pierced.block.info(
      `Every layer above \`${pierced.block.name}\` drains freely, so they all share its water level.`,
      'To confine it, give a layer above it `mv`, `Cc` or `drainage = "slow"`.',
      'water_level',
    );
  }
  for (const zone of profile.zones) {
    const least = attempt(() =>
      Math.min(
        ...[zone.top, zone.bottom].map((depth) => profile.totalStress(depth) - profile.porePressure(depth, zone)),
      ),
    );
    if (least === undefined || least > -1e-6) continue;
    const { block: lifted } = profile.layers[zone.stratum];
    lifted.warn(
      `The effective stress in \`${lifted.name}\` falls to ${block.display.show(least, 'stress')}: the water would lift the ground.`,
      'Check the water levels and the unit weights.',
    );
    return;
  }
}

export const ground: Topic = {
  name: 'ground',
  meaning: { en: 'ground', ja: '地盤' },
  inputs: {
    water_table: length('depth of the water table', '地下水位（地表面からの深さ）', '2 m', {
      needed: true,
    }),
    capillary_rise: length('saturated height above the water table', '毛管上昇高', '1 m', {
      bounds: NOT_NEGATIVE,
      default: 0,
    }),
    surface: length('elevation of the surface', '地表面の標高', '0 m', { default: 0 }),
    top: {
      type: 'text',
      choices: BOUNDARY,
      default: 'drained',
      meaning: { en: 'drainage at the surface', ja: '上面の排水条件' },
    },
    base: { type: 'text', choices: BOUNDARY, meaning: { en: 'drainage at the base', ja: '底面の排水条件' } },
  },
  children: [layer, drains],
  members: {
    at: {
      type: { shape: pointShape },
      meaning: pointShape.meaning,
      parameters: LEVEL_PARAMETERS,
      get: (block, depth?: number, elevation?: number) => {
        const profile = profileOf(block);
        return profile.pointAt(depthAsked(block, block.number('surface'), profile.bottom, depth, elevation));
      },
    },
  },
  summary: [],
  validate,
  working: (block) => {
    const profile = profileOf(block);
    const rows = profile.zones.flatMap((zone) =>
      [zone.top, zone.bottom].map((depth) => {
        const [total, u] = [
          attempt(() => profile.totalStress(depth)) ?? null,
          attempt(() => profile.porePressure(depth, zone)) ?? null,
        ];
        const effective = total === null || u === null ? null : Math.abs(total - u) < 1e-6 ? 0 : total - u;
        return [profile.layers[zone.stratum].block.name, depth, total, u, effective];
      }),
    );
    const stresses = ['sigma_v', 'u', "sigma_v'"].map((heading) => ({ heading, kind: 'stress' as const }));
    return [
      {
        columns: [{ heading: layer.meaning }, { heading: 'z', kind: 'length' }, ...stresses],
        rows: rows.filter((row, index) => row.join() !== rows[index - 1]?.join()),
      },
    ];
  },
  figures: (block) => [groundFigure([{ profile: profileOf(block), label: block.name }])],
  method: {
    en: 'Level ground at rest. Total stress is the weight of the soil and water above; effective stress is total stress less pore pressure. Free layers in contact share one water level, and between two levels the head is lost through the slow layers in proportion to thickness over k. The capillary zone is saturated and in suction.',
    ja: '水平地盤の静止状態。全応力は土被り圧、有効応力は全応力から間隙水圧を引いた値とする。接する排水層は同じ水位をもち、二つの水位の間では難透水層の層厚 / k に比例して水頭が失われる。毛管飽和帯の間隙水圧は負となる。',
  },
  sources: [SOURCES.terzaghi],
};

export const groundChart: Chart = {
  accepts: [ground],
  draw: (subjects) => [
    groundFigure(subjects.map(({ model, label }) => ({ profile: profileOf(model as Block), label }))),
  ],
};
