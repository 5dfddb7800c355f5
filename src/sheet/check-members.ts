import { quote, type Span } from '../syntax/source.js';
import type { Expression, ExpressionOf, Name } from '../syntax/tree.js';
import { ALREADY_REPORTED } from '../topics/problem.js';
import { own } from '../topics/topic.js';
import { kindImpliedBy } from '../units/kinds.js';
import { type BlockNode, inputFields } from './blocks.js';
import type { Checker, Locals } from './check.js';
import { fault } from './findings.js';
import { meaningOf, memberNames, unknownMember } from './members.js';
import { describeType, numberIn, type NumberType, type ObjectType, type Type, typeOfField, UNKNOWN } from './types.js';

// The type of what follows a dot.

/** The object before a dot; `undefined` if it is a parameter outside any call. */
export function checkReceiver(checker: Checker, node: Expression, name: Span, locals?: Locals): ObjectType | undefined {
  const type = checker.typeOf(node, locals);
  if (type.is === 'object') return type;
  if (type.is === 'unknown') return undefined;
  throw fault(
    name,
    'wrong-type',
    `${quote(node)} is ${describeType(type)}, so it has no ${quote(name)}.`,
    'A dot follows a block, or a result such as a point.',
  );
}

export function checkMember(checker: Checker, { receiver, name }: ExpressionOf<'member'>, locals?: Locals): Type {
  const owner = checkReceiver(checker, receiver, name, locals);
  if (!owner) return UNKNOWN;
  const type = memberType(checker, owner, name);
  if (owner.list && type.list)
    throw fault(name, 'wrong-type', 'A list cannot hold another list.', 'Pick one element first, as in `xs[1]`.');
  return { ...type, list: type.list || owner.list };
}

export function memberType(checker: Checker, { shape, block }: ObjectType, name: Name): Type {
  const meaning = meaningOf(shape, block, name.key, checker.outline);
  switch (meaning?.is) {
    case undefined:
      if (block?.damaged || block?.table === 'broken') throw ALREADY_REPORTED;
      throw unknownMember(shape, name, memberNames(shape, block, checker.outline));
    case 'child':
      return { is: 'object', list: false, shape: meaning.node.topic, block: meaning.node };
    case 'named':
      return { is: 'object', list: false, shape: meaning.named.shape };
    case 'output':
      if (!meaning.member.parameters) return typeOfField(meaning.member.type);
      throw fault(
        name,
        'arguments',
        `\`${name.written}\` is a function.`,
        `Call it as \`${name.written}(${meaning.member.parameters[0].name})\`.`,
      );
    case 'column': {
      const table = block!.table as Exclude<BlockNode['table'], string | undefined>;
      const { unit, isText } = table.columns.get(meaning.key)!;
      const declared = own(inputFields(block!.topic), meaning.key);
      const kind = declared && (typeOfField(declared.type) as NumberType).kind;
      return isText ? { is: 'text', list: true } : { ...numberIn(unit, true), kind: kind ?? kindImpliedBy(unit) };
    }
    case 'input': {
      const input = block!.inputs.get(meaning.key);
      const type = input ? checker.input(input, block!) : typeOfField(meaning.field!.type);
      if (type.is === 'unknown')
        throw fault(
          name,
          'missing-input',
          `This \`${shape.name}\` has no \`${name.written}\`.`,
          `Add \`${name.written} = …\` to the block.`,
        );
      return type.is === 'number' ? { ...type, constant: undefined } : type;
    }
  }
}
