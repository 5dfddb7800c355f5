import { dryDensityAt } from '../../mechanics/compaction.js';
import type { Kind } from '../../units/kinds.js';
import { unit } from '../../units/unit.js';
import { propertyWorking, property, requireProperty, soilShape } from '../core/properties.js';
import { attempt } from '../problem.js';
import { SOURCES } from '../sources.js';
import {
  type Amount,
  type Block,
  type Chart,
  type Field,
  NOT_NEGATIVE,
  POSITIVE,
  type Step,
  type Topic,
} from '../topic.js';
import { DENSITIES, densityColumn, optimumOf, pointsOf, requireSolids, solidsOf } from './compaction-curve.js';
import { compactionFigure } from './compaction-figure.js';
import { column, found, note, output, quantity, type Worked, worked } from './declare.js';
import { blocksAmong } from './drawing.js';
import { byRow, rowCount } from './rows.js';

const part = (type: Kind, en: string, ja: string, example: string, symbol: string): Field =>
  quantity(type, en, ja, { bounds: POSITIVE, example, symbol });

const APPARATUS = {
  rammer: part('mass', 'mass of the rammer', 'ランマーの質量', '2.5 kg', 'm_R'),
  drop: part('specimenLength', 'height of drop', 'ランマーの落下高さ', '30 cm', 'H'),
  lifts: part('count', 'number of layers', '突固め層数', '3', 'N_L'),
  blows: part('count', 'blows on each layer', '1 層あたりの突固め回数', '25', 'N_B'),
  mould: { ...part('specimenVolume', 'volume of the mould', 'モールドの容積', '1000 mL', 'V'), aliases: ['mold'] },
};
type Part = keyof typeof APPARATUS;
const PARTS = Object.keys(APPARATUS) as Part[];

const [POUND, INCH, FOOT] = ['lb', 'in', 'ft'].map((name) => unit(name).factor);
/** ASTM D698 and D1557, in the 4 in mould. */
const EFFORTS: Record<string, Record<Part, number>> = {
  standard: { rammer: 5.5 * POUND, drop: 12 * INCH, lifts: 3, blows: 25, mould: FOOT ** 3 / 30 },
  modified: { rammer: 10 * POUND, drop: 18 * INCH, lifts: 5, blows: 25, mould: FOOT ** 3 / 30 },
};

function apparatus(block: Block, name: Part): number {
  const value = block.optional(name) ?? EFFORTS[block.text('method') ?? '']?.[name];
  if (value !== undefined) return value;
  throw block.missing(PARTS.some((each) => block.has(each)) ? name : 'method', 'the compactive effort');
}

function energy(block: Block): Worked {
  const [rammer, drop, lifts, blows, mould] = PARTS.map((name) => apparatus(block, name));
  const values: Record<string, Amount> = {
    m_R: [rammer, 'mass'],
    g: [block.g, 'acceleration'],
    H: [drop, 'specimenLength'],
    N_L: [lifts, 'count'],
    N_B: [blows, 'count'],
    V: [mould, 'specimenVolume'],
  };
  const result = (rammer * block.g * drop * lifts * blows) / mould;
  return worked('E_c', 'm_R * g * H * N_L * N_B / V', values, [result, 'energyDensity']);
}

function pointSteps(block: Block): Step[] {
  const points = pointsOf(block);
  const source = densityColumn(block);
  const dry = { rho_t: 'ρt / (1 + w)', gamma_d: 'γd ρw / γw', gamma_t: 'γt ρw / (γw (1 + w))' }[source];
  const hasSolids = solidsOf(block) !== undefined;
  const formulas = [...(dry ? [`ρd = ${dry}`] : []), ...(hasSolids ? ['Sr = w / (ρw / ρd − ρw / ρs)'] : [])];
  const leftOut = block.display.say({ en: 'left out', ja: '除外' });
  const someLeftOut = points.some(({ impossible }) => impossible);
  if (formulas.length === 0) return [];
  return [
    note(`For each point, ${formulas.join(' and ')}.`, `各点について ${formulas.join('、')}。`),
    {
      columns: [
        { heading: 'w', kind: 'percentage' },
        { heading: 'rho_d', kind: 'density' },
        ...(hasSolids ? [{ heading: 'Sr', kind: 'percentage' } as const] : []),
        ...(someLeftOut ? [{ heading: { en: 'Fit', ja: '採否' } }] : []),
      ],
      rows: points.map(({ waterContent, dryDensity, saturation, impossible }) => [
        waterContent,
        dryDensity,
        ...(hasSolids ? [saturation ?? null] : []),
        ...(someLeftOut ? [impossible ? leftOut : ''] : []),
      ]),
    },
  ];
}

