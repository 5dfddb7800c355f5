import { childrenOf, type Expression, type ExpressionOf } from '../syntax/tree.js';
import type { Bindings, Evaluator } from './evaluate.js';
import { MATH_FUNCTIONS } from './functions-math.js';
import { elementwise, type Single, type Value } from './values.js';

// An `if` over a list. `if x > 0 then ln(x) else 0` must not fail on the elements that its condition keeps out.

/** The operands of a node that works element by element. */
function operandsOf(node: Expression, { world }: Evaluator): Expression[] {
  if (node.is === 'call') {
    const { key } = node.name;
    const isMath = Object.hasOwn(MATH_FUNCTIONS, key) && !world.program.scope.functions.has(key);
    return node.receiver || isMath ? node.arguments.map(({ value }) => value) : [];
  }
  const isSigned = node.is === 'unary' && node.operand.is === 'number';
  return ['group', 'conversion', 'unary', 'arithmetic', 'comparison'].includes(node.is) && !isSigned
    ? childrenOf(node)
    : [];
}

/** The value with every element that is not `wanted` left out as missing. */
function masked(evaluator: Evaluator, node: Expression, wanted: boolean[], bindings?: Bindings): Value {
  const part = (inner: Expression): Value => masked(evaluator, inner, wanted, bindings);
  if (node.is === 'choice') {
    const condition = part(node.condition);
    if (Array.isArray(condition)) return chooseEach(evaluator, node, condition, bindings);
    return part(condition ? node.whenTrue : node.whenFalse);
  }
  const operands = operandsOf(node, evaluator);
  const inner = operands.length > 0 ? evaluator.with(new Map(operands.map((each) => [each, part(each)]))) : evaluator;
  const value = inner.evaluate(node, bindings);
  if (!Array.isArray(value) || value.length !== wanted.length) return value;
  evaluator.spend(value.length);
  return value.map((element, index) => (wanted[index] ? element : null));
}

export function chooseEach(
  evaluator: Evaluator,
  { whenTrue, whenFalse }: ExpressionOf<'choice'>,
  condition: Single[],
  bindings?: Bindings,
): Value {
  const branch = (node: Expression, outcome: boolean): Single[] => {
    const wanted = condition.map((holds) => holds === outcome);
    if (!wanted.includes(true)) return [];
    const value = masked(evaluator, node, wanted, bindings);
    return elementwise([condition, value], evaluator.spend, (_: boolean, element: Single) => element) as Single[];
  };
  const [yes, no] = [branch(whenTrue, true), branch(whenFalse, false)];
  return condition.map((holds, index) => (holds === null ? null : (holds ? yes : no)[index]));
}
