import type { ExpressionOf, ParsedSheet, Statement } from '../syntax/tree.js';
import { textOf } from '../syntax/source.js';
import { isPick, partsOf } from './formulas.js';

// A released draw must stay the same for ever: teachers mark last year's papers against a fresh export.
// Only whole-number arithmetic is used, so every machine agrees.

/** The variants are dealt in rounds of at most this many, within which a `pick` does not repeat a value. */
const ROUND = 64;

/** FNV-1a, then MurmurHash3's finaliser, so that texts that differ in their last letter share no bits. */
function hash(text: string): number {
  let bits = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) bits = Math.imul(bits ^ text.charCodeAt(index), 0x01000193);
  bits = Math.imul(bits ^ (bits >>> 16), 0x85ebca6b);
  bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
  return (bits ^ (bits >>> 16)) >>> 0;
}

/**
 * Which of a pick's `count` values goes to a variant (from 1) at an attempt: its card of a Fisher–Yates shuffle.
 * Nothing else enters, so neither the size of the class nor another pick can change it.
 */
export function deal(seed: string, name: string, count: number, variant: number, attempt: number): number {
  const size = Math.min(count, ROUND);
  const [round, place] = [Math.floor((variant - 1) / size), (variant - 1) % size];
  const deck = hash(JSON.stringify([seed, name, attempt, round]));
  const moved = new Map<number, number>();
  let card = 0;
  for (let top = 0; top <= place; top++) {
    const taken = top + (hash(`${top} ${deck}`) % (count - top));
    card = moved.get(taken) ?? taken;
    moved.set(taken, moved.get(top) ?? top);
  }
  return card;
}

/** Names each `pick` after the definition or input that holds it, so that it keeps its draws when lines move. */
export function pickNamer(sheets: ParsedSheet[]): (call: ExpressionOf<'call'>) => string {
  const names = new Map<string, string>();
  const placeOf = ({ source, start }: ExpressionOf<'call'>): string => `${start} ${source.path}`;
  const visit = (statements: Statement[], path: string): void => {
    const unnamed = new Map<string, number>();
    for (const statement of statements) {
      if (statement.is === 'block') {
        const { kind, name, items } = statement;
        if (!name) unnamed.set(kind.key, (unnamed.get(kind.key) ?? 0) + 1);
        visit(items, `${path}${name?.key ?? `${kind.key} ${unnamed.get(kind.key)}`}.`);
      } else if (statement.is === 'definition' || statement.is === 'function') {
        const [formula, suffix] = statement.is === 'function' ? [statement.body, '()'] : [statement.value, ''];
        partsOf(formula)
          .filter(isPick)
          .forEach((call, index) => names.set(placeOf(call), `${path}${statement.name.key}${suffix}#${index}`));
      }
    }
  };
  for (const { statements } of sheets) visit(statements, '');
  return (call) => names.get(placeOf(call)) ?? textOf(call).replace(/\s/g, '');
}
