/** Exponents of mass, length, time, angle and temperature. */
export type Dimension = readonly [number, number, number, number, number];

export const PLAIN: Dimension = [0, 0, 0, 0, 0];
export const MASS: Dimension = [1, 0, 0, 0, 0];
export const LENGTH: Dimension = [0, 1, 0, 0, 0];
export const TIME: Dimension = [0, 0, 1, 0, 0];
export const ANGLE: Dimension = [0, 0, 0, 1, 0];
export const TEMPERATURE: Dimension = [0, 0, 0, 0, 1];

/** The dimension of `a * b^power`. */
export function times(a: Dimension, b: Dimension, power = 1): Dimension {
  return [a[0] + power * b[0], a[1] + power * b[1], a[2] + power * b[2], a[3] + power * b[3], a[4] + power * b[4]];
}

export function raised(a: Dimension, power: number): Dimension {
  return times(PLAIN, a, power);
}

/** Exponents may be fractions such as 1/3, so they are compared with a margin. */
export function sameDimension(a: Dimension, b: Dimension): boolean {
  return a === b || a.every((exponent, index) => Math.abs(exponent - b[index]) < 1e-9);
}

export function isPlain(a: Dimension): boolean {
  return sameDimension(a, PLAIN);
}
