import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { homedir, tmpdir } from 'node:os';
import { dirname, join, parse } from 'node:path';
import { l10n, type TextDocument, Uri, window, workspace } from 'vscode';

export function isSheet({ languageId, uri }: TextDocument): boolean {
  return languageId === 'soil' && ['file', 'untitled'].includes(uri.scheme);
}

/** The sheet that a command is about: the one it was given, the active one, the one in the preview, or one in view. */
export async function sheetFor(given: unknown, previewed: Uri | undefined): Promise<TextDocument | undefined> {
  const active = window.activeTextEditor?.document;
  const visible = window.visibleTextEditors.find(({ document }) => isSheet(document))?.document;
  const fallback = active && isSheet(active) ? active.uri : (previewed ?? visible?.uri);
  const uri = given instanceof Uri && given.scheme !== 'webview-panel' ? given : fallback;
  const document = uri && (await workspace.openTextDocument(uri));
  if (document && isSheet(document)) return document;
  void window.showInformationMessage(l10n.t('Open a .soil sheet first.'));
  return undefined;
}

/** A place for a file that is made from this one: its name, with another ending. */
export function beside(uri: Uri, ending: string): Uri {
  const folder =
    uri.scheme === 'file' ? dirname(uri.fsPath) : (workspace.workspaceFolders?.[0].uri.fsPath ?? homedir());
  return Uri.file(join(folder, parse(uri.fsPath).name + ending));
}

/** A sheet as the command takes it: the arguments that name it, and the folder to run in. */
export interface SavedSheet {
  args: string[];
  folder: string;
}

/** The command reads from the disk, so a changed sheet, and any changed file that it may read, is saved first. */
export async function withSaved<T>(
  document: TextDocument,
  use: (sheet: SavedSheet) => Promise<T>,
): Promise<T | undefined> {
  if (document.isUntitled) {
    const folder = await mkdtemp(join(tmpdir(), 'soil-'));
    try {
      await writeFile(join(folder, 'untitled.soil'), document.getText());
      return await use({ args: ['untitled.soil'], folder });
    } finally {
      await rm(folder, { recursive: true, force: true });
    }
  }
  const changed = workspace.textDocuments.filter(
    (each) => each.isDirty && !each.isUntitled && (each === document || /\.(?:soil|csv|tsv)$/i.test(each.fileName)),
  );
  if (changed.length > 0) {
    const names = changed.map(({ fileName }) => parse(fileName).base).join(', ');
    const answer = await window.showWarningMessage(l10n.t('Save {0} first?', names), { modal: true }, l10n.t('Save'));
    if (!answer || (await Promise.all(changed.map((each) => each.save()))).includes(false)) return undefined;
  }
  const root = workspace.getWorkspaceFolder(document.uri)?.uri.fsPath;
  const { dir, base } = parse(document.fileName);
  return use({ args: [base.startsWith('-') ? `./${base}` : base, ...(root ? ['--root', root] : [])], folder: dir });
}
