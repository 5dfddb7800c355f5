import fc from 'fast-check';
import { expect, test } from 'vitest';
import { monotoneCurve } from '../../src/mechanics/fitting.js';

test('the monotone curve agrees with SciPy’s PchipInterpolator', () => {
  const curve = monotoneCurve([
    [0, 0],
    [1, 2],
    [3, 2.5],
    [4, 6],
    [7, 5],
  ]);
  const expected = [
    [0.5, 1.262105855855856],
    [2, 2.242523260965884],
    [3.5, 4.314549180327869],
    [5, 5.962962962962963],
    [6.5, 5.421296296296296],
  ];
  for (const [x, y] of expected) expect(curve(x)).toBeCloseTo(y, 12);
});

test('between two points it never leaves their range', () => {
  const points = fc.uniqueArray(fc.tuple(fc.nat(100), fc.nat(100)), { minLength: 2, selector: ([x]) => x });
  fc.assert(
    fc.property(points, (all) => {
      const sorted = all.toSorted(([a], [b]) => a - b);
      const curve = monotoneCurve(sorted);
      return sorted.slice(1).every(([x, y], index) => {
        const [lastX, lastY] = sorted[index];
        const between = [0.1, 0.5, 0.9].map((share) => curve(lastX + share * (x - lastX)));
        return between.every((value) => (value - y) * (value - lastY) <= 1e-9);
      });
    }),
    { seed: 1 },
  );
});
