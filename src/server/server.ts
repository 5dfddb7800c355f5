import {
  type CancellationToken,
  type ClientCapabilities,
  CodeActionKind,
  type Connection,
  createConnection,
  DidChangeConfigurationNotification,
  type InitializeParams,
  type InitializeResult,
  type InlayHint,
  type InlayHintParams,
  LSPErrorCodes,
  ResponseError,
  TextDocumentSyncKind,
} from 'vscode-languageserver/node.js';
import { wrapStatementReader } from '../syntax/parse.js';
import { VERSION } from '../version.js';
import { quickFixes, toDiagnostic } from './diagnostics.js';
import { offerFeatures } from './features.js';
import { withParseCache } from './parse-cache.js';
import { isAfter } from './places.js';
import { Progress } from './progress.js';
import {
  EVALUATED_NOTIFICATION,
  type EvaluatedParams,
  RESULT_REQUEST,
  type ResultParams,
  type ResultResponse,
  type ServerSettings,
} from './protocol.js';
import { Watchers } from './watchers.js';
import { Workspace } from './workspace.js';

/** The session with one client: its settings, and all that comes of evaluating its sheets. */
class Server {
  private readonly workspace: Workspace;
  private client: ClientCapabilities = {};
  private watchers?: Watchers;
  private settings: ServerSettings = {};

  constructor(private readonly connection: Connection) {
    const progress = new Progress(connection);
    this.workspace = new Workspace(connection, {
      evaluated: ({ uri, document: { version } }, { diagnostics, tally }, unedited) => {
        void connection.sendDiagnostics({ uri, version, diagnostics: diagnostics.map(toDiagnostic) });
        void connection.sendNotification(EVALUATED_NOTIFICATION, { uri, version, tally } satisfies EvaluatedParams);
        if (unedited) this.refreshHints();
        this.watchers?.update();
      },
      closed: (uri) => {
        void connection.sendDiagnostics({ uri, diagnostics: [] });
        this.watchers?.update();
      },
      slow: (uris, overdue) => {
        progress.show(uris);
        if (overdue) this.refreshHints();
      },
    });
    connection.onInitialize((params) => this.initialize(params));
    connection.onInitialized(() => this.initialized());
    connection.onDidChangeConfiguration(({ settings }) => this.configure(settings?.soil));
    connection.onRequest(RESULT_REQUEST, (params: ResultParams) => this.result(params));
    connection.languages.inlayHint.on((params, token) => this.inlayHints(params, token));
    connection.onCodeAction(async ({ textDocument: { uri }, range }) => {
      const evaluation = await this.workspace.sheets.get(uri)?.evaluation();
      return quickFixes(uri, evaluation?.diagnostics ?? [], range);
    });
  }

  private initialize(params: InitializeParams): InitializeResult {
    const { capabilities, workspaceFolders, rootUri, initializationOptions } = params;
    this.client = capabilities;
    this.settings = initializationOptions ?? {};
    this.watchers = new Watchers(this.connection, this.workspace, capabilities);
    this.workspace.changeFolders(workspaceFolders?.map(({ uri }) => uri) ?? (rootUri ? [rootUri] : []));
    return {
      serverInfo: { name: 'Soilsheet', version: VERSION },
      capabilities: {
        ...offerFeatures(this.connection, this.workspace, capabilities),
        textDocumentSync: TextDocumentSyncKind.Incremental,
        workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
        inlayHintProvider: true,
        codeActionProvider: { codeActionKinds: [CodeActionKind.QuickFix] },
      },
    };
  }

  private initialized(): void {
    const { connection, client } = this;
    if (client.workspace?.workspaceFolders) {
      const uris = (folders: { uri: string }[]): string[] => folders.map(({ uri }) => uri);
      connection.workspace.onDidChangeWorkspaceFolders(({ added, removed }) =>
        this.workspace.changeFolders(uris(added), uris(removed)),
      );
    }
    if (client.workspace?.didChangeConfiguration?.dynamicRegistration)
      connection.client.register(DidChangeConfigurationNotification.type, { section: 'soil' }).catch(() => {});
    void this.configure();
  }

  private async configure(pushed?: ServerSettings): Promise<void> {
    const asks = !pushed && this.client.workspace?.configuration;
    const settings = asks ? await this.connection.workspace.getConfiguration('soil').catch(() => undefined) : pushed;
    if (!settings) return;
    this.settings = settings;
    this.refreshHints();
  }

  private refreshHints(): void {
    if (this.client.workspace?.inlayHint?.refreshSupport) this.connection.languages.inlayHint.refresh().catch(() => {});
  }

  private async inlayHints({ textDocument, range }: InlayHintParams, token: CancellationToken): Promise<InlayHint[]> {
    const sheet = this.workspace.sheets.get(textDocument.uri);
    // A client keeps its old hints until it has an answer, and beside the new text they would pass for results.
    if (sheet?.isOverdue && this.client.workspace?.inlayHint?.refreshSupport) return [];
    const evaluation = await sheet?.evaluation();
    if (token.isCancellationRequested) throw new ResponseError(LSPErrorCodes.RequestCancelled, 'Cancelled.');
    return (evaluation?.hints ?? [])
      .filter((hint) => this.settings.inlayHints?.[hint.group] !== false)
      .filter((hint) => !isAfter(range.start, hint) && hint.line <= range.end.line)
      .map(({ line, character, label }) => ({ position: { line, character }, label, paddingLeft: true }));
  }

  private async result({ uri }: ResultParams): Promise<ResultResponse> {
    const sheet = this.workspace.sheets.get(uri);
    const result = await sheet?.order('result', undefined);
    return sheet && result ? { version: sheet.document.version, result } : null;
  }
}

/** Serves one client on standard input and output. */
export function startServer(): void {
  wrapStatementReader(withParseCache);
  const connection = createConnection(process.stdin, process.stdout);
  new Server(connection);
  connection.listen();
}
