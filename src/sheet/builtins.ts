import type { Expression, ExpressionOf } from '../syntax/tree.js';
import type { Words } from '../units/display.js';
import { matchArguments } from './arguments.js';
import type { Checker, Locals } from './check.js';
import type { Bindings, Evaluator } from './evaluate.js';
import { fault } from './findings.js';
import { LIST_FUNCTIONS } from './functions-list.js';
import { MATH_FUNCTIONS } from './functions-math.js';
import { pick } from './pick.js';
import type { Type } from './types.js';
import type { Value } from './values.js';
import { WHAT_IF } from './what-if.js';

export interface CallToCheck {
  checker: Checker;
  call: ExpressionOf<'call'>;
  /** The arguments, in the order of the parameters. */
  values: Expression[];
  locals?: Locals;
}

export interface CallToRun {
  evaluator: Evaluator;
  call: ExpressionOf<'call'>;
  values: Expression[];
  bindings?: Bindings;
}

/** A function of the language itself, whose dimensions depend on those of its arguments. */
export interface Builtin {
  parameters: string[];
  /** Takes any number of arguments, but at least one. */
  variadic?: boolean;
  /** Its arguments are not simply values, so its working shows no numbers for them. */
  opaque?: boolean;
  meaning: Words;
  /** The numerical method, for the working. */
  method?: Words;
  /** A condition that holds, for the manual. */
  example: string;
  check(call: CallToCheck): Type;
  run(call: CallToRun): Value;
}

export const BUILTINS: ReadonlyMap<string, Builtin> = new Map(
  Object.entries({ ...MATH_FUNCTIONS, ...LIST_FUNCTIONS, ...WHAT_IF, pick }),
);

export function argumentsOf(call: ExpressionOf<'call'>, { parameters, variadic }: Builtin): Expression[] {
  if (!variadic)
    return matchArguments(
      call,
      parameters.map((name) => ({ name })),
    ) as Expression[];
  if (call.arguments.length > 0 && call.arguments.every(({ name }) => !name))
    return call.arguments.map(({ value }) => value);
  throw fault(
    call,
    'arguments',
    `\`${call.name.written}\` takes values or lists, without names.`,
    `Call it as \`${call.name.written}(a, b)\` or \`${call.name.written}(list)\`.`,
  );
}
