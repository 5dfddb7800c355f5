import { earthPressureAtRest } from '../../mechanics/mohr.js';
import { Problem } from '../problem.js';
import type { Amount, Block, Field, Member, Parameter, Shape, Step } from '../topic.js';
import { givenProperty, requireProperty } from './properties.js';
import { SOIL_FIELDS, STRESS_FIELDS } from './soil-fields.js';
import { stressShape, type StressState } from './stress.js';

/** A value with the steps that lead to it. */
export interface Worked {
  value: number;
  steps(): Step[];
}

/** A point in level ground at rest. Each value is worked out only when asked for, and may throw a `Problem`. */
export interface SoilPoint {
  layer: Block;
  elevation: number;
  totalStress(): Worked;
  porePressure(): Worked;
  /** The greatest vertical effective stress so far, where the history says more than the layer's `OCR` or `p_c`. */
  greatestStress?(): number | undefined;
  /** Throws if the horizontal stress is not that of ground at rest. */
  requireAtRest?(): void;
  /** Throws if this effective stress means that the calculation no longer holds. */
  requireSupport?(effective: number): void;
}

type Terms = Record<string, [Worked, Amount[1]]>;

/** The last step of a result, after the steps of its terms. */
export function worked(name: string, formula: string, terms: Terms, [value, kind]: Amount): Worked {
  const steps = (): Step[] => {
    const values = Object.fromEntries(
      Object.entries(terms).map(([key, [term, termKind]]): [string, Amount] => [key, [term.value, termKind]]),
    );
    return [
      ...Object.values(terms).flatMap(([term]) => term.steps()),
      { name, formula, values, result: [value, kind] },
    ];
  };
  return { value, steps };
}

export function known(value: number): Worked {
  return { value, steps: () => [] };
}

export function effectiveStress(point: SoilPoint): Worked {
  const [total, u] = [point.totalStress(), point.porePressure()];
  const value = Math.abs(total.value - u.value) < 1e-12 * Math.abs(total.value) ? 0 : total.value - u.value;
  point.requireSupport?.(value);
  return worked("sigma_v'", 'sigma_v - u', { sigma_v: [total, 'stress'], u: [u, 'stress'] }, [value, 'stress']);
}

function compressive(point: SoilPoint, what: string): Worked {
  const effective = effectiveStress(point);
  if (effective.value >= 0) return effective;
  throw new Problem(
    `The vertical effective stress here is negative, so ${what} has no meaning.`,
    'The water lifts the ground: check the water levels.',
    'domain',
  );
}

function overconsolidation(point: SoilPoint): Worked {
  const greatest = point.greatestStress?.() ?? givenProperty(point.layer, 'p_c');
  if (greatest === undefined) return known(requireProperty(point.layer, 'OCR'));
  const effective = compressive(point, '`OCR`');
  if (effective.value === 0 && greatest > 0)
    throw new Problem(
      '`OCR` is unbounded where the effective stress is zero.',
      'Ask a little deeper, or give `K0` or `OCR` in the layer.',
      'domain',
    );
  if (effective.value === 0) return known(1);
  return worked(
    'OCR',
    "max(1, p_c / sigma_v')",
    { p_c: [known(greatest), 'stress'], "sigma_v'": [effective, 'stress'] },
    [Math.max(1, greatest / effective.value), 'ratio'],
  );
}

function atRest(point: SoilPoint): Worked {
  const [given, phi] = [givenProperty(point.layer, 'K0'), givenProperty(point.layer, "phi'")];
  if (given !== undefined || phi === undefined)
    return known(given ?? requireProperty(point.layer, 'K0', 'the horizontal stress'));
  const ocr = overconsolidation(point);
  return worked('K0', "(1 - sin(phi')) * OCR^sin(phi')", { "phi'": [known(phi), 'angle'], OCR: [ocr, 'ratio'] }, [
    earthPressureAtRest(phi, ocr.value),
    'ratio',
  ]);
}

function horizontalEffective(point: SoilPoint): Worked {
  point.requireAtRest?.();
  const vertical = compressive(point, 'the stress at rest');
  const K0 =
    vertical.value === 0 && givenProperty(point.layer, "phi'") !== undefined
      ? known(givenProperty(point.layer, 'K0') ?? earthPressureAtRest(givenProperty(point.layer, "phi'")!, 1))
      : atRest(point);
  return worked("sigma_h'", "K0 * sigma_v'", { "sigma_v'": [vertical, 'stress'], K0: [K0, 'ratio'] }, [
    K0.value * vertical.value,
    'stress',
  ]);
}

function horizontalTotal(point: SoilPoint): Worked {
  const [effective, u] = [horizontalEffective(point), point.porePressure()];
  return worked('sigma_h', "sigma_h' + u", { "sigma_h'": [effective, 'stress'], u: [u, 'stress'] }, [
    effective.value + u.value,
    'stress',
  ]);
}

