import { Command, CommanderError } from 'commander';
import { FileFault } from '../sheet/files.js';
import { VERSION } from '../version.js';
import { checkCommand } from './check.js';
import { CallFault, EXIT, printError } from './console.js';
import { diffCommand } from './diff.js';
import { exerciseCommand } from './exercise.js';
import { fmtCommand } from './fmt.js';
import { importCommand } from './import.js';
import { lspCommand } from './lsp.js';
import { reportCommand } from './report.js';
import { runCommand } from './run.js';

const program = new Command('soil')
  .description('Runs soil-mechanics calculation sheets.')
  .version(VERSION)
  .exitOverride()
  .showHelpAfterError(
    /\.soil$/i.test(process.argv[2] ?? '')
      ? 'To run a sheet, write `soil run` before it.'
      : 'Run `soil --help` for the commands and their options.',
  )
  .addHelpText(
    'after',
    '\nExit status: 0 all well, 1 an error or a failed check, 2 a wrong call or a file that cannot be opened.',
  );

// Each command loads what is heavy only when it runs.
runCommand(program);
checkCommand(program);
reportCommand(program);
diffCommand(program);
fmtCommand(program);
exerciseCommand(program);
importCommand(program);
lspCommand(program);

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error: NodeJS.ErrnoException) =>
  process.exit(error.code === 'EPIPE' ? process.exitCode : EXIT.wrongCall),
);

program.parseAsync().catch((error: unknown) => {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? EXIT.well : EXIT.wrongCall;
    return;
  }
  const isForeseen = error instanceof CallFault || error instanceof FileFault;
  printError(
    isForeseen ? error.message : `Soilsheet failed: ${error instanceof Error ? error.message : String(error)}`,
  );
  process.exitCode = EXIT.wrongCall;
});
