import type { BlockResult, CheckResult, Item, Range, SheetResult, ShownProse } from '../../sheet/result.js';

/** What shows after a statement. The line and the character count from 0. */
export interface Hint {
  line: number;
  character: number;
  /** The setting that turns it off. */
  group: 'values' | 'checks' | 'inputs';
  label: string;
}

const LONGEST_LABEL = 120;

function hint({ endLine, endColumn }: Range, group: Hint['group'], text: string): Hint {
  const label = text.length > LONGEST_LABEL ? `${text.slice(0, text.lastIndexOf(' ', LONGEST_LABEL) + 1)}…` : text;
  return { line: endLine - 1, character: endColumn - 1, group, label };
}

function checkHints({ range, passed, actual, failsAt }: CheckResult): Hint[] {
  if (passed === undefined) return [];
  const values = actual.map(({ shown }) => shown.text).join(', ');
  // The places come first, since a long list is cut short.
  const where = failsAt ? `at ${failsAt.map((at) => `[${at}]`).join(', ')}${failsAt.length > 9 ? ', …' : ''}: ` : '';
  return [hint(range, 'checks', `${passed ? '✓' : '✗'} ${where}${values}`.trim())];
}

function proseHints(parts: ShownProse[]): Hint[] {
  return parts.flatMap((part) =>
    part.is === 'live' && part.shown ? hint(part.range, 'values', `= ${part.shown.text}`) : [],
  );
}

function blockHints({ inputs, prose, children }: BlockResult): Hint[] {
  return [
    ...inputs.flatMap(({ range, formula, shown }) =>
      range && formula && shown ? hint(range, 'inputs', `= ${shown.text}`) : [],
    ),
    ...Object.values(prose).flatMap(proseHints),
    ...children.flatMap(blockHints),
  ];
}

function itemHints(item: Item): Hint[] {
  if (item.is === 'check') return checkHints(item);
  if (item.is === 'prose') return proseHints(item.parts);
  if (item.is === 'block') return blockHints(item).filter(({ line }) => isWithin(item.range, line + 1));
  if (item.is !== 'value' || item.given || !item.shown) return [];
  return [hint(item.range, 'values', `${item.shown.value === undefined ? '→' : '='} ${item.shown.text}`)];
}

/** Prose that `like` copies keeps the place of its original, which may be in another file. */
function isWithin(range: Range, line: number): boolean {
  return range.line <= line && line <= range.endLine;
}

/** In order of place, and one to a place: a block copied within its parent would repeat its original's. */
export function hintsOf(result: SheetResult): Hint[] {
  return result.items
    .flatMap(itemHints)
    .sort((a, b) => a.line - b.line || a.character - b.character)
    .filter(
      ({ line, character }, index, all) => line !== all[index - 1]?.line || character !== all[index - 1].character,
    );
}
