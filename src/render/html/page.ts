import type { Figure } from '../../figures/figure.js';
import type { Range, WorkingLine } from '../../sheet/result.js';
import type { Language, Words } from '../../units/display.js';
import { figureSvg } from '../svg/figure.js';
import { textHtml } from './text.js';
import { WORDS } from './words.js';

/** What the parts of one page share: its language, the numbering of its figures, and the working so far. */
export class Page {
  /** The figures drawn so far, in the order of their numbers. */
  readonly figures: Figure[] = [];
  /** The first line of the statement that is being drawn. */
  line = 1;
  private readonly worked = new Set<string>();

  constructor(readonly language: Language) {}

  say(words: Words): string {
    return words[this.language];
  }

  /** An attribute for a place in the sheet. It counts from the statement, so lines added above do not change it. */
  place(range: Range | undefined): string {
    return range ? ` data-offset="${range.line - this.line}"` : '';
  }

  /** The lines that do not already stand under the current heading. */
  unseen(lines: WorkingLine[]): WorkingLine[] {
    return lines.filter((line) => {
      const before = this.worked.size;
      return this.worked.add(JSON.stringify(line)).size > before;
    });
  }

  newSection(): void {
    this.worked.clear();
  }

  figuresHtml(figures: Figure[]): string {
    return figures
      .map((figure) => {
        const label = `${this.say(WORDS.figure)} ${this.figures.push(figure)}`;
        return `<figure>${figureSvg(figure)}<figcaption><b>${label}</b> ${textHtml(figure.title)}</figcaption></figure>`;
      })
      .join('');
  }
}
