import type { Part } from '../src/render/html/sheet.js';
import { create, fill } from './dom.js';
import { equipFigure } from './figure-tools.js';
import { state } from './host.js';

export interface Section {
  part: Part;
  element: HTMLElement;
}

function folds(element: Element): HTMLDetailsElement[] {
  return [...element.querySelectorAll<HTMLDetailsElement>('details.working')];
}

/** `replaced` is the section that stood in its place, whose folds it keeps. */
function draw(part: Part, replaced: Section | undefined): Section {
  const element = create('section', { className: `is-${part.item.is}` });
  const section = { part, element };
  fill(element, part.html);
  if (part.html) element.tabIndex = 0;
  const before = replaced ? folds(replaced.element) : [];
  folds(element).forEach((fold, index) => (fold.open = before[index]?.open ?? !state.folded));
  element.querySelectorAll('figure').forEach((figure, index) => equipFigure(figure, () => section.part.figures[index]));
  return section;
}

/** Brings `container` up to date. A section whose HTML is unchanged is not touched. */
export function redraw(container: HTMLElement, old: Section[], parts: Part[]): Section[] {
  const spare = new Map<string, Section[]>();
  for (const section of old) {
    const { html } = section.part;
    if (spare.has(html)) spare.get(html)!.push(section);
    else spare.set(html, [section]);
  }
  const kept = parts.map(({ html }) => spare.get(html)?.shift());
  const gone = new Set([...spare.values()].flat());
  for (const { element } of gone) element.remove();
  let next = container.firstElementChild;
  return parts.map((part, index) => {
    const section = kept[index] ?? draw(part, gone.has(old[index]) ? old[index] : undefined);
    section.part = part;
    section.element.id = part.anchor;
    if (section.element === next) next = next.nextElementSibling;
    else container.insertBefore(section.element, next);
    return section;
  });
}

export function foldAll(container: HTMLElement, folded: boolean): void {
  for (const fold of folds(container)) fold.open = !folded;
}

/** The line of the sheet that an element of the page shows. */
export function lineOf(target: Element, sections: Section[]): number | undefined {
  const listed = target.closest<HTMLElement>('[data-line]');
  if (listed) return Number(listed.dataset.line);
  const section = sections.find(({ element }) => element.contains(target));
  return (
    section && section.part.item.range.line + Number(target.closest<HTMLElement>('[data-offset]')?.dataset.offset ?? 0)
  );
}
