import type { Figure, Mark } from '../../figures/figure.js';
import { circleOf } from '../../mechanics/mohr.js';
import { radiusAtFailure } from '../../mechanics/strength.js';
import type { Display } from '../../units/display.js';
import { mohrSubjects } from '../core/mohr-chart.js';
import { mohrFigure, type MohrSubjects } from '../core/mohr-figure.js';
import { pointShape } from '../core/point.js';
import { planeShape, stressShape } from '../core/stress.js';
import type { Block, Chart, Subject } from '../topic.js';
import { label, line } from './drawing.js';
import { type Envelope, envelopeShape } from './envelope.js';
import { shear, shearSeries } from './shear.js';
import { envelopeFigure, extentOf, type Series, seriesMarks, strengthFigure } from './strength-figure.js';
import { triaxial, triaxialSeries } from './triaxial.js';

function seriesOf({ shape, model, label: name }: Subject): Series[] {
  if (shape === envelopeShape) return [{ name, envelopes: [model as Envelope] }];
  const all = shape === shear ? shearSeries(model as Block) : shape === triaxial ? triaxialSeries(model as Block) : [];
  return all.map((series) => ({ ...series, name: all.length > 1 ? `${name} (${series.name})` : name }));
}

/** Stress states under envelopes. One state under one envelope also shows the circle at which it would fail. */
function statesFigure(states: MohrSubjects, all: Series[], display: Display): Figure {
  const figure = mohrFigure(states, display);
  const [panel] = figure.panels;
  const envelopes = all.flatMap((series) => series.envelopes.filter((each) => each !== undefined));
  const circles = states.circles.map(({ state }) => circleOf(state));
  const limits = circles.flatMap(({ center }) =>
    envelopes.map((envelope) => [center, radiusAtFailure(envelope, center)]),
  );
  const [normal, strength] = extentOf(all);
  const right = Math.max(
    panel.x.domain![1],
    1.1 * normal,
    ...limits.map(([center, radius]) => 1.08 * (center + radius)),
  );
  const top = Math.max(panel.y.domain![1], 1.2 * strength, ...limits.map(([, radius]) => 1.35 * radius));
  const added = all.flatMap((series, index) => seriesMarks(series, circles.length + index, right, display));
  const mirrored = added.flatMap((mark): Mark[] =>
    mark.is === 'line'
      ? [
          line(
            mark.points.map(([x, y]) => [x, -y]),
            { tone: mark.tone, dash: mark.dash, weight: 'thin' },
          ),
        ]
      : [],
  );
  if (limits.length === 1 && limits[0][1] > 0) {
    const [[center, radius]] = limits;
    const share = display.show(circles[0].radius / radius, 'percentage');
    const legend = display.say({ en: 'Circle at failure about the same centre', ja: '同じ中心の破壊時の応力円' });
    added.push(
      { is: 'circle', center: [center, 0], radius, tone: 'faint', dash: 'dashed', legend },
      label([center, circles[0].radius], display.say({ en: `Utilisation ${share}`, ja: `動員率 ${share}` }), 'below'),
    );
  }
  panel.marks.push(...added, ...mirrored);
  panel.x = { ...panel.x, domain: [panel.x.domain![0], right] };
  panel.y = { ...panel.y, domain: [-top, top] };
  const title = display.say({ en: 'Stresses and the failure envelope', ja: 'モールの応力円と破壊包絡線' });
  return { ...figure, title, description: figure.description.replace(figure.title, title) };
}

export const strengthChart: Chart = {
  accepts: [envelopeShape, shear, triaxial, stressShape, planeShape, pointShape],
  draw: (subjects, { display }) => {
    const all = subjects.flatMap(seriesOf);
    const states = mohrSubjects(subjects, display);
    if (states.circles.length > 0) return [statesFigure(states, all, display)];
    if (all.some(({ points, circles }) => points ?? circles)) return [strengthFigure([all], display)];
    return [
      envelopeFigure(
        all.map(({ name, envelopes }) => ({ name, envelope: envelopes[0]! })),
        display,
      ),
    ];
  },
};
