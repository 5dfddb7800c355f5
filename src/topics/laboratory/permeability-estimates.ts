import { waterViscosity } from '../../mechanics/viscosity.js';
import type { Kind } from '../../units/kinds.js';
import { SOURCES } from '../sources.js';
import { type Amount, type Context, type Member, NOT_NEGATIVE, type Parameter, POSITIVE } from '../topic.js';
import { note, output, quantity, worked } from './declare.js';

const VISCOSITY: Amount = [waterViscosity(293.15), 'viscosity'];
const AT_20 = { en: 'water at 20 °C', ja: '水温 20 °C' };

function parameter(name: string, type: Kind, en: string, ja: string, example: string): Parameter {
  return { name, ...quantity(type, en, ja, { bounds: POSITIVE, example }) };
}

const GRAIN = parameter('D', 'grainSize', 'grain size', '粒径', '0.2 mm');

export const ESTIMATES: Record<string, Member<Context>> = {
  hazen: output(
    {
      ...quantity('velocity', 'permeability of a clean sand, by Hazen’s formula', 'Hazen の式による砂の透水係数'),
      parameters: [parameter('D10', 'grainSize', 'effective grain size', '有効径（10 % 粒径）', '0.2 mm')],
      method: {
        en: 'k in cm/s is the square of D10 in mm. It is an estimate, for a D10 of 0.1 to 3 mm.',
        ja: 'k (cm/s) は D10 (mm) の 2 乗とする。D10 = 0.1〜3 mm の砂に対する推定値である。',
      },
      sources: [SOURCES.hazen],
    },
    (_, size: number) => {
      const caution = note(
        'Hazen’s formula is meant for a D10 of 0.1 to 3 mm.',
        'Hazen の式の適用範囲は D10 = 0.1〜3 mm である。',
      );
      const before = size < 0.0999e-3 || size > 3.001e-3 ? [caution] : [];
      return worked(
        'k',
        '1 cm/s * (D10 / 1 mm)^2',
        { D10: [size, 'grainSize'] },
        [1e4 * size ** 2, 'velocity'],
        before,
      );
    },
  ),
  kozeny_carman: output(
    {
      ...quantity('velocity', 'permeability by the Kozeny–Carman equation', 'Kozeny–Carman の式による透水係数'),
      parameters: [GRAIN, parameter('e', 'ratio', 'void ratio', '間隙比', '0.7')],
      method: {
        en: 'Laminar flow through uniform grains, with the constant 180 and water at 20 °C.',
        ja: '均一な粒子の間の層流とし、定数を 180、水温を 20 °C とする。',
      },
      sources: [SOURCES.carman],
    },
    ({ gammaW }, size: number, e: number) =>
      worked(
        'k',
        'gamma_w / eta * D^2 / 180 * e^3 / (1 + e)',
        { gamma_w: [gammaW, 'unitWeight'], eta: VISCOSITY, D: [size, 'grainSize'], e: [e, 'ratio'] },
        [(gammaW * size ** 2 * e ** 3) / (180 * VISCOSITY[0] * (1 + e)), 'velocity'],
        [],
        AT_20,
      ),
  ),
  k_at_void_ratio: output(
    {
      ...quantity('velocity', 'permeability at another void ratio', '間隙比が変わったときの透水係数'),
      parameters: [
        parameter('k', 'velocity', 'known permeability', '既知の透水係数', '1e-4 m/s'),
        parameter('e_from', 'ratio', 'void ratio at which it is known', 'もとの間隙比', '0.6'),
        parameter('e_to', 'ratio', 'new void ratio', '新しい間隙比', '0.8'),
      ],
    },
    (_, k: number, from: number, to: number) =>
      worked(
        'k_2',
        'k_1 * (e_2 / e_1)^3 * (1 + e_1) / (1 + e_2)',
        { k_1: [k, 'velocity'], e_1: [from, 'ratio'], e_2: [to, 'ratio'] },
        [(k * (to / from) ** 3 * (1 + from)) / (1 + to), 'velocity'],
      ),
  ),
  reynolds: output(
    {
      ...quantity('ratio', 'Reynolds number of flow through soil', '土中の流れのレイノルズ数'),
      parameters: [
        { ...parameter('v', 'velocity', 'discharge velocity', 'ダルシー流速', '1e-3 m/s'), bounds: NOT_NEGATIVE },
        GRAIN,
      ],
    },
    ({ rhoW }, velocity: number, size: number) =>
      worked(
        'Re',
        'rho_w * v * D / eta',
        { rho_w: [rhoW, 'density'], v: [velocity, 'velocity'], D: [size, 'grainSize'], eta: VISCOSITY },
        [(rhoW * velocity * size) / VISCOSITY[0], 'ratio'],
        [],
        AT_20,
      ),
  ),
};
