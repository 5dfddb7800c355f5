import { type Field, POSITIVE } from '../topics/topic.js';
import type { Kind } from '../units/kinds.js';

type Constant = Field & { type: Kind };

/** The predefined names. A sheet's own definition of `rho_w`, `gamma_w` or `g` is held to the same field. */
export const CONSTANTS: Record<string, Constant> = {
  pi: { type: 'ratio', meaning: { en: 'ratio of circumference to diameter', ja: '円周率' } },
  rho_w: { type: 'density', bounds: POSITIVE, meaning: { en: 'density of water', ja: '水の密度' } },
  gamma_w: { type: 'unitWeight', bounds: POSITIVE, meaning: { en: 'unit weight of water', ja: '水の単位体積重量' } },
  g: { type: 'acceleration', bounds: POSITIVE, meaning: { en: 'acceleration of gravity', ja: '重力加速度' } },
};

export const SHEET_CONSTANTS = ['rho_w', 'gamma_w', 'g'];

/** A constant that the sheet does not define, given those that it does. */
export function constantValue(key: string, defined: (key: string) => number | undefined): number {
  if (key === 'pi') return Math.PI;
  const rhoW = defined('rho_w') ?? 1000;
  if (key === 'rho_w') return rhoW;
  if (key === 'gamma_w') return rhoW * (defined('g') ?? 9.81);
  const gammaW = defined('gamma_w');
  return gammaW === undefined ? 9.81 : gammaW / rhoW;
}
