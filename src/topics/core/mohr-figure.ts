import { axis } from '../../figures/axes.js';
import type { Figure, Mark, Panel } from '../../figures/figure.js';
import { circleOf, onPlane, poleOf, principalPlanes } from '../../mechanics/mohr.js';
import type { Display } from '../../units/display.js';
import { elementPanel } from './element-figure.js';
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
    if (radius === 0) {
      const text = `σ${prime}_{1} = σ${prime}_{3} = ${bare(center)}`;
      labels.push({ is: 'label', at: [center, 0], text, side: 'below', tone, optional: true });
      return;
    }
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
      text: `${label.includes('(') ? '' : `${label}: `}${display.show(angle, 'angle')} (${bare(normal)}, ${bare(shear)})`,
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
      domain: [low < 0 ? low - reach / 2 : 0, high + Math.max(reach / 2, (high - low) / 6)],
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

/** The principal planes, as lines from the pole. Without shear they are the horizontal and the vertical. */
function principalMarks(state: StressState, display: Display): Mark[] {
  if (state.shear === 0) return [];
  const pole = poleOf(state);
  const { center, radius } = circleOf(state);
  const { major, minor } = principalPlanes(state);
  return (
    [
      [1, center + radius, major],
      [3, center - radius, minor],
    ] as const
  ).flatMap(([index, stress, angle]): Mark[] => [
    {
      is: 'line',
      points: [
        [pole.normal, pole.shear],
        [stress, 0],
      ],
      weight: 'thin',
      dash: 'dashed',
    },
    {
      is: 'label',
      at: [(pole.normal + stress) / 2, pole.shear / 2],
      text: `θ_{${index}} = ${display.show(angle, 'angle')}`,
      side: index === 1 ? 'right' : 'left',
      optional: true,
    },
  ]);
}

/** Circles that would be specks beside the origin get the panel to themselves. */
function closeIn(panel: Panel, circles: MohrSubjects['circles']): void {
  const all = circles.map(({ state }) => circleOf(state));
  const low = Math.min(...all.map(({ center, radius }) => center - radius));
  const high = Math.max(...all.map(({ center, radius }) => center + radius));
  const span = high - low;
  if (span === 0 || span > 0.2 * Math.max(Math.abs(low), Math.abs(high))) return;
  panel.x.domain = [low - span / 2, high + span / 2];
  panel.y.domain = [-0.7 * span, 0.7 * span];
}

/** The element stands beside the circles where they, or the planes, are of one state. */
export function mohrFigure(subjects: MohrSubjects, display: Display): Figure {
  const { circles, planes } = subjects;
  const single =
    planes.length > 0
      ? planes.every(({ plane }) => sameState(plane.state, planes[0].plane.state)) && planes[0].plane.state
      : circles.length === 1 && circles[0].state;
  const panels = [mohrPanel(subjects, display, single ? 400 : 600)];
  if (single && planes.length === 0) panels[0].marks.push(...principalMarks(single, display));
  closeIn(panels[0], circles);
  if (single && panels[0].probe?.is === 'mohr')
    panels[0].probe.element =
      panels.push(
        elementPanel(
          single,
          planes.map(({ plane }) => plane.angle),
          display,
        ),
      ) - 1;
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
