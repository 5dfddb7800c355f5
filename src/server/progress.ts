import { basename } from 'node:path';
import type { Connection, WorkDoneProgressServerReporter } from 'vscode-languageserver';
import { pathOf } from './paths.js';

/** Shows which sheets are still being calculated. */
export class Progress {
  private readonly shown = new Map<string, Promise<WorkDoneProgressServerReporter | undefined>>();

  constructor(private readonly connection: Connection) {}

  show(uris: string[]): void {
    for (const [uri, reporter] of this.shown) {
      if (uris.includes(uri)) continue;
      void reporter.then((each) => each?.done());
      this.shown.delete(uri);
    }
    for (const uri of uris) if (!this.shown.has(uri)) this.shown.set(uri, this.begin(uri));
  }

  private async begin(uri: string): Promise<WorkDoneProgressServerReporter | undefined> {
    const reporter = await this.connection.window.createWorkDoneProgress().catch(() => undefined);
    reporter?.begin(`Calculating ${basename(pathOf(uri) ?? uri)}`);
    return reporter;
  }
}
