import { expect, test } from 'vitest';
import { itemsOf } from '../../../src/sheet/result.js';
import { run } from '../../support/sheets.js';
import { falseWorking, partsOf } from '../../support/working.js';
import { seeded } from './reference.js';

/** A ground and its stages, put together with no regard for whether they make sense. */
function randomSheet(seed) {
  const random = seeded(seed);
  const one = (...choices) => choices[Math.floor(random() * choices.length)];
  const seldom = (...choices) => (random() < 0.3 ? one(...choices) : '');
  const rate = () =>
    one('cv = 2 m2/year; k = 1e-9 m/s', 'k = 1e-10 m/s', 'k = 1e-6 m/s; kh = 3e-6 m/s', 'cv = 9 m2/year');
  const law = () =>
    one(
      'mv = 0.5 m2/MN',
      'Cc = 0.4; Cs = 0.05; e = 1.5',
      'Cc = 0.4; Cs = 0; e = 2; OCR = 2',
      'Cc = 0.3; Cs = 0.03; e_ref = 1.2; p_ref = 100 kPa; p_c = 60 kPa',
    );
  const clay = () => `${law()}; ${rate()}; ${seldom('sublayers = 1', 'sublayers = 4', 'drainage = "free"')}`;
  const layers = Array.from({ length: one(1, 2, 3, 4) }, (_, index) => {
    const kind =
      index === 0 || random() < 0.7 ? clay() : one('', 'drainage = "sealed"', 'drainage = "slow"; k = 1e-8 m/s');
    return `layer l${index} { thickness = ${one(0.3, 2, 7)} m; gamma_t = 17 kN/m3; gamma_sat = 18 kN/m3; phi' = 25 deg; ${kind} }`;
  });
  const hasSand = random() < 0.5;
  const shape = () =>
    one(
      '',
      '',
      'shape = "strip"; width = 2 m',
      'shape = "circle"; diameter = 4 m; x = 2 m',
      'shape = "rectangle"; width = 2 m; length = 5 m; y = 4 m',
      'shape = "embankment"; width = 20 m; crest = 8 m',
    );
  const change = () =>
    one(
      `load { q = ${one(60, 60, 20, 0, -10)} kPa; ${shape()} }`,
      `load { q = 30 kPa; ${shape()} }`,
      `water_table = ${one(-1, 0, 2, 30)} m`,
      hasSand
        ? `aquifer { layer = site.sand; water_level = ${one(-0.5, 3, 40)} m }`
        : 'load { shape = "point"; P = 50 kN; x = 1 m }',
    );
  const stages = Array.from(
    { length: one(1, 2, 3) },
    (_, index) =>
      `stage s${index} { after = ${index ? `s${index - 1}` : 'site'}; ${change()}; ${seldom(change())}; ${one('', `start = ${index * one(0.5, 0.6)} year`)}; ${seldom('duration = 2 month', 'duration = 1 s')} }`,
  );
  const last = `s${stages.length - 1}`;
  return `ground site {
      ${one('', 'water_table = 0 m', 'water_table = 1 m; capillary_rise = 0.5 m', 'water_table = -2 m')}
      ${seldom('top = "sealed"')}; base = ${one('"drained"', '"sealed"')}
      ${layers.join('\n')}
      ${hasSand ? 'layer sand { thickness = 2 m; gamma_sat = 20 kN/m3; gamma_t = 18 kN/m3 }' : ''}
      ${seldom('', 'depth = 1.5 m').replace(/.+/, 'drains { pattern = "square"; spacing = 2 m; diameter = 5 cm; $& }')}
    }
    ${stages.join('\n')}
    final = ${last}.settlement
    late = ${last}.settlement_at(1e7 year)
    t = ${last}.l0.time_to(60 %)
    reached = ${last}.l0.U_at(t)
    u = ${last}.at(0.2 m, t = 1e7 year).u - ${last}.at(0.2 m).u
    ${last}.at(0.3 m, t = 0.55 year)
    ${last}.U_at(2 year)
    ${last}.settlement_at(1 month)`;
}

const SHEETS = Number(process.env.SHEETS ?? 8);

test.each(Array.from({ length: SHEETS }, (_, seed) => seed))('random sheet %i is consistent with itself', (seed) => {
  const text = randomSheet(seed);
  const result = run(text, { detail: 'figures' });
  expect(
    result.diagnostics.filter(({ code }) => /internal|overflow|syntax|limit/.test(code)),
    text,
  ).toEqual([]);
  expect(run(text).diagnostics, text).toEqual(result.diagnostics);
  expect(falseWorking(result), text).toEqual([]);
  JSON.stringify(
    partsOf(result).map(({ figures }) => figures),
    (key, value) => {
      if (
        typeof value === 'number'
          ? !Number.isFinite(value)
          : /NaN|Infinity|undefined/.test(typeof value === 'string' ? value : '')
      )
        expect.fail(`${key} is ${value} in ${text}`);
      return value;
    },
  );
  const { final, late, reached, u } = Object.fromEntries(
    itemsOf(result, 'value').map(({ name, shown }) => [name, shown?.si]),
  );
  if (late !== undefined) expect(late, text).toBeCloseTo(final, 6);
  if (reached !== undefined) expect(reached, text).toBeGreaterThan(0.6 - 1e-6);
  if (u !== undefined) expect(u, text).toBeCloseTo(0, 1);
});
