import { type Fix, replaceWith } from '../syntax/source.js';
import type { Name, Statement } from '../syntax/tree.js';
import { ALREADY_REPORTED } from '../topics/problem.js';
import { own } from '../topics/topic.js';
import { parseUnit } from '../units/unit.js';
import { contains } from './blocks.js';
import type { Checker, Locals } from './check.js';
import { isFunctionName } from './check-calls.js';
import { CONSTANTS } from './constants.js';
import { fault } from './findings.js';
import { unknownName } from './suggest.js';
import { numberOfKind, type Type } from './types.js';

// What a bare name means, and what may have been meant by one that is not defined.

export function checkName(checker: Checker, name: Name, locals?: Locals): Type {
  const local = locals?.types.get(name.key);
  if (local) return local;
  const declaration = checker.scope.values.get(name.key);
  if (declaration) {
    const type = checker.declared(declaration);
    return type.is === 'number' && type.constant
      ? { ...type, constant: { value: type.constant.value, names: [name.key] } }
      : type;
  }
  const constant = own(CONSTANTS, name.key);
  if (constant) return numberOfKind(constant.type);
  if (checker.scope.incomplete) throw ALREADY_REPORTED;
  if (isFunctionName(checker.scope, name.key))
    throw fault(
      name,
      'unknown-name',
      `\`${name.written}\` is a function, and no value has that name.`,
      `Call it with its arguments: \`${name.written}(…)\`.`,
    );
  const joint = parseUnit(name.written) && unitBefore(name);
  if (joint)
    throw fault(
      name,
      'unknown-name',
      `\`${name.written}\` is not defined, and a unit has no spaces inside it.`,
      `Write \`${joint.text}\`.`,
      [joint],
    );
  const { hint, meant } = whereElse(checker, name);
  const message = `\`${name.written}\` is not defined.`;
  const problem = unknownName(name, 'unknown-name', message, visibleNames(checker, locals), hint);
  if (meant) problem.fixes ??= [replaceWith(name, meant)];
  throw problem;
}

/** For `m2` in `100 kN / m2`, the fix that closes the unit up. */
function unitBefore({ source, start, end, written }: Name): Fix | undefined {
  const before = source.text.slice(Math.max(0, start - 60), start);
  const [whole, number, unit, joint] = /(\d[\d.]* *)([^\s\d()][^\s()]*?) *([*/]) *$/.exec(before) ?? [];
  if (!whole || !parseUnit(unit)) return undefined;
  return replaceWith({ source, start: start - whole.length + number.length, end }, unit + joint + written);
}

function* visibleNames(checker: Checker, locals?: Locals): Iterable<string> {
  yield* locals?.types.keys() ?? [];
  yield* Object.keys(CONSTANTS);
  yield* checker.scope.values.keys();
}

/** The way to an input or a nested block with this name, such as `site.sand.e`. */
function pathTo(name: Name, block: Statement, isNear: boolean): string | undefined {
  if (block.is !== 'block' || !block.name) return undefined;
  const items = block.items.slice(0, 100);
  const around = isNear ? items.find((item) => contains(item, name)) : undefined;
  const holds = items.some((item) => (item.is === 'block' || item.is === 'definition') && item.name?.key === name.key);
  const rest = (around && pathTo(name, around, true)) ?? (holds ? name.written : undefined);
  return rest && `${block.name.written}.${rest}`;
}

function whereElse(checker: Checker, name: Name): { hint: string; meant?: string } {
  const { written } = name;
  const statements = checker.scope.root.statements.slice(0, 500);
  const around = statements.find((statement) => contains(statement, name));
  const sibling = around && pathTo(name, around, true);
  const meant = statements.reduce((found, statement) => found ?? pathTo(name, statement, false), sibling);
  if (meant)
    return { hint: `${sibling ? 'An input sees only top-level names. ' : ''}Did you mean \`${meant}\`?`, meant };
  return {
    hint: parseUnit(written)
      ? `A unit stands directly after a number, with no spaces inside it: \`1 ${written}\`, \`18 kN/m3\`.`
      : `Define it on a line of its own, \`${written} = …\`, or put it in quotes if it is text.`,
  };
}
