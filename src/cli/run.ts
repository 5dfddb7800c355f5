import type { Command } from 'commander';
import { resultJson } from '../render/json.js';
import { countText, diagnosticText, resultText } from '../render/terminal.js';
import { tally } from '../sheet/result.js';
import { paintFor, print } from './console.js';
import { findSheets, forEachSheet, type SheetOptions, withSheetOptions } from './sheets.js';

interface Options extends SheetOptions {
  json?: boolean;
  working?: boolean;
}

function run(paths: string[], options: Options): void {
  const paint = paintFor(process.stdout);
  const sheets = findSheets(paths);
  forEachSheet(sheets, { ...options, detail: options.json ? 'values' : 'working' }, (result, source) => {
    if (options.json) return print(resultJson(result));
    const parts = [
      sheets.length > 1 ? paint('bold', `==> ${source.path} <==`) : '',
      resultText(result, paint, options.working ?? false),
      ...result.diagnostics.map((diagnostic) => diagnosticText(diagnostic, source, paint)),
      countText(tally(result)) + (sheets.length > 1 ? '\n' : ''),
    ];
    print(parts.filter(Boolean).join('\n\n'));
  });
}

export function runCommand(program: Command): void {
  withSheetOptions(program.command('run'))
    .description('print every result')
    .argument('<sheet...>', 'files or folders')
    .option('--json', 'print one JSON object a sheet')
    .option('--working', 'print the working of blocks and checks too')
    .action(run);
}
