import { describe, expect, test } from 'vitest';
import { itemsOf } from '../../src/sheet/result.js';
import { expectSheet, run, said, valuesOf } from '../support/sheets.js';

test('an input sees top-level names, never its siblings', () => {
  expectSheet(`Gs = 2.7
    soil a { Gs = Gs; e = 0.7 }
    soil b { e = 0.7; n = e / (1 + e) } // error: top-level
    soil c { e = 0.7; e = 0.8 }         // error: already given
    check a.Gs == 2.7`);
});

test('like copies inputs, merges nested blocks by name and replaces a table', () => {
  expectSheet(`ground a {
      water_table = 0 m
      layer top { thickness = 2 m; gamma_sat = 20 kN/m3 }
    }
    ground b like a {
      layer top { thickness = 3 m }
      layer low { thickness = 4 m; gamma_sat = 18 kN/m3 }
    }
    check b.at(5 m).sigma_v == 96 kPa and a.top.thickness == 2 m
    soil loose { Gs = 2.7; e = 1 }
    soil dense like loose { n = 20 % }
    check dense.e == 0.25
    table first {
      | x | y |
      | 1 | 2 |
    }
    table same like first { }
    table other like first {
      | x |
      | 5 |
    }
    check same.y == [2] and other.x == [5]
    other.y                // error: has no
    stress s like loose {} // error: cannot copy
    soil p like q {}
    soil q like p {}       // error: cycle`);
});

test("a copy's own list replaces that column of the table", () => {
  expectSheet(`shear a {
      | sigma [kPa] | tau [kPa] |
      | 100         | 50        |
      | 200         | 100       |
    }
    shear b like a { tau = [100, 200] kPa }
    shear c like a { sigma = [1, 2, 3] kPa; tau = [2, 3, 4] kPa }
    check tan(a.phi') == 0.5 and b.phi' == 45 deg and c.c' == 1 kPa`);
});

test('a table gives lists in its units', () => {
  expectSheet(`table log {
      | hole | z [ft] | N  |
      |------|-------:|----|
      | BH1  | 10     | 5  |
      | BH2  | 1e1    |    | // no test
      | BH3  | 20     | 11 |
    }
    check log.z == [3.048, 3.048, 6.096] m
    check log.hole[2] == "BH2"
    check mean(log.N) == 8   // info: leaves out 1
    check log.N > 0          // error: cannot be decided
    log.N[2]                 // error: missing
    table short {
      | a | b |
      | 1 |       // error: 1 cell
    }`);
});

test('a plot takes two lists, or objects that share a figure', () => {
  const result = expectSheet(`xs = [1, 2] m
    stress a { sigma_v = 2 kPa; sigma_h = 1 kPa; figure = false }
    soil b { e = 1 }
    plot xs, 2 * xs
    plot a, a.on_plane(30 deg)
    plot a, b           // error: No figure holds
    plot xs, [1, 2, 3]  // error: differ in length`);
  expect(itemsOf(result, 'plot')[0].figures[0].panels[0].marks[0].points).toEqual([
    [1, 2],
    [2, 4],
  ]);
  expect(itemsOf(result, 'block').map(({ figures }) => figures.length)).toEqual([0, 1]);
});

describe('import', () => {
  const files = {
    'soils.soil':
      'import "base.soil"\nsoil sand { Gs = 2.7; e = e_0 }\ntwice(x) = 2 * x\ncheck false\nsettings { digits = 2 }',
    'base.soil': 'e_0 = 0.7\ngamma_w = 10 kN/m3',
    'bad.soil': 'a = 1\nb = 1 m + 1 s',
    'ping.soil': 'import "pong.soil"',
    'pong.soil': 'import "ping.soil"\nc = 3',
  };

  test('brings names, but neither checks nor settings', () => {
    const text = 'import "soils.soil"\nimport "base.soil"\ngamma_w = 10 kN/m3\nx = twice(sand.gamma_sat)';
    expect(valuesOf(text, { files }).x).toBeCloseTo(40000, 8);
    const result = run(text, { files });
    expect([itemsOf(result, 'check').length, result.settings.digits]).toEqual([0, 4]);
  });

  test('a result holds only what it uses from each', () => {
    const { imported } = run('import "soils.soil"\nx = twice(e_0)', { files });
    expect(imported.map(({ name, items }) => [name, items.map((item) => item.name)])).toEqual([
      ['soils.soil', ['twice']],
      ['base.soil', ['e_0']],
    ]);
  });

  test.each([
    ['import "bad.soil"\nx = a; y = b', '1 error: In bad.soil, line 2'],
    ['import "none.soil"\nx = maybe_there', '1 error: "none.soil" cannot be imported'],
    ['import base.soil\nx = e_0', '1 error: `import` takes one file name in quotes'],
    ['import "base.soil"\ne_0 = 0.8', '2 error: `e_0` is already defined in base.soil'],
    ['import "ping.soil"\nx = c', 'cycle: ping.soil → pong.soil → ping.soil'],
    ['import "sheet.soil"', 'cycle: sheet.soil → sheet.soil'],
  ])('%j gets one diagnostic', (text, words) => {
    expect(said(text, { files })).toEqual([expect.stringContaining(words)]);
  });
});

test('settings are checked, and a wrong one leaves the default', () => {
  const { settings } = expectSheet(`settings {
    units = "metric" // error: "gravitational"
    digits = 0       // error: at least 1
    language = "ja"; project = "護岸"; revision = 2
  }`);
  expect(settings).toEqual({ units: 'si', digits: 4, language: 'ja', project: '護岸', revision: '2' });
});

test('a choice may be typed in full-width letters, and other text keeps them', () => {
  expect(expectSheet('settings { units = "ｕｓ"; project = "Ａ　工区" }').settings).toMatchObject({
    units: 'us',
    project: 'Ａ　工区',
  });
});

test('the methods are those of the blocks and functions in use', () => {
  const { methods } = run('soil a { e = 1 }\nk = hazen(0.2 mm)\nU(x) = x\nU(1)');
  expect(methods.map(({ kind, sources }) => [kind, sources[0].split(' ')[0]])).toEqual([
    ['soil', 'Jáky'],
    ['hazen', 'Hazen'],
  ]);
});
