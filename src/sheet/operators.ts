import type { ArithmeticOperator, ComparisonOperator } from '../syntax/tree.js';
import { Problem } from '../topics/problem.js';
import { finite } from './values.js';

/** What is left when two equal amounts cancel is only the noise of their units' conversion. */
function add(a: number, b: number): number {
  const sum = finite(a + b);
  return Math.abs(sum) <= 4 * Number.EPSILON * Math.abs(a) ? 0 : sum;
}

export const ARITHMETIC: Record<ArithmeticOperator, (a: number, b: number) => number> = {
  '+': add,
  '-': (a, b) => add(a, -b),
  '*': (a, b) => finite(a * b),
  '/': (a, b) => {
    if (b === 0) throw new Problem('This divides by zero.', 'Check the value below the line.', 'domain');
    return finite(a / b);
  },
  '^': (a, b) => {
    if (a < 0 && !Number.isInteger(b))
      throw new Problem('A negative number has no fractional power.', 'Check its sign, or use `abs`.', 'domain');
    if (a === 0 && b < 0)
      throw new Problem('A negative power of zero divides by zero.', 'Check the value that is raised.', 'domain');
    return finite(a ** b);
  },
};

export function nearlyEqual(a: number, b: number): boolean {
  return Math.abs(a - b) <= 1e-9 * Math.max(Math.abs(a), Math.abs(b));
}

/** Values that are equal to a relative 1e-9 are neither less nor greater. */
export const COMPARISONS: Record<Exclude<ComparisonOperator, '~='>, (a: number, b: number) => boolean> = {
  '==': (a, b) => (typeof a === 'number' ? nearlyEqual(a, b) : a === b),
  '!=': (a, b) => !COMPARISONS['=='](a, b),
  '<': (a, b) => a < b && !nearlyEqual(a, b),
  '>': (a, b) => a > b && !nearlyEqual(a, b),
  '<=': (a, b) => a < b || nearlyEqual(a, b),
  '>=': (a, b) => a > b || nearlyEqual(a, b),
};

export function isWithin(a: number, b: number, allowed: number): boolean {
  if (allowed < 0) throw new Problem('A tolerance cannot be negative.', 'Leave out its sign.', 'domain');
  return Math.abs(a - b) <= allowed * (1 + 1e-9) + 1e-13 * Math.abs(b);
}
