import type { Printed, ShownTable, WorkingLine } from '../../sheet/result.js';
import { escapeMarkup } from '../escape.js';
import type { Page } from './page.js';
import { formulaHtml } from './math.js';
import { textHtml } from './text.js';
import { WORDS } from './words.js';

export const MISSING = '<span class="missing">?</span>';

/** A chain of equalities. It wraps before an equals sign, and its last side may be marked as the answer. */
export function equationHtml(sides: Printed[], end: 'answer' | 'plain' | 'missing', remark?: string): string {
  const all = [...sides.map(formulaHtml), ...(end === 'missing' ? [MISSING] : [])];
  if (end === 'answer') all.push(`<span class="answer">${all.pop()}</span>`);
  const [first, ...rest] = all;
  const chain = rest.map((side) => `<span class="side"><span class="equals">=</span> <span>${side}</span></span>`);
  if (remark) chain.push(`<span class="remark">${textHtml(remark)}</span>`);
  return `<div class="equation"><span class="subject">${first}</span> ${chain.join(' ')}</div>`;
}

export function tableHtml({ columns, rows, omitted }: ShownTable, page: Page): string {
  const headings = columns.map(
    ({ heading, unit }) =>
      `<th scope="col">${formulaHtml(heading)}${unit && `<span class="unit">${escapeMarkup(unit)}</span>`}</th>`,
  );
  const lines = rows.map(
    (row) => `<tr>${row.map((cell) => `<td>${textHtml(cell.replace(/^-(?=[\d.])/, '−'))}</td>`).join('')}</tr>`,
  );
  if (omitted > 0) {
    const gap = `… ${omitted} ${page.say(WORDS.moreRows)} …`;
    lines.splice(-5, 0, `<tr><td class="omitted" colspan="${columns.length}">${gap}</td></tr>`);
  }
  const kind = columns.length > 8 ? 'data wide' : 'data';
  return `<div class="scroll"><table class="${kind}"><thead><tr>${headings.join('')}</tr></thead><tbody>${lines.join('')}</tbody></table></div>`;
}

export function linesHtml(lines: WorkingLine[], page: Page): string {
  return lines
    .map((line) => {
      if (line.is === 'equation') return equationHtml(line.sides, 'plain', line.remark);
      return line.is === 'note' ? `<p class="note">${textHtml(line.text)}</p>` : tableHtml(line, page);
    })
    .join('');
}

/** Working that folds open and shut. */
export function foldHtml(content: string, page: Page): string {
  if (!content) return '';
  return `<details class="working" open><summary>${page.say(WORDS.working)}</summary>${content}</details>`;
}
