/**
 * Brent's method for a root of `f` between two points where it has opposite signs. A range of positive values
 * that spans orders of magnitude, as permeabilities do, is searched in the logarithm.
 */
export function findRoot(
  f: (x: number) => number,
  low: number,
  high: number,
  atLow = f(low),
  atHigh = f(high),
): { root: number; residual: number } {
  if (atLow === 0 || atHigh === 0) return { root: atLow === 0 ? low : high, residual: 0 };
  if (low > 0 && high > 0 && Math.abs(Math.log10(high / low)) > 2) {
    const { root, residual } = brent((y) => f(Math.exp(y)), Math.log(low), Math.log(high), atLow, atHigh, 1e-12);
    return { root: Math.exp(root), residual };
  }
  const floor = 1e-18 * Math.abs(high - low);
  const found = brent(f, low, high, atLow, atHigh, floor);
  return Math.abs(found.root) <= 4 * floor ? { ...found, root: 0 } : found;
}

function brent(
  f: (x: number) => number,
  a: number,
  b: number,
  fa: number,
  fb: number,
  floor: number,
): { root: number; residual: number } {
  let [c, fc, step, lastStep] = [a, fa, b - a, b - a];
  for (let iteration = 0; iteration < 300; iteration++) {
    if (Math.sign(fb) === Math.sign(fc)) [c, fc, step, lastStep] = [a, fa, b - a, b - a];
    if (Math.abs(fc) < Math.abs(fb)) [a, b, c, fa, fb, fc] = [b, c, b, fb, fc, fb];
    const tolerance = 1e-13 * Math.abs(b) + floor;
    const half = (c - b) / 2;
    if (Math.abs(half) <= tolerance || fb === 0) break;
    let next = half;
    if (Math.abs(lastStep) >= tolerance && Math.abs(fa) > Math.abs(fb)) {
      const [s, q, r] = [fb / fa, fa / fc, fb / fc];
      const guess =
        a === c
          ? (2 * half * s) / (s - 1)
          : (-s * (2 * half * q * (q - r) - (b - a) * (r - 1))) / ((q - 1) * (r - 1) * (s - 1));
      if (guess * half > 0 && Math.abs(guess) < Math.min(1.5 * Math.abs(half) - tolerance / 2, Math.abs(lastStep) / 2))
        next = guess;
    }
    [lastStep, step] = [next === half ? half : step, next];
    [a, fa] = [b, fb];
    b += Math.abs(step) > tolerance ? step : Math.sign(half) * tolerance;
    fb = f(b);
  }
  return { root: b, residual: fb };
}
