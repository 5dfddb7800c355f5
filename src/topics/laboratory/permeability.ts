import { meanOf, spanOf } from '../../mechanics/fitting.js';
import { waterViscosity } from '../../mechanics/viscosity.js';
import type { Kind } from '../../units/kinds.js';
import { attempt, Problem } from '../problem.js';
import { SOURCES } from '../sources.js';
import { type Block, type Field, POSITIVE, type Step, type Topic } from '../topic.js';
import { column, found, note, output, quantity, type Worked, worked } from './declare.js';
import { permeabilityFigure } from './permeability-figure.js';
import { CONSTANT_HEAD, FALLING_HEAD, isFalling, runsOf } from './permeability-runs.js';

const FREEZING = 273.15;
/** Above this a falling head drops too fast to time, and below it a constant head passes too little to measure. */
const DIVIDING_PERMEABILITY = 1e-5;

function permeabilityOf(block: Block): Worked {
  const { runs, steps } = runsOf(block);
  const [{ formula, values, permeability: first }] = runs;
  if (runs.length === 1) return worked('k', formula, values, [first, 'velocity'], steps);
  const value = meanOf(runs, (run) => run.permeability);
  const table: Step = {
    columns: [
      { heading: { en: 'Run', ja: '測定' }, kind: 'count' },
      { heading: 'k', kind: 'velocity' },
    ],
    rows: runs.map(({ row, permeability }) => [row + 1, permeability]),
  };
  const example = worked(`k_${runs[0].row + 1}`, formula, values, [first, 'velocity'], steps);
  return {
    value,
    steps: [
      ...example.steps,
      table,
      found('k', [value, 'velocity'], `mean of ${runs.length} runs`, `${runs.length} 回の測定の平均`),
    ],
  };
}

function corrected(block: Block, temperature: number): Worked {
  const { runs } = runsOf(block);
  const blank = runs.find((run) => run.temperature === undefined);
  if (blank && !block.column('temperature')) throw block.missing('temperature', 'the correction for viscosity');
  if (blank)
    throw new Problem(
      `Run ${blank.row + 1} of \`${block.name}\` has no \`temperature\`.`,
      'Fill in its cell: each run is corrected from its own temperature.',
      'missing-value',
    );
  const { value, steps } = permeabilityOf(block);
  const target = waterViscosity(temperature);
  const celsius = Number((temperature - FREEZING).toFixed(6));
  const suffix = Number.isInteger(celsius) ? String(celsius) : 'ref';
  const viscosity = (name: string, at: number): Step => {
    const shown = block.display.show(at, 'temperature');
    return found(name, [waterViscosity(at), 'viscosity'], `viscosity of water at ${shown}`, `${shown} の水の粘性係数`);
  };
  const results = runs.map((run) => (run.permeability * waterViscosity(run.temperature!)) / target);
  const mean = meanOf(results, (each) => each);
  const [name, eta] = [`k_${suffix}`, `eta_${suffix}`];
  if (runs.every((run) => run.temperature === runs[0].temperature))
    return worked(
      name,
      `k * eta_T / ${eta}`,
      {
        k: [value, 'velocity'],
        eta_T: [waterViscosity(runs[0].temperature!), 'viscosity'],
        [eta]: [target, 'viscosity'],
      },
      [mean, 'velocity'],
      [...steps, viscosity('eta_T', runs[0].temperature!), viscosity(eta, temperature)],
    );
  const table: Step = {
    columns: [
      { heading: 'T', kind: 'temperature' },
      { heading: 'eta_T', kind: 'viscosity' },
      { heading: name, kind: 'velocity' },
    ],
    rows: runs.map((run, index) => [run.temperature!, waterViscosity(run.temperature!), results[index]]),
  };
  const rule = note('Each run is corrected by the ratio of the viscosities.', '各測定を粘性係数の比で補正する。');
  return {
    value: mean,
    steps: [
      ...steps,
      viscosity(eta, temperature),
      rule,
      table,
      found(name, [mean, 'velocity'], 'mean of the corrected runs', '補正後の平均'),
    ],
  };
}

function validate(block: Block): void {
  const { value } = permeabilityOf(block);
  const falling = isFalling(block);
  if (falling ? value > DIVIDING_PERMEABILITY : value < DIVIDING_PERMEABILITY)
    block.info(
      `\`k\` = ${block.display.show(value, 'velocity')} is ${falling ? 'high' : 'low'} for a ${block.text('type')} test.`,
      falling
        ? 'Above about 1e-5 m/s the head falls too fast to time well; a constant head test suits this soil.'
        : 'Below about 1e-5 m/s too little water flows to measure well; a falling head test suits this soil.',
      'type',
    );
  const [low, high] = spanOf(runsOf(block).runs, (run) => run.permeability);
  if (high > 2 * low)
    block.info(
      `The runs give \`k\` from ${block.display.show(low, 'velocity')} to ${block.display.show(high, 'velocity')}, and their mean is used.`,
      'Check for a mistyped reading, a leak or trapped air. Each row is a run of its own, with its own `time`.',
    );
}

