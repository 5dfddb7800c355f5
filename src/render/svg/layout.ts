import { nice, ticks } from 'd3-array';
import type { Axis, Figure, Mark, Panel, Point } from '../../figures/figure.js';
import { formatNumber } from '../../units/numbers.js';
import { textWidth } from './text.js';

/** Maps SI values to pixels along one axis. */
export class Scale {
  constructor(
    readonly axis: Axis,
    readonly domain: readonly [number, number],
    /** The pixels of the low and the high end. */
    readonly range: readonly [number, number],
  ) {}

  private warp(value: number): number {
    return this.axis.log ? Math.log10(value) : value;
  }

  toPixel(value: number): number {
    const [low, high] = [this.warp(this.domain[0]), this.warp(this.domain[1])];
    return this.range[0] + ((this.warp(value) - low) / (high - low)) * (this.range[1] - this.range[0]);
  }

  fromPixel(pixel: number): number {
    const [low, high] = [this.warp(this.domain[0]), this.warp(this.domain[1])];
    const value = low + ((pixel - this.range[0]) / (this.range[1] - this.range[0])) * (high - low);
    return this.axis.log ? 10 ** value : value;
  }

  /** Minor ticks, on a logarithmic axis, have no text. */
  ticks(spacing: number): { pixel: number; text?: string }[] {
    const [low, high] = this.domain.map((value) => inUnit(this.axis, value));
    const length = Math.abs(this.range[1] - this.range[0]);
    const tick = (value: number, labelled = true): { pixel: number; text?: string } => ({
      pixel: this.toPixel(value * this.axis.unit.factor + this.axis.unit.offset),
      text: labelled ? formatNumber(value, 8).replace(/^-/, '−') : undefined,
    });
    if (!this.axis.log) {
      const margin = 1e-9 * (high - low);
      const values = (count: number): number[] => ticks(low - margin, high + margin, count);
      let count = Math.max(2, length / spacing);
      const isCrowded = (all: number[]): boolean =>
        spacing > 50 &&
        all.length > 2 &&
        all.length * (10 + Math.max(...all.map((value) => textWidth(tick(value).text!)))) > length * 1.1;
      while (count > 1 && isCrowded(values(count))) count *= 0.7;
      return values(count).map((value) => tick(value));
    }
    const decades = Math.log10(high / low);
    const every = Math.ceil((decades * spacing * 0.75) / length);
    const all = [];
    for (let power = Math.floor(Math.log10(low)); power <= Math.log10(high) + 1e-9; power++) {
      for (let digit = 1; digit <= (every > 1 ? 1 : 9); digit++) {
        const value = Number(`${digit}e${power}`);
        if (value >= low * (1 - 1e-9) && value <= high * (1 + 1e-9))
          all.push(tick(value, digit === 1 ? power % every === 0 : decades < 1.5 && [2, 5].includes(digit)));
      }
    }
    return all;
  }
}

export function inUnit({ unit }: Pick<Axis, 'unit'>, si: number): number {
  return (si - unit.offset) / unit.factor;
}

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

export interface PlacedPanel extends Box {
  panel: Panel;
  x: Scale;
  y: Scale;
}

export const TICK_SPACING = { x: 60, y: 42 };

function extentPoints(mark: Mark): readonly Point[] {
  if ('points' in mark) return mark.points;
  if (mark.is === 'arrow') return [mark.from, mark.to];
  if (mark.is === 'rule') return [[mark.x ?? NaN, mark.y ?? NaN]];
  if (mark.is !== 'circle') return [mark.at];
  const { center, radius, upperHalf } = mark;
  return [
    [center[0] - radius, center[1] - (upperHalf ? 0 : radius)],
    [center[0] + radius, center[1] + radius],
  ];
}

