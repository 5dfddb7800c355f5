import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { exponentAt } from '../../../src/mechanics/seepage/corners.js';
import { GAUSS } from '../../../src/mechanics/quadrature.js';
import { barrierOf } from '../../../src/mechanics/seepage/geometry.js';
import { gradientAt, placeOf, valueAt } from '../../../src/mechanics/seepage/readings.js';
import { solveSection } from '../../../src/mechanics/seepage/section.js';
import { exactBedGradient, exactShapeFactor, finiteVolumes, limitOf } from './references.js';

const layer = (bottom, k, kh = k) => ({ bottom, k, kh });
const ground = (parts) => ({ layers: [layer(10, 1)], structures: [], piles: [], zones: [], excavation: 0, ...parts });
const solved = (parts) => solveSection(ground(parts));
const headAt = ({ lattice, head }, x, depth, side = 1) => valueAt(lattice, head, placeOf(lattice, x, depth, side));
const gradient = (solution, x, depth) => gradientAt(solution, placeOf(solution.lattice, x, depth, 1));
const expectWithin = (value, wanted, share) => expect(Math.abs(value / wanted - 1)).toBeLessThan(share);

function expectFlow(solution, exact) {
  expectWithin(solution.flow, exact, 1e-4);
  expect(solution.lower).toBeLessThan(exact);
  expect(solution.upper).toBeGreaterThan(exact);
  expect(solution.error).toBeLessThan(1e-3);
}

describe('closed forms', () => {
  test.each([0.1, 1, 5, 10, 25, 50, 75, 90, 95, 99, 99.9])('a pile through %f %% of the layer', (percent) => {
    const solution = solved({ piles: [{ x: 0, depth: percent / 10 }] });
    expectFlow(solution, exactShapeFactor(10, 0, percent / 10));
    expectWithin(solution.exit.up, exactBedGradient(10, percent / 10), 1e-3);
    expect(solution.exit.x).toBe(0);
    for (const x of [0.7, 3, 11])
      expectWithin(gradient(solution, x, 0).up, exactBedGradient(10, percent / 10, x), 0.01);
  });

  test.each([
    [0.1, 0],
    [5, 0],
    [20, 0],
    [300, 0],
    [10, 2],
    [40, 9],
  ])('a flat base %f wide with a central pile %f deep', (width, depth) => {
    const piles = depth > 0 ? [{ x: width / 2, depth }] : [];
    const solution = solved({ structures: [{ from: 0, to: width, depth: 0 }], piles });
    expectFlow(solution, exactShapeFactor(10, width, depth));
    expect(solution.exit).toBeUndefined();
  });

  test.each([1, 5, 20])("Khosla's floor on deep soil, %f times as wide as its end pile is deep", (width) => {
    const solution = solved({
      layers: [layer(3000, 1)],
      structures: [{ from: 0, to: width, depth: 0 }],
      piles: [{ x: width, depth: 1 }],
    });
    const lambda = (1 + Math.hypot(1, width)) / 2;
    expectWithin(solution.exit.up, 1 / (Math.PI * Math.sqrt(lambda)), 1e-3);
    expect(headAt(solution, width, 0, -1)).toBeCloseTo(Math.acos((lambda - 2) / lambda) / Math.PI, 3);
    expect(headAt(solution, width, 1)).toBeCloseTo(Math.acos((lambda - 1) / lambda) / Math.PI, 3);
  });

  test('the head under a flat base on deep soil follows the arc cosine', () => {
    const solution = solved({ layers: [layer(3000, 1)], structures: [{ from: -1, to: 1, depth: 0 }] });
    for (const x of [-0.99, -0.6, 0.1, 0.9]) expect(headAt(solution, x, 0)).toBeCloseTo(Math.acos(x) / Math.PI, 3);
  });

  test.each([1e-6, 1e-9, 1e-12])('a blanket with %f of the permeability of the sand under it', (k) => {
    const solution = solved({ layers: [layer(2, k), layer(12, 1)], structures: [{ from: 0, to: 20, depth: 1 }] });
    const leakage = Math.sqrt((10 * 2) / k);
    expectWithin(solution.flow, 10 / (20 + 2 * leakage), 2e-4);
    expectWithin(headAt(solution, 20 + leakage, 7), leakage / (20 + 2 * leakage) / Math.E, 1e-3);
  });

  test.each([1e-6, 1e-15])('a full curtain with %f of the permeability takes the whole head', (k) => {
    const zones = [{ from: 9, to: 11, top: 0, bottom: 10, k, kh: k }];
    expectWithin(solved({ structures: [{ from: 0, to: 20, depth: 2 }], zones }).flow, (k * 8) / 2, 1e-4);
  });

  // Swapping head and stream function, and the two soils, turns this section into itself upside down.
  test.each([100, 0.3, 0.01])('a pile to the boundary of two equal layers, the lower with k = %f', (k) => {
    const solution = solved({ layers: [layer(5, 1), layer(10, k)], piles: [{ x: 0, depth: 5 }] });
    expectWithin(solution.flow, Math.sqrt(k) / 2, 1e-3);
    expect(solution.lower).toBeLessThan(Math.sqrt(k) / 2);
    expect(solution.upper).toBeGreaterThan(Math.sqrt(k) / 2);
  });

  test('the strength of each kind of corner', () => {
    const dam = ground({ structures: [{ from: 0, to: 8, depth: 2 }], piles: [{ x: 4, depth: 5 }] });
    const flat = ground({ structures: [{ from: 0, to: 8, depth: 0 }] });
    const onClay = ground({ layers: [layer(5, 1), layer(10, 0.1)], piles: [{ x: 0, depth: 5 }] });
    const cases = [
      [dam, 4, 5, 1 / 2],
      [dam, 8, 2, 2 / 3],
      [dam, 8, 0, 1],
      [dam, 4, 2, 1],
      [dam, 6, 7, 1],
      [flat, 8, 0, 1 / 2],
      [ground({ piles: [{ x: 0, depth: 3 }], excavation: 3 }), 0, 3, 1 / 3],
      [onClay, 0, 5, (2 / Math.PI) * Math.atan(Math.sqrt(0.1))],
    ];
    for (const [geometry, x, depth, exponent] of cases)
      expect(Math.abs(exponentAt(geometry, x, depth) - exponent)).toBeLessThan(0.006);
  });
});

