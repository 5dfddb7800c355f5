import { LIMITS } from '../../limits.js';
import { barrierDepthAt, barrierOf } from '../../mechanics/seepage/geometry.js';
import { nodeCount } from '../../mechanics/seepage/grid.js';
import { type SolvedSection, solveSection } from '../../mechanics/seepage/section.js';
import type { Worked } from '../core/point.js';
import { derived, remembered } from '../memo.js';
import type { Block } from '../topic.js';
import { headDifference } from './common.js';
import { geometryOf, type Layout, layoutOf } from './section-geometry.js';

/** A section with its water and its solution. */
export interface SectionFlow {
  block: Block;
  layout: Layout;
  solution: SolvedSection;
  /** The permeability that the solution counts as 1. */
  scale: number;
  surface: number;
  headUp: number;
  headDown: number;
  lost: Worked;
}

/** What a solution counts against the sheet's budget of work. */
const STEPS = { each: 20_000, node: 6 };
/** All that one sheet's budget can solve, at about 17 bytes a node. */
const KEPT_NODES = LIMITS.work / STEPS.node;

/** A solution depends on neither the heads nor the unit weights, and outlives an edit. */
const solutionOf = remembered(KEPT_NODES, solveSection, (solution) => (solution ? nodeCount(solution.lattice) : 1000));

function requireConfined(block: Block, layout: Layout): void {
  const { excavation, tolerance } = layout;
  const surface = block.number('surface');
  const show = (elevation: number): string => block.display.show(elevation, 'length', 6);
  const outline = { ...layout, layers: [], zones: [] };
  const toe = barrierDepthAt(outline, barrierOf(outline).to);
  const requireAbove = (input: string, water: string, level: number, what: string, hint: string): void => {
    const head = block.number(input);
    if (head >= level - tolerance) return;
    throw block.error(
      `The flow is not confined: the ${water} water (${show(head)}) is below ${what} (elevation ${show(level)}).`,
      `Heads are elevations. ${hint}`,
      input,
    );
  };
  const lower =
    'Raise it to the bed, or lower the bed with `excavation`: a free water surface in the soil is not solved.';
  requireAbove('head_down', 'downstream', surface - excavation, 'its bed', lower);
  requireAbove(
    'head_up',
    'upstream',
    surface,
    'its bed',
    'For a water table, put `surface` at its level and leave out the soil above.',
  );
  if (toe < excavation) {
    const face = 'the top of the face that the excavation lays bare under the barrier';
    requireAbove('head_down', 'downstream', surface - toe, face, 'Take the barrier down below the excavation.');
  }
}

export const sectionFlowOf = derived((block: Block): SectionFlow => {
  const layout = layoutOf(block);
  const lost = headDifference(block);
  requireConfined(block, layout);
  const { geometry, scale } = geometryOf(block);
  // A sheet that has used up its budget must stop before it solves anything more.
  block.spend(STEPS.each);
  const solution = solutionOf(geometry);
  if (!solution)
    throw block.error(
      `\`${block.name}\` has too many tips and corners to be solved.`,
      'Merge layers that are alike, or use fewer piles and zones of different depths.',
    );
  block.spend(STEPS.node * solution.effort);
  if (!Number.isFinite(solution.flow + solution.error))
    throw block.error(
      `\`${block.name}\` cannot be solved: its sizes or permeabilities are too far apart.`,
      'Check the exponents and the units.',
    );
  const [surface, headUp, headDown] = ['surface', 'head_up', 'head_down'].map((input) => block.number(input));
  return { block, layout, solution, scale, surface, headUp, headDown, lost };
});

/** The total head where the solution has this share of the difference left. */
export function headOf({ headDown, lost }: SectionFlow, share: number): number {
  return headDown + share * lost.value;
}

/** An error, rounded up to one figure (two from 1 %), and never claimed to be under 0.001 %. */
export function percent(error: number): string {
  const value = Math.max(0.001, 100 * error);
  const step = 10 ** (Math.floor(Math.log10(value) + 1e-9) - (value >= 1 ? 1 : 0));
  return `${Number((Math.ceil(value / step - 1e-9) * step).toPrecision(2))} %`;
}
