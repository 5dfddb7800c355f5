import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { FileFault, type Files } from '../sheet/files.js';
import { decode } from './decode.js';
import { isInside } from './disk.js';

const MODES = { link: '120000', submodule: '160000' };
const MOST_LINKS = 40;

/** The output of git, or `undefined` with what it said if it fails. */
function git(folder: string, args: string[], input?: string | Buffer): { output?: Buffer; complaint: string } {
  // Git starts in its own working folder, so that Windows cannot take a `git.exe` that lies beside the sheets.
  const { error, status, stdout, stderr } = spawnSync('git', ['-C', folder, '--literal-pathspecs', ...args], {
    cwd: dirname(process.execPath),
    // In a hook, these would tie every call to one repository and one folder.
    env: { ...process.env, GIT_DIR: undefined, GIT_WORK_TREE: undefined, GIT_INDEX_FILE: undefined },
    input,
    maxBuffer: 2 ** 30,
    windowsHide: true,
  });
  if ((error as NodeJS.ErrnoException | undefined)?.code === 'ENOENT')
    throw new FileFault('This needs git, which is not on the PATH. Install it, or compare two files.');
  const complaint = (error?.message ?? stderr.toString()).trim().split('\n')[0];
  return { output: status === 0 ? stdout : undefined, complaint: complaint.replace(/^fatal: /, '') };
}

function records(folder: string, args: string[]): string[] {
  const { output, complaint } = git(folder, args);
  if (!output) throw new FileFault(`git ${args[0]} failed: ${complaint}`);
  return output.toString().split('\0').filter(Boolean);
}

/** The top of the working tree that holds a path, and the path with its folders' links resolved. It need not exist. */
export function locate(path: string): { top: string; path: string } {
  const rest: string[] = [];
  let folder = resolve(path);
  for (
    ;
    !(existsSync(folder) && statSync(folder).isDirectory()) && folder !== dirname(folder);
    folder = dirname(folder)
  )
    rest.unshift(basename(folder));
  const { output, complaint } = git(folder, ['rev-parse', '--show-toplevel']);
  if (!output)
    throw new FileFault(
      /not a git repo/.test(complaint)
        ? `${path} is not in a git repository. To compare two files, use \`soil diff OLD NEW\`.`
        : `git cannot read the repository of ${path}: ${complaint}`,
    );
  return { top: realpathSync(output.toString().replace(/\r?\n$/, '')), path: join(realpathSync(folder), ...rest) };
}

/** The files of the working tree that git tracks or would offer to add. */
export function workingFiles(top: string): string[] {
  const listed = records(top, ['ls-files', '-z', '--cached', '--others', '--exclude-standard']);
  return [...new Set(listed)].map((path) => join(top, path)).filter((path) => existsSync(path));
}

/** Every path that has held the same content as this file, in any commit or in the index. */
export function pathsOfContent(top: string, file: string): string[] {
  // Git may have given the file CRLF line ends, which it does not have in the repository.
  const content = readFileSync(file, 'latin1');
  const exact = pathsOfBlob(top, content);
  return exact.length > 0 || !content.includes('\r\n') ? exact : pathsOfBlob(top, content.replaceAll('\r\n', '\n'));
}

function pathsOfBlob(top: string, content: string): string[] {
  const id = git(top, ['hash-object', '--stdin'], Buffer.from(content, 'latin1')).output?.toString().trim();
  if (!id) return [];
  const staged = records(top, ['ls-files', '-z', '--stage']).filter((line) => line.includes(` ${id} `));
  const history = ['log', '--all', '--reflog', '-z', '--format=', '--name-only', '--no-renames', `--find-object=${id}`];
  const paths = [...staged.map((line) => line.slice(line.indexOf('\t') + 1)), ...records(top, history)];
  return [...new Set(paths)].map((path) => join(top, path));
}

/** The files of one commit, by the absolute paths that they would have in the working tree. Throws a `FileFault`. */
export class Revision {
  private readonly entries = new Map<string, { mode: string; id: string; size: number }>();
  private readonly blobs = new Map<string, Buffer>();
  private readonly submodules = new Map<string, Revision>();

