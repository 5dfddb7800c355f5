import {
  accessSync,
  chmodSync,
  constants,
  existsSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { FileFault } from '../sheet/files.js';

const REASONS: Record<string, string> = {
  ENOENT: 'Its folder does not exist.',
  ENOTDIR: 'Its folder does not exist.',
  EISDIR: 'It is a folder.',
  EACCES: 'Permission is denied.',
  EPERM: 'Permission is denied.',
  EROFS: 'The disk is read-only.',
  ENOSPC: 'The disk is full.',
};

/** Writes a whole file or leaves the old one as it was. It keeps the old file's mode, and a link stays a link. */
export function writeAtomically(path: string, content: string | Uint8Array): void {
  let temporary: string | undefined;
  try {
    const exists = existsSync(path);
    const target = exists ? realpathSync(path) : path;
    const stats = exists ? statSync(target) : undefined;
    if (stats && !stats.isFile()) throw new FileFault(`${path} cannot be written. It is not a regular file.`);
    // Renaming needs no permission on the file itself, and must not get round a read-only one.
    if (stats) accessSync(target, constants.W_OK);
    const beside = join(
      dirname(target),
      `.${basename(target).slice(0, 60)}.${Math.random().toString(36).slice(2)}.tmp`,
    );
    if (existsSync(dirname(target)) && statSync(dirname(target)).isDirectory()) temporary = beside;
    writeFileSync(beside, content, { mode: stats?.mode, flag: 'wx' });
    if (stats) chmodSync(beside, stats.mode);
    renameSync(beside, target);
  } catch (error) {
    if (temporary) rmSync(temporary, { force: true });
    if (error instanceof FileFault) throw error;
    throw new FileFault(
      `${path} cannot be written. ${REASONS[(error as NodeJS.ErrnoException).code ?? ''] ?? (error as Error).message}`,
    );
  }
}
