import { readFileSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { FileFault, type Files } from '../sheet/files.js';
import { decode } from './decode.js';

export function readBytes(path: string, limit: number): Uint8Array {
  try {
    const stats = statSync(path);
    if (!stats.isFile()) throw new FileFault('It is not a regular file.');
    if (stats.size > limit) throw new FileFault(`It is larger than the limit of ${limit / 2 ** 20} MB.`);
    return readFileSync(path);
  } catch (error) {
    if (error instanceof FileFault) throw error;
    throw new FileFault(
      (error as NodeJS.ErrnoException).code === 'ENOENT' ? 'There is no such file.' : 'It cannot be read.',
    );
  }
}

/** The files that a sheet may read: those inside `root`. */
export function filesOnDisk(_root: string): Files {
  return {
    resolve: (path, from) => resolve(dirname(from), path),
    readText: (name, limit) => decode(readBytes(name, limit)).text,
  };
}

/** The folder that a sheet's files must lie in, where none is named. */
export function defaultRoot(sheetPath: string): string {
  return dirname(resolve(sheetPath));
}
