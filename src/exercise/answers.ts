import Papa from 'papaparse';
import { withoutControls } from '../render/escape.js';
import { proseText } from '../render/terminal.js';
import { marginOf, type Question, tidy } from './questions.js';

const COLUMNS = ['variant', 'question', 'answer', 'unit', 'tolerance_percent', 'low', 'high', 'marks', 'text'];
/**
 * A spreadsheet runs a cell that starts with one of these signs, in full width too. Where the list separator is a
 * semicolon, a cell also starts after each semicolon.
 */
const FORMULA_START = /(?<=^|;)(?=[ "]*[=+\-@＝＋－＠])/g;

function inert(text: string): string {
  return withoutControls(text).replace(/\s+/g, ' ').replace(FORMULA_START, "'");
}

export type AnswerRow = (string | number)[];

export function answerRows(variant: number, questions: Question[]): AnswerRow[] {
  return questions.map((question) => {
    const { name, answer, tolerance, marks, text } = question;
    const found = marginOf(question);
    const range = found
      ? [tidy(100 * tolerance), tidy(found.value - found.margin), tidy(found.value + found.margin)]
      : ['', '', ''];
    const value = found?.value ?? String(answer?.value ?? '');
    return [variant, name, value, answer?.unit ?? '', ...range, tidy(marks), proseText(text)];
  });
}

/** A row for each question of each variant. The byte-order mark makes Excel read it as UTF-8. */
export function answersCsv(rows: AnswerRow[]): string {
  const data = rows.map((row) => row.map((cell) => (typeof cell === 'string' ? inert(cell) : cell)));
  return `\ufeff${Papa.unparse({ fields: COLUMNS, data })}\r\n`;
}
