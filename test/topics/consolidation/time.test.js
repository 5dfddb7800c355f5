import { describe, expect, test, vi } from 'vitest';
import { Dissipation } from '../../../src/mechanics/dissipation.js';
import { expectSheet, run, valuesOf } from '../../support/sheets.js';
import { drainFactor, fineMesh, seeded, series } from './reference.js';

/** With a drainage path of 1 m and this cv, the time in seconds is the time factor. */
const unitLayer = (faces, thickness, more = '') => `
  ground site {
    water_table = 0 m; ${faces}
    layer clay { thickness = ${thickness} m; gamma_sat = 20 kN/m3; mv = 1 m2/MN; cv = 1 m2/s }
    ${more}
  }`;
const FACTORS = [1e-6, 1e-5, 1e-4, 1e-3, 0.01, 0.025, 0.05, 0.2, 0.5, 1, 2, 5, 50];
const terzaghi = (factor) => 1 - series((M) => (2 / M ** 2) * Math.exp(-M * M * factor));

function expectClose(actual, wanted, tolerance) {
  expect(actual).toHaveLength(wanted.length);
  actual.forEach((value, at) =>
    expect(Math.abs(value - wanted[at]), `${value} for ${wanted[at]}`).toBeLessThan(tolerance),
  );
}

describe('Terzaghi’s series', () => {
  test.each([
    ['base = "drained"', 2],
    ['base = "sealed"', 1],
    ['top = "sealed"; base = "drained"', 1],
  ])('gives the degree of consolidation with %s', (faces, thickness) => {
    const { degrees, direct, back } = valuesOf(`${unitLayer(faces, thickness)}
      stage fill { after = site; load { q = 10 kPa } }
      degrees = fill.U_at([${FACTORS}] s)
      direct = U([${FACTORS}])
      back = fill.time_to(U([1e-6, 0.01, 0.3, 4])) / 1 s / [1e-6, 0.01, 0.3, 4]`);
    expectClose(degrees, FACTORS.map(terzaghi), 1e-9);
    expectClose(direct, FACTORS.map(terzaghi), 1e-12);
    expectClose(back, [1, 1, 1, 1], 1e-6);
  });

  test('is inverted by Tv', () => {
    const factors = FACTORS.slice(0, -1);
    const { found } = valuesOf(`found = Tv([${factors.map(terzaghi)}]) / [${factors}]`);
    expectClose(found, Array(factors.length).fill(1), 1e-8);
  });

  test.each([1e-5, 0.01, 0.3])('gives the isochrone at Tv = %f', (factor) => {
    const depths = [0, 0.002, 0.1, 0.5, 1, 1.7, 2];
    const { shares } = valuesOf(`${unitLayer('base = "drained"', 2)}
      stage fill { after = site; load { q = 10 kPa } }
      shares = fill.at([${depths}] m, t = ${factor} s).u_excess / 10 kPa`);
    const wanted = depths.map((z) => series((M) => (2 / M) * Math.sin(M * z) * Math.exp(-M * M * factor)));
    expectClose(shares, wanted, 1e-8);
  });

  test('gives the curve for a triangle of pressure over a sealed base', () => {
    // Lowering the water to the base adds γw z: nothing at the drained face, and most at the sealed one.
    const { degrees } = valuesOf(`${unitLayer('base = "sealed"', 1)}
      stage lowered { after = site; water_table = 1 m }
      degrees = lowered.U_at([${FACTORS}] s)`);
    const wanted = FACTORS.map((factor) => 1 - series((M) => ((4 * Math.sin(M)) / M ** 3) * Math.exp(-M * M * factor)));
    expectClose(degrees, wanted, 1e-9);
  });
});

test.each([1e-4, 0.04, 1])('a ramp over Tv = %f follows Olson’s solution', (end) => {
  const factors = [0.1, 0.5, 1, 1.001, 2, 30, 999, 1001, 5000].map((share) => share * end);
  const { degrees } = valuesOf(`${unitLayer('base = "sealed"', 1)}
    stage fill { after = site; duration = ${end} s; load { q = 10 kPa } }
    degrees = fill.U_at([${factors}] s)`);
  const olson = (T) =>
    T <= end
      ? (T / end) * (1 - (2 / T) * series((M) => -Math.expm1(-M * M * T) / M ** 4))
      : 1 - (2 / end) * series((M) => (-Math.expm1(-M * M * end) * Math.exp(-M * M * (T - end))) / M ** 4);
  expectClose(degrees, factors.map(olson), 1e-7);
});

