import { textOf } from '../syntax/source.js';
import { childrenOf, type Expression, type ExpressionOf, literalOf, type UnitNode } from '../syntax/tree.js';
import { parseUnit, toSI } from '../units/unit.js';

type Comparison = ExpressionOf<'comparison'>;

/** Twelve figures hide the last bits of a unit's conversion, and nothing that anyone types. */
function amount(value: number, node?: UnitNode): string {
  const unit = parseUnit(node?.text ?? '');
  return unit ? `${Number(toSI(value, unit).toPrecision(12))}<${unit.dimension}>` : `${value}<${node!.text}>`;
}

/** Without brackets and `-> unit`, which change no value. */
export function bare(node: Expression): Expression {
  return node.is === 'group' ? bare(node.inner) : node.is === 'conversion' ? bare(node.value) : node;
}

/** In SI: what a bare `~=` allows, which is half a unit of the last digit typed. */
export function impliedTolerances({ right }: Comparison): number[] | undefined {
  return literalOf(right)?.map(
    ({ numeral, unit }) => (numeral.resolution / 2) * (parseUnit(unit?.text ?? '')?.factor ?? 1),
  );
}

function comparison(node: Comparison): string {
  const { operator, tolerance } = node;
  const [left, right] = [canonical(node.left), canonical(node.right)];
  if (operator.startsWith('>')) return `(${right}${operator.replace('>', '<')}${left})`;
  if (operator.startsWith('<')) return `(${left}${operator}${right})`;
  if (operator !== '~=') return `(${[left, right].sort().join(operator)})`;
  const allowed = tolerance
    ? tolerance.kind + canonical(tolerance.amount)
    : impliedTolerances(node)?.map((each) => amount(each));
  return `(${left}~=${right} ${allowed})`;
}

function spell(node: Expression): string {
  const literal = node.is === 'list' ? undefined : literalOf(node);
  if (literal) return amount(literal[0].numeral.value, literal[0].unit);
  switch (node.is) {
    case 'text':
    case 'truth':
      return JSON.stringify(node.value);
    case 'name':
      return node.name.key;
    case 'list': {
      const typed = literalOf(node)?.map(({ numeral, unit }) => amount(numeral.value, unit));
      return typed ? `[${typed}]` : `[${node.elements.map(canonical)}]${amount(1, node.unit)}`;
    }
    case 'unary':
      return `(${node.operator} ${canonical(node.operand)})`;
    case 'arithmetic':
    case 'logic': {
      const sides = [canonical(node.left), canonical(node.right)];
      return `(${(['+', '*', 'and', 'or'].includes(node.operator) ? sides.sort() : sides).join(` ${node.operator} `)})`;
    }
    case 'comparison':
      return comparison(node);
    case 'choice':
      return `(if ${[node.condition, node.whenTrue, node.whenFalse].map(canonical)})`;
    case 'member':
      return `${canonical(node.receiver)}.${node.name.key}`;
    case 'call': {
      const plain = node.arguments.flatMap(({ name, value }) => (name ? [] : canonical(value)));
      const named = node.arguments.flatMap(({ name, value }) => (name ? `${name.key}=${canonical(value)}` : []));
      return `${node.receiver ? `${canonical(node.receiver)}.` : ''}${node.name.key}(${[...plain, ...named.sort()]})`;
    }
    case 'index':
      return `${canonical(node.list)}[${canonical(node.index)}]`;
    default:
      return textOf(node);
  }
}

const known = new WeakMap<Expression, string>();

/** One text for all the ways to write an expression: spacing, spelling of names, spare brackets and choice of unit. */
export function canonical(node: Expression): string {
  if (!known.has(node)) known.set(node, spell(bare(node)));
  return known.get(node)!;
}

export function isTyped(expression: Expression): boolean {
  const node = bare(expression);
  return literalOf(node) !== undefined || node.is === 'text' || node.is === 'truth';
}

/** The names, members and calls that an expression is made of. */
export function termsOf(expression: Expression): string[] {
  const node = bare(expression);
  if (node.is === 'name' || node.is === 'member' || (node.is === 'call' && node.receiver)) return [canonical(node)];
  return childrenOf(node).flatMap(termsOf);
}
