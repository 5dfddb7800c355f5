import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { figureCsv, hasData } from '../../src/render/figure-csv.js';
import { layOut } from '../../src/render/svg/layout.js';
import { readAt } from '../../src/render/svg/readout.js';
import { run } from '../support/sheets.js';

const figureOf = (text) => run(text, { detail: 'figures' }).items.findLast(({ figures }) => figures?.length).figures[0];

/** What the pointer reads at a place given in SI. */
function read(figure, panel, x, y) {
  const { panels } = layOut(figure);
  return readAt(panels, [panels[panel].x.toPixel(x), panels[panel].y.toPixel(y)]);
}

const numbers = ({ text }) => text.map((line) => parseFloat(line.split(': ').at(-1)));
const SITE =
  'gamma_w = 10 kN/m3\nground g { water_table = 2 m; layer a { thickness = 10 m; gamma_t = 18 kN/m3; gamma_sat = 20 kN/m3 } }';

test('a profile reads every stress at the depth pointed at', () => {
  // 2 × 18 + 4 × 20, 4 × 10, and their difference.
  expect(numbers(read(figureOf(SITE), 2, 10e3, 6))).toEqual([6, 116, 40, 76]);
});

test.each([0, 20, 45, 100, 170])('a Mohr circle reads the plane at %d°', (degrees) => {
  const sheet = 'stress s { sigma_v = 200 kPa; sigma_h = 80 kPa; tau = 30 kPa }';
  const twice = (degrees * Math.PI) / 90;
  const sigma = 140 + 60 * Math.cos(twice) - 30 * Math.sin(twice);
  const tau = 60 * Math.sin(twice) + 30 * Math.cos(twice);
  const [, angle, ...stresses] = numbers(read(figureOf(sheet), 0, sigma * 1e3, tau * 1e3));
  expect([angle, ...stresses]).toEqual([degrees, expect.closeTo(sigma, 0.9), expect.closeTo(tau, 1)]);
});

test('a curve is read in the units of its axes, and not from far away', () => {
  const figure = figureOf('x = [0, 4, 8] m\ny = [0, 100, 400] kPa\nplot x, y');
  expect(numbers(read(figure, 0, 6, 250e3)).slice(1)).toEqual([6, 250]);
  expect(read(figure, 0, 0.5, 390e3)).toBeUndefined();
});

test('a field is interpolated, and gives nothing where there is no soil', () => {
  const unit = { text: 'm', factor: 1, offset: 0 };
  const axis = { label: 'x', unit, domain: [0, 4] };
  const probe = {
    is: 'field',
    xs: [0, 2, 4],
    ys: [4, 0],
    fields: [{ label: 'h', unit, values: [4, 8, null, 0, 4, 8] }],
  };
  const figure = { panels: [{ width: 400, height: 400, x: axis, y: axis, marks: [], probe }] };
  expect(numbers(read(figure, 0, 1.5, 1))).toEqual([1.5, 1, 2 * 1.5 + 1]);
  expect(read(figure, 0, 3, 3)).toBeUndefined();
});

test("a figure's CSV holds its points with their units", () => {
  const { data } = Papa.parse(figureCsv(figureOf(SITE)), { header: true, skipEmptyLines: true });
  expect(data.filter(({ y }) => y === '10').map(({ x }) => x)).toEqual(['196', '80', '116']);
  expect(data[0]).toMatchObject({ 'x quantity': expect.stringContaining('(kPa)'), 'y quantity': 'Depth (m)' });
  expect(hasData(figureOf('soil s { Gs = 2.7; e = 0.7; w = 10 % }'))).toBe(false);
});

test('a name in the CSV cannot be run by a spreadsheet, and a negative number stays a number', () => {
  const axis = { label: '', unit: { text: '', factor: 1, offset: 0 } };
  const marks = [{ is: 'dots', points: [[-1, 2]], legend: '=1+1' }];
  expect(figureCsv({ panels: [{ x: axis, y: axis, marks }] })).toContain(`"'=1+1",,-1,,2`);
});
