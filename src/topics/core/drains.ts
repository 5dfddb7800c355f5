import { CELL_FACTORS, drainTerms } from '../../mechanics/drains.js';
import { sum } from '../../mechanics/pieces.js';
import { derived } from '../memo.js';
import { attempt } from '../problem.js';
import { type Amount, type Block, POSITIVE, type Step, type Topic } from '../topic.js';

/** The cylinder of soil that one drain serves. */
export interface DrainCell {
  diameter: number;
  /** Hansbo's μ. */
  factor: number;
  steps: Step[];
}

const IDEAL = 'n^2 / (n^2 - 1) * ln(n) - (3 * n^2 - 1) / (4 * n^2)';
const TERMS = [
  'n^2 * (ln(n / s) + kappa * ln(s) - 0.75)',
  's^2 * (1 - s^2 / (4 * n^2))',
  'kappa * ((s^4 - 1) / (4 * n^2) - s^2 + 1)',
];

export const cellOf = derived((block: Block): DrainCell => {
  const smeared = block.has('smear_diameter') || block.has('smear_ratio');
  const needed = ['pattern', 'spacing', 'diameter', ...(smeared ? ['smear_diameter', 'smear_ratio'] : [])];
  const absent = needed.find((input) => !block.has(input));
  if (absent) throw block.missing(absent, 'flow to the drains');
  const pattern = block.text('pattern') as keyof typeof CELL_FACTORS;
  const [spacing, drain] = [block.number('spacing'), block.number('diameter')];
  const [smear, kappa] = smeared ? [block.number('smear_diameter'), block.number('smear_ratio')] : [drain, 1];
  const diameter = CELL_FACTORS[pattern] * spacing;
  const show = (length: number): string => block.display.show(length, 'length');
  if (drain >= spacing)
    throw block.error(
      `Drains of \`diameter\` ${show(drain)} do not fit at a \`spacing\` of ${show(spacing)}.`,
      'Check the units of both.',
      'diameter',
    );
  if (smear < drain * (1 - 1e-9) || smear > diameter)
    throw block.error(
      `\`smear_diameter\` must lie between the drain's own ${show(drain)} and the ${show(diameter)} that one drain serves.`,
      'It is the diameter of the smeared zone, drain included.',
      'smear_diameter',
    );
  const [n, s] = [diameter / drain, smear / drain];
  const terms = drainTerms(n, s, kappa);
  const factor = sum(terms) / (n ** 2 - 1);
  const values: Record<string, Amount> = {
    spacing: [spacing, 'length'],
    d_e: [diameter, 'length'],
    d_w: [drain, 'length'],
    d_s: [smear, 'length'],
    n: [n, 'ratio'],
    s: [s, 'ratio'],
    kappa: [kappa, 'ratio'],
    ...Object.fromEntries(terms.map((term, index) => [`F_${index + 1}`, [term, 'ratio']])),
  };
  const steps: Step[] = [
    {
      name: 'd_e',
      formula: pattern === 'square' ? 'sqrt(4 / pi) * spacing' : 'sqrt(2 * sqrt(3) / pi) * spacing',
      values,
      result: values.d_e,
      remark: { en: 'diameter that one drain serves', ja: '等価有効円の直径' },
    },
    { name: 'n', formula: 'd_e / d_w', values, result: values.n },
    ...(smeared ? [{ name: 's', formula: 'd_s / d_w', values, result: values.s }] : []),
    ...(smeared ? TERMS : []).map((formula, index) => ({
      name: `F_${index + 1}`,
      formula,
      values,
      result: values[`F_${index + 1}`],
    })),
    {
      name: 'mu',
      formula: smeared ? '(F_1 + F_2 + F_3) / (n^2 - 1)' : IDEAL,
      values,
      result: [factor, 'ratio'],
      remark: { en: 'Hansbo, equal strain, no well resistance', ja: 'Hansbo の等ひずみ解（ウェルレジスタンスなし）' },
    },
  ];
  return { diameter, factor, steps };
});

export const drains: Topic = {
  name: 'drains',
  meaning: { en: 'vertical drains', ja: 'バーチカルドレーン' },
  single: true,
  inputs: {
    pattern: {
      type: 'text',
      choices: ['triangular', 'square'],
      needed: true,
      meaning: { en: 'pattern in plan', ja: 'ドレーンの配置' },
    },
    spacing: {
      type: 'length',
      bounds: POSITIVE,
      needed: true,
      example: '1.5 m',
      meaning: { en: 'spacing', ja: '打設間隔' },
    },
    diameter: {
      type: 'specimenLength',
      symbol: 'd_w',
      bounds: POSITIVE,
      needed: true,
      example: '66 mm',
      meaning: { en: 'equivalent diameter of a drain', ja: 'ドレーンの換算直径' },
    },
    smear_diameter: {
      type: 'specimenLength',
      symbol: 'd_s',
      bounds: POSITIVE,
      example: '200 mm',
      meaning: { en: 'diameter of the smeared zone', ja: 'スミアゾーン（撹乱領域）の直径' },
    },
    smear_ratio: {
      type: 'ratio',
      symbol: '\\kappa',
      bounds: { min: 1 },
      example: '2',
      meaning: { en: 'undisturbed over smeared permeability', ja: '不撹乱部とスミアゾーンの透水係数の比' },
    },
    depth: {
      type: 'length',
      bounds: POSITIVE,
      example: '10 m',
      meaning: { en: 'depth that the drains reach; by default, all the way', ja: '打設深さ（省略時は全層）' },
    },
  },
  members: {},
  summary: [],
  validate: (block) => void attempt(() => cellOf(block)),
  working: (block) => cellOf(block).steps,
};
