import { type Command, Option } from 'commander';
import { CallFault, EXIT, paintFor, print, raiseStatus } from './console.js';
import { withRootOption } from './sheets.js';

export interface DiffOptions {
  base?: string;
  root?: string;
  format: 'text' | 'markdown' | 'json';
}

async function diff(paths: string[], options: DiffOptions): Promise<void> {
  if (options.base === undefined && paths.length !== 2)
    throw new CallFault(
      'Name two sheets, as in `soil diff OLD NEW`, or a git revision, as in `soil diff --base HEAD`.',
    );
  const [{ findDifferences }, { differenceText }, { differenceMarkdown }] = await Promise.all([
    import('./diff-sheets.js'),
    import('../diff/text.js'),
    import('../diff/markdown.js'),
  ]);
  const sheets = findDifferences(paths, options);
  if (sheets.length > 0) raiseStatus(EXIT.faulty);
  // "No change" would be untrue of a sheet that could not be opened.
  else if (process.exitCode === EXIT.wrongCall) return;
  if (options.format === 'json') print(JSON.stringify({ format: 1, sheets }));
  else
    print(
      options.format === 'markdown' ? differenceMarkdown(sheets) : differenceText(sheets, paintFor(process.stdout)),
    );
}

export function diffCommand(program: Command): void {
  withRootOption(program.command('diff'))
    .description('show what changed in inputs, results and checks')
    .usage('[options] OLD NEW\n       soil diff [options] --base REV [SHEET...]')
    .argument('[sheet...]', 'two files or two folders; with --base, any files or folders (default: the repository)')
    .option('--base <revision>', 'compare the working tree with this git revision')
    .addOption(new Option('--format <format>', 'how to print it').choices(['text', 'markdown', 'json']).default('text'))
    .addHelpText('after', '\nExit status: 0 the same, 1 different, 2 a wrong call or a file that cannot be opened.')
    .action(diff);
}
