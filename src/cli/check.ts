import type { Command } from 'commander';
import { resultJson } from '../render/json.js';
import { checkText, countText, diagnosticText } from '../render/terminal.js';
import { itemsOf, type Tally, tally } from '../sheet/result.js';
import { paintFor, print } from './console.js';
import { findSheets, forEachSheet, type SheetOptions, withSheetOptions } from './sheets.js';

interface Options extends SheetOptions {
  json?: boolean;
}

function check(paths: string[], options: Options): void {
  const paint = paintFor(process.stdout);
  const total: Tally = { passed: 0, failed: 0, undecided: 0, errors: 0, warnings: 0 };
  let count = 0;
  forEachSheet(findSheets(paths), options, (result, source) => {
    count++;
    for (const [key, value] of Object.entries(tally(result))) total[key as keyof Tally] += value as number;
    if (options.json) return print(resultJson(result));
    for (const diagnostic of result.diagnostics) print(`${diagnosticText(diagnostic, source, paint)}\n`);
    for (const failed of itemsOf(result, 'check').filter(({ passed }) => passed === false)) {
      print(
        `${paint('bold', `${source.path}:${failed.range.line}:${failed.range.column}:`)} ${checkText(failed, paint)}`,
      );
    }
  });
  if (!options.json) print(`${count} sheet${count === 1 ? '' : 's'}: ${countText(total)}`);
}

export function checkCommand(program: Command): void {
  withSheetOptions(program.command('check'))
    .description('print only diagnostics, failed checks and a count')
    .argument('<sheet...>', 'files or folders')
    .option('--json', 'print one JSON object a sheet')
    .action(check);
}
