import { counted } from '../plural.js';
import type { BlockResult, Entry, Item, ItemOf, SheetResult, Shown, ShownProse } from '../sheet/result.js';
import { DEFAULT_MARKS, DEFAULT_TOLERANCE } from '../topics/teaching/question.js';
import { Display } from '../units/display.js';

export interface Question {
  item: ItemOf<'block'>;
  /** Its place in the sheet, from 1. */
  number: number;
  /** Its name, or else its number. */
  name: string;
  text: ShownProse[];
  /** Missing if it has an error. */
  answer?: Shown;
  marks: number;
  /** A share of the answer. */
  tolerance: number;
}

export function isQuestion(item: Item): item is ItemOf<'block'> & { kind: 'question' } {
  return item.is === 'block' && item.kind === 'question';
}

export function answerOf(question: BlockResult): Entry | undefined {
  return question.inputs.find(({ name }) => name === 'answer');
}

export function questionsOf({ items }: SheetResult): Question[] {
  return items.filter(isQuestion).map((item, index) => {
    const input = (key: string): number | undefined =>
      item.inputs.find(({ name }) => name === key)?.shown?.si as number | undefined;
    return {
      item,
      number: index + 1,
      name: item.name ?? String(index + 1),
      text: item.prose.text ?? [],
      answer: answerOf(item)?.shown,
      marks: input('marks') ?? DEFAULT_MARKS,
      tolerance: input('tolerance') ?? DEFAULT_TOLERANCE,
    };
  });
}

/** Without the noise of binary arithmetic: 0.1 + 0.2 is 0.3. */
export function tidy(value: number): number {
  return Number(value.toPrecision(10));
}

/** A numerical answer and the error allowed, both in the answer's unit. */
export function marginOf({ answer, tolerance }: Question): { value: number; margin: number } | undefined {
  const value = answer?.value;
  return typeof value === 'number' ? { value: tidy(value), margin: tidy(Math.abs(value) * tolerance) } : undefined;
}

export function displayOf({ settings }: SheetResult): Display {
  return new Display(settings.units, Math.round(settings.digits), settings.language);
}

export function marksText(marks: number, display: Display): string {
  const count = tidy(marks);
  return display.say({ en: counted(count, 'mark'), ja: `${count} 点` });
}

export function questionLabel({ number }: Question, display: Display): string {
  return display.say({ en: `Question ${number}`, ja: `問 ${number}` });
}

/** The opening of a question, as Markdown: its number and its marks. */
export function questionHead(question: Question, display: Display): ShownProse {
  const [label, marks] = [questionLabel(question, display), marksText(question.marks, display)];
  return {
    is: 'markdown',
    text: display.say({ en: `**${label}** (${marks})\n\n`, ja: `**${label}**（${marks}）\n\n` }),
  };
}
