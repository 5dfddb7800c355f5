import type { Display, Words } from '../units/display.js';
import type { Kind } from '../units/kinds.js';
import { NO_UNIT } from '../units/unit.js';
import type { Axis, Point } from './figure.js';

/** An axis in the sheet's usual unit and language. */
export function axis(display: Display, label: Words, kind: Kind, options: Partial<Axis> = {}): Axis {
  return { label: display.say(label), unit: display.unit(kind, options.domain?.[1]), ...options };
}

/** For a drawing that has coordinates but shows no scale. */
export function hiddenAxis(low: number, high: number, reverse = false): Axis {
  return { label: '', unit: NO_UNIT, domain: [low, high], hidden: true, reverse };
}

export function rectangle(left: number, right: number, top: number, bottom: number): Point[] {
  return [
    [left, top],
    [right, top],
    [right, bottom],
    [left, bottom],
  ];
}
