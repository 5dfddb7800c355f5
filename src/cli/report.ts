import { type Command, Option } from 'commander';

/** The options that `withPrinter` takes. */
export function withPrintOptions(command: Command): Command {
  const paper = new Option('--paper <size>', 'the paper of a PDF').choices(['a4', 'letter']).default('a4');
  const checked = paper.parseArg!;
  return command
    .addOption(paper.argParser((size, earlier) => checked(size.toLowerCase(), earlier)))
    .option('--browser <path>', 'the Chrome, Edge or Chromium that prints a PDF (default: $SOIL_BROWSER, else found)');
}

export function reportCommand(_program: Command): void {}
