import { show, unitFor } from '../sheet/show.js';
import type { Type } from '../sheet/types.js';
import { type Single, Thing, type Value } from '../sheet/values.js';
import { sameDimension } from '../units/dimension.js';
import type { Display } from '../units/display.js';
import type { Amount, ElementMove, Move } from './difference.js';

/** A value with what is needed to show it. */
export interface Reading {
  value: Value;
  type: Type;
}

/** Results this close are equal, as for `==` in a sheet. */
const RESULT_TOLERANCE = 1e-9;
export const INPUT_TOLERANCE = 1e-12;
const ELEMENTS_LISTED = 20;

function singlesOf({ value }: Reading): Single[] {
  return Array.isArray(value) ? value : [value];
}

function sameSingle(a: Single, b: Single, tolerance: number, floor = 0): boolean {
  if (typeof a !== 'number' || typeof b !== 'number') return a === b || (a instanceof Thing && b instanceof Thing);
  return Math.abs(a - b) <= Math.max(floor, tolerance * Math.max(Math.abs(a), Math.abs(b)));
}

function comparable({ type: a, value: first }: Reading, { type: b, value: second }: Reading): boolean {
  if (Array.isArray(first) !== Array.isArray(second)) return false;
  return a.is === 'number' && b.is === 'number' ? sameDimension(a.dimension, b.dimension) : a.is === b.is;
}

export function sameReading(a?: Reading, b?: Reading, tolerance = RESULT_TOLERANCE, floor = 0): boolean {
  if (!a || !b) return a === b;
  const [olds, news] = [singlesOf(a), singlesOf(b)];
  return (
    comparable(a, b) &&
    olds.length === news.length &&
    olds.every((old, index) => sameSingle(old, news[index], tolerance, floor))
  );
}

function amountOf({ value, type }: Reading, display: Display, digits: number): Amount {
  const shown = show(value, type, display, digits);
  return { text: shown.text, value: shown.value, unit: shown.unit, si: shown.si };
}

/** A temperature has no zero to take a share of. */
function percentOf(old: Reading, current: Reading): number | undefined {
  const [a, b] = [old.value, current.value];
  if (typeof a !== 'number' || typeof b !== 'number' || old.type.is !== 'number') return undefined;
  const percent = (100 * (b - a)) / Math.abs(a);
  return Number.isFinite(percent) && old.type.dimension[4] === 0 ? Number(percent.toPrecision(10)) : undefined;
}

/** With as many figures as it takes to tell the two apart. */
function singleMove(old: Reading, current: Reading, display: Display): Move {
  for (let digits = display.digits; ; digits++) {
    const [before, after] = [amountOf(old, display, digits), amountOf(current, display, digits)];
    if (digits >= 15 || parseFloat(before.text) !== parseFloat(after.text) || before.unit !== after.unit)
      return { old: before, new: after, percent: percentOf(old, current) };
  }
}

/** In lists of different lengths, what is the same at either end is passed over, so an added row shows alone. */
function listMove(old: Reading, current: Reading, display: Display, tolerance: number): Move {
  const [olds, news] = [singlesOf(old), singlesOf(current)];
  const shorter = Math.min(olds.length, news.length);
  let [start, tail] = [0, 0];
  while (start < shorter && sameSingle(olds[start], news[start], tolerance)) start++;
  while (start + tail < shorter && sameSingle(olds.at(-1 - tail)!, news.at(-1 - tail)!, tolerance)) tail++;
  const elements: ElementMove[] = [];
  let [elementCount, percent]: [number, number?] = [0, undefined];
  for (let index = start; index < Math.max(olds.length, news.length) - tail; index++) {
    const a = index < olds.length - tail ? { ...old, value: olds[index] } : undefined;
    const b = index < news.length - tail ? { ...current, value: news[index] } : undefined;
    if (a && b && sameSingle(a.value, b.value, tolerance)) continue;
    const share = a && b && olds.length === news.length ? percentOf(a, b) : undefined;
    if (Math.abs(share ?? 0) > Math.abs(percent ?? 0)) percent = share;
    if (++elementCount > ELEMENTS_LISTED) continue;
    const move = a && b ? singleMove(a, b, display) : moveOf(a, b, display);
    elements.push({ index: index + 1, old: move.old?.text, new: move.new?.text, percent: share });
  }
  const [before, after] = [old, current].map((each) => amountOf(each, display, display.digits));
  return { old: before, new: after, percent, elements, elementCount };
}

/** Old and new are shown in one unit, the new one's, unless both were typed. */
export function moveOf(
  old: Reading | undefined,
  current: Reading | undefined,
  display: Display,
  asTyped = false,
): Move {
  if (!old || !current || !comparable(old, current))
    return {
      old: old && amountOf(old, display, display.digits),
      new: current && amountOf(current, display, display.digits),
    };
  if (old.type.is === 'number' && current.type.is === 'number') {
    const unit = unitFor(current.type, current.value, display);
    const oldUnit = asTyped ? unitFor(old.type, old.value, display) : unit;
    const literal = old.type.literal && (asTyped || old.type.unit === unit);
    old = { ...old, type: { ...old.type, unit: oldUnit, literal } };
    current = { ...current, type: { ...current.type, unit } };
  }
  return Array.isArray(old.value)
    ? listMove(old, current, display, asTyped ? INPUT_TOLERANCE : RESULT_TOLERANCE)
    : singleMove(old, current, display);
}