describe('finite volumes agree', () => {
  const dam = [{ from: 0, to: 6, depth: 1 }];
  test.each([
    ['an excavation beside a pile', { piles: [{ x: 0, depth: 4 }], excavation: 2 }],
    ['an excavation below the toe', { structures: dam, excavation: 2 }],
    ['an excavation below a pile', { piles: [{ x: 0, depth: 1 }], excavation: 3 }],
    [
      'anisotropic layers, with a pile at each face',
      {
        layers: [layer(2, 1, 3), layer(4, 0.5), layer(6, 2, 1)],
        structures: dam,
        piles: [
          { x: 0, depth: 5 },
          { x: 6, depth: 3 },
        ],
      },
    ],
    [
      'a stepped base, a curtain and a filter',
      {
        structures: [...dam, { from: 2, to: 3, depth: 2 }, { from: -3, to: 0, depth: 0 }],
        zones: [
          { from: 4, to: 5, top: 0, bottom: 4, k: 0.05, kh: 0.02 },
          { from: 6, to: 8, top: 0, bottom: 2, k: 4, kh: 4 },
        ],
      },
    ],
  ])('%s', (_, parts) => {
    const geometry = ground({ layers: [layer(6, 1)], ...parts });
    const solution = solveSection(geometry);
    const grids = [0.5, 0.25, 0.125].map((size) => finiteVolumes(geometry, -24, 28, size));
    expectWithin(solution.flow, limitOf(grids.map(({ flow }) => flow)), 0.002);
    expect(Math.abs(headAt(solution, 2, 5) - limitOf(grids.map((grid) => grid.headAt(2, 5))))).toBeLessThan(0.002);
    if (solution.exit) expectWithin(solution.exit.up, limitOf(grids.map(({ exit }) => exit)), 0.01);
  });
});

