import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { filesUnder } from '../support/sheets.js';
import { byName, changes, NOTHING, SITE } from './support.js';

const STAGE = `ground site { water_table = 0 m; layer clay { thickness = 4 m; gamma_sat = 18 kN/m3; mv = 1 m2/MN } }\n`;

describe('no change', () => {
  test.each([
    ['spacing and comments', 'a = 2 m\nb = a*3', '// note\n\na=2m   // two\r\nb = (a) * 3'],
    ['order', 'a = 2 m\nb = 3 * a\ncheck b > a\ncheck a > 1 m', 'check 1 m < a\nb = a * 3\ncheck b > a\na = 2 m'],
    ['units', SITE, SITE.replace('10 m', '1000 cm').replace('270 kPa', '0.27 MPa')],
    ['feet', 'a = 10 ft\nb = a - 3.048 m', 'a = 3.048 m\nb = a - 120 in -> mm'],
    ['temperatures', 'T = -40 degC', 'T = -40 degF'],
    ['percentages and lists', 'w = [10, 20] %', 'w = [0.1, 0.2]'],
    ['spelling', "σ'_v = 2 kPa\nb = σ'_v", "sigma_v' = ２ kPa\nb = σ′_v"],
    ['an alias', 'soil s { gamma = 18 kN/m3 }', 'soil s { gamma_t = 18 kN/m3; figure = false }'],
    ['prose and settings', `# A\n> One\n${SITE}`, `# B\nsettings { units = "us"; digits = 2; author = "x" }\n${SITE}`],
    ['the same tolerance', 'a = 0.6 m\ncheck a ~= 0.60 m', 'a = 0.6 m\ncheck a ~= 60 cm'],
    [
      'a copy written out',
      'soil a { Gs = 2.7; e = 1 }\nsoil b like a { e = 2 }',
      'soil a { Gs = 2.7; e = 1 }\nsoil b { e = 2; Gs = 2.7 }',
    ],
    ['columns', 'table t {\n| a [m] | b |\n| 1 | 2 |\n}', 'table t {\n| b | a [mm] |\n|---|---|\n| 2.0 | 1000 |\n}'],
    [
      'a table moved to a file',
      'table t {\n| a [m] |\n| 1 |\n}',
      ['table t { data = "t.csv" }', { 't.csv': 'a [m]\n1\n' }],
    ],
    ['a definition moved to an import', 'a = 1\nb = a', ['import "l.soil"\nb = a', { 'l.soil': 'a = 1\nunused = 2' }]],
    [
      'blocks without names',
      'stress { sigma_v = 2 kPa; sigma_h = 1 kPa }\nstress { sigma_v = 5 kPa; sigma_h = 1 kPa }',
      'stress { sigma_v = 5 kPa; sigma_h = 1 kPa }\nstress { sigma_h = 1 kPa; sigma_v = 2 kPa }',
    ],
    [
      'the order of loads',
      `${STAGE}stage s { after = site; load { q = 10 kPa }; load { q = 30 kPa } }`,
      `${STAGE}stage s { after = site; load { q = 30 kPa }; load { q = 10 kPa } }`,
    ],
    ['an error that moves', 'a = 1 m + 1 s', '\n\na = 1 m+1 s'],
  ])('%s', (_, old, current) => expect(changes(old, current)).toEqual(NOTHING));

  test('any order of statements, in any unit of length', () => {
    const units = { m: 1, cm: 100, mm: 1000, km: 0.001 };
    const sheet = (unit) => {
      const length = (metres) => `${Number((metres * units[unit]).toPrecision(12))} ${unit}`;
      return [
        `z = ${length(3.3)}`,
        `ground g1 { water_table = z; layer { thickness = ${length(7.1)}; gamma = 19 kN/m3 } }`,
        `p = g1.at(${length(5.7)})`,
        `x = solve(p.u == 10 kPa, z, ${length(0)}, ${length(5.7)})`,
        `check x < ${length(4.9)}`,
        `z - ${length(3.3)}`,
      ];
    };
    const shuffled = (unit) => fc.shuffledSubarray(sheet(unit), { minLength: 6 });
    fc.assert(
      fc.property(fc.constantFrom(...Object.keys(units)).chain(shuffled), (lines) => {
        expect(changes(sheet('m').join('\n'), lines.join('\n'))).toEqual(NOTHING);
      }),
      { seed: 7, numRuns: 25 },
    );
  });

  test.each(filesUnder('test/sheets/core', '.soil'))('%s with its lines moved down', (path) => {
    const text = readFileSync(path, 'utf8');
    expect(changes(text, `// moved\n\n${text}`)).toEqual(NOTHING);
  });
});

