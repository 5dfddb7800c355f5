import { spanOf } from '../../mechanics/fitting.js';
import { attempt } from '../problem.js';
import { SOURCES } from '../sources.js';
import { type Block, type Chart, NOT_NEGATIVE, POSITIVE, type Topic } from '../topic.js';
import { column, output, quantity, rangeInput, type Worked, worked } from './declare.js';
import { blocksAmong } from './drawing.js';
import {
  compressionIndex,
  incrementsOf,
  incrementSteps,
  initialVoidRatio,
  swellingIndex,
  testOf,
} from './oedometer-curve.js';
import { oedometerFigures, overlayFigure } from './oedometer-figure.js';
import { allYieldStresses, YIELD_METHODS, yieldStress } from './oedometer-yield.js';
import { explainIfAbsent } from './rows.js';

function overconsolidation(block: Block): Worked {
  if (!block.has("sigma_v0'")) throw block.missing("sigma_v0'", '`OCR`');
  const [{ value, steps }, present] = [yieldStress(block), block.number("sigma_v0'")];
  return worked(
    'OCR',
    "p_c / sigma_v0'",
    { p_c: [value, 'stress'], "sigma_v0'": [present, 'stress'] },
    [value / present, 'ratio'],
    steps,
  );
}

function validate(block: Block): void {
  const show = (stress: number): string => block.display.show(stress, 'stress');
  attempt(() => swellingIndex(block));
  explainIfAbsent(block, yieldStress);
  const known = allYieldStresses(block).filter(({ result }) => result);
  const [low, high] = spanOf(known, ({ result }) => result!.value);
  if (known.length > 0 && testOf(block).curve.length < 5)
    block.info(
      `\`p_c\` rests on only ${testOf(block).curve.length} loads, so it is little more than a guide.`,
      'A construction needs two loads or more on each side of the bend.',
    );
  else if (high > 1.5 * low)
    block.info(
      `\`p_c\` depends on the method here: ${known.map(({ method, result }) => `${show(result!.value)} by ${method}`).join(', ')}.`,
      'The curve has no sharp bend. Look at the figure, and choose the `method` or set `Cc_range` and `bend`.',
    );
  if ((attempt(() => overconsolidation(block).value) ?? 1) < 1)
    block.info(
      "`p_c` is below `sigma_v0'`, so `OCR` is under 1.",
      'The sample may be disturbed, or the ground still consolidating. For a layer, write `max(1, …)`.',
      "sigma_v0'",
    );
}

const INITIAL = quantity('ratio', 'initial void ratio', '初期間隙比', {
  bounds: POSITIVE,
  example: '1.2',
  aliases: ['e0'],
});

export const oedometer: Topic = {
  name: 'oedometer',
  meaning: { en: 'oedometer test', ja: '圧密試験' },
  inputs: {
    e_0: { ...INITIAL, needed: true },
    "sigma_v0'": quantity('stress', 'vertical effective stress in the ground', '有効土被り圧', {
      bounds: POSITIVE,
      example: '100 kPa',
      needed: true,
    }),
    method: {
      type: 'text',
      choices: Object.keys(YIELD_METHODS),
      default: 'Casagrande',
      meaning: { en: 'method for p_c', ja: '圧密降伏応力の求め方' },
    },
    Cc_range: rangeInput('stress', 'stresses of the virgin line', '正規圧密線の応力範囲', '[400, 1600] kPa'),
    Cs_range: rangeInput('stress', 'stresses of the swelling line', '膨張線の応力範囲', '[25, 400] kPa'),
    initial_range: rangeInput(
      'stress',
      'stresses of Becker’s line before yield',
      'Becker 法の降伏前の応力範囲',
      '[0, 100] kPa',
    ),
    bend: quantity('stress', 'stress at Casagrande’s point of greatest curvature', 'Casagrande 法の最大曲率点の応力', {
      bounds: POSITIVE,
      example: '200 kPa',
    }),
  },
  columns: {
    "sigma_v'": column(
      'stress',
      'vertical effective stress',
      '圧密圧力',
      'effective vertical stress, effective stress, vertical stress, stress, pressure, applied pressure, applied stress, consolidation pressure, 有効鉛直応力, 圧密応力, 鉛直有効応力, 有効応力, 載荷圧力, 圧力, p, p′, CONS_INCF',
      { bounds: NOT_NEGATIVE, needed: true, aliases: ['sigma_v', "sigma'"] },
    ),
    e: column('ratio', 'void ratio', '間隙比', 'voids ratio, final void ratio, 間げき比, CONS_INCE', {
      bounds: POSITIVE,
      replaces: ['strain'],
      needed: true,
    }),
    strain: column(
      'percentage',
      'vertical strain',
      '圧縮ひずみ',
      'axial strain, ひずみ, 軸ひずみ, 鉛直ひずみ, ε, εv, εa',
      { aliases: ['epsilon'], replaces: ['e'] },
    ),
  },
  members: {
    e_0: { ...INITIAL, get: initialVoidRatio },
    Cc: output(quantity('ratio', 'compression index', '圧縮指数'), compressionIndex),
    Cs: output(quantity('ratio', 'swelling index', '膨張指数', { aliases: ['Cr'] }), swellingIndex),
    p_c: output(quantity('stress', 'preconsolidation pressure', '圧密降伏応力'), yieldStress),
    OCR: output(quantity('ratio', 'overconsolidation ratio', '過圧密比'), overconsolidation),
    mv: {
      type: { list: 'compressibility' },
      meaning: { en: 'volume compressibility in each increment', ja: '各荷重段階の体積圧縮係数' },
      get: (block) => incrementsOf(block).map(({ compressibility }) => compressibility),
      working: incrementSteps,
    },
    sigma_mean: {
      type: { list: 'stress' },
      meaning: { en: 'mean stress of each increment', ja: '各荷重段階の平均圧密圧力' },
      get: (block) => incrementsOf(block).map(({ from, to }) => (from[0] + to[0]) / 2),
    },
  },
  summary: ['Cc', 'Cs', 'p_c', 'OCR'],
  validate: (block) => attempt(() => testOf(block) && validate(block)),
  working: incrementSteps,
  figures: oedometerFigures,
  method: {
    en: 'Cc is the least-squares slope of the steepest straight part of the first loading, and Cs the mean slope of the unloadings. p_c is found by Casagrande’s bisector, Pacheco Silva’s construction and Becker’s work method, and the chosen one is reported. No correction is made for sample disturbance.',
    ja: 'Cc は初期載荷曲線の最も急な直線部、Cs は除荷曲線の最小二乗法による傾きの平均とする。圧密降伏応力は Casagrande 法・Pacheco Silva 法・Becker 法（仕事量）で求め、指定した方法の値を採用する。試料の乱れは補正しない。',
  },
  sources: [SOURCES.casagrande, SOURCES.pachecoSilva, SOURCES.becker],
};

export const oedometerChart: Chart = {
  accepts: [oedometer],
  draw: (subjects, { display }) => {
    const tests = blocksAmong(subjects, oedometer);
    return tests.length === 1 ? oedometerFigures(tests[0].block) : [overlayFigure(tests, display)];
  },
};
