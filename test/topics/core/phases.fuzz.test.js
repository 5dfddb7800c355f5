import fc from 'fast-check';
import { expect, test } from 'vitest';
import { itemsOf } from '../../../src/sheet/result.js';
import { seeded } from '../../support/random.js';
import { run } from '../../support/sheets.js';
import { falseWorking } from '../../support/working.js';

/** Every phase quantity in SI with its unit, from the masses and volumes of the three phases. */
function quantities([Gs, e, Sr, V], gammaW) {
  const solids = V / (1 + e);
  const [voids, water] = [V - solids, Sr * (V - solids)];
  const dry = 1000 * Gs * solids;
  const density = { t: (dry + 1000 * water) / V, d: dry / V, sat: (dry + 1000 * voids) / V };
  return {
    Gs: [Gs, ''],
    rho_s: [dry / solids, 'kg/m3'],
    e: [e, ''],
    n: [voids / V, ''],
    w: [(1000 * water) / dry, ''],
    Sr: [Sr, ''],
    va: [(voids * (1 - Sr)) / V, ''],
    ...Object.fromEntries(
      Object.entries(density).flatMap(([state, value]) => [
        [`rho_${state}`, [value, 'kg/m3']],
        [`gamma_${state}`, [(value * gammaW) / 1000, 'N/m3']],
      ]),
    ),
    "gamma'": [(density.sat / 1000 - 1) * gammaW, 'N/m3'],
    M: [density.t * V, 'kg'],
    M_s: [dry, 'kg'],
    V: [V, 'm3'],
  };
}
const NAMES = Object.keys(quantities([2, 1, 1, 1], 1));

function gradient(name, state) {
  const at = (index, step) => quantities(state.with(index, state[index] + step), 1)[name][0];
  const slopes = state.map((_, index) => at(index, 1e-6) - at(index, -1e-6));
  return slopes.map((slope) => slope / Math.hypot(...slopes));
}

/** What is left of a vector beyond the span of orthonormal ones. */
function beyond(basis, vector) {
  return basis.reduce((rest, axis) => {
    const along = rest.reduce((sum, part, index) => sum + part * axis[index], 0);
    return rest.map((part, index) => part - along * axis[index]);
  }, vector);
}

/** A quantity is determined when its gradient lies in the span of those of the given ones. */
function determinedBy(given, state) {
  const basis = [];
  for (const name of given) {
    const rest = beyond(basis, gradient(name, state));
    if (Math.hypot(...rest) > 1e-6) basis.push(rest.map((part) => part / Math.hypot(...rest)));
  }
  return NAMES.filter((name) => Math.hypot(...beyond(basis, gradient(name, state))) < 1e-6);
}

const between = (low, high) => fc.integer({ min: 1, max: 9972 }).map((step) => low + ((high - low) * step) / 9973);

test('any subset of a phase state gives back all that it determines, and nothing else', () => {
  const saturation = fc.oneof(between(0.02, 0.98), between(0.02, 0.98), fc.constantFrom(0, 1));
  const states = fc.tuple(between(1.4, 3.4), between(0.2, 6), saturation, between(0.5, 2));
  const subsets = fc.shuffledSubarray(NAMES, { minLength: 1, maxLength: 6 });
  fc.assert(
    fc.property(states, subsets, fc.constantFrom(9810, 10000, 9806.65), (state, given, gammaW) => {
      const all = quantities(state, gammaW);
      const inputs = given.map((name) => `${name} = ${all[name].join(' ')}`);
      const lines = [
        `gamma_w = ${gammaW} N/m3`,
        `soil s { ${inputs.join('; ')} }`,
        ...NAMES.map((name) => `s.${name}`),
      ];
      const result = run(lines.join('\n'), { detail: 'working' });
      const found = itemsOf(result, 'value').slice(1);
      expect(result.diagnostics.filter(({ line, code }) => line === 2 && code !== 'bare-percentage')).toEqual([]);
      expect(NAMES.filter((_, index) => found[index].shown)).toEqual(determinedBy(given, state));
      NAMES.forEach((name, index) => {
        const [wanted] = all[name];
        if (found[index].shown)
          expect(Math.abs(found[index].shown.si - wanted), name).toBeLessThan(1e-8 * wanted + 1e-12);
      });
      expect(falseWorking(result)).toEqual([]);
    }),
    seeded(150),
  );
});

test('working holds where redundant values disagree a little', () => {
  const subsets = fc.shuffledSubarray(NAMES, { minLength: 2, maxLength: 7 });
  fc.assert(
    fc.property(subsets, between(0.2, 0.9), (given, saturation) => {
      const all = quantities([2.7, 0.8, saturation, 1], 9810);
      const inputs = given.map((name, index) => `${name} = ${all[name][0] * (1 + 0.001 * index)} ${all[name][1]}`);
      expect(falseWorking(run(`soil s { ${inputs.join('; ')} }`, { detail: 'working' }))).toEqual([]);
    }),
    seeded(100),
  );
});
