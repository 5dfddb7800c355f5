import { averaged, type Pair } from '../../mechanics/fitting.js';
import { sharePassing, sizePassing } from '../../mechanics/grading.js';
import { derived } from '../memo.js';
import { Problem } from '../problem.js';
import type { Amount, Block } from '../topic.js';
import { found, note, type Worked, worked } from './declare.js';
import { completeRows, MOST_WARNINGS, pairsOf } from './rows.js';

/** Where sieving hands over to sedimentation, the two can disagree by a few per cent. */
const OVERLAP = 0.03;

export const gradingCurve = derived((block: Block): Pair[] => {
  const { display } = block;
  // The pan has no size.
  const rows = completeRows(block, ['size', 'passing'], '| size [mm] | passing [%] |')
    .filter(({ values }) => values[0] > 0)
    .sort((a, b) => b.values[0] - a.values[0] || a.values[1] - b.values[1]);
  if (rows.length === 0)
    throw new Problem(`\`${block.name}\` has no sieve with a size.`, 'Add the readings under the header.');
  let [least, warnings] = [rows[0].values, 0];
  for (const { row, values } of rows) {
    const rise = values[1] - least[1];
    if (rise <= 1e-9) least = values;
    else {
      const [here, there] = [values, least].map(
        ([size, passing]) => `${display.show(passing, 'percentage')} passes ${display.show(size, 'grainSize')}`,
      );
      const message = `${here}, but only ${there}.`;
      const hint =
        'A finer sieve cannot pass more. Check the row, and that the column is the share passing, not the share retained.';
      if (rise > OVERLAP + 1e-9) throw block.error(message, hint, { row });
      if (warnings++ < MOST_WARNINGS) block.warn(message, hint, { row });
    }
  }
  return averaged(pairsOf(rows));
});

function sievesOf([below, above]: [Pair, Pair]): Record<string, Amount> {
  return {
    d_1: [below[0], 'grainSize'],
    d_2: [above[0], 'grainSize'],
    P_1: [below[1], 'percentage'],
    P_2: [above[1], 'percentage'],
  };
}

function outside(block: Block, what: string, isFiner: boolean): Problem {
  const [size, passing] = gradingCurve(block).at(isFiner ? 0 : -1)!;
  return new Problem(
    `${what} lies outside the measured sizes of \`${block.name}\`: ${block.display.show(passing, 'percentage')} passes the ${isFiner ? 'finest' : 'coarsest'}, ${block.display.show(size, 'grainSize')}.`,
    `It is not extrapolated. Add ${isFiner ? 'a finer sieve, or a sedimentation test' : 'a coarser sieve'}.`,
  );
}

export function grainSize(block: Block, percent: number, curve = gradingCurve(block)): Worked {
  const name = `D${percent}`;
  const reading = sizePassing(curve, percent / 100);
  if (!reading) throw outside(block, `\`${name}\``, curve[0][1] > percent / 100);
  const { value, between } = reading;
  if (!between) return { value, steps: [found(name, [value, 'grainSize'], 'a measured point', '測定点')] };
  return worked(name, `d_1 * (d_2 / d_1)^((${percent} % - P_1) / (P_2 - P_1))`, sievesOf(between), [
    value,
    'grainSize',
  ]);
}

/** The share that passes a size, under the symbol `name`. */
export function passingAt(block: Block, name: string, size: number, curve = gradingCurve(block)): Worked {
  const shown = block.display.show(size, 'grainSize');
  const reading = sharePassing(curve, size);
  if (!reading) throw outside(block, shown, size < curve[0][0]);
  const { value, between } = reading;
  const remark = { en: `passing ${shown}`, ja: `${shown} の通過質量百分率` };
  if (!between) return { value, steps: [{ name, result: [value, 'percentage'], remark }] };
  const values: Record<string, Amount> = { ...sievesOf(between), d: [size, 'grainSize'] };
  return worked(name, 'P_1 + (P_2 - P_1) * ln(d / d_1) / ln(d_2 / d_1)', values, [value, 'percentage'], [], remark);
}

export function uniformity(block: Block, curve = gradingCurve(block)): Worked {
  const [fine, coarse] = [10, 60].map((percent) => grainSize(block, percent, curve));
  const values: Record<string, Amount> = { D10: [fine.value, 'grainSize'], D60: [coarse.value, 'grainSize'] };
  return worked('Cu', 'D60 / D10', values, [coarse.value / fine.value, 'ratio'], [...fine.steps, ...coarse.steps]);
}

export function curvature(block: Block, curve = gradingCurve(block)): Worked {
  const sizes = [10, 30, 60].map((percent) => grainSize(block, percent, curve));
  const [D10, D30, D60] = sizes.map(({ value }): Amount => [value, 'grainSize']);
  const result = D30[0] ** 2 / (D10[0] * D60[0]);
  return worked(
    'C_curvature',
    'D30^2 / (D10 * D60)',
    { D10, D30, D60 },
    [result, 'ratio'],
    sizes.flatMap(({ steps }) => steps),
  );
}

export function plasticityIndex(block: Block): Worked {
  const [liquid, plastic] = [block.optional('LL'), block.optional('PL')];
  const isUnknown = block.text('LL') === 'unknown' || block.text('PL') === 'unknown';
  if (isUnknown && block.text('LL') !== 'NP' && block.text('PL') !== 'NP')
    throw new Problem(
      `The consistency limits of \`${block.name}\` are unknown, so it has no \`PI\`, and its fines cannot be classified.`,
      'Give `LL` and `PL`, or `PL = "NP"` for a non-plastic soil.',
      'missing-input',
    );
  const isStated = block.text('LL') !== undefined || block.text('PL') !== undefined;
  if (isStated || (liquid === undefined && plastic === undefined))
    return {
      value: 0,
      steps: [
        note(
          'With no pair of consistency limits, the soil is non-plastic.',
          '液性限界・塑性限界が与えられていないため、非塑性（NP）とする。',
        ),
      ],
    };
  if (liquid === undefined) throw block.missing('LL', 'the plasticity index');
  if (plastic === undefined) {
    const { message, hint, code, fixes } = block.missing('PL', 'the plasticity index');
    throw Object.assign(new Problem(message, `${hint} For a non-plastic soil, write \`PL = "NP"\`.`, code), { fixes });
  }
  if (plastic > liquid)
    throw block.error(
      'The plastic limit `PL` is above the liquid limit `LL`.',
      'Check whether the two are swapped. For a non-plastic soil, write `PL = "NP"`.',
      'PL',
    );
  return worked('PI', 'LL - PL', { LL: [liquid, 'percentage'], PL: [plastic, 'percentage'] }, [
    liquid - plastic,
    'percentage',
  ]);
}
