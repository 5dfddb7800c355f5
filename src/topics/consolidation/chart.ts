import { ground } from '../core/ground.js';
import { attempt } from '../problem.js';
import type { Block, Chart } from '../topic.js';
import { stageFigures } from './figures.js';
import { type Part, stageLayerShape, wholeOf } from './outputs.js';
import { profileFigure } from './profile-figure.js';
import { stage } from './stage.js';
import { settlementFigure } from './time-figure.js';
import { verticalOf } from './vertical.js';

/** Stages and their layers overlay their settlement in time; with a ground, or with no rates, their final stresses. */
export const stageChart: Chart = {
  accepts: [stage, stageLayerShape, ground],
  draw(subjects, { display }) {
    if (subjects.length === 1 && subjects[0].shape === stage) return stageFigures(subjects[0].model as Block);
    const curves = subjects.map(({ shape, model, label }) => {
      if (shape === ground) return { label, part: { vertical: verticalOf(model as Block, 0, 0), layers: [] } };
      return { label, part: shape === stage ? wholeOf(model as Block) : (model as Part) };
    });
    const draw = (): ReturnType<typeof settlementFigure> => settlementFigure(curves, display);
    const hasLayer = subjects.some(({ shape }) => shape === stageLayerShape);
    const inTime = subjects.some(({ shape }) => shape === ground) ? undefined : hasLayer ? draw() : attempt(draw);
    if (inTime) return [inTime];
    const names = subjects.map(({ label }) => label).join(', ');
    const title = display.say({ en: `Long-term stresses of ${names}`, ja: `${names} の長期の応力分布` });
    const instants = curves.map(({ label, part }) => ({ label, vertical: part.vertical }));
    return [profileFigure(title, instants[0].vertical, instants)];
  },
};
