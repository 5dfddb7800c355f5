import type { JobName, Jobs, Snapshot } from './jobs.js';
import { type Task, Thread } from './thread.js';

const MOST_THREADS = 3;

/**
 * Evaluates sheets away from the thread that answers the editor. A sheet keeps to one thread, which remembers its
 * costly blocks, and moves only when another sheet's slow job holds that thread up.
 */
export class Calculator {
  private readonly threads = [new Thread(() => this.dispatch())];
  private readonly threadOf = new Map<string, Thread>();
  private waiting: Task[] = [];

  /** `onSlow` is told which sheets have a slow job in hand, whenever that may have changed. */
  constructor(
    private readonly openTexts: () => Map<string, string>,
    private readonly onSlow: (sheets: Snapshot[]) => void,
  ) {}

  /** The answer; `undefined` if the job is abandoned, or is impatient and meets a slow one. */
  order<Name extends JobName>(
    job: Name,
    sheet: Snapshot,
    given: Jobs[Name]['given'],
    impatient = false,
  ): Promise<Jobs[Name]['answer'] | undefined> {
    return new Promise((resolve, reject) => {
      this.waiting.push({
        job,
        given,
        sheet,
        impatient,
        settle: ({ answer, failure }) =>
          failure === undefined ? resolve(answer as Jobs[Name]['answer']) : reject(new Error(failure)),
      });
      this.dispatch();
    });
  }

  /** Gives up every job of a sheet. */
  abandon(uri: string): void {
    for (const task of this.waiting) if (task.sheet.uri === uri) task.settle({});
    this.waiting = this.waiting.filter(({ sheet }) => sheet.uri !== uri);
    for (const thread of this.threads) if (thread.task?.sheet.uri === uri) thread.abandon();
  }

  forget(uri: string): void {
    this.abandon(uri);
    this.threadOf.delete(uri);
  }

  private threadFor(uri: string): Thread {
    let thread = this.threadOf.get(uri) ?? this.threads[0];
    if (thread.isSlow && thread.task!.sheet.uri !== uri) {
      if (this.threads.length < MOST_THREADS && this.threads.every(({ isSlow }) => isSlow))
        this.threads.push(new Thread(() => this.dispatch()));
      thread = this.threads.find(({ isSlow }) => !isSlow) ?? thread;
    }
    this.threadOf.set(uri, thread);
    return thread;
  }

  private dispatch(): void {
    // Figures take longest, and only the preview waits for them.
    const inTurn = this.waiting.sort((a, b) => Number(a.job === 'result') - Number(b.job === 'result'));
    this.waiting = [];
    for (const task of inTurn) {
      const thread = this.threadFor(task.sheet.uri);
      if (!thread.task) thread.start(task, this.openTexts());
      else if (thread.isSlow && task.impatient) task.settle({});
      else this.waiting.push(task);
    }
    const slow = this.threads.flatMap(({ isSlow, task }) => (isSlow ? task! : []));
    for (const task of slow) if (task.impatient) task.settle({});
    this.onSlow(slow.map(({ sheet }) => sheet));
  }
}
