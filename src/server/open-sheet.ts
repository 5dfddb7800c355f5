import type { TextDocument } from 'vscode-languageserver-textdocument';
import { Program } from '../sheet/program.js';
import { Source } from '../syntax/source.js';
import type { Calculator } from './calculation/calculator.js';
import type { Evaluation, JobName, Jobs, Snapshot } from './calculation/jobs.js';
import { filesAt, type Home, withDataHeads } from './sheet-files.js';

/** What an open sheet needs of its workspace. */
export interface Surroundings {
  readonly calculator: Calculator;
  homeOf(uri: string): Home;
  openTexts(): Map<string, string>;
  /** `unedited`: the client does not know that its hints are old, as when a file that the sheet reads has changed. */
  evaluated(sheet: OpenSheet, evaluation: Evaluation, unedited: boolean): void;
}

let revisions = 0;

function failedEvaluation(error: Error): Evaluation {
  const message = `Soilsheet failed on this sheet: ${error.message}`;
  const hint = 'This is a fault in Soilsheet. Please report it with the sheet.';
  return {
    diagnostics: [{ severity: 'error', code: 'internal', message, hint, line: 1, column: 1, endLine: 1, endColumn: 1 }],
    hints: [],
    tally: { passed: 0, failed: 0, undecided: 0, errors: 1, warnings: 0 },
    dependencies: [],
  };
}

/** All that is known of one state of a sheet, each part made when it is first wanted. */
interface State {
  revision: number;
  /** Until the evaluation ends, the files that have changed meanwhile. It may be reading one for the first time. */
  changedFiles?: Set<string>;
  /** Its evaluation is slow, and has not ended. */
  isOverdue?: boolean;
  program?: Program;
  evaluation?: Promise<Evaluation | undefined>;
}

function freshState(): State {
  return { revision: ++revisions, changedFiles: new Set() };
}

/** A sheet that the editor has open. */
export class OpenSheet {
  home: Home;
  /** The files that it read when it was last evaluated. */
  dependencies: string[] = [];
  private state: State = freshState();
  private isUnedited = false;
  private isClosed = false;

  constructor(
    readonly document: TextDocument,
    private readonly surroundings: Surroundings,
  ) {
    this.home = surroundings.homeOf(document.uri);
  }

  get uri(): string {
    return this.document.uri;
  }

  /** Not a view such as an old revision from git. */
  get isEditable(): boolean {
    return /^(file|untitled):/.test(this.uri);
  }

  /** Its syntax, names and types. Nothing is evaluated on this thread. */
  get program(): Program {
    const { home, surroundings } = this;
    return (this.state.program ??= new Program(
      new Source(home.path, this.document.getText()),
      withDataHeads(filesAt(home, surroundings.openTexts())),
    ));
  }

  get isOverdue(): boolean {
    return this.state.isOverdue ?? false;
  }

  /** A job on this revision is slow. Returns whether that is news, and the job is the evaluation of the latest text. */
  markOverdue(revision: number): boolean {
    const { state } = this;
    if (revision !== state.revision || state.isOverdue || !state.changedFiles) return false;
    return (state.isOverdue = this.isUnedited = true);
  }

  fileChanged(path: string): void {
    if (this.dependencies.includes(path) || this.state.program?.scope.dependencies.has(path)) this.changed(true);
    else this.state.changedFiles?.add(path);
  }

  /** Drops all work on the sheet as it was. Edits that arrive together are evaluated once. */
  changed(unedited = false): void {
    this.isUnedited ||= unedited;
    this.state = freshState();
    this.surroundings.calculator.abandon(this.uri);
    setImmediate(() => this.isClosed || void this.evaluate());
  }

  close(): void {
    this.isClosed = true;
    this.surroundings.calculator.forget(this.uri);
  }

  private snapshot(): Snapshot {
    return { uri: this.uri, revision: this.state.revision, home: this.home, text: this.document.getText() };
  }

  private evaluate(): Promise<Evaluation | undefined> {
    const { state, surroundings } = this;
    return (state.evaluation ??= surroundings.calculator
      .order('evaluate', this.snapshot(), undefined)
      .catch(failedEvaluation)
      .then((evaluation) => {
        if (!evaluation || state !== this.state || this.isClosed) return undefined;
        const { changedFiles = [] } = state;
        state.changedFiles = state.isOverdue = undefined;
        this.dependencies = evaluation.dependencies;
        for (const path of changedFiles) this.fileChanged(path);
        if (state !== this.state) return undefined;
        surroundings.evaluated(this, evaluation, this.isUnedited);
        this.isUnedited = false;
        return evaluation;
      }));
  }

  /** Tries again after each edit, until the work is done for the latest text or the sheet is closed. */
  private async latest<T>(work: () => Promise<T | undefined>): Promise<T | undefined> {
    while (!this.isClosed) {
      const { state } = this;
      const answer = await work();
      if (state === this.state) return answer;
      await new Promise(setImmediate);
    }
    return undefined;
  }

  evaluation(): Promise<Evaluation | undefined> {
    return this.latest(() => this.evaluate());
  }

  /** Orders a job, after the evaluation that every edit needs. */
  order<Name extends JobName>(
    job: Name,
    given: Jobs[Name]['given'],
    impatient = false,
  ): Promise<Jobs[Name]['answer'] | undefined> {
    const work = (): Promise<Jobs[Name]['answer'] | undefined> => {
      void this.evaluate();
      return this.surroundings.calculator.order(job, this.snapshot(), given, impatient);
    };
    return impatient ? work() : this.latest(work);
  }
}
