import type { Mark, Point } from '../../figures/figure.js';
import { LabelPlacer } from './labels.js';
import type { PlacedPanel } from './layout.js';
import { HATCHES, markers, paint, strokeOf, toneName } from './pens.js';
import { richText, rounded } from './text.js';

function pathOf(points: readonly Point[]): string {
  return points.map(([x, y], index) => `${index === 0 ? 'M' : 'L'}${rounded(x)} ${rounded(y)}`).join('');
}

/** Drops points that fall within `gap` pixels of the one before, so that a logger's file stays light. */
function thinned(points: Point[], gap: number): Point[] {
  let last: Point | undefined;
  return points.filter((point, index) => {
    if (last && index < points.length - 1 && Math.abs(point[0] - last[0]) < gap && Math.abs(point[1] - last[1]) < gap)
      return false;
    last = point;
    return true;
  });
}

function arrowHead([fromX, fromY]: Point, [x, y]: Point): string {
  const angle = Math.atan2(y - fromY, x - fromX);
  const corner = (turn: number): Point => [x - 7 * Math.cos(angle + turn), y - 7 * Math.sin(angle + turn)];
  return `${pathOf([corner(0.36), [x, y], corner(-0.36)])}z`;
}

/** Draws the marks of one panel. `id` is the figure's own prefix for its hatchings. */
export class MarkPainter {
  private readonly placer: LabelPlacer;

  constructor(
    private readonly placed: PlacedPanel,
    private readonly id: string,
  ) {
    this.placer = new LabelPlacer(placed);
  }

  private pixels(points: readonly Point[]): Point[] {
    const { x, y } = this.placed;
    return points
      .map(([across, down]): Point => [x.toPixel(across), y.toPixel(down)])
      .filter(([across, down]) => Number.isFinite(across + down));
  }

  private isInside([x, y]: Point): boolean {
    const { left, top, right, bottom } = this.placed;
    return x > left - 1 && x < right + 1 && y > top - 1 && y < bottom + 1;
  }

  /** Labels come last, once all that they should avoid is known. A mark that is not `shown` is not avoided. */
  draw(mark: Mark, shown: boolean): string {
    const avoid = (points: Point[]): void => (shown ? this.placer.avoid(points) : undefined);
    switch (mark.is) {
      case 'line': {
        const points = thinned(this.pixels(mark.points), 0.4);
        avoid(points);
        return points.length > 1 ? `<path d="${pathOf(points)}" ${strokeOf(mark)}/>` : '';
      }
      case 'dots': {
        const points = thinned(this.pixels(mark.points), mark.points.length > 200 ? 4 : 0).filter((point) =>
          this.isInside(point),
        );
        for (const [x, y] of points)
          avoid([
            [x - 3, y - 3],
            [x + 3, y - 3],
            [x + 3, y + 3],
            [x - 3, y + 3],
          ]);
        return markers(points, mark.tone, mark.hollow);
      }
      case 'circle': {
        const { center, radius, upperHalf } = mark;
        const around = (count: number): Point[] =>
          this.pixels(
            Array.from({ length: count + 1 }, (_, index): Point => [
              center[0] + radius * Math.cos(((upperHalf ? 1 : 2) * Math.PI * index) / count),
              center[1] + radius * Math.sin(((upperHalf ? 1 : 2) * Math.PI * index) / count),
            ]),
          );
        avoid(around(48));
        const [[x, y], [right, top]] = this.pixels([center, [center[0] + radius, center[1] + radius]]);
        // Quarters, since rounding makes a half-circle arc sag.
        const ends = [
          [x, top],
          [2 * x - right, y],
          [x, 2 * y - top],
          [right, y],
        ].slice(0, upperHalf ? 2 : 4);
        const sweep = (right - x) * (y - top) > 0 ? 0 : 1;
        const radii = `${rounded(Math.abs(right - x))} ${rounded(Math.abs(y - top))}`;
        const arcs = ends.map((end) => `A${radii} 0 0 ${sweep} ${end.map(rounded).join(' ')}`);
        return `<path d="M${rounded(right)} ${rounded(y)}${arcs.join('')}" ${strokeOf(mark)}/>`;
      }
      case 'arrow': {
        const [from, to] = this.pixels([mark.from, mark.to]);
        if (!to) return '';
        avoid([from, to]);
        return `<path d="${pathOf([from, to])}" ${strokeOf({ dash: 'solid', ...mark })}/><path d="${arrowHead(from, to)}${mark.bothEnds ? arrowHead(to, from) : ''}" ${paint(undefined, toneName(mark.tone))}/>`;
      }
      case 'rule': {
        const [x, y] = [this.placed.x.domain, this.placed.y.domain];
        const ends = this.pixels([0, 1].map((end): Point => [mark.x ?? x[end], mark.y ?? y[end]]));
        if (mark.dash !== 'dotted') avoid(ends);
        return `<path d="${pathOf(ends)}" ${strokeOf(mark)}/>`;
      }
      case 'area': {
        const path = `${pathOf(this.pixels(mark.points))}z`;
        const hatch = HATCHES[mark.fill] ? `<path d="${path}" fill="url(#${this.id}-${mark.fill})"/>` : '';
        return path === 'z'
          ? ''
          : `<path d="${path}" ${paint(undefined, mark.fill === 'water' ? 'wash' : mark.fill)}/>${hatch}${mark.outline ? `<path d="${path}" ${strokeOf({ weight: 'thin' })}/>` : ''}`;
      }
      case 'water': {
        const [[x, y]] = this.pixels([mark.at]);
        this.placer.reserve({ left: x - 6, right: x + 6, top: y - 10, bottom: y + 7 });
        return `<path d="M${rounded(x)} ${rounded(y)}l-5.5-9h11zm-6 3h12m-9 3h6" ${paint('water', 'paper')} stroke-width="1.2"/>`;
      }
      case 'label': {
        const [at] = this.pixels([mark.at]);
        const box = at && this.isInside(at) ? this.placer.place(at[0], at[1], mark) : undefined;
        if (!box) return '';
        const [anchor, x] =
          box.left >= at[0]
            ? ['start', box.left]
            : box.right <= at[0]
              ? ['end', box.right]
              : ['middle', (box.left + box.right) / 2];
        return `<text x="${rounded(x)}" y="${rounded(box.bottom - 3)}" text-anchor="${anchor}" ${paint('paper', toneName(mark.tone))} stroke-width="3" paint-order="stroke">${richText(mark.text)}</text>`;
      }
    }
  }
}
