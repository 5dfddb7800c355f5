import { circleOf, onPlane, type PlaneStress, poleOf, principalPlanes } from '../../mechanics/mohr.js';
import type { Kind } from '../../units/kinds.js';
import { SOURCES } from '../sources.js';
import type { Amount, Block, Member, Shape, Step, Topic } from '../topic.js';
import { mohrFigure } from './mohr-figure.js';

export interface StressState extends PlaneStress {
  /** The state is one of effective stress, and its symbols take primes. */
  effective?: boolean;
}

export interface Plane {
  state: StressState;
  angle: number;
}

/** A step of working in the state's own symbols. */
function step(state: StressState, name: string, formula: string, result: Amount, angle = 0): Step {
  const primed = (text: string): string => (state.effective ? text.replace(/sigma\w*/g, "$&'") : text);
  const { center, radius } = circleOf(state);
  const stresses = { sigma_v: state.vertical, sigma_h: state.horizontal, tau: state.shear, sigma_m: center, R: radius };
  const values = Object.fromEntries(
    Object.entries(stresses).map(([key, value]): [string, Amount] => [primed(key), [value, 'stress']]),
  );
  return { name: primed(name), formula: primed(formula), values: { ...values, theta: [angle, 'angle'] }, result };
}

const centerStep = (state: StressState): Step =>
  step(state, 'sigma_m', '(sigma_v + sigma_h) / 2', [circleOf(state).center, 'stress']);
const radiusStep = (state: StressState): Step =>
  step(state, 'R', 'sqrt(((sigma_v - sigma_h) / 2)^2 + tau^2)', [circleOf(state).radius, 'stress']);

function output(
  type: Kind,
  en: string,
  ja: string,
  get: (state: StressState) => number,
  working?: (state: StressState, value: Amount) => Step[],
  symbol?: string,
): Member<StressState> {
  return {
    type,
    meaning: { en, ja },
    symbol,
    get,
    working: working && ((state) => working(state, [get(state), type])),
  };
}

function principal(sign: 1 | -1): (state: StressState) => number {
  return (state) => {
    const { center, radius } = circleOf(state);
    return Math.abs(center + sign * radius) < 1e-13 * radius ? 0 : center + sign * radius;
  };
}

function planeWorking(name: string): (state: StressState, value: Amount) => Step[] {
  return (state, value) => {
    if (circleOf(state).radius === 0)
      return [
        { note: { en: 'The stress is the same on every plane.', ja: '等方応力状態であり、どの面の応力も等しい。' } },
      ];
    const offset =
      Math.round(
        (value[0] - Math.atan2(0 - state.shear, (state.vertical - state.horizontal) / 2) / 2) / (Math.PI / 2),
      ) * 90;
    const turn = offset === 0 ? '' : ` ${offset > 0 ? '+' : '-'} ${Math.abs(offset)} deg`;
    return [step(state, name, `atan2(-2 * tau, sigma_v - sigma_h) / 2${turn}`, value)];
  };
}

const NORMAL = { type: 'stress', meaning: { en: 'normal stress', ja: '垂直応力' } } as const;
const SHEAR = { type: 'stress', meaning: { en: 'shear stress', ja: 'せん断応力' } } as const;

export const planeShape: Shape<Plane> = {
  name: 'plane',
  meaning: { en: 'stresses on a plane', ja: '面に働く応力' },
  members: {
    sigma: {
      ...NORMAL,
      get: ({ state, angle }) => onPlane(state, angle).normal,
      working: ({ state, angle }) => [
        step(
          state,
          'sigma_theta',
          `(sigma_v + sigma_h) / 2 + (sigma_v - sigma_h) / 2 * cos(2 * theta)${state.shear ? ' - tau * sin(2 * theta)' : ''}`,
          [onPlane(state, angle).normal, 'stress'],
          angle,
        ),
      ],
    },
    tau: {
      ...SHEAR,
      get: ({ state, angle }) => onPlane(state, angle).shear,
      working: ({ state, angle }) => [
        step(
          state,
          'tau_theta',
          `(sigma_v - sigma_h) / 2 * sin(2 * theta)${state.shear ? ' + tau * cos(2 * theta)' : ''}`,
          [onPlane(state, angle).shear, 'stress'],
          angle,
        ),
      ],
    },
  },
  summary: ['sigma', 'tau'],
};

