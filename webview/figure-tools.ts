import type { Figure } from '../src/figures/figure.js';
import { figureCsv, hasData } from '../src/render/figure-csv.js';
import { figureSvg } from '../src/render/svg/figure.js';
import { plainText } from '../src/render/svg/text.js';
import { create } from './dom.js';
import { labels, post } from './host.js';
import { Pointer } from './pointer.js';

/** Where each figure's slider stands, by its title, so that an edit does not move it. -1 is the overview. */
const sliders = new Map<string, number>();

function atFrame(figure: Figure): Figure {
  const frame = sliders.get(figure.title) ?? -1;
  return figure.slider?.frames[frame] === undefined
    ? figure
    : { ...figure, slider: { ...figure.slider, printed: [frame] } };
}

function sliderFor(element: HTMLElement, current: () => Figure): HTMLElement {
  const { title, slider } = current();
  const input = create('input', { type: 'range', min: '-1', max: String(slider!.frames.length - 1) });
  const output = create('output');
  const describe = (): void => {
    output.value = input.ariaValueText = plainText(current().slider!.frames[input.valueAsNumber] ?? labels.all);
  };
  const move = (): void => {
    sliders.set(title, input.valueAsNumber);
    element.querySelector('svg')!.outerHTML = figureSvg(atFrame(current()));
    describe();
  };
  input.valueAsNumber = sliders.get(title) ?? -1;
  input.addEventListener('input', move);
  if (input.valueAsNumber >= 0) move();
  else describe();
  return create('label', { className: 'slider' }, plainText(slider!.label), input, output);
}

/** Gives a `<figure>` its pointer, its slider and its buttons. */
export function equipFigure(element: HTMLElement, current: () => Figure): void {
  const button = (format: 'svg' | 'csv', title: string, content: (figure: Figure) => string): HTMLElement =>
    create('button', {
      textContent: format.toUpperCase(),
      title,
      ariaLabel: title,
      onclick: () =>
        post({ is: 'save', format, name: plainText(current().title), content: content(atFrame(current())) }),
    });
  const buttons = [
    button('svg', labels.saveSvg, figureSvg),
    ...(hasData(current()) ? [button('csv', labels.saveCsv, figureCsv)] : []),
  ];
  element.querySelector('figcaption')!.append(create('span', { className: 'tools' }, ...buttons));
  // Above the drawing, the slider stays under the hand when the legend changes height.
  if (current().slider) element.prepend(sliderFor(element, current));
  element.tabIndex = 0;
  element.setAttribute('aria-description', labels.arrowKeys);
  new Pointer(element, () => atFrame(current()));
}
