import { LIMITS } from '../limits.js';
import { type Finding, quote, replaceWith, type Span, textOf } from '../syntax/source.js';
import { childrenOf, type Expression, type ExpressionOf, literalOf, type Name, type UnitNode } from '../syntax/tree.js';
import { ALREADY_REPORTED, attempt } from '../topics/problem.js';
import { type Outline, own } from '../topics/topic.js';
import { isPlain, sameDimension } from '../units/dimension.js';
import { describeDimension, kindImpliedBy } from '../units/kinds.js';
import { NO_UNIT, parseUnit, type Unit } from '../units/unit.js';
import { type BlockNode, type Blocks, type Input, inputFields } from './blocks.js';
import { type Budget, Cells } from './cells.js';
import { checkCall, isFunctionName } from './check-calls.js';
import { expectField, expectNumber, expectTruth } from './check-fields.js';
import { checkArithmetic, checkComparison, commonType, noTemperature } from './check-operators.js';
import { dimensionAdvice, readUnit, unitShadowsName } from './check-units.js';
import { CONSTANTS, SHEET_CONSTANTS } from './constants.js';
import { fault, type Findings } from './findings.js';
import { meaningOf, memberNames, unknownMember } from './members.js';
import type { Declaration, Scope } from './scope.js';
import { unknownName } from './suggest.js';
import { describeType, numberOfKind, type NumberType, type Type, typeOfField, UNKNOWN } from './types.js';

/** The parameters of the function whose body is being checked. */
export interface Locals {
  types: ReadonlyMap<string, Type>;
  depth: number;
}

export function numberIn(unit: Unit, list: boolean): NumberType {
  return { is: 'number', list, dimension: unit.dimension, kind: kindImpliedBy(unit), unit };
}

/** Finds the type of every expression, before anything is evaluated. Its methods throw a `Problem`. */
export class Checker {
  /** For expressions outside function bodies. */
  readonly types = new Map<Expression, Type>();
  /** The names that decide the power of a unit, and so cannot be varied. */
  readonly exponentNames = new Set<string>();
  /** Units that may have been meant as names. Each becomes a warning unless an expected dimension confirms it. */
  readonly suspects = new Map<Expression, Finding>();
  private readonly confirmed = new Set<Expression>();
  private readonly cells: Cells<Type>;

  constructor(
    readonly scope: Scope,
    readonly blocks: Blocks,
    readonly findings: Findings,
    readonly budget: Budget,
  ) {
    this.cells = new Cells((problem, span) => findings.report(problem, span));
  }

  /** A function is checked once here for what no argument could mend, and again at each call. */
  declared(declaration: Declaration): Type {
    const { name } = declaration;
    return this.cells.get({
      key: declaration,
      name: name.written + (declaration.is === 'function' ? '()' : ''),
      span: name,
      compute: () => {
        if (declaration.is === 'broken') throw ALREADY_REPORTED;
        if (declaration.is === 'function') {
          const types = new Map(declaration.parameters.map(({ key }) => [key, UNKNOWN]));
          const twice = declaration.parameters.find(
            ({ key }, index, all) => all.findIndex((each) => each.key === key) < index,
          );
          if (twice)
            throw fault(
              twice,
              'duplicate',
              `\`${twice.written}\` is a parameter twice.`,
              'Give each parameter its own name.',
            );
          return this.typeOf(declaration.body, { types, depth: 1 });
        }
        if (declaration.is === 'value') {
          if (SHEET_CONSTANTS.includes(name.key))
            return expectField(this, declaration.value, CONSTANTS[name.key], name.written);
          return this.typeOf(declaration.value);
        }
        const block = this.blocks.nodeOf(declaration.statement);
        if (!block) throw ALREADY_REPORTED;
        return { is: 'object', list: false, shape: block.topic, block };
      },
    });
  }

  input(input: Input, block: BlockNode): Type {
    return this.cells.get({
      key: input,
      name: input.name.written,
      span: input.name,
      compute: () => {
        if (!input.value) throw ALREADY_REPORTED;
        return expectField(this, input.value, input.field, input.name.written, undefined, {
          input,
          topic: block.topic,
        });
      },
    });
  }

