import { GAUSS } from '../quadrature.js';

/** Lagrange polynomials on the Gauss–Lobatto points of the interval from 0 to 1. */
export interface Element {
  points: number[];
  /** ∫ Nᵢ, the weights of Lobatto's rule. */
  weights: number[];
  /** ∫ Nᵢ′ Nⱼ′. */
  stiffness: number[][];
  /** Each polynomial at a point. */
  values(at: number): number[];
  slopes(at: number): number[];
}

const LOBATTO = [
  [-1, 1],
  [-1, 0, 1],
  [-1, -Math.sqrt(1 / 5), Math.sqrt(1 / 5), 1],
  [-1, -Math.sqrt(3 / 7), 0, Math.sqrt(3 / 7), 1],
];

function build(lobatto: number[]): Element {
  const points = lobatto.map((point) => (point + 1) / 2);
  const product = (own: number, at: number, without: number): number => {
    let result = 1;
    for (let other = 0; other < points.length; other++)
      if (other !== own) result *= (other === without ? 1 : at - points[other]) / (points[own] - points[other]);
    return result;
  };
  const values = (at: number): number[] => points.map((_, own) => product(own, at, -1));
  const slopes = (at: number): number[] =>
    points.map((_, own) => points.reduce((sum, _, other) => (other === own ? sum : sum + product(own, at, other)), 0));
  const integral = (of: (at: number) => number): number =>
    GAUSS.reduce((sum, { at, weight }) => sum + weight * of(at), 0);
  const weights = points.map((_, i) => integral((at) => values(at)[i]));
  const stiffness = points.map((_, i) => points.map((_, j) => integral((at) => slopes(at)[i] * slopes(at)[j])));
  return { points, weights, stiffness, values, slopes };
}

const built: Element[] = [];

/** For a degree from 1 to 4. */
export function elementOf(degree: number): Element {
  return (built[degree] ??= build(LOBATTO[degree - 1]));
}
