import type { Pair } from '../../mechanics/fitting.js';
import { TAYLOR_RATIO, TIME_FACTOR_50, TIME_FACTOR_90 } from '../../mechanics/time-curve.js';

import { SOURCES } from '../sources.js';
import {
  type Amount,
  type Block,
  type Member,
  NOT_NEGATIVE,
  POSITIVE,
  type Shape,
  type Step,
  type Topic,
} from '../topic.js';
import { column, found, note, output, quantity, rangeInput, type Worked, worked } from './declare.js';
import { explainIfAbsent } from './rows.js';
import { logTimeOf, readingsOf, rootTimeOf } from './step-curve.js';
import { stepFigures } from './step-figure.js';

function timesOf(block: Block, points: Pair[], toTime: (x: number) => number): [en: string, ja: string] {
  const [from, to] = [points[0], points.at(-1)!].map(([x]) => block.display.show(toTime(x), 'time'));
  return [`${points.length} readings from ${from} to ${to}`, `${from}〜${to} の ${points.length} 点`];
}

function time90(block: Block): Worked {
  const { straight, time90: value } = rootTimeOf(block);
  const [en, ja] = timesOf(block, straight.points, (root) => root ** 2);
  const steps = [
    found(
      'd_0',
      [straight.line.intercept, 'settlement'],
      `root time: corrected zero, from the least-squares line on ${en}`,
      `√t 法：初期補正値（${ja}の最小二乗直線）`,
    ),
    found(
      't_90',
      [value, 'time'],
      `where the line with ${TAYLOR_RATIO} times its abscissae cuts the curve`,
      `横距を ${TAYLOR_RATIO} 倍した直線と曲線の交点`,
    ),
  ];
  return { value, steps };
}

function time50(block: Block): Worked {
  const { primary, secondary, pairs, settlement0, settlement100, time50: value } = logTimeOf(block);
  const [steep, flat] = [primary, secondary].map(({ points }) => timesOf(block, points, (x) => 10 ** x));
  const values: Record<string, Amount> = { d_0: [settlement0, 'settlement'], d_100: [settlement100, 'settlement'] };
  const { steps } = worked(
    'd_50',
    '(d_0 + d_100) / 2',
    values,
    [(settlement0 + settlement100) / 2, 'settlement'],
    [
      found(
        'd_0',
        values.d_0,
        `log time: corrected zero, 2 d(t) − d(4t)${pairs.length > 1 ? `, mean of ${pairs.length} early pairs` : ''}`,
        `log t 法：初期補正値 2 d(t) − d(4t)（初期の ${pairs.length} 組の平均）`,
      ),
      found(
        'd_100',
        values.d_100,
        `where the steepest line (${steep[0]}) meets the final line (${flat[0]})`,
        `最急勾配の直線（${steep[1]}）と最終部の直線（${flat[1]}）の交点`,
      ),
    ],
  );
  return {
    value,
    steps: [...steps, found('t_50', [value, 'time'], 'where the curve reaches d50', '曲線が d50 に達する時間')],
  };
}

function coefficient(block: Block, factor: number, name: string, time: Worked): Worked {
  for (const input of ['height', 'drainage']) if (!block.has(input)) throw block.missing(input, '`cv`');
  const height = block.number('height');
  const isTwoWay = block.text('drainage') === 'two-way';
  return worked(
    'cv',
    `${factor} * ${isTwoWay ? '(H / 2)' : 'H'}^2 / ${name}`,
    { H: [height, 'specimenLength'], [name]: [time.value, 'time'] },
    [(factor * (isTwoWay ? height / 2 : height) ** 2) / time.value, 'diffusivity'],
    time.steps,
  );
}

