import { basename, join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Connection, TextDocuments } from 'vscode-languageserver';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { defaultRoot, isInside } from '../files/disk.js';
import { Calculator } from './calculation/calculator.js';
import { OpenSheet, type Surroundings } from './open-sheet.js';
import { pathOf, realPath } from './paths.js';
import type { Home } from './sheet-files.js';

export interface WorkspaceEvents {
  evaluated: Surroundings['evaluated'];
  closed(uri: string): void;
  /** `overdue`: an evaluation has just turned slow, so the hints on screen are old. */
  slow(uris: string[], overdue: boolean): void;
}

/** A client may send data files too, for their unsaved text. */
function isSheet({ uri, languageId }: TextDocument): boolean {
  return languageId === 'soil' || !/\.(csv|tsv|txt|dat|ags)$/i.test(uri);
}

/** The folders and the open documents, and which of them an edit affects. */
export class Workspace implements Surroundings {
  readonly calculator: Calculator;
  readonly evaluated: Surroundings['evaluated'];
  readonly sheets = new Map<string, OpenSheet>();
  private readonly documents = new TextDocuments(TextDocument);
  /** The open files, by their real paths. */
  private readonly files = new Map<string, TextDocument>();
  private folders: { uri: string; named: string; real: string }[] = [];

  constructor(
    connection: Connection,
    private readonly events: WorkspaceEvents,
  ) {
    this.evaluated = events.evaluated;
    this.calculator = new Calculator(
      () => this.openTexts(),
      (slow) => {
        const overdue = slow.filter(({ uri, revision }) => this.sheets.get(uri)?.markOverdue(revision));
        events.slow(
          slow.map(({ uri }) => uri),
          overdue.length > 0,
        );
      },
    );
    this.documents.onDidOpen(({ document }) => this.open(document));
    this.documents.onDidChangeContent(({ document }) => this.edited(document));
    this.documents.onDidClose(({ document }) => this.close(document));
    this.documents.listen(connection);
  }

  changeFolders(added: string[], removed: string[] = []): void {
    const more = added.flatMap((uri) => {
      const named = pathOf(uri);
      return named === undefined ? [] : { uri, named, real: realPath(named) };
    });
    this.folders = [...this.folders.filter(({ uri }) => !removed.includes(uri)), ...more];
    for (const sheet of this.sheets.values()) {
      sheet.home = this.homeOf(sheet.uri);
      sheet.changed(true);
    }
  }

  homeOf(uri: string): Home {
    const named = pathOf(uri);
    if (named === undefined) {
      const root = this.folders[0]?.real as string | undefined;
      return { path: join(root ?? '', basename(uri).replace(/^\w+:/, '')), root };
    }
    const path = realPath(named);
    const [outermost] = this.folders
      .filter(({ real }) => isInside(real, path))
      .sort((a, b) => a.real.length - b.real.length);
    return { path, root: outermost?.real ?? defaultRoot(path) };
  }

  /** The address that the client knows a file by, which may lead through a link. */
  uriOf(path: string): string {
    const open = this.files.get(path) ?? [...this.sheets.values()].find(({ home }) => home.path === path);
    if (open) return open.uri;
    const folder = this.folders.find(({ real }) => isInside(real, path));
    return pathToFileURL(folder ? join(folder.named, path.slice(folder.real.length)) : path).href;
  }

  openTexts(): Map<string, string> {
    return new Map([...this.files].map(([path, document]) => [path, document.getText()]));
  }

  /** A file has changed on the disk. That is of no account while it is open. */
  changedOnDisk(path: string): void {
    if (!this.files.has(path)) this.fileChanged(path);
  }

  private fileChanged(path: string): void {
    for (const sheet of this.sheets.values()) sheet.fileChanged(path);
  }

  private pathsOf({ uri }: TextDocument): string[] {
    return [...this.files].flatMap(([path, document]) => (document.uri === uri ? path : []));
  }

  private open(document: TextDocument): void {
    const path = pathOf(document.uri);
    if (path !== undefined) this.files.set(realPath(path), document);
    this.sheets.get(document.uri)?.close();
    if (isSheet(document)) this.sheets.set(document.uri, new OpenSheet(document, this));
  }

  private edited(document: TextDocument): void {
    this.sheets.get(document.uri)?.changed();
    for (const path of this.pathsOf(document)) this.fileChanged(path);
  }

  private close(document: TextDocument): void {
    this.sheets.get(document.uri)?.close();
    if (this.sheets.delete(document.uri)) this.events.closed(document.uri);
    for (const path of this.pathsOf(document)) {
      this.files.delete(path);
      this.fileChanged(path);
    }
  }
}
