import type { Figure } from '../figures/figure.js';
import type { Severity } from '../syntax/source.js';
import type { Language } from '../units/display.js';
import type { UnitSystem } from '../units/kinds.js';

// Everything that a sheet gives, as plain data. A front end renders it and computes nothing.

/** Lines and columns count from 1; the end is exclusive. */
export interface Range {
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
}

export interface Diagnostic extends Range {
  severity: Severity;
  code: string;
  message: string;
  hint?: string;
  fixes?: { title: string; range: Range; text: string }[];
}

/** The same thing for a terminal and for KaTeX. */
export interface Printed {
  text: string;
  tex: string;
}

export type Plain = number | string | boolean | null;

export interface Shown extends Printed {
  /** In `unit`. An object has none. */
  value?: Plain | Plain[];
  unit?: string;
  si?: number | (number | null)[];
}

export interface ShownTable {
  columns: { heading: Printed; unit: string }[];
  rows: string[][];
  /** Rows left out of a long table, after the first `rows.length - 5`. */
  omitted: number;
}

export type WorkingLine =
  /** The sides of a chain of equalities. */
  { is: 'equation'; sides: Printed[]; remark?: string } | { is: 'note'; text: string } | ({ is: 'table' } & ShownTable);

/** An input or an output in a block's tables. */
export interface Entry {
  name: string;
  symbol: string;
  meaning: string;
  /** Missing if it has an error. */
  shown?: Shown;
  /** An input's formula, if it is more than a literal. */
  formula?: Printed;
  /** Where an input is typed, unless `like` brings it. */
  range?: Range;
}

export type ShownProse =
  | { is: 'markdown'; text: string }
  | { is: 'math'; tex: string; display: boolean }
  | { is: 'live'; range: Range; source: string; shown?: Shown };

export interface BlockResult {
  range: Range;
  kind: string;
  /** The kind in the sheet's language. */
  meaning: string;
  name?: string;
  like?: string;
  inputs: Entry[];
  /** Inputs of the type `prose`, by name. */
  prose: Record<string, ShownProse[]>;
  table?: ShownTable;
  outputs: Entry[];
  working: WorkingLine[];
  children: BlockResult[];
  figures: Figure[];
}

/** A definition, or an expression that stands alone. */
export interface ValueResult {
  range: Range;
  name?: string;
  /** Name, formula, numbers and result, without repeats. */
  sides: Printed[];
  /** The formula is a literal. */
  given: boolean;
  shown?: Shown;
  /** The members of an object. */
  entries: Entry[];
  /** The working of the built-in results that the formula uses. */
  working: WorkingLine[];
}

export interface CheckResult {
  range: Range;
  /** Missing if the condition has an error. */
  passed?: boolean;
  /** For a list: the positions, from 1, of the first ten elements that fail. */
  failsAt?: number[];
  condition: Printed;
  /** The condition with its values put in. */
  numbers?: Printed;
  /** The sides of its comparisons that are not literals. */
  actual: { source: string; shown: Shown }[];
  working: WorkingLine[];
}

export type Item =
  | { is: 'heading'; range: Range; level: number; text: string }
  | { is: 'prose'; range: Range; parts: ShownProse[] }
  | { is: 'import'; range: Range; path: string }
  | { is: 'function'; range: Range; name: string; sides: Printed[] }
  | ({ is: 'value' } & ValueResult)
  | ({ is: 'check' } & CheckResult)
  | ({ is: 'block' } & BlockResult)
  | { is: 'plot'; range: Range; source: string; figures: Figure[] }
  | { is: 'broken'; range: Range; source: string };

export type ItemOf<Is extends Item['is']> = Extract<Item, { is: Is }>;

export interface Settings {
  units: UnitSystem;
  digits: number;
  language: Language;
  project?: string;
  author?: string;
  checker?: string;
  revision?: string;
  date?: string;
}

export interface SheetResult {
  file: string;
  settings: Settings;
  items: Item[];
  /** What the sheet uses from each import, by its resolved name, without figures. Ranges lie in that file. */
  imported: { name: string; items: Item[] }[];
  diagnostics: Diagnostic[];
  /** The methods of the blocks and functions in use. */
  methods: { kind: string; meaning: string; method: string; sources: readonly string[] }[];
  /** The imported sheets and data files, by their resolved names, whether or not they could be read. */
  dependencies: string[];
}

export function itemsOf<Is extends Item['is']>(result: SheetResult, is: Is): ItemOf<Is>[] {
  return result.items.filter((item): item is ItemOf<Is> => item.is === is);
}

export interface Tally {
  passed: number;
  failed: number;
  /** Checks that an error keeps from being evaluated. */
  undecided: number;
  errors: number;
  warnings: number;
}

export function tally(result: SheetResult): Tally {
  const checks = itemsOf(result, 'check');
  const outcomes = (passed?: boolean): number => checks.filter((check) => check.passed === passed).length;
  const found = (severity: Severity): number => result.diagnostics.filter((each) => each.severity === severity).length;
  return {
    passed: outcomes(true),
    failed: outcomes(false),
    undecided: outcomes(undefined),
    errors: found('error'),
    warnings: found('warning'),
  };
}

/** No error, and every check passes. */
export function isSound({ failed, undecided, errors }: Tally): boolean {
  return failed + undecided + errors === 0;
}
