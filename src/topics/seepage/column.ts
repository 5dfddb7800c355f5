import { depthAsked, LEVEL_PARAMETERS, pointShape, type Worked, workedMember } from '../core/point.js';
import { property } from '../core/properties.js';
import { SOIL_FIELDS } from '../core/soil-fields.js';
import { layerTopic } from '../core/soil.js';
import { attempt } from '../problem.js';
import { SOURCES } from '../sources.js';
import { type Block, POSITIVE, type Shape, type Step, type Topic } from '../topic.js';
import { columnFigure } from './column-figure.js';
import {
  type Boiling,
  boilingOf,
  type ColumnFlow,
  type ColumnLayer,
  flowOf,
  levelsOf,
  lossIn,
  pointIn,
  stressesOf,
  withResistance,
} from './column-flow.js';
import { checking, criticalGradient, difference, field, FLOW_FIELDS, formula, MOST_TERMS, stated } from './common.js';

/** Water boils, and air comes out of it, at about this pressure below that of the atmosphere. */
const VACUUM = -100e3;

function ofLayer(work: (layer: ColumnLayer, column: ColumnFlow) => Worked): (block: Block) => Worked {
  return (block) => {
    const column = flowOf(block.parent!);
    return work(
      column.layers.find((layer) => layer.block === block)!,
      column,
    );
  };
}

function gradientIn(layer: ColumnLayer, column: ColumnFlow): Worked {
  const [{ number: n, top, bottom }, loss] = [layer, lossIn(column, layer)];
  const terms = { [`Δh_${n}`]: [loss, 'length'], [`H_${n}`]: [bottom - top, 'length'] } as const;
  return formula(`i_${n}`, `Δh_${n} / H_${n}`, terms, [loss.value / (bottom - top), 'ratio']);
}

function velocityIn({ number: n, area }: ColumnLayer, { flow }: ColumnFlow): Worked {
  const terms = { Q: [flow.value, 'flow'], [`A_${n}`]: [area, 'area'] } as const;
  return formula(`v_${n}`, `Q / A_${n}`, terms, [flow.value / area, 'velocity']);
}

const solvedK = workedMember(
  SOIL_FIELDS.k,
  ofLayer(({ k }) => k),
);

const layer = layerTopic({
  inputs: {
    area: field('area', 'area of the cross-section', '断面積', {
      bounds: POSITIVE,
      default: 1,
      example: '1 m2',
      symbol: 'A',
    }),
  },
  members: {
    k: { ...solvedK, get: (block) => property(block, 'k') ?? solvedK.get(block) },
    dh: workedMember(
      field('length', 'head lost in the layer', '層の損失水頭', { symbol: '\\Delta h' }),
      ofLayer((own, column) => lossIn(column, own)),
    ),
    i: workedMember(FLOW_FIELDS.i, ofLayer(gradientIn)),
    v: workedMember(FLOW_FIELDS.v, ofLayer(velocityIn)),
    i_critical: workedMember(FLOW_FIELDS.i_critical, criticalGradient),
  },
  summary: ['k', 'dh', 'i', 'v', 'i_critical'],
});

/** The one permeability that would pass the same flow through the same apparatus. */
function equivalentPermeability({ layers, resistance }: ColumnFlow): Worked {
  const value = layers.reduce((sum, { top, bottom, area }) => sum + (bottom - top) / area, 0) / resistance;
  const sum = (term: (n: number) => string): string => layers.map(({ number }) => term(number)).join(' + ');
  const text = (whole: string): string =>
    layers.every(({ area }) => area === layers[0].area)
      ? `(${sum((n) => `H_${n}`)}) / (${sum((n) => `H_${n} / k_${n}`)})`
      : `(${sum((n) => `H_${n} / A_${n}`)}) / (${whole})`;
  return withResistance('k_eq', (whole) => (layers.length > 1 ? text(whole) : 'k_1'), layers, {}, [value, 'velocity']);
}

