import { axis } from '../../figures/axes.js';
import type { Axis, Figure, Mark, Point } from '../../figures/figure.js';
import { type Line, monotoneCurve, onLine, type Pair, sampled } from '../../mechanics/fitting.js';
import { TAYLOR_RATIO } from '../../mechanics/time-curve.js';
import type { Display } from '../../units/display.js';
import { attempt } from '../problem.js';
import type { Block } from '../topic.js';
import { cycles, dots, figureOf, guide, label, line, padded, unlogged } from './drawing.js';
import { logTimeOf, readingsOf, rootTimeOf } from './step-curve.js';

const SIZE = { width: 560, height: 270 };

function settlementAxis(display: Display, values: number[]): Axis {
  return axis(display, { en: 'Settlement d', ja: '圧密量 d' }, 'settlement', {
    reverse: true,
    domain: padded(values, 0.08, 0.1),
  });
}

function ends(fit: Line, from: number, to: number): Point[] {
  return [from, to].map((x) => [x, onLine(fit, x)]);
}

/** The readings, with those that a line is fitted to filled in. Only those a `gap` apart show. */
function readingMarks(
  { display, name }: Block,
  curve: Point[],
  all: Point[],
  used: Point[],
  gap: (a: number, b: number) => boolean,
): Mark[] {
  const shown: Point[] = [];
  for (const point of all) if (shown.length === 0 || gap(shown.at(-1)![0], point[0])) shown.push(point);
  const fitted = shown.filter(([x]) => used.some(([each]) => Math.abs(each - x) < 1e-9 * x));
  const legend = display.say({ en: 'Fitted readings', ja: '直線に用いた点' });
  return [
    line(curve, { tone: 0, legend: name }),
    dots(shown, { tone: 0, hollow: true, legend: name }),
    ...(fitted.length > 0 ? [dots(fitted, { tone: 0, legend })] : []),
  ];
}

function rootFigure(block: Block, roots: Pair[]): Figure {
  const { display } = block;
  const made = attempt(() => rootTimeOf(block));
  const right = Math.min(1.05 * roots.at(-1)![0], made ? 2.2 * Math.sqrt(made.time90) : Infinity);
  const smooth = sampled(monotoneCurve(roots), roots[0][0], Math.min(right, roots.at(-1)![0]), 150);
  const marks = readingMarks(
    block,
    smooth,
    roots.filter(([root]) => root <= right),
    made?.straight.points ?? [],
    (a, b) => b - a > right / 80,
  );
  const levels = smooth.map(([, settlement]) => settlement);
  const facts: string[] = [];
  if (made) {
    const { straight, flatter, time90, settlement90 } = made;
    const at: Point = [Math.sqrt(time90), settlement90];
    facts.push(`t_{90} = ${display.show(time90, 'time')}`);
    levels.push(flatter.intercept);
    marks.push(
      line(ends(straight.line, 0, right), { tone: 1, legend: display.say({ en: 'Straight part', ja: '初期直線' }) }),
      line(ends(flatter, 0, right), {
        tone: 2,
        legend: display.say({ en: `${TAYLOR_RATIO} times its abscissae`, ja: `横距を ${TAYLOR_RATIO} 倍した直線` }),
      }),
      guide([[0, settlement90], at], 'dotted'),
      dots([at]),
      label(at, facts[0], 'right'),
      label([0, flatter.intercept], 'd_{0}', 'right'),
      label([0, settlement90], 'd_{90}', 'right'),
    );
  }
  const time = display.unit('time', Math.min(right ** 2, 3600));
  const unit = { text: `√${time.text}`, factor: Math.sqrt(time.factor), offset: 0 };
  const x: Axis = {
    label: display.say({ en: 'Root of time √t', ja: '経過時間の平方根 √t' }),
    unit,
    domain: [0, right],
  };
  return figureOf(display, { en: 'Root-time construction (Taylor)', ja: '√t 法' }, facts, [
    { ...SIZE, x, y: settlementAxis(display, levels), marks },
  ]);
}

function logFigure(block: Block, readings: Pair[], roots: Pair[]): Figure {
  const { display } = block;
  const made = attempt(() => logTimeOf(block));
  const curve = monotoneCurve(roots);
  const [first, last] = [readings[0], readings.at(-1)!].map(([time]) => Math.log10(time));
  const smooth = unlogged(sampled((x) => curve(10 ** (x / 2)), first, last, 200));
  const marks = readingMarks(
    block,
    smooth,
    readings,
    made ? unlogged([...made.primary.points, ...made.secondary.points]) : [],
    (a, b) => b > 1.18 * a,
  );
  const unit = display.unit('time', Math.min(10 ** last, 3600));
  const domain = cycles([10 ** first, 10 ** last], unit);
  const levels = readings.map(([, settlement]) => settlement);
  const facts: string[] = [];
  if (made) {
    const { primary, secondary, settlement0, settlement100, time100, time50, pairs } = made;
    const half: Point = [time50, (settlement0 + settlement100) / 2];
    const [end, { time, early, late }] = [Math.log10(time100), pairs[pairs.length >> 1]];
    facts.push(`t_{50} = ${display.show(time50, 'time')}`);
    levels.push(settlement0, settlement100);
    const level = (to: Point, name: string): Mark[] => [
      guide([[domain[0], to[1]], to], 'dotted'),
      label([domain[0], to[1]], name, 'right'),
    ];
    marks.push(
      line(unlogged(ends(primary.line, primary.points[0][0] - 0.5, end + 0.25)), {
        tone: 1,
        legend: display.say({ en: 'Steepest part', ja: '最急勾配の直線' }),
      }),
      line(unlogged(ends(secondary.line, end - 0.5, last + 0.1)), {
        tone: 2,
        legend: display.say({ en: 'Final part', ja: '最終部の直線' }),
      }),
      guide(
        [
          [time, settlement0],
          [time, early],
          [time, late],
          [4 * time, late],
        ],
        'solid',
      ),
      dots([half, [time100, settlement100]]),
      label(half, facts[0], 'right'),
      ...level([4 * time, settlement0], 'd_{0}'),
      ...level(half, 'd_{50}'),
      ...level([time100, settlement100], 'd_{100}'),
      label([time, late], 't', 'below', undefined, true),
      label([4 * time, late], '4t', 'right', undefined, true),
    );
  }
  const x = axis(display, { en: 'Time t', ja: '経過時間 t' }, 'time', { log: true, domain, unit });
  return figureOf(display, { en: 'Log-time construction (Casagrande)', ja: 'log t 法' }, facts, [
    { ...SIZE, x, y: settlementAxis(display, levels), marks },
  ]);
}

export function stepFigures(block: Block): Figure[] {
  const { readings } = readingsOf(block);
  const roots = readings.map(([time, settlement]): Pair => [Math.sqrt(time), settlement]);
  return [rootFigure(block, roots), logFigure(block, readings, roots)];
}