function totalHead(point: SoilPoint): Worked {
  const u = point.porePressure();
  const { gammaW } = point.layer;
  const head = point.elevation + u.value / gammaW;
  const terms: Terms = {
    z_e: [known(point.elevation), 'length'],
    u: [u, 'stress'],
    gamma_w: [known(gammaW), 'unitWeight'],
  };
  return worked('h', 'z_e + u / gamma_w', terms, [
    Math.abs(head) < 1e-12 * Math.abs(point.elevation) ? 0 : head,
    'length',
  ]);
}

function undrainedStrength(point: SoilPoint): Worked {
  const [given, ratio] = [givenProperty(point.layer, 'cu'), givenProperty(point.layer, 'cu_ratio')];
  if (given !== undefined) return known(given);
  if (ratio === undefined)
    throw new Problem(
      `The undrained strength needs \`cu\` or \`cu_ratio\` in the layer \`${point.layer.name}\`.`,
      'Add `cu = 40 kPa` or `cu_ratio = 0.3` to it.',
      'missing-input',
    );
  const effective = compressive(point, '`cu`');
  return worked('cu', "cu_ratio * sigma_v'", { cu_ratio: [known(ratio), 'ratio'], "sigma_v'": [effective, 'stress'] }, [
    ratio * effective.value,
    'stress',
  ]);
}

export function stressStateAt(point: SoilPoint, effective: boolean): StressState {
  const [vertical, horizontal] = effective
    ? [effectiveStress(point), horizontalEffective(point)]
    : [point.totalStress(), horizontalTotal(point)];
  return { vertical: vertical.value, horizontal: horizontal.value, shear: 0, effective };
}

/** An output whose value and working come from one function. */
export function workedMember<Model>(field: Field, work: (model: Model) => Worked): Member<Model> {
  return { ...field, get: (model) => work(model).value, working: (model) => work(model).steps() };
}

export const pointShape: Shape<SoilPoint> = {
  name: 'point',
  meaning: { en: 'stresses at a point', ja: '地中の点の応力' },
  members: {
    sigma_v: workedMember(STRESS_FIELDS.sigma_v, (point: SoilPoint) => point.totalStress()),
    u: workedMember(STRESS_FIELDS.u, (point: SoilPoint) => point.porePressure()),
    "sigma_v'": workedMember(STRESS_FIELDS["sigma_v'"], effectiveStress),
    "sigma_h'": workedMember(
      { type: 'stress', meaning: { en: 'horizontal effective stress', ja: '水平有効応力' } },
      horizontalEffective,
    ),
    sigma_h: workedMember(
      { type: 'stress', meaning: { en: 'total horizontal stress', ja: '水平全応力' } },
      horizontalTotal,
    ),
    h: workedMember(STRESS_FIELDS.h, totalHead),
    cu: workedMember(SOIL_FIELDS.cu, undrainedStrength),
    OCR: workedMember(SOIL_FIELDS.OCR, overconsolidation),
    total: {
      type: { shape: stressShape },
      meaning: { en: 'state of total stress', ja: '全応力の状態' },
      get: (point) => stressStateAt(point, false),
    },
    effective: {
      type: { shape: stressShape },
      meaning: { en: 'state of effective stress', ja: '有効応力の状態' },
      get: (point) => stressStateAt(point, true),
    },
  },
  summary: ['sigma_v', 'u', "sigma_v'", "sigma_h'", 'sigma_h', 'h', 'cu'],
};

export const LEVEL_PARAMETERS: Parameter[] = [
  {
    name: 'depth',
    type: 'length',
    optional: true,
    example: '5 m',
    meaning: { en: 'depth below the surface', ja: '地表面からの深さ' },
  },
  { name: 'elevation', type: 'length', optional: true, example: '0 m', meaning: { en: 'elevation', ja: '標高' } },
];

/** The depth that `at` is asked for, held within the soil. */
export function depthAsked(host: Block, surface: number, bottom: number, depth?: number, elevation?: number): number {
  if ((depth === undefined) === (elevation === undefined))
    throw new Problem(
      '`at` needs either a depth or an elevation.',
      'Write `at(5 m)` or `at(elevation = 30 m)`.',
      'arguments',
    );
  const asked = depth ?? surface - elevation!;
  if (asked > -1e-9 && asked < bottom + 1e-9) return Math.min(bottom, Math.max(0, asked));
  const show = (length: number): string => host.display.show(length, 'length', 7);
  const extent =
    depth === undefined
      ? `from elevation ${show(surface)} down to ${show(surface - bottom)}`
      : `from its surface down to ${show(bottom)}`;
  const hint = asked < 0 ? 'Depths are positive downward.' : 'Ask for a point within it, or add a layer.';
  throw new Problem(
    `This point is ${asked < 0 ? 'above' : 'below'} \`${host.name}\`, which reaches ${extent}.`,
    hint,
    'out-of-range',
  );
}
