import fc from 'fast-check';
import { expect, test } from 'vitest';
import { valuesOf } from '../../support/sheets.js';
import { expectLab, figuresOf, table } from './support.js';

/** The deviator stress at failure, from σ1 = σ3 N + 2 c √N. */
function deviator(minor, cohesion, degrees) {
  const flow = Math.tan(((45 + degrees / 2) * Math.PI) / 180) ** 2;
  return minor * (flow - 1) + 2 * cohesion * Math.sqrt(flow);
}

test('circles at failure give back their envelope, under any back pressure', () => {
  const between = (min, max) => fc.integer({ min, max });
  fc.assert(
    fc.property(between(0, 60), between(5, 48), between(0, 500), (cohesion, degrees, back) => {
      const rows = [120, 30, 250].map((minor) => [
        back + 1.5 * minor,
        deviator(minor, cohesion, degrees),
        back + 0.5 * minor,
      ]);
      const { c, phi, fixed } = valuesOf(`triaxial t { type = "CU"; u_0 = ${back} kPa
${table('sigma_3 [kPa] | q [kPa] | u [kPa]', rows)}
}
triaxial held like t { c' = ${cohesion} kPa }
c = t.c'; phi = t.phi'; fixed = held.phi'`);
      expect(c).toBeCloseTo(1000 * cohesion, 4);
      for (const angle of [phi, fixed]) expect((angle * 180) / Math.PI).toBeCloseTo(degrees, 8);
    }),
    { seed: 2, numRuns: 20 },
  );
});

test('with a fixed cohesion, no other angle lies closer to scattered circles', () => {
  const rows = [
    [50, 150],
    [100, 225],
    [200, 450],
  ];
  const { phi } = valuesOf(
    `triaxial t { type = "CD"; c' = 12 kPa\n${table('sigma_3 [kPa] | q [kPa]', rows)}\n}\nphi = t.phi'`,
  );
  const misfit = (angle) =>
    rows.reduce((sum, [minor, q]) => sum + (12 * Math.cos(angle) + (minor + q / 2) * Math.sin(angle) - q / 2) ** 2, 0);
  for (const change of [-1e-5, 1e-5]) expect(misfit(phi + change)).toBeGreaterThan(misfit(phi));
});

test('total stresses, `A_f` and `cu_ratio` are net of back pressure', () => {
  expectLab(`triaxial t {
  type = "CU"
  | sigma_3 [kPa] | sigma_1 [kPa] | u [kPa] | u_0 [kPa] |
  | 400 | 500 | 350 | 300 |
  | 400 | 600 | 300 | 200 |
  | 500 | 800 |     | 200 | // info: only in total stress
}
check t.phi' == 30 deg and t.c' == 0 kPa
check t.phi == asin(1 / 3) and t.c == 0 kPa
check t.cu_ratio == 0.5 and t.A_f[2] == 0.5 and t.cu == 100 kPa
t.A_f[3] // error: missing`);
});

test('undrained tests with no gain in strength have φ = 0', () => {
  expectLab(`triaxial t {
  type = "UU"
  sigma_3 = [100, 200, 300] kPa
  q = [104, 98, 98] kPa
}
check t.cu == 50 kPa and t.c == 50 kPa and t.phi == 0 deg
t.phi' // error: no pore pressure
t.cu_ratio // error: consolidated, undrained`);
});

test('the branches about `p_c` split by the consolidation pressure', () => {
  const rows = [
    [50, deviator(50, 25, 18)],
    [100, deviator(100, 25, 18)],
    [300, deviator(300, 0, 27)],
  ];
  expectLab(`triaxial t { type = "CD"; p_c = 200 kPa\n${table('sigma_3 [kPa] | q [kPa]', rows)}\n}
check t.overconsolidated.c == 25 kPa and t.overconsolidated.phi == 18 deg
check t.normally_consolidated.phi == 27 deg and t.normally_consolidated.c == 0 kPa
t.cu // error: drained
triaxial soft like t { p_c = 20 kPa }
soft.overconsolidated.c // error: below \`p_c\`
triaxial u { type = "CU"; p_c = 200 kPa; sigma_3 = [50, 100, 200, 400] kPa; q = [90, 100, 120, 240] kPa }
check u.cu_ratio == 0.3`);
});

