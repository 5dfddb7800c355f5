import { axis, hiddenAxis, rectangle } from '../../figures/axes.js';
import type { Figure, Mark, Panel, Point } from '../../figures/figure.js';
import { meanOf, spanOf } from '../../mechanics/fitting.js';
import type { Block } from '../topic.js';
import { dots, figureOf, guide, label, line } from './drawing.js';
import { isFalling, runsOf } from './permeability-runs.js';

const OUTFLOW = 2.6;

/** The permeameter, not to scale: water runs down through the specimen into a bath that overflows. */
function apparatusPanel(block: Block): Panel {
  const falling = isFalling(block);
  const { runs } = runsOf(block);
  const named = (key: string, text = key): string => {
    const [value, kind] = runs[0].values[key];
    return runs.every(({ values }) => values[key][0] === value) ? `${text} = ${block.display.show(value, kind)}` : text;
  };
  /** A value that all the runs share, listed beside the bath. */
  const listed = (key: string, text: string, y: number): Mark[] =>
    named(key, text) === text ? [] : [label([2.4, y], named(key, text), 'right')];
  const measure = (
    x: number,
    from: number,
    to: number,
    text: string,
    side: 'left' | 'right',
    at = (from + to) / 2,
  ): Mark[] => [
    { is: 'arrow', from: [x, from], to: [x, to], bothEnds: true, weight: 'thin' },
    label([x, at], text, side),
  ];
  const level = (y: number, x: number): Mark =>
    guide(
      [
        [0.4, y],
        [x + 0.3, y],
      ],
      'dotted',
    );
  const bore = falling ? 0.25 : 1.2;
  const wall = (side: number): Point[] => [
    [1.2 * side, 1.2],
    [1.2 * side, 5.4],
    [bore * side, 5.4],
    [bore * side, 9.7],
  ];
  const surface = falling ? 7 : 9;
  const marks: Mark[] = [
    { is: 'area', points: rectangle(-2.1, 2.1, OUTFLOW, 0.5), fill: 'water' },
    { is: 'area', points: rectangle(-1.2, 1.2, 5.4, 4.8), fill: 'water' },
    { is: 'area', points: rectangle(-bore, bore, surface, 5.3), fill: 'water' },
    { is: 'area', points: rectangle(-1.2, 1.2, 4.8, 1.2), fill: falling ? 'silt' : 'sand', outline: true },
    line(wall(-1)),
    line(wall(1)),
    line([
      [-2.1, 3],
      [-2.1, 0.5],
      [2.1, 0.5],
      [2.1, OUTFLOW],
    ]),
    { is: 'water', at: [1.65, OUTFLOW] },
    guide(
      [
        [2.1, OUTFLOW],
        [4, OUTFLOW],
      ],
      'dotted',
    ),
    ...measure(-2.6, 1.2, 4.8, named('L'), 'left'),
    label([0, 0.4], named('A'), 'below'),
    ...listed('t', 't', falling ? 0.2 : 0.9),
  ];
  if (falling)
    marks.push(
      level(9, 3.5),
      level(7, 2.6),
      ...measure(3.5, OUTFLOW, 9, 'h_{1}', 'right', 8.2),
      ...measure(2.6, OUTFLOW, 7, 'h_{2}', 'left', 6.2),
      ...listed('h_1', 'h_{1}', 2),
      ...listed('h_2', 'h_{2}', 1.1),
      label([-bore, 8], named('a'), 'left'),
    );
  else
    marks.push(
      { is: 'water', at: [0, 9] },
      level(9, 3.2),
      ...measure(3.2, OUTFLOW, 9, named('h'), 'right'),
      ...listed('V', 'V', 1.8),
    );
  return { width: 310, height: 230, x: hiddenAxis(-7.2, 8.6), y: hiddenAxis(-0.7, 10), marks };
}

/** Under Darcy's law the runs lie on one line through the origin. */
function runsPanel(block: Block, text: string): Panel {
  const { display } = block;
  const points = runsOf(block).runs.map(({ plotted }) => plotted);
  const right = 1.15 * spanOf(points, ([x]) => x)[1];
  const slope = meanOf(points, ([x, y]) => y / x);
  const across = { domain: [0, right] } as const;
  const [x, y] = isFalling(block)
    ? [
        axis(display, { en: 'Time t', ja: '測定時間 t' }, 'time', across),
        axis(display, { en: 'ln(h_{1}/h_{2})', ja: 'ln(h_{1}/h_{2})' }, 'ratio', { zero: true }),
      ]
    : [
        axis(display, { en: 'Hydraulic gradient i', ja: '動水勾配 i' }, 'ratio', across),
        axis(display, { en: 'Velocity v', ja: 'ダルシー流速 v' }, 'velocity', { zero: true }),
      ];
  const marks = [
    line(
      [
        [0, 0],
        [right, slope * right],
      ],
      { tone: 0, readout: text },
    ),
    dots(points, { tone: 0, readout: block.name }),
    label([0.45 * right, 0.45 * right * slope], text, 'right', 0),
  ];
  return { width: 270, height: 210, x, y, marks };
}

export function permeabilityFigure(block: Block, permeability: number): Figure {
  const text = `k = ${block.display.show(permeability, 'velocity')}`;
  const title = isFalling(block)
    ? { en: 'Falling head test', ja: '変水位透水試験' }
    : { en: 'Constant head test', ja: '定水位透水試験' };
  return figureOf(block.display, title, [text], [apparatusPanel(block), runsPanel(block, text)]);
}
