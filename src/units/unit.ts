import { type Dimension, PLAIN, times } from './dimension.js';
import { BASE_UNITS, type BaseUnit } from './table.js';

export interface Unit extends BaseUnit {
  /** For display, and valid in a sheet too: `kN/m³`. */
  text: string;
}

/** One factor of a unit, as written: `/m3` in `kN/m3`. */
export interface UnitFactor {
  joint: '' | '*' | '/';
  symbol: string;
  power: number;
  /** Without the joint: `m3`. */
  written: string;
}

export const NO_UNIT: Unit = { text: '', factor: 1, offset: 0, dimension: PLAIN };

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺';
const ON_THE_LINE = '0123456789-+';

/** Plain NFKC would turn `x²` into `x2`, so superscripts are read first. */
export function readSuperscript(text: string): string {
  return text.replace(/[⁰¹²³⁴-⁹⁻⁺]/g, (mark) => ON_THE_LINE[SUPERSCRIPTS.indexOf(mark)]);
}

export function writeSuperscript(text: string): string {
  return text.replace(/[-+\d]/g, (mark) => SUPERSCRIPTS[ON_THE_LINE.indexOf(mark)]);
}

/** Splits a unit into its factors, known or not; `undefined` if it does not have the form of a unit. */
export function unitFactors(text: string): UnitFactor[] | undefined {
  const ascii = text
    .replace(/[⁰¹²³⁴-⁹⁻⁺]+/g, (marks) => `^${readSuperscript(marks)}`)
    .replace(/º/g, '°')
    .normalize('NFKC')
    .replace(/[×·⋅・]/g, '*')
    .replace(/−/g, '-')
    .replace(/[∕⁄]/g, '/')
    .replace(/^1(?=\/)/, '');
  // A bare digit is a power only from 2 to 9: `t1`, `h0` and `t90` are names.
  const pattern = /([*/]?)((%|°?\p{L}+|°)(?:([2-9])|\^([-+]?\d+(?:\.\d+)?)|\^\(([-+]?\d+)(?:\/([1-9]\d*))?\))?)/uy;
  const factors: UnitFactor[] = [];
  while (pattern.lastIndex < ascii.length) {
    const match = pattern.exec(ascii);
    if (!match || (factors.length > 0 ? match[1] === '' : match[1] === '*')) return undefined;
    const power = Number(match[4] ?? match[5] ?? match[6] ?? 1) / Number(match[7] ?? 1);
    factors.push({ joint: match[1] as UnitFactor['joint'], symbol: match[3], power, written: match[2] });
  }
  return factors.length > 0 ? factors : undefined;
}

const SHOWN_AS = new Map([
  ['deg', '°'],
  ['degC', '°C'],
  ['degF', '°F'],
  ['um', 'μm'],
]);

function factorText({ joint, symbol, power, written }: UnitFactor, index: number): string {
  const before = joint === '*' ? '·' : joint === '/' && index === 0 ? '1/' : joint;
  if (!Number.isInteger(power)) return before + written;
  return before + (SHOWN_AS.get(symbol) ?? symbol) + (power === 1 ? '' : writeSuperscript(String(power)));
}

function combine(factors: UnitFactor[]): Unit | undefined {
  let factor = 1;
  let offset = 0;
  let dimension: Dimension = PLAIN;
  for (const { joint, symbol, power } of factors) {
    const base = BASE_UNITS.get(symbol);
    const exponent = joint === '/' ? -power : power;
    // A temperature scale has its own zero, so it cannot be multiplied by anything.
    if (!base || (base.offset !== 0 && (factors.length > 1 || exponent !== 1))) return undefined;
    factor *= base.factor ** exponent;
    offset = base.offset;
    dimension = times(dimension, base.dimension, exponent);
  }
  if (!Number.isFinite(factor) || factor === 0) return undefined;
  return { text: factors.map(factorText).join(''), factor, offset, dimension };
}

const known = new Map<string, Unit>([['', NO_UNIT]]);

/** Reads a unit such as `kN/m3`; `undefined` if it is not one. */
export function parseUnit(text: string): Unit | undefined {
  let result = known.get(text);
  if (!result) {
    const factors = unitFactors(text);
    result = factors && combine(factors);
    if (result && known.size < 2000) known.set(text, result);
  }
  return result;
}

/** For units spelled in our own source. */
export function unit(text: string): Unit {
  const result = parseUnit(text);
  if (!result) throw new Error(`Not a unit: ${text}`);
  return result;
}

export function toSI(value: number, from: Unit): number {
  return value * from.factor + from.offset;
}

export function fromSI(si: number, to: Unit): number {
  const value = (si - to.offset) / to.factor;
  return to.offset !== 0 && Math.abs(value) < 1e-10 ? 0 : value;
}
