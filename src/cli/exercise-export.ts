import { answerRows, type AnswerRow, answersCsv } from '../exercise/answers.js';
import { keyView } from '../exercise/key.js';
import { MoodleQuiz } from '../exercise/moodle.js';
import { handoutPaper, keyPaper, titleOf } from '../exercise/pages.js';
import { questionsOf } from '../exercise/questions.js';
import { Handout } from '../exercise/student-view.js';
import { Dealer, DrawFault } from '../exercise/variants.js';
import { type Print, type PrintOptions, withPrinter } from '../files/browser.js';
import { escapeMarkup } from '../render/escape.js';
import { diagnosticText } from '../render/terminal.js';
import type { Files } from '../sheet/files.js';
import type { Draw } from '../sheet/pick.js';
import { openSheet, type Run } from '../sheet/run.js';
import type { Source } from '../syntax/source.js';
import { EXIT, paintFor, print, printError, raiseStatus, showProgress } from './console.js';
import { ExerciseFolder } from './exercise-folder.js';
import { loadSheet } from './sheets.js';

export interface ExerciseOptions extends PrintOptions {
  output: string;
  variants: number;
  seed: string;
  pdf?: boolean;
  root?: string;
}

interface Exercise {
  source: Source;
  files: Files;
  title: string;
  draws: Draw[];
}

/** Three digits whatever the size of the class, so that a variant keeps its name when the class grows. */
function fileName(kind: string, variant: number, ending: string): string {
  return `${kind}-${String(variant).padStart(3, '0')}.${ending}`;
}

/** Remarks to the author, each once, with the variants that it concerns. */
class Remarks {
  private readonly found = new Map<string, { line: number; message: string; variants: Set<number> }>();

  add(line: number, message: string, variant: number): void {
    const key = `${line} ${message.replace(/-?[\d.]+/g, '')}`;
    if (!this.found.has(key)) this.found.set(key, { line, message, variants: new Set() });
    this.found.get(key)!.variants.add(variant);
  }

  print(path: string, count: number): void {
    for (const { line, message, variants } of [...this.found.values()].sort((a, b) => a.line - b.line)) {
      const listed = [...variants].slice(0, 8).join(', ') + (variants.size > 8 ? ', …' : '');
      const where = variants.size === count ? '' : ` (variant${variants.size > 1 ? 's' : ''} ${listed})`;
      printError(`${path}:${line}: warning: ${message}${where}`);
    }
  }
}

async function writeClass(
  { source, files, title, draws }: Exercise,
  folder: ExerciseFolder,
  pdf?: Print,
): Promise<void> {
  const quiz = new MoodleQuiz(title);
  const rows: AnswerRow[] = [];
  const remarks = new Remarks();
  for (const [index, draw] of draws.entries()) {
    const variant = index + 1;
    showProgress(`Writing variant ${variant}/${draws.length}`);
    const run = openSheet(source, files, { detail: 'figures', draw });
    const handout = new Handout(run.result);
    const { questions } = handout;
    const papers = {
      handout: handoutPaper(handout.sheet(), questions, variant),
      key: keyPaper(keyView(run), questions, variant),
    };
    for (const [kind, paper] of Object.entries(papers)) {
      folder.write(fileName(kind, variant, 'html'), paper.html);
      if (pdf) folder.write(fileName(kind, variant, 'pdf'), await pdf(paper.html, escapeMarkup(paper.title)));
    }
    const warnings = run.result.diagnostics.filter(({ severity }) => severity !== 'info');
    for (const { line, message } of [...handout.omissions, ...warnings]) remarks.add(line, message, variant);
    rows.push(...answerRows(variant, questions));
    quiz.add(variant, handout);
  }
  folder.write('answers.csv', answersCsv(rows));
  folder.write('moodle.xml', quiz.xml());
  remarks.print(source.path, draws.length);
}

/** Why the sheet as it is typed makes no exercise, if it does not. Prints its errors. */
function faultOf({ result }: Run, source: Source): string | undefined {
  const errors = result.diagnostics.filter(({ severity }) => severity === 'error');
  for (const error of errors) process.stderr.write(`${diagnosticText(error, source, paintFor(process.stderr))}\n\n`);
  if (errors.length > 0) return 'The sheet has an error.';
  if (questionsOf(result).length === 0)
    return 'The sheet asks nothing. Add a block such as `question { text = "What is e?"; answer = sand.e }`.';
  return undefined;
}

export async function exportExercise(path: string, options: ExerciseOptions): Promise<void> {
  const { source, files } = loadSheet(path, options);
  const { variants, output } = options;
  const refuse = (reason: string): void => {
    printError(`${path}: ${reason} Nothing is written.`);
    raiseStatus(EXIT.faulty);
  };
  const typed = openSheet(source, files);
  const fault = faultOf(typed, source);
  if (fault) return refuse(fault);

  const numbers = Array.from({ length: variants }, (_, index) => index + 1);
  const endings = options.pdf ? ['html', 'pdf'] : ['html'];
  const papers = ['handout', 'key'].flatMap((kind) =>
    numbers.flatMap((variant) => endings.map((ending) => fileName(kind, variant, ending))),
  );
  const folder = new ExerciseFolder(output, ['answers.csv', 'moodle.xml', ...papers]);
  const dealer = new Dealer(source, files, typed.world.program.scope.sheets, options.seed);
  const draws: Draw[] = [];
  try {
    for (const variant of numbers) {
      showProgress(`Drawing variant ${variant}/${variants}`);
      draws.push(dealer.next(variants));
    }
  } catch (error) {
    if (error instanceof DrawFault) return refuse(error.message);
    throw error;
  }

  const exercise = { source, files, draws, title: titleOf(typed.result) };
  if (options.pdf) await withPrinter(options, (pdf) => writeClass(exercise, folder, pdf));
  else await writeClass(exercise, folder);
  const removed = folder.close();
  const some = variants === 1 ? 'a handout and a key' : `${variants} handouts and keys`;
  print(
    `Wrote ${some}, answers.csv and moodle.xml to ${output}.${removed > 0 ? ` Removed ${removed} papers of an earlier export.` : ''}`,
  );
}
