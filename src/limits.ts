/** The bounds that keep any sheet from exhausting time or memory. The manual states each one. */
export const LIMITS = {
  sheetBytes: 2 * 1024 * 1024,
  dataBytes: 50 * 1024 * 1024,
  /** Brackets, blocks, function calls and `like` within one another. */
  nesting: 100,
  /** Operators in one statement. */
  operators: 1000,
  listLength: 1_000_000,
  sublayers: 10_000,
  /** Steps of work for one sheet; a step is about one operation on one number. */
  work: 20_000_000,
} as const;
