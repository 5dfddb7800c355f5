import { BUILTINS } from '../../sheet/builtins.js';
import type { Locals } from '../../sheet/check.js';
import { memberType } from '../../sheet/check-members.js';
import { outputOf } from '../../sheet/members.js';
import type { Program } from '../../sheet/program.js';
import { type ObjectType, type Type, typeOfField } from '../../sheet/types.js';
import { parseExpression } from '../../syntax/parse.js';
import type { Token } from '../../syntax/scanner.js';
import type { Source } from '../../syntax/source.js';
import type { Expression } from '../../syntax/tree.js';
import { TOPIC_FUNCTIONS } from '../../topics/index.js';
import { attempt } from '../../topics/problem.js';
import type { Parameter } from '../../topics/topic.js';
import type { Words } from '../../units/display.js';

const LONGEST_CHAIN = 20;

/** The type of an expression, even where an argument in it is wrong: `site.at(5)` is a point all the same. */
export function likelyType(program: Program, node: Expression, locals?: Locals, depth = 0): Type | undefined {
  const checked = attempt(() => program.checker.typeOf(node, locals));
  if (checked || depth > LONGEST_CHAIN) return checked;
  if (node.is === 'group') return likelyType(program, node.inner, locals, depth + 1);
  if (node.is === 'name') {
    const declaration = program.scope.values.get(node.name.key);
    return declaration?.is === 'value' ? likelyType(program, declaration.value, undefined, depth + 1) : undefined;
  }
  if ((node.is !== 'member' && node.is !== 'call') || !node.receiver) return undefined;
  const owner = likelyType(program, node.receiver, locals, depth + 1);
  if (owner?.is !== 'object') return undefined;
  if (node.is === 'member') return attempt(() => memberType(program.checker, owner, node.name));
  const member = outputOf(owner.shape, node.name.key)?.member;
  return member && typeOfField(member.type);
}

export function objectType(program: Program, node: Expression | undefined, locals?: Locals): ObjectType | undefined {
  const type = node && likelyType(program, node, locals);
  return type?.is === 'object' ? type : undefined;
}

export function expressionOf(source: Source, tokens: Token[]): Expression | undefined {
  return tokens[0] && parseExpression({ source, start: tokens[0].start, end: tokens[tokens.length - 1].end }, []);
}

/** The chain such as `site.at(2 m).total` that ends just before `tokens[dot]`, on a line that may not parse. */
export function receiverBefore(source: Source, tokens: Token[], dot: number): Expression | undefined {
  let at = dot - 1;
  for (let depth = 0; at >= 0; at--) {
    const { type } = tokens[at];
    if (type === ')' || type === ']') depth++;
    if (type === '(' || type === '[') depth--;
    const before = tokens[at - 1]?.type;
    const goesOn = type === 'NAME' ? before === '.' : type === '.' || ['NAME', ')', ']'].includes(before);
    if (depth <= 0 && !goesOn) break;
  }
  return expressionOf(source, tokens.slice(Math.max(0, at), dot));
}

/** Any function, whether the sheet's, the language's or a topic's. */
export interface Callable {
  name: string;
  parameters: (Partial<Parameter> & { name: string })[];
  variadic?: boolean;
  meaning?: Words;
  example?: string;
}

export function callableOf({ scope }: Program, key: string, owner?: ObjectType): Callable | undefined {
  const declaration = owner ? undefined : scope.functions.get(key);
  if (declaration?.is === 'function')
    return {
      name: declaration.name.written,
      parameters: declaration.parameters.map(({ written }) => ({ name: written })),
    };
  const builtin = owner ? undefined : BUILTINS.get(key);
  if (builtin) return { ...builtin, name: key, parameters: builtin.parameters.map((name) => ({ name })) };
  const member = owner ? outputOf(owner.shape, key)?.member : TOPIC_FUNCTIONS.get(key);
  return member?.parameters && { name: key, parameters: member.parameters, meaning: member.meaning };
}

export function parameterLabel({ name, optional }: Callable['parameters'][number], index: number): string {
  return optional && index > 0 ? `${name} = …` : name;
}

export function usageOf({ name, parameters, variadic }: Callable): string {
  return `${name}(${parameters.map(parameterLabel).join(', ')}${variadic ? ', …' : ''})`;
}