const reading = (type: Kind, en: string, ja: string, headings: string, example: string, symbol: string): Field =>
  column(type, en, ja, headings, { bounds: POSITIVE, example, symbol });

const LIQUID = { bounds: { min: FREEZING, max: FREEZING + 100 }, example: '20 degC' };

/** Each is one value for the test, or a column with a value for each run. */
const READINGS: Record<string, Field> = {
  head: reading(
    'specimenLength',
    'head difference',
    '水位差',
    'head loss, constant head, 水頭差, h, dh, Δh',
    '30 cm',
    'h',
  ),
  volume: reading(
    'specimenVolume',
    'volume collected',
    '流出水量',
    'outflow, water collected, quantity, 透水量, 流量, Q, V',
    '500 mL',
    'V',
  ),
  head_start: reading(
    'specimenLength',
    'head at the start',
    '測定開始時の水位差',
    'initial head, start head, 初期水位, 初期水頭, 開始水位, h0, h1',
    '150 cm',
    'h_1',
  ),
  head_end: reading(
    'specimenLength',
    'head at the end',
    '測定終了時の水位差',
    'final head, end head, 終了水位, 最終水位, 最終水頭, h2, hf',
    '100 cm',
    'h_2',
  ),
  time: {
    ...reading(
      'time',
      'duration of the run',
      '測定時間',
      'duration, elapsed time, 時間, 経過時間, t, Δt',
      '2 min',
      't',
    ),
    needed: true,
  },
  temperature: column('temperature', 'water temperature', '水温', 'temp, 温度, 測定時の水温', {
    ...LIQUID,
    symbol: 'T',
  }),
};

const size = (type: Kind, en: string, ja: string, example: string, symbol: string, more: Partial<Field>): Field =>
  quantity(type, en, ja, { bounds: POSITIVE, example, symbol, ...more });

const standard = (celsius: number): Topic['members'][string] =>
  output(quantity('velocity', `permeability at ${celsius} °C`, `${celsius} °C の透水係数`), (block) =>
    corrected(block, FREEZING + celsius),
  );

export const permeability: Topic = {
  name: 'permeability',
  meaning: { en: 'permeability test', ja: '透水試験' },
  inputs: {
    type: {
      type: 'text',
      choices: [CONSTANT_HEAD, FALLING_HEAD],
      needed: true,
      meaning: { en: 'type of test', ja: '試験の種類' },
    },
    length: size('specimenLength', 'length of the specimen', '供試体の長さ', '12 cm', 'L', { needed: true }),
    area: size('specimenArea', 'area of the specimen', '供試体の断面積', '78.5 cm2', 'A', { replaces: ['diameter'] }),
    diameter: size('specimenLength', 'diameter of the specimen', '供試体の直径', '10 cm', 'D', {
      replaces: ['area'],
      needed: true,
    }),
    pipe_area: size('specimenArea', 'area of the standpipe', 'スタンドパイプの断面積', '0.5 cm2', 'a', {
      replaces: ['pipe_diameter'],
    }),
    pipe_diameter: size('specimenLength', 'bore of the standpipe', 'スタンドパイプの内径', '8 mm', 'd', {
      replaces: ['pipe_area'],
    }),
    ...READINGS,
  },
  columns: Object.fromEntries(Object.entries(READINGS).map(([name, field]) => [name, { ...field, needed: false }])),
  members: {
    k: output(quantity('velocity', 'permeability at the test temperature', '試験時の水温での透水係数'), permeabilityOf),
    k_15: standard(15),
    k_20: standard(20),
    k_at: output(
      {
        ...quantity('velocity', 'permeability at another temperature', '任意の水温での透水係数'),
        parameters: [{ name: 'temperature', ...quantity('temperature', 'water temperature', '水温', LIQUID) }],
      },
      corrected,
    ),
  },
  summary: ['k', 'k_15', 'k_20'],
  validate: (block) => attempt(() => validate(block)),
  figures: (block) => [permeabilityFigure(block, permeabilityOf(block).value)],
  method: {
    en: 'Darcy’s law, under a constant or a falling head. Several runs give their mean. Permeability at another temperature is in inverse proportion to the viscosity of water, which follows IAPWS SR6-08.',
    ja: 'ダルシーの法則による定水位・変水位透水試験。複数回の測定は平均する。温度補正は水の粘性係数（IAPWS SR6-08）の比による。',
  },
  sources: [SOURCES.taylor, SOURCES.iapws],
};
