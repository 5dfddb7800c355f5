import type { Plain } from '../sheet/result.js';

// What differs between two versions, as plain data. `soil diff --format json` prints it, so a field may be added but
// never changed or removed.

export interface Amount {
  text: string;
  value?: Plain | Plain[];
  unit?: string;
  si?: number | (number | null)[];
}

export interface ElementMove {
  /** Counts from 1. */
  index: number;
  old?: string;
  new?: string;
  percent?: number;
}

/** A side is missing where that version has no value. */
export interface Move {
  old?: Amount;
  new?: Amount;
  /** Of the old size. For a list, that of the element that moved most. */
  percent?: number;
  /** The first elements of a list that moved, and how many did. */
  elements?: ElementMove[];
  elementCount?: number;
}

export interface InputChange extends Move {
  name: string;
  change: 'changed' | 'added' | 'removed';
  /** `order` is that of a block's layers. */
  kind: 'input' | 'formula' | 'block' | 'order';
  /** The imported sheet or the data file that it stands in. */
  file?: string;
  /** In the new version; in the old one, if it was removed. */
  line?: number;
}

export interface ResultChange extends Move {
  name: string;
  /** The names of changed inputs and formulas. */
  dependsOn: string[];
}

export interface CheckSide {
  line: number;
  text: string;
  /** With its values put in. */
  numbers?: string;
  /** `null` if an error keeps it from being evaluated. */
  passed: boolean | null;
}

/** `rewritten` is neither surely tighter nor surely looser. */
export type Strictness = 'same' | 'tightened' | 'rewritten' | 'loosened';

export interface CheckChange {
  /** What became of the condition. */
  change: Strictness | 'added' | 'removed';
  /** It is in both versions, with different outcomes. */
  flipped: boolean;
  old?: CheckSide;
  new?: CheckSide;
  dependsOn: string[];
}

export interface DiagnosticChange {
  change: 'added' | 'removed';
  severity: 'error' | 'warning';
  line: number;
  message: string;
}

export interface Changes {
  checks: CheckChange[];
  inputs: InputChange[];
  results: ResultChange[];
  diagnostics: DiagnosticChange[];
}

export interface SheetDifference extends Changes {
  file: string;
  /** Where it differs from `file`. */
  oldFile?: string;
  status: 'changed' | 'added' | 'deleted' | 'renamed';
}

/** A warning alone is about how a sheet is written, and so is no change. */
export function hasChanges({ checks, inputs, results, diagnostics }: Changes): boolean {
  return checks.length + inputs.length + results.length > 0 || diagnostics.some(({ severity }) => severity === 'error');
}
