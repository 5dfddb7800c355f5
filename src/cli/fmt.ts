import type { Command } from 'commander';
import { decode } from '../files/decode.js';
import { readBytes } from '../files/disk.js';
import { writeAtomically } from '../files/write.js';
import type { Formatted } from '../format/format.js';
import { LIMITS } from '../limits.js';
import { counted } from '../plural.js';
import { withoutControls } from '../render/escape.js';
import { FileFault } from '../sheet/files.js';
import { EXIT, print, printError, raiseStatus } from './console.js';
import { findSheets } from './sheets.js';

type Outcome = 'changed' | 'unchanged' | 'skipped';

function read(path: string): ReturnType<typeof decode> {
  try {
    return decode(readBytes(path, LIMITS.sheetBytes));
  } catch (fault) {
    throw fault instanceof FileFault ? new FileFault(`${path} cannot be opened. ${fault.message}`) : fault;
  }
}

function formatFile(path: string, format: (text: string) => Formatted, check: boolean): Outcome {
  const file = read(path);
  const { lines, fault } = format(file.text);
  if (fault) {
    const { line, column } = fault.span.source.position(fault.span.start);
    printError(`${path}:${line}:${column}: ${fault.message} A sheet with a syntax error is left as it is.`);
    raiseStatus(EXIT.faulty);
    return 'skipped';
  }
  const text = lines.join('');
  if (text === file.text) return 'unchanged';
  if (check) raiseStatus(EXIT.faulty);
  else writeAtomically(path, file.encode(text));
  print(`${withoutControls(path)}: ${check ? 'not formatted' : 'formatted'}`);
  return 'changed';
}

async function fmt(paths: string[], { check = false }: { check?: boolean }): Promise<void> {
  const { formatLines } = await import('../format/format.js');
  const counts: Record<Outcome, number> = { changed: 0, unchanged: 0, skipped: 0 };
  const sheets = findSheets(paths);
  for (const path of sheets) {
    try {
      counts[formatFile(path, formatLines, check)]++;
    } catch (fault) {
      if (!(fault instanceof FileFault)) throw fault;
      printError(fault.message);
      raiseStatus(EXIT.wrongCall);
      counts.skipped++;
    }
  }
  const skipped = counts.skipped > 0 ? `, ${counts.skipped} skipped` : '';
  print(
    `${counted(sheets.length, 'sheet')}: ${counts.changed} ${check ? 'to format' : 'formatted'}, ${counts.unchanged} already in order${skipped}`,
  );
}

export function fmtCommand(program: Command): void {
  program
    .command('fmt')
    .description('lay sheets out in the standard way, in place')
    .argument('<sheet...>', 'files or folders')
    .option('--check', 'change nothing; exit with 1 if a sheet would change')
    .action(fmt);
}
