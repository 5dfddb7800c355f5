import { readdir } from 'node:fs/promises';
import { join } from 'node:path';
import { LIMITS } from '../../limits.js';
import { FileFault, type Files } from '../../sheet/files.js';
import { Program } from '../../sheet/program.js';
import { fold } from '../../syntax/scanner.js';
import { Source } from '../../syntax/source.js';
import type { OpenSheet } from '../open-sheet.js';
import { filesAt, withDataHeads } from '../sheet-files.js';
import type { Workspace } from '../workspace.js';

async function* sheetsUnder(folder: string): AsyncGenerator<string> {
  for (const entry of await readdir(folder, { withFileTypes: true }).catch(() => [])) {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') continue;
    if (entry.isDirectory()) yield* sheetsUnder(join(folder, entry.name));
    else if (entry.isFile() && /\.soil$/i.test(entry.name)) yield join(folder, entry.name);
  }
}

function importingProgram(path: string, files: Files): Program | undefined {
  try {
    const text = files.readText(path, LIMITS.sheetBytes);
    return fold(text).includes('import') ? new Program(new Source(path, text), files) : undefined;
  } catch (fault) {
    if (fault instanceof FileFault) return undefined;
    throw fault;
  }
}

/** The sheet, and every sheet of its folder, open or not, that shares a file with it through imports. */
export async function programsAround(sheet: OpenSheet, workspace: Workspace): Promise<Program[]> {
  const { home, program } = sheet;
  const paths = new Set(program.scope.sheets.map(({ source }) => source.path));
  const sharesFile = (other: Program | undefined): other is Program =>
    other?.scope.sheets.some(({ source }) => paths.has(source.path)) ?? false;
  const open = [...workspace.sheets.values()].filter((other) => other.home.root === home.root && other.isEditable);
  const programs = [...new Set([program, ...open.map((other) => other.program)])].filter(sharesFile);
  if (home.root === undefined) return programs;
  const files = withDataHeads(filesAt(home, workspace.openTexts()));
  for await (const path of sheetsUnder(home.root)) {
    const other = open.some(({ home }) => home.path === path) ? undefined : importingProgram(path, files);
    if (sharesFile(other)) programs.push(other);
    await new Promise(setImmediate);
  }
  return programs;
}
