import { fitLine, isSpread, meanOf, type Pair, sumOf } from '../../mechanics/fitting.js';
import { derived } from '../memo.js';
import { attempt, Problem } from '../problem.js';
import { SOURCES } from '../sources.js';
import { type Block, NOT_NEGATIVE, POSITIVE, type Topic } from '../topic.js';
import { column, found, note, output, quantity, type Worked, worked } from './declare.js';
import { ifPossible } from './drawing.js';
import type { Envelope } from './envelope.js';
import {
  BRANCH_SUMMARY,
  commonMembers,
  envelopeMember,
  fitBranch,
  fitEnvelope,
  interceptInput,
  isNormallyConsolidated,
  strengthMember,
  validateFits,
  YIELD_INPUT,
} from './envelope-fit.js';
import { byRow, rowCount } from './rows.js';
import { type Series, strengthFigure, strengthGainFigure } from './strength-figure.js';
import {
  circleOfSpecimen,
  measuredSpecimens,
  specimensOf,
  specimenSteps,
  TRIAXIAL_TYPES,
  typeOf,
} from './triaxial-specimens.js';

function circlesOf(block: Block, effective: boolean): Pair[] {
  return (effective ? measuredSpecimens : specimensOf)(block).map((specimen) => circleOfSpecimen(specimen, effective));
}

const isUnconsolidated = (block: Block): boolean => typeOf(block).startsWith('U');
const hasEffective = (block: Block): boolean => specimensOf(block).some(({ excess }) => excess !== undefined);
/** In a drained test, the stresses net of back pressure are the effective ones. */
const isDrained = (block: Block): boolean =>
  typeOf(block) === 'CD' && specimensOf(block).every(({ excess }) => !excess);

const effective = derived((block: Block): Envelope => {
  const cohesion = block.optional("c'") ?? (isDrained(block) ? block.optional('c') : undefined);
  const title = { en: 'effective', ja: '有効応力' };
  return fitEnvelope(block, {
    points: circlesOf(block, true),
    of: 'circles',
    suffix: "'",
    title,
    input: "c'",
    cohesion,
  });
});

function undrainedStrength(block: Block): Worked {
  if (typeOf(block) === 'CD')
    throw new Problem(
      `\`${block.name}\` is a drained test, so it gives no undrained strength.`,
      'Use `c\'` and `phi\'`, or a test of type "CU", "UU" or "UC".',
    );
  const specimens = specimensOf(block);
  const mean = meanOf(specimens, ({ deviator }) => deviator);
  const name = specimens.length > 1 ? 'q_mean' : 'q';
  return worked('cu', `${name} / 2`, { [name]: [mean, 'stress'] }, [mean / 2, 'stress']);
}

const total = derived((block: Block): Envelope => {
  const [points, cohesion] = [circlesOf(block, false), block.optional('c')];
  if (isDrained(block) && (cohesion === undefined || !block.has("c'"))) return effective(block);
  const cells = specimensOf(block).map(({ confining, deviator }): Pair => [confining, deviator]);
  if (cohesion === undefined && isUnconsolidated(block) && (!isSpread(cells) || fitLine(cells).slope <= 0)) {
    const { value, steps } = undrainedStrength(block);
    const reason = note(
      'The specimens show no gain in strength with cell pressure, so φ = 0 and c = cu.',
      '側圧による強度の増加が認められないため、φ = 0、c = cu とする。',
    );
    return { cohesion: value, friction: 0, suffix: '', steps: [...steps, reason] };
  }
  return fitEnvelope(block, {
    points,
    of: 'circles',
    suffix: '',
    title: { en: 'total', ja: '全応力' },
    input: 'c',
    cohesion,
  });
});

const [over, normal] = (['over', 'normal'] as const).map((side) =>
  derived((block: Block): Envelope => {
    const isEffective = hasEffective(block);
    const specimens = (isEffective ? measuredSpecimens : specimensOf)(block).map((specimen) => ({
      point: circleOfSpecimen(specimen, isEffective),
      consolidation: specimen.confining,
    }));
    return fitBranch(block, specimens, side, { of: 'circles', input: isEffective ? "c'" : 'c' });
  }),
);

function strengthsOf(block: Block): Pair[] {
  return specimensOf(block).map(({ confining, deviator }) => [confining, deviator / 2]);
}

function strengthRatio(block: Block): Worked {
  if (typeOf(block) !== 'CU')
    throw new Problem(
      `\`cu_ratio\` needs a consolidated, undrained test, but \`${block.name}\` is of type "${typeOf(block)}".`,
      'Only in a "CU" test does the cell pressure set the undrained strength.',
    );
  const points = strengthsOf(block).filter(([stress]) => isNormallyConsolidated(block, stress));
  if (sumOf(points, ([stress]) => stress) === 0)
    throw new Problem(
      `\`cu_ratio\` needs a normally consolidated specimen, and \`${block.name}\` has none.`,
      'Check `sigma_3`, `u_0` and `p_c`.',
    );
  const { slope } = fitLine(points, [0, 0]);
  const [en, ja] = block.has('p_c') ? [', from p_c up', '、p_c 以上'] : ['', ''];
  const step = found(
    'cu_ratio',
    [slope, 'ratio'],
    `least-squares slope of q/2 against σc, through the origin${en}`,
    `σc に対する q/2 の傾き（原点を通る最小二乗法${ja}）`,
  );
  return { value: slope, steps: [step] };
}