function boilingTrials({ trials }: Boiling): Step[] {
  return [
    {
      note: {
        en: 'At the bottom of each layer: σ′₀ is the effective stress in still water, r the share of the head that is lost above it, and ΔH the upward head difference that brings σ′ to zero. The least ΔH governs.',
        ja: '各層の下端について、σ′₀ は静水時の有効応力、r はそれより上で失われる水頭の割合、ΔH は σ′ が 0 になる上向きの水頭差。最小の ΔH でボイリングが生じる。',
      },
    },
    {
      columns: [
        { heading: layer.meaning },
        { heading: "sigma_0'", kind: 'stress' },
        { heading: 'r', kind: 'ratio' },
        { heading: 'ΔH', kind: 'length' },
      ],
      rows: trials.map(({ layer: { block }, still, share, head }) => [block.name, still, share, head]),
    },
  ];
}

function boilingHead(boiling: Boiling): Worked {
  const { still, share, head } = boiling.first;
  return formula(
    'ΔH_c',
    "sigma_0' / (r * gamma_w)",
    {
      "sigma_0'": [{ value: still, steps: () => boilingTrials(boiling) }, 'stress'],
      r: [share, 'ratio'],
      gamma_w: [boiling.column.block.gammaW, 'unitWeight'],
    },
    [head, 'length'],
  );
}

function boilingFlow(boiling: Boiling): Worked {
  const [{ layers, resistance }, head] = [boiling.column, boilingHead(boiling)];
  const result = [head.value / resistance, 'flow'] as const;
  if (layers.length > MOST_TERMS)
    return stated('Q_c', result, { en: 'layers in series', ja: '層に直交する流れ' }, head.steps);
  return withResistance('Q_c', (sum) => `ΔH_c / (${sum})`, layers, { ΔH_c: [head, 'length'] }, result);
}

const boilingShape: Shape<Boiling> = {
  name: 'boiling state',
  meaning: { en: 'where upward flow first brings the effective stress to zero', ja: 'ボイリングの発生条件' },
  members: {
    layer: {
      type: 'text',
      meaning: { en: 'layer at whose bottom boiling begins', ja: 'ボイリングが生じる層' },
      get: ({ first }) => first.layer.block.name,
      working: boilingTrials,
    },
    dh: workedMember(
      field('length', 'upward head difference at boiling', '限界水頭差', { symbol: '\\Delta H_c' }),
      boilingHead,
    ),
    Q: workedMember(field('flow', 'upward flow at boiling', 'ボイリング時の流量', { symbol: 'Q_c' }), boilingFlow),
  },
  summary: ['layer', 'dh', 'Q'],
};

function validate(block: Block): void {
  const column = flowOf(block);
  const [levels, stresses] = [levelsOf(column), attempt(() => stressesOf(column))];
  const show = (stress: number): string => block.display.show(stress, 'stress');
  const lifted =
    stresses && column.layers.find(({ number }) => stresses[number] - levels[number].u < -1e-9 * stresses[number]);
  if (lifted)
    block.warn(
      `The effective stress at the bottom of \`${lifted.block.name}\` is ${show(stresses[lifted.number] - levels[lifted.number].u)}: the soil boils, and Darcy's law no longer holds.`,
      `\`${block.name}.boiling.dh\` is the most that the column can stand.`,
    );
  const least = levels.reduce((low, { u }) => Math.min(low, u), 0);
  if (least < VACUUM)
    block.warn(
      `The pore pressure falls to ${show(least)}, which is below a vacuum: the water would not stay continuous.`,
      'Check the heads. They are elevations above the base of the column.',
    );
}

const DIRECTIONS = {
  up: { en: 'The water flows upward.', ja: '流れは上向き。' },
  none: { en: 'The water is still.', ja: '流れはない。' },
  down: { en: 'The water flows downward.', ja: '流れは下向き。' },
};

