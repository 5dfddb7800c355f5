import type { Figure } from '../../figures/figure.js';
import { attempt } from '../problem.js';
import type { Block } from '../topic.js';
import { wholeOf } from './outputs.js';
import { beforeAndAfter } from './profile-figure.js';
import { sectionFigure } from './section-figure.js';
import { isochroneFigure, settlementFigure } from './time-figure.js';

/** Each figure whose inputs are there. */
export function stageFigures(stage: Block): Figure[] {
  const part = wholeOf(stage);
  const drawings = [
    () => sectionFigure(part.vertical),
    () => beforeAndAfter(part.vertical),
    () => settlementFigure([{ part, label: stage.name }], stage.display),
    () => isochroneFigure(part),
  ];
  return drawings.flatMap((draw) => attempt(draw) ?? []);
}
