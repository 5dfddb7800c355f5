import { existsSync, realpathSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { compareVersions } from '../diff/compare.js';
import { hasChanges, type SheetDifference } from '../diff/difference.js';
import type { Version } from '../diff/facts.js';
import { byUrgency } from '../diff/outline.js';
import type { Pair } from '../diff/pairs.js';
import { findRenames } from '../diff/renames.js';
import { isInside } from '../files/disk.js';
import { locate, Revision, workingFiles } from '../files/git.js';
import { LIMITS } from '../limits.js';
import { FileFault } from '../sheet/files.js';
import { runSheet } from '../sheet/run.js';
import { Source } from '../syntax/source.js';
import { CallFault, EXIT, printError, raiseStatus, showProgress } from './console.js';
import type { DiffOptions } from './diff.js';
import { isFolder, isSheet, loadSheet, sheetsUnder } from './sheets.js';

// Decides which sheets `soil diff` compares, and reads their two versions.

/** The sheets of a folder or of a revision. Both sides of a comparison name a sheet by the same id. */
interface Side {
  load(id: string): Version;
  label(id: string): string;
}

interface Job extends Pair<string> {
  sides: { old: Side; new: Side };
}

function pairSheets(olds: Set<string>, news: Set<string>, sides: Job['sides']): Job[] {
  const textsOf = (ids: Set<string>, others: Set<string>, side: Side): Map<string, string> =>
    new Map(
      [...ids].flatMap((id) => (others.has(id) ? [] : [[id, textOrNothing(() => side.load(id).source.text) ?? '']])),
    );
  const pairs: Pair<string>[] = [
    ...[...news].filter((id) => olds.has(id)).map((id) => ({ old: id, new: id })),
    ...findRenames(textsOf(olds, news, sides.old), textsOf(news, olds, sides.new)),
  ];
  return pairs.sort((a, b) => ((a.new ?? a.old)! < (b.new ?? b.old)! ? -1 : 1)).map((pair) => ({ ...pair, sides }));
}

function textOrNothing(read: () => string): string | undefined {
  try {
    return read();
  } catch (fault) {
    if (fault instanceof FileFault || fault instanceof CallFault) return undefined;
    throw fault;
  }
}

function betweenPaths([old, current]: string[], options: DiffOptions): Job[] {
  const sideOf = (label: Side['label']): Side => ({ label, load: (id) => loadSheet(label(id), options) });
  if (!isFolder(old) && !isFolder(current))
    return [{ old: '', new: '', sides: { old: sideOf(() => old), new: sideOf(() => current) } }];
  for (const path of [old, current])
    if (!isFolder(path))
      throw new CallFault(
        `${path} ${existsSync(path) ? 'is not a folder' : 'does not exist'}. Compare two files or two folders.`,
      );
  const [olds, news] = [old, current].map(
    (folder) => new Set(sheetsUnder(folder).map((path) => relative(folder, path))),
  );
  if (olds.size + news.size === 0) throw new CallFault(`Neither ${old} nor ${current} holds a .soil sheet.`);
  return pairSheets(olds, news, { old: sideOf((id) => join(old, id)), new: sideOf((id) => join(current, id)) });
}

function inRepository(top: string, wanted: { typed: string; path: string }[], options: DiffOptions): Job[] {
  const base = options.base!;
  const revision = new Revision(top, base);
  const here = realpathSync('.');
  const label = (path: string): string => relative(isInside(top, here) ? here : top, path).replaceAll(sep, '/');
  const named = new Set(wanted.map(({ path }) => path));
  const olds = new Set(revision.paths.filter((path) => isSheet(path) || named.has(path)));
  const news = new Set([
    ...workingFiles(top).filter(isSheet),
    ...[...named, ...olds].filter((path) => existsSync(path) && !isFolder(path)),
  ]);
  revision.preload([...olds], LIMITS.sheetBytes);
  const files = revision.files(options.root !== undefined && isFolder(options.root) ? realpathSync(options.root) : top);
  const loadOld = (path: string): Version => {
    try {
      return { source: new Source(path, revision.readText(path, LIMITS.sheetBytes)), files };
    } catch (fault) {
      throw fault instanceof FileFault
        ? new CallFault(`${label(path)} cannot be opened in ${base}. ${fault.message}`)
        : fault;
    }
  };
  // Renames are found in the whole repository, so that naming either end of one finds the other.
  const jobs = pairSheets(olds, news, {
    old: { label, load: loadOld },
    new: { label, load: (path) => loadSheet(relative(here, path), options) },
  });
  const concerns = (job: Job, path: string): boolean => [job.old, job.new].some((id) => id && isInside(path, id));
  for (const { typed, path } of wanted) {
    if (jobs.some((job) => concerns(job, path))) continue;
    const lack = isFolder(path) ? 'holds no .soil sheets' : 'does not exist';
    throw new CallFault(`${typed} ${lack}, in the working tree or in ${base}.`);
  }
  return jobs.filter((job) => wanted.some(({ path }) => concerns(job, path)));
}

function againstRevision(paths: string[], options: DiffOptions): Job[] {
  const located = (paths.length > 0 ? paths : [locate(process.cwd()).top]).map((typed) => ({
    typed,
    ...locate(typed),
  }));
  return [...new Set(located.map(({ top }) => top))].flatMap((top) =>
    inRepository(
      top,
      located.filter((each) => each.top === top),
      options,
    ),
  );
}

/** Most sheets of a repository are as they were, and need not be taken apart. */
function isUntouched(old: Version, current: Version): boolean {
  if (old.source.text !== current.source.text) return false;
  if (!/import|data/.test(current.source.text.normalize('NFKC'))) return true;
  const [before, after] = [old, current].map(({ source, files }) =>
    runSheet(source, files).dependencies.map((name) => textOrNothing(() => files.readText(name, LIMITS.dataBytes))),
  );
  return before.length === after.length && before.every((text, index) => text === after[index]);
}

function differenceOf({ old, new: current, sides }: Job): SheetDifference | undefined {
  const before = old === undefined ? undefined : sides.old.load(old);
  const after = current === undefined ? undefined : sides.new.load(current);
  const status = !before ? 'added' : !after ? 'deleted' : old === current ? 'changed' : 'renamed';
  if (status === 'changed' && isUntouched(before!, after!)) return undefined;
  const changes = compareVersions(before, after);
  if (status === 'changed' && !hasChanges(changes)) return undefined;
  const [oldFile, file] = [before && sides.old.label(old!), after && sides.new.label(current!)];
  return { file: (file ?? oldFile)!, oldFile: file && oldFile !== file ? oldFile : undefined, status, ...changes };
}

/** The sheets that differ. One that cannot be opened sets the exit status, and does not stop the others. */
export function findDifferences(paths: string[], options: DiffOptions): SheetDifference[] {
  const jobs = options.base === undefined ? betweenPaths(paths, options) : againstRevision(paths, options);
  const sheets = jobs.flatMap((job, index) => {
    if (jobs.length > 1) showProgress(`${index + 1}/${jobs.length} ${job.sides.new.label((job.new ?? job.old)!)}`);
    try {
      return differenceOf(job) ?? [];
    } catch (fault) {
      if (!(fault instanceof CallFault)) throw fault;
      printError(fault.message);
      raiseStatus(EXIT.wrongCall);
      return [];
    }
  });
  if (jobs.length > 1) showProgress('');
  return byUrgency(sheets);
}
