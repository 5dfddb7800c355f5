import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { filesOnDisk } from '../../src/files/disk.js';
import { itemsOf } from '../../src/sheet/result.js';
import { runSheet } from '../../src/sheet/run.js';
import { Source } from '../../src/syntax/source.js';
import { scratch } from '../support/command.js';
import { run, valuesOf } from '../support/sheets.js';

// Points of the parabola 1.8 - 0.004 (w - 14)², whose peak is at 14 % and 1800 kg/m³.
const ROWS = '10,1.736\n12,1.784\n14,1.800\n16,1.784\n18,1.736\n';
const SHEET = 'compaction c { data = "r.csv"; Gs = 2.7 }\nw = c.w_opt\nrho = c.rho_d_max';
const PEAK = { w: expect.closeTo(0.14, 6), rho: expect.closeTo(1800, 3) };
const said = (csv, sheet = SHEET) =>
  run(sheet, { files: { 'r.csv': csv } }).diagnostics.map(
    ({ severity, message, hint }) => `${severity}: ${message} ${hint}`,
  );

describe('headings name the columns of a test', () => {
  test.each([
    'w (%),rho_d (g/cm3)',
    'W [%],RHO_D [MG/M3]',
    '"Water content, %","Dry density, t/m³"',
    'Moisture Content w (%),"Dry density, ρd (Mg/m3)"',
    'water_content_%,dry_density_g/cm3',
    '含水比 (%),乾燥密度 (g/cm3)',
    '含水比w（％）,乾燥密度 ρd（g/㎤）',
    'Proctor test\nWater content (%),12.5\nMould,1 L\nWater content,Dry density\n%,g/cc',
    'Water content, %,Dry density, g/cm3',
    '"TOA5","CR1000"\n"w","rho_d"\n"%","g/cm3"\n"Smp","Avg"',
    'Wassergehalt w [M.-%],Trockendichte ρd [g/cm³]',
    'Water,Dry\ncontent,density\n(%),(g/cm3)',
  ])('%j', (header) => {
    expect(valuesOf(SHEET, { files: { 'r.csv': `${header}\n${ROWS}` } })).toEqual(PEAK);
    expect(said(`${header}\n${ROWS}`)).toEqual([]);
  });

  test('a result under the readings is no reading, but a remark beside one does not remove it', () => {
    const rows = ROWS.replace(/.+/g, '1,$&,').replace('1.800,', '1.800,optimum');
    const csv = `No,w (%),rho_d (g/cm3),Remark\n${rows}Optimum,15,1.9,\n`;
    expect(valuesOf(SHEET, { files: { 'r.csv': csv } })).toEqual(PEAK);
    expect(said(csv).join()).toContain('line 7: The row `Optimum` is left out');
  });

  test('the unit tells a unit weight from a density', () => {
    const rows = ROWS.replace(/1\.\d+/g, (density) => density * 9.81);
    expect(valuesOf(SHEET, { files: { 'r.csv': `w (%),Dry density (kN/m3)\n${rows}` } })).toEqual(PEAK);
  });

  test('columns may come in any order, among others', () => {
    const rows = ROWS.replace(/(.*),(.*)/g, 'A,$2,2024-05-01,$1');
    expect(valuesOf(SHEET, { files: { 'r.csv': `Tin,rho_d (g/cm3),Date,w (%)\n${rows}` } })).toEqual(PEAK);
  });

  test.each([
    ['utf8', '含水比 (%),乾燥密度 (g/cm³)'],
    ['utf16le', '含水比 (%),乾燥密度 (g/cm³)'],
    ['shift_jis', '含水比 (%),乾燥密度 (g/cm3)'],
    ['win1252', 'Water content (%),Dry density (g/cm³)'],
  ])('in %s', (encoding, header) => {
    const folder = scratch({
      'r.csv': iconv.encode(`${header}\n${ROWS}`.replaceAll('\n', '\r\n'), encoding, { addBOM: true }),
    });
    const result = runSheet(new Source(join(folder, 'a.soil'), SHEET), filesOnDisk(folder));
    expect(itemsOf(result, 'value').map(({ shown }) => shown.si)).toEqual([PEAK.w, PEAK.rho]);
    expect(result.dependencies).toEqual([join(folder, 'r.csv')]);
  });
});

