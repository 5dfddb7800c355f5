import katex from 'katex';
import type { Printed } from '../../sheet/result.js';
import { escapeMarkup } from '../escape.js';
import { longestPiece } from './tex-width.js';

/** How many characters of a formula fit across a page of A4, beside its name. */
const LINE = 72;
/** Typesetting more than this would hold up the page, and nobody would read it. */
const LONGEST_TEX = 20_000;
const REMEMBERED = 30_000;

const remembered = new Map<string, string | undefined>();

/** `undefined` for TeX that is not valid. Commands that link, load or style are not trusted, and do nothing. */
function typeset(tex: string): string | undefined {
  if (remembered.has(tex)) return remembered.get(tex);
  let html: string | undefined;
  try {
    if (tex.length <= LONGEST_TEX)
      html = katex.renderToString(tex, { trust: false, strict: 'ignore', maxSize: 20, maxExpand: 2000 });
  } catch {
    html = undefined;
  }
  if (remembered.size >= REMEMBERED) remembered.clear();
  remembered.set(tex, html);
  return html;
}

/** The same formula, with brackets and lists that a line may break inside. */
function breakable(tex: string): string {
  return tex
    .replace(/\\left([([])/g, '\\bigl$1')
    .replace(/\\right([)\]])/g, '\\bigr$1')
    .replaceAll(',\\ ', ',\\ \\allowbreak ');
}

/** A formula that wraps to the page. One with a fraction or a text too wide for a line is set as plain text. */
export function formulaHtml({ tex, text }: Printed): string {
  const fitting = tex && [tex, breakable(tex)].find((each) => each.length <= LINE || longestPiece(each) <= LINE);
  return (fitting && typeset(fitting)) || `<span class="plain">${escapeMarkup(text)}</span>`;
}

export function symbolHtml(tex: string, name: string): string {
  return formulaHtml({ tex, text: name });
}

/** TeX that the user wrote in prose. What is not valid shows as it was typed. */
export function proseMathHtml(tex: string, display: boolean): string {
  const fitting = longestPiece(tex) <= LINE ? tex : breakable(tex);
  const html = typeset(display ? `\\displaystyle ${fitting}` : fitting);
  if (!html) return `<code class="bad-math">$${escapeMarkup(tex)}$</code>`;
  return display ? `<span class="display-math">${html}</span>` : html;
}
