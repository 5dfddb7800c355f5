import { axis } from '../../figures/axes.js';
import type { Figure, Mark, Panel, Point } from '../../figures/figure.js';
import { onLogScale } from '../../mechanics/compression-curve.js';
import { type Line, monotoneCurve, onLine, sampled, spanOf } from '../../mechanics/fitting.js';
import type { Display } from '../../units/display.js';
import { attempt, Problem } from '../problem.js';
import type { Block } from '../topic.js';
import { cycles, dots, figureOf, guide, ifPossible, label, line, type Named, padded, unlogged } from './drawing.js';
import { compressionIndex, swellingIndex, swellingLines, testOf, virginLine } from './oedometer-curve.js';
import { beckerOf, casagrandeOf, pachecoSilvaOf, YIELD_METHODS } from './oedometer-yield.js';

const TITLE = { en: 'Compression curve', ja: '圧縮曲線（e–log p 曲線）' };
const STRESS = { en: 'Vertical effective stress σ′_{v}', ja: '圧密圧力 σ′_{v}' };

function along(fit: Line, from: number, to: number): Point[] {
  return unlogged([from, to].map((x) => [x, onLine(fit, x)]));
}

/** The first loading is the smooth curve that the constructions read; the loops join their readings. */
function readingMarks({ block, name }: Named, tone: number): Mark[] {
  const { loads, curve, loading } = testOf(block);
  const shown = loads.filter(([stress]) => stress > 0);
  const first = new Set(loading);
  const loops: Point[][] = [];
  shown.forEach((load, index) => {
    const previous = shown[index - 1];
    if (!previous || (first.has(load) && first.has(previous))) return;
    if (loops.at(-1)?.at(-1) === previous) loops.at(-1)!.push(load);
    else loops.push([previous, load]);
  });
  const smooth = curve.length > 1 ? unlogged(sampled(monotoneCurve(curve), curve[0][0], curve.at(-1)![0], 160)) : [];
  return [
    line(smooth, { tone, legend: name }),
    ...loops.map((loop) => line(loop, { tone, weight: 'thin' })),
    ...(shown.length <= 80 ? [dots(shown, { tone, legend: name })] : []),
  ];
}

function compressionPanel(tests: Named[], marks: Mark[], display: Display, more: Point[] = []): Panel {
  const points = [...tests.flatMap(({ block }) => unlogged(onLogScale(testOf(block).loads))), ...more];
  if (points.length === 0)
    throw new Problem('There is no reading above zero stress to plot.', 'Add the loads of the test.');
  const domain = cycles(
    points.map(([stress]) => stress),
    display.unit('stress'),
  );
  return {
    width: 560,
    height: 340,
    x: axis(display, STRESS, 'stress', { log: true, domain }),
    y: axis(display, { en: 'Void ratio e', ja: '間隙比 e' }, 'ratio', {
      domain: padded(
        points.map(([, each]) => each),
        0.08,
        0.14,
      ),
    }),
    marks: [...tests.flatMap(readingMarks), ...marks],
  };
}

function casagrandeMarks(block: Block): Mark[] {
  const { bend, tangent, bisector, stress } = casagrandeOf(block);
  const [x, voidRatio] = bend;
  const end = Math.max(x, Math.log10(stress)) + 0.55;
  const legend = block.display.say({
    en: 'Horizontal, bisector and tangent at A',
    ja: '点 A の水平線・二等分線・接線',
  });
  return [
    line(unlogged([bend, [end, voidRatio]]), { weight: 'thin', dash: 'dashed', legend }),
    guide(along(tangent, x - 0.35, end)),
    guide(along(bisector, x, end), 'solid'),
    dots(unlogged([bend]), { hollow: true }),
    label([10 ** x, voidRatio], 'A', 'below'),
  ];
}

function pachecoSilvaMarks(block: Block): Mark[] {
  const { top, voidRatio, stress } = pachecoSilvaOf(block);
  const path = unlogged([
    [Math.min(top[0], testOf(block).curve[0][0]) - 1, top[1]],
    top,
    [top[0], voidRatio],
    [Math.log10(stress), voidRatio],
  ]);
  const legend = block.display.say({ en: 'Pacheco Silva’s construction', ja: 'Pacheco Silva 法の作図' });
  return [
    line(path, { weight: 'thin', dash: 'dashed', legend }),
    dots([path[2]], { hollow: true }),
    label(path[1], 'e_{0}', 'right'),
    label(path[2], 'B', 'below'),
  ];
}

