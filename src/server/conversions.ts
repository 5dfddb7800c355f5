import { show } from '../sheet/show.js';
import type { NumberType } from '../sheet/types.js';
import type { Value } from '../sheet/values.js';
import type { Display } from '../units/display.js';
import { kindOf, UNIT_SYSTEMS, usualUnits } from '../units/kinds.js';
import { unit } from '../units/unit.js';

const MOST_UNITS = 6;

/** The value in the other usual units of its kind. A unit of the same size as one before it adds nothing. */
export function inOtherUnits(value: Value, type: NumberType, display: Display): string[] {
  const kind = type.kind ?? kindOf(type.dimension);
  if (!kind || Array.isArray(value)) return [];
  const spellings = kind === 'percentage' ? ['%', ''] : UNIT_SYSTEMS.flatMap((system) => usualUnits(kind, system));
  const units = [show(value, type, display).unit ?? '', ...spellings].map(unit);
  return units
    .filter(({ factor }, at) => units.findIndex((other) => Math.abs(other.factor / factor - 1) < 1e-9) === at)
    .slice(1, 1 + MOST_UNITS)
    .map((other) => show(value, { ...type, unit: other, literal: false }, display).text);
}
