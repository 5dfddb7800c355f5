import type { Figure, Point } from '../src/figures/figure.js';
import { textHtml } from '../src/render/html/text.js';
import { layOut } from '../src/render/svg/layout.js';
import { readAt } from '../src/render/svg/readout.js';
import { create } from './dom.js';

const ARROWS: Record<string, Point> = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Reads out a figure under the mouse, or under a pointer that the arrow keys move. */
export class Pointer {
  private readonly box = create('div', { className: 'readout', role: 'status', hidden: true });
  private readonly overlay = document.createElementNS('http://www.w3.org/2000/svg', 'g');
  private laidOut?: { figure: Figure; layout: ReturnType<typeof layOut> };
  private at?: Point;

  constructor(
    private readonly frame: HTMLElement,
    private readonly figure: () => Figure,
  ) {
    this.overlay.classList.add('pointer');
    frame.append(this.box);
    frame.addEventListener('pointermove', ({ clientX, clientY }) => {
      const { x, y } = new DOMPoint(clientX, clientY).matrixTransform(this.svg.getScreenCTM()!.inverse());
      this.show([x, y], false);
    });
    frame.addEventListener('keydown', (event) => {
      const step = event.target === frame ? ARROWS[event.key] : undefined;
      if (event.key === 'Escape') this.hide();
      if (!step) return;
      event.preventDefault();
      this.step(step, event.shiftKey ? 1 : 8);
    });
    for (const end of ['pointerleave', 'blur']) frame.addEventListener(end, () => this.hide());
  }

  private get svg(): SVGSVGElement {
    return this.frame.querySelector('svg')!;
  }

  private get layout(): ReturnType<typeof layOut> {
    const figure = this.figure();
    if (this.laidOut?.figure !== figure) this.laidOut = { figure, layout: layOut(figure) };
    return this.laidOut.layout;
  }

  private step([across, down]: Point, length: number): void {
    const { panels, width, height } = this.layout;
    const { left, right, top, bottom } = panels.find(({ panel }) => !panel.x.hidden) ?? panels[0];
    const [x, y] = this.at ?? [(left + right) / 2, (top + bottom) / 2];
    this.show(
      [Math.max(0, Math.min(width, x + across * length)), Math.max(0, Math.min(height, y + down * length))],
      true,
    );
  }

  private show(at: Point, withCursor: boolean): void {
    this.at = at;
    const { text = [], dots = [], guides = [] } = readAt(this.layout.panels, at, this.figure().slider?.printed) ?? {};
    this.overlay.innerHTML = [
      ...guides.map(([from, to]) => `<path d="M${from}L${to}"/>`),
      ...dots.map(([x, y]) => `<circle cx="${x}" cy="${y}" r="4"/>`),
      withCursor ? `<path d="M${at}m-6 0h12m-6-6v12"/>` : '',
    ].join('');
    this.svg.append(this.overlay);
    this.box.hidden = text.length === 0;
    this.box.innerHTML = text.map((line) => `<span>${textHtml(line)}</span>`).join(' ');
    // Under the drawing the box hides nothing; where that is out of view, it stays at the foot of the window.
    const foot = Math.min(this.svg.getBoundingClientRect().bottom, innerHeight - this.box.offsetHeight - 4);
    this.box.style.top = `${foot - this.frame.getBoundingClientRect().top}px`;
  }

  private hide(): void {
    this.box.hidden = true;
    this.overlay.remove();
  }
}
