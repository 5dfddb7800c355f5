import type { AnyShape, FieldType } from '../topics/topic.js';
import { type Dimension, isPlain } from '../units/dimension.js';
import { describeDimension, dimensionOf, isKind, type Kind, kindImpliedBy, nounOf } from '../units/kinds.js';
import type { Unit } from '../units/unit.js';
import type { BlockNode } from './blocks.js';

export interface NumberType {
  is: 'number';
  list: boolean;
  dimension: Dimension;
  /** Chooses the usual unit where the dimension alone would not. */
  kind?: Kind;
  /** The unit that it was typed in or converted to. */
  unit?: Unit;
  /** Typed by the user, and so shown with all its figures. */
  literal?: boolean;
  /** A plain number known before evaluation, with the names that it rests on. It may raise a unit to a power. */
  constant?: { value: number; names: string[] };
}

export interface ObjectType {
  is: 'object';
  list: boolean;
  shape: AnyShape;
  block?: BlockNode;
}

/** What the check knows of a value before it is evaluated. `unknown` is a parameter outside any call. */
export type Type = NumberType | ObjectType | { is: 'boolean' | 'text' | 'unknown'; list: boolean };

export const UNKNOWN: Type = { is: 'unknown', list: false };

export function numberOfKind(kind: Kind, list = false): NumberType {
  return { is: 'number', list, dimension: dimensionOf(kind), kind };
}

export function numberIn(unit: Unit, list: boolean): NumberType {
  return { is: 'number', list, dimension: unit.dimension, kind: kindImpliedBy(unit), unit };
}

/** A plain result that is called `Sr`, `w` or `va`, with any subscript, shows in per cent as it would in a soil. */
export function withUsualKind(key: string, type: Type): Type {
  const isBare = type.is === 'number' && isPlain(type.dimension) && !type.unit && type.kind !== 'count';
  return isBare && /^(?:S_?r|w|v_?a)(?:_|\d|$)/.test(key) ? { ...type, kind: 'percentage' } : type;
}

/** The type of a field's value, where the declaration alone tells. */
export function typeOfField(type: FieldType): Type {
  if (isKind(type)) return numberOfKind(type);
  if (type === 'text' || type === 'prose') return { is: 'text', list: false };
  if (type === 'boolean') return { is: 'boolean', list: false };
  if (type === 'quantity' || 'block' in type) return UNKNOWN;
  return 'list' in type ? numberOfKind(type.list, true) : { is: 'object', list: false, shape: type.shape };
}

export function withArticle(noun: string): string {
  return `${/^[aeiou]/.test(noun) ? 'an' : 'a'} ${noun}`;
}

/** "a stress", "a list, each a length", "a ground block". */
export function describeType(type: Type): string {
  if (type.list) return `a list, each ${describeType({ ...type, list: false })}`;
  if (type.is === 'number')
    return type.kind && type.kind !== 'count' ? nounOf(type.kind) : describeDimension(type.dimension);
  if (type.is === 'object') return withArticle(type.shape.name) + (type.block ? ' block' : '');
  return type.is === 'boolean' ? 'true or false' : 'text';
}
