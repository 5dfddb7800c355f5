import { basename } from 'node:path';
import {
  type Disposable,
  type ExtensionContext,
  l10n,
  Uri,
  ViewColumn,
  type WebviewPanel,
  window,
  workspace,
} from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import { RESULT_REQUEST, type ResultResponse } from '../server/protocol.js';
import { plainMessage } from './command.js';
import { EditorLink } from './editor-link.js';
import type { FromPreview, PreviewState, ToPreview } from './messages.js';
import { previewPage } from './preview-page.js';
import { beside, isSheet } from './sheets.js';

const VIEW_TYPE = 'soil.preview';
/** The pause in typing, in milliseconds, after which the page is drawn again. */
const PAUSE = 120;

/** The preview panel. There is one, and it follows the active sheet. */
export class Preview {
  uri?: Uri;
  private panel?: WebviewPanel;
  private student = false;
  private timer?: NodeJS.Timeout;
  private requests = 0;
  /** The page is to start at the editor's place, once it has something to show. */
  private isNew = false;
  private readonly folder: Uri;
  private readonly editor = new EditorLink(
    () => this.uri,
    (line) => this.post({ is: 'scroll', line }),
  );

  constructor(
    private readonly context: ExtensionContext,
    private readonly client: LanguageClient,
  ) {
    this.folder = Uri.joinPath(context.extensionUri, 'dist', 'webview');
    context.subscriptions.push(
      this.editor,
      window.registerWebviewPanelSerializer(VIEW_TYPE, {
        deserializeWebviewPanel: async (panel, state?: PreviewState) => {
          if (this.panel || !state?.uri) return void panel.dispose();
          this.student = state.student ?? false;
          this.attach(panel);
          this.follow(Uri.parse(state.uri));
          this.isNew = false;
        },
      }),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && this.shows(document.uri)) this.post({ is: 'outdated' });
      }),
      window.onDidChangeActiveTextEditor((editor) => {
        if (this.panel && editor && isSheet(editor.document) && !this.shows(editor.document.uri)) {
          this.student = false;
          this.follow(editor.document.uri);
        }
      }),
    );
  }

  open(uri: Uri, student = false): void {
    if (student || !this.shows(uri)) this.student = student;
    if (this.panel) this.panel.reveal(undefined, true);
    else {
      const options = { enableFindWidget: true, retainContextWhenHidden: true };
      this.attach(
        window.createWebviewPanel(VIEW_TYPE, '', { viewColumn: ViewColumn.Beside, preserveFocus: true }, options),
      );
    }
    this.follow(uri);
  }

  /** Called when the server has evaluated a sheet. */
  evaluated(uri: Uri): void {
    if (!this.shows(uri)) return;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.refresh(), PAUSE);
  }

  private shows(uri: Uri): boolean {
    return uri.toString() === this.uri?.toString();
  }

  private follow(uri: Uri): void {
    this.isNew ||= !this.shows(uri);
    this.post({ is: 'outdated' });
    this.uri = uri;
    this.panel!.title = l10n.t('Preview {0}', basename(uri.path));
    void this.refresh();
  }

  private attach(panel: WebviewPanel): void {
    this.panel = panel;
    panel.iconPath = Uri.joinPath(this.context.extensionUri, 'media', 'sheet.svg');
    panel.webview.options = { enableScripts: true, localResourceRoots: [this.folder] };
    const listeners: Disposable[] = [
      panel.webview.onDidReceiveMessage((message: FromPreview) => this.receive(message)),
      panel.onDidChangeViewState(() => void this.refresh()),
    ];
    panel.onDidDispose(() => {
      for (const listener of listeners) listener.dispose();
      clearTimeout(this.timer);
      this.panel = this.uri = undefined;
      this.student = false;
    });
    panel.webview.html = previewPage(panel.webview, this.folder);
  }

  private post(message: ToPreview): void {
    void this.panel?.webview.postMessage(message);
  }

  private async refresh(): Promise<void> {
    const { uri } = this;
    if (!uri || !this.panel?.visible) return;
    const request = ++this.requests;
    try {
      // The server knows only open sheets, and a restored preview may have no editor.
      const document = await workspace.openTextDocument(uri);
      const params = { uri: this.client.code2ProtocolConverter.asUri(document.uri) };
      const response = await this.client.sendRequest<ResultResponse>(RESULT_REQUEST, params);
      if (request !== this.requests || !response) return;
      this.post({ is: 'result', uri: uri.toString(), result: response.result, student: this.student });
      if (response.version !== document.version) this.post({ is: 'outdated' });
      if (this.isNew) this.editor.sendPlace();
      this.isNew = false;
    } catch (error) {
      if (request !== this.requests) return;
      this.post({
        is: 'fault',
        message: l10n.t('The preview cannot be updated: {0}', error instanceof Error ? error.message : String(error)),
      });
    }
  }

  private async receive(message: FromPreview): Promise<void> {
    switch (message.is) {
      case 'ready':
        this.isNew ||= !message.restored;
        return this.refresh();
      case 'student':
        this.student = message.on;
        return this.refresh();
      case 'scrolled':
        return this.editor.scrollTo(message.line);
      case 'reveal':
        return this.editor.reveal(
          message.line,
          this.panel?.viewColumn === ViewColumn.One ? ViewColumn.Beside : ViewColumn.One,
        );
      case 'save':
        return this.save(message);
    }
  }

  private async save({ format, name, content }: FromPreview & { is: 'save' }): Promise<void> {
    const defaultUri = beside(this.uri!, `-${name.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/-$/, '')}.${format}`);
    const target = await window.showSaveDialog({ defaultUri, filters: { [format.toUpperCase()]: [format] } });
    if (!target) return;
    await workspace.fs
      .writeFile(target, Buffer.from(content))
      .then(undefined, (error: Error) => void window.showErrorMessage(plainMessage(error.message)));
  }
}
