import Papa from 'papaparse';
import type { Axis, Figure, Panel, Point } from '../figures/figure.js';
import { axisTitle } from './svg/figure.js';
import { inUnit } from './svg/layout.js';
import { nameOf, seriesOf } from './svg/readout.js';
import { plainText } from './svg/text.js';

type Row = (string | number)[];

function cell(axis: Pick<Axis, 'unit'>, si: number): number {
  return Number(inUnit(axis, si).toPrecision(10));
}

function rowsOf(figure: Figure, panel: Panel): Row[] {
  // A panel with a hidden axis reads it from the neighbour that shows it.
  const shared = figure.panels.find(({ y }) => !y.hidden && String(y.domain) === String(panel.y.domain));
  const [x, y] = [panel.x, panel.y.hidden && shared ? shared.y : panel.y];
  const row = (series: string, [across, down]: Point): Row => [
    plainText(series),
    plainText(axisTitle(x)),
    cell(x, across),
    plainText(axisTitle(y)),
    cell(y, down),
  ];
  const around = (series: string, center: Point, radius: number, last = 360): Row[] =>
    Array.from({ length: last / 5 + 1 }, (_, step) => {
      const [cos, sin] = [Math.cos, Math.sin].map((of) => Number(of((step * Math.PI) / 36).toFixed(12)));
      return row(series, [center[0] + radius * cos, center[1] + radius * sin]);
    });
  const { probe } = panel;
  const rows = panel.marks.flatMap((mark): Row[] => {
    if (mark.is === 'circle' && probe?.is !== 'mohr' && !x.hidden)
      return around(nameOf(mark) ?? '○', mark.center, mark.radius, mark.upperHalf ? 180 : 360);
    const name = mark.is === 'line' || mark.is === 'dots' ? nameOf(mark) : undefined;
    if (name === undefined || !('points' in mark)) return [];
    const frame = mark.frame === undefined ? undefined : figure.slider?.frames[mark.frame];
    return mark.points.map((point) => row(frame && !name.includes(frame) ? `${name}, ${frame}` : name, point));
  });
  if (probe?.is === 'mohr')
    return [...probe.circles.flatMap(({ name, center, radius }) => around(name, [center, 0], radius)), ...rows];
  const gridded = probe?.fields.flatMap((field) =>
    field.values.flatMap((value, index): Row[] => {
      const point: Point = [probe.xs[index % probe.xs.length], probe.ys[Math.floor(index / probe.xs.length)]];
      return value === null ? [] : [[...row(field.label, point), plainText(axisTitle(field)), cell(field, value)]];
    }),
  );
  return [...rows, ...(gridded ?? [])];
}

/** A figure's data, one point a row, in the units of its axes. Empty for a drawing that has none. */
export function figureCsv(figure: Figure): string {
  const rows = figure.panels.flatMap((panel) => rowsOf(figure, panel));
  if (rows.length === 0) return '';
  const fields = [
    'series',
    'x quantity',
    'x',
    'y quantity',
    'y',
    ...(rows.some((row) => row.length > 5) ? ['z quantity', 'z'] : []),
  ];
  // The byte-order mark lets a spreadsheet read Japanese and Greek.
  return `\ufeff${Papa.unparse({ fields, data: rows }, { escapeFormulae: true })}\r\n`;
}

export function hasData({ panels }: Figure): boolean {
  return panels.some(
    ({ probe, marks, x }) =>
      probe || seriesOf(marks).length > 0 || (!x.hidden && marks.some(({ is }) => is === 'circle')),
  );
}
