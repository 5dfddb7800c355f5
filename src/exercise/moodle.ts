import type { Figure } from '../figures/figure.js';
import { escapeMarkup } from '../render/escape.js';
import { figureSvg } from '../render/svg/figure.js';
import type { Item } from '../sheet/result.js';
import { kindOf, usualUnits } from '../units/kinds.js';
import { parseUnit, unit as unitCalled } from '../units/unit.js';
import { moodleHtml, moodleProse } from './moodle-text.js';
import { variantLabel } from './pages.js';
import { isQuestion, marginOf, type Question, questionLabel, tidy } from './questions.js';
import type { Handout } from './student-view.js';

// The elements are those that Moodle's importer reads (question/format/xml/format.php).

const text = (content: string): string => `<text>${escapeMarkup(content)}</text>`;

/** A question is met alone, so it brings the common part of the sheet, its own section and all that it rests on. */
function contextOf(question: Question, handout: Handout): Item[] {
  const needed = handout.givens.support([question.item]);
  const sections: Item[][] = [[]];
  for (const item of handout.parts.keys()) {
    if (item.is === 'heading') sections.push([]);
    sections.at(-1)!.push(item);
  }
  return sections.flatMap((section) => {
    const place = section.indexOf(question.item);
    if (place >= 0) return section.filter((item, index) => index < place || !isQuestion(item));
    if (!section.some(isQuestion)) return section;
    return section.some((item) => needed.has(item) && item.is !== 'value')
      ? section.filter((item) => !isQuestion(item))
      : section.filter((item) => needed.has(item) && !isQuestion(item));
  });
}

function base64(content: string): string {
  return btoa(Array.from(new TextEncoder().encode(content), (byte) => String.fromCharCode(byte)).join(''));
}

function questionText(question: Question, handout: Handout): string {
  const files: string[] = [];
  const embed = (figure: Figure): string => {
    const name = `figure-${files.length + 1}.svg`;
    files.push(`<file name="${name}" path="/" encoding="base64">${base64(figureSvg(figure))}</file>`);
    return `@@PLUGINFILE@@/${name}`;
  };
  const { display, questions } = handout;
  const asked = (each: Question): string => moodleProse(handout.prose(each.text, true));
  // A question may lean on the wording of those before it: "What is the horizontal stress there?"
  const context = contextOf(question, handout).map((item) => {
    const earlier = questions.find((each) => each.item === item);
    if (!earlier)
      return handout.parts
        .get(item)!
        .map((part) => moodleHtml(part, embed))
        .join('');
    const remark = display.say({ en: 'Asked separately:', ja: '前問（ここでは解答不要）：' });
    return `<div style="opacity:0.7"><small>${remark}</small>${asked(earlier)}</div>`;
  });
  const unit = escapeMarkup(question.answer?.unit ?? '');
  const instruction = unit && `<p>${display.say({ en: `Answer in ${unit}.`, ja: `単位は ${unit} とする。` })}</p>`;
  // Moodle puts the answer box in place of five underscores.
  const html = `${context.join('')}<hr>${asked(question)}${instruction}`.replace(/_{5,}/g, '…');
  return `<questiontext format="html">${text(html)}${files.join('')}</questiontext>`;
}

/** The answer's unit first, then others that a student may type. Moodle divides a response by its unit's multiplier. */
function unitsXml(unitText: string): string {
  const main = parseUnit(unitText);
  const kind = main && unitText !== '%' && main.offset === 0 ? kindOf(main.dimension) : undefined;
  const multipliers = new Map([[unitText, 1]]);
  for (const other of kind ? usualUnits(kind).filter(Boolean) : []) {
    const { text: printed, factor } = unitCalled(other);
    for (const name of [other, printed]) if (!multipliers.has(name)) multipliers.set(name, tidy(main!.factor / factor));
  }
  const units = [...multipliers].map(
    ([name, multiplier]) =>
      `<unit><multiplier>${multiplier}</multiplier><unit_name>${escapeMarkup(name)}</unit_name></unit>`,
  );
  return `<units>${units.join('')}</units>`;
}

function answerXml(question: Question): string[] {
  const found = marginOf(question);
  const open = '<answer fraction="100" format="moodle_auto_format">';
  // In a short answer, a star matches anything unless it is escaped.
  if (!found)
    return ['<usecase>0</usecase>', `${open}${text(String(question.answer?.value).replaceAll('*', '\\*'))}</answer>`];
  const unit = question.answer!.unit;
  return [
    `${open}${text(String(found.value))}<tolerance>${found.margin}</tolerance></answer>`,
    ...(unit ? [unitsXml(unit)] : []),
    // The unit is optional and is typed after the number (0), or there is none (3).
    `<unitgradingtype>0</unitgradingtype><unitpenalty>0</unitpenalty><showunits>${unit ? 0 : 3}</showunits><unitsleft>0</unitsleft>`,
  ];
}

function nameOf(question: Question, { display }: Handout): string {
  return [questionLabel(question, display), question.item.name].filter(Boolean).join(' ');
}

/** Gathers a class's questions: a category for each question of the sheet, which holds its variants. */
export class MoodleQuiz {
  private readonly categories = new Map<string, string[]>();

  constructor(private readonly title: string) {}

  add(variant: number, handout: Handout): void {
    for (const question of handout.questions) {
      const name = nameOf(question, handout);
      const lines = [
        `<name>${text(`${name} – ${variantLabel(variant, handout.display)}`)}</name>`,
        questionText(question, handout),
        `<defaultgrade>${tidy(question.marks)}</defaultgrade>`,
        ...answerXml(question),
        `<tags><tag>${text(`variant-${variant}`)}</tag></tags>`,
      ];
      if (!this.categories.has(name)) this.categories.set(name, []);
      const type = marginOf(question) ? 'numerical' : 'shortanswer';
      this.categories.get(name)!.push(`<question type="${type}">\n  ${lines.join('\n  ')}\n</question>`);
    }
  }

  xml(): string {
    // A slash in the name of a category is doubled, so that it does not start a subcategory.
    const path = (name: string): string =>
      ['$course$', 'top', ...[this.title, name].map((each) => each.slice(0, 200).replaceAll('/', '//'))].join('/');
    const questions = [...this.categories].flatMap(([name, variants]) => [
      `<question type="category"><category>${text(path(name))}</category></question>`,
      ...variants,
    ]);
    return ['<?xml version="1.0" encoding="UTF-8"?>', '<quiz>', ...questions, '</quiz>', ''].join('\n');
  }
}
