import { createHash } from 'node:crypto';
import { existsSync, readFileSync, realpathSync, rmSync, statSync } from 'node:fs';
import { basename, dirname, extname, join, relative, sep } from 'node:path';
import { pagesOfAnchors } from '../files/browser-pdf.js';
import { type PrintOptions, withPrinter } from '../files/browser.js';
import { writeAtomically } from '../files/write.js';
import { reportHtml, runningFooter } from '../render/report/html.js';
import { figureFile, figureLink, reportMarkdown } from '../render/report/markdown.js';
import type { Report } from '../render/report/report.js';
import type { Files } from '../sheet/files.js';
import { runSheet } from '../sheet/run.js';
import { Source } from '../syntax/source.js';
import { VERSION } from '../version.js';

/** Runs a sheet for its report. The hash is of the very texts that were read, with LF line ends, joined by NUL. */
export function makeReport(source: Source, files: Files): Report {
  const withLineFeeds = (text: string): string => text.replace(/\r\n?/g, '\n');
  const texts = new Map<string, string>();
  const recording: Files = {
    resolve: (path, from) => files.resolve(path, from),
    readText(name, limit) {
      if (!texts.has(name)) texts.set(name, withLineFeeds(files.readText(name, limit)));
      return texts.get(name)!;
    },
  };
  const text = withLineFeeds(source.text);
  const result = runSheet(new Source(source.path, text), recording, { detail: 'figures' });
  const folder = realpathSync(dirname(source.path));
  const beside = (name: string): string => relative(folder, name).replaceAll(sep, '/').normalize();
  const imports = result.imported.map(({ name, items }) => ({ path: beside(name), items }));
  const hash = createHash('sha256').update(text);
  for (const each of texts.values()) hash.update('\0').update(each);
  return {
    result,
    name: basename(source.path).normalize(),
    imports,
    files: [...texts.keys()].map(beside),
    version: VERSION,
    hash: hash.digest('hex'),
  };
}

/** Prints again with the page numbers that the last print found, until they hold. */
function reportPdf(report: Report, options: PrintOptions): Promise<Uint8Array> {
  const html = reportHtml(report);
  return withPrinter(options, async (print) => {
    let pages = new Map<string, number>();
    for (let round = 0; round < 4; round++) {
      const pdf = await print(html(pages), runningFooter(report));
      const found = pagesOfAnchors(pdf);
      if (found.size === 0 && html(pages).includes(' data-page=')) break;
      if ([...found].every(([anchor, page]) => pages.get(anchor) === page)) return pdf;
      pages = found;
    }
    // No numbers are better than wrong ones.
    return print(html(pages).replace(/ data-page="\d*"/g, ''), runningFooter(report));
  });
}

function contentOf(path: string): Buffer | undefined {
  try {
    return statSync(path).isFile() ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** The old report and its figures belong together, so a failure puts back the figures that were already replaced. */
function writeMarkdown(report: Report, output: string): void {
  const stem = basename(output, extname(output));
  const { text, figures } = reportMarkdown(report, stem);
  const pathOf = (number: number): string => join(dirname(output), figureFile(stem, number));
  const oldText = contentOf(output)?.toString() ?? '';
  const replaced = new Map<string, Buffer | undefined>();
  try {
    figures.forEach((svg, index) => {
      const [path, old] = [pathOf(index + 1), contentOf(pathOf(index + 1))];
      writeAtomically(path, `${svg}\n`);
      replaced.set(path, old);
    });
    writeAtomically(output, text);
  } catch (fault) {
    for (const [path, old] of replaced) {
      if (old) writeAtomically(path, old);
      else rmSync(path, { force: true });
    }
    throw fault;
  }
  for (let number = figures.length + 1; oldText.includes(`](${figureLink(stem, number)})`); number++)
    if (existsSync(pathOf(number))) rmSync(pathOf(number));
}

export async function writeReport(
  report: Report,
  format: string,
  output: string,
  options: PrintOptions,
): Promise<void> {
  if (format === 'markdown') writeMarkdown(report, output);
  else writeAtomically(output, format === 'pdf' ? await reportPdf(report, options) : reportHtml(report)());
}
