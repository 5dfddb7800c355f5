import { nameKey } from '../syntax/names.js';
import { type Finding, type Fix, quote, replaceWith, textOf } from '../syntax/source.js';
import { type Expression, type ExpressionOf, literalOf, ungrouped, type UnitNode } from '../syntax/tree.js';
import { type Dimension, isPlain, sameDimension, times } from '../units/dimension.js';
import { describeDimension, dimensionOf, type Kind, unitForDimension, usualUnits } from '../units/kinds.js';
import { AMBIGUOUS_UNITS, BASE_UNITS, MEANT_UNITS, WEIGHT_OF } from '../units/table.js';
import { parseUnit, type Unit, unitFactors } from '../units/unit.js';
import { fault } from './findings.js';
import { nearest } from './suggest.js';
import type { NumberType } from './types.js';

// Slips with units, and the way out of each.

/** Reads a unit or throws a `Problem`. `owner` is the number before it; `isDefined` knows the sheet's names. */
export function readUnit(node: UnitNode, owner?: Expression, isDefined?: (key: string) => boolean): Unit {
  const unit = parseUnit(node.text);
  if (unit) return unit;
  const factors = unitFactors(node.text) ?? [];
  const stranger = factors.find(({ symbol }) => !BASE_UNITS.has(symbol))?.symbol;
  const swapped = (symbol: string): string => node.text.replace(stranger!, symbol);
  if (stranger && AMBIGUOUS_UNITS.has(stranger)) {
    const hint = 'Write `tf` for a tonne-force, `t` for a tonne of mass, or `kip` (a US ton is 2 kip).';
    throw fault(
      node,
      'unknown-unit',
      `\`${stranger}\` is ambiguous.`,
      hint,
      ['tf', 't'].map((symbol) => replaceWith(node, swapped(symbol))),
    );
  }
  if (owner && /^[xX]10(?!\d)/.test(node.text)) {
    const better = `${textOf({ ...owner, end: node.start }).trim()}×${node.text.slice(1)}`;
    const hint = `Write \`${better}\`, or use the form \`1.5e-3\`.`;
    throw fault(node, 'unknown-unit', 'The letter `x` does not multiply.', hint, [replaceWith(owner, better)]);
  }
  if (node.text === 'mg' && !isDefined?.('mg'))
    throw fault(node, 'unknown-unit', '`mg` is not a unit.', 'A milligram is `0.001 g`, and `Mg` is a tonne.');
  const word = /^[^*/^⁰¹²³⁴-⁹⁻]+/.exec(node.text)?.[0] ?? node.text;
  if (owner && isDefined?.(nameKey(word)) && !parseUnit(word)) {
    const product = `${textOf({ ...owner, end: node.start }).trim()} * ${textOf(node)}`;
    throw fault(
      owner,
      'implicit-product',
      `\`${word}\` is not a unit, and there is no implicit multiplication.`,
      `Write \`${product}\`.`,
      [replaceWith(owner, product)],
    );
  }
  if (factors.length > 0 && !stranger)
    throw fault(
      node,
      'unknown-unit',
      `\`${node.text}\` is not a usable unit.`,
      'A temperature cannot be part of another unit, and a power must be modest.',
    );
  const near = stranger && (MEANT_UNITS.get(stranger) ?? nearest(stranger, BASE_UNITS.keys()));
  const hint = near
    ? `Did you mean \`${swapped(near)}\`?`
    : /^[eE]\d*$/.test(node.text)
      ? 'A number has no spaces inside: `1e-5`. To multiply by a name, write `*`.'
      : 'Units are spelled like `kN/m3`, `tf/m2`, `psf` and `m2/year`. To multiply by a name, write `*`.';
  throw fault(
    node,
    'unknown-unit',
    `\`${stranger ?? node.text}\` is not a unit.`,
    hint,
    near ? [replaceWith(node, swapped(near))] : undefined,
  );
}

/** The unit with its mass turned into a weight, or the reverse, if that gives the wanted dimension. */
export function weightFor(text: string, wanted: Dimension): string | undefined {
  const swaps = [...WEIGHT_OF, ...[...WEIGHT_OF].map(([mass, weight]) => [weight, mass])];
  return swaps
    .map(([from, to]) => text.replace(new RegExp(`(?<!\\p{L})${from}(?!\\p{L})`, 'u'), to))
    .find(
      (candidate) =>
        candidate !== text && parseUnit(candidate) && sameDimension(parseUnit(candidate)!.dimension, wanted),
    );
}

