import type { Kind } from '../../units/kinds.js';
import { type Field, NOT_NEGATIVE, POSITIVE } from '../topic.js';

export type NumberField = Field & { type: Kind };

function field(
  type: Kind,
  en: string,
  ja: string,
  example: string,
  more: Partial<Omit<Field, 'type'>> = {},
): NumberField {
  return { type, meaning: { en, ja }, example, bounds: POSITIVE, ...more };
}

export const PHASE_FIELDS = {
  Gs: field('ratio', 'specific gravity of the solids', '土粒子の比重', '2.70', { replaces: ['rho_s'], needed: true }),
  rho_s: field('density', 'density of the solids', '土粒子の密度', '2.70 t/m3', { replaces: ['Gs'] }),
  e: field('ratio', 'void ratio', '間隙比', '0.70', { replaces: ['n'], needed: true }),
  n: field('percentage', 'porosity', '間隙率', '40 %', { bounds: { above: 0, below: 1 }, replaces: ['e'] }),
  w: field('percentage', 'water content', '含水比', '15 %', { bounds: NOT_NEGATIVE, needed: true }),
  Sr: field('percentage', 'degree of saturation', '飽和度', '100 %', { bounds: NOT_NEGATIVE }),
  va: field('percentage', 'air voids', '空気間隙率', '5 %', { bounds: { min: 0, below: 1 } }),
  rho_t: field('density', 'bulk density', '湿潤密度', '1.8 t/m3', { aliases: ['rho'], replaces: ['gamma_t'] }),
  rho_d: field('density', 'dry density', '乾燥密度', '1.6 t/m3', { replaces: ['gamma_d'] }),
  rho_sat: field('density', 'saturated density', '飽和密度', '2.0 t/m3', { replaces: ['gamma_sat', "gamma'"] }),
  gamma_t: field('unitWeight', 'bulk unit weight', '湿潤単位体積重量', '18 kN/m3', {
    aliases: ['gamma'],
    replaces: ['rho_t'],
  }),
  gamma_d: field('unitWeight', 'dry unit weight', '乾燥単位体積重量', '16 kN/m3', { replaces: ['rho_d'] }),
  gamma_sat: field('unitWeight', 'saturated unit weight', '飽和単位体積重量', '20 kN/m3', {
    replaces: ['rho_sat', "gamma'"],
  }),
  "gamma'": field('unitWeight', 'submerged unit weight', '水中単位体積重量', '10 kN/m3', {
    replaces: ['gamma_sat', 'rho_sat'],
  }),
  M: field('specimenMass', 'mass of the specimen', '供試体の質量', '180 g'),
  M_s: field('specimenMass', 'dry mass of the specimen', '供試体の乾燥質量', '160 g'),
  V: field('specimenVolume', 'volume of the specimen', '供試体の体積', '100 cm3'),
};

export type PhaseName = keyof typeof PHASE_FIELDS;
export const PHASE_NAMES = Object.keys(PHASE_FIELDS) as PhaseName[];

export const SOIL_FIELDS = {
  ...PHASE_FIELDS,
  K0: field('ratio', 'coefficient of earth pressure at rest', '静止土圧係数', '0.5'),
  "c'": field('stress', 'effective cohesion', '粘着力（有効応力）', '0 kPa', { bounds: NOT_NEGATIVE }),
  "phi'": field('angle', 'effective friction angle', 'せん断抵抗角（有効応力）', '30 deg', {
    bounds: { min: 0, below: Math.PI / 2 },
  }),
  cu: field('stress', 'undrained shear strength', '非排水せん断強さ', '40 kPa', { replaces: ['cu_ratio'] }),
  cu_ratio: field('ratio', 'undrained strength over vertical effective stress', '強度増加率', '0.3', {
    symbol: "c_u/\\sigma'_v",
    replaces: ['cu'],
  }),
  mv: field('compressibility', 'coefficient of volume compressibility', '体積圧縮係数', '0.5 m2/MN', {
    replaces: ['Cc'],
  }),
  Cc: field('ratio', 'compression index', '圧縮指数', '0.4', { replaces: ['mv'] }),
  Cs: field('ratio', 'swelling index', '膨張指数', '0.05', { aliases: ['Cr'], bounds: NOT_NEGATIVE }),
  OCR: field('ratio', 'overconsolidation ratio', '過圧密比', '1.5', { bounds: { min: 1 }, replaces: ['p_c'] }),
  p_c: field('stress', 'preconsolidation pressure', '圧密降伏応力', '100 kPa', { replaces: ['OCR'] }),
  e_ref: field('ratio', 'void ratio on the compression line at p_ref', '基準応力における間隙比', '1.2'),
  p_ref: field('stress', 'reference stress on the compression line', '正規圧密線の基準応力', '100 kPa'),
  k: field('velocity', 'vertical permeability', '鉛直方向の透水係数', '1e-6 m/s'),
  kh: field('velocity', 'horizontal permeability', '水平方向の透水係数', '1e-6 m/s'),
  cv: field('diffusivity', 'coefficient of consolidation', '圧密係数', '2 m2/year'),
  ch: field('diffusivity', 'horizontal coefficient of consolidation', '水平方向の圧密係数', '4 m2/year'),
};

export type SoilName = keyof typeof SOIL_FIELDS;
export const SOIL_NAMES = Object.keys(SOIL_FIELDS) as SoilName[];

/** Quantities that several topics report. */
export const STRESS_FIELDS = {
  sigma_v: { type: 'stress', meaning: { en: 'total vertical stress', ja: '鉛直全応力' } },
  u: { type: 'stress', meaning: { en: 'pore pressure', ja: '間隙水圧' } },
  "sigma_v'": { type: 'stress', meaning: { en: 'vertical effective stress', ja: '鉛直有効応力' } },
  h: { type: 'length', meaning: { en: 'total head', ja: '全水頭' } },
} satisfies Record<string, Field>;
