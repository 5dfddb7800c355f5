import { findRoot } from '../mechanics/roots.js';
import { quote } from '../syntax/source.js';
import { type Expression, ungrouped } from '../syntax/tree.js';
import { derived } from '../topics/memo.js';
import { Problem } from '../topics/problem.js';
import type { Numbers } from '../topics/topic.js';
import { unitForDimension } from '../units/kinds.js';
import type { Builtin, CallToCheck, CallToRun } from './builtins.js';
import { expectNumber } from './check-fields.js';
import { commonType } from './check-operators.js';
import type { Evaluator } from './evaluate.js';
import { fault } from './findings.js';
import { nearlyEqual } from './operators.js';
import { type NumberType, type Type, UNKNOWN } from './types.js';
import type { Value } from './values.js';
import type { World } from './world.js';

/** The type of the definition that the second argument names. */
function checkVaried({ checker, call, values, locals }: CallToCheck): NumberType {
  const node = values[1];
  const type = checker.typeOf(node, locals);
  const isDefinition =
    node.is === 'name' && !locals?.types.has(node.name.key) && checker.scope.values.get(node.name.key)?.is === 'value';
  if (isDefinition && type.is === 'number' && !type.list) return type;
  throw fault(
    node,
    'arguments',
    `\`${call.name.written}\` varies a top-level definition of one number, and ${quote(node)} is not one.`,
    'Give the value a line of its own, such as `z_w = 2 m`, and use that name in the block.',
  );
}

function checkSingle(
  { checker, locals }: CallToCheck,
  node: Expression,
  type: Type = checker.typeOf(node, locals),
): void {
  if (type.list)
    throw fault(
      node,
      'wrong-type',
      `${quote(node)} is a list, but one value is needed here.`,
      'Pick one element, or use `sum`, `min` or `max`.',
    );
}

/** Runs `work` on the sheet with the varied name at `value`. A problem there says which value caused it. */
function trial<T>(
  { evaluator, call, values }: CallToRun,
  value: number,
  work: (evaluator: Evaluator) => T,
  count?: number,
): T {
  const { name } = values[1] as Extract<Expression, { is: 'name' }>;
  const world = evaluator.world.replacing(name, value, call, count);
  try {
    return work(world.evaluator);
  } catch (problem) {
    if (!(problem instanceof Problem) || problem.reported) throw problem;
    const setting = ['limit', 'cycle'].includes(problem.code)
      ? ''
      : `With \`${name.written}\` = ${show(evaluator, values[1], value)}: `;
    throw fault(call, problem.code, setting + problem.message, problem.hint);
  }
}

function show({ world }: Evaluator, node: Expression, si: number): string {
  const { checker, scope } = world.program;
  const type = (
    node.is === 'name' ? checker.declared(scope.values.get(node.name.key)!) : checker.types.get(node)
  ) as NumberType;
  return world.display.show(si, type.unit ?? type.kind ?? unitForDimension(type.dimension, world.display.system, si));
}

function solve(toRun: CallToRun): number {
  const { evaluator, values, bindings } = toRun;
  const equation = ungrouped(values[0]) as Extract<Expression, { is: 'comparison' }>;
  const [low, high] = values.slice(2).map((value) => evaluator.evaluate(value, bindings) as number);
  const gap = (value: number): number =>
    trial(toRun, value, (inner) => {
      const [left, right] = [equation.left, equation.right].map((side) => inner.evaluate(side, bindings) as number);
      return Math.abs(left - right) < 1e-13 * Math.abs(right) ? 0 : left - right;
    });
  const [atLow, atHigh] = [gap(low), gap(high)];
  const span = `${show(evaluator, values[1], low)} and ${show(evaluator, values[1], high)}`;
  if (
    nearlyEqual(atLow, atHigh) &&
    (atLow === 0 ? gap((low + high) / 2) === 0 : nearlyEqual(atLow, gap((low + high) / 2))) &&
    low !== high
  ) {
    throw new Problem(
      `The equation does not change with ${quote(values[1])} between ${span}.`,
      'Use that name in what the equation depends on.',
      'no-solution',
    );
  }
  if (Math.sign(atLow) * Math.sign(atHigh) > 0) {
    throw new Problem(
      `No solution is bracketed between ${span}: the left side is ${atLow > 0 ? 'greater' : 'less'} at both ends.`,
      'Change the range so that the two sides cross once. `sweep` shows how they move.',
      'no-solution',
    );
  }
  const { root, residual } = findRoot(gap, low, high, atLow, atHigh);
  if (Math.abs(residual) > 1e-4 * Math.min(Math.abs(atLow), Math.abs(atHigh))) {
    throw new Problem(
      `The two sides jump past each other at ${show(evaluator, values[1], root)}, and are never equal.`,
      'Look for an `if`, a rounding or a division by zero there.',
      'no-solution',
    );
  }
  return root;
}