function directionOf(block: Block): keyof typeof DIRECTIONS {
  return (['up', 'none', 'down'] as const)[flowOf(block).sense + 1];
}

function working(block: Block): Step[] {
  const column = flowOf(block);
  const stresses = attempt(() => stressesOf(column));
  const lengths = ['z_e', 'h_p', 'h'].map((heading) => ({ heading, kind: 'length' as const }));
  const pressures = ['u', ...(stresses ? ['sigma_v', "sigma_v'"] : [])];
  return [
    { note: DIRECTIONS[directionOf(block)] },
    ...[column.flow, column.headTop, column.headBottom, ...column.layers.map(({ k }) => k)].flatMap(({ steps }) =>
      steps(),
    ),
    {
      columns: [...lengths, ...pressures.map((heading) => ({ heading, kind: 'stress' as const }))],
      rows: levelsOf(column).map(({ elevation, head, u }, index) => [
        elevation,
        difference(head, elevation),
        head,
        u,
        ...(stresses ? [stresses[index], difference(stresses[index], u)] : []),
      ]),
    },
  ];
}

const INPUTS = {
  head_top: field('length', 'total head at the top, above the base', '上端の全水頭（底面基準）', {
    needed: true,
    example: '4 m',
    symbol: 'h_{\\mathrm{top}}',
  }),
  head_bottom: field('length', 'total head at the bottom, above the base', '下端の全水頭（底面基準）', {
    needed: true,
    example: '0 m',
    symbol: 'h_{\\mathrm{bottom}}',
  }),
  Q: field('flow', 'flow', '流量', {
    example: '0.36 m3/hr',
  }),
};

export const column: Topic = {
  name: 'column',
  meaning: { en: 'steady flow through a column of soil', ja: '一次元定常浸透' },
  inputs: INPUTS,
  children: [layer],
  members: {
    head_top: workedMember(INPUTS.head_top, (block: Block) => flowOf(block).headTop),
    head_bottom: workedMember(INPUTS.head_bottom, (block: Block) => flowOf(block).headBottom),
    Q: workedMember(INPUTS.Q, (block: Block) => flowOf(block).flow),
    direction: {
      type: 'text',
      meaning: { en: 'way the water flows: "down", "up" or "none"', ja: '流れの向き（"down"、"up"、"none"）' },
      get: directionOf,
    },
    k_eq: workedMember(field('velocity', 'equivalent permeability', '等価透水係数'), (block: Block) =>
      equivalentPermeability(flowOf(block)),
    ),
    at: {
      type: { shape: pointShape },
      meaning: pointShape.meaning,
      parameters: LEVEL_PARAMETERS,
      get: (block, depth?: number, elevation?: number) => {
        const flow = flowOf(block);
        return pointIn(flow, depthAsked(block, flow.height, flow.height, depth, elevation));
      },
    },
    boiling: { type: { shape: boilingShape }, meaning: boilingShape.meaning, get: (block) => boilingOf(flowOf(block)) },
  },
  summary: ['head_top', 'head_bottom', 'Q', 'k_eq', 'boiling.layer', 'boiling.dh', 'boiling.Q'],
  validate: (block) => checking(block, () => validate(block)),
  working,
  figures: (block) => [columnFigure(flowOf(block))],
  method: {
    en: 'Darcy’s law for saturated layers in series: the same flow passes through each, and loses head in proportion to H / (k A). Elevations and heads are measured from the base. Total stress is the weight of the soil and water above, without friction on the walls. Boiling is where the effective stress first reaches zero as the head at the bottom is raised.',
    ja: '飽和した成層土を層に直交して流れる水についてのダルシーの法則。各層の流量は等しく、水頭は H / (k A) に比例して失われる。標高と水頭は底面を基準とする。全応力は上にある土と水の重さとし、壁面摩擦は考えない。下端の水頭を上げたとき、有効応力が最初に 0 になる位置でボイリングが生じる。',
  },
  sources: [SOURCES.taylor],
};
