import { axis, hiddenAxis, rectangle } from '../../figures/axes.js';
import type { Figure, Mark, Panel, Point } from '../../figures/figure.js';
import { circleOf, onPlane, poleOf } from '../../mechanics/mohr.js';
import type { Display } from '../../units/display.js';
import type { Plane, StressState } from './stress.js';

export interface MohrSubjects {
  circles: { state: StressState; label: string }[];
  planes: { plane: Plane; label: string }[];
}

export function sameState(a: StressState, b: StressState): boolean {
  return a.vertical === b.vertical && a.horizontal === b.horizontal && a.shear === b.shear;
}

/** The circles with their poles, and each plane's line through its pole. */
export function mohrPanel({ circles, planes }: MohrSubjects, display: Display, width = 560): Panel {
  const marks: Mark[] = [{ is: 'rule', y: 0, tone: 'faint', dash: 'solid' }];
  const bare = (si: number): string => display.show(si, 'stress').split(' ')[0];
  const labels: Mark[] = [];
  circles.forEach(({ state, label }, tone) => {
    const { center, radius } = circleOf(state);
    const pole = poleOf(state);
    const prime = state.effective ? '′' : '';
    marks.push({ is: 'circle', center: [center, 0], radius, tone, legend: circles.length > 1 ? label : undefined });
    marks.push({ is: 'dots', points: [[pole.normal, pole.shear]], tone });
    labels.push({ is: 'label', at: [pole.normal, pole.shear], text: `P${prime}`, side: 'above', tone });
    if (state.shear !== 0) {
      marks.push({
        is: 'line',
        points: [
          [state.vertical, state.shear],
          [pole.normal, pole.shear],
          [state.horizontal, -state.shear],
        ],
        tone: 'faint',
        dash: 'dotted',
      });
      labels.push({
        is: 'label',
        at: [state.vertical, state.shear],
        text: `(σ${prime}_{v}, τ)`,
        side: state.vertical < center ? 'left' : 'right',
        tone,
        optional: true,
      });
    }
    if (circles.length > 2) return;
    labels.push(
      {
        is: 'label',
        at: [center + radius, 0],
        text: `σ${prime}_{1} = ${bare(center + radius)}`,
        side: 'below',
        tone,
        optional: true,
      },
      {
        is: 'label',
        at: [center - radius, 0],
        text: `σ${prime}_{3} = ${bare(center - radius)}`,
        side: 'below',
        tone,
        optional: true,
      },
    );
  });
  for (const {
    plane: { state, angle },
    label,
  } of planes) {
    const pole = poleOf(state);
    const { normal, shear } = onPlane(state, angle);
    const reach =
      0.15 *
      circleOf(state).radius *
      (Math.sign((normal - pole.normal) * Math.cos(angle) + (shear - pole.shear) * Math.sin(angle)) || 1);
    const [dx, dy] = [reach * Math.cos(angle), reach * Math.sin(angle)];
    marks.push(
      {
        is: 'line',
        points: [
          [pole.normal - dx, pole.shear - dy],
          [normal + dx, shear + dy],
        ],
        weight: 'thin',
      },
      { is: 'dots', points: [[normal, shear]], hollow: true },
    );
    labels.unshift({
      is: 'label',
      at: [normal, shear],
      text: `${label}: ${display.show(angle, 'angle')} (${bare(normal)}, ${bare(shear)})`,
      side: shear < 0 ? 'below' : 'above',
    });
  }
  const reach =
    Math.max(...circles.map(({ state }) => Math.max(circleOf(state).radius, 0.05 * Math.abs(state.vertical)))) * 1.4 ||
    1000;
  const ends = circles.flatMap(({ state }) =>
    [-1, 1].map((sign) => circleOf(state).center + sign * circleOf(state).radius),
  );
  const [low, high] = [Math.min(0, ...ends), Math.max(0, ...ends)];
  return {
    width,
    height: 320,
    equal: true,
    x: axis(display, { en: 'Normal stress σ', ja: '垂直応力 σ' }, 'stress', {
      domain: [low < 0 ? low - reach / 3 : 0, high + reach / 2],
    }),
    y: axis(display, { en: 'Shear stress τ', ja: 'せん断応力 τ' }, 'stress', {
      domain: [-Math.max(reach, (high - low) / 7), Math.max(reach, (high - low) / 7)],
    }),
    marks: [...marks, ...labels],
    probe: {
      is: 'mohr',
      circles: circles.map(({ state, label }) => ({
        name: label,
        ...circleOf(state),
        pole: [state.horizontal, state.shear],
      })),
    },
  };
}

