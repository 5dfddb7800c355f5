const TERMS = [
  [280.68, -1.9],
  [511.45, -7.7],
  [61.131, -19.6],
  [0.45903, -40],
];

/** The dynamic viscosity of liquid water at 0.1 MPa, by the correlation of IAPWS SR6-08. */
export function waterViscosity(kelvin: number): number {
  return 1e-6 * TERMS.reduce((sum, [factor, power]) => sum + factor * (kelvin / 300) ** power, 0);
}
