import { LEVEL_PARAMETERS, type Worked, workedMember } from '../core/point.js';
import { SOIL_FIELDS } from '../core/soil-fields.js';
import { layerTopic } from '../core/soil.js';
import { SOURCES } from '../sources.js';
import { type Block, type Chart, type Field, NOT_NEGATIVE, type Topic } from '../topic.js';
import { checking, field, FLOW_FIELDS, HEADS } from './common.js';
import { netFigure } from './net-figure.js';
import { type SectionFlow, sectionFlowOf } from './section-flow.js';
import { sectionPoint, sectionPointShape } from './section-point.js';
import {
  discharge,
  exitGradient,
  pipingFactor,
  shapeFactor,
  unboundedNote,
  uplift,
  upliftLine,
} from './section-results.js';
import { reportOn } from './section-warnings.js';
import { upliftFigure } from './uplift-figure.js';

const length = (en: string, ja: string, example: string, more: Partial<Field> = {}): Field =>
  field('length', en, ja, { example, needed: true, ...more });

const SPAN = {
  from: length('upstream edge', '上流端の x 座標', '0 m'),
  to: length('downstream edge', '下流端の x 座標', '20 m'),
};

const structure: Topic = {
  name: 'structure',
  meaning: { en: 'impervious structure', ja: '不透水性の構造物' },
  inputs: { ...SPAN, depth: length('depth of the base', '根入れ深さ', '1 m', { default: 0 }) },
  members: {
    uplift: workedMember(field('forcePerLength', 'uplift', '揚圧力', { symbol: 'U' }), uplift),
    x_uplift: workedMember(
      field('length', 'position of the uplift', '揚圧力の作用位置', { symbol: 'x_U' }),
      upliftLine,
    ),
  },
  summary: ['uplift', 'x_uplift'],
};

const pile: Topic = {
  name: 'pile',
  meaning: { en: 'sheet pile', ja: '矢板' },
  inputs: {
    x: length('position', 'x 座標', '0 m'),
    depth: length('depth of the tip', '地表面から先端までの深さ', '5 m'),
  },
  members: {},
  summary: [],
};

const zone: Topic = {
  name: 'zone',
  meaning: { en: 'zone of another permeability, such as grout', ja: '透水係数の異なる領域（グラウトなど）' },
  inputs: {
    ...SPAN,
    top: length('depth of the top', '上端の深さ', '0 m', { default: 0 }),
    bottom: length('depth of the bottom', '下端の深さ', '5 m'),
    k: { ...SOIL_FIELDS.k, needed: true },
    kh: SOIL_FIELDS.kh,
  },
  members: { kh: { ...SOIL_FIELDS.kh, get: (block) => block.number('k') } },
  summary: [],
};

const layer = layerTopic({ inputs: { k: { ...SOIL_FIELDS.k, needed: true } } });

function result(declared: Field, work: (flow: SectionFlow) => Worked): Topic['members'][string] {
  return workedMember(declared, (block: Block) => work(sectionFlowOf(block)));
}

export const section: Topic = {
  name: 'section',
  meaning: { en: 'confined flow in two dimensions', ja: '二次元定常浸透（被圧流れ）' },
  inputs: {
    surface: field('length', 'elevation of the upstream bed', '上流側地表面の標高', { default: 0, example: '0 m' }),
    ...HEADS,
    excavation: field('length', 'depth of the downstream bed', '下流側の掘削深さ', {
      default: 0,
      bounds: NOT_NEGATIVE,
      example: '2 m',
    }),
    Nd: field('count', 'drops in head that the figure draws', '図に描く等ポテンシャル線の分割数', {
      bounds: { min: 2, max: 60 },
      example: '12',
    }),
  },
  children: [layer, structure, pile, zone],
  members: {
    q: result(FLOW_FIELDS.q, discharge),
    shape_factor: result(FLOW_FIELDS.shape_factor, shapeFactor),
    exit_gradient: result(
      field('ratio', 'greatest gradient on the downstream bed', '出口動水勾配の最大値', {
        symbol: 'i_{\\mathrm{exit}}',
      }),
      exitGradient,
    ),
    piping_factor: result(
      field('ratio', 'critical gradient over exit gradient', 'パイピングに対する安全率', { symbol: 'F' }),
      pipingFactor,
    ),
    at: {
      type: { shape: sectionPointShape },
      meaning: sectionPointShape.meaning,
      parameters: [
        { name: 'x', ...field('length', 'horizontal position', '水平位置'), example: '10 m' },
        ...LEVEL_PARAMETERS,
      ],
      get: (block, x: number, depth?: number, elevation?: number) =>
        sectionPoint(sectionFlowOf(block), x, depth, elevation),
    },
  },
  summary: ['q', 'shape_factor', 'exit_gradient', 'piping_factor'],
  // The section is solved here, since its error must be known to be warned of. The solution is remembered.
  validate: (block) => checking(block, () => reportOn(sectionFlowOf(block))),
  working: (block) => {
    const flow = sectionFlowOf(block);
    return [...discharge(flow).steps(), ...unboundedNote(flow)];
  },
  figures: (block) => [netFigure(sectionFlowOf(block))],
  method: {
    en: 'Steady confined flow by Darcy’s law, through saturated layers of unlimited width on an impervious base. Structures and piles are impervious. The section is solved by finite elements, graded toward every tip and corner, once for the head and once for the stream function; the two bound the flow from above and below. The factor against piping is the critical gradient of the bed over the greatest exit gradient.',
    ja: '不透水基盤上に水平に無限に続く飽和土層の、ダルシーの法則による定常被圧流れ。構造物と矢板は不透水とする。先端と隅角部に向けて細かくした有限要素で水頭と流れ関数をそれぞれ解き、流量の上界と下界を得る。パイピングに対する安全率は、下流側地表の土の限界動水勾配を出口動水勾配の最大値で割った値とする。',
  },
  sources: [SOURCES.terzaghi],
};

export const upliftChart: Chart = {
  accepts: [structure],
  draw: (subjects, { display }) => [
    upliftFigure(
      subjects.map(({ model, label }) => ({ structure: model as Block, label })),
      display,
    ),
  ],
};