/** How to turn an expression of one dimension into the wanted one. */
export function dimensionAdvice(
  expression: Expression,
  found: NumberType,
  wanted: Dimension,
  kind?: Kind,
  preferred?: Unit,
): { hint: string; fixes?: Fix[] } {
  const node = ungrouped(expression);
  const literal = literalOf(node);
  const usual = kind ? usualUnits(kind) : [unitForDimension(wanted, 'si').text.replace('°', 'deg')];
  const spellings = [...new Set([...(preferred ? [preferred.text] : []), ...usual])].slice(0, 3);
  const unit = literal?.[0]?.unit;
  if (literal && literal.every((element) => element.unit === unit)) {
    const bare = textOf({ ...node, end: unit?.start ?? node.end }).trim();
    const weight = unit && weightFor(unit.text, wanted);
    const texts = (weight ? [weight] : spellings).map((spelling) => `${bare} ${spelling}`.trim());
    const hint = weight
      ? `Mass and weight differ: write \`${texts[0]}\`.`
      : `${unit ? 'Check' : 'Give'} its unit, as in \`${texts[0]}\`.`;
    if (!unit || unit.end === node.end) return { hint, fixes: texts.map((text) => replaceWith(node, text)) };
  }
  const missing = times(wanted, found.dimension, -1);
  const inverse = times(found.dimension, wanted, -1);
  if (sameDimension(missing, dimensionOf('acceleration'))) return { hint: 'Mass and weight differ: multiply by `g`.' };
  if (sameDimension(inverse, dimensionOf('acceleration'))) return { hint: 'Mass and weight differ: divide by `g`.' };
  if (sameDimension(inverse, dimensionOf('angle')))
    return { hint: 'To use an angle as a plain number, divide it by `1 rad`.' };
  const divide =
    isPlain(wanted) ||
    (describeDimension(missing).startsWith('a quantity') && !describeDimension(inverse).startsWith('a quantity'));
  const factor = divide ? inverse : missing;
  const named = describeDimension(factor);
  const example = named.startsWith('a quantity') ? '' : ` (${unitForDimension(factor, 'si').text})`;
  return { hint: `${quote(expression)} would have to be ${divide ? 'divided' : 'multiplied'} by ${named}${example}.` };
}

/** `2 h` is two hours, even in a sheet that defines `h`. */
export function unitShadowsName(
  owner: Expression,
  node: UnitNode,
  isValue: (key: string) => boolean,
): Finding | undefined {
  const last = unitFactors(node.text)?.at(-1);
  if (!last || last.symbol === 'm') return undefined;
  const name = /\^|[²³]/.test(node.text.slice(node.text.lastIndexOf(last.symbol))) ? last.symbol : last.written;
  if (!isValue(name)) return undefined;
  const whole = textOf(owner);
  const cut = whole.lastIndexOf(last.symbol);
  const product = `${whole.slice(0, cut - last.joint.length).trim()} ${last.joint || '*'} ${whole.slice(cut)}`;
  return {
    severity: 'warning',
    code: 'unit-or-name',
    span: owner,
    message: `In ${quote(owner)}, \`${name}\` is the unit, not the \`${name}\` that this sheet defines.`,
    hint: `For the value, write \`${product}\`. For the unit, spell it another way or rename the value.`,
    fixes: [replaceWith(owner, product)],
  };
}

/** `1/2 m` is one over two metres. */
export function fractionBeforeUnit({ operator, left, right }: ExpressionOf<'arithmetic'>): Finding | undefined {
  let top = left;
  while (top.is === 'unary' || (top.is === 'arithmetic' && top.operator === '*'))
    top = top.is === 'unary' ? top.operand : top.right;
  if (
    operator !== '/' ||
    top.is !== 'number' ||
    top.unit ||
    right.is !== 'number' ||
    !right.unit ||
    right.unit.text === '%'
  )
    return undefined;
  // In `a * 25 * 3 / 1000 cm3` the number is one more factor, and nobody reads a fraction.
  const isFactor = left.is === 'arithmetic' && top.numeral.value !== 1 && right.start > top.end + 1;
  if (isFactor) return undefined;
  const span = { ...top, end: right.end };
  const [amount, reciprocal] = [
    `${textOf(top)} ${right.unit.text} / ${right.numeral.text}`,
    `${textOf(top)} / (${textOf(right)})`,
  ];
  return {
    severity: 'warning',
    code: 'fraction-unit',
    span,
    message: `${quote(span)} divides by ${quote(right)}, so \`${right.unit.text}\` ends up below the line.`,
    hint: `Write \`${amount}\` for a fraction of the unit, or \`${reciprocal}\` if this is meant.`,
    fixes: [replaceWith(span, amount), replaceWith(span, reciprocal)],
  };
}

/** `15` where `15 %` is meant. `typed` is where the number stands, if `expression` only names it. */
export function barePercentage(expression: Expression, name: string, typed = expression): Finding | undefined {
  const literal = literalOf(typed);
  const large = literal?.find(({ numeral }) => numeral.value > 3);
  if (!literal || !large || literal.some(({ unit }) => unit)) return undefined;
  const better = `${textOf(ungrouped(typed))} %`;
  return {
    severity: 'warning',
    code: 'bare-percentage',
    span: expression,
    message: `\`${name}\` is a percentage, so a bare ${large.numeral.text} means ${Number((large.numeral.value * 100).toPrecision(12))} %.`,
    hint: `Write \`${typed === expression ? '' : `${textOf(expression)} = `}${better}\`.`,
    fixes: [replaceWith(typed, better)],
  };
}
