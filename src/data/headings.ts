import { fold } from '../syntax/scanner.js';
import { sameDimension, TIME } from '../units/dimension.js';
import { BASE_UNITS } from '../units/table.js';
import { NO_UNIT, parseUnit, type Unit } from '../units/unit.js';

/** What a file calls a column. */
export interface FileHeading {
  label: string;
  /** As the file spells it, known or not; missing where the file gives none. */
  unitText?: string;
}

const SPELLINGS = new Map(
  Object.entries({
    '%': 'percent pct',
    s: '秒',
    min: '分',
    hr: '時間 時',
    day: '日',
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

function withoutBrackets(text: string): string {
  return fold(text)
    .trim()
    .replace(/^[([{〔【](.*)[)\]}〕】]$/, '$1')
    .trim();
}

/** Whether a row of a file holds the units of the row above it. */
export function isUnitsRow(cells: string[]): boolean {
  const filled = cells.filter((cell, index) => cell !== '' && !(index === 0 && /^(?:units?|単位):?$/i.test(cell)));
  const units = filled.filter((cell) => readFileUnit(cell, true) || withoutBrackets(cell) !== fold(cell));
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
