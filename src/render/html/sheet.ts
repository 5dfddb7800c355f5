import type { Figure } from '../../figures/figure.js';
import type { Diagnostic, Item, SheetResult } from '../../sheet/result.js';
import { diagnosticHtml, itemHtml } from './items.js';
import { Page } from './page.js';
import { anchorOf } from './summary.js';

/** One statement as it is shown, with the diagnostics on its lines. */
export interface Part {
  item: Item;
  anchor: string;
  /** It holds no line numbers, so it stays the same when lines are added above. */
  html: string;
  /** In the order of the `<figure>` elements in `html`. */
  figures: Figure[];
}

/** A part for each item. The preview and every document are made of these. */
export function partsOf(result: SheetResult): Part[] {
  const page = new Page(result.settings.language);
  const waiting: Diagnostic[] = [...result.diagnostics]
    .sort((a, b) => a.line - b.line || a.column - b.column)
    .reverse();
  return result.items.map((item, index) => {
    const next = result.items[index + 1]?.range ?? { line: Infinity, column: 1 };
    const isHere = ({ line, column }: Diagnostic): boolean => (line - next.line || column - next.column) < 0;
    const drawn = page.figures.length;
    page.line = item.range.line;
    let html = itemHtml(item, page);
    while (waiting.length > 0 && isHere(waiting.at(-1)!)) html += diagnosticHtml(waiting.pop()!, page);
    return { item, anchor: anchorOf(index), html, figures: page.figures.slice(drawn) };
  });
}

export function sectionHtml({ item, anchor, html }: Part): string {
  return `<section id="${anchor}" class="is-${item.is}">${html}</section>\n`;
}
