import { centroidOf, isSpread, meanOf, type Pair, spanOf } from '../../mechanics/fitting.js';
import {
  envelopeOfCircles,
  envelopeOfPoints,
  radiusAtFailure,
  shearStrength,
  type Strength,
} from '../../mechanics/strength.js';
import type { Words } from '../../units/display.js';
import { attempt, Problem } from '../problem.js';
import { type Amount, type Block, type Field, type Member, NOT_NEGATIVE, POSITIVE, type Step } from '../topic.js';
import { found, note, output, quantity } from './declare.js';
import { type Envelope, envelopeShape, parameterOf } from './envelope.js';
import { explainIfAbsent } from './rows.js';

// What the shear box and the triaxial test share: fitting an envelope, and the two branches about `p_c`.

export interface Fit {
  /** Points (σ, τ), or circles (centre, radius). */
  points: Pair[];
  of: 'points' | 'circles';
  suffix: string;
  /** Which envelope it is: `effective`. */
  title: Words;
  /** The input that fixes the intercept. */
  input: string;
  cohesion?: number;
}

function fitSteps({ points, of, suffix, title, cohesion: fixed }: Fit, strength: Strength, block: Block): Step[] {
  const [c, phi] = [`c${suffix}`, `phi${suffix}`];
  const cohesion: Amount = [strength.cohesion, 'stress'];
  const friction: Amount = [strength.friction, 'angle'];
  const isCircles = of === 'circles';
  const gap = ([x, y]: Pair): number => (isCircles ? radiusAtFailure : shearStrength)(strength, x) - y;
  const scatter = Math.sqrt(meanOf(points, (point) => gap(point) ** 2));
  const [miss, held] = [scatter, fixed ?? 0].map((each) =>
    block.display.show(each, 'stress', each === scatter ? 2 : undefined),
  );
  const misses = scatter > 1e-9 * points[0][1];
  const heading = note(
    `The ${title.en} envelope: least squares on ${points.length} specimen${points.length > 1 ? 's' : ''}${fixed === undefined ? '' : `, with the intercept fixed at ${held}`}${misses ? `; root-mean-square miss ${miss}` : ''}.`,
    `${title.ja}の包絡線：供試体 ${points.length} 個の最小二乗法${fixed === undefined ? '' : `（切片を ${held} に固定）`}${misses ? `。残差の二乗平均平方根は ${miss}` : ''}。`,
  );
  if (isCircles && fixed)
    return [
      heading,
      found(
        phi,
        friction,
        'least squared gaps to the circles, by Brent’s method',
        '応力円との距離の二乗和を最小化（Brent 法）',
      ),
    ];
  const slope: Amount = [(isCircles ? Math.sin : Math.tan)(strength.friction), 'ratio'];
  const [x, y] = isCircles ? ['s', 't'] : ['σ', 'τ'];
  const steps: Step[] = [
    heading,
    found('b', slope, `slope of ${y} against ${x}`, `${x} に対する ${y} の傾き`),
    { name: phi, formula: isCircles ? 'asin(b)' : 'atan(b)', values: { b: slope }, result: friction },
  ];
  if (fixed !== undefined) return steps;
  if (strength.cohesion === 0)
    return [...steps, found(c, cohesion, 'the line passes through the origin', '直線は原点を通る')];
  const [across, up] = centroidOf(points).map((mean): Amount => [mean, 'stress']);
  const values = { b: slope, [phi]: friction, s_mean: across, t_mean: up, sigma_mean: across, tau_mean: up };
  const formula = isCircles ? `(t_mean - b * s_mean) / cos(${phi})` : 'tau_mean - b * sigma_mean';
  return [...steps, { name: c, formula, values, result: cohesion }];
}

/** A negative intercept smaller than this share of the greatest strength is put down to rounded readings. */
const ROUNDING = 0.002;

