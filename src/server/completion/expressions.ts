import { CompletionItemKind } from 'vscode-languageserver';
import { BUILTINS } from '../../sheet/builtins.js';
import { CONSTANTS } from '../../sheet/constants.js';
import { memberNames } from '../../sheet/members.js';
import type { ObjectType } from '../../sheet/types.js';
import { textOf } from '../../syntax/source.js';
import { TOPIC_FUNCTIONS } from '../../topics/index.js';
import { attempt } from '../../topics/problem.js';
import type { Field } from '../../topics/topic.js';
import { codeBlock, markdown } from '../describe.js';
import { memberReferent } from '../names/mention.js';
import { type Callable, callableOf, usageOf } from '../names/typing.js';
import { blocksOfKinds } from './blocks.js';
import type { Cursor } from './cursor.js';
import type { Offer } from './offer.js';
import { openCall, slotAt } from './slot.js';

export function keywordOffers(words: string[]): Offer[] {
  return words.map((label) => ({ label, kind: CompletionItemKind.Keyword }));
}

/** A name is found by its spelled form too, so `sigma` finds `σ_v`. */
function spellings(written: string, key: string): string | undefined {
  return written === key ? undefined : `${written} ${key}`;
}

function functionOffer({ after }: Cursor, callable: Callable, kind: CompletionItemKind): Offer {
  const { name, meaning, example } = callable;
  return {
    label: name,
    kind,
    snippet: after[0]?.type === '(' ? undefined : `${name}($1)`,
    detail: meaning ?? usageOf(callable),
    documentation: markdown([
      codeBlock([usageOf(callable), ...(example ? [`check ${example}`] : [])].join('\n'), 'soil'),
    ]),
  };
}

export function memberOffers(cursor: Cursor, owner: ObjectType): Offer[] {
  const { program } = cursor;
  const keys = attempt(() => memberNames(owner.shape, owner.block, program.checker.outline)) ?? [];
  return keys.map((key) => {
    const { callable, field, topic, definition, space } = memberReferent(program, owner, key) ?? {};
    if (callable) return functionOffer(cursor, callable, CompletionItemKind.Method);
    const label = space && definition ? textOf(definition) : key;
    const meaning = field?.meaning ?? topic?.meaning;
    return {
      label,
      key,
      kind: topic ? CompletionItemKind.Struct : CompletionItemKind.Field,
      detail: meaning,
      filter: field ? `${label} ${field.meaning.ja}` : spellings(label, key),
    };
  });
}

export function choiceOffers({ type, choices = [] }: Field): Offer[] {
  if (type === 'boolean') return keywordOffers(['true', 'false']);
  return choices.map((choice) => ({ label: `"${choice}"`, kind: CompletionItemKind.EnumMember }));
}

export function blockOffers(cursor: Cursor, kinds: readonly string[]): Offer[] {
  return blocksOfKinds(cursor, kinds).map((label) => ({ label, kind: CompletionItemKind.Struct }));
}

/** What only this place can take: its choices, or blocks of its kind. */
export function slotOffers(cursor: Cursor): Offer[] {
  const slot = slotAt(cursor);
  if (!slot || slot.typed.length > 0) return [];
  const { type } = slot.field;
  return typeof type === 'object' && 'block' in type ? blockOffers(cursor, type.block) : choiceOffers(slot.field);
}

function argumentOffers(cursor: Cursor): Offer[] {
  const call = openCall(cursor);
  if (!call || call.typed.length > 0 || call.isNamed) return [];
  return call.callable.parameters
    .filter(({ optional }, index) => optional && !call.filled.includes(index))
    .map(({ name, meaning }) => ({
      label: `${name} =`,
      kind: CompletionItemKind.Property,
      snippet: cursor.after[0]?.type === '=' ? name : `${name} = `,
      detail: meaning,
    }));
}

function nameOffers({ program, parameters, before, blocks }: Cursor): Offer[] {
  const { values } = program.scope;
  const defined = blocks.length === 0 && before[1]?.type === '=' ? before[0].start : undefined;
  const names = [...values.values()]
    .filter(({ name }) => name.start !== defined || name.source !== program.scope.root.source)
    .filter(({ is, name }) => is !== 'broken' || name.source.text.slice(name.end).trimStart().startsWith('='))
    .map((declaration): Offer => {
      const { written, key } = declaration.name;
      const offer = { label: written, filter: spellings(written, key) };
      if (declaration.is !== 'block') return { ...offer, key, kind: CompletionItemKind.Variable };
      return { ...offer, kind: CompletionItemKind.Struct, detail: declaration.statement.kind.written };
    });
  const constants = Object.entries(CONSTANTS).map(([key, { meaning }]) => ({
    label: key,
    key,
    kind: CompletionItemKind.Constant,
    detail: meaning,
  }));
  const own = parameters.map(({ written }) => ({
    label: written,
    kind: CompletionItemKind.Variable,
    detail: 'parameter',
  }));
  return [...own, ...names, ...constants.filter(({ key }) => !values.has(key))];
}

/** All that can start a value. */
export function valueOffers(cursor: Cursor): Offer[] {
  const { program } = cursor;
  const keys = new Set([...program.scope.functions.keys(), ...BUILTINS.keys(), ...TOPIC_FUNCTIONS.keys()]);
  const callables = [...keys].flatMap((key) => callableOf(program, key) ?? []);
  return [
    ...slotOffers(cursor),
    ...argumentOffers(cursor),
    ...nameOffers(cursor),
    ...callables.map((callable) => functionOffer(cursor, callable, CompletionItemKind.Function)),
    { label: 'if', kind: CompletionItemKind.Keyword, snippet: 'if $1 then $2 else $3' },
    ...keywordOffers(['not', 'true', 'false']),
  ];
}

/** The words that can follow a value here. */
export function joinOffers({ before }: Cursor): Offer[] {
  const count = (type: string): number => before.filter((token) => token.type === type).length;
  return keywordOffers([
    ...(count('if') > count('then') ? ['then'] : count('then') > count('else') ? ['else'] : []),
    ...(count('~=') > count('within') ? ['within'] : []),
    ...(count('check') + count('if') > 0 ? ['and', 'or'] : []),
  ]);
}
