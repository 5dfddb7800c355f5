import { type Dirent, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import type { Command } from 'commander';
import { decode } from '../files/decode.js';
import { defaultRoot, filesOnDisk, readBytes } from '../files/disk.js';
import { LIMITS } from '../limits.js';
import { FileFault, type Files } from '../sheet/files.js';
import { ReplacementFault } from '../sheet/replacements.js';
import { isSound, type SheetResult, tally } from '../sheet/result.js';
import { type RunOptions, runSheet } from '../sheet/run.js';
import { Source } from '../syntax/source.js';
import { CallFault, EXIT, printError, raiseStatus, showProgress } from './console.js';

export interface SheetOptions {
  root?: string;
  set?: string[];
}

export function withRootOption(command: Command): Command {
  return command.option(
    '--root <folder>',
    "the folder that imports and data must lie in (default: the git root, else the sheet's folder)",
  );
}

export function withSheetOptions(command: Command): Command {
  const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  return withRootOption(command).option(
    '--set <name=value>',
    "replace a definition, as in --set 'z_w=3 m'; may be repeated",
    collect,
  );
}

export function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}

export function isSheet(path: string): boolean {
  return /\.soil$/i.test(path);
}

/** Hidden folders, `node_modules` and links to folders are passed over. */
export function sheetsUnder(folder: string): string[] {
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
  } catch {
    throw new CallFault(`The folder ${folder} cannot be read.`);
  }
  return entries
    .filter(({ name }) => !name.startsWith('.') && name !== 'node_modules')
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      return entry.isDirectory() ? sheetsUnder(path) : isSheet(path) ? path : [];
    });
}

/** The files named, and the sheets under the folders named. */
export function findSheets(paths: string[]): string[] {
  const found = paths.flatMap((path) => {
    const sheets = isFolder(path) ? sheetsUnder(path) : [path];
    if (sheets.length === 0) throw new CallFault(`${path} holds no .soil sheets.`);
    return sheets;
  });
  return [...new Set(found)];
}

/** A sheet's text, and the files that it may read. Throws a `CallFault`. */
export function loadSheet(path: string, { root }: SheetOptions): { source: Source; files: Files } {
  if (root !== undefined && !isFolder(root)) throw new CallFault(`--root ${root} is not a folder.`);
  try {
    return {
      source: new Source(path, decode(readBytes(path, LIMITS.sheetBytes)).text),
      files: filesOnDisk(root ?? defaultRoot(path)),
    };
  } catch (fault) {
    throw fault instanceof FileFault ? new CallFault(`${path} cannot be opened. ${fault.message}`) : fault;
  }
}

/** Runs each sheet and sets the exit status. One that cannot be opened does not stop the others. */
export function forEachSheet(
  paths: string[],
  options: SheetOptions & RunOptions,
  use: (result: SheetResult, source: Source) => void,
): void {
  paths.forEach((path, index) => {
    if (paths.length > 1) showProgress(`${index + 1}/${paths.length} ${path}`);
    try {
      const { source, files } = loadSheet(path, options);
      const result = runSheet(source, files, options);
      if (!isSound(tally(result))) raiseStatus(EXIT.faulty);
      use(result, source);
    } catch (fault) {
      if (!(fault instanceof CallFault || fault instanceof ReplacementFault)) throw fault;
      printError(fault instanceof CallFault ? fault.message : `${path}: ${fault.message}`);
      raiseStatus(EXIT.wrongCall);
    }
  });
  if (paths.length > 1) showProgress('');
}