export function fitEnvelope(block: Block, fit: Fit): Envelope {
  const { points, cohesion, input, title } = fit;
  const fix = `${input} = 0 ${block.display.unit('stress').text.replace('²', '2')}`;
  const subject = `${title.en} envelope of \`${block.name}\``;
  if (cohesion === undefined && !isSpread(points)) {
    const cause = points.length === 1 ? 'One specimen' : 'Specimens at one stress';
    const problem = new Problem(
      `${cause} cannot give both the intercept and the slope of the ${subject}.`,
      `Fix the intercept with \`${fix}\`, or add a specimen at another stress.`,
      'missing-input',
    );
    throw Object.assign(problem, { fixes: block.missing(input).fixes });
  }
  block.spend(points.length * (cohesion && fit.of === 'circles' ? 300 : 4));
  const strength = (fit.of === 'circles' ? envelopeOfCircles : envelopeOfPoints)(points, cohesion);
  if (!(strength.friction >= 0)) {
    const cause =
      strength.friction < 0 ? 'its strength would fall as the stress rises' : 'no straight line fits the specimens';
    const hint = cohesion
      ? `Check the readings, and whether \`${input}\` is too large.`
      : 'Check the readings and their units, or fix the intercept.';
    throw new Problem(`There is no ${subject}: ${cause}.`, hint);
  }
  if (strength.cohesion < 0) {
    const message = `The ${title.en} envelope has a negative cohesion, ${block.display.show(strength.cohesion, 'stress')}, which no soil has.`;
    const hint = `Add \`${fix}\` to fit it through the origin.`;
    if (-strength.cohesion < ROUNDING * spanOf(points, ([, y]) => y)[1]) block.info(message, hint);
    else block.warn(message, hint, undefined, fix);
  }
  return { ...strength, suffix: fit.suffix, steps: fitSteps(fit, strength, block) };
}

/** A test's point or circle, with the stress that it was consolidated under. */
export interface Specimen {
  point: Pair;
  consolidation: number;
}

export function isNormallyConsolidated(block: Block, consolidation: number): boolean {
  return consolidation >= (block.optional('p_c') ?? 0) * (1 - 1e-9);
}

/** A specimen at `p_c` is normally consolidated. It lies on both branches, so it completes a line of one point. */
export function fitBranch(
  block: Block,
  specimens: Specimen[],
  side: 'over' | 'normal',
  fit: Pick<Fit, 'of' | 'input'>,
): Envelope {
  if (!block.has('p_c')) throw block.missing('p_c', 'a branch of the envelope');
  const yieldStress = block.number('p_c');
  const where = (test: (stress: number) => boolean): Pair[] =>
    specimens.filter(({ consolidation }) => test(consolidation)).map(({ point }) => point);
  const isNormal = side === 'normal';
  const points = where((stress) => isNormallyConsolidated(block, stress) === isNormal);
  if (points.length === 0)
    throw new Problem(
      `No specimen of \`${block.name}\` was consolidated ${isNormal ? 'at or above' : 'below'} \`p_c\` = ${block.display.show(yieldStress, 'stress')}.`,
      'Check `p_c`, or add specimens on that side of it.',
    );
  if (isNormal)
    return fitEnvelope(block, {
      ...fit,
      points,
      suffix: '_NC',
      cohesion: 0,
      title: { en: 'normally consolidated', ja: '正規圧密域' },
    });
  return fitEnvelope(block, {
    ...fit,
    points: isSpread(points) ? points : where((stress) => stress <= yieldStress * (1 + 1e-9)),
    suffix: '_OC',
    cohesion: block.optional(fit.input),
    title: { en: 'overconsolidated', ja: '過圧密域' },
  });
}

/** Runs the fits for their warnings. If the main one has no result, the block says why without being asked. */
export function validateFits(block: Block, main: Fitter, ...others: Fitter[]): void {
  explainIfAbsent(block, main);
  for (const fit of others) attempt(() => fit(block));
}

export function interceptInput(en: string, ja: string): Field {
  return quantity('stress', `${en}, fixed`, `${ja}（固定値）`, { bounds: NOT_NEGATIVE, example: '0 kPa' });
}

export const YIELD_INPUT = quantity('stress', 'preconsolidation pressure', '圧密降伏応力', {
  bounds: POSITIVE,
  example: '200 kPa',
});

type Fitter = (block: Block) => Envelope;

export function envelopeMember(en: string, ja: string, get: Fitter): Member<Block> {
  return { type: { shape: envelopeShape }, meaning: { en, ja }, get };
}

export function strengthMember(field: Field, fit: Fitter): Member<Block> {
  return output(field, (block) => parameterOf(fit(block), field.type === 'angle' ? 'phi' : 'c'));
}

/** The outputs that both tests have. */
export function commonMembers(effective: Fitter, over: Fitter, normal: Fitter): Record<string, Member<Block>> {
  return {
    "c'": strengthMember(quantity('stress', 'effective cohesion', '有効粘着力'), effective),
    "phi'": strengthMember(quantity('angle', 'effective friction angle', '有効せん断抵抗角'), effective),
    effective: envelopeMember('envelope of effective stress', '有効応力の破壊包絡線', effective),
    overconsolidated: envelopeMember('envelope below p_c', '過圧密域の破壊包絡線', over),
    normally_consolidated: envelopeMember('envelope above p_c, through the origin', '正規圧密域の破壊包絡線', normal),
  };
}

export const BRANCH_SUMMARY = ['overconsolidated.c', 'overconsolidated.phi', 'normally_consolidated.phi'];
