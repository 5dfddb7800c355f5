import { parentPort, workerData } from 'node:worker_threads';
import { rememberBodies } from '../../sheet/data-cache.js';
import { filesInMemory } from '../../sheet/files.js';
import type { Detail } from '../../sheet/present.js';
import { tally } from '../../sheet/result.js';
import { openSheet, type Run } from '../../sheet/run.js';
import { wrapStatementReader } from '../../syntax/parse.js';
import { Source } from '../../syntax/source.js';
import { withParseCache } from '../parse-cache.js';
import { filesAt } from '../sheet-files.js';
import { explain, valuesOf } from './explain.js';
import { hintsOf } from './hints.js';
import type { JobName, Jobs, Order, Reply, Snapshot, ThreadData } from './jobs.js';

const openTexts = new Map<string, string>();

/** The last run, which hover and completion ask further questions of. */
let latest: { revision: number; run: Run } | undefined;

function isAbandoned(): boolean {
  return Atomics.load((workerData as ThreadData).abandoned, 0) !== 0;
}

function run({ home, text }: Snapshot, detail: Detail): Run {
  const options = { detail, isAbandoned };
  return openSheet(new Source(home.path, text), filesAt(home, openTexts), options);
}

function evaluated(sheet: Snapshot): Run {
  if (latest?.revision !== sheet.revision) {
    latest = undefined;
    latest = { revision: sheet.revision, run: run(sheet, 'values') };
  }
  return latest.run;
}

function asked<T>(sheet: Snapshot, question: (run: Run) => T): T {
  const known = evaluated(sheet);
  return known.world.program.budget.aside(() => question(known));
}

const JOBS: { [Name in JobName]: (sheet: Snapshot, given: Jobs[Name]['given']) => Jobs[Name]['answer'] } = {
  evaluate(sheet) {
    const { result } = evaluated(sheet);
    const { diagnostics, dependencies } = result;
    return { diagnostics, dependencies, hints: hintsOf(result), tally: tally(result) };
  },
  result: (sheet) => run(sheet, 'figures').result,
  explain: (sheet, offset) => asked(sheet, (known) => explain(known, offset)),
  values: (sheet, { keys, receiver }) => asked(sheet, (known) => valuesOf(known, keys, receiver)),
};

function carryOut<Name extends JobName>({ job, given, sheet, texts }: Order<Name>): Reply {
  for (const [path, text] of texts) {
    if (text === undefined) openTexts.delete(path);
    else openTexts.set(path, text);
  }
  try {
    const answer = JOBS[job](sheet, given);
    return isAbandoned() ? {} : { answer };
  } catch (error) {
    latest = undefined;
    return { failure: error instanceof Error ? error.message : String(error) };
  }
}

export function startWorker(): void {
  wrapStatementReader(withParseCache);
  rememberBodies();
  // Builds the parser now, so that the first job does not seem to be a slow one.
  openSheet(new Source('', 'x = 2 * 1 m'), filesInMemory());
  parentPort!.on('message', (order: Order) => parentPort!.postMessage(carryOut(order)));
  parentPort!.postMessage({});
}
