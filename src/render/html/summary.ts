import { counted } from '../../plural.js';
import { isSound, type SheetResult, type Tally, tally } from '../../sheet/result.js';
import type { Language } from '../../units/display.js';
import { escapeMarkup } from '../escape.js';
import { outcomeHtml } from './items.js';
import { formulaHtml } from './math.js';
import { Page } from './page.js';
import { textHtml } from './text.js';
import { WORDS } from './words.js';

/** The id of the section that shows `result.items[index]`. */
export function anchorOf(index: number): string {
  return `item-${index}`;
}

/** The counts that are not zero, the worst first. */
export function tallyText({ passed, failed, undecided, errors, warnings }: Tally, language: Language): string {
  const counts = [
    { count: errors, en: counted(errors, 'error'), ja: `エラー ${errors} 件` },
    { count: failed, en: `${counted(failed, 'check')} failed`, ja: `照査 NG ${failed} 件` },
    { count: undecided, en: `${counted(undecided, 'check')} not evaluated`, ja: `判定不能 ${undecided} 件` },
    { count: warnings, en: counted(warnings, 'warning'), ja: `警告 ${warnings} 件` },
    { count: passed, en: `${counted(passed, 'check')} passed`, ja: `照査 OK ${passed} 件` },
  ];
  return counts
    .filter(({ count }) => count > 0)
    .map((each) => each[language])
    .join(language === 'ja' ? '、' : ', ');
}

/** The title block from `settings`; nothing if the sheet gives none of it. */
export function titleBlockHtml({ settings }: SheetResult): string {
  const fields = (['project', 'author', 'checker', 'revision', 'date'] as const).flatMap((key) => {
    const value = settings[key];
    return value
      ? [`<div class="${key}"><dt>${WORDS[key][settings.language]}</dt><dd>${escapeMarkup(value)}</dd></div>`]
      : [];
  });
  return fields.length > 0 ? `<dl class="title-block">${fields.join('')}</dl>` : '';
}

/** The errors and warnings, and every check with its outcome, each linked to its place. Nothing if there are none. */
export function summaryHtml(result: SheetResult, open: boolean): string {
  const page = new Page(result.settings.language);
  const counts = tally(result);
  const headline = tallyText(counts, page.language);
  if (!headline) return '';
  const link = (line: number, index: number): string => `<a href="#${anchorOf(index)}">${line}</a>`;
  const faults = result.diagnostics
    .filter(({ severity }) => severity !== 'info')
    .slice(0, 50)
    .map(({ line, severity, message }) => {
      const index = result.items.findLastIndex(({ range }) => range.line <= line);
      const outcome = `<span class="outcome ${severity === 'error' ? 'failed' : 'undecided'}">${page.say(WORDS[severity])}</span>`;
      return `<tr data-line="${line}"><td>${link(line, Math.max(0, index))}</td><td colspan="2">${textHtml(message)}</td><td>${outcome}</td></tr>`;
    });
  const checks = result.items.flatMap((item, index) => {
    if (item.is !== 'check') return [];
    const actual = item.actual.map(({ shown }) => formulaHtml(shown)).join(', ');
    return `<tr data-line="${item.range.line}"><td>${link(item.range.line, index)}</td><td>${formulaHtml(item.condition)}</td><td>${actual}</td><td>${outcomeHtml(item.passed, page)}</td></tr>`;
  });
  const headings = [WORDS.line, WORDS.condition, WORDS.actual, WORDS.outcome].map(
    (words) => `<th scope="col">${page.say(words)}</th>`,
  );
  const state = !isSound(counts) ? 'failed' : counts.warnings > 0 ? 'undecided' : 'passed';
  return `<details class="summary ${state}"${open ? ' open' : ''}><summary><b>${page.say(WORDS.checks)}</b> <span class="outcome ${state}">${headline}</span></summary><table><thead><tr>${headings.join('')}</tr></thead><tbody>${faults.join('')}${checks.join('')}</tbody></table></details>`;
}