describe('any section', () => {
  const whole = (min, max) => fc.integer({ min, max });
  const soil = fc.record({ power: whole(-3, 1), ratio: fc.constantFrom(1, 4, 10) });
  const permeability = ({ power, ratio }) => ({ k: 10 ** power, kh: ratio * 10 ** power });
  const sections = fc
    .record({
      soils: fc.tuple(soil, soil, soil),
      width: whole(4, 30),
      depth: whole(1, 3),
      x: whole(0, 4),
      tip: whole(4, 11),
    })
    .map(({ soils, width, depth, x, tip }) =>
      ground({
        layers: [5, 12].map((bottom, index) => ({ bottom, ...permeability(soils[index]) })),
        structures: [{ from: 0, to: width, depth }],
        piles: [{ x, depth: tip + 0.5 }],
        zones: tip % 2 ? [{ from: width - 1, to: width + 3, top: 6, bottom: 9, ...permeability(soils[2]) }] : [],
      }),
    );
  const forAny = (holds) => fc.assert(fc.property(sections, holds), { seed: 5, numRuns: 3 });
  const mapped = (geometry, to, stretch) => {
    const span = (part) => ({
      ...part,
      from: Math.min(to(part.from), to(part.to)),
      to: Math.max(to(part.from), to(part.to)),
    });
    const stretched = (part) => ({ ...part, k: part.k / stretch, kh: part.kh * stretch });
    return {
      ...geometry,
      layers: geometry.layers.map(stretched),
      structures: geometry.structures.map(span),
      piles: geometry.piles.map((pile) => ({ ...pile, x: to(pile.x) })),
      zones: geometry.zones.map(span).map(stretched),
    };
  };

  test('what enters the upstream bed leaves the downstream bed', () => {
    forAny((geometry) => {
      const solution = solveSection(geometry);
      const { xs } = solution.lattice;
      const { from, to } = barrierOf(geometry);
      // Darcy's law on the heads alone, by a difference over a short depth, so the stream function plays no part.
      const rising = (x) => (geometry.layers[0].k * (headAt(solution, x, 1e-4) - headAt(solution, x, 0))) / 1e-4;
      const through = (lines) =>
        lines.slice(1).reduce((sum, end, index) => {
          const width = end - lines[index];
          return sum + width * GAUSS.reduce((part, { at, weight }) => part + weight * rising(end - at * width), 0);
        }, 0);
      expectWithin(-through(xs.filter((x) => x <= from)), solution.flow, 0.002);
      expectWithin(through(xs.filter((x) => x >= to)), solution.flow, 0.002);
    });
  });

  test('its mirror image has the same flow, and heads that add up to one', () => {
    forAny((geometry) => {
      const [solution, mirror] = [geometry, mapped(geometry, (x) => 0 - x, 1)].map(solveSection);
      expectWithin(mirror.flow, solution.flow, 1e-5);
      for (const x of [-7.3, 2.2, 19.1]) expect(headAt(solution, x, 8.1) + headAt(mirror, -x, 8.1)).toBeCloseTo(1, 4);
    });
  });

  test('stretching x by 3, with kh / k nine times greater and the same mean, changes nothing', () => {
    forAny((geometry) => {
      const [solution, wide] = [geometry, mapped(geometry, (x) => 3 * x, 3)].map(solveSection);
      expectWithin(wide.flow, solution.flow, 1e-5);
      expectWithin(wide.exit.up, solution.exit.up, 2e-3);
      expect(headAt(wide, 6.6, 8.1)).toBeCloseTo(headAt(solution, 2.2, 8.1), 4);
    });
  });
});
