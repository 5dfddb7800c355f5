import type { Figure, Panel } from '../figures/figure.js';
import type { BlockResult } from '../sheet/result.js';
import { mohrFigure } from '../topics/core/mohr-figure.js';
import type { Display } from '../units/display.js';
import { formulasOf, partsOf } from './formulas.js';
import type { Givens } from './givens.js';
import type { Question } from './questions.js';
import { Known } from './sketch-data.js';
import { columnSketch, sectionSketch } from './sketch-flow.js';
import { type Asked, groundSketch } from './sketch-ground.js';

interface Problem {
  givens: Givens;
  questions: Question[];
  display: Display;
}

/** The given depths at which the answers read this block, as in `site.at(z)`. */
function askedIn(block: BlockResult, { givens, questions }: Problem): Asked[] {
  const nodes = [...givens.support(questions.map(({ item }) => item))].flatMap(formulasOf).flatMap(partsOf);
  const found = nodes.flatMap((node): [string, Asked][] => {
    if (node.is !== 'call' || node.name.key !== 'at' || givens.blockAt(node.receiver) !== block) return [];
    const depth = node.arguments.find(({ name }) => !name || name.key === 'depth')?.value;
    const shown = givens.givenNumber(depth);
    if (!shown || depth?.is !== 'name') return [];
    const symbol = depth.name.written.replace(/_(.+)$/, '_{$1}');
    return [[depth.name.key, { depth: shown.si as number, text: `${symbol} = ${shown.text}` }]];
  });
  return [...new Map(found).values()];
}

function elementSketch(stress: Known, display: Display): Panel | undefined {
  const isOpen = (key: string): boolean => !stress.has(key) || /^-?[\d.]+(e-?\d+)? \S+$/.test(stress.label(key));
  const [vertical, horizontal, shear] = ['sigma_v', 'sigma_h', 'tau'].map((key) =>
    isOpen(key) ? stress.number(key, 0) : undefined,
  );
  if (vertical === undefined || horizontal === undefined || shear === undefined) return undefined;
  const circles = [{ state: { vertical, horizontal, shear, effective: false }, label: '' }];
  // The first panel is the circle, which is for the student to draw.
  return mohrFigure({ circles, planes: [] }, display).panels[1];
}

function panelOf(known: Known, problem: Problem): Panel | undefined {
  const { display } = problem;
  switch (known.block.kind) {
    case 'ground':
    case 'stage': {
      const stages: Known[] = [];
      let ground: Known | undefined = known;
      for (; ground?.block.kind === 'stage'; ground = ground.reference('after')) {
        if (stages.some(({ block }) => block === ground!.block)) return undefined;
        stages.unshift(ground);
      }
      return ground && groundSketch(ground, stages, askedIn(known.block, problem), display);
    }
    case 'column':
      return columnSketch(known, display);
    case 'section':
      return sectionSketch(known, display);
    case 'stress':
      return elementSketch(known, display);
    default:
      return undefined;
  }
}

/** The problem that a block sets, drawn from its given inputs alone. A block without a figure gets no sketch. */
export function sketchesOf(block: BlockResult, problem: Problem): Figure[] {
  const panel = block.figures.length > 0 ? panelOf(new Known(block, problem.givens), problem) : undefined;
  if (!panel) return [];
  const name = block.name ?? block.meaning;
  const title = problem.display.say({ en: `Sketch of ${name} (not to scale)`, ja: `${name} の模式図` });
  const labels = panel.marks.flatMap((mark) => (mark.is === 'label' ? [mark.text] : []));
  return [{ title, description: `${title}: ${labels.join(', ')}.`, panels: [panel] }];
}