  readonly outline = (node: BlockNode): Outline => ({
    kind: node.topic.name,
    key: node.statement.name?.key,
    children: node.children.map(this.outline),
    reference: (key) => {
      const input = node.inputs.get(key);
      const type = input && this.input(input, node);
      return type?.is === 'object' && type.block ? this.outline(type.block) : undefined;
    },
  });

  typeOf(node: Expression, locals?: Locals): Type {
    this.budget.spend(10);
    const type = this.infer(node, locals);
    if (!locals) this.types.set(node, type);
    return type;
  }

  hasSuspect(node: Expression): boolean {
    return (
      this.suspects.size > 0 && (this.suspects.has(node) || childrenOf(node).some((child) => this.hasSuspect(child)))
    );
  }

  /** The expression has the dimension that its place expects, so its units were meant as units. */
  confirm(node: Expression): void {
    if (this.suspects.size === 0) return;
    if (this.suspects.delete(node)) this.confirmed.add(node);
    for (const child of childrenOf(node)) this.confirm(child);
  }

  private infer(node: Expression, locals?: Locals): Type {
    switch (node.is) {
      case 'number': {
        const unit = node.unit ? this.unitAfter(node, node.unit, locals) : NO_UNIT;
        const value = node.numeral.value * unit.factor;
        if (!Number.isFinite(value) || (value === 0 && /^[^e×*]*[1-9]/i.test(node.numeral.text)))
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
      case 'text':
        return { is: 'text', list: false };
      case 'truth':
        return { is: 'boolean', list: false };
      case 'name':
        return this.name(node.name, locals);
      case 'group':
        return this.typeOf(node.inner, locals);
      case 'list':
        return this.list(node, locals);
      case 'unary': {
        if (node.operator === 'not') return expectTruth(this, node.operand, locals);
        const type = expectNumber(this, node.operand, locals);
        if (!type) return UNKNOWN;
        if (node.operand.is !== 'number') noTemperature(node, type);
        const sign = node.operator === '-' ? -1 : 1;
        return { ...type, constant: type.constant && { ...type.constant, value: sign * type.constant.value } };
      }
      case 'arithmetic':
        return checkArithmetic(this, node, locals);
      case 'logic':
        return {
          is: 'boolean',
          list: [node.left, node.right].map((side) => expectTruth(this, side, locals).list).includes(true),
        };
      case 'comparison':
        return checkComparison(this, node, locals);
      case 'conversion':
        return this.conversion(node, locals);
      case 'choice': {
        const { list } = expectTruth(this, node.condition, locals);
        const branches = [node.whenTrue, node.whenFalse];
        const types = branches.map((branch) => this.typeOf(branch, locals));
        if (!list && types[0].list !== types[1].list && types.every(({ is }) => is !== 'unknown'))
          throw fault(
            node,
            'wrong-type',
            'One branch of this `if` is a list, and the other is not.',
            'Both branches must give the same kind of value.',
          );
        const type = commonType(this, branches, types, 'The two branches of an `if` must agree');
        return { ...type, list: type.list || list };
      }
      case 'member':
        return this.member(node, locals);
      case 'call':
        return checkCall(this, node, locals);
      case 'index': {
        const type = this.typeOf(node.list, locals);
        expectField(
          this,
          node.index,
          { type: 'count', meaning: { en: 'position', ja: '番号' } },
          'the position',
          locals,
        );
        if (type.is !== 'unknown' && !type.list)
          throw fault(
            node.list,
            'wrong-type',
            `${quote(node.list)} is ${describeType(type)}, not a list.`,
            'To multiply, write `*`.',
          );
        return { ...type, list: false };
      }
    }
  }

  private unitAfter(owner: Expression, node: UnitNode, locals?: Locals): Unit {
    const isValue = (key: string): boolean => locals?.types.has(key) || this.scope.values.get(key)?.is === 'value';
    const unit = readUnit(
      node,
      owner,
      (key) => isValue(key) || this.scope.values.has(key) || own(CONSTANTS, key) !== undefined,
    );
    const suspect = !this.confirmed.has(owner) && unitShadowsName(owner, node, isValue);
    if (suspect) this.suspects.set(owner, suspect);
    return unit;
  }

  private name(name: Name, locals?: Locals): Type {
    const local = locals?.types.get(name.key);
    if (local) return local;
    const declaration = this.scope.values.get(name.key);
    if (declaration) {
      const type = this.declared(declaration);
      return type.is === 'number' && type.constant
        ? { ...type, constant: { value: type.constant.value, names: [name.key] } }
        : type;
    }
    const constant = own(CONSTANTS, name.key);
    if (constant) return numberOfKind(constant.type);
    if (this.scope.incomplete) throw ALREADY_REPORTED;
    if (isFunctionName(this.scope, name.key))
      throw fault(
        name,
        'unknown-name',
        `\`${name.written}\` is a function, and no value has that name.`,
        `Call it with its arguments: \`${name.written}(…)\`.`,
      );
    throw unknownName(
      name,
      'unknown-name',
      `\`${name.written}\` is not defined.`,
      this.visibleNames(locals),
      this.whereElse(name),
    );
  }

  private *visibleNames(locals?: Locals): Iterable<string> {
    yield* locals?.types.keys() ?? [];
    yield* Object.keys(CONSTANTS);
    yield* this.scope.values.keys();
  }

  private whereElse({ key, written, source, start }: Name): string {
    for (const statement of this.scope.root.statements.slice(0, 2000)) {
      if (statement.is !== 'block' || !statement.name) continue;
      const holds = statement.items.some(
        (item) => (item.is === 'block' || item.is === 'definition') && item.name?.key === key,
      );
      const inside = source === statement.source && statement.start < start && start < statement.end;
      if (holds)
        return `${inside ? 'An input sees only top-level names. ' : ''}Did you mean \`${statement.name.written}.${written}\`?`;
    }
    if (parseUnit(written)) return `A unit stands directly after a number, with no spaces inside it: \`1 ${written}\`.`;
    return `Define it on a line of its own, \`${written} = …\`, or put it in quotes if it is text.`;
  }

  private list(node: ExpressionOf<'list'>, locals?: Locals): Type {
    if (node.elements.length === 0)
      throw fault(node, 'empty-list', 'This list is empty.', 'Give it at least one value.');
    if (node.elements.length > LIMITS.listLength)
      throw fault(node, 'limit', `A list is limited to ${LIMITS.listLength.toLocaleString('en')} values.`);
    const types = node.elements.map((element) => this.typeOf(element, locals));
    const nested = node.elements.find((_, index) => types[index].list);
    if (nested)
      throw fault(nested, 'wrong-type', 'A list cannot hold another list.', 'Use a `table` for rows and columns.');
    const type = commonType(this, node.elements, types, 'The values of a list must agree');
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
    return { ...numberIn(this.unitAfter(node, node.unit, locals), true), literal };
  }

  private conversion(node: ExpressionOf<'conversion'>, locals?: Locals): Type {
    const type = expectNumber(this, node.value, locals);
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
    this.confirm(node.value);
    return { ...type, kind: kindImpliedBy(unit) ?? type.kind, unit, literal: false };
  }

  /** The object before a dot; `undefined` if it is a parameter outside any call. */
  receiver(node: Expression, name: Span, locals?: Locals): Extract<Type, { is: 'object' }> | undefined {
    const type = this.typeOf(node, locals);
    if (type.is === 'object') return type;
    if (type.is === 'unknown') return undefined;
    throw fault(
      name,
      'wrong-type',
      `${quote(node)} is ${describeType(type)}, so it has no ${quote(name)}.`,
      'A dot follows a block, or a result such as a point.',
    );
  }

  private member({ receiver, name }: ExpressionOf<'member'>, locals?: Locals): Type {
    const owner = this.receiver(receiver, name, locals);
    if (!owner) return UNKNOWN;
    const type = this.memberType(owner, name);
    if (owner.list && type.list)
      throw fault(name, 'wrong-type', 'A list cannot hold another list.', 'Pick one element first, as in `xs[1]`.');
    return { ...type, list: type.list || owner.list };
  }

  memberType({ shape, block }: Extract<Type, { is: 'object' }>, name: Name): Type {
    const meaning = meaningOf(shape, block, name.key, this.outline);
    switch (meaning?.is) {
      case undefined:
        if (block?.damaged || block?.table === 'broken') throw ALREADY_REPORTED;
        throw unknownMember(shape, name, memberNames(shape, block, this.outline));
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
        const type = input ? this.input(input, block!) : typeOfField(meaning.field!.type);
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

  /** The type of an expression that is not part of the sheet, such as one typed for completion. */
  tryTypeOf(node: Expression): Type | undefined {
    return attempt(() => this.typeOf(node));
  }
}
