import { depthAsked, LEVEL_PARAMETERS } from '../core/point.js';
import { ALREADY_REPORTED, attempt, Problem } from '../problem.js';
import { SOURCES } from '../sources.js';
import { type Block, NOT_NEGATIVE, type Outline, type Topic } from '../topic.js';
import { cautionsOf } from './cautions.js';
import { courseOf } from './course.js';
import { stageFigures } from './figures.js';
import { historyOf, requireInOrder } from './history.js';
import { load, planFields } from './load.js';
import { movementMembers, type Part, stageLayerShape, TIME_PARAMETER, wholeOf } from './outputs.js';
import { StagePoint, stagePointShape } from './point.js';
import { settlementWorking } from './settlement-working.js';
import { drainageWorking } from './time-working.js';
import { verticalOf } from './vertical.js';

const aquifer: Topic = {
  name: 'aquifer',
  meaning: { en: 'change of water level in an aquifer', ja: '帯水層の水位変化' },
  inputs: {
    layer: {
      type: { block: ['layer'] },
      needed: true,
      example: 'site.sand',
      meaning: { en: 'free layer whose water level changes', ja: '水位が変わる排水層' },
    },
    water_level: {
      type: 'length',
      needed: true,
      example: '6 m',
      meaning: { en: 'new depth of its piezometric level', ja: '変化後の水位（地表面からの深さ）' },
    },
  },
  members: {},
  summary: [],
};

const PLAN = planFields('place reported', '着目点');

function layerKeys(stage: Outline): string[] {
  const seen = new Set<string | undefined>();
  let outline: Outline | undefined = stage;
  while (outline?.kind === 'stage' && !seen.has(outline.key)) {
    seen.add(outline.key);
    outline = outline.reference('after');
  }
  // A stage that leads to no ground says so itself.
  if (outline?.kind !== 'ground') throw ALREADY_REPORTED;
  return outline.children.flatMap(({ kind, key }) => (kind === 'layer' && key ? [key] : []));
}

function layerPart(stage: Block, key: string): Part {
  const vertical = verticalOf(stage);
  const index = vertical.layers.findIndex(({ block }) => block.key === key);
  if (index < 0) throw new Problem(`\`${vertical.ground.name}\` has no layer \`${key}\`.`, 'Name one of its layers.');
  return { vertical, layers: [index] };
}

function validate(stage: Block): void {
  const [before, { profile }] = historyOf(stage).slice(-2);
  requireInOrder(stage);
  // Moved water may call on a unit weight that the first state did not, and that is remarked on when it is read.
  if (profile !== before.profile) attempt(() => profile.totalStress(profile.bottom));
  for (const { note, hint } of cautionsOf(verticalOf(stage))) stage.info(note.en, hint);
}

export const stage: Topic = {
  name: 'stage',
  meaning: { en: 'stage', ja: '施工段階' },
  inputs: {
    after: {
      type: { block: ['ground', 'stage'] },
      needed: true,
      example: 'site',
      meaning: { en: 'ground or stage before', ja: '直前の地盤または段階' },
    },
    water_table: {
      type: 'length',
      example: '3 m',
      meaning: { en: 'new depth of the water table', ja: '変化後の地下水位の深さ' },
    },
    start: {
      type: 'time',
      bounds: NOT_NEGATIVE,
      example: '1 year',
      meaning: { en: 'start, on the earlier stages’ clock', ja: '開始時刻（前の段階と同じ時間軸）' },
    },
    duration: {
      type: 'time',
      bounds: NOT_NEGATIVE,
      default: 0,
      example: '3 month',
      meaning: { en: 'time over which the change is made', ja: '漸増載荷の期間' },
    },
    ...PLAN,
  },
  children: [load, aquifer],
  members: {
    ...movementMembers(wholeOf),
    at: {
      type: { shape: stagePointShape },
      meaning: stagePointShape.meaning,
      parameters: [
        LEVEL_PARAMETERS[0],
        { ...TIME_PARAMETER, optional: true },
        ...(['x', 'y'] as const).map((name) => ({ ...PLAN[name], default: undefined, name, optional: true })),
        LEVEL_PARAMETERS[1],
      ],
      get: (block, depth?: number, time?: number, x?: number, y?: number, elevation?: number) => {
        const vertical = verticalOf(block, x, y);
        const [{ profile }] = vertical.history;
        const asked = depthAsked(vertical.ground, vertical.ground.number('surface'), profile.bottom, depth, elevation);
        return new StagePoint(vertical, asked, time);
      },
    },
  },
  named: { shape: stageLayerShape, keys: layerKeys, get: layerPart },
  summary: ['settlement'],
  validate,
  working: (block) => {
    const { vertical, layers } = wholeOf(block);
    return [
      ...settlementWorking(vertical, layers),
      ...(attempt(() => drainageWorking(courseOf(vertical), layers)) ?? []),
    ];
  },
  figures: stageFigures,
  method: {
    en: 'One-dimensional compression below one plan position, by mv or by Cc and Cs; each slice remembers its greatest effective stress. Stress from finite loads follows Boussinesq. Time follows linear consolidation theory for layered ground, with one cv and one secant mv for each layer in each stage, solved exactly in the Laplace domain. Drains follow Hansbo’s equal-strain solution. Immediate settlement, creep and horizontal flow other than to drains are left out.',
    ja: '着目点の直下の一次元圧縮を mv、または Cc と Cs で求める。各分割層は過去の最大有効応力を記憶する。有限の荷重による増加応力は Boussinesq の解による。時間経過は多層地盤の線形圧密理論により、各段階で層ごとに cv と割線 mv を一定として Laplace 領域で厳密に解く。ドレーンは Hansbo の等ひずみ解による。即時沈下、二次圧密、ドレーン以外への水平方向の排水は含まない。',
  },
  sources: [SOURCES.terzaghi, SOURCES.schiffman, SOURCES.hansbo],
};
