import { fold } from '../syntax/scanner.js';
import { sameDimension, TIME } from '../units/dimension.js';
import { BASE_UNITS } from '../units/table.js';
import { NO_UNIT, parseUnit, type Unit } from '../units/unit.js';

/** What a file calls a column. */
export interface FileHeading {
  label: string;
  /** As the file spells it, known or not; missing where the file gives none. */
  unitText?: string;
  scale?: Scale;
}

/** The steps that a dial gauge is read in, as in `1/100 mm` or `× 10⁻⁴ in`. */
export interface Scale {
  factor: number;
  /** With its unit, as the file spells it. */
  text: string;
}

const SPELLINGS = new Map(
  Object.entries({
    '%': 'percent pct',
    s: '秒 sek sekunden',
    min: '分 minuten',
    hr: '時間 時 stunden',
    day: '日 tage',
    in: 'inch inches',
    ft: 'foot feet',
    lb: 'lbs',
    year: '年',
    deg: '度',
    um: 'micron microns',
    degC: 'degc oc celsius',
    L: 'litre liter litres liters',
  }).flatMap(([symbol, words]) => words.split(' ').map((word): [string, string] => [word, symbol])),
);
const BY_LOWER_CASE = new Map([...BASE_UNITS.keys()].map((symbol) => [symbol.toLowerCase(), symbol]));
/** In another case these are other units: mg is not Mg. */
const MEGA = /^M(?:g|N|J)$/;

/**
 * A unit as a file may spell it: `KPA`, `g cm-3`, `kN/m^2`, `分`. `-` is no unit. `mayBeMega` lets `MG/M3` be
 * Mg/m³, where the quantity leaves no doubt.
 */
export function readFileUnit(text: string, mayBeMega = false): Unit | undefined {
  if (text.length > 40) return undefined;
  const bare = withoutBrackets(text);
  if (/^(?:-+|—|1|none|ratio|decimal|無次元)$/i.test(bare)) return NO_UNIT;
  if (bare === '') return undefined;
  const respelled = bare
    .replace(/^(?:M|Masse|Gew)\.?-? ?%$|^% by (?:mass|weight)$/i, '%')
    .replace(/\b(cu|sq)\.? ?(ft|in|yd)\b/i, (_, power: string, length: string) => length + (/cu/i.test(power) ? 3 : 2))
    .replace(/deg\.? *([CF])$/i, 'deg$1')
    .replace(/° +/, '°')
    .replace(/ *([/*]) */g, '$1')
    .replace(/(\p{L})-(\d)/gu, '$1^-$2')
    .replace(/\.$/, '')
    .replace(/[ .]+(?=\p{L})/gu, '*')
    .replace(/°?\p{L}+/gu, (word) => {
      if (BASE_UNITS.has(word)) return word;
      const symbol = SPELLINGS.get(word.toLowerCase()) ?? BY_LOWER_CASE.get(word.toLowerCase());
      return symbol && (mayBeMega || !MEGA.test(symbol)) ? symbol : word;
    });
  return parseUnit(bare) ?? parseUnit(respelled);
}

const SCALED = /^[*x]? ?(?:1 ?\/ ?(10+)|(0[.,]0*1|1e-\d|10(?:\^?-\d|⁻[¹²³⁴-⁹]))) ?(\D.*)$/i;

/** Parts a unit such as `1/100 mm` into its scale and the unit proper. Any other text is left whole. */
export function splitScale(text?: string): { unitText?: string; scale?: Scale } {
  const [, divisor, fraction, unitText] = SCALED.exec(text ?? '') ?? [];
  if (unitText === undefined || !readFileUnit(unitText)) return { unitText: text };
  const numeral = fraction
    ?.replace(',', '.')
    .replace(/^10\^?-/, '1e-')
    .replace(/^10⁻/, '1e-')
    .normalize('NFKC');
  return { unitText, scale: { factor: divisor ? 1 / Number(divisor) : Number(numeral), text: text! } };
}

function withoutBrackets(text: string): string {
  return fold(text)
    .trim()
    .replace(/^[([{〔【](.*)[)\]}〕】]$/, '$1')
    .trim();
}

/** Whether a row of a file holds the units of the row above it. */
export function isUnitsRow(cells: string[]): boolean {
  const filled = cells.filter((cell, index) => cell !== '' && !(index === 0 && /^(?:units?|単位):?$/i.test(cell)));
  const units = filled.filter(
    (cell) => readFileUnit(cell, true) || withoutBrackets(cell) !== fold(cell) || splitScale(fold(cell)).scale,
  );
  return units.length > 0 && 2 * units.length >= filled.length;
}

/** The unit in a cell of a row of units. */
export function unitIn(cell = ''): string | undefined {
  return /^(?:units?|単位):?$/i.test(cell) ? undefined : withoutBrackets(cell) || undefined;
}

/** Splits `w (%)`, `w [%]`, `Water content, %`, `t / s`, `Depth in m` and `stress_kPa` into a label and a unit. */
export function splitHeading(cell: string): FileHeading {
  const text = fold(cell.slice(0, 200))
    .replace(/\s+/g, ' ')
    .replace(/^# ?(?=\S)|(?<=[)\]])[,;:.*]+$/g, '')
    .trim();
  const bracketed = /^(.*\S) ?[([{〔【]([^()[\]]*)[)\]}〕】]$/.exec(text);
  if (bracketed) return { label: bracketed[1].replace(/ ?[,:/]$/, ''), unitText: bracketed[2].trim() || undefined };
  for (const { 0: joint, index } of text.matchAll(/ ?[,:/] ?| in | |_|(?=%$)/gi)) {
    const [label, unitText] = [text.slice(0, index).trim(), text.slice(index + joint.length)];
    const unit = label === '' ? undefined : readFileUnit(unitText, true);
    if (unit && (!/^[ _]$/.test(joint) || !isPartOfName(label, unitText, unit))) return { label, unitText };
  }
  return { label: text };
}

/** After a mere space or underscore, much that could be a unit is not: `rho_d`, `Time t`, `e_min`, `flow_in`. */
function isPartOfName(label: string, tail: string, unit: Unit): boolean {
  if (sameDimension(unit.dimension, TIME)) return !/time$|^t$|duration|時間/i.test(label) || /^[dD]$/.test(tail);
  if (tail === 'm') return !/depth$|level$|elevation$|thickness$/i.test(label);
  return unit === NO_UNIT || /^(?:\p{L}|in|cc|bar)$/iu.test(tail) || /^[dts] /i.test(tail);
}