test.each([
  ['square', 2 / Math.sqrt(Math.PI), 1, 1],
  ['triangular', Math.sqrt(Math.sqrt(12) / Math.PI), 4, 3],
])('%s drains follow Hansbo, and combine with vertical flow as Carrillo showed', (pattern, cell, s, kappa) => {
  const smear = s > 1 ? `smear_diameter = ${s * 0.1} m; smear_ratio = ${kappa}` : '';
  const drains = `drains { pattern = "${pattern}"; spacing = 1 m; diameter = 0.1 m; ${smear} }`;
  const { both, radial } = valuesOf(`${unitLayer('base = "sealed"', 1, drains)}
    ground capped like site { top = "sealed" }
    stage fill { after = site; load { q = 10 kPa } }
    stage slab like fill { after = capped }
    both = fill.U_at([${FACTORS}] s)
    radial = slab.U_at([${FACTORS}] s)`);
  const left = (factor) => Math.exp((-8 * factor) / (cell ** 2 * drainFactor(10 * cell, s, kappa)));
  expectClose(
    radial,
    FACTORS.map((factor) => 1 - left(factor)),
    1e-7,
  );
  expectClose(
    both,
    FACTORS.map((factor) => 1 - left(factor) * (1 - terzaghi(factor))),
    1e-7,
  );
});

test.each(Array.from({ length: 12 }, (_, seed) => seed))('random profile %i agrees with a fine mesh', (seed) => {
  const random = seeded(seed);
  const layers = Array.from({ length: 2 + (seed % 4) }, (_, index) => {
    // The first two layers take the ends of the range, so that every profile has a contrast of a million.
    const k = 1e-11 * 1e6 ** (index < 2 ? (index + seed) % 2 : random());
    const mv = 1e-7 * 20 ** random();
    return { thickness: 0.5 + 5 * random(), mv, cv: k / (mv * 1e4), radialRate: 0 };
  });
  const [drainedTop, drainedBase] = [seed % 5 !== 1, seed % 5 === 1 || random() < 0.5];
  const scale = layers.reduce((total, { thickness, cv }) => total + thickness / Math.sqrt(cv), 0) ** 2;
  const duration = seed % 3 === 0 ? 0.02 * scale * random() : 0;
  const times = [1e-6, 1e-4, 0.003, 0.03, 0.2, 1, 10].map((factor) => factor * scale);
  const [width, x] = [1 + 6 * random(), 4 * random()];
  const strip = (z) => {
    const [from, to] = [Math.atan((-width / 2 - x) / z), Math.atan((width / 2 - x) / z)];
    return (to - from + Math.sin(to - from) * Math.cos(to + from)) / Math.PI;
  };
  const [wide, narrow] = seed % 2 ? [2e4, 0] : seed % 4 ? [0, 4e4] : [2e4, -1.9e4];
  // The mesh takes the drains' tip as a boundary between layers; the sheet does not.
  const reach = seed % 4 === 3 ? layers[0].thickness + layers[1].thickness / 2 : 0;
  const half = { ...layers[1], thickness: layers[1].thickness / 2 };
  const rate = 8 / ((36 / Math.PI) * drainFactor(60 / Math.sqrt(Math.PI), 1, 1));
  const meshed = [layers[0], half, half, ...layers.slice(2)].map((layer, index) => ({
    ...layer,
    radialRate: reach && index < 2 ? rate * layer.cv : 0,
  }));
  const { made, top, final } = valuesOf(`
    ground site {
      top = "${drainedTop ? 'drained' : 'sealed'}"; base = "${drainedBase ? 'drained' : 'sealed'}"
      ${layers.map(({ thickness, mv, cv }, at) => `layer l${at} { thickness = ${thickness} m; mv = ${mv} m2/N; cv = ${cv} m2/s }`).join('\n')}
      ${reach ? `drains { pattern = "square"; spacing = 3 m; diameter = 0.1 m; depth = ${reach} m }` : ''}
    }
    stage fill {
      after = site; x = ${x} m; duration = ${duration} s
      load { q = ${wide} Pa }
      load { shape = "strip"; q = ${narrow} Pa; width = ${width} m }
    }
    final = fill.settlement
    made = fill.settlement_at([${times}] s)
    top = fill.l0.settlement_at([${times}] s)`);
  const stress = (z) => wide + narrow * strip(z);
  const wanted = fineMesh({ layers: meshed, drainedTop, drainedBase, stress, duration }, times);
  expectClose(
    made,
    wanted.map((row) => row.reduce((a, b) => a + b)),
    3e-5 * final,
  );
  expectClose(
    top,
    wanted.map(([first]) => first),
    3e-5 * final,
  );
});

