import type { Figure } from '../figures/figure.js';
import type { Display, Words } from '../units/display.js';
import type { Kind } from '../units/kinds.js';
import type { Problem } from './problem.js';

// What a topic declares. Checking, completion, hover, display units and the manual all come from here.
// Every number is in kg, m, s, rad and K; a percentage is a fraction.

/** A list of numbers; `null` is a missing value. */
export type Numbers = (number | null)[];

export type FieldType =
  | Kind
  | 'text'
  | 'boolean'
  /** Text with Markdown, math and live values. */
  | 'prose'
  /** A number of any dimension. */
  | 'quantity'
  | { list: Kind }
  /** An object of this shape, or one that has it as its view. A topic receives and returns the model. */
  | { shape: AnyShape }
  /** A block of one of these kinds. A topic receives the `Block`. */
  | { block: string[] };

/** Bounds in SI: `above` and `below` exclude their value, `min` and `max` allow it. */
export interface Bounds {
  above?: number;
  min?: number;
  below?: number;
  max?: number;
}

export interface Field {
  type: FieldType;
  /** A second kind that an input may be of. `Block.isOfKind` tells which was given. */
  also?: Kind;
  meaning: Words;
  /** TeX, where typesetting the name would not do. */
  symbol?: string;
  bounds?: Bounds;
  /** The texts allowed. On a field of another type, they are allowed besides; `[]` allows any text. */
  choices?: readonly string[];
  aliases?: readonly string[];
  /** A column's other titles in data files. */
  headings?: readonly string[];
  default?: number | string | boolean;
  /** What completion and a quick fix write as the value: `10 m`. */
  example?: string;
  /** Belongs in the block's snippet. */
  needed?: boolean;
  /** Inputs that say the same thing another way. Giving this one drops those that `like` or `soil =` would bring. */
  replaces?: readonly string[];
}

export interface Parameter extends Field {
  name: string;
  optional?: boolean;
}

export type Amount = readonly [si: number, kind: Kind];

/** One line of working. */
export type Step =
  /** `name = formula = numbers = result`. The formula is in the sheet language; `values` binds its names. */
  | { name: string; formula?: string; values?: Record<string, Amount>; result: Amount; remark?: Words }
  | { note: Words }
  /** A heading is a name in the sheet language, or words. */
  | { columns: { heading: string | Words; kind?: Kind }[]; rows: (number | string | null)[][] };

/** An output, or with `parameters` a function. A list given for a number calls it once for each element. */
export interface Member<Model> extends Field {
  parameters?: Parameter[];
  /** Receives the arguments in the order of `parameters`. Throws a `Problem` if there is no value. */
  get(model: Model, ...values: never[]): unknown;
  working?(model: Model, ...values: never[]): Step[];
  /** For a function that stands alone: as for a topic. */
  method?: Words;
  sources?: readonly string[];
}

/** The blocks of a sheet before anything is evaluated. */
export interface Outline {
  kind: string;
  key?: string;
  children: Outline[];
  /** The block that an input names. */
  reference(input: string): Outline | undefined;
}

/** A kind of object: what may follow its dot. */
export interface Shape<Model> {
  /** For messages: `point`. */
  name: string;
  meaning: Words;
  members: Record<string, Member<Model>>;
  /** The members that show when the object does. Those without a value are left out. `a.b` reaches further in. */
  summary: readonly string[];
  /** The object has this other shape's members too, and goes wherever that shape is wanted. */
  view?: { shape: AnyShape; of(model: Model): unknown };
}

/** A shape whose model is of no concern. */
export type AnyShape = Shape<never>;

export interface Context {
  readonly display: Display;
  readonly gammaW: number;
  readonly rhoW: number;
  readonly g: number;
  /** Counts work against the sheet's budget; a step is about one operation on one number. */
  spend(steps: number): void;
}

/** An input, a column or a row (from 0). By default, the block's first line. */
export type Place = string | { row: number };

/** One block of a sheet. Inputs are evaluated when they are read, and are within their bounds. */
export interface Block extends Context {
  readonly kind: string;
  /** Normalised; undefined for a block without a name. */
  readonly key?: string;
  /** The name as typed, or else the kind and its number. */
  readonly name: string;
  readonly parent?: Block;
  /** A nested block that `like` brought in unchanged. */
  readonly isCopied: boolean;
  has(input: string): boolean;
  /** Whether the input is given, and has the dimension of this kind. */
  isOfKind(input: string, kind: Kind): boolean;
  /** The input, or its default. */
  value(input: string): unknown;
  optional(input: string): number | undefined;
  /** As `optional`, but throws `missing`. */
  number(input: string): number;
  text(input: string): string | undefined;
  block(input: string): Block | undefined;
  children(kind: string): Block[];
  /** From the table, the data file or a list input. All columns have one length. */
  column(name: string): Numbers | undefined;
  /** To be thrown where a value needs an input that is not given. `purpose` names that value. */
  missing(input: string, purpose?: string): Problem;
  /** Reports a fault in the block itself, and returns the problem to be thrown. */
  error(message: string, hint: string, place?: Place): Problem;
  /** `add` is a line that a quick fix puts in the block. */
  warn(message: string, hint: string, place?: Place, add?: string): void;
  info(message: string, hint: string, place?: Place): void;
}

export interface Topic extends Shape<Block> {
  inputs: Record<string, Field>;
  /** The columns of its table, each declared by the kind of one cell. */
  columns?: Record<string, Field> | 'any';
  children?: Topic[];
  /** A parent holds at most one. */
  single?: boolean;
  /** Members that are named after other blocks, as a stage's are after its ground's layers. */
  named?: { shape: AnyShape; keys(outline: Outline): string[]; get(block: Block, key: string): unknown };
  /** Reports faults that matter even if no output is asked for. Runs on every edit, so keep it cheap. */
  validate?(block: Block): void;
  /** Working for the block as a whole; it precedes that of the members in `summary`. */
  working?(block: Block): Step[];
  /** Drawn unless `figure = false`. A problem leaves them out. */
  figures?(block: Block): Figure[];
  /** The method and its assumptions, for hover, the report and the manual. */
  method?: Words;
  sources?: readonly string[];
}

export interface Subject {
  shape: AnyShape;
  model: unknown;
  /** As typed in the `plot` statement. */
  label: string;
}

/** A way to plot objects together. `plot` takes the first chart that accepts all its subjects. */
export interface Chart {
  /** An object whose shape is not listed arrives as its view. */
  accepts: AnyShape[];
  draw(subjects: Subject[], context: Context): Figure[];
}

/** What one field of soil mechanics adds to the language. */
export interface Area {
  topics: Topic[];
  functions: Record<string, Member<Context>>;
  charts: Chart[];
}

/** Looks a name up in a declaration, where `constructor` must not be found. */
export function own<T>(record: Record<string, T> | undefined, key: string): T | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

export const POSITIVE: Bounds = { above: 0 };
export const NOT_NEGATIVE: Bounds = { min: 0 };
