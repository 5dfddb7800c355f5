import { CompletionItemKind } from 'vscode-languageserver';
import { expectField } from '../../sheet/check-fields.js';
import { parseExpression } from '../../syntax/parse.js';
import type { Token } from '../../syntax/scanner.js';
import { Source } from '../../syntax/source.js';
import { functionEquals } from '../../syntax/statements.js';
import { childrenOf, type Expression } from '../../syntax/tree.js';
import { attempt } from '../../topics/problem.js';
import type { Field } from '../../topics/topic.js';
import { sameDimension } from '../../units/dimension.js';
import { dimensionOf, isKind, type Kind, KIND_NAMES, kindOf, nounOf, usualUnits } from '../../units/kinds.js';
import { BASE_UNITS } from '../../units/table.js';
import { unit } from '../../units/unit.js';
import { displayOf } from '../display.js';
import type { Cursor } from './cursor.js';
import type { Offer } from './offer.js';
import { givenField, openBrackets, slotAt } from './slot.js';

const FACTORS = new Set(['*', '/', '^', 'SUPERSCRIPT']);

export function kindOfField({ type }: Field): Kind | undefined {
  const kind = typeof type === 'object' && 'list' in type ? type.list : type;
  return isKind(kind) ? kind : undefined;
}

/** The statement's formula with this unit at the cursor, and its brackets closed. */
function withUnit({ source, before }: Cursor, after: Token[], spelling: string): Expression | undefined {
  const isDefinition = before[1]?.type === '=';
  const lead = isDefinition ? 2 : before[0].type === 'check' ? 1 : functionEquals(before, 0) + 1;
  const typed = (tokens: Token[]): string => (tokens[0] ? source.text.slice(tokens[0].start, tokens.at(-1)!.end) : '');
  const line = [...before, ...after];
  const closers = openBrackets(line).map(([at]) => (line[at].type === '(' ? ')' : ']'));
  const text = `${typed(before.slice(lead))} ${spelling} ${typed(after)}${closers.reverse().join('')}`;
  // The arguments of `pick` are alike, as those of `max` are, but a half-typed `pick` has too few to be checked.
  const joined = text.replace(/\/\/.*|[\r\n]/g, ' ').replace(/\bpick\(/g, 'max(');
  return parseExpression({ source: new Source('', joined), start: 0, end: joined.length }, []);
}

/** The kinds that the checker finds among the parts of a formula, outermost first. */
function kindsWithin(cursor: Cursor, node: Expression): Kind[] {
  const type = cursor.program.checker.types.get(node);
  const own = type?.is === 'number' && type.kind ? [type.kind] : [];
  return [...own, ...childrenOf(node).flatMap((child) => kindsWithin(cursor, child))];
}

/** Tries each dimension in the formula. Only where the checker accepts a single one is a dimension expected. */
function kindByTrial(cursor: Cursor, after: Token[]): Kind | undefined {
  const { program, locals } = cursor;
  const field = givenField(cursor);
  const passing = KIND_NAMES.filter((kind) => kindOf(dimensionOf(kind)) === kind).flatMap((kind) => {
    const node = withUnit(cursor, after, usualUnits(kind)[0] || (cursor.before.at(-1)!.type === '->' ? '%' : ''));
    const check = (): unknown =>
      field
        ? expectField(program.checker, node!, field, '', locals, undefined, true)
        : program.checker.typeOf(node!, locals);
    return node && attempt(check) ? { kind, node } : [];
  });
  if (passing.length !== 1) return undefined;
  const [{ kind, node }] = passing;
  if (kind === 'ratio' && cursor.before.at(-1)!.type === '->') return 'percentage';
  const declared = field && kindOfField(field);
  const near = [...(declared ? [declared] : []), ...kindsWithin(cursor, node)];
  return near.find((other) => sameDimension(dimensionOf(other), dimensionOf(kind))) ?? kind;
}

/** The kind of quantity that the number before the cursor must be, if its place tells. */
export function expectedKind(cursor: Cursor): Kind | undefined {
  const { before, after } = cursor;
  if (before.at(-2)?.type === 'within') return 'percentage';
  const slot = slotAt(cursor);
  const isWhole = slot?.typed.every(({ type }) => ['NUMBER', '-', '[', ',', ']'].includes(type));
  const declared = isWhole && !FACTORS.has(after[0]?.type) ? kindOfField(slot!.field) : undefined;
  if (declared) return declared;
  return (
    kindByTrial(cursor, after) ??
    (after.length > 0 && !FACTORS.has(after[0].type) ? kindByTrial(cursor, []) : undefined)
  );
}

/** The usual units of the kind, then the others of its dimension; or without a kind, every unit. */
export function unitOffers({ program }: Cursor, kind: Kind | undefined): Offer[] {
  if (kind === 'ratio' || kind === 'count') return [];
  const { system } = displayOf(program);
  const kinds = kind ? [kind, ...KIND_NAMES.filter((each) => nounOf(each) === nounOf(kind))] : KIND_NAMES;
  const usual = [
    ...(kind ? [] : kinds.map((each) => usualUnits(each, system)[0])),
    ...kinds.flatMap((each) => usualUnits(each, system)),
  ];
  const listed = new Set(usual.map((spelling) => BASE_UNITS.get(spelling)?.factor + unit(spelling).dimension.join()));
  const rare = [...BASE_UNITS].filter(([, { factor, dimension }]) => {
    const size = factor + dimension.join();
    return !listed.has(size) && listed.add(size);
  });
  return [...new Set([...usual, ...rare.map(([spelling]) => spelling)])]
    .filter((spelling) => spelling !== '' && (!kind || sameDimension(unit(spelling).dimension, dimensionOf(kind))))
    .map((spelling) => {
      const named =
        kind ?? kinds.find((each) => usualUnits(each).includes(spelling)) ?? kindOf(unit(spelling).dimension);
      return { label: spelling, kind: CompletionItemKind.Unit, detail: named && nounOf(named) };
    });
}
