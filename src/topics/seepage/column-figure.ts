import { axis, hiddenAxis, rectangle } from '../../figures/axes.js';
import type { Axis, Figure, Mark, Panel, Point } from '../../figures/figure.js';
import type { Display, Words } from '../../units/display.js';
import type { Kind } from '../../units/kinds.js';
import { fillOf } from '../core/ground-figure.js';
import { attempt } from '../problem.js';
import { type ColumnFlow, levelsOf, stressesOf } from './column-flow.js';
import { bareNumber, difference, withMinus } from './common.js';

const HEIGHT = 320;
/** Across the apparatus, from 0 to 1: the middle of the soil, its greatest half-width, and the hose's tank. */
const [MIDDLE, HALF, TANK] = [0.33, 0.28, 0.85];

/** The soil in its tube, the water over it, and the hose from its base to a tank at the lower head. */
function apparatus({ block, layers, height, headTop, headBottom, sense }: ColumnFlow, span: number): Mark[] {
  const widest = layers.reduce((most, { area }) => Math.max(most, area), 0);
  const halves = layers.map(({ area }) => HALF * Math.max(0.25, area / widest));
  const [top, bottom, unit] = [headTop.value, headBottom.value, span / 40];
  const across = (half: number, high: number, low: number): Point[] =>
    rectangle(MIDDLE - half, MIDDLE + half, high, low);
  const [first, last] = [halves[0], halves[halves.length - 1]];
  const [rim, floor] = [Math.max(top, height) + unit, Math.min(-2.5 * unit, bottom - 3.5 * unit)];
  const line = (...points: Point[]): Mark => ({ is: 'line', points });
  const wall = (side: number): Mark =>
    line(
      [MIDDLE + side * first, rim],
      ...layers.flatMap((layer, index) =>
        [layer.top, layer.bottom].map((depth): Point => [MIDDLE + side * halves[index], height - depth]),
      ),
      [MIDDLE + side * last, -unit],
      [MIDDLE, -unit],
    );
  const show = (head: number): string => withMinus(block.display.show(head, 'length'));
  const marks: Mark[] = [
    { is: 'area', points: across(first, Math.max(top, height), height), fill: 'water' },
    { is: 'area', points: across(last, 0, -unit), fill: 'water' },
    { is: 'area', points: rectangle(TANK - 0.1, TANK + 0.1, bottom, bottom - 2 * unit), fill: 'water' },
    {
      is: 'line',
      points: [
        [MIDDLE, -unit],
        [MIDDLE, floor],
        [TANK, floor],
        [TANK, bottom - 2 * unit],
      ],
      tone: 'water',
      weight: 'bold',
    },
    ...layers.map((layer, index): Mark => ({
      is: 'area',
      points: across(halves[index], height - layer.top, height - layer.bottom),
      fill: fillOf(layer.block),
      outline: true,
    })),
    wall(-1),
    wall(1),
    line(...rectangle(TANK - 0.1, TANK + 0.1, bottom + unit, bottom - 2 * unit).slice(1), [TANK - 0.1, bottom + unit]),
    { is: 'water', at: [TANK, bottom] },
    { is: 'label', at: [TANK, bottom + 1.3 * unit], text: show(bottom), side: 'above', tone: 'water' },
  ];
  if (top >= height)
    marks.push(
      { is: 'water', at: [MIDDLE, top] },
      { is: 'label', at: [MIDDLE, top + 1.3 * unit], text: show(top), side: 'above', tone: 'water' },
    );
  if (sense !== 0) {
    const [x, reach] = [MIDDLE + HALF + 0.06, sense * Math.max(1.5 * unit, Math.min(0.3 * height, 4 * unit))];
    marks.push({ is: 'arrow', from: [x, height / 2 + reach], to: [x, height / 2 - reach], tone: 'water' });
  }
  for (const layer of layers) {
    const at: Point = [MIDDLE, height - (layer.top + layer.bottom) / 2];
    marks.push({ is: 'label', at, text: layer.block.name, side: 'center', optional: true });
  }
  return marks;
}