  constructor(
    private readonly top: string,
    revision: string,
    private readonly label = revision,
  ) {
    const commit = revision.startsWith('-')
      ? undefined
      : git(top, ['rev-parse', '--verify', `${revision}^{tree}`]).output;
    if (!commit)
      throw new FileFault(
        revision === 'HEAD'
          ? 'This repository has no commit yet, so there is nothing to compare with.'
          : `git knows no revision \`${revision}\` in ${top}. In a shallow clone, fetch it first.`,
      );
    for (const line of records(top, ['ls-tree', '-r', '-z', '-l', '--full-tree', commit.toString().trim()])) {
      const tab = line.indexOf('\t');
      const [mode, , id, size] = line.slice(0, tab).split(/ +/);
      this.entries.set(join(top, line.slice(tab + 1)), { mode, id, size: Number(size) });
    }
  }

  get paths(): string[] {
    return [...this.entries].flatMap(([path, { mode }]) => (mode === MODES.submodule ? [] : path));
  }

  /** Reads many files with one call of git. */
  preload(paths: string[], limit: number): void {
    const entries = paths.flatMap((path) => this.entries.get(path) ?? []);
    const ids = [...new Set(entries.flatMap(({ id, size }) => (size > limit || this.blobs.has(id) ? [] : id)))];
    const output = ids.length > 0 && git(this.top, ['cat-file', '--batch'], `${ids.join('\n')}\n`).output;
    for (let at = 0; output && at < output.length;) {
      const start = output.indexOf('\n', at) + 1;
      const [id, type, size] = output.toString('latin1', at, start - 1).split(' ');
      if (type === 'blob') this.blobs.set(id, output.subarray(start, start + Number(size)));
      at = type === 'blob' ? start + Number(size) + 1 : start;
    }
  }

  private bytes(path: string, limit: number): Buffer {
    const entry = this.entries.get(path);
    if (!entry || entry.mode === MODES.submodule)
      throw new FileFault(`There is no such file in ${this.label}.`, 'Commit it with the sheet.');
    if (entry.size > limit) throw new FileFault(`It is larger than the limit of ${limit / 2 ** 20} MB.`);
    this.preload([path], limit);
    const blob = this.blobs.get(entry.id);
    if (!blob) throw new FileFault(`git cannot read it from ${this.label}.`);
    if (blob.toString('latin1', 0, 40).startsWith('version https://git-lfs'))
      throw new FileFault(`In ${this.label} it is only a pointer to Git LFS.`, 'Keep the file in git itself.');
    return blob;
  }

  /** Follows links as they were in this commit, and goes into submodules at the commits that it records. */
  private follow(path: string, links = 0): { revision: Revision; path: string } {
    if (!isInside(this.top, path))
      throw new FileFault(`It lies outside the repository, so ${this.label} does not hold it.`);
    if (links > MOST_LINKS) throw new FileFault('It is a link that leads back to itself.');
    const parts = relative(this.top, path).split(sep);
    for (let count = 1; count <= parts.length; count++) {
      const head = join(this.top, ...parts.slice(0, count));
      const entry = this.entries.get(head);
      if (entry?.mode === MODES.link)
        return this.follow(resolve(dirname(head), this.bytes(head, 4096).toString(), ...parts.slice(count)), links + 1);
      if (entry?.mode !== MODES.submodule) continue;
      if (!this.submodules.has(head)) this.submodules.set(head, new Revision(head, entry.id, this.label));
      return this.submodules.get(head)!.follow(path, links);
    }
    return { revision: this, path };
  }

  readText(name: string, limit: number): string {
    const { revision, path } = this.follow(name);
    return decode(revision.bytes(path, limit)).text;
  }

  /** What a sheet could read in this commit: the files inside `root`. */
  files(root: string): Files {
    return {
      resolve: (path, from) => {
        const portable = path.replaceAll('\\', '/');
        const spellings = [portable, path, portable.normalize('NFC'), portable.normalize('NFD')];
        const found = spellings.map((spelling) => this.follow(resolve(dirname(from), spelling)));
        const { path: name } = found.find((each) => each.revision.entries.has(each.path)) ?? found[0];
        if (!isInside(root, name)) throw new FileFault('It lies outside the folder that this sheet may read.');
        return name;
      },
      readText: (name, limit) => this.readText(name, limit),
    };
  }
}
