import type { Diagnostic, SheetResult, Tally } from '../../sheet/result.js';
import type { Home } from '../sheet-files.js';
import type { Explanation } from './explain.js';
import type { Hint } from './hints.js';

// What passes between the server and its calculating threads.

/** One state of a sheet. The revision changes with its text, and with any file that it reads. */
export interface Snapshot {
  uri: string;
  revision: number;
  home: Home;
  text: string;
}

/** What the editor needs after every edit. */
export interface Evaluation {
  diagnostics: Diagnostic[];
  hints: Hint[];
  tally: Tally;
  dependencies: string[];
}

export interface Jobs {
  evaluate: { given: undefined; answer: Evaluation };
  result: { given: undefined; answer: SheetResult };
  /** The name at an offset. */
  explain: { given: number; answer: Explanation | null };
  values: { given: { keys: string[]; receiver?: string }; answer: (string | undefined)[] };
}

export type JobName = keyof Jobs;

export interface Order<Name extends JobName = JobName> {
  job: Name;
  given: Jobs[Name]['given'];
  sheet: Snapshot;
  /** The open documents that have changed since the thread's last order, by path; `undefined` for one now closed. */
  texts: Map<string, string | undefined>;
}

/** A thread also replies once when it has started. */
export interface Reply {
  answer?: unknown;
  failure?: string;
}

export interface ThreadData {
  /** Not zero when the job in hand is no longer wanted. */
  abandoned: Int32Array;
}
