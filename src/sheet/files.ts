/** Why a file cannot be read, in the user's terms. */
export class FileFault extends Error {
  constructor(
    message: string,
    readonly hint?: string,
  ) {
    super(message);
  }
}

/** All that a sheet can see of the world. Both methods throw a `FileFault`. */
export interface Files {
  /** The one name of the file that `path` means in the sheet named `from`. */
  resolve(path: string, from: string): string;
  /** The decoded text of a file of at most `limit` bytes. */
  readText(name: string, limit: number): string;
}

/** Files held in memory by their bare names. */
export function filesInMemory(texts: Record<string, string> = {}): Files {
  return {
    resolve: (path) => path.replace(/^\.\//, ''),
    readText(name) {
      if (!Object.hasOwn(texts, name)) throw new FileFault('There is no such file.');
      return texts[name];
    },
  };
}
