import type { Numeral } from '../units/numbers.js';
import type { Token } from './scanner.js';
import type { Finding, Source, Span } from './source.js';

// The parsed sheet as plain objects. Unlike Langium's tree, it holds no concrete syntax and its names are normalised.

export interface Name extends Span {
  /** Shared by all spellings of the name. */
  key: string;
  written: string;
}

export interface UnitNode extends Span {
  text: string;
}

export type ArithmeticOperator = '+' | '-' | '*' | '/' | '^';
export type ComparisonOperator = '<' | '<=' | '>' | '>=' | '==' | '!=' | '~=';

export interface Argument {
  name?: Name;
  value: Expression;
}

export type Expression = Span &
  (
    | { is: 'number'; numeral: Numeral; unit?: UnitNode }
    | { is: 'text'; value: string }
    | { is: 'truth'; value: boolean }
    | { is: 'name'; name: Name }
    | { is: 'group'; inner: Expression }
    | { is: 'list'; elements: Expression[]; unit?: UnitNode }
    | { is: 'unary'; operator: '-' | '+' | 'not'; operand: Expression }
    | { is: 'arithmetic'; operator: ArithmeticOperator; left: Expression; right: Expression }
    | { is: 'logic'; operator: 'and' | 'or'; left: Expression; right: Expression }
    | {
        is: 'comparison';
        operator: ComparisonOperator;
        left: Expression;
        right: Expression;
        tolerance?: { kind: 'within' | '+-'; amount: Expression };
      }
    | { is: 'conversion'; value: Expression; unit: UnitNode }
    | { is: 'choice'; condition: Expression; whenTrue: Expression; whenFalse: Expression }
    | { is: 'member'; receiver: Expression; name: Name }
    | { is: 'call'; receiver?: Expression; name: Name; arguments: Argument[] }
    | { is: 'index'; list: Expression; index: Expression }
  );

export type ExpressionOf<Is extends Expression['is']> = Extract<Expression, { is: Is }>;

export type ProsePart =
  | { is: 'markdown'; text: string }
  | { is: 'math'; tex: string; display: boolean }
  /** `{…}`; without an expression if it has a syntax error. */
  | { is: 'live'; span: Span; expression?: Expression };

export interface Cell extends Span {
  /** Trimmed, and otherwise as typed. */
  text: string;
}

export type Statement = Span &
  (
    | { is: 'heading'; level: number; text: string }
    | { is: 'prose'; parts: ProsePart[] }
    | { is: 'row'; cells: Cell[] }
    | { is: 'import'; path: ExpressionOf<'text'> }
    | { is: 'check'; condition: Expression }
    | { is: 'plot'; subjects: Expression[] }
    | { is: 'definition'; name: Name; value: Expression }
    | { is: 'function'; name: Name; parameters: Name[]; body: Expression }
    | { is: 'show'; value: Expression }
    /** The kind's key is empty if the head has a syntax error. */
    | { is: 'block'; kind: Name; name?: Name; like?: Name[]; items: Statement[] }
    | { is: 'broken'; name?: Name; isFunction: boolean }
  );

export type StatementOf<Is extends Statement['is']> = Extract<Statement, { is: Is }>;

export interface ParsedSheet {
  source: Source;
  statements: Statement[];
  /** Every token as scanned, comments and those of broken lines included. */
  tokens: Token[];
  findings: Finding[];
}

export function childrenOf(expression: Expression): Expression[] {
  switch (expression.is) {
    case 'group':
      return [expression.inner];
    case 'list':
      return expression.elements;
    case 'unary':
      return [expression.operand];
    case 'arithmetic':
    case 'logic':
      return [expression.left, expression.right];
    case 'comparison':
      return [expression.left, expression.right, ...(expression.tolerance ? [expression.tolerance.amount] : [])];
    case 'conversion':
      return [expression.value];
    case 'choice':
      return [expression.condition, expression.whenTrue, expression.whenFalse];
    case 'member':
      return [expression.receiver];
    case 'call':
      return [...(expression.receiver ? [expression.receiver] : []), ...expression.arguments.map(({ value }) => value)];
    case 'index':
      return [expression.list, expression.index];
    default:
      return [];
  }
}

export function ungrouped(expression: Expression): Expression {
  return expression.is === 'group' ? ungrouped(expression.inner) : expression;
}

/** A typed number or list of numbers, each with its sign and the unit that applies to it. */
export function literalOf(expression: Expression): { numeral: Numeral; unit?: UnitNode }[] | undefined {
  const node = ungrouped(expression);
  if (node.is === 'number') return [node];
  if (node.is === 'unary' && node.operator !== 'not' && node.operand.is === 'number') {
    const { numeral, unit } = node.operand;
    if (node.operator === '+') return [node.operand];
    return [{ numeral: { ...numeral, value: -numeral.value, text: `-${numeral.text}` }, unit }];
  }
  if (node.is !== 'list') return undefined;
  const literals = [];
  for (const element of node.elements) {
    const literal = element.is === 'number' ? element : literalOf(element)?.[0];
    if (!literal) return undefined;
    literals.push(node.unit ? { numeral: literal.numeral, unit: node.unit } : literal);
  }
  return literals;
}