function domainOf({ marks }: Panel, axis: Axis, which: 0 | 1): readonly [number, number] {
  const usable = (value: number): boolean => Number.isFinite(value) && (!axis.log || value > 0);
  if (axis.domain?.every(usable) && axis.domain[1] > axis.domain[0]) return axis.domain;
  let [low, high] = axis.zero && !axis.log ? [0, 0] : [Infinity, -Infinity];
  for (const mark of marks)
    for (const { [which]: value } of extentPoints(mark))
      if (usable(value)) [low, high] = [Math.min(low, value), Math.max(high, value)];
  [low, high] = low <= high ? [inUnit(axis, low), inUnit(axis, high)] : [1, 1];
  const margin = high - low > 1e-9 * Math.abs(high) ? 0.03 * (high - low) : Math.abs(high) / 10 || 1;
  const ends = axis.log
    ? [
        10 ** Math.floor(Math.log10(low) + 1e-9),
        10 ** Math.max(Math.ceil(Math.log10(high) - 1e-9), Math.floor(Math.log10(low) + 1e-9) + 1),
      ]
    : nice(low === 0 ? 0 : low - margin, high === 0 && low < 0 ? 0 : high + margin, 7);
  return [ends[0] * axis.unit.factor + axis.unit.offset, ends[1] * axis.unit.factor + axis.unit.offset];
}

function sized(panel: Panel): { panel: Panel; domains: (readonly [number, number])[]; width: number; height: number } {
  const domains = [domainOf(panel, panel.x, 0), domainOf(panel, panel.y, 1)];
  const [across, down] = domains.map(([low, high]) => high - low);
  const scale = Math.min(panel.width / across, panel.height / down);
  return {
    panel,
    domains,
    width: panel.equal ? scale * across : panel.width,
    height: panel.equal ? scale * down : panel.height,
  };
}

/** The room that the ticks and the title of a vertical axis take. */
export function gutterOf(scale: Scale): number {
  if (scale.axis.hidden) return 0;
  return (
    10 +
    Math.max(0, ...scale.ticks(TICK_SPACING.y).map(({ text }) => textWidth(text ?? ''))) +
    (scale.axis.label || scale.axis.unit.text ? 20 : 0)
  );
}

/** Where each panel's plotting area lies. The preview uses the same layout to read out what is pointed at. */
export function layOut(figure: Figure): { panels: PlacedPanel[]; width: number; height: number } {
  const rows: Panel[][] = [];
  for (const panel of figure.panels) {
    if (panel.newRow || rows.length === 0) rows.push([]);
    rows[rows.length - 1].push(panel);
  }
  const panels: PlacedPanel[] = [];
  let [width, height] = [0, 0];
  const sizedRows = rows.map((row) => row.map(sized));
  const leftGutter = ({ panel, domains, height }: ReturnType<typeof sized>): number =>
    panel.y.opposite ? 0 : gutterOf(new Scale(panel.y, domains[1], [height, 0]));
  // Rows with as many panels share their gutters, so that panels on the same axis line up.
  const sharedGutter = (count: number, column: number): number =>
    Math.max(...sizedRows.filter(({ length }) => length === count).map((row) => leftGutter(row[column])));
  for (const [index, row] of rows.entries()) {
    const room = (onTop: boolean): number =>
      row.some(({ x }) => !x.hidden && Boolean(x.opposite) === onTop) ? 42 : 10;
    const top = height + room(true) + (row.some(({ title }) => title) ? 20 : 0);
    let cursor = 4;
    for (const [column, { panel, domains, ...size }] of sizedRows[index].entries()) {
      const bottom = top + size.height;
      const y = new Scale(panel.y, domains[1], panel.y.reverse ? [top, bottom] : [bottom, top]);
      const left = cursor + sharedGutter(row.length, column);
      const right = left + size.width;
      panels.push({
        panel,
        left,
        top,
        right,
        bottom,
        y,
        x: new Scale(panel.x, domains[0], panel.x.reverse ? [right, left] : [left, right]),
      });
      cursor = right + (panel.y.opposite ? gutterOf(y) : 0) + 20;
      height = Math.max(height, bottom + room(false));
    }
    width = Math.max(width, cursor);
  }
  return { panels, width: Math.ceil(width), height: Math.ceil(height) };
}
