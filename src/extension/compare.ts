import { basename } from 'node:path';
import {
  commands,
  EventEmitter,
  type ExtensionContext,
  l10n,
  type TextDocument,
  type TextDocumentContentProvider,
  Uri,
  ViewColumn,
  window,
  workspace,
} from 'vscode';
import { runSoil } from './command.js';
import { withSaved } from './sheets.js';

const SCHEME = 'soil-diff';

/** Shows `soil diff --base HEAD` as a read-only Markdown document. */
export class Comparisons implements TextDocumentContentProvider {
  private readonly texts = new Map<string, string>();
  private readonly changed = new EventEmitter<Uri>();
  readonly onDidChange = this.changed.event;

  constructor(private readonly context: ExtensionContext) {
    context.subscriptions.push(this.changed, workspace.registerTextDocumentContentProvider(SCHEME, this));
  }

  provideTextDocumentContent(uri: Uri): string {
    return this.texts.get(uri.toString()) ?? '';
  }

  async show(document: TextDocument): Promise<Uri | undefined> {
    // Git obeys a repository's own configuration, which can name programs to run.
    if (!workspace.isTrusted)
      return void window.showWarningMessage(l10n.t('Comparing runs git, which needs a trusted workspace.'));
    if (document.isUntitled)
      return void window.showInformationMessage(l10n.t('Save the sheet in a git repository first.'));
    const outcome = await withSaved(document, ({ args, folder }) =>
      runSoil(
        this.context,
        l10n.t('Comparing with HEAD…'),
        ['diff', '--base', 'HEAD', '--format', 'markdown', ...args],
        folder,
      ),
    );
    if (!outcome) return undefined;
    if (outcome.status === 0)
      return void window.showInformationMessage(l10n.t('No input, result or check differs from HEAD.'));
    const uri = Uri.from({
      scheme: SCHEME,
      path: `/${basename(document.fileName)} ↔ HEAD.md`,
      query: document.uri.toString(),
    });
    this.texts.set(uri.toString(), outcome.stdout);
    this.changed.fire(uri);
    await commands
      .executeCommand('markdown.showPreviewToSide', uri)
      .then(undefined, () => window.showTextDocument(uri, { viewColumn: ViewColumn.Beside }));
    return uri;
  }
}