const poleShape: Shape<StressState> = {
  name: 'pole',
  meaning: { en: 'pole (origin of planes)', ja: '極' },
  members: {
    sigma: {
      ...NORMAL,
      meaning: { en: 'normal stress at the pole', ja: '極の垂直応力' },
      get: (state) => poleOf(state).normal,
    },
    tau: {
      ...SHEAR,
      meaning: { en: 'shear stress at the pole', ja: '極のせん断応力' },
      get: (state) => poleOf(state).shear,
    },
  },
  summary: ['sigma', 'tau'],
};

const INPUTS = {
  sigma_v: {
    type: 'stress',
    needed: true,
    example: '150 kPa',
    meaning: { en: 'normal stress on the horizontal plane', ja: '水平面に働く垂直応力' },
  },
  sigma_h: {
    type: 'stress',
    needed: true,
    example: '50 kPa',
    meaning: { en: 'normal stress on the vertical plane', ja: '鉛直面に働く垂直応力' },
  },
  tau: {
    type: 'stress',
    default: 0,
    example: '0 kPa',
    meaning: { en: 'shear stress on the horizontal plane', ja: '水平面に働くせん断応力' },
  },
} as const;

export const stressShape: Shape<StressState> = {
  name: 'stress state',
  meaning: { en: 'stress state', ja: '応力状態' },
  members: {
    sigma_v: { ...INPUTS.sigma_v, get: ({ vertical }) => vertical },
    sigma_h: { ...INPUTS.sigma_h, get: ({ horizontal }) => horizontal },
    tau: { ...INPUTS.tau, get: ({ shear }) => shear },
    center: output(
      'stress',
      'centre of the Mohr circle',
      'モールの応力円の中心',
      (state) => circleOf(state).center,
      (state) => [centerStep(state)],
      '\\sigma_m',
    ),
    radius: output(
      'stress',
      'radius of the Mohr circle',
      'モールの応力円の半径',
      (state) => circleOf(state).radius,
      (state) => [radiusStep(state)],
      'R',
    ),
    sigma_1: output('stress', 'major principal stress', '最大主応力', principal(1), (state, value) => [
      centerStep(state),
      radiusStep(state),
      step(state, 'sigma_1', 'sigma_m + R', value),
    ]),
    sigma_3: output('stress', 'minor principal stress', '最小主応力', principal(-1), (state, value) => [
      centerStep(state),
      radiusStep(state),
      step(state, 'sigma_3', 'sigma_m - R', value),
    ]),
    tau_max: output(
      'stress',
      'greatest shear stress',
      '最大せん断応力',
      (state) => circleOf(state).radius,
      (state, value) => [radiusStep(state), step(state, 'tau_max', 'R', value)],
    ),
    theta_1: output(
      'angle',
      'plane of the major principal stress',
      '最大主応力面の傾き',
      (state) => principalPlanes(state).major,
      planeWorking('theta_1'),
    ),
    theta_3: output(
      'angle',
      'plane of the minor principal stress',
      '最小主応力面の傾き',
      (state) => principalPlanes(state).minor,
      planeWorking('theta_3'),
    ),
    pole: { type: { shape: poleShape }, meaning: poleShape.meaning, get: (state) => state },
    on_plane: {
      type: { shape: planeShape },
      meaning: planeShape.meaning,
      parameters: [
        {
          name: 'angle',
          type: 'angle',
          example: '30 deg',
          meaning: { en: 'counter-clockwise from the horizontal', ja: '水平から反時計回りの角度' },
        },
      ],
      get: (state, angle: number): Plane => ({ state, angle }),
    },
  },
  summary: ['sigma_1', 'sigma_3', 'center', 'radius', 'tau_max', 'theta_1', 'theta_3', 'pole.sigma', 'pole.tau'],
};

function stateOf(block: Block): StressState {
  return { vertical: block.number('sigma_v'), horizontal: block.number('sigma_h'), shear: block.number('tau') };
}

export const stress: Topic = {
  name: 'stress',
  meaning: stressShape.meaning,
  inputs: INPUTS,
  members: { tau: { ...INPUTS.tau, get: (block) => block.number('tau') } },
  view: { shape: stressShape, of: stateOf },
  summary: [],
  figures: (block) => [
    mohrFigure({ circles: [{ state: stateOf(block), label: block.name }], planes: [] }, block.display),
  ],
  method: {
    en: 'Mohr’s circle in plane stress, with the pole as the origin of planes. Compression is positive, shear is positive when it turns the element counter-clockwise, and angles are counter-clockwise from the horizontal.',
    ja: 'モールの応力円と用極法。圧縮を正、要素を反時計回りに回すせん断応力を正とし、角度は水平から反時計回りに測る。',
  },
  sources: [SOURCES.terzaghi],
};
