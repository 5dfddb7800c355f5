import { type Command, Option } from 'commander';
import { counted } from '../plural.js';
import { resultJson } from '../render/json.js';
import { checkText, countText, diagnosticText } from '../render/terminal.js';
import { itemsOf, type SheetResult, type Tally, tally } from '../sheet/result.js';
import type { Source } from '../syntax/source.js';
import { annotationsOf } from './annotations.js';
import { paintFor, print } from './console.js';
import { findSheets, forEachSheet, type SheetOptions, withSheetOptions } from './sheets.js';

interface Options extends SheetOptions {
  json?: boolean;
  format: 'text' | 'github' | 'json';
}

/** The diagnostics and the failed checks. */
export function printFaults(result: SheetResult, source: Source): void {
  const paint = paintFor(process.stdout);
  for (const diagnostic of result.diagnostics) print(`${diagnosticText(diagnostic, source, paint)}\n`);
  for (const failed of itemsOf(result, 'check').filter(({ passed }) => passed === false)) {
    print(
      `${paint('bold', `${source.path}:${failed.range.line}:${failed.range.column}:`)} ${checkText(failed, paint)}`,
    );
  }
}

function check(paths: string[], options: Options): void {
  const total: Tally = { passed: 0, failed: 0, undecided: 0, errors: 0, warnings: 0 };
  const format = options.json ? 'json' : options.format;
  let count = 0;
  const sheets = findSheets(paths);
  forEachSheet(sheets, options, (result, source) => {
    count++;
    for (const [key, value] of Object.entries(tally(result))) total[key as keyof Tally] += value as number;
    if (format === 'json') return print(resultJson(result));
    if (format === 'github') return annotationsOf(result).forEach((line) => print(line));
    printFaults(result, source);
  });
  const missed = count < sheets.length ? `; ${sheets.length - count} more could not be run` : '';
  if (format !== 'json') print(`${counted(count, 'sheet')}: ${countText(total)}${missed}`);
}

export function checkCommand(program: Command): void {
  withSheetOptions(program.command('check'))
    .description('print only diagnostics, failed checks and a count')
    .argument('<sheet...>', 'files or folders')
    .addOption(
      new Option('--format <format>', 'github prints annotations for GitHub Actions')
        .choices(['text', 'github', 'json'])
        .default('text'),
    )
    .addOption(new Option('--json', 'print one JSON object a sheet').conflicts('format'))
    .action(check);
}
