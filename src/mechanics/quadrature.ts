/** Five-point Gauss–Legendre quadrature on (0, 1), which is exact up to degree 9. */
export const GAUSS = [-2, -1, 0, 1, 2].map((index) => {
  const sign = Math.abs(index) === 1 ? -1 : 1;
  const offset = (Math.sign(index) * Math.sqrt(5 + sign * 2 * Math.sqrt(10 / 7))) / 3;
  return { at: (1 + offset) / 2, weight: index === 0 ? 64 / 225 : (322 - sign * 13 * Math.sqrt(70)) / 1800 };
});
