import { expect, test } from 'vitest';
import { itemsOf } from '../../../src/sheet/result.js';
import { expectSheet, valuesOf } from '../../support/sheets.js';
import { falseWorking } from '../../support/working.js';
import { midpointRule, seeded } from './reference.js';

/** The effective stress is 10 kPa for each metre of depth. */
const site = (clay) => `
  gamma_w = 10 kN/m3
  ground site { water_table = 0 m; layer soft { thickness = 10 m; gamma_sat = 20 kN/m3; ${clay} } }`;

test('a slice remembers its greatest stress through loading, unloading and reloading', () => {
  const result = expectSheet(`${site("e = 1.5; Cc = 0.5; Cs = 0.05; p_c = 80 kPa; phi' = 30 deg; sublayers = 1")}
    stage small { after = site; load { q = 20 kPa } }
    stage loaded { after = small; load { q = 130 kPa } }
    stage unloaded { after = loaded; load { q = -100 kPa } }
    stage reloaded { after = unloaded; load { q = 300 kPa } }
    check small.settlement == 4 m * 0.05 * log10(70 / 50)
    check loaded.settlement == 4 m * (0.05 * log10(80 / 50) + 0.5 * log10(200 / 80))
    check unloaded.settlement == loaded.settlement - 4 m * 0.05 * log10(2)
    check reloaded.settlement == 4 m * (0.05 * log10(80 / 50) + 0.5 * log10(400 / 80))
    check small.at(5 m).OCR == 80 / 70
    check unloaded.at(5 m).OCR == 2
    check unloaded.at(5 m).sigma_h' == 0.5 * sqrt(2) * 100 kPa
    check reloaded.at(5 m).OCR == 1`);
  expect(falseWorking(result)).toEqual([]);
});

test('the void ratio of an overconsolidated slice has swelled from the compression line', () => {
  expectSheet(`${site('e_ref = 2; p_ref = 10 kPa; Cc = 0.5; Cs = 0.1; OCR = 2; sublayers = 1')}
    stage fill { after = site; load { q = 50 kPa } }
    check fill.settlement == 10 m * 0.1 * log10(2) / (1 + 2 - 0.5 + 0.1 * log10(2))`);
});

test.each([0.01, 5, 100])('"auto" gives the integral where σ′ starts at zero, under %f kPa', (q) => {
  const { S } = valuesOf(`${site('e = 2; Cc = 0.6')}
    stage fill { after = site; load { q = ${q} kPa } }
    S = fill.settlement`);
  const a = q / 10;
  expect(S / (0.2 * ((10 + a) * Math.log10(10 + a) - a * Math.log10(a) - 10))).toBeCloseTo(1, 5);
});

test.each([0, 1, 2, 3, 4, 5, 6, 7])('"auto" agrees with 200,000 slices on random history %i', (seed) => {
  const random = seeded(seed);
  const [past, radius, first] = [120 * random() + 1, 0.2 + 4 * random(), 20 + 100 * random()];
  const [table, last] = [6 * random(), 60 * random()];
  const { S } = valuesOf(`${site(`gamma_t = 17 kN/m3; e = 2; Cc = 0.5; Cs = 0.06; p_c = ${past} kPa`)}
    stage a { after = site; load { shape = "circle"; q = ${first} kPa; diameter = ${2 * radius} m } }
    stage b { after = a; water_table = ${table} m; load { shape = "circle"; q = ${-first} kPa; diameter = ${2 * radius} m } }
    stage c { after = b; load { q = ${last} kPa } }
    S = c.settlement`);
  const strain = (z) => {
    const lowered = 10 * z + 7 * Math.min(z, table);
    const start = Math.max(past, 10 * z);
    const peak = Math.max(start, 10 * z + first * (1 - (1 + (radius / z) ** 2) ** -1.5), lowered + last);
    return (0.06 * Math.log10((lowered + last) / (10 * z)) + 0.44 * Math.log10(peak / start)) / 3;
  };
  expect(S / midpointRule(strain, 0, 10, 200_000)).toBeCloseTo(1, 4);
});

