import { type ChildProcess, spawn } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Readable, Writable } from 'node:stream';
import { FileFault } from '../sheet/files.js';
import { USE_HTML } from './browser-search.js';

const FLAGS = [
  '--headless',
  '--remote-debugging-pipe',
  '--disable-gpu',
  '--disable-dev-shm-usage',
  '--disable-extensions',
  '--no-first-run',
  '--no-default-browser-check',
  '--password-store=basic',
  '--use-mock-keychain',
  // Neither the page nor the browser itself reaches the network.
  '--disable-background-networking',
  '--disable-component-update',
  '--disable-sync',
  '--disable-quic',
  '--no-proxy-server',
  '--host-resolver-rules=MAP * ~NOTFOUND',
];
const PATIENCE_SECONDS = 180;
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

interface Message {
  id?: number;
  method?: string;
  result?: unknown;
  error?: { message: string };
}

/** A headless browser with an empty profile, driven by the DevTools protocol: JSON, ended by NUL, over two pipes. */
export class BrowserProcess {
  private readonly profile = mkdtempSync(join(tmpdir(), 'soil-browser-'));
  private readonly child: ChildProcess;
  private readonly ended: Promise<void>;
  private readonly waiting = new Map<number, (message: Message) => void>();
  private count = 0;
  private failure?: string;

  constructor(private readonly path: string) {
    // Chromium refuses to start its sandbox as root. Everyone else keeps it.
    const sandbox = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
    this.child = spawn(path, [...FLAGS, ...sandbox, `--user-data-dir=${this.profile}`, 'about:blank'], {
      stdio: ['ignore', 'ignore', 'pipe', 'pipe', 'pipe'],
      windowsHide: true,
    });
    let [said, received] = ['', ''];
    const [, , errors, input, output] = this.child.stdio as Readable[];
    for (const pipe of [input, output]) pipe.on('error', () => {});
    errors.setEncoding('utf8').on('data', (text: string) => (said = (said + text).slice(-2000)));
    output.setEncoding('utf8').on('data', (text: string) => {
      const parts = text.split('\0');
      parts[0] = received + parts[0];
      received = parts.pop()!;
      for (const part of parts) this.receive(part);
    });
    this.ended = new Promise((resolve) => {
      const end = (reason: string): void => {
        this.fail(reason);
        resolve();
      };
      this.child.on('error', ({ message }) => end(`It did not start (${message}).`));
      this.child.on('exit', () => {
        const last = said.trim().split('\n').pop();
        end(`It stopped before it had printed${last ? ` (${last.slice(0, 300)})` : ''}.`);
      });
    });
    for (const signal of SIGNALS) process.once(signal, this.interrupted);
  }

  private readonly interrupted = (signal: NodeJS.Signals): void => {
    void this.close().then(() => process.kill(process.pid, signal));
  };

  private receive(text: string): void {
    try {
      const message = JSON.parse(text) as Message;
      if (message.method === 'Inspector.targetCrashed') this.fail('Its page crashed.');
      this.waiting.get(message.id!)?.(message);
    } catch {
      this.fail('It does not answer as Chrome, Edge and Chromium do.');
    }
  }

  private fail(reason: string): void {
    this.failure ??= reason;
    for (const answer of this.waiting.values()) answer({ error: { message: this.failure } });
  }

  send<Result>(method: string, params: object = {}, sessionId?: string): Promise<Result> {
    return new Promise((resolve, reject) => {
      const id = ++this.count;
      const timer = setTimeout(() => this.fail(`It gave no answer in ${PATIENCE_SECONDS} s.`), PATIENCE_SECONDS * 1000);
      this.waiting.set(id, ({ result, error }) => {
        clearTimeout(timer);
        this.waiting.delete(id);
        if (!error) return resolve(result as Result);
        const reason = error.message.replace(/\.?$/, '.');
        reject(new FileFault(`${this.path} made no PDF. ${reason} Name another browser with --browser. ${USE_HTML}`));
      });
      if (this.failure) this.fail(this.failure);
      else (this.child.stdio[3] as Writable).write(`${JSON.stringify({ id, method, params, sessionId })}\0`);
    });
  }

  async close(): Promise<void> {
    for (const signal of SIGNALS) process.off(signal, this.interrupted);
    const timer = setTimeout(() => this.child.kill('SIGKILL'), this.failure ? 0 : 5000);
    this.send('Browser.close').catch(() => {});
    await this.ended;
    clearTimeout(timer);
    for (const pipe of this.child.stdio) pipe?.destroy();
    try {
      rmSync(this.profile, { recursive: true, force: true, maxRetries: 5 });
    } catch {
      // A helper process may still hold the profile. It is in the temporary folder, and costs no PDF.
    }
  }
}
