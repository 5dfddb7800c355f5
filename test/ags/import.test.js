import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { importAgs } from '../../src/ags/import.js';
import { summaryOf } from '../../src/ags/summary.js';
import { formatSheet } from '../../src/format/format.js';
import { itemsOf } from '../../src/sheet/result.js';
import { scratch, soil } from '../support/command.js';
import { expectSheet, run, valuesOf } from '../support/sheets.js';

// The readings of quay.ags are made up from closed forms, which the checks below restate.
const QUAY = readFileSync('test/ags/quay.ags', 'utf8').replaceAll('\r\n', '\n');
const CLEAN = importAgs(QUAY, 'quay.ags');
const lineOf = (needle) => QUAY.slice(0, QUAY.indexOf(needle)).split('\n').length;

function edited(from, to) {
  expect(QUAY).toContain(from);
  const imported = importAgs(
    QUAY.replaceAll(from, () => to),
    'quay.ags',
  );
  expect(run(imported.sheet).diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return { ...imported, summary: summaryOf(imported), value: (text) => valuesOf(`${imported.sheet}\nx = ${text}`).x };
}

describe('the sheet', () => {
  test('holds the strata, the water and every test, and is formatted', () => {
    const result = expectSheet(`${CLEAN.sheet}
check BH_1.made_ground_1.thickness == 1.2 m and BH_1.clay_2.thickness == 3.8 m and BH_1.sand_3.thickness == 4 m
check BH_1.made_ground_1.description == "MADE GROUND: brick, with a 6\\" pipe"
check BH_1.surface == 12.5 m and BH_1.water_table == 2.1 m and BH_1_water_strikes.depth[1] == 5 m
check BH_1.clay_2.rho_t == (1.75 t/m3 + 1.82 t/m3) / 2
check BH_1_water_contents.w[1] == 40 % and BH_1_limits.LL[1] == 55 %
check TP2_compaction_1_00m.w_opt ~= 14.0 % and TP2_compaction_1_00m.rho_d_max ~= 1.800 t/m3
check BH_1_shear_6_00m.c' == 5 kPa and BH_1_shear_6_00m.phi' == atan(0.7)
check BH_1_triaxial_2_20m.cu == 25 kPa
check BH_1_triaxial_3_20m.phi' == 30 deg and BH_1_triaxial_3_20m.cu_ratio == 0.5
check BH_1_triaxial_4_00m.phi' == 30 deg
check BH_1_oedometer_3_30m.Cc ~= 0.40 and BH_1_oedometer_3_30m.mv[4] == 0.12 / 2.155 / 100 kPa
check BH_1_grading_6_00m.Cu == 8`);
    expect(itemsOf(result, 'block').find(({ name }) => name === 'TP2').figures).toHaveLength(1);
    expect(formatSheet(CLEAN.sheet)).toBe(CLEAN.sheet);
  });

  test('invents nothing', () => {
    const faults = (text) => run(`${CLEAN.sheet}\n${text}`).diagnostics.filter(({ severity }) => severity === 'error');
    // The sand's only density is of a remoulded specimen, and the pit's "strike" at 0.00 m says that it is dry.
    for (const text of ['BH_1.sand_3.rho_t', 'TP2.water_table', 'BH_1_grading_4_00m.uscs'])
      expect(faults(text), text).toHaveLength(1);
    expect(CLEAN.sheet.match(/No unit weight was measured/g)).toHaveLength(3);
    expect(CLEAN.sheet).toMatch(/Kept as a comment\. One specimen[^]*\/\/ shear TP2_shear_1_00m \{[^]*38\.0 deg/);
  });

  test("has the laboratory's results beside ours", () =>
    expect(CLEAN.sheet).toMatch(/^BH_1_shear_6_00m\.phi' -> deg +\/\/ laboratory: 35\.0 deg/m));

  test('says in its prose where the laboratory is far off', () => {
    expect(CLEAN.sheet).not.toContain('bear out');
    expect(edited('"5","35.0"', '"5","25.0"').sheet).toContain("> The laboratory reports `phi'` as 25.0 deg");
  });

  test('keeps a result that comes with no readings', () =>
    expect(edited('"40","50","25"', '"","","25"').sheet).toMatch(/^\/\/ .*cu 25 kPa/m));

  test('is summed up', () =>
    expect(summaryOf(CLEAN)).toMatch(/^Imported 2 holes, 4 strata, 1 water strike[^]*TP2_shear_1_00m[^]*ISPT \(1\)/));
});

describe('units', () => {
  const STRATA = '"GEOL_DESC"\n"UNIT","","m","m"';
  const SHEAR = '"kPa","kPa","Mg/m3"';

  test('the UNIT row is honoured', () => {
    expect(edited(STRATA, STRATA.replaceAll('"m"', '"ft"')).value('BH_1.clay_2.thickness')).toBeCloseTo(
      3.8 * 0.3048,
      9,
    );
    expect(edited(SHEAR, '"MPa","MPa","Mg/m3"').value("BH_1_shear_6_00m.c'")).toBeCloseTo(5e6, 1);
    const weights = edited('"%","Mg/m3","Mg/m3"', '"%","kN/m3","kN/m3"');
    expect(weights.value('BH_1.clay_2.gamma_t')).toBeCloseTo(1785, -1);
  });

  test('a missing unit is named, and a wrong one is not guessed at', () => {
    expect(edited(SHEAR, '"","kPa","Mg/m3"').summary).toContain('SHBT_NORM has no unit, and is read in kPa');
    const wrong = edited(SHEAR, '"kN","kPa","Mg/m3"');
    expect(wrong.summary).toContain('SHBT_NORM is in "kN"');
    expect(wrong.sheet).not.toMatch(/^shear/m);
  });
});

describe('what real files hold', () => {
  const withoutLines = (sheet) => sheet.replace(/\s*\n\s*\/\/ /g, ' ').replace(/ine \d+/g, '');

  test.each([
    ['CRLF', '\n', '\r\n'],
    ['CR', '\n', '\r'],
    ['a line break in a field', 'Soft grey', 'Soft\r\n\r\ngrey'],
    ['a line break that ends a field', 'grey CLAY"', 'grey CLAY\n"'],
    ['an undoubled quote', '6"" pipe', '6" pipe'],
    ['an undoubled quote and a line break', '6"" pipe', '6"\npipe'],
    ['a line break that starts a field', '"Soft grey', '"\nSoft grey'],
    ['an undoubled quote before a break', 'with a 6"" pipe', 'with a 6" \n\npipe'],
    ['spaces around fields', '","', '" , "'],
    ['semicolons', '","', '";"'],
    ['tabs', '","', '"\t"'],
    ["a spreadsheet's padding", '\n', ',,,\n'],
    ['a depth spelled two ways', '"BH/1","6.00","3","B","5"', '"BH/1","6.0","3","B","5"'],
    [
      'the HEADING row again',
      '"DATA","TP2","0.00","2.00"',
      '"HEADING","LOCA_ID","GEOL_TOP","GEOL_BASE","GEOL_DESC"\n"DATA","TP2","0.00","2.00"',
    ],
  ])('%s changes nothing', (_, from, to) =>
    expect(withoutLines(edited(from, to).sheet)).toBe(withoutLines(CLEAN.sheet)),
  );

  test('a file saved again without quotes', () => {
    const bare = QUAY.replace(/(?<=^|,)"([^",\n]*)"(?=,|$)/gm, '$1');
    expect(importAgs(bare, 'quay.ags').sheet).toBe(CLEAN.sheet);
  });

  test.each([
    ['a short row', '"1.20","5.00","Soft', '"5.00","Soft'],
    ['a long row', '"1.20","5.00","Soft', '"1.20","","5.00","Soft'],
    ['a row that is cut off', 'Soft grey CLAY"', 'Soft gr'],
    ['a row with no descriptor', '"DATA","BH/1","1.20"', '"DTA","BH/1","1.20"'],
  ])('%s is named by its line, and shifts nothing', (_, from, to) => {
    const { summary, sheet, value } = edited(from, to);
    expect(summary).toMatch(new RegExp(`line ${lineOf('Soft grey')}: .* skipped`));
    expect(sheet).toContain(`// Line ${lineOf('Soft grey')}:`);
    expect(value('[BH_1.not_logged_2.thickness, BH_1.sand_2.thickness]')).toEqual([3.8, 4]);
  });

  test('a repeated heading is used only where its values agree', () => {
    const { summary, sheet } = edited('"LDEN_BDEN","LDEN_DDEN"', '"LDEN_BDEN","LDEN_BDEN"');
    expect(summary).toContain('LDEN_BDEN is both "1.75" and "1.25"');
    expect(sheet).not.toContain('rho_t =');
  });

  test.each([
    ['"40","1.75","1.25"', '"40","1.75","1.55"', 'give a bulk density of 2.17', 'BH_1.clay_2.rho_t', 1820],
    ['"1","","40"', '"1","","1e-320"', 'not a plain number', 'BH_1_water_contents.depth', [6]],
    ['"55","25","30"', '"25","55","30"', 'plastic limit exceeds', 'BH_1_limits.depth', [6]],
    ['"200","145.0"', '"200",">145"', '">145" for SHBT_PEAK', 'count(BH_1_shear_6_00m.tau)', 2],
    ['"1.20","5.00"', '"1.00","5.00"', 'overlaps', 'BH_1.clay_2.thickness', 3.8],
    ['"5.00","9.00"', '"5.00","4.00"', 'base is not below its top', 'BH_1.clay_2.thickness', 3.8],
    ['"100","400","300"', '"100","100","300"', 'pressures contradict', 'BH_1_triaxial_2_20m.cu', 25e3],
    ['"100","350"', '"100","50"', 'may be an excess', 'BH_1_triaxial_2_20m.cu', 25e3],
    ['"0.425","30"', '"0.425","80"', 'passes', 'BH_1_triaxial_2_20m.cu', 25e3],
  ])('a contradiction, %s as %s, is a comment with its reason', (from, to, reason, expression, expected) => {
    const { summary, value } = edited(from, to);
    expect(summary).toContain(reason);
    expect(value(expression)).toEqual(expected);
  });

  test.each(['1', 'if', 'g', 'kPa', '__proto__', 'BH_1', 'ボーリング No.1', '///', 'BH_1_limits'])(
    'a hole called %s',
    (id) => expect(edited('"TP2"', `"${id}"`).counts).toEqual(CLEAN.counts),
  );

  test('text from the file stays text', () => {
    const text =
      'a\\"" }\nimport ""x.soil""; {1/0} ｛2｝ $x$ // b\u2028check false `c` <b> [d](https://example.invalid) \\';
    const hostile = [
      'Soft grey CLAY',
      'Example quay (made-up data)',
      'Fast inflow',
      'No water seen',
      '"CP"',
      '"TP2"',
      '"REMOULDED"',
    ].reduce((file, from) => file.replaceAll(from, () => (from.startsWith('"') ? `"${text}"` : text)), QUAY);
    const [result, clean] = [importAgs(hostile, '{x}\n.ags').sheet, CLEAN.sheet].map((sheet) => run(sheet));
    expect(result.diagnostics.filter(({ severity }) => severity !== 'info')).toEqual([]);
    expect(result.items.map(({ is }) => is)).toEqual(clean.items.map(({ is }) => is));
    expect(itemsOf(result, 'prose').flatMap(({ parts }) => parts.filter(({ is }) => is !== 'markdown'))).toEqual([]);
    expect(result.settings.project).toBe(text.replaceAll('""', '"').replace(/\s/g, ' '));
  });
});

describe('soil import', () => {
  test('writes beside the file, and replaces a sheet only when told to', () => {
    const cwd = scratch({ 'quay.ags': iconv.encode(QUAY.replace('Soft grey', 'Soft (20°) grey'), 'win1252') });
    const sheet = () => readFileSync(join(cwd, 'quay.soil'), 'utf8');
    expect(soil(['import', 'quay.ags'], { cwd })).toMatchObject({
      status: 0,
      stdout: expect.stringContaining('Imported 2 holes'),
    });
    expect(soil(['import', 'quay.ags', '--hole', 'TP2'], { cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--force'),
    });
    expect(sheet()).toContain('Soft (20°) grey');
    expect(soil(['import', 'quay.ags', '--hole', 'tp2', '-o', 'quay.soil', '--force'], { cwd }).status).toBe(0);
    expect(sheet().match(/^## .*/gm)).toEqual(['## TP2']);
    expect(soil(['import', 'quay.ags', '-o', 'quay.ags', '--force'], { cwd }).stderr).toContain('is being imported');
  });

  test('AGS3 gets one message, and nothing is written', () => {
    const cwd = scratch({ 'old.ags': '"**PROJ"\n"*PROJ_ID"\n"1"\n' });
    const { status, stderr } = soil(['import', 'old.ags'], { cwd });
    expect({ status, stderr, wrote: existsSync(join(cwd, 'old.soil')) }).toEqual({
      status: 2,
      stderr: expect.stringMatching(/^soil: old.ags cannot be imported\. It is AGS3.*\n$/),
      wrote: false,
    });
  });

  test('says why there is nothing to import', () => {
    expect(() => importAgs(QUAY, 'a', ['BH9'])).toThrow('no hole BH9. Its holes are BH/1, TP2.');
    expect(() => importAgs('a,b\n1,2', 'a')).toThrow('not an AGS4 file');
    expect(() => importAgs('"GROUP","PROJ"', 'a')).toThrow('no holes');
  });
});

test('a group that comes twice adds no reading twice', () => {
  const withoutComments = ({ sheet }) => sheet.replace(/^ *(\/\/|>).*\n|^\n/gm, '');
  expect(withoutComments(importAgs(`${QUAY}\n${QUAY}`, 'quay.ags'))).toBe(withoutComments(CLEAN));
});

test('a stratum of an impossible depth is left out, by its line', () => {
  const { sheet } = edited('"5.00","9.00"', '"5.00","9e9"');
  expect(sheet.replace(/\s*\/\/\s*/g, ' ')).toContain(
    `(line ${lineOf('Dense grey SAND')}) is left out: its base is deeper than any hole`,
  );
});
