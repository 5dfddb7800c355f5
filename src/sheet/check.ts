import { type Finding, quote } from '../syntax/source.js';
import { childrenOf, type Expression, type Name } from '../syntax/tree.js';
import { ALREADY_REPORTED, attempt } from '../topics/problem.js';
import type { Outline } from '../topics/topic.js';
import type { BlockNode, Blocks, Input } from './blocks.js';
import type { Budget } from './budget.js';
import { Cells } from './cells.js';
import { checkCall } from './check-calls.js';
import { expectField, expectNumber, expectTruth } from './check-fields.js';
import { checkMember, memberType } from './check-members.js';
import { checkName } from './check-names.js';
import { checkArithmetic, checkComparison, commonType, noTemperature } from './check-operators.js';
import { checkConversion, checkList, checkNumber } from './check-quantities.js';
import { CONSTANTS, SHEET_CONSTANTS } from './constants.js';
import { fault, type Findings } from './findings.js';
import type { Declaration, Scope } from './scope.js';
import { describeType, type ObjectType, type Type, UNKNOWN, withUsualKind } from './types.js';

/** The parameters of the function whose body is being checked. */
export interface Locals {
  types: ReadonlyMap<string, Type>;
  depth: number;
}

/** Finds the type of every expression, before anything is evaluated. Its methods throw a `Problem`. */
export class Checker {
  /** For expressions outside function bodies. */
  readonly types = new Map<Expression, Type>();
  /** The names that decide the power of a unit, and so cannot be varied. */
  readonly exponentNames = new Set<string>();
  /** The topics' functions that the sheet calls. */
  readonly calledFunctions = new Set<string>();
  /** Units that may have been meant as names. Each becomes a warning unless an expected dimension confirms it. */
  readonly suspects = new Map<Expression, Finding>();
  readonly confirmed = new Set<Expression>();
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
          return withUsualKind(name.key, this.typeOf(declaration.value));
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
    // A function's body is checked again at each call, which is where a check can run away.
    this.budget.spend(locals ? 40 : 4);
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
      case 'number':
        return checkNumber(this, node, locals);
      case 'text':
        return { is: 'text', list: false };
      case 'truth':
        return { is: 'boolean', list: false };
      case 'name':
        return checkName(this, node.name, locals);
      case 'group':
        return this.typeOf(node.inner, locals);
      case 'list':
        return checkList(this, node, locals);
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
        return checkConversion(this, node, locals);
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
        return checkMember(this, node, locals);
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

  /** The type of `owner.name`. */
  memberType(owner: ObjectType, name: Name): Type {
    return memberType(this, owner, name);
  }

  /** The type of an expression that is not part of the sheet, such as one typed for completion. */
  tryTypeOf(node: Expression): Type | undefined {
    return attempt(() => this.typeOf(node));
  }
}