describe('what is in doubt is told, with its line', () => {
  test.each([
    [`Title\nw (%),rho_d\n${ROWS}`, 'error: In r.csv, line 2: `rho_d` is a density, but the column has no unit.'],
    [`w,rho_d (g/cm3)\n${ROWS}`, 'error: In r.csv, line 1: `w` is a percentage, but the column has no unit.'],
    [`w (%),rho_d (kPa)\n${ROWS}`, '`kPa` is for a stress'],
    [`w (%),rho_d (stones)\n${ROWS}`, '`stones` is not a unit'],
    [`a (%),b (g/cm3)\n${ROWS}`, 'No heading names a column of `compaction`'],
    ['w (%),Moisture (%),rho_d (g/cm3)\n1,2,1.5\n', '`w` and `Moisture` both mean `w`'],
    [`w (%),rho_d (g/cm3)\n${ROWS}20,-1.6\n`, 'error: In r.csv, line 7: `rho_d` must be more than 0'],
    [`w (%),rho_d (g/cm3)\n\n${ROWS}30,1.7\n`, 'warning: In r.csv, line 8: '],
    [`w (%),rho_d (g/cm3)\n${ROWS}20,NP\n`, 'info: In r.csv, line 7: This row has no `rho_d`'],
  ])('%j', (csv, message) => expect(said(csv)).toEqual([expect.stringContaining(message)]));

  test('a back pressure under an unknown name does not quietly count as none', () => {
    const csv = 'Cell pressure (kPa),Deviator stress (kPa),Gegendruck (kPa)\n400,200,300\n500,400,300\n';
    expect(said(csv, 'triaxial t { type = "CD"; data = "r.csv" }').join('\n')).toMatch(
      /^warning: .*`Gegendruck`.*`u_0`/m,
    );
  });

  test('a row beside `data` that swaps two columns of one unit gets a warning', () => {
    const sheet = 'shear s {\n data = "r.csv"\n | sigma [kPa] | tau [kPa] |\n}';
    expect(said('Shear stress (kPa),Normal stress (kPa)\n60,100\n120,200\n', sheet)[0]).toContain(
      'reads it as `sigma`',
    );
  });

  test('the time of day and the temperature are not the time elapsed', () => {
    const csv = 'Time,T (°C),t (min),Settlement (mm)\n09:00:00,20,0,0\n09:01:00,20,1,0.1\n';
    const sheet = 'oedometer_step s { data = "r.csv"; height = 20 mm; drainage = "two-way" }\nt = s.t';
    expect(itemsOf(run(sheet, { files: { 'r.csv': csv } }), 'value')[0].shown.si).toEqual([0, 60]);
  });
});

describe('a dial gauge', () => {
  const [TABLE, NAMED] = ['', '| d [mm] |'].map((row) => `table r { data = "r.csv"\n${row}\n}\nd = r.d`);
  test.each([
    ['d (1/100mm)', 0.01],
    ['d\n1/1000 mm', 0.001],
    ['d [×10⁻² mm]', 0.01],
    ['d (10^-3 mm)', 0.001],
    ['d (0.01 mm)', 0.01],
  ])('headed %j counts steps, and says so', (header, step) => {
    const csv = `${header}\n250\n500\n`;
    for (const sheet of [TABLE, NAMED]) {
      const { d } = valuesOf(sheet, { files: { 'r.csv': csv } });
      expect(d).toEqual([expect.closeTo(0.25 * step, 12), expect.closeTo(0.5 * step, 12)]);
      expect(said(csv, sheet).join()).toContain(`is read as ${250 * step} mm`);
    }
  });

  test('may not have a scale in its heading and none in its row of units', () => {
    expect(said('d (1/100 mm)\nmm\n250\n', TABLE)[0]).toMatch(/^error.*`1\/100 mm` by its heading/);
  });
});

test('units may be spelled out', () => {
  const files = { 'r.csv': 'a (inches),b (lbs/cu ft)\n10,1\n' };
  expect(valuesOf('table r { data = "r.csv" }\na = r.a[1]\nb = r.b[1]', { files })).toEqual({
    a: expect.closeTo(0.254, 9),
    b: expect.closeTo(0.45359237 / 0.3048 ** 3, 9),
  });
});

test('a column that numbers the rows is left out without a word', () => {
  let row = 0;
  expect(said(`,w (%),rho_d (g/cm3)\n${ROWS.replace(/.+/g, (line) => `${row++},${line}`)}`)).toEqual([]);
});

test('readings across the rows, and times on a clock, are named as the cause', () => {
  expect(said('No.,1,2,3\n含水比 (%),10,12,14\n乾燥密度 (g/cm3),1.7,1.8,1.7\n')[0]).toContain('across the rows');
  const step = 'oedometer_step s { data = "r.csv"; height = 20 mm }';
  expect(said('Time (hh:mm:ss),Settlement (mm)\n0:00:15,0.1\n0:00:30,0.2\n', step).join()).toContain(
    '`0:00:15` is not a number',
  );
});

describe('no row is dropped or taken in without a word', () => {
  const TABLE = 'table r { data = "r.csv" }';
  const labelled = (labels) => `Point,w (%),rho_d (g/cm3)\n${ROWS.replace(/.+/g, (row) => `${labels.shift()},${row}`)}`;
  test.each([
    ['x (mm),y\n1,2\n####,3\n4,5\n', TABLE, /^error.*line 3: `####`/],
    ['x (mm),y\n1.5-,1\n2.5,2\n3,3\n', TABLE, /^error.*line 2: `1.5-`/],
    ['x (mm),y\n<5,-\n2.5,2\n3,3\n', TABLE, /^error.*line 2: `<5`/],
    ['x (×10^3 kPa)\n1\n2\n', 'table r { data = "r.csv"\n| x [kPa] |\n}', /^warning.*as they stand/],
    [labelled(['A', 'B', 'C', 'D', 'Optimum']), SHEET, /warning.*line 6: The row `Optimum` is read like/],
    [labelled([1, 2, 3, 4, 'Moyenne']), SHEET, /warning.*line 6: The row `Moyenne` is read like/],
    [labelled([1, 2, 3, 4, 'Mittelwert']), SHEET, /line 6: The row `Mittelwert` is left out/],
  ])('%j', (csv, sheet, message) => expect(said(csv, sheet).join('\n')).toMatch(message));
});

test('`# 200` is a sieve among labels, and a struck-out reading among numbers', () => {
  const sizes = (csv) => valuesOf('table r { data = "r.csv" }\nx = r.x', { files: { 'r.csv': csv } }).x;
  expect(sizes('sieve,x\n3/4 in,19\n# 10,2\n# 200,0.075\n')).toEqual([19, 2, 0.075]);
  expect(sizes('x,y\n100,1\n# 200,2\n300,3\n')).toEqual([100, 300]);
});
