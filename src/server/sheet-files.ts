import { filesOnDisk } from '../files/disk.js';
import { LIMITS } from '../limits.js';
import { FileFault, type Files } from '../sheet/files.js';

/** Where a sheet stands among files. */
export interface Home {
  /** For an untitled sheet, the path that it would have in the workspace folder. */
  path: string;
  /** The folder that its imports and data must lie in. An untitled sheet outside any workspace has none. */
  root?: string;
}

function homeless(): never {
  throw new FileFault('This sheet has no folder yet.', 'Save the sheet, or open a folder.');
}

/** The files that a sheet may read. The text of an open document, by its real path, wins over the disk. */
export function filesAt({ root }: Home, openTexts: ReadonlyMap<string, string>): Files {
  if (root === undefined) return { resolve: homeless, readText: homeless };
  const disk = filesOnDisk(root);
  return {
    resolve: (path, from) => disk.resolve(path, from),
    readText(name, limit) {
      const text = openTexts.get(name);
      if (text === undefined) return disk.readText(name, limit);
      if (text.length > limit) throw new FileFault(`It is larger than the limit of ${limit / 2 ** 20} MB.`);
      return text;
    },
  };
}

const HEAD_CHARACTERS = 20_000;

/** For reading names and types: a long data file is cut after its first rows, as only its header matters. */
export function withDataHeads(files: Files): Files {
  return {
    ...files,
    readText(name, limit) {
      const text = files.readText(name, limit);
      const cut = limit === LIMITS.dataBytes ? text.indexOf('\n', HEAD_CHARACTERS) : -1;
      return cut < 0 ? text : text.slice(0, cut + 1);
    },
  };
}
