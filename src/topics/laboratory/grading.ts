import { FINES_SIZE, GRAVEL_SIZE, uLine } from '../../mechanics/grading.js';
import { attempt } from '../problem.js';
import { SOURCES } from '../sources.js';
import { type Block, type Chart, type Member, NOT_NEGATIVE, POSITIVE, type Topic } from '../topic.js';
import { groupSymbol } from './classification.js';
import { column, output, quantity, worked } from './declare.js';
import { blocksAmong } from './drawing.js';
import { curvature, gradingCurve, grainSize, passingAt, plasticityIndex, uniformity } from './grading-curve.js';
import { gradingFigures } from './grading-figure.js';
import { explainIfAbsent } from './rows.js';

const sizes = [10, 20, 30, 50, 60].map((percent): [string, Member<Block>] => [
  `D${percent}`,
  output(quantity('grainSize', `size that ${percent} % passes`, `${percent} % 粒径`), (block) =>
    grainSize(block, percent),
  ),
]);

function checkLimits(block: Block): void {
  const [index, liquid] = [plasticityIndex(block).value, block.optional('LL')];
  if (liquid !== undefined && index > Math.max(0, uLine(liquid)) + 1e-9)
    block.info(
      'These limits plot above the U-line, where natural soils are not found.',
      'Check `LL` and `PL`; `PL` is the plastic limit, not the plasticity index.',
      'PL',
    );
}

const limit = { bounds: POSITIVE, choices: ['NP', 'unknown'] };

export const grading: Topic = {
  name: 'grading',
  meaning: { en: 'grading and classification', ja: '粒度試験と土の分類' },
  inputs: {
    LL: quantity('percentage', 'liquid limit', '液性限界', { ...limit, example: '40 %', aliases: ['w_L'] }),
    PL: quantity('percentage', 'plastic limit', '塑性限界', { ...limit, example: '20 %', aliases: ['w_P', 'w_p'] }),
  },
  columns: {
    size: column(
      'grainSize',
      'particle size',
      '粒径',
      'sieve size, sieve, sieve opening, opening, aperture, grain size, diameter, particle diameter, ふるい目, ふるいの目開き, ふるい目の開き, ふるいの呼び寸法, 目開き, D, GRAT_SIZE',
      { bounds: NOT_NEGATIVE, needed: true },
    ),
    passing: column(
      'percentage',
      'percentage passing',
      '通過質量百分率',
      'percent passing, % passing, % finer, cumulative passing, percent finer, percentage finer, finer, 通過率, 通過百分率, 加積通過率, GRAT_PERP',
      { bounds: { min: 0, max: 1 }, needed: true },
    ),
  },
  members: {
    ...Object.fromEntries(sizes),
    Cu: output(quantity('ratio', 'coefficient of uniformity', '均等係数'), (block) => uniformity(block)),
    C_curvature: output(quantity('ratio', 'coefficient of curvature', '曲率係数'), (block) => curvature(block)),
    gravel: output(quantity('percentage', 'gravel, over 4.75 mm', '礫分（4.75 mm 以上）'), (block) => {
      const { value, steps } = passingAt(block, 'P_sand', GRAVEL_SIZE);
      return worked('gravel', '100 % - P_sand', { P_sand: [value, 'percentage'] }, [1 - value, 'percentage'], steps);
    }),
    sand: output(quantity('percentage', 'sand, 0.075 to 4.75 mm', '砂分（0.075〜4.75 mm）'), (block) => {
      const [upper, lower] = [passingAt(block, 'P_sand', GRAVEL_SIZE), passingAt(block, 'fines', FINES_SIZE)];
      return worked(
        'sand',
        'P_sand - fines',
        { P_sand: [upper.value, 'percentage'], fines: [lower.value, 'percentage'] },
        [upper.value - lower.value, 'percentage'],
        [...upper.steps, ...lower.steps],
      );
    }),
    fines: output(quantity('percentage', 'fines, under 0.075 mm', '細粒分（0.075 mm 未満）'), (block) =>
      passingAt(block, 'fines', FINES_SIZE),
    ),
    PI: output(quantity('percentage', 'plasticity index', '塑性指数', { aliases: ['I_p'] }), plasticityIndex),
    uscs: output(
      { type: 'text', symbol: '\\text{USCS}', meaning: { en: 'USCS group symbol', ja: '統一土質分類（USCS）の記号' } },
      groupSymbol,
    ),
  },
  summary: ['D10', 'D30', 'D50', 'D60', 'Cu', 'C_curvature', 'gravel', 'sand', 'fines', 'PI', 'uscs'],
  validate: (block) => {
    attempt(() => checkLimits(block));
    if (attempt(() => gradingCurve(block)) && block.text('PL') !== 'unknown') explainIfAbsent(block, groupSymbol);
  },
  figures: (block) => gradingFigures([{ block, name: block.name }], block.display),
  method: {
    en: 'The grading curve is read as straight between sieves on a logarithmic size axis, and is not extrapolated. Fractions split at 4.75 and 0.075 mm. The group symbol follows ASTM D2487 for inorganic soils.',
    ja: '粒径加積曲線は対数目盛上で測定点の間を直線補間し、外挿しない。礫分・砂分・細粒分の境界は 4.75 mm と 0.075 mm（JGS の 2 mm とは異なる）。分類記号は ASTM D2487（無機質土）による。',
  },
  sources: [SOURCES.astmClassification],
};

export const gradingChart: Chart = {
  accepts: [grading],
  draw: (subjects, { display }) => {
    const tests = blocksAmong(subjects, grading);
    // A test with nothing to draw says what it lacks.
    for (const { block } of tests) if (block.optional('LL') === undefined) gradingCurve(block);
    return gradingFigures(tests, display);
  },
};
