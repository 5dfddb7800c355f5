import { degreeOfConsolidation, timeFactorFor } from '../../mechanics/terzaghi.js';
import { Problem } from '../problem.js';
import { SOURCES } from '../sources.js';
import { type Context, type Field, type Member, NOT_NEGATIVE, type Parameter, type Step } from '../topic.js';
import { neverReached } from './course.js';

export const DEGREE: Field = {
  type: 'percentage',
  meaning: { en: 'degree of consolidation', ja: '圧密度' },
};
export const DEGREE_PARAMETER: Parameter = { ...DEGREE, name: 'U', bounds: NOT_NEGATIVE, example: '90 %' };
const TIME_FACTOR: Field = { type: 'ratio', meaning: { en: 'time factor', ja: '時間係数' } };

export const SERIES = {
  en: 'Terzaghi’s series: U = 1 − Σ (2/M²) exp(−M² Tv), where M = π(2m + 1)/2',
  ja: 'Terzaghi の級数解 U = 1 − Σ (2/M²) exp(−M² Tv)、M = π(2m + 1)/2',
};

export function reachable(degree: number): number {
  if (degree < 1 - 1e-9) return degree;
  if (degree <= 1 + 1e-9) throw neverReached();
  throw new Problem('A degree of consolidation must be less than 100 %.', 'Write it with its unit: `90 %`.', 'domain');
}

export const functions: Record<string, Member<Context>> = {
  U: {
    type: 'percentage',
    meaning: { en: 'Terzaghi’s average degree of consolidation', ja: 'Terzaghi の平均圧密度' },
    parameters: [{ ...TIME_FACTOR, name: 'Tv', bounds: NOT_NEGATIVE, example: '0.2' }],
    method: SERIES,
    sources: [SOURCES.terzaghi],
    get: (_, factor: number) => degreeOfConsolidation(factor),
    working: (_, factor: number): Step[] => [
      { name: 'U', result: [degreeOfConsolidation(factor), 'percentage'], remark: SERIES },
    ],
  },
  Tv: {
    type: 'ratio',
    meaning: { en: 'time factor for a degree of consolidation', ja: '圧密度に対応する時間係数' },
    parameters: [DEGREE_PARAMETER],
    method: SERIES,
    sources: [SOURCES.terzaghi],
    get: (_, degree: number) => timeFactorFor(reachable(degree)),
    working: (_, degree: number): Step[] => [
      { name: 'T_v', result: [timeFactorFor(reachable(degree)), 'ratio'], remark: SERIES },
    ],
  },
};
