import { type Diagnostic, itemsOf, type SheetResult, tally } from '../../sheet/result.js';
import { anchorOf, tallyText } from '../html/summary.js';
import { capitalised } from '../html/text.js';
import { WORDS } from '../html/words.js';
import { figureSvg } from '../svg/figure.js';
import { MarkdownPage } from './markdown-items.js';
import { codeSpan, labelMarkdown, markdownTable, markdownText } from './markdown-syntax.js';
import { ANCHORS, contentsOf, type Report, REPORT_WORDS, titleOf, warningOf } from './report.js';

export function figureFile(stem: string, number: number): string {
  return `${stem}-figure-${number}.svg`;
}

export function figureLink(stem: string, number: number): string {
  return encodeURIComponent(figureFile(stem, number)).replaceAll('(', '%28').replaceAll(')', '%29');
}

function titleBlock({ settings }: SheetResult, page: MarkdownPage): string[] {
  const keys = (['project', 'author', 'checker', 'revision', 'date'] as const).filter((key) => settings[key]);
  const [headings, values] = [keys.map((key) => page.say(WORDS[key])), keys.map((key) => markdownText(settings[key]!))];
  return keys.length > 0 ? [markdownTable(headings, [values])] : [];
}

function summary(result: SheetResult, page: MarkdownPage): string[] {
  const headline = tallyText(tally(result), page.language);
  if (!headline) return [];
  const faults = result.diagnostics
    .filter(({ severity }) => severity !== 'info')
    .map(({ line, severity, message }) => [`${line}`, labelMarkdown(message), '', `**${page.say(WORDS[severity])}**`]);
  const checks = itemsOf(result, 'check').map(({ range, condition, actual, passed }) => [
    `${range.line}`,
    codeSpan(condition.text),
    markdownText(actual.map(({ shown }) => shown.text).join(', ')),
    page.outcome(passed),
  ]);
  const headings = [WORDS.line, WORDS.condition, WORDS.actual, WORDS.outcome].map((words) => page.say(words));
  return [`## ${page.say(WORDS.checks)}`, headline, markdownTable(headings, [...faults, ...checks])];
}

function diagnosticMarkdown({ severity, message, hint }: Diagnostic, page: MarkdownPage): string {
  return `> **${page.say(WORDS[severity])}** ${labelMarkdown(message)} ${labelMarkdown(hint ?? '')}`.trimEnd();
}

/** The report, and the SVG of each figure in the order of its number. `stem` starts the names of their files. */
export function reportMarkdown(report: Report, stem: string): { text: string; figures: string[] } {
  const { result, imports, name, files, version, hash } = report;
  const page = new MarkdownPage(result.settings.language, (number) => figureLink(stem, number));
  const [title, warning, contents] = [titleOf(report), warningOf(report), contentsOf(report)];
  // Our own anchors, because each renderer makes those of headings in its own way.
  const linked = new Set(contents.map(({ anchor }) => anchor));
  const anchored = (anchor: string): string[] => (linked.has(anchor) ? [`<a name="${anchor}"></a>`] : []);
  const appendix = (key: keyof typeof ANCHORS, parts: string[]): string[] =>
    parts.length > 0 ? [...anchored(ANCHORS[key]), `## ${page.say(REPORT_WORDS[key])}`, ...parts] : [];

  const waiting = result.diagnostics.toReversed();
  const body = result.items.flatMap((item, index) => {
    const parts = index === title.index ? [] : [...anchored(anchorOf(index)), ...page.item(item)];
    const next = result.items[index + 1]?.range.line ?? Infinity;
    while (waiting.length > 0 && waiting.at(-1)!.line < next) parts.push(diagnosticMarkdown(waiting.pop()!, page));
    return parts;
  });
  const lines = contents.map(({ text, depth, anchor }) => `${'  '.repeat(depth)}- [${markdownText(text)}](#${anchor})`);
  const methods = result.methods.flatMap(({ meaning, method, sources }) => [
    `**${labelMarkdown(capitalised(meaning))}** ${labelMarkdown(method)}`,
    sources.length > 0 ? `${page.say(REPORT_WORDS.sources)}: ${markdownText(sources.join('; '))}` : '',
  ]);
  const parts = [
    `# ${markdownText(title.text)}`,
    warning ? `> **${warning}**` : '',
    ...titleBlock(result, page),
    ...summary(result, page),
    ...(lines.length > 0 ? [`## ${page.say(REPORT_WORDS.contents)}`, lines.join('\n')] : []),
    tallyText(tally(result), page.language) || lines.length > 0 ? '---' : '',
    ...body,
    ...appendix(
      'imported',
      imports.flatMap(({ path, items }) => [`### ${markdownText(path)}`, ...items.flatMap((item) => page.item(item))]),
    ),
    ...appendix('methods', methods),
    '---',
    `Soilsheet ${version} · ${page.say(REPORT_WORDS.hash)} ${[name, ...files].map(codeSpan).join(', ')}\\\n${codeSpan(hash)}`,
  ];
  return { text: `${parts.filter(Boolean).join('\n\n')}\n`, figures: page.figures.map(figureSvg) };
}
