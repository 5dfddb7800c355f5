import type { Pair } from '../../mechanics/fitting.js';
import {
  aLine,
  type Classification,
  classify,
  COBBLE_SIZE,
  FINES_SIZE,
  finesSymbol,
  GRAVEL_SIZE,
  sharePassing,
} from '../../mechanics/grading.js';
import type { Block, Step } from '../topic.js';
import { note, type Worked } from './declare.js';
import { curvature, gradingCurve, passingAt, plasticityIndex, uniformity } from './grading-curve.js';

const BANDS: Record<Classification['band'], [en: string, ja: string]> = {
  clean: ['Fines are under 5 %, so the grading decides.', '細粒分が 5 % 未満のため、粒度で分類する。'],
  dual: ['Fines are 5 to 12 %, so the symbol is dual.', '細粒分が 5〜12 % のため、二重記号とする。'],
  'with fines': [
    'Fines are over 12 % and under half, so their plasticity decides.',
    '細粒分が 12 % を超え 50 % 未満のため、細粒分の塑性で分類する。',
  ],
  'fine-grained': ['Fines are half or more, so the soil is fine-grained.', '細粒分が 50 % 以上のため、細粒土である。'],
};

function reasons(block: Block, { band, isGravel, isWellGraded, plasticity, symbol }: Classification): Step[] {
  const sentences = [BANDS[band]];
  if (isGravel !== undefined)
    sentences.push(
      isGravel
        ? ['Gravel exceeds sand (G).', '礫分が砂分より多い（G）。']
        : ['Sand is at least as much as gravel (S).', '砂分が礫分以上である（S）。'],
    );
  if (isWellGraded !== undefined) {
    const least = isGravel ? 4 : 6;
    sentences.push(
      isWellGraded
        ? [
            `Cu is at least ${least} and the curvature is 1 to 3: well graded (W).`,
            `均等係数が ${least} 以上かつ曲率係数が 1〜3 で、粒度が良い（W）。`,
          ]
        : [
            `Cu is under ${least} or the curvature is outside 1 to 3: poorly graded (P).`,
            `均等係数が ${least} 未満または曲率係数が 1〜3 の範囲外で、粒度が悪い（P）。`,
          ],
    );
  }
  const liquid = block.optional('LL');
  if (plasticity && liquid !== undefined && aLine(liquid) > 0) {
    const line = block.display.show(aLine(liquid), 'percentage');
    sentences.push([
      `The A-line is at PI = ${line}, and the fines plot as ${plasticity}.`,
      `A 線は PI = ${line} で、細粒分は塑性図上 ${plasticity} である。`,
    ]);
  } else if (plasticity) sentences.push([`The fines are ${plasticity}.`, `細粒分は ${plasticity} である。`]);
  sentences.push([`The group symbol is ${symbol}.`, `分類記号は ${symbol}。`]);
  return [note(sentences.map(([en]) => en).join(' '), sentences.map(([, ja]) => ja).join(''))];
}

/** The group symbol of the part that passes 75 mm. */
export function groupSymbol(block: Block): Worked<string> {
  const whole = gradingCurve(block);
  const kept = sharePassing(whole, COBBLE_SIZE)?.value || 1;
  const curve = whole.map(([size, passing]): Pair => [size, passing / kept]);
  const steps: Step[] = [];
  if (kept < 1) {
    const share = block.display.show(kept, 'percentage');
    steps.push(
      note(
        `The symbol is for the ${share} that passes 75 mm, so these values are for that part alone.`,
        `分類は 75 mm 通過分（${share}）について行う。以下はその部分の値である。`,
      ),
    );
  }
  const used = (result: Worked): number => {
    steps.push(...result.steps);
    return result.value;
  };
  // A sand is often not sieved up to 4.75 mm. It is a sand if it would be one with all that is coarser as gravel.
  const [coarsest, least] = curve[curve.length - 1];
  const gravelWith = (fines: number): number =>
    coarsest < GRAVEL_SIZE && least - fines >= 1 - least && least < 1
      ? 1 - used(passingAt(block, 'P_max', coarsest, curve))
      : 1 - used(passingAt(block, 'P_sand', GRAVEL_SIZE, curve));
  const withFines = (fines: number): Classification =>
    classify({
      fines,
      gravel: () => gravelWith(fines),
      coefficients: () => ({ uniformity: used(uniformity(block, curve)), curvature: used(curvature(block, curve)) }),
      plasticity: () => finesSymbol(block.optional('LL') ?? 0, used(plasticityIndex(block))),
    });
  // A clean soil is often not sieved down to 0.075 mm. Its symbol stands if no share of fines could change it.
  const [finest, most] = curve[0];
  const isClean = finest > FINES_SIZE && most < 0.05 && withFines(0).symbol === withFines(most).symbol;
  const result = withFines(isClean ? most : used(passingAt(block, 'fines', FINES_SIZE, curve)));
  return { value: result.symbol, steps: [...steps, ...reasons(block, result)] };
}