test('the working shows a row for each slice, and the drainage path', () => {
  const result = expectSheet(`${site('e = 1; Cc = 0.5; cv = 1 m2/year; sublayers = 5')}
    ground open like site { base = "drained" }
    stage fill { after = open; load { q = 10 kPa } }`);
  const { working } = itemsOf(result, 'block').at(-1);
  const [slices, drainage] = working.filter(({ is }) => is === 'table');
  expect(slices.rows.map((row) => row.slice(0, 5).join(' '))).toEqual(
    [1, 3, 5, 7, 9].map((z) => `${z} 2 ${10 * z} 10 ${10 * z + 10}`),
  );
  expect(slices.rows[0].at(-1)).toBe((500 * Math.log10(2)).toFixed(1));
  expect(drainage.rows).toEqual([['soft', '10', 'drained', 'drained', '5']]);
});

test('moving the water table changes the weight of the soil as well as the pore pressure', () => {
  expectSheet(`
    gamma_w = 10 kN/m3
    ground site {
      water_table = 1 m; base = "drained"
      layer sand { thickness = 4 m; gamma_t = 17 kN/m3; gamma_sat = 20 kN/m3 }
      layer soft { thickness = 2 m; gamma_sat = 18 kN/m3; mv = 1 m2/MN; cv = 1 m2/year }
    }
    stage lowered { after = site; water_table = 3 m }
    check lowered.settlement == 2 m * 1 m2/MN * (20 kPa - 6 kPa)
    check lowered.at(5 m, t = 0 s).sigma_v' == site.at(5 m).sigma_v'
    check lowered.at(5 m, t = 0 s).u_excess == 14 kPa
    check lowered.at(5 m).u == 20 kPa
    stage slowly like lowered { duration = 2 year }
    check slowly.at(3.5 m, t = 1 year).u == 15 kPa
    stage flooded { after = lowered; water_table = -2 m }
    check flooded.settlement == -2 m * 1 m2/MN * 7 kPa
    stage deeper { after = flooded; water_table = -9 m }
    check deeper.settlement == flooded.settlement`);
});

test('pumping one aquifer loads the clays on both sides of it', () => {
  expectSheet(`
    gamma_w = 10 kN/m3
    soil clay { gamma_sat = 18 kN/m3; mv = 1 m2/MN; cv = 1 m2/year }
    soil sand { gamma_sat = 20 kN/m3 }
    ground site {
      water_table = 0 m
      layer upper { soil = clay; thickness = 6 m }
      layer fine { soil = sand; thickness = 1 m }
      layer coarse { soil = sand; thickness = 1 m }
      layer lower { soil = clay; thickness = 4 m }
      layer deep { soil = sand; thickness = 1 m }
    }
    stage pumped { after = site; aquifer { layer = site.coarse; water_level = 3 m } }
    check pumped.at(6.5 m).u == 35 kPa
    check pumped.upper.settlement == 90 mm
    check pumped.lower.settlement == 60 mm
    check pumped.lower.U_at(1 year) == U(0.25)`);
});

const AREAS = ['shape = "circle"; diameter = 4 m', 'shape = "rectangle"; width = 4 m; length = 2 m'];
const PLACES = [
  [0, 0, 1],
  [1, 0.5, 0.4],
  [2, 0, 1],
  [1.2, 1.6, 0.5],
  [-2.01, 0, 0.7],
  [5, -3, 2],
];

function influences(load) {
  const [xs, ys, zs] = [0, 1, 2].map((axis) => PLACES.map((place) => place[axis] + [3, -1, 0][axis]));
  return valuesOf(`${site('')}
    stage s { after = site; load { q = 1 kPa; x = 3 m; y = -1 m; ${load} } }
    I = s.at([${zs}] m, x = [${xs}] m, y = [${ys}] m).d_sigma / 1 kPa`).I;
}

test.each(AREAS)('%s gives the sum of its point loads', (load) => {
  const found = influences(load);
  PLACES.forEach(([x, y, z], index) => {
    const kernel = (a, b) => (1.5 * z ** 3) / Math.PI / ((a - x) ** 2 + (b - y) ** 2 + z * z) ** 2.5;
    const ring = (r) =>
      r * midpointRule((angle) => kernel(r * Math.cos(angle), r * Math.sin(angle)), 0, 2 * Math.PI, 200);
    const wanted = load.includes('circle')
      ? midpointRule(ring, 0, 2, 1000)
      : midpointRule((a) => midpointRule((b) => kernel(a, b), -1, 1, 500), -2, 2, 500);
    expect(found[index]).toBeCloseTo(wanted, 5);
  });
});

