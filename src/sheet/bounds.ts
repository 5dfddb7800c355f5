import { Problem } from '../topics/problem.js';
import type { Field } from '../topics/topic.js';
import { Display } from '../units/display.js';
import type { Unit } from '../units/unit.js';

/** What is wrong with a value for a field, if anything. Amounts in the message are in `unit`. */
export function outOfBounds(
  name: string,
  value: number,
  { bounds = {}, type }: Field,
  unit: Unit,
): Problem | undefined {
  const show = (si: number): string => new Display().show(si, unit, 6);
  const refuse = (rule: string): Problem =>
    new Problem(
      `\`${name}\` must be ${rule}, but is ${show(value)}.`,
      'Check the value, its sign and its unit.',
      'out-of-range',
    );
  const { above, min, below, max } = bounds;
  const margin = 1e-12 * Math.abs(value);
  if (above !== undefined && value <= above) return refuse(`more than ${show(above)}`);
  if (min !== undefined && value < min - margin) return refuse(`at least ${show(min)}`);
  if (below !== undefined && value >= below - margin) return refuse(`less than ${show(below)}`);
  if (max !== undefined && value > max + margin)
    return refuse(`at most ${type === 'count' ? 'the limit of ' : ''}${show(max)}`);
  // Nothing in the ground is so large or so small, and numerical methods would overflow on it.
  if (Math.abs(value) > 1e30 || (above === 0 && value < 1e-60))
    return new Problem(
      `\`${name}\` is too ${Math.abs(value) > 1 ? 'large' : 'small'} to work with: ${show(value)}.`,
      'Check its exponent and its unit.',
      'out-of-range',
    );
  if (type === 'count' && Math.abs(value - Math.round(value)) > 1e-9) return refuse('a whole number');
  return undefined;
}
