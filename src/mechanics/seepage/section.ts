import { barrierDepthAt, barrierOf, type Geometry } from './geometry.js';
import { gridFor, nodeCount, refinedAt } from './grid.js';
import { type Exit, exitOf } from './readings.js';
import { type Solution, solveOnGrid } from './solve.js';

export interface SolvedSection extends Solution {
  /** Left out where nothing flows, and where theory makes the gradient unbounded. */
  exit?: Exit;
  /** The nodes of every grid that was tried. */
  effort: number;
}

/** The grid is refined, at most this often, while the exit gradient's estimated error is above this share. */
const REFINEMENT = { rounds: 3, error: 0.003 };

/** Confined flow under a unit difference of head; `undefined` if the section has too many tips and corners. */
export function solveSection(geometry: Geometry): SolvedSection | undefined {
  const isToeBuried = barrierDepthAt(geometry, barrierOf(geometry).to) > geometry.excavation;
  let solved: SolvedSection | undefined;
  for (let round = 0, grid = gridFor(geometry); grid && round <= REFINEMENT.rounds; round++) {
    const solution = solveOnGrid(geometry, grid);
    const exit = isToeBuried && solution.flow > 0 ? exitOf(solution) : undefined;
    solved = { ...solution, exit, effort: (solved?.effort ?? 0) + nodeCount(grid) };
    // An error in the whole flow spoils the gradient too, and finer cells on the bed would not mend that.
    if (!exit || exit.error <= Math.max(REFINEMENT.error, 4 * solution.error) * exit.up) break;
    grid = refinedAt(grid, exit.x, geometry.excavation);
  }
  return solved;
}
