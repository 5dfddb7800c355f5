import fc from 'fast-check';
import { expect, test } from 'vitest';
import { valuesOf } from '../../support/sheets.js';
import { expectLab, figuresOf, table } from './support.js';

const block = (rows, inputs = '') => `compaction c { ${inputs}\n${table('w [%] | rho_d [t/m3]', rows)}\n}`;

test('points on a parabola give its vertex, in any order and at any spacing', () => {
  const waters = fc.shuffledSubarray([8, 10.5, 12, 15, 16.5, 20], { minLength: 6 });
  fc.assert(
    fc.property(waters, fc.double({ min: 11.5, max: 15.5, noNaN: true }), (order, best) => {
      const rows = order.map((water) => [water, 1.8 - 0.004 * (water - best) ** 2]);
      const { w, peak } = valuesOf(`${block(rows)}\nw = c.w_opt\npeak = c.rho_d_max`);
      expect(w).toBeCloseTo(best / 100, 9);
      expect(peak).toBeCloseTo(1800, 6);
    }),
    { seed: 1, numRuns: 20 },
  );
});

test('uneven points do not throw the curve above them', () => {
  // The parabola through the top three reaches 1.746.
  const rows = [
    [4, 1.56],
    [7, 1.61],
    [9, 1.71],
    [14, 1.68],
    [41, 1.2],
  ];
  const result = expectLab(`${block(rows)}\ncheck c.rho_d_max == 1.71 t/m3`);
  const curve = figuresOf(result)[0].panels[0].marks.find(({ is, legend }) => is === 'line' && legend === 'c');
  expect(Math.max(...curve.points.map(([, density]) => density))).toBeLessThan(1710.001);
});

test('repeats give their mean, and a plateau its middle', () => {
  expectLab(`${block([
    [10, 1.7],
    [14.9, 1.79],
    [15.1, 1.81],
    [20, 1.7],
  ])}
check c.w_opt == 15 % and c.rho_d_max == 1.8 t/m3`);
  expectLab(`${block([
    [8, 1.6],
    [10, 1.7],
    [12, 1.7],
    [15, 1.7],
    [18, 1.6],
  ])}
check c.w_opt == 12.5 % and c.rho_d_max == 1.7 t/m3`);
});

test('a peak that is not bracketed is reported, and the rest still works', () => {
  const result = expectLab(`${block(
    [
      [8, 1.6],
      [10, 1.7],
      [12, 1.75],
    ],
    'method = "standard"',
  )}
c.w_opt // error: do not bracket
check c.energy ~= 12375 ft*lbf/ft3 within 0.1 %`);
  expect(figuresOf(result)).toHaveLength(1);
  expectLab(
    `${block(
      [
        [8, 1.8],
        [10, 1.7],
        [12, 1.6],
      ],
      '// warning: drier than 8 %',
    )}`,
  );
  expectLab(
    `${block([
      [8, 1.6],
      [10, 1.7],
    ])}\nc.rho_d_max // error: three water contents`,
  );
});

test('a point above the zero-air-voids line cannot become the peak', () => {
  expectLab(`compaction c {
  Gs = 2.7
  | w [%] | rho_d [t/m3] |
  | 10 | 1.7 |
  | 14 | 1.8 |
  | 16 | 1.95 | // warning: zero-air-voids
  | 17 |      | // info: left out
  | 18 | 1.7 |
}
check c.w_opt == 14 % and c.rho_d_max == 1.8 t/m3
check c.Sr[2] == 0.14 * 2.7 / (2.7 / 1.8 - 1)
check c.rho_d_at(14 %, c.Sr[2]) == 1.8 t/m3
check c.Sr[3] > 100 %`);
});

test('unit weights use the sheet’s water, and columns may be lists', () => {
  expectLab(`gamma_w = 62.4 pcf
compaction c { Gs = 2.7; w = [10, 14, 18] %; gamma_t = [110, 125.4, 118] pcf }
check c.gamma_d_max == 110 pcf
check c.rho_d[1] == 100 / 62.4 * 1 t/m3
soil field { w = 12 %; gamma_d = 104.5 pcf }
check c.degree(field) == 95 %`);
});

test('a density in the wrong unit is pointed out', () => {
  expectLab(`compaction c { w = [10] %; rho_d = [1.7] kg/m3 } // warning: Check the unit`);
});

test('columns that disagree are pointed out', () => {
  expectLab(`compaction c {
  | w [%] | rho_t [t/m3] | rho_d [t/m3] |
  | 10 | 1.87 | 1.70 |
  | 14 | 2.25 | 1.80 | // warning: \`rho_t\` gives
  | 18 | 2.01 | 1.70 |
}
c.Sr // error: rho_s
c.energy // error: method`);
});

test('a method replaces the apparatus that `like` brings, and a part replaces the method’s', () => {
  expectLab(`compaction a { rammer = 2.5 kg; drop = 30 cm; lifts = 3; blows = 25; mould = 1 L }
compaction b like a { method = "modified" }
compaction c like b { blows = 50 }
check b.energy ~= 56250 ft*lbf/ft3 within 0.1 %
check c.energy == 2 * b.energy`);
});

test('a plotted soil shows its degree of compaction and its side of the optimum', () => {
  const result = expectLab(`${block([
    [10, 1.7],
    [14, 1.8],
    [18, 1.7],
  ])}
soil wet { w = 16 %; rho_d = 1.71 t/m3 }
soil dry { w = 11 %; rho_d = 1.62 t/m3 }
plot c, wet, dry`);
  expect(figuresOf(result).at(-1).description).toMatch(/95 %, 2.0 % wet of optimum.*90 %, 3.0 % dry of optimum/);
});