function profiles(
  display: Display,
  y: Axis,
  title: Words,
  kind: Kind,
  series: [Words, Point[]][],
  tone: number,
): Panel {
  const values = series.flatMap(([, points]) => points.map(([value]) => value));
  const [least, most] = [values.reduce((a, b) => Math.min(a, b), 0), values.reduce((a, b) => Math.max(a, b), 0)];
  const margin = 0.16 * (most - least) || 1;
  const levels = [...new Set(series[series.length - 1][1].map(([, elevation]) => elevation))];
  // The elevation head is read off the axis.
  const corners = series.flatMap(([, points]) =>
    points.slice(0, 8).filter(([value, elevation]) => value !== elevation),
  );
  const labelled = new Map(corners.map((at) => [at.join(), at]));
  return {
    width: 215,
    height: HEIGHT,
    x: axis(display, title, kind, { domain: [least - (least < 0 ? margin : margin / 4), most + margin] }),
    y: { ...y, hidden: true },
    marks: [
      { is: 'rule', x: 0, tone: 'faint' },
      ...levels.map((elevation): Mark => ({ is: 'rule', y: elevation, tone: 'faint', dash: 'dotted' })),
      ...series.map(([legend, points], index): Mark => ({
        is: 'line',
        points,
        tone: tone + index,
        dash: (['solid', 'dashed', 'dotted'] as const)[index],
        legend: display.say(legend),
      })),
      ...series.flatMap(([, points], index) =>
        points
          .filter((at) => at[0] !== 0 && labelled.get(at.join()) === at)
          .map((at): Mark => ({
            is: 'label',
            at,
            text: bareNumber(display, at[0], kind, 3),
            side: at[0] < 0 ? 'left' : 'right',
            tone: tone + index,
            optional: true,
          })),
      ),
    ],
  };
}

export function columnFigure(column: ColumnFlow): Figure {
  const { block, height, headTop, headBottom, flow } = column;
  const { display } = block;
  const [low, high] = [Math.min(0, headBottom.value), Math.max(height, headTop.value, headBottom.value)];
  const span = high - low;
  const y = axis(display, { en: 'Elevation', ja: '標高' }, 'length', {
    domain: [low - 0.11 * span, high + 0.13 * span],
  });
  const [levels, stresses] = [levelsOf(column), attempt(() => stressesOf(column))];
  const curve = (of: (level: (typeof levels)[number], index: number) => number): Point[] =>
    levels.map((level, index) => [of(level, index), level.elevation]);
  const inWater = (value: number): Point[] => (headTop.value > height ? [[value, headTop.value]] : []);

  const heads: [Words, Point[]][] = [
    [{ en: 'Total head', ja: '全水頭' }, [...inWater(headTop.value), ...curve(({ head }) => head)]],
    [
      { en: 'Pressure head', ja: '圧力水頭' },
      [...inWater(0), ...curve(({ head, elevation }) => difference(head, elevation))],
    ],
    [{ en: 'Elevation head', ja: '位置水頭' }, [...inWater(headTop.value), ...curve(({ elevation }) => elevation)]],
  ];
  const pressures: [Words, Point[]][] = [
    [{ en: 'Pore pressure u', ja: '間隙水圧 u' }, [...inWater(0), ...curve(({ u }) => u)]],
  ];
  if (stresses) {
    pressures.unshift([{ en: 'Total σ_{v}', ja: '全応力 σ_{v}' }, [...inWater(0), ...curve((_, at) => stresses[at])]]);
    pressures.push([
      { en: 'Effective σ′_{v}', ja: '有効応力 σ′_{v}' },
      curve(({ u }, at) => difference(stresses[at], u)),
    ]);
  }
  const title = display.say({ en: `Heads and stresses in ${block.name}`, ja: `${block.name} の水頭と応力の分布` });
  const [top, bottom] = [headTop, headBottom].map(({ value }) => display.show(value, 'length'));
  const discharge = `Q = ${display.show(flow.value, 'flow')}`;
  return {
    title,
    description: display.say({
      en: `${title}: total head ${top} at the top and ${bottom} at the bottom, ${discharge}.`,
      ja: `${title}。全水頭は上端 ${top}、下端 ${bottom}、${discharge}。`,
    }),
    panels: [
      { width: 170, height: HEIGHT, title: discharge, x: hiddenAxis(0, 1), y, marks: apparatus(column, span) },
      profiles(display, y, { en: 'Head', ja: '水頭' }, 'length', heads, 3),
      profiles(display, y, { en: 'Stress', ja: '応力' }, 'stress', pressures, 0),
    ],
  };
}
