import { quote, replaceWith, textOf } from '../syntax/source.js';
import { type Expression, type ExpressionOf, literalOf, type UnitNode } from '../syntax/tree.js';
import { own } from '../topics/topic.js';
import { isPlain, sameDimension } from '../units/dimension.js';
import { describeDimension, kindImpliedBy } from '../units/kinds.js';
import type { Numeral } from '../units/numbers.js';
import { NO_UNIT, type Unit } from '../units/unit.js';
import type { Checker, Locals } from './check.js';
import { expectNumber } from './check-fields.js';
import { commonType } from './check-operators.js';
import { dimensionAdvice, readUnit, unitShadowsName } from './check-units.js';
import { CONSTANTS } from './constants.js';
import { fault } from './findings.js';
import { describeType, numberIn, type Type, UNKNOWN } from './types.js';

// The three places where an expression holds a unit: after a number, after a list and after `->`.

const BARE: Type = numberIn(NO_UNIT, false);

function isOrdinary({ value, text }: Numeral, factor = 1): boolean {
  return Number.isFinite(value * factor) && (value * factor !== 0 || !/^[^e×*]*[1-9]/i.test(text));
}

function unitAfter(checker: Checker, owner: Expression, node: UnitNode, locals?: Locals): Unit {
  const isValue = (key: string): boolean => locals?.types.has(key) || checker.scope.values.get(key)?.is === 'value';
  const unit = readUnit(
    node,
    owner,
    (key) => isValue(key) || checker.scope.values.has(key) || own(CONSTANTS, key) !== undefined,
  );
  const suspect = !checker.confirmed.has(owner) && unitShadowsName(owner, node, isValue);
  if (suspect) checker.suspects.set(owner, suspect);
  return unit;
}

export function checkNumber(checker: Checker, node: ExpressionOf<'number'>, locals?: Locals): Type {
  const unit = node.unit ? unitAfter(checker, node, node.unit, locals) : NO_UNIT;
  const value = node.numeral.value * unit.factor;
  if (!isOrdinary(node.numeral, unit.factor))
    throw fault(
      node,
      'overflow',
      `${quote(node)} is too ${value === 0 ? 'small' : 'large'} to work with.`,
      'Check its exponent.',
    );
  return {
    ...numberIn(unit, false),
    literal: true,
    constant: isPlain(unit.dimension) ? { value, names: [] } : undefined,
  };
}

export function checkList(checker: Checker, node: ExpressionOf<'list'>, locals?: Locals): Type {
  if (node.elements.length === 0) throw fault(node, 'empty-list', 'This list is empty.', 'Give it at least one value.');
  // The bare numbers of a very long list share one type, to save memory.
  const isBulk = (element: Expression): boolean =>
    node.elements.length > 1000 && element.is === 'number' && !element.unit && isOrdinary(element.numeral);
  const types = node.elements.map((element) => (isBulk(element) ? BARE : checker.typeOf(element, locals)));
  const nested = node.elements.find((_, index) => types[index].list);
  if (nested)
    throw fault(nested, 'wrong-type', 'A list cannot hold another list.', 'Use a `table` for rows and columns.');
  const type = commonType(checker, node.elements, types, 'The values of a list must agree');
  const literal = literalOf(node) !== undefined;
  if (!node.unit || type.is === 'unknown')
    return type.is === 'number' ? { ...type, list: true, literal } : { ...type, list: true };
  if (type.is !== 'number' || !isPlain(type.dimension) || type.kind === 'percentage')
    throw fault(
      node.unit,
      'dimension-mismatch',
      'A unit after a list needs plain numbers inside it.',
      'Give the unit once: after the list, or after each value.',
    );
  return { ...numberIn(unitAfter(checker, node, node.unit, locals), true), literal };
}

export function checkConversion(checker: Checker, node: ExpressionOf<'conversion'>, locals?: Locals): Type {
  const type = expectNumber(checker, node.value, locals);
  const unit = readUnit(node.unit);
  if (!type) return UNKNOWN;
  if (!sameDimension(type.dimension, unit.dimension)) {
    const { hint } = dimensionAdvice(node.value, type, unit.dimension, undefined, unit);
    const meant = dimensionAdvice(
      { ...node, is: 'number', numeral: { value: 1, resolution: 1, text: '1' }, start: node.unit.start },
      numberIn(unit, false),
      type.dimension,
      type.kind,
    );
    const fixes = meant.fixes?.filter(({ text }) => text).map(({ text }) => replaceWith(node.unit, text));
    throw fault(
      node.unit,
      'dimension-mismatch',
      `${quote(node.value)} is ${describeType(type)}, but \`${textOf(node.unit)}\` is for ${describeDimension(unit.dimension)}.`,
      hint,
      fixes,
    );
  }
  checker.confirm(node.value);
  return { ...type, kind: kindImpliedBy(unit) ?? type.kind, unit, literal: false };
}
