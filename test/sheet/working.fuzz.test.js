import fc from 'fast-check';
import katex from 'katex';
import { expect, test } from 'vitest';
import { itemsOf } from '../../src/sheet/result.js';
import { seeded } from '../support/random.js';
import { run, valuesOf } from '../support/sheets.js';
import { falseWorking, reworked } from '../support/working.js';

const modest = fc.integer({ min: -99999, max: 99999 }).map((whole) => whole / 997);
const amount = fc.oneof(modest, fc.constantFrom(10, 2, -1, 1e-5, 123456.7));
/** Stresses of very different sizes would cancel to more figures than working prints. */
const sizeable = modest.map((value) => value + (value < 0 ? -5 : 5));
const settings = fc
  .tuple(fc.constantFrom('si', 'gravitational', 'us'), fc.integer({ min: 2, max: 7 }))
  .map(([units, digits]) => `settings { units = "${units}"; digits = ${digits} }`);

/** Fills each `#` of one of the patterns with the next part. */
const joined = (patterns, ...parts) =>
  fc
    .tuple(fc.constantFrom(...patterns), ...parts)
    .map(([pattern, ...texts]) => pattern.replace(/#/g, () => texts.shift()));

const size = { maxDepth: 4, depthIdentifier: 'formula' };
const { plain, length } = fc.letrec((part) => ({
  plain: fc.oneof(
    size,
    fc.constantFrom('a', 'b', 'p', '2', '10', '1.5×10^2', '30 %', 'pi', 'sin(theta)', 'xs[2]', 'sum(xs)'),
    joined(['# + #', '# - #', '# * #', '(#) / (#)', '# / #', '# - (#)', '(#) * -#'], part('plain'), part('plain')),
    joined(
      ['(#)^2', '-(#)^3', 'sqrt(abs(#))', 'a^2 * #', 'abs(#)^p', 'b² / #', '# * 10^-2', '(# -> %)'],
      part('plain'),
    ),
    joined(['((#) / (#))'], part('length'), part('length')),
    joined(['(if a < b then # else #)', 'max(#, #)'], part('plain'), part('plain')),
  ),
  length: fc.oneof(
    size,
    fc.constantFrom('L', 'H', '3 m', '-L', '12 in', '(H -> mm)', 'L^2 / H'),
    joined(['# + #', '# - #', '# - (#)', 'min(#, #)'], part('length'), part('length')),
    joined(['(#) * (#)', '(#) / (#)', '(#) * a / (#)'], part('length'), part('plain')),
  ),
}));

test('a printed formula reads back the same, and its numbers give its printed result', () => {
  let worked = 0;
  const values = fc.array(amount, { minLength: 6, maxLength: 6 });
  fc.assert(
    fc.property(settings, values, fc.oneof(plain, length), (head, [a, b, p, L, H, angle], formula) => {
      const given = `${head}; a = ${a}; b = ${b} / 3 * 3; p = ${p} %; L = ${L} ft; H = ${H} m / 7; theta = ${angle} deg; xs = [1, 2] * a`;
      const result = run(`${given}\nx = ${formula}`, { detail: 'working' });
      const { sides, shown } = itemsOf(result, 'value').at(-1);
      expect(
        result.diagnostics.filter(({ severity, code }) => severity === 'error' && !/domain|overflow/.test(code)),
      ).toEqual([]);
      // What is left when terms cancel to nine figures is rounding, which no printed numbers can give.
      if (!shown || sides.length < 4 || (shown.si !== 0 && Math.abs(shown.si) < 1e-9)) return;
      worked++;
      expect(valuesOf(`${given}\nx = ${sides[1].text}`).x).toBe(shown.si);
      expect(reworked([[sides[2].text, sides[3].text]], result.settings.digits)).toMatchObject([{ passed: true }]);
      for (const { tex } of sides) katex.renderToString(tex);
    }),
    seeded(300),
  );
  expect(worked).toBeGreaterThan(150);
});

test('the working of stresses gives its printed results', () => {
  fc.assert(
    fc.property(settings, sizeable, sizeable, sizeable, modest, (head, vertical, horizontal, shear, angle) => {
      const text = `${head}
        stress s { sigma_v = ${vertical} kPa; sigma_h = ${horizontal} tf/m2; tau = ${shear} psi }
        s.on_plane(${angle} deg)
        ground site {
          water_table = ${angle % 9} ft
          layer { thickness = 3.3 m; Gs = 2.65; e = 0.61; w = 11 %; phi' = 33 deg }
          layer { thickness = 21 ft; gamma_sat = 117 pcf; K0 = 0.55 }
        }
        site.at(${Math.abs(shear % 9)} m)`;
      const result = run(text, { detail: 'working' });
      expect(result.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
      expect(falseWorking(result)).toEqual([]);
    }),
    seeded(40),
  );
});
