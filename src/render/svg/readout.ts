import { bisectRight } from 'd3-array';
import type { Axis, Mark, Pen, Point, Probe } from '../../figures/figure.js';
import { formatNumber, unitSuffix } from '../../units/numbers.js';
import { inUnit, type PlacedPanel, type Scale } from './layout.js';

/** What the pointer reads at a place in a figure. Points are in the figure's pixels. */
export interface Readout {
  text: string[];
  dots: Point[];
  guides: [Point, Point][];
}

export type Series = Extract<Mark, { is: 'line' | 'dots' }> & Pen;

/** Curves and fields are read between their sampled points, so a fourth figure would claim too much. */
const DIGITS = 3;
/** How far from a curve, in pixels, the pointer still reads it. */
const REACH = 40;

export function nameOf({ readout, legend }: Pen): string | undefined {
  return readout ?? legend;
}

/** The lines and dots that hold data, as opposed to drawing. */
export function seriesOf(marks: Mark[], frames?: number[]): Series[] {
  return marks.filter(
    (mark): mark is Series =>
      (mark.is === 'line' || mark.is === 'dots') &&
      nameOf(mark) !== undefined &&
      (mark.frame === undefined || (frames?.includes(mark.frame) ?? true)),
  );
}

function reading(label: string, unit: Axis['unit'], si: number, digits = DIGITS): string {
  return `${label}: ${formatNumber(inUnit({ unit }, si), digits)}${unitSuffix(unit.text)}`;
}

/** A round value near the pixel, so that what is read out belongs to the coordinate that is printed. */
function snapped(scale: Scale, pixel: number): number {
  const { unit } = scale.axis;
  const step =
    10 ** Math.round(Math.log10(Math.abs(scale.fromPixel(pixel + 1) - scale.fromPixel(pixel)) / unit.factor));
  return Math.round(inUnit(scale.axis, scale.fromPixel(pixel)) / step) * step * unit.factor + unit.offset;
}

function toPixel({ x, y }: PlacedPanel, [across, down]: Point): Point {
  return [x.toPixel(across), y.toPixel(down)];
}

/** The line from the pole to a point of the circle is parallel to the plane that has those stresses. */
function onMohrCircle(
  probe: Probe & { is: 'mohr' },
  placed: PlacedPanel,
  all: PlacedPanel[],
  at: Point,
): Readout | undefined {
  const [sigma, tau] = [placed.x.fromPixel(at[0]), placed.y.fromPixel(at[1])];
  const gap = ({ center, radius }: { center: number; radius: number }): number =>
    Math.abs(Math.hypot(sigma - center, tau) - radius);
  const circle = [...probe.circles].sort((a, b) => gap(a) - gap(b))[0];
  if (!circle || circle.radius === 0) return undefined;
  const { name, center, radius, pole } = circle;
  // A chord from the angle a to the angle b runs at (a + b) / 2 + 90°.
  const poleAngle = Math.atan2(pole[1], pole[0] - center);
  const degrees = (Math.round(((Math.atan2(tau, sigma - center) + poleAngle) * 90) / Math.PI) + 450) % 180;
  const plane = (degrees * Math.PI) / 180;
  const around = 2 * plane - Math.PI - poleAngle;
  const clean = (value: number): number => (Math.abs(value) < 1e-9 * radius ? 0 : value);
  const point: Point = [clean(center + radius * Math.cos(around)), clean(radius * Math.sin(around))];
  const along = (from: Point, length: number): Point => [
    from[0] + length * Math.cos(plane),
    from[1] + length * Math.sin(plane),
  ];
  const [low, high] =
    point[0] * Math.cos(plane) + point[1] * Math.sin(plane) < pole[0] * Math.cos(plane) + pole[1] * Math.sin(plane)
      ? [point, pole]
      : [pole, point];
  const guides: [Point, Point][] = [
    [toPixel(placed, along(low, -radius / 5)), toPixel(placed, along(high, radius / 5))],
  ];
  const element = probe.element === undefined ? undefined : all[probe.element];
  if (element) guides.push([toPixel(element, along([0, 0], -1.5)), toPixel(element, along([0, 0], 1.5))]);
  const { x, y } = placed.panel;
  return {
    text: [name, `θ: ${degrees}°`, reading('σ', x.unit, point[0], 4), reading('τ', y.unit, point[1], 4)],
    dots: [toPixel(placed, point)],
    guides,
  };
}

/** The cell of a grid line that holds the value, and how far across it the value lies. */
function cellOf(grid: number[], value: number): [number, number] | undefined {
  const sign = grid[0] <= grid[grid.length - 1] ? 1 : -1;
  const index = Math.min(
    grid.length - 2,
    bisectRight(
      grid.map((each) => sign * each),
      sign * value,
    ) - 1,
  );
  const share = (value - grid[index]) / (grid[index + 1] - grid[index]);
  return share >= 0 && share <= 1 ? [index, share] : undefined;
}

