import { unwatchFile, watchFile } from 'node:fs';
import { basename, dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import {
  type ClientCapabilities,
  type Connection,
  DidChangeWatchedFilesNotification,
  type Disposable,
  type GlobPattern,
} from 'vscode-languageserver';
import { pathOf, realPath } from './paths.js';
import type { Workspace } from './workspace.js';

const POLL_MILLISECONDS = 500;

function literalGlob(name: string): string {
  return name.replace(/[[\]{}*?,]/g, '?');
}

/** Watches the files that open sheets read: through the client if it can, and else by looking at them. */
export class Watchers {
  private readonly stops = new Map<string, () => void>();

  constructor(
    private readonly connection: Connection,
    private readonly workspace: Workspace,
    private readonly client: ClientCapabilities,
  ) {
    connection.onDidChangeWatchedFiles(({ changes }) => {
      const changed = changes.flatMap(({ uri }) => pathOf(uri) ?? []).map(realPath);
      for (const path of new Set(changed)) workspace.changedOnDisk(path);
    });
  }

  update(): void {
    const wanted = new Set([...this.workspace.sheets.values()].flatMap(({ dependencies }) => dependencies));
    for (const [path, stop] of this.stops) {
      if (wanted.has(path)) continue;
      stop();
      this.stops.delete(path);
    }
    const canRegister = this.client.workspace?.didChangeWatchedFiles?.dynamicRegistration;
    for (const path of wanted)
      if (!this.stops.has(path)) this.stops.set(path, canRegister ? this.register(path) : this.poll(path));
  }

  private pattern(path: string): GlobPattern {
    const name = literalGlob(basename(path));
    if (!this.client.workspace?.didChangeWatchedFiles?.relativePatternSupport) return `**/${name}`;
    return { baseUri: pathToFileURL(dirname(pathOf(this.workspace.uriOf(path)) ?? path)).href, pattern: name };
  }

  private register(path: string): () => void {
    const registration = this.connection.client
      .register(DidChangeWatchedFilesNotification.type, { watchers: [{ globPattern: this.pattern(path) }] })
      .catch((): Disposable => ({ dispose: this.poll(path) }));
    return () => void registration.then((each) => each.dispose());
  }

  private poll(path: string): () => void {
    const listener = (): void => this.workspace.changedOnDisk(path);
    watchFile(path, { persistent: false, interval: POLL_MILLISECONDS }, listener);
    return () => unwatchFile(path, listener);
  }
}
