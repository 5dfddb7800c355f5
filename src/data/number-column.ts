import type { Numbers } from '../topics/topic.js';
import { isMissing, type Mark, readNumeral } from './numerals.js';

const OTHER = { '.': ',', ',': '.' } as const;
/** More faulty cells than this in a column tell the user nothing new. */
const MOST_FAULTS = 3;

/** The first row that stays in doubt, or else the first that was read as thousands. */
export interface Settled {
  doubtful?: number;
  thousands?: number;
  /** The first row whose decimal mark has only the file's semicolons for or against it. */
  assumed?: number;
}

/** The numbers of one column as they are read, with those that wait for the file's decimal mark. */
export class NumberColumn {
  readonly values: Numbers = [];
  readonly proofs = new Set<Mark>();
  /** Each text that follows a number, with the first row that has it. */
  readonly suffixes = new Map<string, number>();
  /** The first rows that hold neither a number nor a blank. */
  readonly unreadable: number[] = [];
  /** Cells that are bare numbers, less those that are neither that nor blank. */
  private lead = 0;
  private readonly doubtful: Record<Mark, number[]> = { '.': [], ',': [] };
  /** Of the cells that leave no doubt. */
  private largest = 0;
  private hasFraction = false;

  get isMostlyText(): boolean {
    return this.lead < 0;
  }

  /** One whose values can be settled and converted while these stay as read. */
  copy(): NumberColumn {
    return Object.assign(new NumberColumn(), this, { values: this.values.slice() });
  }

  add(cell: string): void {
    const row = this.values.length;
    const reading = cell === '' ? undefined : readNumeral(cell);
    if (!reading || !Number.isFinite(reading.value)) {
      const isWord = cell !== '' && !isMissing(cell);
      if (isWord) this.lead--;
      if (isWord && this.unreadable.length < MOST_FAULTS) this.unreadable.push(row);
      this.values.push(null);
      return;
    }
    const { value, proof, doubt, suffix } = reading;
    this.values.push(value);
    this.lead += suffix === undefined ? 1 : -1;
    if (proof) this.proofs.add(proof);
    if (doubt) this.doubtful[doubt].push(row);
    else {
      this.largest = Math.max(this.largest, Math.abs(value));
      this.hasFraction ||= proof !== undefined;
    }
    if (suffix === undefined) return;

    if (this.suffixes.size < MOST_FAULTS && !this.suffixes.has(suffix)) this.suffixes.set(suffix, row);
  }

  /** What the delimiter and the look of the column say of a mark, where no cell of the file proves anything. */
  private customary(mark: Mark, delimiter: string): Mark | undefined {
    if (this.doubtful[OTHER[mark]].length > 0) return undefined;
    if (mark === '.' && delimiter === ',') return '.';
    // `400`, `800`, `1.600` looks like thousands, whatever the custom.
    if (this.largest >= 100 && this.largest < 1000 && !this.hasFraction) return undefined;
    // A spreadsheet parts cells by semicolons because the comma is its decimal mark.
    return mark === '.' || delimiter === ';' ? mark : undefined;
  }

  /** Decides cells such as `1,595` by the column's own decimal mark, else by the first of `clues` that has one. */
  settle(clues: Set<Mark>[], delimiter: string): Settled {
    const proofs = [this.proofs, ...clues].find(({ size }) => size > 0);
    let thousands: number | undefined;
    let assumed: number | undefined;
    for (const mark of [',', '.'] as const) {
      const rows = this.doubtful[mark];
      if (rows.length === 0) continue;
      const decimal = !proofs ? this.customary(mark, delimiter) : proofs.size === 1 ? [...proofs][0] : undefined;
      if (decimal === mark && !proofs && delimiter === ';') assumed = rows[0];
      if (decimal === mark) continue;
      // Among `1.62` and `1.66`, `1,595` is more likely a slip than a thousand times the rest.
      const least = rows.reduce((low, row) => Math.min(low, Math.abs(this.values[row]!)), Infinity);
      const others = this.doubtful[OTHER[mark]].length > 0 ? Math.abs(this.values[this.doubtful[OTHER[mark]][0]]!) : 0;
      const largest = Math.max(this.largest, others);
      if (!decimal || (largest > 0 && 1000 * least > 100 * largest)) return { doubtful: rows[0] };
      for (const row of rows) this.values[row] = Math.round(1000 * this.values[row]!);
      thousands = rows[0];
    }
    return { thousands, assumed };
  }
}
