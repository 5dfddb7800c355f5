import { createHash } from 'node:crypto';
import { appendFileSync, lstatSync, mkdirSync, readFileSync, rmSync, type Stats } from 'node:fs';
import { join } from 'node:path';
import { writeAtomically } from '../files/write.js';
import { CallFault } from './console.js';

/** Lists what the command wrote, as `sha256sum` would. */
const RECORD = '.soil-exercise';
const LINE = /^([\da-f]{64}) {2}((?:handout|key)-\d{3}\.(?:html|pdf)|answers\.csv|moodle\.xml)$/gm;

function digest(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex');
}

/** A folder in which the command replaces and removes only what it wrote itself and nobody has changed since. */
export class ExerciseFolder {
  /** The lines of the record for the files of earlier runs that are still as they were written. */
  private readonly earlier = new Map<string, string>();
  private readonly written = new Map<string, string>();

  /** Touches nothing. Throws a `CallFault` if one of `names` is somebody else's file. */
  constructor(
    private readonly path: string,
    names: string[],
  ) {
    const record = this.stats(RECORD);
    const lines = record?.isFile() ? readFileSync(join(path, RECORD), 'utf8').matchAll(LINE) : [];
    for (const [line, hash, name] of lines)
      if (this.stats(name)?.isFile() && digest(readFileSync(join(path, name))) === hash) this.earlier.set(name, line);
    const taken = names.filter((name) => this.stats(name) && !this.earlier.has(name));
    if (record && !record.isFile()) taken.push(RECORD);
    if (taken.length > 0) {
      const others = taken.length > 1 ? ` (and ${taken.length - 1} more)` : '';
      throw new CallFault(
        `${join(path, taken[0])}${others} was not written by this command, or has been changed since, so nothing is written. Move it away, or choose another folder.`,
      );
    }
  }

  private stats(name: string): Stats | undefined {
    try {
      return lstatSync(join(this.path, name), { throwIfNoEntry: false });
    } catch (error) {
      throw this.refusal(error);
    }
  }

  private refusal(error: unknown): CallFault {
    const { code, message } = error as NodeJS.ErrnoException;
    const reason = code === 'ENOTDIR' || code === 'EEXIST' ? 'It is not a folder.' : message;
    return new CallFault(`${this.path} cannot be written into. ${reason}`);
  }

  write(name: string, content: string | Uint8Array): void {
    const line = `${digest(content)}  ${name}`;
    try {
      if (this.written.size === 0) mkdirSync(this.path, { recursive: true });
      // The record comes first, so that a run that is cut short leaves no file that the next would not know.
      appendFileSync(join(this.path, RECORD), `${line}\n`);
    } catch (error) {
      throw this.refusal(error);
    }
    writeAtomically(join(this.path, name), content);
    this.written.set(name, line);
  }

  /** Removes the papers of an earlier run that this one has not replaced, which its answers would not fit. */
  close(): number {
    const stale = [...this.earlier.keys()].filter((name) => !this.written.has(name));
    for (const name of stale) rmSync(join(this.path, name), { force: true });
    writeAtomically(join(this.path, RECORD), `${[...this.written.values()].join('\n')}\n`);
    return stale.length;
  }
}
