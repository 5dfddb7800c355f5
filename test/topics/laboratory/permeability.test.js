import { expect, test } from 'vitest';
import { waterViscosity } from '../../../src/mechanics/viscosity.js';
import { expectLab } from './support.js';

test.each([
  [10, 1.306],
  [20, 1.002],
  [25, 0.89],
  [40, 0.653],
])('water at %d °C has the handbook viscosity of %d mPa·s', (celsius, viscosity) => {
  expect(1000 * waterViscosity(273.15 + celsius)).toBeCloseTo(viscosity, 3);
});

test('runs give their mean, each corrected from its own temperature', () => {
  expectLab(`permeability p {
  type = "constant head"; length = 10 cm; area = 100 cm2; time = 100 s
  | head [cm] | volume [mL] | temperature [degC] |
  | 10 | 100 | 10 |
  | 20 | 260 | 20 |
  | 30 |     | 20 | // info: left out
}
check p.k == 1.15e-4 m/s
check p.k_at(68 degF) ~= (1.306 / 1.002 + 1.3) / 2 * 1e-4 m/s within 0.05 %
check p.k_20 == p.k_at(20 degC)`);
});

test('a method that does not suit the result is remarked on', () => {
  expectLab(`permeability a {
  type = "constant head" // info: falling head test suits
  length = 10 cm; diameter = 10 cm; head = 1 m; volume = 5 mL; time = 1 hr
}
permeability b {
  type = "falling head" // info: constant head test suits
  length = 10 cm; diameter = 10 cm; pipe_diameter = 2 cm; head_start = 1 m; head_end = 50 cm; time = 10 s
}
check b.k == 0.04 * 10 cm / 10 s * ln(2)
b.k_at(20 degC) // error: temperature`);
});

test('faults are named at their place', () => {
  expectLab(`permeability a {
  type = "falling head"; length = 10 cm; area = 80 cm2; pipe_area = 1 cm2; time = 1 hr; head_start = 1 m
  head_end = 1.2 m // error: must fall
}
permeability b like a { type = "constant head" }
b.k // error: \`head\`
permeability c { type = "constant head"; length = 10 cm; diameter = 10 cm; head = 1 m; volume = 1 L; time = 1 min
  area = 50 cm2 // error: only one
}
hazen(0 mm) // error: more than`);
});