function workFigure(block: Block): Figure {
  const { display } = block;
  const { work, before, after, meeting, stress } = beckerOf(block);
  const right = 1.05 * Math.min(work.at(-1)![0], Math.max(5 * stress, after.points[1][0]));
  const ends = (fit: Line, from: number, to: number): Point[] => [from, to].map((x) => [x, onLine(fit, x)]);
  const text = `p_{c} = ${display.show(stress, 'stress')}`;
  return figureOf(
    display,
    { en: 'Work against stress (Becker)', ja: '仕事量と応力の関係（Becker 法）' },
    [text],
    [
      {
        width: 460,
        height: 240,
        x: axis(display, STRESS, 'stress', { domain: [0, right] }),
        y: axis(display, { en: 'Work per volume W', ja: '単位体積あたりの仕事量 W' }, 'energyDensity', {
          domain: [0, 1.08 * onLine(after.line, right)],
        }),
        marks: [
          line(ends(before.line, 0, 2 * stress), {
            tone: 2,
            legend: display.say({ en: 'Before yield', ja: '降伏前' }),
          }),
          line(ends(after.line, 0, right), { tone: 1, legend: display.say({ en: 'After yield', ja: '降伏後' }) }),
          dots(work, { tone: 0, legend: block.name }),
          dots([meeting]),
          label(meeting, text, 'above'),
        ],
      },
    ],
  );
}

export function oedometerFigures(block: Block): Figure[] {
  const { display } = block;
  const method = block.text('method')!;
  const [lowest] = spanOf(testOf(block).loads, ([, voidRatio]) => voidRatio);
  const facts: string[] = [];
  const stated = (text: string): string => (facts.push(text), text);
  const marks = [
    ...ifPossible(() => {
      const { points, line: virgin } = virginLine(block);
      const legend = stated(`C_{c} = ${display.show(compressionIndex(block).value, 'ratio')}`);
      const fitted = points.length <= 20 ? unlogged(points) : [];
      return [
        line(along(virgin, points[0][0] - 3, points.at(-1)![0] + 0.2), { tone: 1, legend }),
        dots(fitted, { tone: 1, hollow: true, legend }),
      ];
    }),
    ...ifPossible(() => {
      const legend = stated(`C_{s} = ${display.show(swellingIndex(block).value, 'ratio')}`);
      return swellingLines(block).map(({ points, line: fit }) =>
        line(
          along(
            fit,
            ...padded(
              points.map(([x]) => x),
              0.08,
            ),
          ),
          { tone: 2, legend },
        ),
      );
    }),
    ...ifPossible(() => {
      const stress = YIELD_METHODS[method](block).value;
      const at: Point = [stress, onLine(virginLine(block).line, Math.log10(stress))];
      const construction =
        method === 'Casagrande' ? casagrandeMarks(block) : method === 'Becker' ? [] : pachecoSilvaMarks(block);
      const text = stated(
        `p_{c} = ${display.show(stress, 'stress')} (${display.say({ en: method, ja: `${method} 法` })})`,
      );
      return [
        label(at, 'p_{c}', 'above'),
        ...construction,
        guide([at, [stress, -1]], 'dotted'),
        dots([at], { legend: text }),
      ];
    }),
  ];
  const present = block.optional("sigma_v0'");
  if (present !== undefined)
    marks.push(
      { is: 'rule', x: present, tone: 'faint', dash: 'dashed' },
      label([present, lowest], 'σ′_{v0}', 'left', 'faint'),
    );
  const top = method === 'Pacheco Silva' ? attempt(() => pachecoSilvaOf(block).top) : undefined;
  const panel = compressionPanel([{ block, name: block.name }], marks, display, top && unlogged([top]));
  return [
    figureOf(display, TITLE, facts, [panel]),
    ...(method === 'Becker' ? ifPossible(() => [workFigure(block)]) : []),
  ];
}

export function overlayFigure(tests: Named[], display: Display): Figure {
  return figureOf(
    display,
    TITLE,
    tests.map(({ name }) => name),
    [compressionPanel(tests, [], display)],
  );
}
