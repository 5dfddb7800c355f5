import { centroidOf, isInRange, onLine } from '../../mechanics/fitting.js';
import {
  type Becker,
  becker,
  type Casagrande,
  casagrande,
  type PachecoSilva,
  pachecoSilva,
  sharpestBend,
} from '../../mechanics/yield-stress.js';
import { derived } from '../memo.js';
import { attempt, Problem } from '../problem.js';
import type { Amount, Block, Step } from '../topic.js';
import { found, note, type Worked, worked } from './declare.js';
import { compressionIndex, spanWords, testOf, virginLine } from './oedometer-curve.js';
import { rangeOf } from './rows.js';

// The preconsolidation pressure by each of the three methods, with its working.

const bendOf = derived((block: Block): number => {
  const { curve } = testOf(block);
  const virgin = virginLine(block);
  const given = block.optional('bend');
  if (given !== undefined && !isInRange(given, [10 ** curve[0][0], 10 ** curve.at(-1)![0]]))
    throw block.error(
      '`bend` lies outside the loads of the test.',
      'Give the stress at which the curve bends most.',
      'bend',
    );
  const bend = given === undefined ? sharpestBend(curve, virgin) : Math.log10(given);
  if (bend === undefined)
    throw new Problem(
      `The curve of \`${block.name}\` does not steepen, so it shows no \`p_c\`: the soil yielded before the first load, or not by the last.`,
      'Add readings at lighter or heavier loads, or set the virgin line with `Cc_range`.',
    );
  return bend;
});

function withinTest<T extends { stress: number }>(block: Block, method: string, construction: T | undefined): T {
  if (
    construction &&
    construction.stress > 0 &&
    Math.log10(construction.stress) <= testOf(block).curve.at(-1)![0] + 1e-9
  )
    return construction;
  throw new Problem(
    `${method}’s construction gives no \`p_c\` within the loads of \`${block.name}\`.`,
    'Choose another `method`, or set the fitted parts with `Cc_range`, `bend` and `initial_range`.',
  );
}

export const casagrandeOf = derived((block: Block): Casagrande =>
  withinTest(block, 'Casagrande', casagrande(testOf(block).curve, virginLine(block).line, bendOf(block))),
);

export const pachecoSilvaOf = derived((block: Block): PachecoSilva => {
  const { curve, loads } = testOf(block);
  bendOf(block);
  return withinTest(
    block,
    'Pacheco Silva',
    pachecoSilva(curve, virginLine(block).line, block.optional('e_0') ?? loads[0][1]),
  );
});

export const beckerOf = derived((block: Block): Becker => {
  const { loading } = testOf(block);
  const given = rangeOf(block, 'initial_range');
  if (given && loading.filter(([stress]) => isInRange(stress, given)).length < 2)
    throw block.error(
      '`initial_range` holds fewer than two readings.',
      'Widen it to take in two loads or more.',
      'initial_range',
    );
  // The line before yield stops short of the bend, where the curve has already begun to turn.
  const initial = given ?? [0, Math.max(0.75 * 10 ** bendOf(block), loading[1][0])];
  return withinTest(block, 'Becker', becker(loading, virginLine(block), initial));
});

/** The virgin line, by its slope and a point on it. */
function virginValues(block: Block): { values: Record<string, Amount>; steps: Step[] } {
  const { value, steps } = compressionIndex(block);
  const [x, voidRatio] = centroidOf(virginLine(block).points);
  const values: Record<string, Amount> = {
    Cc: [value, 'ratio'],
    "sigma_m'": [10 ** x, 'stress'],
    e_m: [voidRatio, 'ratio'],
  };
  const [stress, ratio] = [block.display.show(10 ** x, 'stress'), block.display.show(voidRatio, 'ratio')];
  const point = note(
    `The virgin line passes through the centre of the readings for Cc, σ′m = ${stress} and em = ${ratio}.`,
    `正規圧密線は、Cc に用いた点の重心 σ′m = ${stress}、em = ${ratio} を通る。`,
  );
  return { values, steps: [...steps, point] };
}