/** A square element, centred on the origin with sides of 2, and the stresses on its faces. */
function elementPanel(state: StressState, planes: MohrSubjects['planes'], display: Display): Panel {
  const marks: Mark[] = [{ is: 'area', points: rectangle(-1, 1, 1, -1), fill: 'shade', outline: true }];
  const faces: [number, number, number, number][] = [
    [0, 1, state.vertical, state.shear],
    [0, -1, state.vertical, state.shear],
    [1, 0, state.horizontal, -state.shear],
    [-1, 0, state.horizontal, -state.shear],
  ];
  for (const [x, y, normal, shear] of faces) {
    const [near, far]: Point[] = [
      [1.35 * x, 1.35 * y],
      [2.1 * x, 2.1 * y],
    ];
    if (normal !== 0) marks.push({ is: 'arrow', from: normal > 0 ? far : near, to: normal > 0 ? near : far });
    const [dx, dy] = [-0.7 * y * Math.sign(shear), 0.7 * x * Math.sign(shear)];
    if (shear !== 0)
      marks.push({ is: 'arrow', from: [1.18 * x - dx, 1.18 * y - dy], to: [1.18 * x + dx, 1.18 * y + dy] });
  }
  for (const {
    plane: { angle },
  } of planes) {
    const reach = 1 / Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle)));
    const end: Point = [reach * Math.cos(angle), reach * Math.sin(angle)];
    marks.push(
      { is: 'line', points: [[-end[0], -end[1]], end], dash: 'dashed', weight: 'thin' },
      { is: 'label', at: end, text: display.show(angle, 'angle'), side: 'right', optional: true },
    );
  }
  const prime = state.effective ? '′' : '';
  const text = (at: Point, words: string): Mark => ({ is: 'label', at, text: words, side: 'center' });
  marks.push(
    text([0, 2.5], `σ${prime}_{v} = ${display.show(state.vertical, 'stress')}`),
    text([-1.8, 0.45], `σ${prime}_{h}`),
    text([0, -2.55], `σ${prime}_{h} = ${display.show(state.horizontal, 'stress')}`),
  );
  if (state.shear !== 0)
    marks.push(text([0, -3.1], `τ = ${display.show(state.shear, 'stress')}`), text([-1.05, 1.45], 'τ'));
  return { width: 170, height: 215, equal: true, x: hiddenAxis(-2.5, 2.5), y: hiddenAxis(-3.4, 2.9), marks };
}

/** The element stands beside the circles where they, or the planes, are of one state. */
export function mohrFigure(subjects: MohrSubjects, display: Display): Figure {
  const { circles, planes } = subjects;
  const single =
    planes.length > 0
      ? planes.every(({ plane }) => sameState(plane.state, planes[0].plane.state)) && planes[0].plane.state
      : circles.length === 1 && circles[0].state;
  const panels = [mohrPanel(subjects, display, single ? 440 : 600)];
  if (single && panels[0].probe?.is === 'mohr')
    panels[0].probe.element = panels.push(elementPanel(single, planes, display)) - 1;
  const title = display.say({
    en: `Mohr circle${circles.length > 1 ? 's' : ''}, with the pole P`,
    ja: 'モールの応力円と極 P',
  });
  const spans = circles.map(({ state, label }) => {
    const { center, radius } = circleOf(state);
    return `${label}: σ3 = ${display.show(center - radius, 'stress')}, σ1 = ${display.show(center + radius, 'stress')}`;
  });
  return { title, description: `${title}. ${spans.join('; ')}.`, panels };
}
