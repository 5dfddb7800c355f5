import { LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import { inputFields, mainName } from '../../sheet/blocks.js';
import { isFunctionName } from '../../sheet/check-calls.js';
import { CONSTANTS, SHEET_CONSTANTS } from '../../sheet/constants.js';
import { nameKey, RESERVED_WORDS } from '../../syntax/names.js';
import { scan } from '../../syntax/scanner.js';
import type { Span } from '../../syntax/source.js';
import { own } from '../../topics/topic.js';
import { parseUnit } from '../../units/unit.js';
import { memberReferent, type Mention } from './mention.js';
import { mentionsOf } from './mentions.js';
import { distinct, type Sighting } from './references.js';

// A rename must not change a result, so a new name that would capture another, or be captured, is refused.

function refuse(message: string): never {
  throw new ResponseError(LSPErrorCodes.RequestFailed, message);
}

export function renamable(mention: Mention | undefined): Mention {
  if (!mention) refuse('There is no name here to rename.');
  if (!mention.space)
    refuse(`\`${mention.name.written}\` is not a name that a sheet defines, so it cannot be renamed.`);
  return mention;
}

function isTaken({ program, space, parameters, owner, name }: Sighting, key: string): boolean {
  const { scope } = program;
  if (space === 'functions') return isFunctionName(scope, key);
  if (space === 'members') {
    const isInput = owner?.block && mainName(inputFields(owner.block.topic), key) !== undefined;
    return isInput || (owner !== undefined && memberReferent(program, owner, key) !== undefined);
  }
  if (parameters?.some((parameter) => parameter.key === key)) return true;
  if (space === 'values') return scope.values.has(key) || own(CONSTANTS, key) !== undefined;
  const isUsedBeside = (other: Mention): boolean =>
    other.parameters === parameters && other.name.key === key && !other.owner && !other.callable;
  return parameters!.some((parameter) => parameter === name) && mentionsOf(program).some(isUsedBeside);
}

/** `10 m/H` divides by `H`, but `10 m/t` is one unit. Spaces keep the new name a name. */
function editAt({ name }: Mention, written: string): { span: Span; text: string } {
  const { source, start } = name;
  const lineStart = start - source.position(start).column + 1;
  const before = source.text.slice(lineStart, start);
  const joinsUnit = parseUnit(written) && /[\p{L}\d²³%°][*/×·＊／÷]$/u.test(before);
  if (!joinsUnit) return { span: name, text: written };
  return { span: { ...name, start: start - 1 }, text: ` ${before.at(-1)} ${written}` };
}

/** The edits that rename all these mentions of one thing. Throws a `ResponseError`. */
export function renameEdits(sightings: Sighting[], typed: string): { span: Span; text: string }[] {
  const written = typed.trim();
  const [token] = scan(written);
  if (RESERVED_WORDS.has(token?.type)) refuse(`\`${written}\` is a reserved word.`);
  if (token?.type !== 'NAME' || token.end !== written.length || written === '_')
    refuse(`\`${written}\` is not a name. A name starts with a letter and has no spaces.`);
  const key = nameKey(token.text);
  for (const sighting of sightings) {
    const { name, space } = renamable(sighting);
    if (name.key === key) continue;
    if (space === 'values' && sighting.field && SHEET_CONSTANTS.includes(name.key))
      refuse(`Every block reads \`${name.written}\` by that name, so renaming it would change results.`);
    if (isTaken(sighting, key)) refuse(`\`${written}\` already has a meaning there. Choose another name.`);
  }
  return distinct(sightings).map((mention) => editAt(mention, written));
}