function byCasagrande(block: Block): Worked {
  const { bend, tangent, stress } = casagrandeOf(block);
  const virgin = virginValues(block);
  const onVirgin = onLine(virginLine(block).line, bend[0]);
  const values: Record<string, Amount> = {
    ...virgin.values,
    e_V: [onVirgin, 'ratio'],
    "sigma_A'": [10 ** bend[0], 'stress'],
    e_A: [bend[1], 'ratio'],
    C_t: [-tangent.slope, 'ratio'],
  };
  const [en, ja] = block.has('bend') ? ['as given', '指定値'] : ['where the curve bends most', '曲率が最大の点'];
  return worked(
    'p_c',
    "sigma_A' * 10^((e_V - e_A) / (Cc - 0.5 * C_t))",
    values,
    [stress, 'stress'],
    [
      ...virgin.steps,
      found("sigma_A'", values["sigma_A'"], `point A, ${en}`, `点 A（${ja}）`),
      found('e_A', values.e_A, 'on the curve at A', '点 A の間隙比'),
      {
        name: 'e_V',
        formula: "e_m + Cc * log10(sigma_m' / sigma_A')",
        values,
        result: values.e_V,
        remark: { en: 'on the virgin line', ja: '正規圧密線上の間隙比' },
      },
      found(
        'C_t',
        values.C_t,
        'slope of the tangent at A; the bisector has half of it',
        '点 A の接線の傾き（二等分線はその 1/2）',
      ),
    ],
    { en: 'Casagrande', ja: 'Casagrande 法' },
  );
}

function byPachecoSilva(block: Block): Worked {
  const { top, voidRatio, stress } = pachecoSilvaOf(block);
  const { values, steps } = virginValues(block);
  const isFirstRow = !block.has('e_0') && testOf(block).loads[0][0] > 0;
  const remark = isFirstRow ? { en: 'with the first reading as e0', ja: '最初の測定値を e0 とする' } : undefined;
  const first = worked(
    "sigma_B'",
    "sigma_m' * 10^((e_m - e_0) / Cc)",
    { ...values, e_0: [top[1], 'ratio'] },
    [10 ** top[0], 'stress'],
    steps,
    remark,
  );
  return worked(
    'p_c',
    "sigma_m' * 10^((e_m - e_B) / Cc)",
    { ...values, e_B: [voidRatio, 'ratio'] },
    [stress, 'stress'],
    [...first.steps, found('e_B', [voidRatio, 'ratio'], 'on the curve at that stress', 'その応力での曲線上の間隙比')],
    { en: 'Pacheco Silva', ja: 'Pacheco Silva 法' },
  );
}

function byBecker(block: Block): Worked {
  const { before, after, stress } = beckerOf(block);
  const values: Record<string, Amount> = {};
  const steps = [before, after].map(({ line, points }, index) => {
    const [en, ja] = spanWords(
      block,
      points.map(([each]) => each),
    );
    values[`a_${index + 1}`] = [line.intercept, 'energyDensity'];
    values[`b_${index + 1}`] = [line.slope, 'ratio'];
    return found(
      `b_${index + 1}`,
      [line.slope, 'ratio'],
      `slope of the work W = a + b σ′, by least squares on ${en}`,
      `仕事量 W = a + b σ′ の傾き（${ja}の最小二乗法）`,
    );
  });
  return worked('p_c', '(a_1 - a_2) / (b_2 - b_1)', values, [stress, 'stress'], steps, {
    en: 'Becker',
    ja: 'Becker 法',
  });
}

export const YIELD_METHODS: Record<string, (block: Block) => Worked> = {
  Casagrande: byCasagrande,
  'Pacheco Silva': byPachecoSilva,
  Becker: byBecker,
};

export function allYieldStresses(block: Block): { method: string; result?: Worked }[] {
  return Object.entries(YIELD_METHODS).map(([method, construct]) => ({
    method,
    result: attempt(() => construct(block)),
  }));
}

/** By the block's method, with the working of all three. */
export function yieldStress(block: Block): Worked {
  const chosen = block.text('method')!;
  const { value } = YIELD_METHODS[chosen](block);
  const all = allYieldStresses(block);
  const adopted = block.display.say({ en: 'adopted', ja: '採用' });
  const table: Step = {
    columns: [{ heading: { en: 'Method', ja: '方法' } }, { heading: 'p_c', kind: 'stress' }],
    rows: all.map(({ method, result }) => [
      method === chosen ? `${method} (${adopted})` : method,
      result?.value ?? null,
    ]),
  };
  return { value, steps: [...all.flatMap(({ result }) => result?.steps ?? []), table] };
}