test.each([
  'load { q = 50 kPa }',
  'duration = 1 year; water_table = 3 m',
  'aquifer { layer = site.sand; water_level = 4 m }',
  'x = 1 m; load { shape = "circle"; q = 100 kPa; diameter = 3 m }',
])('splitting a layer of constant mv changes nothing: %s', (change) => {
  const [whole, ...splits] = [[6], [3, 3], [0.001, 5.999], [1, 2.5, 2.5]].map((thicknesses) => {
    const { ratios } = valuesOf(`
      soil clay { gamma_sat = 18 kN/m3; mv = 1 m2/MN; cv = 2 m2/year }
      ground site {
        water_table = 0 m
        ${thicknesses.map((thickness) => `layer { soil = clay; thickness = ${thickness} m }`).join('\n')}
        layer sand { thickness = 2 m; gamma_sat = 20 kN/m3 }
      }
      stage s { after = site; ${change} }
      ratios = [s.settlement / 0.1 m, s.U_at(1 day), s.U_at(2 year), s.time_to(90 %) / 4 year, s.at(2 m, t = 1 year).u / 50 kPa]`);
    return ratios;
  });
  for (const split of splits) expectClose(split, whole, change.includes('circle') ? 1e-5 : 1e-8);
});

const CLAY = `
  gamma_w = 10 kN/m3
  ground site {
    water_table = 0 m; base = "drained"
    layer soft { thickness = 4 m; gamma_sat = 20 kN/m3; e = 1; Cc = 0.4; Cs = 0.05; cv = 4 m2/year; sublayers = 1 }
  }
  stage first { after = site; load { q = 20 kPa } }`;

test('each stage on a clock has its own secant mv, so a later one leaves the past alone', () => {
  expectSheet(`${CLAY}
    stage second { after = first; start = 6 month; load { q = 40 kPa } }
    S = 0.8 m * log10(2)
    check second.settlement == 2 * S
    check second.settlement_at(3 month) == first.settlement_at(3 month)
    check second.settlement_at(0.7 year) == S * (U(0.7) + U(0.2))
    check second.at(2 m, t = 0.5 year).u_excess == first.at(2 m, t = 0.5 year).u_excess + 40 kPa
    check second.U_at(second.time_to(70 %)) == 70 %
    stage later { after = first; load { q = 40 kPa } }
    check later.U_at(0.2 year) == U(0.2)
    check later.settlement_at(0 s) == S
    check later.settlement_at(100 year) == later.settlement`);
});

test('a Cc soil may be unloaded once it has finished, and not before', () => {
  expectSheet(`${CLAY}
    stage late { after = first; start = 10 year; load { q = -20 kPa } }
    check late.settlement_at(10.2 year) ~= log10(2) * (0.8 m - 0.1 m * U(0.2)) within 0.0001 %
    stage early like late { start = 0.5 year }  // info: upper bound
    check early.settlement_at(0.2 year) == first.settlement_at(0.2 year)
    a = early.settlement_at(1 year)             // error: before it has finished consolidating
    b = early.time_to(50 %)                     // error: linear theory
    c = early.at(2 m, t = 1 year).u             // error: linear theory
    d = early.soft.U_at(0.1 year)               // error: linear theory`);
});

