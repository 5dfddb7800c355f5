import { findRoot } from './roots.js';

// Terzaghi's average degree of consolidation, for one layer with a uniform initial excess pressure.

/** Below this time factor the series equals 2√(Tv/π) to the last figure. */
const EARLY = 0.025;

export function degreeOfConsolidation(timeFactor: number): number {
  if (timeFactor < EARLY) return 2 * Math.sqrt(timeFactor / Math.PI);
  let remaining = 0;
  for (let term = 0; term < 14; term++) {
    const square = (Math.PI * (term + 0.5)) ** 2;
    remaining += (2 / square) * Math.exp(-square * timeFactor);
  }
  return 1 - remaining;
}

/** For a degree from 0 up to, but not including, 1. */
export function timeFactorFor(degree: number): number {
  const early = (Math.PI / 4) * degree ** 2;
  return early < EARLY ? early : findRoot((factor) => degreeOfConsolidation(factor) - degree, EARLY / 2, 20).root;
}
