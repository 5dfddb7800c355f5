import { type Kind, type UnitSystem, usualUnit } from './kinds.js';
import { formatNumber, pluralOf, unitSuffix } from './numbers.js';
import { fromSI, type Unit } from './unit.js';

export type Language = 'en' | 'ja';

/** Words that reach a report, in both languages. */
export interface Words {
  en: string;
  ja: string;
}

/** How one sheet prints its quantities and words. */
export class Display {
  constructor(
    readonly system: UnitSystem = 'si',
    readonly digits = 4,
    readonly language: Language = 'en',
  ) {}

  /** `size`, in SI, chooses among the units of time. */
  unit(kind: Kind, size = 0): Unit {
    return usualUnit(kind, this.system, size);
  }

  /** An SI value with its unit: `18 kN/m³`. */
  show(si: number, as: Kind | Unit, digits = this.digits): string {
    const shownIn = typeof as === 'string' ? this.unit(as, si) : as;
    const amount = formatNumber(fromSI(si, shownIn), digits);
    return amount + unitSuffix(typeof as === 'string' ? pluralOf(shownIn.text, amount) : shownIn.text);
  }

  say(words: Words): string {
    return words[this.language];
  }
}