test('an mv soil follows a surcharge, and a degree is timed when it is first reached', () => {
  expectSheet(`${unitLayer('base = "sealed"', 1)}
    stage on { after = site; load { q = 30 kPa } }
    stage off { after = on; start = 0.5 s; load { q = -20 kPa } }
    check off.settlement_at(0.6 s) == 30 mm * U(0.6) - 20 mm * U(0.1)
    check off.time_to(90 %) == Tv(30 %) * 1 s
    stage gone { after = on; start = 0.5 s; load { q = -30 kPa } }
    check gone.settlement == 0 m
    a = gone.U_at(1 s)  // error: no final movement`);
});

test('free layers settle at once, and a rigid slow one only resists the flow', () => {
  expectSheet(`
    gamma_w = 10 kN/m3
    ground site {
      water_table = 0 m; base = "sealed"
      layer sand { thickness = 1 m; gamma_sat = 20 kN/m3; mv = 1 m2/MN; drainage = "free" }
      layer cap { thickness = 1 m; gamma_sat = 20 kN/m3; k = 1e-9 m/s; drainage = "slow" }
      layer sponge { thickness = 3 m; gamma_sat = 20 kN/m3; mv = 1 m2/MN; k = 1 m/s }
    }
    stage s { after = site; load { q = 10 kPa } }
    check s.U_at(0 s) == 25 %
    check s.time_to(20 %) == 0 s
    // The sponge empties through the cap as a tank does: in mv H γw L / k to 1/e.
    check s.sponge.U_at(3e7 s) ~= 1 - exp(-1) within 0.0001 %
    check s.at(1.5 m, t = 3e7 s).u_excess ~= 5 kPa * exp(-1) within 0.0001 %
    stage waiting like s { start = 2 day }
    check waiting.time_to(20 %) == 2 day
    check waiting.at(4 m, t = 1 day).d_sigma == 0 kPa`);
});

test('a point on a sealed seam has the pressure of the clay against it', () => {
  expectSheet(`${unitLayer('base = "drained"', 1, 'layer seam { thickness = 1 m; gamma_sat = 20 kN/m3; drainage = "sealed" }')}
    stage s { after = site; load { q = 10 kPa } }
    check s.at(1 m, t = 1 s).u_excess ~= 40 kPa / pi * exp(-pi^2 / 4) within 0.0001 %`);
});

test('a Cc soil with k takes cv from its secant mv', () => {
  expectSheet(`${CLAY.replace('cv = 4 m2/year', 'k = 1e-9 m/s')}
    cv = 1e-9 m/s / (0.2 * log10(2) / 20 kPa * gamma_w)
    check first.time_to(90 %) == Tv(90 %) * (2 m)^2 / cv`);
});

test('an edit elsewhere in the sheet solves nothing again', () => {
  const sheet = (other) => `${CLAY}
    stage pad { after = first; start = 1 year; load { shape = "circle"; q = 77 kPa; diameter = 3 m } }
    t = pad.time_to(90 %)
    u = pad.at(1 m, t = 2 year).u
    other = ${other}`;
  const solve = vi.spyOn(Dissipation.prototype, 'solve');
  const solutionsFor = (text) => {
    solve.mockClear();
    run(text, { detail: 'figures' });
    return solve.mock.calls.length;
  };
  expect(solutionsFor(sheet(1))).toBeGreaterThan(0);
  expect(solutionsFor(sheet(2))).toBe(0);
});

test('a layer that Cs = 0 leaves rigid still lets water through', () => {
  expectSheet(`
    gamma_w = 10 kN/m3
    ground site {
      water_table = 0 m; base = "sealed"
      layer crust { thickness = 2 m; gamma_sat = 20 kN/m3; e = 1; Cc = 0.2; Cs = 0; p_c = 1 MPa; k = 1e-9 m/s }
      layer sponge { thickness = 1 m; gamma_sat = 20 kN/m3; mv = 1 m2/MN; k = 1 m/s }
    }
    stage s { after = site; load { q = 10 kPa } }
    check s.U_at(2e7 s) ~= 1 - exp(-1) within 0.0001 %`);
});
