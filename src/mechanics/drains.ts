// Radial flow to vertical drains under equal strain (Hansbo), with a smeared zone and no well resistance.

/** The diameter of the circle that has the area which one drain serves, over the spacing. */
export const CELL_FACTORS = {
  triangular: Math.sqrt((2 * Math.sqrt(3)) / Math.PI),
  square: Math.sqrt(4 / Math.PI),
};

/**
 * The three terms whose sum over n² − 1 is Hansbo's μ, with nothing dropped. `n` and `s` are the diameters of the
 * cell and of the smeared zone over that of the drain, and `kappa` is the undisturbed over the smeared permeability.
 */
export function drainTerms(n: number, s: number, kappa: number): [number, number, number] {
  return [
    n ** 2 * (Math.log(n / s) + kappa * Math.log(s) - 0.75),
    s ** 2 * (1 - s ** 2 / (4 * n ** 2)),
    kappa * ((s ** 4 - 1) / (4 * n ** 2) - s ** 2 + 1),
  ];
}

/** By radial flow alone, the mean excess pressure falls as exp(−rate × t). */
export function radialRate(ch: number, cellDiameter: number, factor: number): number {
  return (8 * ch) / (cellDiameter ** 2 * factor);
}
