import type { Pair } from '../../mechanics/fitting.js';
import { derived } from '../memo.js';
import { attempt } from '../problem.js';
import { SOURCES } from '../sources.js';
import { type Block, NOT_NEGATIVE, type Topic } from '../topic.js';
import { column } from './declare.js';
import { ifPossible } from './drawing.js';
import type { Envelope } from './envelope.js';
import {
  BRANCH_SUMMARY,
  commonMembers,
  envelopeMember,
  fitBranch,
  fitEnvelope,
  interceptInput,
  validateFits,
  YIELD_INPUT,
} from './envelope-fit.js';
import { completeRows, MOST_WARNINGS, pairsOf } from './rows.js';
import { type Series, strengthFigure } from './strength-figure.js';

const HEADER = '| sigma [kPa] | tau [kPa] | tau_r [kPa] |';
const PEAK = { en: 'peak', ja: 'ピーク強度' };
const RESIDUAL = { en: 'residual', ja: '残留強度' };

const peaks = derived((block: Block): Pair[] => pairsOf(completeRows(block, ['sigma', 'tau'], HEADER)));

const residuals = derived((block: Block): Pair[] => {
  const rows = completeRows(block, ['sigma', 'tau_r'], HEADER, ' of the residual envelope');
  const peak = block.column('tau');
  for (const { row } of rows.filter(({ row, values }) => values[1] > (peak?.[row] ?? Infinity)).slice(0, MOST_WARNINGS))
    block.warn(
      'The residual strength `tau_r` is above the peak strength `tau`.',
      'Check whether the two are swapped.',
      { row },
    );
  return pairsOf(rows);
});

const effective = derived((block: Block) =>
  fitEnvelope(block, {
    points: peaks(block),
    of: 'points',
    suffix: "'",
    title: PEAK,
    input: "c'",
    cohesion: block.optional("c'"),
  }),
);

const residual = derived((block: Block) => {
  // A soil with no cohesion at its peak has none left afterwards.
  const cohesion = block.optional('c_r') ?? (block.optional("c'") === 0 ? 0 : undefined);
  return fitEnvelope(block, {
    points: residuals(block),
    of: 'points',
    suffix: '_r',
    title: RESIDUAL,
    input: 'c_r',
    cohesion,
  });
});

const [over, normal] = (['over', 'normal'] as const).map((side) =>
  derived((block: Block): Envelope => {
    const specimens = peaks(block).map((point) => ({ point, consolidation: point[0] }));
    return fitBranch(block, specimens, side, { of: 'points', input: "c'" });
  }),
);

export function shearSeries(block: Block): Series[] {
  const { display } = block;
  const branches = block.has('p_c') ? [over, normal].map((fit) => attempt(() => fit(block))) : undefined;
  const after = ifPossible((): Series[] => [
    {
      name: display.say({ ...RESIDUAL, en: 'Residual' }),
      points: residuals(block),
      envelopes: [attempt(() => residual(block))],
    },
  ]);
  if (!block.column('tau') && after.length > 0) return after;
  const envelopes = branches ?? [attempt(() => effective(block))];
  return [
    { name: display.say({ ...PEAK, en: 'Peak' }), points: peaks(block), envelopes, divide: block.optional('p_c') },
    ...after,
  ];
}

export const shear: Topic = {
  name: 'shear',
  meaning: { en: 'direct shear test', ja: '一面せん断試験' },
  inputs: {
    "c'": interceptInput('effective cohesion', '有効粘着力'),
    c_r: { ...interceptInput('residual cohesion', '残留状態の粘着力'), aliases: ["c_r'"] },
    p_c: YIELD_INPUT,
  },
  columns: {
    sigma: column(
      'stress',
      'normal stress',
      '垂直応力',
      'vertical stress, normal pressure, effective normal stress, applied normal stress, 鉛直応力, 圧密応力, 垂直圧力, σn, SHBT_NORM',
      { bounds: NOT_NEGATIVE, needed: true, aliases: ["sigma'", 'sigma_n', "sigma_n'"] },
    ),
    tau: column(
      'stress',
      'peak shear stress',
      'せん断強さ',
      'shear stress, shear strength, peak shear strength, peak, maximum shear stress, max shear stress, shear stress at failure, せん断応力, 最大せん断応力, せん断強度, ピーク強度, τf, SHBT_PEAK',
      { bounds: NOT_NEGATIVE, needed: true, aliases: ['tau_f'] },
    ),
    tau_r: column(
      'stress',
      'residual shear stress',
      '残留せん断強さ',
      'residual, residual shear strength, residual strength, 残留強さ, 残留強度, 残留せん断応力, τr, SHBT_RES',
      { bounds: NOT_NEGATIVE },
    ),
  },
  members: {
    ...commonMembers(effective, over, normal),
    residual: envelopeMember('envelope of residual strength', '残留強度の破壊包絡線', residual),
  },
  summary: ["c'", "phi'", 'residual.c', 'residual.phi', ...BRANCH_SUMMARY],
  validate: (block) => validateFits(block, effective, residual, over),
  figures: (block) => [strengthFigure([shearSeries(block)], block.display)],
  method: {
    en: 'Least squares of shear stress on normal stress, with a free or a fixed intercept. With p_c, the specimens below it give the overconsolidated envelope, and the rest give a line through the origin.',
    ja: '垂直応力に対するせん断強さの最小二乗法（切片は自由または固定）。p_c を与えると、それ未満の供試体から過圧密域の包絡線を、残りから原点を通る正規圧密域の包絡線を求める。',
  },
  sources: [SOURCES.taylor],
};
