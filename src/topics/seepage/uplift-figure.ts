import { axis } from '../../figures/axes.js';
import type { Axis, Figure, Mark, Panel, Point } from '../../figures/figure.js';
import type { Display } from '../../units/display.js';
import { attempt } from '../problem.js';
import type { Block } from '../topic.js';
import { bareNumber } from './common.js';
import { pressuresUnder, uplift, upliftLine } from './section-results.js';

const SHARES = [0, 0.25, 0.5, 0.75, 1].map((at) => ({ at, weight: 0 }));

/** The pressure along a structure's base. It steps at a pile. */
function diagramOf(structure: Block): Point[] {
  const points = pressuresUnder(structure, SHARES).map(({ x, u }): Point => [x, u]);
  const [width, most] = [points[points.length - 1][0] - points[0][0], Math.max(...points.map(([, u]) => Math.abs(u)))];
  let [last] = points;
  return points.filter((point, index) => {
    const next = points[index + 1];
    const isApart = (other: Point): boolean =>
      Math.abs(point[0] - other[0]) > 2e-3 * width || Math.abs(point[1] - other[1]) > 2e-3 * most;
    if (index > 0 && next && !isApart(last) && !(next[0] - point[0] < 1e-9 * width && isApart(next))) return false;
    last = point;
    return true;
  });
}

function forceText(structure: Block): string {
  return `U = ${structure.display.show(uplift(structure).value, 'forcePerLength')}`;
}

export function distanceAxis(display: Display, domain?: Axis['domain']): Axis {
  return axis(display, { en: 'x', ja: 'x' }, 'length', { domain });
}

/** The uplift diagrams of a section's structures, to hang under its flow net; `undefined` if it has none. */
export function upliftPanel(structures: Block[], x: Axis, width: number): Panel | undefined {
  const diagrams = structures.flatMap(
    (structure) => attempt(() => ({ structure, points: diagramOf(structure) })) ?? [],
  );
  if (diagrams.length === 0) return undefined;
  const { display } = structures[0];
  const pressures = diagrams.flatMap(({ points }) => points.map(([, u]) => u));
  const [least, most] = [pressures.reduce((a, b) => Math.min(a, b), 0), pressures.reduce((a, b) => Math.max(a, b), 0)];
  const range = most - least || 1000;
  const ends = diagrams.flatMap(({ points }) => [points[0], points[points.length - 1]]).sort((a, b) => a[0] - b[0]);
  const marks = diagrams.flatMap(({ structure, points }): Mark[] => {
    const [first, last] = [points[0], points[points.length - 1]];
    const line = attempt(() => upliftLine(structure).value);
    const value = (at: Point, side: 'left' | 'right'): Mark => ({
      is: 'label',
      at,
      text: bareNumber(display, at[1], 'stress'),
      side,
      optional: true,
    });
    const force = `${diagrams.length > 1 ? `${structure.name}: ` : ''}${forceText(structure)}`;
    const tail: Point = [line ?? (first[0] + last[0]) / 2, most + 0.12 * range];
    return [
      { is: 'area', points: [[first[0], 0], ...points, [last[0], 0]], fill: 'water', outline: true },
      { is: 'line', points, tone: 'water', readout: structure.name },
      ...(line === undefined ? [] : [{ is: 'arrow', from: tail, to: [line, 0] } as const]),
      { is: 'label', at: tail, text: force, side: 'below', optional: diagrams.length > 3 },
      ...(first === ends[0] ? [value(first, 'left')] : []),
      ...(last === ends[ends.length - 1] ? [value(last, 'right')] : []),
    ];
  });
  const domain = [least, most + (diagrams.length > 1 ? 0.65 : 0.45) * range] as const;
  const y = axis(display, { en: 'Uplift u', ja: '揚圧力 u' }, 'stress', { domain, reverse: true });
  return { newRow: true, width, height: 120, x, y, marks };
}

export function upliftFigure(subjects: { structure: Block; label: string }[], display: Display): Figure {
  const legends = subjects.map(({ structure, label }) => `${label}: ${forceText(structure)}`);
  const marks = subjects.map(({ structure }, tone): Mark => ({
    is: 'line',
    points: diagramOf(structure),
    tone,
    legend: legends[tone],
  }));
  const names = subjects.map(({ label }) => label).join(', ');
  const title = display.say({ en: `Water pressure under ${names}`, ja: `${names} の底面の揚圧力分布` });
  const y = axis(display, { en: 'Pore pressure u', ja: '間隙水圧 u' }, 'stress', { zero: true });
  return {
    title,
    description: `${title}. ${legends.join('; ')}.`,
    panels: [{ width: 560, height: 260, x: distanceAxis(display), y, marks }],
  };
}