function poreCoefficients(block: Block): Worked<unknown> {
  if (typeOf(block) === 'CD')
    throw new Problem(
      `\`${block.name}\` is a drained test, so it has no pore pressure coefficient.`,
      'Use a test of type "CU".',
    );
  return {
    value: byRow(
      rowCount(block, ['q', 'sigma_1']),
      measuredSpecimens(block),
      ({ excess, deviator }) => excess! / deviator,
    ),
    steps: [note('For each specimen, Af = (u − u0) / q.', '各供試体について Af = (u − u0) / q。')],
  };
}

/** The effective circles and then the total ones, where both are known and they differ. */
export function triaxialSeries(block: Block): Series[] {
  const kinds = isDrained(block) ? [true] : hasEffective(block) ? [true, false] : [false];
  return kinds.map((isEffective, index) => ({
    name: block.display.say(
      isEffective ? { en: 'Effective stress', ja: '有効応力' } : { en: 'Total stress', ja: '全応力' },
    ),
    circles: circlesOf(block, isEffective),
    envelopes: (index === 0 && block.has('p_c') ? [over, normal] : [isEffective ? effective : total]).map((fit) =>
      attempt(() => fit(block)),
    ),
    isTotal: !isEffective,
  }));
}

const BACK_PRESSURE = column(
  'stress',
  'back pressure',
  '背圧',
  'initial pore pressure, initial pore water pressure, 初期間隙水圧, バックプレッシャー, u0, ub, TRET_PWPI, TRET_BACK',
  { aliases: ['u_b'], default: 0, example: '300 kPa' },
);

export const triaxial: Topic = {
  name: 'triaxial',
  meaning: { en: 'triaxial test', ja: '三軸圧縮試験' },
  inputs: {
    type: { type: 'text', choices: TRIAXIAL_TYPES, needed: true, meaning: { en: 'type of test', ja: '試験の種類' } },
    "c'": interceptInput('effective cohesion', '有効粘着力'),
    c: interceptInput('cohesion in total stress', '全応力の粘着力'),
    p_c: YIELD_INPUT,
    u_0: BACK_PRESSURE,
  },
  columns: {
    sigma_3: column(
      'stress',
      'cell pressure',
      'セル圧',
      'cell, confining pressure, confining stress, chamber pressure, minor principal stress, 側圧, 拘束圧, 側方向応力, 最小主応力, σ3, σr, TRET_CELL, TRIT_CELL',
      { bounds: NOT_NEGATIVE, needed: true, aliases: ['sigma3'] },
    ),
    q: column(
      'stress',
      'deviator stress at failure',
      '破壊時の主応力差',
      'deviator stress, deviatoric stress, (σ1-σ3), deviator, peak deviator stress, maximum deviator stress, max deviator stress, compressive strength, unconfined compressive strength, 主応力差, 最大主応力差, 軸差応力, 圧縮強さ, 一軸圧縮強さ, qu, qf, σ1-σ3, TRET_DEVF, TRIT_DEVF',
      { bounds: POSITIVE, needed: true, aliases: ['q_f', 'q_u'], replaces: ['sigma_1'] },
    ),
    sigma_1: column(
      'stress',
      'axial stress at failure',
      '破壊時の軸方向応力',
      'axial stress, major principal stress, 軸方向応力, 軸圧, 最大主応力, σ1, σa',
      { bounds: POSITIVE, aliases: ['sigma1'], replaces: ['q'] },
    ),
    u: column(
      'stress',
      'pore pressure at failure',
      '破壊時の間隙水圧',
      'pore pressure, pore water pressure, pore water pressure at failure, pwp, 間隙水圧, 間げき水圧, uf, TRET_PWPF',
      { aliases: ['u_f'] },
    ),
    u_0: BACK_PRESSURE,
  },
  members: {
    ...commonMembers(effective, over, normal),
    c: strengthMember(quantity('stress', 'cohesion in total stress', '全応力の粘着力'), total),
    phi: strengthMember(quantity('angle', 'friction angle in total stress', '全応力のせん断抵抗角'), total),
    total: envelopeMember('envelope of total stress, net of back pressure', '全応力の破壊包絡線', total),
    cu: output(quantity('stress', 'mean undrained shear strength', '非排水せん断強さの平均'), undrainedStrength),
    cu_ratio: output(
      quantity('ratio', 'undrained strength over consolidation pressure', '強度増加率', { symbol: 'c_u/p' }),
      strengthRatio,
    ),
    A_f: output(
      { type: { list: 'ratio' }, meaning: { en: 'pore pressure coefficient at failure', ja: '破壊時の間隙圧係数' } },
      poreCoefficients,
    ),
  },
  summary: ["c'", "phi'", 'effective.theta_f', 'c', 'phi', 'cu', 'cu_ratio', 'A_f', ...BRANCH_SUMMARY],
  validate: (block) =>
    validateFits(
      block,
      (each) => (hasEffective(each) && !isUnconsolidated(each) ? effective : total)(each),
      effective,
      total,
      over,
    ),
  working: specimenSteps,
  figures: (block) => [
    strengthFigure(
      triaxialSeries(block).map((series) => [series]),
      block.display,
    ),
    ...ifPossible(() => [strengthGainFigure(strengthsOf(block), strengthRatio(block).value, block.display)]),
  ],
  method: {
    en: 'The envelope is the line with the least squared gaps to the Mohr circles at failure, which is the least-squares line through their tops (s, t), with sin φ as its slope. Total stresses are net of back pressure. cu is the mean of q/2, and cu_ratio is its slope against the consolidation pressure, through the origin.',
    ja: '破壊時のモールの応力円との距離の二乗和が最小となる直線を包絡線とする（円の頂点 (s, t) の最小二乗直線の傾きが sin φ）。全応力は背圧を差し引いた値とする。cu は q/2 の平均、強度増加率は圧密応力に対する q/2 の原点を通る傾きである。',
  },
  sources: [SOURCES.taylor],
};
