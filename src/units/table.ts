import { ANGLE, type Dimension, LENGTH, MASS, PLAIN, TEMPERATURE, TIME } from './dimension.js';

/** A value `x` in this unit is `x * factor + offset` in kg, m, s, rad and K. */
export interface BaseUnit {
  factor: number;
  offset: number;
  dimension: Dimension;
}

export const STANDARD_GRAVITY = 9.80665;
const FOOT = 0.3048;
const INCH = 0.0254;
const POUND = 0.45359237;
const POUND_FORCE = POUND * STANDARD_GRAVITY;
const PSF = POUND_FORCE / FOOT ** 2;
const DAY = 86400;
const YEAR = 365.25 * DAY;

/** Spellings of one unit are separated by spaces. */
const GROUPS: [Dimension, Record<string, number>][] = [
  [LENGTH, { 'um μm': 1e-6, mm: 1e-3, cm: 1e-2, m: 1, km: 1e3, in: INCH, ft: FOOT, yd: 3 * FOOT }],
  [[0, 3, 0, 0, 0], { 'mL ml cc': 1e-6, L: 1e-3 }],
  // There is no `mg`: in soil data it is nearly always a slip for `Mg`, as in `mg/m3`.
  [MASS, { g: 1e-3, kg: 1, 't Mg': 1e3, lb: POUND }],
  [
    [1, 1, -2, 0, 0],
    {
      N: 1,
      kN: 1e3,
      MN: 1e6,
      gf: 1e-3 * STANDARD_GRAVITY,
      kgf: STANDARD_GRAVITY,
      tf: 1e3 * STANDARD_GRAVITY,
      lbf: POUND_FORCE,
      'kip kips': 1e3 * POUND_FORCE,
    },
  ],
  [
    [1, -1, -2, 0, 0],
    {
      Pa: 1,
      kPa: 1e3,
      MPa: 1e6,
      GPa: 1e9,
      bar: 1e5,
      psf: PSF,
      ksf: 1e3 * PSF,
      tsf: 2e3 * PSF,
      psi: POUND_FORCE / INCH ** 2,
      ksi: (1e3 * POUND_FORCE) / INCH ** 2,
    },
  ],
  [[1, 0, -2, 0, 0], { plf: POUND_FORCE / FOOT, klf: (1e3 * POUND_FORCE) / FOOT }],
  [[1, -2, -2, 0, 0], { pcf: PSF / FOOT, kcf: (1e3 * PSF) / FOOT }],
  [[1, 2, -2, 0, 0], { J: 1, kJ: 1e3, MJ: 1e6 }],
  [
    TIME,
    {
      's sec secs second seconds': 1,
      'min mins minute minutes': 60,
      'h hr hrs hour hours': 3600,
      'd day days': DAY,
      'week weeks': 7 * DAY,
      'month months': YEAR / 12,
      'yr yrs year years': YEAR,
    },
  ],
  [ANGLE, { 'deg ° degree degrees': Math.PI / 180, rad: 1 }],
  [PLAIN, { '%': 0.01 }],
];

const CELSIUS: BaseUnit = { factor: 1, offset: 273.15, dimension: TEMPERATURE };
const FAHRENHEIT: BaseUnit = { factor: 5 / 9, offset: 273.15 - (32 * 5) / 9, dimension: TEMPERATURE };

export const BASE_UNITS: ReadonlyMap<string, BaseUnit> = new Map([
  ...GROUPS.flatMap(([dimension, units]) =>
    Object.entries(units).flatMap(([spellings, factor]) =>
      spellings.split(' ').map((spelling): [string, BaseUnit] => [spelling, { factor, offset: 0, dimension }]),
    ),
  ),
  ['degC', CELSIUS],
  ['°C', CELSIUS],
  ['degF', FAHRENHEIT],
  ['°F', FAHRENHEIT],
]);

/** The weight of each unit of mass, for the commonest slip of all. */
export const WEIGHT_OF: ReadonlyMap<string, string> = new Map([
  ['g', 'gf'],
  ['kg', 'kgf'],
  ['t', 'tf'],
  ['Mg', 'tf'],
  ['lb', 'lbf'],
]);

/** Words that name more than one unit: metric, short and long tons, of mass or of force. */
export const AMBIGUOUS_UNITS: ReadonlySet<string> = new Set(['ton', 'tons']);

/** What people write for a unit that is spelled otherwise here. A guess by likeness would turn `kNm` into `km`. */
export const MEANT_UNITS: ReadonlyMap<string, string> = new Map(
  Object.entries({
    m: 'meter meters metre metres',
    ft: 'foot feet',
    in: 'inch inches',
    yd: 'yard yards',
    L: 'liter liters litre litres',
    t: 'tonne tonnes',
    'kN*m': 'kNm',
    'N*m': 'Nm',
    'tf*m': 'tfm',
    'Pa*s': 'Pas',
    degC: 'C',
    degF: 'F',
    deg: '度',
    '%': 'percent pct',
    s: '秒',
    min: '分',
    hr: '時間',
    day: '日',
    month: 'mo ヶ月 か月 カ月',
    year: 'a y 年',
  }).flatMap(([unit, words]) => words.split(' ').map((word): [string, string] => [word, unit])),
);
