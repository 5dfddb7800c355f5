import { type Block, type Member, NOT_NEGATIVE, type Parameter, type Shape } from '../topic.js';
import { courseOf } from './course.js';
import { DEGREE, DEGREE_PARAMETER, reachable } from './functions.js';
import { settlementWorking } from './settlement-working.js';
import { degreeWorking, settlementAtWorking, timeWorking } from './time-working.js';
import { net, type Vertical, verticalOf } from './vertical.js';

/** The layers whose movement is asked for: all of a stage's, or one. */
export interface Part {
  vertical: Vertical;
  layers: number[];
}

export function wholeOf(stage: Block): Part {
  const vertical = verticalOf(stage);
  return { vertical, layers: vertical.layers.map((_, index) => index) };
}

export const TIME_PARAMETER: Parameter = {
  name: 't',
  type: 'time',
  bounds: NOT_NEGATIVE,
  example: '1 year',
  meaning: { en: 'time since the clock started', ja: '時間の起点からの経過時間' },
};

export function settlementAt({ vertical, layers }: Part, time: number): number {
  const course = courseOf(vertical);
  return net([course.before(layers), course.movement(layers, time)]);
}

/** The four outputs that a stage and each of its layers have. */
export function movementMembers<Model>(partOf: (model: Model) => Part): Record<string, Member<Model>> {
  const inTime =
    <T>(work: (course: ReturnType<typeof courseOf>, layers: number[], value: number) => T) =>
    (model: Model, value: number): T => {
      const { vertical, layers } = partOf(model);
      return work(courseOf(vertical), layers, value);
    };
  return {
    settlement: {
      type: 'settlement',
      symbol: 'S',
      meaning: { en: 'final settlement', ja: '最終沈下量（累計）' },
      get: (model) => net(partOf(model).vertical.steps(partOf(model).layers)),
      working: (model) => settlementWorking(partOf(model).vertical, partOf(model).layers),
    },
    settlement_at: {
      type: 'settlement',
      meaning: {
        en: 'settlement at a time, from the ground’s first state',
        ja: 'ある時点の沈下量（初期状態からの累計）',
      },
      parameters: [TIME_PARAMETER],
      get: (model, time: number) => settlementAt(partOf(model), time),
      working: inTime(settlementAtWorking),
    },
    U_at: {
      ...DEGREE,
      parameters: [TIME_PARAMETER],
      get: inTime((course, layers, time) => course.movement(layers, time) / course.whole(layers)),
      working: inTime(degreeWorking),
    },
    time_to: {
      type: 'time',
      meaning: { en: 'time to reach a degree of consolidation', ja: '所定の圧密度に達する時間' },
      parameters: [DEGREE_PARAMETER],
      get: inTime((course, layers, degree) => course.timeTo(layers, reachable(degree))),
      working: inTime(timeWorking),
    },
  };
}

export const stageLayerShape: Shape<Part> = {
  name: 'layer of a stage',
  meaning: { en: 'movement of one layer', ja: '一つの層の沈下' },
  members: movementMembers((part: Part) => part),
  summary: ['settlement'],
};