function sweep(toRun: CallToRun): Value {
  const { evaluator, values, bindings } = toRun;
  const list = evaluator.evaluate(values[2], bindings) as Numbers;
  const { program, repeats } = evaluator.world;
  let cheapest = Infinity;
  return list.map((value, index) => {
    if (value === null) return null;
    const { result, steps } = program.budget.counted(() =>
      trial(toRun, value, (inner) => inner.evaluate(values[0], bindings) as number, list.length),
    );
    // The first trial also pays for what all of them share.
    if (index > 0) cheapest = Math.min(cheapest, steps);
    if (index === 3) program.budget.foresee(cheapest * list.length * repeats);
    return result;
  });
}

const resultsIn = derived((_: World) => new Map<Expression, Value>());

/** The working and a check's sides ask for the same call again. In a function's body it differs each time. */
function once(run: Builtin['run']): Builtin['run'] {
  return (toRun) => {
    if (toRun.bindings) return run(toRun);
    const results = resultsIn(toRun.evaluator.world);
    if (!results.has(toRun.call)) results.set(toRun.call, run(toRun));
    return results.get(toRun.call)!;
  };
}

export const WHAT_IF: Record<string, Builtin> = {
  solve: {
    parameters: ['equation', 'name', 'low', 'high'],
    opaque: true,
    meaning: { en: 'value of a definition that makes the two sides equal', ja: '両辺を等しくする値' },
    method: {
      en: 'Solved by Brent’s method, to about twelve figures.',
      ja: 'Brent 法により有効数字約 12 桁まで求めた。',
    },
    example: 'solve(x^2 == 9 m2, x, 0 m, 5 m) == 3 m',
    check: (toCheck) => {
      const { checker, values, locals } = toCheck;
      const equation = ungrouped(values[0]);
      if (equation.is !== 'comparison' || equation.operator !== '==')
        throw fault(
          values[0],
          'arguments',
          'The first argument of `solve` is an equation.',
          'Call it as `solve(a == b, name, low, high)`.',
        );
      checkSingle(toCheck, values[0]);
      expectNumber(checker, equation.left, locals);
      const varied = checkVaried(toCheck);
      const ends = values.slice(2).map((value) => checker.typeOf(value, locals));
      ends.forEach((type, index) => checkSingle(toCheck, values[index + 2], type));
      commonType(checker, values.slice(1), [varied, ...ends], 'The range must agree with the name');
      return { is: 'number', list: false, dimension: varied.dimension, kind: varied.kind };
    },
    run: once(solve),
  },
  sweep: {
    parameters: ['expression', 'name', 'values'],
    opaque: true,
    meaning: { en: 'the expression for each value of a definition', ja: '定義の値を変えたときの式の値' },
    example: 'sweep(2 * x, x, [1, 2] m) == [2, 4] m',
    check: (toCheck) => {
      const { checker, values, locals } = toCheck;
      const result = checker.typeOf(values[0], locals);
      if (result.is === 'object') expectNumber(checker, values[0], locals);
      checkSingle(toCheck, values[0], result);
      const varied = checkVaried(toCheck);
      const list = checker.typeOf(values[2], locals);
      if (list.is === 'unknown') return UNKNOWN;
      if (!list.list)
        throw fault(
          values[2],
          'wrong-type',
          `${quote(values[2])} is not a list.`,
          'Write the values as `[1, 2, 3] m`, or use `range`.',
        );
      commonType(checker, values.slice(1), [varied, list], 'The values must agree with the name');
      return result.is === 'number'
        ? { ...result, list: true, literal: false, constant: undefined }
        : { ...result, list: true };
    },
    run: once(sweep),
  },
};
