import type { Fix, Span } from '../syntax/source.js';

/**
 * Why a value cannot be given. Thrown without a place, it is shown where the value was asked for.
 * For a fault in a block's own inputs, throw `block.error(…)` instead.
 */
export class Problem {
  span?: Span;
  fixes?: Fix[];
  /** The user has been told, so whatever depends on this fails without a word. */
  reported = false;

  constructor(
    readonly message: string,
    readonly hint?: string,
    readonly code = 'no-value',
  ) {}

  /** This problem with a place, unless it has one. */
  at(span: Span): Problem {
    if (this.span || this.reported) return this;
    return Object.assign(new Problem(this.message, this.hint, this.code), { span, fixes: this.fixes });
  }
}

/** The failure of whatever rests on a line that already has its diagnostic. */
export const ALREADY_REPORTED: Problem = Object.assign(new Problem('A line that this depends on has an error.'), {
  reported: true,
});

/** The value, or `undefined` if it has a problem. */
export function attempt<T>(compute: () => T): T | undefined {
  try {
    return compute();
  } catch (problem) {
    if (problem instanceof Problem) return undefined;
    throw problem;
  }
}
