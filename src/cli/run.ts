import type { Command } from 'commander';
import { resultJson } from '../render/json.js';
import { countText, diagnosticText, resultText } from '../render/terminal.js';
import { tally } from '../sheet/result.js';
import { paintFor, print } from './console.js';
import { findSheets, forEachSheet, type SheetOptions, withSheetOptions } from './sheets.js';

interface Options extends SheetOptions {
  json?: boolean;
  working?: boolean;
  textconv?: boolean;
}

function run(paths: string[], options: Options): void | Promise<void> {
  if (options.textconv) return import('./textconv.js').then(({ textconv }) => textconv(paths, options));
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
    .option('--textconv', 'print for `git diff`: no paths or line numbers, and exit 0')
    .action(run);
}
