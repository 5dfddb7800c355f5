import { readFileUnit } from '../data/headings.js';
import { readNumeral } from '../data/numerals.js';
import { sameDimension } from '../units/dimension.js';
import { dimensionOf } from '../units/kinds.js';
import { NO_UNIT, toSI, type Unit, unit } from '../units/unit.js';
import { oneLine } from './text.js';

export interface Heading {
  place: number;
  /** Missing where the UNIT row cannot be read. */
  unit?: string;
  /** Of the UNIT row. */
  line: number;
}

/** A number of the file, ready to be written in a sheet. */
export interface Amount {
  /** With the digits that the file gives. */
  digits: string;
  unit: Unit;
  si: number;
  /** Half a step of its last digit, in SI. */
  rounding: number;
  /** The file marks it with `#`: assumed, not measured. */
  isAssumed?: boolean;
}

/** The unit that the AGS4 dictionary gives each kind of value that is imported. */
export type Usual = 'm' | 'mm' | 'min' | '%' | 'kPa' | 'deg' | 'Mg/m3' | 'm2/MN' | 'm2/yr' | '';

/** A sheet's own `g`, so that a unit weight comes back as the file gave it. */
const GRAVITY = 9.81;

/** No reading is so large or so small that arithmetic on it would overflow. */
function isModest(value: number): boolean {
  return value === 0 || (Math.abs(value) > 1e-20 && Math.abs(value) < 1e12);
}

export function amountOf(si: number, inUnit: Unit, decimals?: number): Amount {
  const value = Number((si / inUnit.factor).toPrecision(10));
  const digits = decimals === undefined ? String(value) : value.toFixed(Math.min(decimals, 10));
  return { digits, unit: inUnit, si, rounding: 0 };
}

export function decimalsOf({ digits }: Amount): number {
  return /\.(\d*)/.exec(digits)?.[1].length ?? 0;
}

/** The unit as it is typed. */
export function spelling({ text }: Unit): string {
  return text.replace('°', 'deg').replace('²', '2').replace('³', '3');
}

export function written({ digits, unit: of }: Amount): string {
  return `${digits} ${spelling(of)}`.trim();
}

/** One DATA row. */
export class Row {
  constructor(
    readonly group: string,
    readonly line: number,
    private readonly fields: string[],
    private readonly headings: Map<string, Heading[]>,
    readonly tell: (line: number, message: string) => void,
  ) {}

  private find(name: string): { text: string; heading: Heading } | undefined {
    const filled = (this.headings.get(name) ?? [])
      .map((heading) => ({ text: oneLine(this.fields[heading.place]), heading }))
      .filter(({ text }) => text !== '');
    const other = filled.find(
      ({ text, heading }) => text !== filled[0].text || heading.unit !== filled[0].heading.unit,
    );
    if (!other) return filled[0];
    this.tell(
      this.line,
      `${name} is both "${filled[0].text.slice(0, 40)}" and "${other.text.slice(0, 40)}", so neither is used.`,
    );
    return undefined;
  }

  /** On one line; empty where there is none. */
  text(name: string): string {
    return this.find(name)?.text ?? '';
  }

  /** The value in the unit of the UNIT row; `undefined` where it is blank, is not a number or has no usable unit. */
  amount(name: string, usual: Usual): Amount | undefined {
    const found = this.find(name);
    if (!found) return undefined;
    const bare = found.text.replace(/^# ?/, '');
    const reading = readNumeral(bare);
    if (!reading || reading.suffix || reading.doubt === ',' || !isModest(reading.value)) {
      if (!/^(?:NP|N\/?A|-+|Dry)$/i.test(bare))
        this.tell(this.line, `${name} is "${found.text.slice(0, 40)}", which is not a plain number, and is not used.`);
      return undefined;
    }
    const stated = this.unitOf(name, found.heading, usual);
    if (!stated) return undefined;
    const digits = /^-?\d+(?:\.\d+)?$/.test(bare) ? bare : String(reading.value);
    const amount = {
      digits,
      unit: stated,
      si: toSI(reading.value, stated),
      rounding: 0,
      isAssumed: bare !== found.text,
    };
    amount.rounding = 0.5 * 10 ** -decimalsOf(amount) * stated.factor;
    if (sameDimension(stated.dimension, unit(usual).dimension)) return amount;
    const density = amountOf(amount.si / GRAVITY, unit(usual), 4);
    return { ...density, rounding: amount.rounding / GRAVITY, isAssumed: amount.isAssumed };
  }

  private unitOf(name: string, { unit: text, line }: Heading, usual: Usual): Unit | undefined {
    if (text === undefined) return undefined;
    const stated = text === '' ? NO_UNIT : readFileUnit(text, true);
    if (stated === NO_UNIT) {
      // The dictionary itself gives a plasticity index no unit, and a particle density is often a specific gravity.
      if (usual !== '' && !/_(?:PI|PDEN)$/.test(name))
        this.tell(line, `${name} has no unit, and is read in ${usual}, as the AGS4 dictionary has it.`);
      return unit(usual);
    }
    if (stated && isModest(stated.factor) && sameDimension(stated.dimension, unit(usual).dimension)) return stated;
    if (stated && usual === 'Mg/m3' && sameDimension(stated.dimension, dimensionOf('unitWeight'))) {
      this.tell(line, `${name} is a unit weight, and is written as a density with g = ${GRAVITY} m/s2.`);
      return stated;
    }
    this.tell(
      line,
      `${name} is in "${oneLine(text).slice(0, 20)}", which is not a unit like ${usual || 'none'}; its values are not used.`,
    );
    return undefined;
  }
}
