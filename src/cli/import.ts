import { lstatSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { decode } from '../files/decode.js';
import { readBytes } from '../files/disk.js';
import { writeAtomically } from '../files/write.js';
import { LIMITS } from '../limits.js';
import { withoutControls } from '../render/escape.js';
import { FileFault } from '../sheet/files.js';
import { CallFault, print } from './console.js';

interface Options {
  hole?: string[];
  output?: string;
  force?: boolean;
}

function checkTarget(target: string, source: string, force?: boolean): void {
  const [from, to] = [source, target].map((path) => {
    try {
      return statSync(path, { bigint: true });
    } catch {
      return undefined;
    }
  });
  if (to?.isDirectory()) throw new CallFault(`${target} is a folder. Give -o the name of a sheet.`);
  if (from && to && from.ino === to.ino && from.dev === to.dev)
    throw new CallFault(`${target} is the file that is being imported. Name another with -o.`);
  // A link to nothing is somebody's file too.
  if (!force && (to ?? isLink(target)))
    throw new CallFault(`${target} already exists. Add --force to replace it, or name another sheet with -o.`);
}

function isLink(path: string): boolean {
  try {
    return lstatSync(path).isSymbolicLink();
  } catch {
    return false;
  }
}

async function importFile(path: string, { hole, output, force }: Options): Promise<void> {
  const [{ importAgs }, { AgsFault }, { summaryOf }] = await Promise.all([
    import('../ags/import.js'),
    import('../ags/read.js'),
    import('../ags/summary.js'),
  ]);
  const target = output ?? `${path.replace(/\.ags$/i, '')}.soil`;
  let imported;
  try {
    const { text } = decode(readBytes(path, LIMITS.dataBytes));
    if (target !== '-') checkTarget(target, path, force);
    imported = importAgs(text, basename(path), hole);
  } catch (fault) {
    if (!(fault instanceof AgsFault || fault instanceof FileFault)) throw fault;
    throw new CallFault(`${path} cannot be imported. ${fault.message}`);
  }
  if (target === '-') {
    process.stdout.write(imported.sheet);
    process.stderr.write(`${summaryOf(imported)}\n`);
    return;
  }
  writeAtomically(target, imported.sheet);
  print(`Wrote ${withoutControls(target)}.\n${summaryOf(imported)}`);
}

export function importCommand(program: Command): void {
  program
    .command('import')
    .description('write a sheet from AGS4 ground-investigation data')
    .argument('<file>', 'an AGS4 file')
    .option('--hole <id>', 'import only this hole; may be repeated', (id: string, earlier: string[] = []) => [
      ...earlier,
      id,
    ])
    .option(
      '-o, --output <sheet>',
      'the sheet to write, or - for standard output (default: the name of the file, with .soil)',
    )
    .option('--force', 'replace the sheet if it exists')
    .action(importFile);
}
