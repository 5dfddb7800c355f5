import { escapeMarkup } from '../escape.js';
import { documentHtml } from '../html/document.js';
import { itemHtml } from '../html/items.js';
import { Page } from '../html/page.js';
import { partsOf, sectionHtml } from '../html/sheet.js';
import { summaryHtml, titleBlockHtml } from '../html/summary.js';
import { capitalised, textHtml } from '../html/text.js';
import style from './report.css';
import { ANCHORS, contentsOf, type Report, REPORT_WORDS, titleOf, warningOf } from './report.js';

/** Page numbers for a reader who prints the HTML. A PDF has a footer of its own. */
const PAGE_STYLE =
  '@page{margin:18mm 19mm 20mm;@bottom-right{content:counter(page) " / " counter(pages);font:7.5pt Arial,sans-serif}}';

function contentsHtml(report: Report, page: Page): string {
  const lines = contentsOf(report).map(
    ({ text, depth, anchor }) => `<li class="depth-${depth}"><a href="#${anchor}">${escapeMarkup(text)}</a></li>`,
  );
  return lines.length > 0
    ? `<nav class="contents"><h2>${page.say(REPORT_WORDS.contents)}</h2><ul>${lines.join('')}</ul></nav>\n`
    : '';
}

function appendixHtml(key: keyof typeof ANCHORS, parts: string[], page: Page): string {
  return parts.length > 0 ? `<h2 id="${ANCHORS[key]}">${page.say(REPORT_WORDS[key])}</h2>\n${parts.join('\n')}\n` : '';
}

function importsHtml({ imports }: Report, page: Page): string {
  const parts = imports.flatMap(({ path, items }) => [
    `<h3>${escapeMarkup(path)}</h3>`,
    ...items.map((item) => `<section class="is-${item.is}">${itemHtml(item, page)}</section>`),
  ]);
  return appendixHtml('imported', parts, page);
}

function methodsHtml({ result }: Report, page: Page): string {
  const parts = result.methods.map(({ meaning, method, sources }) => {
    const cited =
      sources.length > 0 ? `${page.say(REPORT_WORDS.sources)}: ${sources.map(escapeMarkup).join('; ')}` : '';
    return `<div class="method"><p><b>${textHtml(capitalised(meaning))}</b> ${textHtml(method)}</p>${cited && `<p class="note">${cited}</p>`}</div>`;
  });
  return appendixHtml('methods', parts, page);
}

function footerHtml({ name, files, version, hash }: Report, page: Page): string {
  const covered = [name, ...files].map(escapeMarkup).join(', ');
  return `<footer>Soilsheet ${version} · ${page.say(REPORT_WORDS.hash)} ${covered}<br><code>${hash}</code></footer>`;
}

/** For the foot of every page of a PDF. */
export function runningFooter({ name, version, hash }: Report): string {
  return `${escapeMarkup(name)} · Soilsheet ${version} · SHA-256 ${hash.slice(0, 16)}`;
}

/**
 * The page of a report. Called with nothing, the result gives it for a screen; with the page that each anchor falls
 * on, for a PDF, whose contents and summary then carry those numbers.
 */
export function reportHtml(report: Report): (pages?: Map<string, number>) => string {
  const { result } = report;
  const page = new Page(result.settings.language);
  const [title, warning, parts] = [titleOf(report), warningOf(report), partsOf(result)];
  const body = [
    title.index === undefined ? `<h1>${escapeMarkup(title.text)}</h1>\n` : sectionHtml(parts[title.index]),
    warning ? `<p class="unsound" role="alert">${warning}</p>\n` : '',
    titleBlockHtml(result),
    summaryHtml(result, true),
    contentsHtml(report, page),
    ...parts.filter((_, index) => index !== title.index).map(sectionHtml),
    importsHtml(report, page),
    methodsHtml(report, page),
    footerHtml(report, page),
  ].join('');
  return (pages) => {
    const numbered = pages
      ? body.replace(/<a href="#([\w-]+)"/g, (link, anchor: string) => `${link} data-page="${pages.get(anchor) ?? ''}"`)
      : body;
    return documentHtml({
      title: title.text,
      language: page.language,
      body: numbered,
      style: style + (pages ? '' : PAGE_STYLE),
    });
  };
}