function optimum(block: Block): Worked {
  const { waterContent, through } = optimumOf(block);
  const at = through.map(([each]) => block.display.show(each, 'percentage'));
  const step = found(
    'w_opt',
    [waterContent, 'percentage'],
    `peak of the curve, from the parabola through the points at ${at.join(', ')}`,
    `w = ${at.join('、')} の 3 点を通る放物線による頂点`,
  );
  return { value: waterContent, steps: [step] };
}

function maximum(block: Block): Worked {
  const { dryDensity, limited } = optimumOf(block);
  const [en, ja] = limited
    ? [
        'height of the peak, held to what the points beside it support',
        '頂点の乾燥密度（隣接する点が示す高さまでに制限）',
      ]
    : ['height of the peak', '頂点の乾燥密度'];
  return { value: dryDensity, steps: [found('rho_d_max', [dryDensity, 'density'], en, ja)] };
}

function degree(block: Block, soil: Block): Worked {
  const { value, steps } = maximum(block);
  const density = requireProperty(soil, 'rho_d');
  const values: Record<string, Amount> = { rho_d: [density, 'density'], rho_d_max: [value, 'density'] };
  const before = [...steps, ...propertyWorking(soil, 'rho_d')];
  return worked(
    'D_c',
    'rho_d / rho_d_max',
    values,
    [density / value, 'percentage'],
    [...sideSteps(block, soil), ...before],
  );
}

/** Whether a soil is wet or dry of optimum. */
function sideSteps(block: Block, soil: Block): Step[] {
  const [field, best] = [property(soil, 'w'), optimumOf(block).waterContent];
  if (field === undefined || Math.abs(field - best) < 1e-9) return [];
  const side =
    field > best
      ? { en: 'wet of optimum', ja: '最適含水比より湿潤側' }
      : { en: 'dry of optimum', ja: '最適含水比より乾燥側' };
  const waters: Record<string, Amount> = { w: [field, 'percentage'], w_opt: [best, 'percentage'] };
  return worked('Delta_w', 'w - w_opt', waters, [field - best, 'percentage'], [], side).steps;
}

const WATER = quantity('percentage', 'water content', '含水比', { bounds: NOT_NEGATIVE, example: '15 %' });
const measured = { bounds: POSITIVE };
const oneDensity = (name: string): Partial<Field> => ({
  ...measured,
  replaces: DENSITIES.filter((other) => other !== name),
});

