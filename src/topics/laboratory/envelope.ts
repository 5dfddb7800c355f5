import { circleOf } from '../../mechanics/mohr.js';
import {
  deviatorAtFailure,
  failurePlane,
  radiusAtFailure,
  shearStrength,
  type Strength,
} from '../../mechanics/strength.js';
import { stressShape, type StressState } from '../core/stress.js';
import { Problem } from '../problem.js';
import { SOURCES } from '../sources.js';
import { type Amount, type Block, type Field, NOT_NEGATIVE, type Shape, type Step, type Topic } from '../topic.js';
import { output, quantity, type Worked, worked } from './declare.js';
import { envelopeFigure } from './strength-figure.js';

export interface Envelope extends Strength {
  /** What follows `c` and `phi` in its symbols: a prime, a subscript or nothing. */
  suffix: string;
  /** The fit that gave it. */
  steps: Step[];
}

/** One of the two parameters, with the fit as far as its own line. */
export function parameterOf({ cohesion, friction, suffix, steps }: Envelope, which: 'c' | 'phi'): Worked {
  const name = which + suffix;
  const result: Amount = which === 'c' ? [cohesion, 'stress'] : [friction, 'angle'];
  const own = steps.findIndex((step) => 'name' in step && step.name === name);
  const isStated = own < 0 && steps.length > 0;
  return { value: result[0], steps: isStated ? [...steps, { name, result }] : steps.slice(0, own + 1) };
}

/** A formula in the envelope's own symbols. */
function inSymbols(
  envelope: Envelope,
  name: string,
  formula: string,
  values: Record<string, Amount>,
  result: Amount,
  before: Step[] = [],
): Worked {
  const { suffix, friction, steps } = envelope;
  const bound: Record<string, Amount> = { ...values, [`phi${suffix}`]: [friction, 'angle'] };
  if (/\bc\b/.test(formula)) bound[`c${suffix}`] = [envelope.cohesion, 'stress'];
  return worked(name, formula.replace(/\b(c|phi)\b/g, `$1${suffix}`), bound, result, [...steps, ...before]);
}

function noStrength(what: string): Problem {
  return new Problem(
    `The envelope gives no strength at this ${what}.`,
    'Compression is positive. Check the stress and the cohesion.',
  );
}

function utilisation(envelope: Envelope, state: StressState): Worked {
  const { center, radius } = circleOf(state);
  const limit = radiusAtFailure(envelope, center);
  if (limit <= 0) throw noStrength('mean stress');
  const { steps } = inSymbols(envelope, 'R_f', 'c * cos(phi) + sigma_m * sin(phi)', { sigma_m: [center, 'stress'] }, [
    limit,
    'stress',
  ]);
  return worked(
    'utilisation',
    'R / R_f',
    { R: [radius, 'stress'], R_f: [limit, 'stress'] },
    [radius / limit, 'percentage'],
    steps,
  );
}

const COHESION: Field = quantity('stress', 'cohesion', '粘着力', { aliases: ["c'"] });
const FRICTION: Field = quantity('angle', 'friction angle', 'せん断抵抗角', { aliases: ["phi'"] });

export const envelopeShape: Shape<Envelope> = {
  name: 'failure envelope',
  meaning: { en: 'failure envelope', ja: '破壊包絡線' },
  members: {
    c: output(COHESION, (envelope) => parameterOf(envelope, 'c')),
    phi: output(FRICTION, (envelope) => parameterOf(envelope, 'phi')),
    theta_f: output(
      quantity('angle', 'failure plane, from the major principal plane', '破壊面が最大主応力面となす角'),
      (envelope) => inSymbols(envelope, 'theta_f', '45 deg + phi / 2', {}, [failurePlane(envelope.friction), 'angle']),
    ),
    tau_f: output(
      {
        ...quantity('stress', 'shear strength', 'せん断強さ'),
        parameters: [
          {
            name: 'sigma',
            ...quantity('stress', 'normal stress', '垂直応力', { example: '100 kPa', aliases: ["sigma'"] }),
          },
        ],
      },
      (envelope, normal: number) => {
        const strength = shearStrength(envelope, normal);
        if (strength < 0) throw noStrength('normal stress');
        return inSymbols(envelope, 'tau_f', 'c + sigma * tan(phi)', { sigma: [normal, 'stress'] }, [
          strength,
          'stress',
        ]);
      },
    ),
    q_f: output(
      {
        ...quantity('stress', 'deviator stress at failure', '破壊時の主応力差'),
        parameters: [
          {
            name: 'sigma_3',
            ...quantity('stress', 'minor principal stress', '最小主応力', {
              example: '100 kPa',
              aliases: ["sigma_3'"],
            }),
          },
        ],
      },
      (envelope, minor: number) => {
        const deviator = deviatorAtFailure(envelope, minor);
        if (deviator < 0) throw noStrength('confining stress');
        const formula = '2 * (c * cos(phi) + sigma_3 * sin(phi)) / (1 - sin(phi))';
        return inSymbols(envelope, 'q_f', formula, { sigma_3: [minor, 'stress'] }, [deviator, 'stress']);
      },
    ),
    utilisation: output(
      {
        ...quantity('percentage', 'share of the strength in use', 'せん断強さの動員率'),
        aliases: ['utilization'],
        parameters: [{ name: 'stress', type: { shape: stressShape }, meaning: stressShape.meaning }],
      },
      utilisation,
    ),
  },
  summary: ['c', 'phi', 'theta_f'],
};

function typedEnvelope(block: Block): Envelope {
  // Each is read only when it is needed: the failure plane does not depend on the cohesion.
  return {
    get cohesion() {
      return block.number('c');
    },
    get friction() {
      return block.number('phi');
    },
    suffix: '',
    steps: [],
  };
}

export const envelope: Topic = {
  name: 'envelope',
  meaning: envelopeShape.meaning,
  inputs: {
    c: { ...COHESION, bounds: NOT_NEGATIVE, needed: true, example: '0 kPa' },
    phi: { ...FRICTION, bounds: { min: 0, below: Math.PI / 2 }, needed: true, example: '30 deg' },
  },
  members: {},
  view: { shape: envelopeShape, of: typedEnvelope },
  summary: [],
  figures: (block) => [envelopeFigure([{ envelope: typedEnvelope(block), name: block.name }], block.display)],
  method: {
    en: 'The Mohr–Coulomb criterion, τ = c + σ tan φ. Utilisation is the radius of a Mohr circle over that of the circle about the same centre that touches the envelope.',
    ja: 'モール・クーロンの破壊規準 τ = c + σ tan φ。せん断強さの動員率は、モールの応力円の半径と、同じ中心で包絡線に接する円の半径との比とする。',
  },
  sources: [SOURCES.terzaghi],
};