function inField({ xs, ys, fields }: Probe & { is: 'field' }, placed: PlacedPanel, at: Point): Readout | undefined {
  const point: Point = [snapped(placed.x, at[0]), snapped(placed.y, at[1])];
  const [across, down] = [cellOf(xs, point[0]), cellOf(ys, point[1])];
  if (!across || !down) return undefined;
  // Two columns with no room between them are the faces of a wall, which has no one value.
  if (Math.abs(placed.x.toPixel(xs[across[0] + 1]) - placed.x.toPixel(xs[across[0]])) < 0.05) return undefined;
  const { x, y } = placed.panel;
  const text = [reading(x.label || 'x', x.unit, point[0], 6), reading(y.label || 'y', y.unit, point[1], 6)];
  for (const { label, unit, values } of fields) {
    let sum = 0;
    for (const [right, below] of [
      [0, 0],
      [1, 0],
      [0, 1],
      [1, 1],
    ]) {
      const value = values[(down[0] + below) * xs.length + across[0] + right];
      if (value === null) return undefined;
      sum += value * (right ? across[1] : 1 - across[1]) * (below ? down[1] : 1 - down[1]);
    }
    text.push(reading(label, unit, sum));
  }
  return { text, dots: [toPixel(placed, point)], guides: [] };
}

/** Every profile in the row, at the pointer's level. A level on a step reads the side that comes last. */
function atLevel(placed: PlacedPanel, all: PlacedPanel[], at: Point, frames?: number[]): Readout | undefined {
  const row = all.filter(({ top, y }) => top === placed.top && String(y.domain) === String(placed.y.domain));
  const scale = (row.find(({ y }) => !y.axis.hidden) ?? placed).y;
  const level = snapped(scale, at[1]);
  const pixel = scale.toPixel(level);
  const readout: Readout = {
    text: [reading(scale.axis.label, scale.axis.unit, level, 6)],
    dots: [],
    guides: [
      [
        [row[0].left, pixel],
        [row[row.length - 1].right, pixel],
      ],
    ],
  };
  for (const each of row) {
    for (const series of seriesOf(each.panel.marks, frames).filter(({ is }) => is === 'line')) {
      const { points } = series;
      const index = points.findLastIndex(
        ([, to], end) => end > 0 && to !== points[end - 1][1] && (to - level) * (points[end - 1][1] - level) <= 0,
      );
      if (index < 0) continue;
      const [[x0, y0], [x1, y1]] = [points[index - 1], points[index]];
      const value = x0 + ((x1 - x0) * (level - y0)) / (y1 - y0);
      const isShared = row.some(
        (other) => other !== each && seriesOf(other.panel.marks).some((mark) => nameOf(mark) === nameOf(series)),
      );
      readout.text.push(
        reading(isShared ? `${each.panel.x.label}, ${nameOf(series)}` : nameOf(series)!, each.panel.x.unit, value),
      );
      readout.dots.push([each.x.toPixel(value), pixel]);
    }
  }
  return readout.dots.length > 0 ? readout : undefined;
}

function nearestOnSegment([x0, y0]: Point, [x1, y1]: Point, [x, y]: Point): Point {
  const share = Math.max(
    0,
    Math.min(1, ((x - x0) * (x1 - x0) + (y - y0) * (y1 - y0)) / ((x1 - x0) ** 2 + (y1 - y0) ** 2) || 0),
  );
  return [x0 + share * (x1 - x0), y0 + share * (y1 - y0)];
}

/** The nearest point of the nearest curve. A measured point wins over a curve that passes through it. */
function onCurve(placed: PlacedPanel, at: Point, frames?: number[]): Readout | undefined {
  let best: { series: Series; pixel: Point; gap: number } | undefined;
  for (const series of seriesOf(placed.panel.marks, frames)) {
    const pixels = series.points.map((point) => toPixel(placed, point));
    for (const [index, to] of pixels.entries()) {
      const pixel = series.is === 'dots' || index === 0 ? to : nearestOnSegment(pixels[index - 1], to, at);
      const gap = Math.hypot(pixel[0] - at[0], pixel[1] - at[1]) - (series.is === 'dots' ? 6 : 0);
      if (gap < (best?.gap ?? REACH)) best = { series, pixel, gap };
    }
  }
  if (!best) return undefined;
  const { series, pixel } = best;
  const digits = series.is === 'dots' ? 4 : DIGITS;
  const values = [placed.x, placed.y].map((scale, which) => {
    const isZero = Math.abs(scale.toPixel(0) - pixel[which]) < 1e-6;
    return reading(
      scale.axis.label || 'xy'[which],
      scale.axis.unit,
      isZero ? 0 : scale.fromPixel(pixel[which]),
      digits,
    );
  });
  return { text: [nameOf(series)!, ...values], dots: [pixel], guides: [] };
}

/** A profile has depth or elevation upright, and something other than a length or a time across. */
function isProfile({ panel: { x, y, equal } }: PlacedPanel): boolean {
  return (
    !equal &&
    !x.log &&
    /^(?:m|ft|cm|mm|in|)$/.test(y.unit.text) &&
    (Boolean(y.hidden) || Boolean(x.opposite)) &&
    !/^(?:s|min|h|days?|weeks?|months?|years?)$/.test(x.unit.text)
  );
}

/** `frames` are those of the figure's slider that show. */
export function readAt(panels: PlacedPanel[], at: Point, frames?: number[]): Readout | undefined {
  const placed = panels.find(
    ({ left, right, top, bottom }) => at[0] >= left && at[0] <= right && at[1] >= top && at[1] <= bottom,
  );
  if (!placed) return undefined;
  const { probe } = placed.panel;
  if (probe?.is === 'mohr') return onMohrCircle(probe, placed, panels, at);
  if (probe) return inField(probe, placed, at);
  return (isProfile(placed) ? atLevel(placed, panels, at, frames) : undefined) ?? onCurve(placed, at, frames);
}
