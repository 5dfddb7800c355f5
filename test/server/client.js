import { spawn } from 'node:child_process';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { createMessageConnection } from 'vscode-languageserver-protocol/node.js';
import { TextDocument } from 'vscode-languageserver-textdocument';

/** What VS Code declares, as far as the server reads it. */
export const FULL_CAPABILITIES = {
  workspace: {
    configuration: true,
    workspaceFolders: true,
    workspaceEdit: { documentChanges: true },
    inlayHint: { refreshSupport: true },
    didChangeWatchedFiles: { dynamicRegistration: true, relativePatternSupport: true },
  },
  window: { workDoneProgress: true },
  textDocument: {
    completion: { completionItem: { snippetSupport: true, labelDetailsSupport: true } },
    documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  },
};

export function uriOf(...parts) {
  return pathToFileURL(resolve(...parts)).href;
}

export function applied(text, edits) {
  return TextDocument.applyEdits(TextDocument.create('', 'soil', 0, text), edits);
}

/** A document open in the client. `‸` in its first text marks the cursor. */
class Document {
  constructor(client, uri, marked, languageId) {
    const text = marked.replace('‸', '');
    Object.assign(this, { client, uri, model: TextDocument.create(uri, languageId, 1, text) });
    this.position = this.model.positionAt(Math.max(0, marked.indexOf('‸')));
    client.notify('textDocument/didOpen', { textDocument: { uri, languageId, version: 1, text } });
  }

  get text() {
    return this.model.getText();
  }

  /** Replaces the first `old` in the text, as an incremental edit. */
  replace(old, text) {
    const start = this.text.indexOf(old);
    if (start < 0) throw new Error(`The document has no "${old}".`);
    const range = { start: this.model.positionAt(start), end: this.model.positionAt(start + old.length) };
    const [contentChanges, version] = [[{ range, text }], this.model.version + 1];
    TextDocument.update(this.model, contentChanges, version);
    this.client.notify('textDocument/didChange', { textDocument: { uri: this.uri, version }, contentChanges });
  }

  close() {
    this.client.notify('textDocument/didClose', { textDocument: { uri: this.uri } });
  }

  /** A `textDocument/…` request, at the cursor. */
  ask(method, more = {}) {
    const params = { textDocument: { uri: this.uri }, position: this.position, ...more };
    return this.client.request(`textDocument/${method}`, params);
  }

  get whole() {
    return { start: { line: 0, character: 0 }, end: this.model.positionAt(this.text.length) };
  }

  /** Each hint as `line: label`, with lines counted from 1. */
  async hints(range = this.whole) {
    const hints = await this.ask('inlayHint', { range });
    return hints.map(({ position, label }) => `${position.line + 1}: ${label}`);
  }

  /** Hints are answered only after the diagnostics of the same text are published. */
  async diagnostics() {
    await this.hints();
    return this.client.received('textDocument/publishDiagnostics').findLast(({ uri }) => uri === this.uri).diagnostics;
  }
}

/** Talks to the built `soil lsp` as an editor does. */
export class Client {
  messages = [];
  settings = {};
  #untitled = 0;

  static async start({ folder, capabilities = FULL_CAPABILITIES, nodeOptions = [] } = {}) {
    const client = new Client(nodeOptions);
    const workspaceFolders = folder ? [{ uri: uriOf(folder), name: 'work' }] : null;
    const answer = await client.request('initialize', {
      processId: null,
      rootUri: null,
      capabilities,
      workspaceFolders,
    });
    client.offers = answer.capabilities;
    client.notify('initialized', {});
    return client;
  }

  constructor(nodeOptions) {
    const command = [resolve('dist/cli/soil.js'), 'lsp', '--stdio', `--clientProcessId=${process.pid}`];
    this.process = spawn(process.execPath, [...nodeOptions, ...command], {
      stdio: ['pipe', 'pipe', 'inherit', 'pipe'],
    });
    this.connection = createMessageConnection(this.process.stdout, this.process.stdin);
    this.connection.onNotification((method, params) => void this.messages.push({ method, params }));
    this.connection.onUnhandledProgress((params) => this.messages.push({ method: '$/progress', params }));
    this.connection.onRequest((method, params) => {
      this.messages.push({ method, params });
      return method === 'workspace/configuration' ? [this.settings] : null;
    });
    this.connection.listen();
  }

  request(method, ...params) {
    return this.connection.sendRequest(method, ...params);
  }

  notify(method, ...params) {
    void this.connection.sendNotification(method, ...params);
  }

  received(method) {
    return this.messages.filter((message) => message.method === method).map(({ params }) => params);
  }

  open(text, uri = `untitled:Untitled-${++this.#untitled}`, languageId = 'soil') {
    return new Document(this, uri, text, languageId);
  }

  /** Resolves to the server's exit status. */
  async stop() {
    const exited = new Promise((done) => this.process.on('exit', done));
    await this.request('shutdown');
    this.notify('exit');
    const status = await exited;
    this.connection.dispose();
    return status;
  }
}