test('a scattered shear test follows the normal equations', () => {
  // Σx = 700, Σy = 440, Σxx = 210000, Σxy = 129000.
  expectLab(`shear s { sigma = [400, 100, 200] kPa; tau = [240, 70, 130] kPa }
check tan(s.phi') == (3 * 129000 - 700 * 440) / (3 * 210000 - 700^2)
check s.c' == (440 kPa - 700 kPa * tan(s.phi')) / 3
shear held like s { c' = 10 kPa }
check tan(held.phi') == (129000 - 10 * 700) / 210000`);
});

test('a negative cohesion gets a warning with its fix', () => {
  const { diagnostics } = expectLab(`shear s { // warning: c' = 0 kPa
  sigma = [100, 200] kPa; tau = [50, 120] kPa
}
check s.c' == -20 kPa`);
  expect(diagnostics[0].fixes[0].text.trim()).toBe("c' = 0 kPa");
});

test('too few specimens are an error with a fix', () => {
  const { diagnostics } = expectLab(`triaxial t { type = "CD"; sigma_3 = [100] kPa; q = [200] kPa }
t.phi' // error: One specimen
shear s { sigma = [100, 100] kPa; tau = [60, 62] kPa }
s.c' // error: at one stress
shear falling { sigma = [100, 200] kPa; tau = [60, 40] kPa }
falling.phi' // error: would fall
s.residual.phi // error: tau_r`);
  expect(diagnostics.find(({ line }) => line === 2).fixes[0].text).toContain("c' = 0 kPa");
});

test.each([
  ['CU', 'sigma_3 [kPa] | q [kPa] | u [kPa]', '100 | 80 | 350', 'effective stress is negative'],
  ['CD', 'sigma_3 [kPa] | sigma_1 [kPa]', '200 | 150', 'name it `q`'],
  ['CD', 'sigma_3 [kPa] | sigma_1 [kPa] | q [kPa]', '100 | 300 | 300', 'keep one'],
  ['UC', 'sigma_3 [kPa] | q [kPa]', '100 | 80', 'no cell pressure'],
])('an impossible %s row is an error on that row: %s', (type, header, row, message) => {
  expectLab(`triaxial t { type = "${type}"\n| ${header} |\n| ${row} | // error: ${message}\n}\nt.phi`);
});

test('a residual strength may be missing, but not above the peak', () => {
  expectLab(`shear s {
  c' = 0 kPa
  | sigma [kPa] | tau [kPa] | tau_r [kPa] |
  | 100 | 70 |     | // info: residual envelope
  | 200 | 140 | 150 | // warning: swapped
}
check tan(s.phi') == 0.7 and tan(s.residual.phi) == 0.75`);
});

test('an envelope agrees with the circle that touches it', () => {
  const result = expectLab(`envelope e { c' = 15 kPa; phi' = 25 deg }
stress failed { sigma_h = 80 kPa; sigma_v = 80 kPa + e.q_f(80 kPa) }
check e.q_f(80 kPa) == ${deviator(80, 15, 25)} kPa
check e.utilisation(failed) == 100 %
plane = failed.on_plane(e.theta_f)
check plane.tau == e.tau_f(plane.sigma)
e.tau_f(-100 kPa) // error: no strength
envelope bare { phi = 30 deg }
check bare.theta_f == 60 deg
bare.tau_f(1 kPa) // error: \`c\`
plot failed, e`);
  expect(JSON.stringify(figuresOf(result).at(-1))).toContain('Utilisation 100 %');
});

test('the pore pressure of a drained test is its back pressure', () => {
  const rows = [100, 200].map((minor) => [minor + 300, deviator(minor, 10, 30), 300]);
  expectLab(`triaxial t { type = "CD"
${table('sigma_3 [kPa] | q [kPa] | u [kPa]', rows)}
}
check t.c' == 10 kPa and t.phi' == 30 deg and t.c == 10 kPa`);
});

test.each([
  ["box.phi'", "phi'"],
  ["box.c'", "c'"],
  ['box.effective.phi', "phi'"],
  ['held.effective.c', "c'"],
  ['quick.phi', 'phi'],
])('the working of %s ends with its own line', (output, symbol) => {
  const { items } = expectLab(`shear box { sigma = [50, 100] kPa; tau = [40, 70] kPa }
shear held like box { c' = 5 kPa }
triaxial quick { type = "UC"; q = [80] kPa }
x = ${output}`);
  expect(items.at(-1).working.at(-1).sides[0].text).toBe(symbol);
});
