import type { Pair } from './fitting.js';

// A grading curve is the share passing against the size, in order of size. It is read as straight between sieves
// on a logarithmic size axis, and never beyond them.

export const FINES_SIZE = 0.075e-3;
export const GRAVEL_SIZE = 4.75e-3;
export const COBBLE_SIZE = 75e-3;

/** A value from the curve, with the two sieves that it lies between unless it was measured. */
export interface CurveReading {
  value: number;
  between?: [Pair, Pair];
}

const DUST = 1e-9;

/** The smallest size that this share passes. */
export function sizePassing(curve: readonly Pair[], share: number): CurveReading | undefined {
  const index = curve.findIndex(([, passing]) => passing >= share - DUST);
  if (index >= 0 && curve[index][1] <= share + DUST) return { value: curve[index][0] };
  if (index <= 0) return undefined;
  const [below, above] = [curve[index - 1], curve[index]];
  const value = below[0] * (above[0] / below[0]) ** ((share - below[1]) / (above[1] - below[1]));
  return { value, between: [below, above] };
}

/** Beyond the sieves it is known only where the curve has reached none or all of the soil. */
export function sharePassing(curve: readonly Pair[], size: number): CurveReading | undefined {
  const index = curve.findIndex(([sieve]) => sieve >= size * (1 - DUST));
  if (index < 0) return curve.at(-1)![1] >= 1 - DUST ? { value: 1 } : undefined;
  const [below, above] = [curve[index - 1], curve[index]];
  if (above[0] <= size * (1 + DUST)) return { value: above[1] };
  if (index === 0) return above[1] <= DUST ? { value: 0 } : undefined;
  const value = below[1] + ((above[1] - below[1]) * Math.log(size / below[0])) / Math.log(above[0] / below[0]);
  return { value, between: [below, above] };
}

// The Unified Soil Classification System, as in ASTM D2487, for inorganic soils. Percentages are fractions.

const atLeast = (value: number, limit: number): boolean => value >= limit - DUST;

export function aLine(liquidLimit: number): number {
  return 0.73 * (liquidLimit - 0.2);
}

/** The upper bound of natural soils on the plasticity chart. */
export function uLine(liquidLimit: number): number {
  return 0.9 * (liquidLimit - 0.08);
}

export type FinesSymbol = 'CL' | 'CL-ML' | 'ML' | 'CH' | 'MH';

export function finesSymbol(liquidLimit: number, plasticityIndex: number): FinesSymbol {
  const isClay = atLeast(plasticityIndex, Math.max(0.04, aLine(liquidLimit)));
  if (atLeast(liquidLimit, 0.5)) return isClay ? 'CH' : 'MH';
  return !isClay ? 'ML' : atLeast(0.07, plasticityIndex) ? 'CL-ML' : 'CL';
}

/** What the symbol rests on. Each function is called only if the symbol depends on it. */
export interface Gradation {
  fines: number;
  gravel(): number;
  coefficients(): { uniformity: number; curvature: number };
  plasticity(): FinesSymbol;
}

export interface Classification {
  symbol: string;
  /** By the share of fines: under 5 %, 5 to 12 %, over 12 %, and half or more. */
  band: 'clean' | 'dual' | 'with fines' | 'fine-grained';
  isGravel?: boolean;
  isWellGraded?: boolean;
  plasticity?: FinesSymbol;
}

export function classify(soil: Gradation): Classification {
  const { fines } = soil;
  const plasticity = atLeast(fines, 0.05) ? soil.plasticity() : undefined;
  if (atLeast(fines, 0.5)) return { symbol: plasticity!, band: 'fine-grained', plasticity };
  const gravel = soil.gravel();
  const isGravel = !atLeast(1 - fines - gravel, gravel);
  const main = isGravel ? 'G' : 'S';
  const withFines = main + plasticity?.[0];
  if (!atLeast(0.12, fines)) {
    const symbol = plasticity === 'CL-ML' ? `${main}C-${main}M` : withFines;
    return { symbol, band: 'with fines', isGravel, plasticity };
  }
  const { uniformity, curvature } = soil.coefficients();
  const isWellGraded = atLeast(uniformity, isGravel ? 4 : 6) && atLeast(curvature, 1) && atLeast(3, curvature);
  const graded = main + (isWellGraded ? 'W' : 'P');
  return plasticity
    ? { symbol: `${graded}-${withFines}`, band: 'dual', isGravel, isWellGraded, plasticity }
    : { symbol: graded, band: 'clean', isGravel, isWellGraded };
}