export const compaction: Topic = {
  name: 'compaction',
  meaning: { en: 'compaction test', ja: '締固め試験' },
  inputs: {
    rho_s: quantity('density', 'density of the solids', '土粒子の密度', {
      ...measured,
      example: '2.65 g/cm3',
      replaces: ['Gs'],
      needed: true,
    }),
    Gs: quantity('ratio', 'specific gravity of the solids', '土粒子の比重', {
      ...measured,
      example: '2.65',
      replaces: ['rho_s'],
    }),
    method: {
      type: 'text',
      choices: Object.keys(EFFORTS),
      replaces: PARTS,
      meaning: { en: 'ASTM effort', ja: '締固め方法（ASTM）' },
    },
    ...APPARATUS,
  },
  columns: {
    w: column(
      'percentage',
      'water content',
      '含水比',
      'moisture content, moisture, mc, wc, average water content, 平均含水比, CMPT_MC',
      { bounds: NOT_NEGATIVE, needed: true },
    ),
    rho_d: column('density', 'dry density', '乾燥密度', 'dry unit weight, dry bulk density, dd, ρd, CMPT_DDEN', {
      ...oneDensity('rho_d'),
      needed: true,
    }),
    rho_t: column(
      'density',
      'bulk density',
      '湿潤密度',
      'wet unit weight, bulk unit weight, wet density, moist density, total density, ρt',
      { ...oneDensity('rho_t'), aliases: ['rho'] },
    ),
    gamma_d: column(
      'unitWeight',
      'dry unit weight',
      '乾燥単位体積重量',
      'dry density, dry unit wt, 乾燥単位重量, γd',
      oneDensity('gamma_d'),
    ),
    gamma_t: column(
      'unitWeight',
      'bulk unit weight',
      '湿潤単位体積重量',
      'wet density, bulk density, moist density, total density, wet unit weight, moist unit weight, total unit weight, 湿潤単位重量, γt',
      { ...oneDensity('gamma_t'), aliases: ['gamma'] },
    ),
  },
  members: {
    ...Object.fromEntries(
      PARTS.map((name) => [name, { ...APPARATUS[name], get: (block: Block) => apparatus(block, name) }]),
    ),
    rho_s: { ...quantity('density', 'density of the solids', '土粒子の密度'), get: requireSolids },
    Gs: {
      ...quantity('ratio', 'specific gravity of the solids', '土粒子の比重'),
      get: (block) => requireSolids(block) / block.rhoW,
    },
    energy: output(quantity('energyDensity', 'compactive effort', '締固めエネルギー', { symbol: 'E_c' }), energy),
    w_opt: output(quantity('percentage', 'optimum water content', '最適含水比'), optimum),
    rho_d_max: output(quantity('density', 'maximum dry density', '最大乾燥密度'), maximum),
    gamma_d_max: output(quantity('unitWeight', 'maximum dry unit weight', '最大乾燥単位体積重量'), (block) => {
      const { value, steps } = maximum(block);
      return worked(
        'gamma_d_max',
        'rho_d_max * gamma_w / rho_w',
        { rho_d_max: [value, 'density'], gamma_w: [block.gammaW, 'unitWeight'], rho_w: [block.rhoW, 'density'] },
        [(value * block.gammaW) / block.rhoW, 'unitWeight'],
        steps,
      );
    }),
    rho_d: {
      type: { list: 'density' },
      meaning: { en: 'dry density of each point', ja: '各点の乾燥密度' },
      get: (block) =>
        block.column('rho_d') ?? byRow(rowCount(block, ['w']), pointsOf(block), ({ dryDensity }) => dryDensity),
      working: pointSteps,
    },
    Sr: {
      type: { list: 'percentage' },
      meaning: { en: 'degree of saturation of each point', ja: '各点の飽和度' },
      get: (block) => {
        requireSolids(block);
        const known = pointsOf(block).filter(({ saturation }) => saturation !== undefined);
        return byRow(rowCount(block, ['w']), known, ({ saturation }) => saturation!);
      },
      working: pointSteps,
    },
    rho_d_at: output(
      {
        ...quantity('density', 'dry density on a line of equal saturation', '飽和度一定曲線上の乾燥密度'),
        parameters: [
          { name: 'w', ...WATER },
          {
            name: 'Sr',
            ...quantity('percentage', 'degree of saturation', '飽和度', {
              bounds: { above: 0, max: 1 },
              example: '100 %',
              default: 1,
            }),
            optional: true,
          },
        ],
      },
      (block, water: number, saturation: number) => {
        const solids = requireSolids(block);
        return worked(
          'rho_d',
          'rho_w / (rho_w / rho_s + w / Sr)',
          {
            rho_w: [block.rhoW, 'density'],
            rho_s: [solids, 'density'],
            w: [water, 'percentage'],
            Sr: [saturation, 'percentage'],
          },
          [dryDensityAt(water, saturation, solids, block.rhoW), 'density'],
        );
      },
    ),
    degree: output(
      {
        ...quantity('percentage', 'degree of compaction', '締固め度', { symbol: 'D_c' }),
        parameters: [
          { name: 'soil', type: { shape: soilShape }, meaning: { en: 'soil as placed', ja: '現場密度試験の土' } },
        ],
      },
      degree,
    ),
  },
  summary: ['energy', 'w_opt', 'rho_d_max', 'gamma_d_max'],
  validate: (block) => void attempt(() => [solidsOf(block), optimumOf(block)]),
  working: pointSteps,
  figures: (block) => [compactionFigure([{ block, name: block.name }], [], block)],
  method: {
    en: 'The peak is the vertex of the parabola through the highest point and its two neighbours, held to the height that the next point supports. The curve is a monotone cubic on each side of it. Points above the zero-air-voids line are left out, and a peak outside the points is not extrapolated.',
    ja: '最も高い点とその両隣を通る放物線の頂点を最適含水比・最大乾燥密度とし、高さは次の点が示す値までに制限する。頂点の両側は単調 3 次曲線で結ぶ。ゼロ空気間隙曲線より上の点は除外し、測定範囲外の頂点は外挿しない。',
  },
  sources: [SOURCES.proctor, SOURCES.astmCompaction],
};

export const compactionChart: Chart = {
  accepts: [compaction, soilShape],
  draw: (subjects, context) => [
    compactionFigure(blocksAmong(subjects, compaction), blocksAmong(subjects, soilShape), context),
  ],
};
