import { fold } from '../syntax/scanner.js';
import { quote, replaceWith } from '../syntax/source.js';
import { type Expression, ungrouped } from '../syntax/tree.js';
import type { Problem } from '../topics/problem.js';
import { type Field, own, type Topic } from '../topics/topic.js';
import { sameDimension } from '../units/dimension.js';
import { dimensionOf, isKind, type Kind, nounOf } from '../units/kinds.js';
import type { Input } from './blocks.js';
import type { Checker, Locals } from './check.js';
import { barePercentage, dimensionAdvice } from './check-units.js';
import { fault } from './findings.js';
import { nearest } from './suggest.js';
import { describeType, type NumberType, type Type, typeOfField, withArticle } from './types.js';

// Holds an expression against what its place expects. Each function throws a `Problem`.

/** `undefined` for a parameter outside any call. */
export function expectNumber(checker: Checker, node: Expression, locals?: Locals): NumberType | undefined {
  const type = checker.typeOf(node, locals);
  if (type.is === 'number') return type;
  if (type.is === 'unknown') return undefined;
  const example = type.is === 'object' ? type.shape.summary[0] : undefined;
  const hint = example
    ? `Name one of its values, as in \`.${example}\`.`
    : type.is === 'boolean'
      ? 'Join conditions with `and`, or choose a number with `if … then … else …`.'
      : 'A number is written without quotes.';
  throw fault(node, 'wrong-type', `${quote(node)} is ${describeType(type)}, but a number is needed here.`, hint);
}

export function expectTruth(checker: Checker, node: Expression, locals?: Locals): Type {
  const type = checker.typeOf(node, locals);
  if (type.is === 'boolean' || type.is === 'unknown') return { is: 'boolean', list: type.list };
  throw fault(
    node,
    'wrong-type',
    `${quote(node)} is ${describeType(type)}, not a condition.`,
    'Compare it with something, using `<`, `>=`, `==` or `~=`.',
  );
}

export function listedChoices(choices: readonly string[]): string {
  return choices.map((choice) => `"${choice}"`).join(', ');
}

/** A choice typed with a no-break space or in full-width letters is that choice. Other text stays as it is. */
export function asChoice<T>({ choices }: Field, value: T): T | string {
  return typeof value === 'string' && choices?.includes(fold(value)) ? fold(value) : value;
}

export function wrongChoice(node: Expression, label: string, text: string, choices: readonly string[]): Problem {
  const near = nearest(text, choices);
  const fixes =
    ungrouped(node).is === 'text'
      ? (near ? [near] : choices).map((choice) => replaceWith(node, `"${choice}"`))
      : undefined;
  return fault(node, 'wrong-choice', `${label} cannot be "${text}".`, `Choose from ${listedChoices(choices)}.`, fixes);
}

function describeField({ type }: Field): string {
  if (type === 'quantity') return 'a number';
  if (typeof type === 'object' && 'block' in type) return `${withArticle(type.block.join(' or '))} block`;
  return describeType(typeOfField(type));
}

function expectKind(
  checker: Checker,
  node: Expression,
  found: NumberType,
  kind: Kind,
  name: string,
  label: string,
  place?: Place,
): Type {
  if (!sameDimension(found.dimension, dimensionOf(kind))) {
    const { hint, fixes = [] } = dimensionAdvice(node, found, dimensionOf(kind), kind);
    const twin = place?.input.field.replaces?.find((key) => {
      const { type } = place.topic.inputs[key];
      return isKind(type) && sameDimension(dimensionOf(type), found.dimension) && /^(gamma|rho)_/.test(key);
    });
    if (twin) fixes.push(replaceWith(place!.input.name, twin));
    const also = place?.input.field.also;
    const advice = twin ? `${hint.slice(0, -1)}, or give it as \`${twin}\`.` : hint;
    throw fault(
      node,
      'dimension-mismatch',
      `${label} is ${nounOf(kind)}${also ? ` or ${nounOf(also)}` : ''}, but ${quote(node)} is ${describeType({ ...found, list: false })}.`,
      advice,
      fixes,
    );
  }
  checker.confirm(node);
  const named = node.is === 'name' && found.literal ? checker.scope.values.get(node.name.key) : undefined;
  const warning = kind === 'percentage' && barePercentage(node, name, named?.is === 'value' ? named.value : node);
  if (warning) checker.findings.add(warning);
  return { ...found, kind };
}

interface Place {
  input: Input;
  topic: Topic;
}

/** `place` is given for a block's input. Elsewhere, `lists` lets a list stand for a number. */
export function expectField(
  checker: Checker,
  node: Expression,
  field: Field,
  name: string,
  locals?: Locals,
  place?: Place,
  lists = false,
): Type {
  const label = name.includes(' ') ? name[0].toUpperCase() + name.slice(1) : `\`${name}\``;
  const { type, choices } = field;
  const bare = ungrouped(node);
  if (
    bare.is === 'name' &&
    choices?.includes(bare.name.key) &&
    !checker.scope.values.has(bare.name.key) &&
    !locals?.types.has(bare.name.key)
  ) {
    throw fault(
      node,
      'unknown-name',
      `${quote(node)} is not defined.`,
      `Text goes in quotes: \`"${bare.name.key}"\`.`,
      [replaceWith(node, `"${bare.name.key}"`)],
    );
  }
  const found = checker.typeOf(node, locals);
  if (found.is === 'unknown') return found;
  const columns = place?.topic.columns;
  const listAllowed =
    lists || columns === 'any' || (columns !== undefined && own(columns, place!.input.name.key) !== undefined);
  const fitsCount = !found.list || listAllowed;

  if (found.is === 'text' && !found.list && (choices || type === 'text' || type === 'prose')) {
    if (bare.is === 'text' && choices?.length && !choices.includes(asChoice(field, bare.value)))
      throw wrongChoice(node, label, bare.value, choices);
    return found;
  }
  if (found.is === 'number' && isKind(type) && fitsCount) {
    const kind = field.also && sameDimension(found.dimension, dimensionOf(field.also)) ? field.also : type;
    return expectKind(checker, node, found, kind, name, label, place);
  }
  if (found.is === 'number' && type === 'quantity' && fitsCount) return found;
  if (found.is === 'boolean' && type === 'boolean' && !found.list) return found;
  if (typeof type === 'object') {
    if ('list' in type && found.is === 'number' && found.list)
      return expectKind(checker, node, found, type.list, name, label, place);
    if (found.is === 'object' && !found.list) {
      if ('block' in type && found.block && type.block.includes(found.shape.name)) return found;
      if ('shape' in type && (found.shape === type.shape || found.shape.view?.shape === type.shape)) return found;
    }
  }
  const hint = choices?.length
    ? `It can be ${listedChoices(choices)}.`
    : type === 'text' || type === 'prose'
      ? 'Text goes in quotes.'
      : field.example
        ? `For example: \`${name} = ${field.example}\`.`
        : `Give it ${describeField(field)}.`;
  throw fault(
    node,
    'wrong-type',
    `${label} is ${describeField(field)}, but ${quote(node)} is ${describeType(found)}.`,
    hint,
  );
}
