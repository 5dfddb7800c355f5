import { post, remember, state } from './host.js';
import type { Section } from './sections.js';

function topOf({ element }: Section): number {
  return element.getBoundingClientRect().top + scrollY;
}

/** Where `value` lies between two neighbours of `from`, carried over to `to`. Both lists ascend. */
function carry(from: number[], to: number[], value: number): number {
  const index = Math.max(
    0,
    from.findLastIndex((each) => each <= value),
  );
  if (index === from.length - 1) return to[index];
  return to[index] + ((to[index + 1] - to[index]) * (value - from[index])) / (from[index + 1] - from[index] || 1);
}

/** Keeps the reader's place through redrawing, and in step with the editor. */
export class Scroller {
  private sections: Section[] = [];
  private anchor?: Section;
  /** Where we last put the view ourselves; a scroll event that finds it there is no news. */
  private ours = 0;

  constructor() {
    addEventListener('scroll', () => {
      if (Math.abs(scrollY - this.ours) < 1 || this.sections.length === 0) return;
      this.ours = -1;
      this.note();
      const { lines, tops } = this.stops();
      post({ is: 'scrolled', line: carry(tops, lines, scrollY) });
    });
  }

  /** The start of the page, of each section and of what follows the last, as lines and as pixels. */
  private stops(): { lines: number[]; tops: number[] } {
    const shown = this.sections.filter(({ part }) => part.html && part.item.range.line > 1);
    const end = (this.sections.at(-1)?.part.item.range.endLine ?? 1) + 1;
    return {
      lines: [1, ...shown.map(({ part }) => part.item.range.line), end],
      tops: [0, ...shown.map(topOf), document.body.scrollHeight],
    };
  }

  private note(): void {
    const index =
      scrollY === 0 ? -1 : this.sections.findIndex(({ element }) => element.getBoundingClientRect().bottom > 0);
    this.anchor = this.sections[index];
    remember({ top: this.anchor && { index, offset: scrollY - topOf(this.anchor) } });
  }

  private move(top: number): void {
    scrollTo(0, top);
    this.ours = scrollY;
  }

  toLine(line: number): void {
    if (this.sections.length === 0) return;
    const { lines, tops } = this.stops();
    this.move(line <= 1 ? 0 : carry(lines, tops, line));
    this.note();
  }

  /** The place is not noted again here, so it comes back after a half-typed line has shortened the page. */
  restore(sections: Section[]): void {
    this.sections = sections;
    const { top } = state;
    if (!top) return this.move(0);
    const moved = this.anchor ? sections.indexOf(this.anchor) : -1;
    if (moved >= 0) remember({ top: { ...top, index: moved } });
    this.anchor = sections[moved >= 0 ? moved : top.index];
    this.move(this.anchor ? topOf(this.anchor) + top.offset : scrollY);
  }
}
