import { exponentAt } from '../../mechanics/seepage/corners.js';
import { barrierOf } from '../../mechanics/seepage/geometry.js';
import { leastPressureHead, placeOf } from '../../mechanics/seepage/readings.js';
import { attempt } from '../problem.js';
import { saturatedWeight } from './common.js';
import { percent, type SectionFlow } from './section-flow.js';
import { effectiveStressAt } from './section-point.js';
import { isStill, pipingFactor, pressuresUnder } from './section-results.js';

/** Above this estimated error, the user is warned. */
const TOLERATED = 0.01;

function warnOfError(flow: SectionFlow): void {
  const { block, solution, layout, scale, lost } = flow;
  const { exit } = solution;
  const exitError = exit ? exit.error / Math.abs(exit.up) : 0;
  if (solution.error <= TOLERATED && !(exitError > TOLERATED)) return;
  const [lower, upper] = [solution.lower, solution.upper].map((bound) =>
    block.display.show(bound * scale * lost.value, 'flowPerLength', 3),
  );
  const message =
    solution.error > TOLERATED
      ? `The estimated error of \`${block.name}\` is ${percent(solution.error)}: the flow lies between ${lower} and ${upper}.`
      : `The estimated error of the exit gradient of \`${block.name}\` is ${percent(exitError)}.`;
  const touching = layout.piles.find(({ x, depth }) => exponentAt(solution.geometry, x, depth) < 0.2);
  block.warn(
    message,
    touching
      ? `The tip of \`${touching.block.name}\` just touches tighter soil, so all depends on a gap of no width. Take it into that soil, or stop it short, by a real distance.`
      : 'Where soils of very different permeability meet at a single point, let them overlap. Otherwise use fewer layers, piles and zones.',
  );
}

/** Pressure can fall below that of the air only if the downstream water is below the surface. */
function warnOfSuction(flow: SectionFlow): void {
  const { block, solution, layout, surface, headDown, lost } = flow;
  if (headDown >= surface) return;
  const slight = -1e-3 * lost.value * block.gammaW;
  const show = (u: number): string => block.display.show(u, 'stress', 3);
  const least = (headDown - surface + leastPressureHead(solution, lost.value)) * block.gammaW;
  if (least >= slight) return;
  block.info(
    `The pore pressure in \`${block.name}\` falls to ${show(least)}. The solution takes the soil to stay saturated there.`,
    'Coarse soil would drain, and the flow would no longer be confined.',
  );
  for (const { block: structure } of layout.structures) {
    const under = attempt(() => pressuresUnder(structure).reduce((low, { u }) => Math.min(low, u), 0)) ?? 0;
    if (under < slight)
      structure.warn(
        `The pore pressure under \`${structure.name}\` falls to ${show(under)}, and this suction lessens its uplift.`,
        'Do not rely on it: air may enter there.',
      );
  }
}

/** A tight layer under a pervious bed can be lifted while the exit gradient is still small. */
function warnOfHeave(flow: SectionFlow): void {
  const { block, solution, layout } = flow;
  if ((attempt(() => pipingFactor(flow).value) ?? 0) < 1) return;
  const x = barrierOf(layout).to + 10 * layout.tolerance;
  const { layers } = solution.geometry;
  const lids = layout.layers.filter(
    ({ bottom }, index) => bottom > layout.excavation && layers[index + 1]?.k > layers[index].k,
  );
  for (const { block: layer, bottom: depth } of lids.slice(0, 50)) {
    const place = placeOf(solution.lattice, x, depth, 1)!;
    const stress = attempt(() => effectiveStressAt({ flow, x, depth, place }).value) ?? 0;
    if (stress >= 0) continue;
    return block.warn(
      `Beside the toe, the effective stress at the bottom of \`${layer.name}\` is ${block.display.show(stress, 'stress', 3)}: the water would lift the downstream bed.`,
      "`piping_factor` looks only at the surface of the bed. Check `sigma_v'` at depth with `at`.",
    );
  }
}

export function reportOn(flow: SectionFlow): void {
  // A stand-in unit weight is remarked on here, so that the remark does not depend on what is asked for.
  for (const { block } of flow.layout.layers) attempt(() => saturatedWeight(block));
  warnOfSuction(flow);
  if (isStill(flow)) return;
  warnOfError(flow);
  warnOfHeave(flow);
}
