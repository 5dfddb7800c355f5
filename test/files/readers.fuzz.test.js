import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { importAgs } from '../../src/ags/import.js';
import { AgsFault } from '../../src/ags/read.js';
import { summaryOf } from '../../src/ags/summary.js';
import { decode } from '../../src/files/decode.js';
import { itemsOf } from '../../src/sheet/result.js';
import { run } from '../support/sheets.js';

const SCALE = import.meta.env.MODE === 'fuzz' ? 60 : 1;
const TIMEOUT = 120_000 * SCALE;

const PIECES = [
  ...'",;\t\n\r .-#%()[]{}|\\/$`\0\ufeff\u2028\u3000é含𠀋',
  ...[
    '""',
    '","',
    '0',
    '-1',
    '1e308',
    '1e25',
    '1e-90',
    '1e-320',
    '1e999',
    '1,595',
    '0.000',
    '9'.repeat(30),
    'NP',
    'kPa',
    'ft',
    'degC',
  ],
  ...['__proto__', 'constructor', '\n"GROUP","GEOL"\n', '\n"DATA",', '"HEADING"', '"UNIT"', 'sep=;\n', '//'],
];

/** Each takes the text, two places from 0 to 1, and a piece. */
const MUTATIONS = [
  (text, a, _, piece) => splice([...text], a, 0, piece).join(''),
  (text, a, b) => splice([...text], a, 1 + Math.floor(b * 8)).join(''),
  (text, a) => text.slice(0, Math.ceil(a * text.length)),
  (text, a) => splice(text.split('\n'), a, 1).join('\n'),
  (text, a, b) => splice(text.split('\n'), a, 0, pick(text.split('\n'), b)).join('\n'),
  (text, a, _, piece) => replaceNumber(text, a, () => piece),
  (text, a, b) => replaceNumber(text, a, (number) => String(number * pick([0, -1, 1e-3, 0.5, 2, 1e3, 1e9], b))),
  (text, a, b) => replaceNumber(text, a, () => pick(text.match(/[\d.]+/g), b)),
  (text, a, _, piece) => text.replaceAll(pick(text.match(/[\w./%]+/g) ?? [' '], a), () => piece),
];

const pick = (list, place) => list[Math.floor(place * list.length)];
const splice = (list, place, count, ...items) => list.toSpliced(Math.floor(place * list.length), count, ...items);

function replaceNumber(text, place, change) {
  const match = pick([...text.matchAll(/\d+(?:\.\d+)?/g)], place);
  return match ? text.slice(0, match.index) + change(match[0]) + text.slice(match.index + match[0].length) : text;
}

const place = fc.noBias(fc.integer({ min: 0, max: 9999 })).map((count) => count / 10_000);
const mutated = (text) =>
  fc
    .array(fc.tuple(fc.noBias(fc.constantFrom(...MUTATIONS)), place, place, fc.noBias(fc.constantFrom(...PIECES))), {
      minLength: 1,
      maxLength: 5,
    })
    .map((steps) => steps.reduce((sofar, [mutate, ...rest]) => mutate(sofar, ...rest), text));

function expectSound(result) {
  expect(result.diagnostics.filter(({ code }) => code === 'internal')).toEqual([]);
  const printed = JSON.stringify(result, (_, value) =>
    typeof value === 'number' && !Number.isFinite(value) ? 'NaN' : value,
  );
  expect(
    /.{0,80}(?:NaN|Infinity|undefined|\[object ).{0,80}/.exec(
      /NaN|Infinity|undefined|\[object /.test(printed) ? printed : '',
    )?.[0],
  ).toBeUndefined();
}

const CSV_CASES = [
  [
    'compaction c { data = "r.csv"; Gs = 2.7 }\nc.w_opt',
    'Test 1\nw;Dry density\n%;g/cm3\n10;1,736\n12;1,784\n14;1,80\n16;1,784\n18;1,736\n',
  ],
  ['table r { data = "r.csv" }\nsum(r.x)', 'name,x (kPa),y\n"a, ""b""",812.5,1\nc,"1,600",NP\n\nMean,3,\nEnd\n'],
  [
    'shear s {\n data = "r.csv"\n | _ | sigma [kPa] | tau |\n}\ns.phi\'',
    'no\tσ (kPa)\tτ (kPa)\r\n1\t50\t40\r\n2\t100\t75\r\n3\t200\t145\r\n',
  ],
  ['grading g1 { data = "r.csv" }\ng1.D30', '粒径 (mm),通過質量百分率 (%)\n4.75,100\n2,85\n0.425,30\n0.075,3\n'],
];

test.each(CSV_CASES)('a mutated data file gives values or messages: case %#', { timeout: TIMEOUT }, (sheet, csv) => {
  expect(run(sheet, { files: { 'r.csv': csv } }).diagnostics.filter(({ severity }) => severity === 'error')).toEqual(
    [],
  );
  const property = fc.property(mutated(csv), (text) =>
    expectSound(run(sheet, { files: { 'r.csv': text }, detail: 'figures' })),
  );
  fc.assert(property, { seed: 6, numRuns: 150 * SCALE });
});

test('a slip in one row of a data file never changes another row in silence', { timeout: TIMEOUT }, () => {
  const file = (row) => `x (m),y (m),z (m)\n1.5,2.25,3\n${row}\n7.5,8.125,9\n`;
  const property = fc.property(mutated('4.5,5.75,6'), (row) => {
    const result = run('table r { data = "r.csv" }\nr.x\nr.y\nr.z', { files: { 'r.csv': file(row) } });
    if (result.diagnostics.length > 0) return;
    const ends = itemsOf(result, 'value').map(({ shown: { si } }) => [si[0], si.at(-1)]);
    expect(ends.flat()).toEqual([1.5, 7.5, 2.25, 8.125, 3, 9]);
  });
  fc.assert(property, { seed: 7, numRuns: 200 * SCALE });
});

test('a mutated AGS file gives a sheet without errors, or one message', { timeout: TIMEOUT }, () => {
  const damaged = fc.tuple(mutated(readFileSync('test/ags/quay.ags', 'utf8')), fc.constantFrom('utf8', 'latin1'));
  const property = fc.property(damaged, ([text, encoding]) => {
    let imported;
    try {
      imported = importAgs(decode(Buffer.from(text, encoding)).text, 'quay.ags');
    } catch (fault) {
      if (fault instanceof AgsFault) return;
      throw fault;
    }
    const result = run(imported.sheet, { detail: 'figures' });
    expect(result.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    expectSound({ ...result, texts: [imported.sheet, summaryOf(imported)] });
  });
  fc.assert(property, { seed: 9, numRuns: 40 * SCALE });
});
