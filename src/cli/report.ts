import { existsSync, realpathSync } from 'node:fs';
import { dirname, extname } from 'node:path';
import { type Command, Option } from 'commander';
import type { PrintOptions } from '../files/browser.js';
import { withoutControls } from '../render/escape.js';
import { countText } from '../render/terminal.js';
import { isSound, tally } from '../sheet/result.js';
import { printFaults } from './check.js';
import { CallFault, EXIT, print, raiseStatus } from './console.js';
import { isFolder, loadSheet, withRootOption } from './sheets.js';

interface Options extends PrintOptions {
  output: string;
  root?: string;
}

const FORMATS = new Map([
  ['.html', 'html'],
  ['.htm', 'html'],
  ['.pdf', 'pdf'],
  ['.md', 'markdown'],
  ['.markdown', 'markdown'],
]);

/** The options that `withPrinter` takes. */
export function withPrintOptions(command: Command): Command {
  const paper = new Option('--paper <size>', 'the paper of a PDF').choices(['a4', 'letter']).default('a4');
  const checked = paper.parseArg!;
  return command
    .addOption(paper.argParser((size, earlier) => checked(size.toLowerCase(), earlier)))
    .option('--browser <path>', 'the Chrome, Edge or Chromium that prints a PDF (default: $SOIL_BROWSER, else found)');
}

function formatOf(output: string): string {
  const format = FORMATS.get(extname(output).toLowerCase());
  if (!format) throw new CallFault(`${output} does not end in .html, .pdf or .md, so its format is not known.`);
  if (!isFolder(dirname(output))) throw new CallFault(`${output} cannot be written. Its folder does not exist.`);
  return format;
}

async function report(path: string, options: Options): Promise<void> {
  const { output } = options;
  const format = formatOf(output);
  const { source, files } = loadSheet(path, options);
  const { makeReport, writeReport } = await import('./report-file.js');
  const made = makeReport(source, files);
  if (existsSync(output) && [realpathSync(path), ...made.result.dependencies].includes(realpathSync(output)))
    throw new CallFault(`${output} is the sheet itself, or a file that it reads. Give the report another name.`);
  await writeReport(made, format, output, options);
  const counts = tally(made.result);
  printFaults(made.result, source);
  print(`Wrote ${withoutControls(output)}: ${countText(counts)}`);
  if (!isSound(counts)) raiseStatus(EXIT.faulty);
}

export function reportCommand(program: Command): void {
  const command = program
    .command('report')
    .description('write a sheet as a document to hand in')
    .argument('<sheet>', 'one sheet')
    .requiredOption('-o, --output <file>', 'the file to write: .html, .pdf or .md');
  withRootOption(withPrintOptions(command)).action(report);
}
