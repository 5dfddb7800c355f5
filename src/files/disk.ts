import { closeSync, constants, existsSync, fstatSync, openSync, readFileSync, realpathSync } from 'node:fs';
import { type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { FileFault, type Files } from '../sheet/files.js';
import { decode } from './decode.js';

const REASONS: Record<string, string> = {
  ENOENT: 'There is no such file.',
  ENOTDIR: 'There is no such file.',
  ENAMETOOLONG: 'Its name is too long.',
  ELOOP: 'It is a link that leads back to itself.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied.',
  EBUSY: 'Another program has it locked.',
};

function admit(stats: Stats, limit: number): void {
  if (stats.isDirectory()) throw new FileFault('It is a folder, not a regular file.');
  if (!stats.isFile()) throw new FileFault('It is not a regular file.');
  if (stats.size > limit)
    throw new FileFault(
      `It is larger than the limit of ${limit / 2 ** 20} MB.`,
      'Split it, or keep only what is needed.',
    );
}

/** The bytes of a regular file of at most `limit` bytes. Throws a `FileFault`. */
export function readBytes(path: string, limit: number): Uint8Array {
  let descriptor: number | undefined;
  try {
    // Opening a pipe or a device can block or act, so look first; then look again at what was really opened.
    admit(statSync(path), limit);
    descriptor = openSync(path, constants.O_RDONLY | (constants.O_NONBLOCK ?? 0));
    admit(fstatSync(descriptor), limit);
    return readFileSync(descriptor);
  } catch (error) {
    if (error instanceof FileFault) throw error;
    throw new FileFault(REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? 'It cannot be read.');
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** The absolute path with its links resolved, as far as it exists. */
function real(path: string): string {
  const rest: string[] = [];
  for (let head = resolve(path); ; head = dirname(head)) {
    try {
      return join(realpathSync(head), ...rest);
    } catch {
      if (head === dirname(head)) return resolve(path);
      rest.unshift(basename(head));
    }
  }
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== '..' && !isAbsolute(way);
}

const LONGEST_PATH = 1024;

/** The files that a sheet may read: regular files that lie inside `root` once links are resolved. */
export function filesOnDisk(root: string): Files {
  const realRoot = real(root);
  const outside = (how: string): FileFault =>
    new FileFault(
      `It ${how} outside the folder that this sheet may read.`,
      "Move the file into the workspace folder. On the command line that is the git root, else the sheet's folder, or `--root`.",
    );
  const confined = (path: string): string => {
    const name = real(path);
    if (!isInside(realRoot, name)) throw outside('is reached by a link that leads');
    // A repository's settings can hold passwords, and a message may quote a line of the file.
    if (relative(realRoot, name).toLowerCase().split(sep).includes('.git'))
      throw new FileFault("It is one of git's own files.", 'A sheet does not read from `.git`.');
    return name;
  };
  return {
    resolve(path, from) {
      if (path.trim() === '' || path.includes('\0')) throw new FileFault('That is not the name of a file.');
      if (path.length > LONGEST_PATH) throw new FileFault(REASONS.ENAMETOOLONG);
      if (/^[a-z][a-z\d+.-]+:\/\//i.test(path))
        throw new FileFault('A sheet does not use the network.', 'Save the file beside the sheet.');
      const folder = real(dirname(from));
      // A sheet travels between systems, which differ in their separator and in how they store accents and kana.
      const portable = path.replaceAll('\\', '/');
      const spellings = [path, portable, portable.normalize('NFC'), portable.normalize('NFD')];
      const paths = spellings.map((spelling) => resolve(folder, spelling));
      // Decided before the disk is touched: on Windows, merely looking at `\\host\share` signs in to that host.
      if (!paths.every((each) => isInside(realRoot, each) || isInside(resolve(root), each))) throw outside('lies');
      return confined(paths.find((each) => existsSync(each)) ?? paths[1]);
    },
    readText: (name, limit) => decode(readBytes(confined(name), limit)).text,
  };
}

/** The folder that a sheet's files must lie in, where none is named: the git root, else the sheet's folder. */
export function defaultRoot(sheetPath: string): string {
  const own = real(dirname(sheetPath));
  for (let folder = own; ; folder = dirname(folder)) {
    if (existsSync(join(folder, '.git'))) return folder;
    if (folder === dirname(folder)) return own;
  }
}
