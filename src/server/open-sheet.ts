import type { TextDocument } from 'vscode-languageserver-textdocument';
import { LIMITS } from '../limits.js';
import { Program } from '../sheet/program.js';
import { Source } from '../syntax/source.js';
import type { Calculator } from './calculation/calculator.js';
import type { Evaluation, JobName, Jobs, Snapshot } from './calculation/jobs.js';
import { filesAt, type Home, isTooLarge } from './sheet-files.js';

/** What an open sheet needs of its workspace. */
export interface Surroundings {
  readonly calculator: Calculator;
  homeOf(uri: string): Home;
  openTexts(): Map<string, string>;
  evaluated(sheet: OpenSheet, evaluation: Evaluation): void;
}

let revisions = 0;

function failedEvaluation(code: string, message: string, hint: string): Evaluation {
  return {
    diagnostics: [{ severity: 'error', code, message, hint, line: 1, column: 1, endLine: 1, endColumn: 1 }],
    hints: [],
    tally: { passed: 0, failed: 0, undecided: 0, errors: 1, warnings: 0 },
    dependencies: [],
  };
}

/** All that is known of one state of a sheet, each part made when it is first wanted. */
interface State {
  revision: number;
  program?: Program;
  evaluation?: Promise<Evaluation | undefined>;
}

/** A sheet that the editor has open. */
export class OpenSheet {
  home: Home;
  /** The files that it read when it was last evaluated. */
  dependencies: string[] = [];
  private state: State = { revision: ++revisions };
  private isEvaluated = false;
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

  /** Empty for a sheet over the size limit. */
  private get text(): string {
    return isTooLarge(this.document.getText()) ? '' : this.document.getText();
  }

  /** Its syntax, names and types. Nothing is evaluated on this thread. */
  get program(): Program {
    const { home, surroundings } = this;
    return (this.state.program ??= new Program(
      new Source(home.path, this.text),
      filesAt(home, surroundings.openTexts()),
    ));
  }

  /** An evaluation under way may be reading a file that the last one did not. */
  mayRead(path: string): boolean {
    if (this.dependencies.includes(path)) return true;
    return !this.isEvaluated && path !== this.home.path && /import|data/.test(this.text.normalize('NFKC'));
  }

  /** Drops all work on the sheet as it was. Edits that arrive together are evaluated once. */
  changed(): void {
    this.state = { revision: ++revisions };
    this.isEvaluated = false;
    this.surroundings.calculator.abandon(this.uri);
    setImmediate(() => this.isClosed || void this.evaluate());
  }

  close(): void {
    this.isClosed = true;
    this.surroundings.calculator.forget(this.uri);
  }

  private snapshot(): Snapshot {
    return { uri: this.uri, revision: this.state.revision, home: this.home, text: this.text };
  }

  private evaluate(): Promise<Evaluation | undefined> {
    const { state, surroundings } = this;
    const work = async (): Promise<Evaluation | undefined> => {
      if (!isTooLarge(this.document.getText()))
        return surroundings.calculator.order('evaluate', this.snapshot(), undefined);
      const message = `This sheet is larger than the limit of ${LIMITS.sheetBytes / 2 ** 20} MB.`;
      return failedEvaluation('limit', message, 'Keep long tables in files, and name them with `data`.');
    };
    return (state.evaluation ??= work()
      .catch(({ message }: Error) =>
        failedEvaluation(
          'internal',
          `Soilsheet failed on this sheet: ${message}`,
          'This is a fault in Soilsheet. Please report it with the sheet.',
        ),
      )
      .then((evaluation) => {
        if (!evaluation || state !== this.state || this.isClosed) return undefined;
        this.isEvaluated = true;
        surroundings.evaluated(this, evaluation);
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
