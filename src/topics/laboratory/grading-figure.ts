import { axis } from '../../figures/axes.js';
import type { Figure, Mark, Point } from '../../figures/figure.js';
import { aLine, FINES_SIZE, GRAVEL_SIZE, uLine } from '../../mechanics/grading.js';
import type { Display } from '../../units/display.js';
import { attempt } from '../problem.js';
import { groupSymbol } from './classification.js';
import { cycles, dots, figureOf, guide, ifPossible, label, line, type Named } from './drawing.js';
import { gradingCurve, grainSize, plasticityIndex } from './grading-curve.js';

function legendOf({ block, name }: Named): string {
  const symbol = attempt(() => groupSymbol(block).value);
  return symbol ? `${name} (${symbol})` : name;
}

function curveFigure(tests: Named[], display: Display): Figure[] {
  const curves = tests.map(({ block }) => ifPossible(() => gradingCurve(block)));
  if (curves.every((curve) => curve.length === 0)) return [];
  const domain = cycles(
    [...curves.flat().map(([size]) => size), FINES_SIZE / 2, GRAVEL_SIZE * 3],
    display.unit('grainSize'),
  );
  const edges = [domain[0], FINES_SIZE, GRAVEL_SIZE, domain[1]];
  const fractions = [
    { en: 'Fines', ja: '細粒分' },
    { en: 'Sand', ja: '砂分' },
    { en: 'Gravel', ja: '礫分' },
  ];
  const marks: Mark[] = [
    ...[FINES_SIZE, GRAVEL_SIZE].map((x): Mark => ({ is: 'rule', x, tone: 'faint', dash: 'solid' })),
    ...fractions.map((words, index) =>
      label([Math.sqrt(edges[index] * edges[index + 1]), 1.05], display.say(words), 'center'),
    ),
  ];
  const facts = tests.map(legendOf);
  curves.forEach((curve, tone) => {
    if (curve.length > 0)
      marks.push(line(curve, { tone, legend: facts[tone] }), dots(curve, { tone, legend: facts[tone] }));
  });
  for (const percent of tests.length === 1 ? [10, 30, 60] : []) {
    const size = attempt(() => grainSize(tests[0].block, percent).value);
    if (size === undefined) continue;
    const at: Point = [size, percent / 100];
    const text = `D_{${percent}} = ${display.show(size, 'grainSize')}`;
    marks.push(guide([[domain[0], at[1]], at, [size, 0]]), label(at, text, 'right'));
    facts.push(text);
  }
  return [
    figureOf(display, { en: 'Grading curve', ja: '粒径加積曲線' }, facts, [
      {
        width: 600,
        height: 290,
        x: axis(display, { en: 'Particle size', ja: '粒径' }, 'grainSize', { log: true, domain }),
        y: axis(display, { en: 'Passing', ja: '通過質量百分率' }, 'percentage', { domain: [0, 1.1] }),
        marks,
      },
    ]),
  ];
}

function plasticityFigure(tests: Named[], display: Display): Figure[] {
  const soils = tests.flatMap((test, tone) =>
    ifPossible(() => {
      const liquid = test.block.optional('LL');
      return liquid === undefined ? [] : [{ test, tone, at: [liquid, plasticityIndex(test.block).value] as Point }];
    }),
  );
  if (soils.length === 0) return [];
  const right = Math.max(1, ...soils.map(({ at }) => 1.15 * at[0]));
  const top = Math.max(0.6 * right, ...soils.map(({ at }) => 1.15 * at[1]));
  const onALine = (index: number): Point => [0.2 + index / 0.73, index];
  const zones: [string, Point][] = [
    ['CL', [0.41, 0.22]],
    ['ML', [0.42, 0.06]],
    ['CH', [0.66 * right, (aLine(0.66 * right) + uLine(0.66 * right)) / 2]],
    ['MH', [0.78 * right, 0.2 * right]],
  ];
  const facts = soils.map(
    ({ test, at }) =>
      `${test.name}: LL = ${display.show(at[0], 'percentage')}, PI = ${display.show(at[1], 'percentage')}`,
  );
  const marks: Mark[] = [
    { is: 'area', points: [[0.16, 0.04], onALine(0.04), onALine(0.07), [0.16, 0.07]], fill: 'shade', outline: true },
    line([onALine(0.04), [right, aLine(right)]], {
      legend: `${display.say({ en: 'A-line', ja: 'A 線' })}: PI = 0.73 (LL − 20)`,
    }),
    line(
      [
        [0.16, 0],
        [0.16, uLine(0.16)],
        [right, uLine(right)],
      ],
      { tone: 'faint', dash: 'dashed', legend: display.say({ en: 'U-line', ja: 'U 線' }) },
    ),
    line(
      [
        [0.5, 0],
        [0.5, uLine(0.5)],
      ],
      { weight: 'thin' },
    ),
    ...soils.map(({ test, tone, at }) => dots([at], { tone, legend: legendOf(test) })),
    ...zones.map(([text, at]) => label(at, text, 'center', 'faint')),
    label([0.16, 0.055], 'CL-ML', 'left', 'faint', true),
  ];
  return [
    figureOf(display, { en: 'Plasticity chart', ja: '塑性図' }, facts, [
      {
        width: 440,
        height: 264,
        x: axis(display, { en: 'Liquid limit LL', ja: '液性限界 LL' }, 'percentage', { domain: [0, right] }),
        y: axis(display, { en: 'Plasticity index PI', ja: '塑性指数 PI' }, 'percentage', { domain: [0, top] }),
        marks,
      },
    ]),
  ];
}

export function gradingFigures(tests: Named[], display: Display): Figure[] {
  return [...curveFigure(tests, display), ...plasticityFigure(tests, display)];
}