describe('inputs and results', () => {
  test('a raised water table moves the stresses and flips the check', () => {
    const { checks, inputs, results } = changes(SITE, SITE.replace('= 10 m', '= 8 m'));
    expect(inputs).toMatchObject([
      { name: 'site.water_table', old: { si: 10 }, new: { si: 8 }, percent: -20, line: 4 },
    ]);
    const moved = byName(results)["tip.sigma_v'"];
    expect(moved).toMatchObject({
      old: { text: '280 kPa' },
      new: { text: '264 kPa' },
      dependsOn: ['site.water_table'],
    });
    expect(moved.percent).toBeCloseTo((-16 / 280) * 100, 6);
    expect(byName(results)['site: u (deposit, z = 30 m)']).toMatchObject({ old: { value: 200 }, new: { value: 220 } });
    expect(checks).toMatchObject([{ flipped: true, change: 'same', old: { passed: true }, new: { passed: false } }]);
  });

  test('a result names only the inputs that it depends on, even through a block', () => {
    const edited = SITE.replace('= 10 m', '= 8 m').replace('K0 = 0.5', 'K0 = 0.4');
    const { results, checks } = changes(`${SITE}a = 1\nb = 2 * a`, `${edited}a = 2\nb = 2 * a`);
    const named = byName(results);
    expect(named['tip.u'].dependsOn).toEqual(['site.water_table']);
    expect(named["tip.sigma_h'"].dependsOn).toEqual(['sand.K0', 'site.water_table']);
    expect(named.b.dependsOn).toEqual(['a']);
    expect(checks[0].dependsOn).toEqual(['site.water_table']);
  });

  test('an input that `like` copies is listed once, and one that it overrides is no cause', () => {
    const sheet = `${SITE}ground wet like site { water_table = 0 m }\nlow = wet.at(20 m).sigma_v`;
    const edited = sheet.replace('soil = sand;', 'soil = sand; gamma_sat = 21 kN/m3;').replace('= 10 m', '= 8 m');
    const { inputs, results } = changes(sheet, edited);
    expect(inputs.map(({ name }) => name)).toEqual(['site.water_table', 'site.deposit.gamma_sat']);
    expect(byName(results).low).toMatchObject({ percent: 5, dependsOn: ['site.deposit.gamma_sat'] });
  });

  test('a changed formula or function is a cause', () => {
    const { inputs, results } = changes('f(x) = 2 * x\na = f(3)\nb = a + 1', 'f(x) = 3 * x\na = f(3)\nb = a + 2');
    expect(inputs).toMatchObject([
      { name: 'f()', kind: 'formula' },
      { name: 'b', old: { text: 'a + 1' }, new: { text: 'a + 2' } },
    ]);
    expect(results).toMatchObject([
      { name: 'a', percent: 50, dependsOn: ['f()'] },
      { name: 'b', new: { value: 11 }, dependsOn: ['f()', 'b'] },
    ]);
  });

  test('a result that is overwritten with a number shows as both', () => {
    const { inputs, results } = changes('a = 2\nb = a * 2', 'a = 2\nb = 5');
    expect(inputs).toMatchObject([{ name: 'b', kind: 'formula', old: { text: 'a × 2' }, new: { text: '5' } }]);
    expect(results).toMatchObject([{ name: 'b', percent: 25 }]);
  });

  test('block outputs, and values inside checks and prose, move though nothing names them', () => {
    const sheet = (e) => `soil s { Gs = 2.5; e = ${e} }\ncheck s.n * 2 < 2\n> It is {s.e + 1}.`;
    const named = byName(changes(sheet(1), sheet(1.5)).results);
    expect(named['s.n']).toMatchObject({ old: { si: 0.5 }, percent: 20 });
    expect(named['s.rho_d'].percent).toBe(-20);
    expect(named['s.n × 2'].percent).toBe(20);
    expect(named['s.e + 1'].percent).toBe(25);
    expect(named['s.rho_s']).toBeUndefined();
  });

  test('a settlement moves with the load, in the stage and in its layer', () => {
    const sheet = (q) => `${STAGE}stage s { after = site; load { q = ${q} kPa } }`;
    const { inputs, results } = changes(sheet(10), sheet(15));
    expect(inputs).toMatchObject([{ name: 's.load.q' }]);
    for (const name of ['s.settlement', 's.clay.settlement']) expect(byName(results)[name].new.si).toBeCloseTo(0.06, 6);
  });

  test('a small move gets the figures that show it, in one unit', () => {
    const [moved] = changes('a = 3 m\nb = a / 7 -> cm', 'a = 3.00001 m\nb = a / 7 -> mm').results;
    expect([moved.old.text, moved.new.text]).toEqual(['428.571 mm', '428.573 mm']);
  });

  test('there is no percentage of zero, of a temperature or across dimensions', () => {
    const { inputs } = changes('a = 0 m\nT = 10 degC\nc = 1 m', 'a = 1 m\nT = 20 degC\nc = 1 s');
    expect(inputs.map(({ percent }) => percent)).toEqual([undefined, undefined, undefined]);
  });

  test('a table shows the cells that changed, and an added row alone', () => {
    const table = (...cells) => `table t {\n| a [m] |\n${cells.map((cell) => `| ${cell} |\n`).join('')}}`;
    expect(changes(table(1, 2, 3), table(1, 4, 3)).inputs[0].elements).toEqual([
      { index: 2, old: '2 m', new: '4 m', percent: 100 },
    ]);
    expect(changes(table(1, 2, 3), table(1, 9, 2, 3)).inputs[0].elements).toEqual([{ index: 2, new: '9 m' }]);
  });

  test('layers that change places are a change, and a new layer is one edit', () => {
    const [a, b] = ['layer a { thickness = 2 m; gamma = 10 kN/m3 }', 'layer b { thickness = 2 m; gamma = 20 kN/m3 }'];
    const sheet = (...layers) => `ground s { ${layers.join('; ')} }\np = s.at(1 m).sigma_v`;
    const swapped = changes(sheet(a, b), sheet(b, a));
    expect(swapped.inputs).toMatchObject([{ kind: 'order', old: { text: 'a, b' }, new: { text: 'b, a' } }]);
    expect(byName(swapped.results).p).toMatchObject({ percent: 100, dependsOn: ['order of layers in s'] });
    expect(changes(sheet(a), sheet(b, a)).inputs).toMatchObject([{ name: 's.b', change: 'added', kind: 'block' }]);
  });

  test('a formula that stands alone is compared too, and a new one shows its value', () => {
    const { inputs, results } = changes(`${SITE}site.at(20 m).u\n2 * 3`, `${SITE}2 * 3\nsite.at(25 m).u\nc = 2 m * 4`);
    expect(inputs).toMatchObject([
      { name: 'c', change: 'added', new: { text: '2 m × 4 = 8 m' } },
      { name: 'line 10', change: 'changed' },
    ]);
    expect(results).toMatchObject([{ name: 'site.at(25 m).u', percent: 50, dependsOn: ['line 10'] }]);
  });

  test('of two identical layers without names, the one that was edited is named', () => {
    const sheet = (...weights) =>
      `ground s { ${weights.map((each) => `layer { thickness = 1 m; gamma = ${each} kN/m3 }`).join('; ')} }`;
    expect(changes(sheet(18, 20, 18), sheet(17, 20, 18)).inputs).toMatchObject([{ name: 's.layer 1.gamma' }]);
  });

  test('a new sheet constant is a cause', () => {
    const { results } = changes(SITE.replace('gamma_w = 10 kN/m3\n', ''), SITE);
    expect(byName(results)['tip.u']).toMatchObject({ old: { text: '98.1 kPa' }, dependsOn: ['gamma_w'] });
  });

  test('an error shows, with the values and checks that it costs', () => {
    const { checks, results, diagnostics } = changes(SITE, SITE.replace('= 10 m', '= 10 kPa'));
    expect(diagnostics).toMatchObject([{ change: 'added', severity: 'error', line: 4 }]);
    expect(checks).toMatchObject([{ flipped: true, new: { passed: null } }]);
    expect(byName(results)["tip.sigma_v'"]).toMatchObject({ old: { value: 280 }, new: undefined });
  });

  test('an object that is lost loses each of its values', () => {
    const { results } = changes(SITE, SITE.replace('at(20 m)', 'at(50 m)'));
    expect(byName(results)['tip.u']).toMatchObject({ new: undefined, dependsOn: ['tip'] });
  });
});

test('the order of rows counts only where it has a meaning', () => {
  const rows = ['| 10 | 1.70 |', '| 12 | 1.78 |', '| 14 | 1.80 |', '| 16 | 1.75 |'];
  const sheet = (head, lines) => `${head}\n| w [%] | rho_d [g/cm3] |\n${lines.join('\n')}\n}`;
  const [test, table] = ['compaction c { Gs = 2.7', 'table c {'];
  expect(changes(sheet(test, rows), sheet(test, rows.toReversed()))).toEqual(NOTHING);
  expect(changes(sheet(table, rows), sheet(table, rows.toReversed())).inputs).toHaveLength(2);
  const swapped = ['| 10 | 1.78 |', '| 12 | 1.70 |', ...rows.slice(2)];
  expect(changes(sheet(test, rows), sheet(test, swapped)).inputs).toMatchObject([{ name: 'c.rho_d' }]);
});
