import { readSuperscript } from './unit.js';

/** A number as someone typed it. */
export interface Numeral {
  value: number;
  /** The worth of its last digit: 0.01 for `0.60`. */
  resolution: number;
  text: string;
}

const NUMERAL = /^([-+]?)(\d+\.?\d*|\.\d+)(?:[eE]([-+]?\d+)|\s*[*×·]\s*10\^([-+]?\d+))?$/;

function numeralParts(text: string): { sign: string; mantissa: string; exponent?: number } | undefined {
  const ascii = text
    .replace(/[⁰¹²³⁴-⁹⁻⁺]+/g, (marks) => `^${readSuperscript(marks)}`)
    .normalize('NFKC')
    .replace(/−/g, '-')
    .replace(/^([-+]?)10\^/, '$11*10^');
  const match = NUMERAL.exec(ascii);
  if (!match) return undefined;
  const exponent = match[3] ?? match[4];
  return { sign: match[1], mantissa: match[2], exponent: exponent === undefined ? undefined : Number(exponent) };
}

/** Reads `1.5`, `-.5`, `1e-5`, `1.0×10⁻⁵` or `1.0×10^-5`. The value is infinite if the number is too large. */
export function parseNumeral(text: string): Numeral | undefined {
  if (/^\d+$/.test(text)) return { value: Number(text), resolution: 1, text };
  const parts = numeralParts(text);
  if (!parts) return undefined;
  const { sign, mantissa } = parts;
  const exponent = Math.max(-9999, Math.min(9999, parts.exponent ?? 0));
  const decimals = mantissa.split('.')[1]?.length ?? 0;
  return { value: Number(`${sign}${mantissa}e${exponent}`), resolution: Number(`1e${exponent - decimals}`), text };
}

/**
 * Prints `digits` significant figures. Trailing zeros stay only where the value was rounded, so `380` is exact
 * and `380.0` is not. The value is first cut to 13 figures, so that its last bits cannot tip a half.
 */
export function formatNumber(value: number, digits: number): string {
  if (value === 0) return '0';
  if (!Number.isFinite(value)) return '–';
  if (Number.isInteger(value) && Math.abs(value) < Math.min(1e7, 10 ** digits)) return String(value);
  const cleaned = Math.abs(value).toExponential(Math.max(12, digits - 1));
  const mark = cleaned.indexOf('e');
  const all = cleaned[0] + cleaned.slice(2, mark);
  const power = cleaned.slice(mark + 1);
  const rounded = String(Number(all.slice(0, digits)) + (all[digits] >= '5' ? 1 : 0));
  const exponent = Number(power) + rounded.length - digits;
  const exact = /^0*$/.test(all.slice(digits, 11));
  const figures = exact ? rounded.replace(/0+$/, '') : rounded.slice(0, digits);
  const sign = value < 0 ? '-' : '';
  if (exponent < -3 || exponent > 6) {
    return `${sign}${figures[0]}${figures.length > 1 ? '.' : ''}${figures.slice(1)}e${exponent}`;
  }
  if (exponent < 0) return `${sign}0.${'0'.repeat(-exponent - 1)}${figures}`;
  const fraction = figures.slice(exponent + 1);
  return sign + figures.slice(0, exponent + 1).padEnd(exponent + 1, '0') + (fraction ? `.${fraction}` : '');
}

export function numberTex(text: string): string {
  const parts = /^[-\d.]+$/.test(text) ? undefined : numeralParts(text);
  if (!parts) return text;
  return `${parts.sign}${parts.mantissa}${parts.exponent === undefined ? '' : `\\times10^{${parts.exponent}}`}`;
}

/** The unit as it follows a number: with a space, but for the degree sign. */
export function unitSuffix(unitText: string): string {
  return unitText === '' || unitText === '°' ? unitText : ` ${unitText}`;
}

/** `216 days`, for a unit of our own choosing. */
export function pluralOf(unitText: string, amount: string): string {
  return amount !== '1' && (unitText === 'day' || unitText === 'year') ? `${unitText}s` : unitText;
}

export function unitTex(unitText: string): string {
  if (unitText === '') return '';
  if (unitText === '°') return '{}^{\\circ}';
  const body = unitText
    .replace(/\^\(?([-+]?[\d.]+(?:\/\d+)?)\)?/g, '^{$1}')
    .replace(/[⁰¹²³⁴-⁹⁻⁺]+/g, (marks) => `^{${readSuperscript(marks)}}`)
    .replace(/%/g, '\\%')
    .replace(/°/g, '{{}^{\\circ}}')
    .replace(/·/g, '{\\cdot}')
    .replace(/μ/g, '\\mu ');
  return `\\,\\mathrm{${body}}`;
}

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));

/** Rounds to 15 figures, which drops the last bits that a change of unit leaves. Long lists need it to be quick. */
export function withoutNoise(value: number): number {
  if (Number.isInteger(value) && Math.abs(value) < 1e15) return value;
  const scale = POWERS_OF_TEN[14 - Math.floor(Math.log10(Math.abs(value)))] as number | undefined;
  return scale ? Math.round(value * scale) / scale : Number(value.toPrecision(15));
}