test.each([
  ['shape = "strip"; width = 4 m', () => 1],
  ['shape = "embankment"; width = 4 m; crest = 4 m', () => 1],
  ['shape = "embankment"; width = 4 m; crest = 2 m', (a) => Math.min(1, 2 - Math.abs(a))],
  ['shape = "embankment"; width = 4 m; crest = 0 m', (a) => 1 - Math.abs(a) / 2],
])('%s gives the sum of its line loads', (load, intensity) => {
  const found = influences(load);
  PLACES.forEach(([x, , z], index) => {
    const kernel = (a) => (intensity(a) * 2 * z ** 3) / Math.PI / ((a - x) ** 2 + z * z) ** 2;
    expect(found[index]).toBeCloseTo(midpointRule(kernel, -2, 2, 20_000), 7);
  });
});

test('at the surface a load gives its own pressure, half of it on an edge, and none beside it', () => {
  const result = expectSheet(`${site('mv = 1 m2/MN')}
    stage tank { after = site; load { shape = "circle"; P = pi * 400 kN; diameter = 4 m } }
    check tank.at(0 m, x = [1.9, 2, 2.1] m).d_sigma ~= [100, 50, 0] kPa +- 0.001 Pa
    stage pad { after = site; load { shape = "rectangle"; P = 600 kN; width = 2 m; length = 3 m } }
    check pad.at(0 m, x = 1 m, y = [0, 1.5, 2] m).d_sigma ~= [50, 25, 0] kPa +- 0.001 Pa
    stage wall { after = site; load { shape = "strip"; P = 200 kN/m; width = 2 m } }
    stage short { after = site; load { shape = "strip"; P = 2 MN; width = 2 m; length = 10 m } }
    check wall.at(1 m).d_sigma == 100 kPa * (1 / 2 + 1 / pi)
    check short.settlement == wall.settlement
    // The stress on the axis of a circle, integrated over depth.
    check tank.settlement ~= 1 m2/MN * 100 kPa * (14 m - 108 m / sqrt(104)) within 0.00001 %
    stage post { after = site; x = 2 m; load { shape = "point"; P = 100 kN } }
    check post.at(2 m).d_sigma == 300 kN / (2 * pi * 4 m2) * 0.5^2.5`);
  expect(falseWorking(result)).toEqual([]);
});

test('the working owns up to the skin that the logarithm strains past its voids', () => {
  const result = expectSheet(`${site('e = 1; Cc = 0.5')}
    stage fill { after = site; load { q = 99 kPa } }`);
  // The voids run out above 0.1 m, and the integral of the excess is 0.1 m × 0.25 / ln 10.
  expect(itemsOf(result, 'block').at(-1).working[0].text).toMatch(/adds about 1[01] mm/);
});

test('a stage says which inputs of a layer its settlement does not follow', () => {
  expectSheet(`gamma_w = 10 kN/m3
ground site {
  water_table = 0 m
  layer clay { thickness = 4 m; gamma_sat = 20 kN/m3; Cc = 0.5; e = 1; sublayers = 1 }
}
ground young like site { layer clay { p_c = 15 kPa } }
ground on_line like site { layer clay { e_ref = 1.5; p_ref = 20 kPa } }
stage a { after = young; load { q = 180 kPa } } // info: above its p_c
stage b like a { after = on_line } // info: both e and e_ref
check a.settlement == 1 m and b.settlement == 0.8 m`);
});

test('a copied stage pumps its own ground, and its own level replaces the copied one', () => {
  expectSheet(`gamma_w = 10 kN/m3
ground site {
  water_table = 0 m
  layer clay { thickness = 10 m; gamma_sat = 18 kN/m3; mv = 1 m2/MN }
  layer sand { thickness = 2 m; gamma_sat = 20 kN/m3 }
}
ground softer like site { layer clay { mv = 2 m2/MN } }
stage pumped { after = site; aquifer { layer = site.sand; water_level = 4 m } }
stage elsewhere like pumped { after = softer }
stage deeper like pumped { aquifer { layer = site.sand; water_level = 6 m } }
stage deeper_elsewhere like deeper { after = softer }
stage astray { after = softer; aquifer { layer = site.sand; water_level = 4 m } } // error: not a layer of
check pumped.settlement == 0.2 m and elsewhere.settlement == 0.4 m
check deeper.settlement == 0.3 m and deeper_elsewhere.settlement == 0.6 m`);
});
