/** The bounds that keep any sheet from exhausting time or memory. The manual states each one. */
export const LIMITS = {
  sheetBytes: 2 * 1024 * 1024,
  dataBytes: 50 * 1024 * 1024,
  /** Brackets, blocks, function calls and `like` within one another. */
  nesting: 100,
  /** Statements in one sheet, besides the rows of its tables. */
  statements: 100_000,
  /** Operators in one formula, and arguments in one call. */
  operators: 1000,
  listLength: 1_000_000,
  sublayers: 10_000,
  /** Of a layer, in metres. Further apart, a thin layer would be lost in the sum with a thick one. */
  thickness: { min: 1e-6, max: 1e6 },
  /** Objects in one `plot`. */
  plotted: 24,
  /** Steps of work for one sheet; a step is about one operation on one number. */
  work: 20_000_000,
  /** The steps that each statement adds to those left, so that a long sheet of cheap lines never runs out. */
  workPerStatement: 5000,
} as const;

/** `1,000,000`, without the cost of loading a locale. */
export function grouped(count: number): string {
  return String(count).replace(/\B(?=(?:\d{3})+$)/g, ',');
}

export const LIST_LIMIT = `This list has more values than the limit of ${grouped(LIMITS.listLength)}.`;
