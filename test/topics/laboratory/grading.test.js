import { test } from 'vitest';
import { expectLab, table } from './support.js';

const sieved = (rows, limits = '') => `grading g { ${limits}\n${table('size [mm] | passing [%]', rows)}\n}`;
const limits = (liquid, plastic) => `LL = ${liquid} %; PL = ${plastic} %`;
const fractions = (gravel, fines) => [
  [0.075, fines],
  [4.75, 100 - gravel],
  [37.5, 100],
];
/** A curve with these sizes for D10, D30 and D60. */
const graded = (fines, ...sizes) => [
  [0.075, fines],
  ...sizes.map((size, index) => [size, [10, 30, 60][index]]),
  [60, 100],
];

test.each([
  ['GW', graded(2, 2, 4, 8), ''],
  ['GP', graded(2, 2, 4, 7.9), ''],
  ['GP', graded(2, 1, 8, 20), ''],
  ['SW', graded(4.9, 0.1, 0.3, 0.6), ''],
  ['SP', graded(0, 0.1, 0.3, 0.5), ''],
  ['SP', graded(0, 0.1, 0.2, 0.8), ''],
  ['SW-SM', graded(5, 0.1, 0.3, 0.6), ''],
  ['SP-SC', graded(8, 0.1, 0.15, 0.2), limits(22, 17)],
  ['GW-GC', graded(8, 2, 4, 8), limits(60, 25)],
  ['GP-GM', [[0.01, 10], ...fractions(70, 12)], limits(60, 40)],
  ['GM', fractions(70, 12.1), 'LL = 30 %; PL = "NP"'],
  ['GC-GM', fractions(50, 20), limits(22, 17)],
  ['SC-SM', fractions(40, 20), limits(22, 17)],
  ['SC', fractions(0, 49.9), limits(40, 20)],
  ['CL', fractions(0, 50), limits(40, 20)],
  ['CL', fractions(0, 80), limits(40, 25.4)],
  ['ML', fractions(0, 80), limits(40, 25.5)],
  ['CL-ML', fractions(0, 80), limits(25, 18)],
  ['CL-ML', fractions(0, 80), limits(25, 21)],
  ['ML', fractions(0, 80), limits(22, 19)],
  ['CH', fractions(0, 80), limits(50, 25)],
  ['MH', fractions(0, 80), limits(50, 30)],
  [
    'SP',
    [
      [0.15, 3],
      [0.3, 50],
      [0.6, 100],
    ],
    '',
  ],
  [
    'CL',
    [
      [0.075, 45],
      [4.75, 70],
      [75, 80],
      [200, 100],
    ],
    limits(40, 20),
  ],
])('%s, on the boundaries of ASTM D2487 (case %#)', (symbol, rows, inputs) => {
  expectLab(`${sieved(rows, inputs)}\ncheck g.uscs == "${symbol}"`);
});

test('a curve that is straight on the log axis is read exactly, in any order', () => {
  expectLab(`${sieved([
    [10, 100],
    [0.01, 0],
    [0, 0],
    [1, 200 / 3],
  ])}
check g.D10 == 0.01 mm * 10^0.3 and g.D50 == 0.01 mm * 10^1.5
check g.Cu == 10^1.5 and g.C_curvature == 10^-0.3
check g.fines == log10(7.5) / 3 and g.gravel + g.sand + g.fines == 1`);
});

test('unknown limits leave open only what depends on them', () => {
  expectLab(`${sieved(fractions(0, 80), 'LL = 40 %; PL = "unknown"')}
g.uscs // error: unknown
g.PI // error: unknown`);
  expectLab(`${sieved(graded(2, 2, 4, 8), 'PL = "unknown"')}\ncheck g.uscs == "GW"`);
});

test('nothing is extrapolated', () => {
  expectLab(`${sieved([
    [2, 55],
    [0.075, 11],
  ])}
g.D10 // error: not extrapolated
g.D60 // error: coarser sieve
g.gravel // error: outside the measured sizes
check g.fines == 11 %`);
});

test('faults in the curve and the limits are named', () => {
  expectLab(`grading retained {
  | size [mm] | passing [%] |
  | 2 | 10 |
  | 0.4 | 60 | // error: retained
}
grading overlap {
  | size [mm] | passing [%] |
  | 0.063 | 40 |
  | 0.06 | 41 | // warning: cannot pass more
}
grading swapped { LL = 20 %; PL = 40 % } // error: swapped
grading half { LL = 40 % }
half.PI // error: "NP"
grading odd { LL = 40 %; PL = 5 % } // info: U-line
check odd.PI == 35 %`);
});

test('a soil that must be a sand is classified without the 4.75 mm sieve', () => {
  expectLab(`grading sand { size = [2, 0.425, 0.075] mm; passing = [96, 60, 20] % }
check sand.uscs == "SM"
sand.gravel // error: outside
grading either like sand { passing = [55, 40, 20] % }
either.uscs // error: outside`);
});
