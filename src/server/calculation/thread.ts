import { realpathSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import type { JobName, Order, Reply, Snapshot, ThreadData } from './jobs.js';

/** After this many milliseconds a job is slow, and whatever can do without it stops waiting. */
const PATIENCE = 400;
/** An abandoned job stops at its next step. If one step takes this long, the thread is ended instead. */
const LONGEST_STEP = 5000;

export interface Task {
  job: JobName;
  given: Order['given'];
  sheet: Snapshot;
  /** Gives up rather than wait for a slow job. */
  impatient: boolean;
  /** Only the first call counts. An empty reply means that the task was given up. */
  settle(reply: Reply): void;
}

/** A worker thread that does one job at a time. It is started again if it ends. */
export class Thread {
  task?: Task;
  isSlow = false;
  private worker?: Worker;
  private isReady = false;
  private timer?: NodeJS.Timeout;
  private deadline?: NodeJS.Timeout;
  private sent = new Map<string, string>();
  private readonly data: ThreadData = { abandoned: new Int32Array(new SharedArrayBuffer(4)) };

  /** `changed` is called when the thread becomes idle or slow. */
  constructor(private readonly changed: () => void) {
    this.spawn();
  }

  private spawn(): Worker {
    // Standard output carries the protocol, so the thread must not share it.
    const worker = new Worker(realpathSync(process.argv[1]), { argv: ['lsp'], workerData: this.data, stdout: true });
    worker.on('message', (reply: Reply) => {
      if (worker !== this.worker) return;
      if (this.isReady) return this.finish(reply);
      this.isReady = true;
      if (this.task) this.watchClock();
    });
    worker.on('error', (error: Error) => worker === this.worker && this.end({ failure: error.message }));
    worker.on('exit', () => worker === this.worker && this.end({ failure: 'The calculation ended early.' }));
    worker.unref();
    return (this.worker = worker);
  }

  private end(reply: Reply): void {
    void this.worker?.terminate();
    this.worker = undefined;
    this.isReady = false;
    this.sent = new Map();
    this.finish(reply);
  }

  private finish(reply: Reply): void {
    clearTimeout(this.timer);
    clearTimeout(this.deadline);
    this.deadline = undefined;
    this.task?.settle(reply);
    this.task = undefined;
    this.isSlow = false;
    this.changed();
  }

  private watchClock(): void {
    this.timer = setTimeout(() => {
      this.isSlow = true;
      this.changed();
    }, PATIENCE);
  }

  start(task: Task, openTexts: Map<string, string>): void {
    const texts: Order['texts'] = new Map([...openTexts].filter(([path, text]) => this.sent.get(path) !== text));
    for (const path of this.sent.keys()) if (!openTexts.has(path)) texts.set(path, undefined);
    this.sent = openTexts;
    this.task = task;
    Atomics.store(this.data.abandoned, 0, 0);
    const { job, given, sheet } = task;
    (this.worker ?? this.spawn()).postMessage({ job, given, sheet, texts } satisfies Order);
    if (this.isReady) this.watchClock();
  }

  abandon(): void {
    Atomics.store(this.data.abandoned, 0, 1);
    this.deadline ??= setTimeout(() => this.end({}), LONGEST_STEP);
    this.task?.settle({});
  }
}
