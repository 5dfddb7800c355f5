import { LIMITS } from '../limits.js';
import { replaceWith } from '../syntax/source.js';
import type { ExpressionOf } from '../syntax/tree.js';
import { TOPIC_FUNCTIONS } from '../topics/index.js';
import { ALREADY_REPORTED, Problem } from '../topics/problem.js';
import type { Member } from '../topics/topic.js';
import { isKind } from '../units/kinds.js';
import { matchArguments } from './arguments.js';
import { argumentsOf, BUILTINS } from './builtins.js';
import type { Checker, Locals } from './check.js';
import { expectField } from './check-fields.js';
import { checkReceiver } from './check-members.js';
import { fault } from './findings.js';
import { memberNames, outputOf, unknownMember } from './members.js';
import type { DeclarationOf, Scope } from './scope.js';
import { unknownName } from './suggest.js';
import { type Type, typeOfField, UNKNOWN } from './types.js';

type Call = ExpressionOf<'call'>;

/** Names from spreadsheets and other languages. */
const MEANT_FUNCTIONS = new Map(
  Object.entries({
    arcsin: 'asin',
    arccos: 'acos',
    arctan: 'atan',
    average: 'mean',
    avg: 'mean',
    len: 'count',
    length: 'count',
    lg: 'log10',
    log2: 'ln(x) / ln(2)',
    pow: 'x^n',
    power: 'x^n',
    radians: 'x * 1 deg',
    degrees: 'x / 1 deg',
  }),
);

export function isFunctionName(scope: Scope, key: string): boolean {
  return scope.functions.has(key) || BUILTINS.has(key) || TOPIC_FUNCTIONS.has(key);
}

/** A problem inside a function's body belongs to the call whose arguments cause it. */
export function blameCall(call: Call, problem: unknown): unknown {
  if (!(problem instanceof Problem) || problem.reported || problem.code === 'cycle') return problem;
  const message = problem.code === 'limit' ? problem.message : `In \`${call.name.written}\`: ${problem.message}`;
  return fault(call, problem.code, message, problem.hint);
}

function checkDeclared(checker: Checker, call: Call, member: Member<never>, list: boolean, locals?: Locals): Type {
  const parameters = member.parameters!;
  const matched = matchArguments(call, parameters);
  const spread = parameters.map((parameter, index) => {
    const argument = matched[index];
    return (
      argument &&
      expectField(checker, argument, parameter, parameter.name, locals, undefined, true).list &&
      isKind(parameter.type)
    );
  });
  const type = typeOfField(member.type);
  const many = list || spread.includes(true);
  if (many && type.list)
    throw fault(call, 'wrong-type', 'A list cannot hold another list.', 'Give one value at a time.');
  return { ...type, list: many || type.list };
}

function checkUserCall(
  checker: Checker,
  call: Call,
  { parameters, body }: DeclarationOf<'function'>,
  locals?: Locals,
): Type {
  const matched = matchArguments(
    call,
    parameters.map(({ key }) => ({ name: key })),
  );
  const types = new Map(parameters.map(({ key }, index) => [key, checker.typeOf(matched[index]!, locals)]));
  if ([...types.values()].some(({ is }) => is === 'unknown')) return UNKNOWN;
  const depth = (locals?.depth ?? 0) + 1;
  if (depth > LIMITS.nesting)
    throw fault(
      call,
      'limit',
      `Function calls nest deeper than the limit of ${LIMITS.nesting}.`,
      'Give a value part-way a name of its own.',
    );
  try {
    const type = checker.typeOf(body, { types, depth });
    return type.is === 'number' ? { ...type, literal: false } : type;
  } catch (problem) {
    throw locals && locals.depth > 1 ? problem : blameCall(call, problem);
  }
}

export function checkCall(checker: Checker, call: Call, locals?: Locals): Type {
  const { name, receiver } = call;
  const { scope } = checker;
  if (receiver) {
    const owner = checkReceiver(checker, receiver, name, locals);
    if (!owner) {
      for (const { value } of call.arguments) checker.typeOf(value, locals);
      return UNKNOWN;
    }
    const member = outputOf(owner.shape, name.key)?.member;
    if (member?.parameters) return checkDeclared(checker, call, member, owner.list, locals);
    const names = memberNames(owner.shape, owner.block, checker.outline);
    if (names.includes(name.key))
      throw fault(
        name,
        'arguments',
        `\`${name.written}\` is a value, not a function.`,
        'Leave out the brackets; to multiply, write `*`.',
      );
    throw unknownMember(owner.shape, name, names);
  }
  const declaration = scope.functions.get(name.key);
  if (declaration) {
    checker.declared(declaration);
    return checkUserCall(checker, call, declaration as DeclarationOf<'function'>, locals);
  }
  const builtin = BUILTINS.get(name.key);
  if (builtin) return builtin.check({ checker, call, locals, values: argumentsOf(call, builtin) });
  const member = TOPIC_FUNCTIONS.get(name.key);
  if (member) {
    checker.calledFunctions.add(name.key);
    return checkDeclared(checker, call, member, false, locals);
  }
  if (name.key === 'log')
    throw fault(
      name,
      'unknown-function',
      '`log` is ambiguous.',
      'Write `log10` for base ten, or `ln` for the natural logarithm.',
      [replaceWith(name, 'log10'), replaceWith(name, 'ln')],
    );
  if (scope.values.has(name.key) || locals?.types.has(name.key)) {
    throw fault(
      name,
      'implicit-product',
      `\`${name.written}\` is not a function, and there is no implicit multiplication.`,
      `Write \`${name.written} * (…)\`.`,
      [replaceWith(name, `${name.written} * `)],
    );
  }
  if (scope.incomplete) throw ALREADY_REPORTED;
  const meant = MEANT_FUNCTIONS.get(name.key.toLowerCase());
  const message = `There is no function called \`${name.written}\`.`;
  if (meant)
    throw fault(
      name,
      'unknown-function',
      message,
      `Write \`${meant}\`.`,
      BUILTINS.has(meant) ? [replaceWith(name, meant)] : undefined,
    );
  const names = [...BUILTINS.keys(), ...TOPIC_FUNCTIONS.keys(), ...scope.functions.keys()];
  throw unknownName(
    name,
    'unknown-function',
    message,
    names,
    `Define it on a line of its own: \`${name.written}(x) = …\`.`,
  );
}
