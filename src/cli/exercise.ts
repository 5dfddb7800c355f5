import { type Command, InvalidArgumentError } from 'commander';
import type { ExerciseOptions } from './exercise-export.js';
import { withPrintOptions } from './report.js';
import { withRootOption } from './sheets.js';

const MOST_VARIANTS = 999;

function variantCount(text: string): number {
  if (/^\d+$/.test(text) && Number(text) >= 1 && Number(text) <= MOST_VARIANTS) return Number(text);
  throw new InvalidArgumentError(`Give a whole number from 1 to ${MOST_VARIANTS}.`);
}

export function exerciseCommand(program: Command): void {
  withPrintOptions(withRootOption(program.command('exercise')))
    .description('write a handout and a key for each variant, with answers.csv and moodle.xml')
    .argument('<sheet>', 'a sheet with `question` blocks')
    .requiredOption('-o, --output <folder>', 'the folder to write into')
    .option('--variants <count>', 'how many variants to draw', variantCount, 1)
    .option('--seed <seed>', 'any number or word; the same seed gives the same variants', '1')
    .option('--pdf', 'print each handout and key as PDF too')
    .action(async (sheet: string, options: ExerciseOptions) =>
      (await import('./exercise-export.js')).exportExercise(sheet, options),
    );
}
