import type { Display } from '../units/display.js';
import { unitForDimension } from '../units/kinds.js';
import { formatNumber, numberTex, pluralOf, unitSuffix, unitTex, withoutNoise } from '../units/numbers.js';
import { fromSI, toSI, type Unit } from '../units/unit.js';
import type { Plain, Printed, Shown } from './result.js';
import type { NumberType, Type } from './types.js';
import { join, textTex } from './typeset.js';
import { finite, type Single, Thing, type Value } from './values.js';

/** A longer list shows its start and its end. */
export const LONGEST_LIST = 12;

export function unitFor(type: NumberType, value: Value, display: Display): Unit {
  if (type.unit) return type.unit;
  const size = Array.isArray(value)
    ? value.reduce<number>((most, each) => Math.max(most, Math.abs(Number(each))), 0)
    : Number(value);
  return type.kind ? display.unit(type.kind, size) : unitForDimension(type.dimension, display.system, size);
}

function figures(type: NumberType, digits: number): number {
  return type.literal || type.kind === 'count' ? Math.max(12, digits) : digits;
}

/** The value that a reader sees: rounded as `show` rounds it. */
export function asShown(value: Value, type: Type, display: Display, digits: number): Value {
  if (type.is !== 'number') return value;
  const unit = unitFor(type, value, display);
  const round = (si: Single): Single =>
    si === null ? null : toSI(Number(formatNumber(fromSI(si as number, unit), figures(type, digits))), unit);
  return Array.isArray(value) ? value.map(round) : round(value);
}

function printSingle(value: Single, print: (si: number) => string): Printed {
  if (typeof value === 'number') return { text: print(value), tex: numberTex(print(value)) };
  const text =
    value === null
      ? '–'
      : value instanceof Thing
        ? value.shape.name
        : typeof value === 'string'
          ? JSON.stringify(value)
          : String(value);
  return { text, tex: textTex(typeof value === 'string' ? value : text) };
}

export function show(value: Value, type: Type, display: Display, digits = display.digits): Shown {
  const unit = type.is === 'number' && typeof value !== 'string' ? unitFor(type, value, display) : undefined;
  const print = (single: Single): Printed =>
    printSingle(single, (si) => formatNumber(fromSI(si, unit!), figures(type as NumberType, digits)));
  let body: Printed;
  if (Array.isArray(value)) {
    const parts =
      value.length > LONGEST_LIST
        ? [...value.slice(0, 6).map(print), { text: '…', tex: '\\dots' }, ...value.slice(-2).map(print)]
        : value.map(print);
    const { text, tex } = join(parts, ', ', ',\\ \\allowbreak ');
    body = { text: `[${text}]`, tex: `[${tex}]` };
  } else body = print(value);
  if (!unit) return type.is === 'object' ? body : { ...body, value: value as Plain | Plain[] };
  const convert = (si: Single): number | null =>
    si === null ? null : withoutNoise(finite(fromSI(si as number, unit)));
  const unitText = (type as NumberType).unit ? unit.text : pluralOf(unit.text, body.text);
  return {
    text: body.text + unitSuffix(unitText),
    tex: body.tex + unitTex(unitText),
    value: Array.isArray(value) ? value.map(convert) : convert(value),
    unit: unit.text,
    si: value as number,
  };
}
