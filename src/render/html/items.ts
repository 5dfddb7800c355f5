import type { CheckResult, Diagnostic, Item, ValueResult } from '../../sheet/result.js';
import { escapeMarkup } from '../escape.js';
import { blockHtml, entriesHtml } from './block.js';
import { formulaHtml } from './math.js';
import type { Page } from './page.js';
import { proseHtml } from './prose.js';
import { textHtml } from './text.js';
import { WORDS } from './words.js';
import { equationHtml, foldHtml, linesHtml } from './working.js';

function valueHtml({ sides, given, shown, entries, working }: ValueResult, page: Page): string {
  const isObject = shown?.tex === '';
  const end = !shown ? 'missing' : given || isObject || sides.length < 2 ? 'plain' : 'answer';
  // A result always shows its own last step, and of the steps before it only those that are new.
  const unseen = page.unseen(working);
  const last = working.findLast(({ is }) => is === 'equation');
  const lines = working.filter((line) => line === last || unseen.includes(line));
  return equationHtml(sides, end) + entriesHtml(entries, undefined, page) + foldHtml(linesHtml(lines, page), page);
}

export function outcomeHtml(passed: boolean | undefined, page: Page): string {
  const [outcome, mark] =
    passed === undefined
      ? (['undecided', '?'] as const)
      : passed
        ? (['passed', '✓'] as const)
        : (['failed', '✗'] as const);
  return `<span class="outcome ${outcome}">${mark} ${page.say(WORDS[outcome])}</span>`;
}

function checkHtml({ passed, condition, numbers, failsAt, working }: CheckResult, page: Page): string {
  const where = failsAt
    ? ` <span class="remark">${page.say(WORDS.failsAt)} ${failsAt.join(', ')}${failsAt.length > 9 ? ', …' : ''}</span>`
    : '';
  const put = numbers && numbers.text !== condition.text ? ` <span class="numbers">${formulaHtml(numbers)}</span>` : '';
  return `<div class="check"><span class="claim"><span>${formulaHtml(condition)}</span>${put}${where}</span> ${outcomeHtml(passed, page)}</div>${foldHtml(linesHtml(page.unseen(working), page), page)}`;
}

export function diagnosticHtml(diagnostic: Diagnostic, page: Page): string {
  const { severity, message, hint } = diagnostic;
  return `<div class="diagnostic ${severity}"${page.place(diagnostic)}><b>${page.say(WORDS[severity])}</b> ${textHtml(message)}${hint ? ` <span class="hint">${textHtml(hint)}</span>` : ''}</div>`;
}

export function itemHtml(item: Item, page: Page): string {
  switch (item.is) {
    case 'heading': {
      page.newSection();
      const level = Math.min(item.level, 6);
      return `<h${level}>${escapeMarkup(item.text)}</h${level}>`;
    }
    case 'prose':
      return proseHtml(item.parts);
    case 'import':
      return `<p class="note">${page.say(WORDS.imports)} <code>${escapeMarkup(item.path)}</code></p>`;
    case 'function':
      return equationHtml(item.sides, 'plain');
    case 'value':
      return valueHtml(item, page);
    case 'check':
      return checkHtml(item, page);
    case 'block':
      return item.kind === 'settings' ? '' : blockHtml(item, page);
    case 'plot':
      return page.figuresHtml(item.figures);
    case 'broken':
      return `<pre class="broken">${escapeMarkup(item.source)}</pre>`;
  }
}