/** The results of one construction. Its model is the block. */
function construction(
  en: string,
  ja: string,
  percent: number,
  factor: number,
  time: (block: Block) => Worked,
): Member<Block> {
  const shape: Shape<Block> = {
    name: `${en} construction`,
    meaning: { en: `${en} construction`, ja },
    members: {
      cv: output(quantity('diffusivity', `coefficient of consolidation (${en})`, `圧密係数（${ja}）`), (block) =>
        coefficient(block, factor, `t_${percent}`, time(block)),
      ),
      [`t${percent}`]: output(
        quantity('time', `time to ${percent} % consolidation`, `圧密度 ${percent} % に達する時間`, {
          aliases: [`t_${percent}`],
        }),
        time,
      ),
    },
    summary: ['cv', `t${percent}`],
  };
  return { type: { shape }, meaning: shape.meaning, get: (block) => block };
}

function readingNotes(block: Block): Step[] {
  const { readings, isReversed, rowCount } = readingsOf(block);
  const reversed = note(
    'The readings fall with time, so the settlement is their fall from the first reading.',
    '読みが時間とともに減少するため、最初の読みからの減少量を沈下量とした。',
  );
  const thinned = note(
    `The ${rowCount} rows are averaged to ${readings.length} readings, at most 40 in a log cycle of time.`,
    `${rowCount} 行を平均して ${readings.length} 点（対数 1 サイクルあたり最大 40 点）に整理した。`,
  );
  return [...(isReversed ? [reversed] : []), ...(readings.length < rowCount - 1 ? [thinned] : [])];
}

export const oedometerStep: Topic = {
  name: 'oedometer_step',
  meaning: { en: 'load step of an oedometer test', ja: '圧密試験の荷重段階' },
  inputs: {
    height: quantity('specimenLength', 'mean height of the specimen', '供試体の平均高さ', {
      bounds: POSITIVE,
      needed: true,
      example: '20 mm',
      symbol: 'H',
    }),
    drainage: {
      type: 'text',
      choices: ['two-way', 'one-way'],
      needed: true,
      meaning: { en: 'drainage', ja: '排水条件' },
    },
    root_range: rangeInput(
      'time',
      'times of the straight part against root time',
      '√t 法の初期直線部の時間範囲',
      '[0.25, 4] min',
    ),
    primary_range: rangeInput(
      'time',
      'times of the steepest part against log time',
      'log t 法の最急勾配部の時間範囲',
      '[4, 15] min',
    ),
    secondary_range: rangeInput(
      'time',
      'times of the final part against log time',
      'log t 法の最終直線部の時間範囲',
      '[240, 1440] min',
    ),
  },
  columns: {
    t: column('time', 'elapsed time', '経過時間', 'time, load step time, step time, time elapsed, 時間, 載荷時間', {
      bounds: NOT_NEGATIVE,
      needed: true,
      aliases: ['time'],
      example: '[0, 0.25, 1, 4] min',
    }),
    settlement: column(
      'settlement',
      'settlement',
      '圧密量',
      'load step settlement, displacement, vertical displacement, axial displacement, deformation, compression, dial reading, dial gauge, dial gauge reading, gauge reading, 沈下量, 変位, 変位量, 変位計の読み, ダイヤルゲージの読み, 圧縮量, d',
      { needed: true },
    ),
  },
  members: {
    root_time: construction('root-time', '√t 法', 90, TIME_FACTOR_90, time90),
    log_time: construction('log-time', 'log t 法', 50, TIME_FACTOR_50, time50),
  },
  summary: ['root_time.t90', 'root_time.cv', 'log_time.t50', 'log_time.cv'],
  validate: (block) => [rootTimeOf, logTimeOf].forEach((construct) => explainIfAbsent(block, construct)),
  working: readingNotes,
  figures: stepFigures,
  method: {
    en: 'Taylor’s root-time and Casagrande’s log-time constructions, with each line fitted by least squares. The straight part against root time is the readings from 10 to 55 % consolidation. The log-time lines are the steepest part and the last log cycle.',
    ja: 'Taylor の √t 法と Casagrande の log t 法。各直線は最小二乗法で定める。√t 法の初期直線部は圧密度 10〜55 % の測定値、log t 法の 2 直線は最急勾配部と最後の対数 1 サイクルの区間とする。',
  },
  sources: [SOURCES.taylor],
};
