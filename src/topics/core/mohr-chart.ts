import type { Display } from '../../units/display.js';
import type { Chart, Subject } from '../topic.js';
import { mohrFigure, type MohrSubjects, sameState } from './mohr-figure.js';
import { pointShape, type SoilPoint, stressStateAt } from './point.js';
import { type Plane, planeShape, stressShape, type StressState } from './stress.js';

/** The circles and planes of stress states, points and planes. Other subjects are passed over. */
export function mohrSubjects(subjects: Subject[], display: Display): MohrSubjects {
  const circles = subjects.flatMap(({ shape, model, label }) => {
    if (shape !== pointShape) return shape === stressShape ? [{ state: model as StressState, label }] : [];
    return [
      {
        state: stressStateAt(model as SoilPoint, false),
        label: display.say({ en: `${label}, total`, ja: `${label}（全応力）` }),
      },
      {
        state: stressStateAt(model as SoilPoint, true),
        label: display.say({ en: `${label}, effective`, ja: `${label}（有効応力）` }),
      },
    ];
  });
  const planes = subjects
    .filter(({ shape }) => shape === planeShape)
    .map(({ model, label }) => ({ plane: model as Plane, label }));
  for (const { plane, label } of planes)
    if (!circles.some(({ state }) => sameState(state, plane.state))) circles.push({ state: plane.state, label });
  return { circles, planes };
}

export const mohrChart: Chart = {
  accepts: [stressShape, planeShape, pointShape],
  draw: (subjects, { display }) => [mohrFigure(mohrSubjects(subjects, display), display)],
};
