import { escapeMarkup } from '../render/escape.js';
import { documentHtml } from '../render/html/document.js';
import { partsOf, sectionHtml } from '../render/html/sheet.js';
import { titleBlockHtml } from '../render/html/summary.js';
import { textHtml } from '../render/html/text.js';
import { itemsOf, type SheetResult } from '../sheet/result.js';
import type { Display, Words } from '../units/display.js';
import { acceptedText } from './key.js';
import style from './paper.css';
import { displayOf, marksText, type Question, questionLabel, tidy } from './questions.js';

const WORDS = {
  exercise: { en: 'Exercise', ja: '演習問題' },
  key: { en: 'Answer key', ja: '解答' },
  name: { en: 'Name', ja: '氏名' },
  number: { en: 'Student number', ja: '学籍番号' },
  question: { en: 'Question', ja: '設問' },
  answer: { en: 'Answer', ja: '正解' },
  accepted: { en: 'Accept', ja: '許容範囲' },
  marks: { en: 'Marks', ja: '配点' },
} satisfies Record<string, Words>;

export interface Paper {
  title: string;
  html: string;
}

export function titleOf(result: SheetResult): string {
  return itemsOf(result, 'heading')[0]?.text ?? displayOf(result).say(WORDS.exercise);
}

export function variantLabel(variant: number, display: Display): string {
  return display.say({ en: `Variant ${variant}`, ja: `類題 ${variant}` });
}

function headHtml(label: string, questions: Question[], display: Display, blanks: Words[]): string {
  const marks = marksText(
    questions.reduce((sum, question) => sum + question.marks, 0),
    display,
  );
  const total = display.say({ en: `${marks} in all`, ja: `${marks}満点` });
  const fields = blanks.map((words) => `<span class="fill-in">${display.say(words)}</span>`);
  return `<header class="paper-head"><b>${label}</b><span>${total}</span>${fields.join('')}</header>`;
}

/** `afterTitle` follows the sheet's opening heading. */
function paper(view: SheetResult, label: string, head: string, afterTitle = ''): Paper {
  const sections = partsOf(view).map(sectionHtml);
  sections.splice(view.items[0]?.is === 'heading' ? 1 : 0, 0, titleBlockHtml(view) + afterTitle);
  const title = `${titleOf(view)} – ${label}`;
  return {
    title,
    html: documentHtml({ title, language: view.settings.language, body: head + sections.join(''), style }),
  };
}

/** `view` is the student's. Of the questions, only the marks are read. */
export function handoutPaper(view: SheetResult, questions: Question[], variant: number): Paper {
  const display = displayOf(view);
  const label = variantLabel(variant, display);
  return paper(view, label, headHtml(label, questions, display, [WORDS.number, WORDS.name]));
}

export function keyPaper(view: SheetResult, questions: Question[], variant: number): Paper {
  const display = displayOf(view);
  const label = `${variantLabel(variant, display)} – ${display.say(WORDS.key)}`;
  const headings = [WORDS.question, WORDS.answer, WORDS.accepted, WORDS.marks].map(
    (words) => `<th scope="col">${display.say(words)}</th>`,
  );
  const rows = questions.map((question) => {
    const { item, answer, marks } = question;
    const cells = [
      `${questionLabel(question, display)} <span class="remark">${escapeMarkup(item.name ?? '')}</span>`,
      `<b>${textHtml(typeof answer?.value === 'string' ? answer.value : (answer?.text ?? ''))}</b>`,
      textHtml(acceptedText(question, display)),
      tidy(marks),
    ];
    return `<tr>${cells.map((cell) => `<td>${cell}</td>`).join('')}</tr>`;
  });
  const table = `<table class="entries marking"><thead><tr>${headings.join('')}</tr></thead><tbody>${rows.join('')}</tbody></table>`;
  return paper(view, label, headHtml(label, questions, display, []), table);
}
