import { describe, expect, test } from 'vitest';
import { run, valuesOf } from '../support/sheets.js';

const SHEET = 'table r { data = "r.csv" }\nw = r.w\nrho = r.rho_d\n';
const NAMED = 'table r {\n  data = "r.csv"\n  | w [%] | rho_d [g/cm3] |\n}\nw = r.w\nrho = r.rho_d\n';
const near = (list) => list.map((value) => (value === null ? null : expect.closeTo(value, 9)));
const read = (csv, sheet = SHEET) => valuesOf(sheet, { files: { 'r.csv': csv } });
const said = (csv, sheet = SHEET) =>
  run(sheet, { files: { 'r.csv': csv } }).diagnostics.map(
    ({ severity, message, hint }) => `${severity}: ${message} ${hint}`,
  );
const column = (csv) => read(csv, 'table r { data = "r.csv" }\nx = r.x').x;

describe('a file as people save it gives the numbers of the clean one', () => {
  const HEAD = 'w (%),rho_d (g/cm3)\n';
  const ROWS = '11,1.595\n15,1.635\n18,1.661\n';
  const FORMS = {
    clean: HEAD + ROWS,
    'CRLF and no last line end': (HEAD + ROWS).trim().replaceAll('\n', '\r\n'),
    CR: (HEAD + ROWS).replaceAll('\n', '\r'),
    'doubled CR': (HEAD + ROWS).replaceAll('\n', '\r\r\n'),
    'Ctrl+Z': `${HEAD + ROWS}\x1a`,
    tabs: (HEAD + ROWS).replaceAll(',', '\t'),
    semicolons: (HEAD + ROWS).replaceAll(',', ';'),
    spaces: (HEAD + ROWS).replaceAll(',', '   '),
    bars: (HEAD + ROWS).replaceAll(',', '|'),
    'a tab after each comma': (HEAD + ROWS).replaceAll(',', ',\t'),
    'semicolons and decimal commas': (HEAD + ROWS).replaceAll(',', ';').replaceAll('.', ','),
    'tabs and decimal commas': 'w (%)\trho_d (g/cm3)\n11,0\t1,595\n15,0\t1,635\n18,0\t1,661\n',
    'quoted decimal commas': `${HEAD}"11,0","1,595"\n"15,0","1,635"\n"18,0","1,661"\n`,
    'sep=': `sep=;\n${(HEAD + ROWS).replaceAll(',', ';')}`,
    'all quoted and padded': (HEAD + ROWS).replace(/[^,\n]+/g, ' "$&" '),
    titles: `Compaction; sample 3, 2024\nProject,Quay wall\nDepth (m),3.5\n2024\n\n${HEAD}${ROWS}`,
    'a row of units': `w,rho_d\n%,g/cm3\n${ROWS}`,
    'a title and units in brackets': `Test 1,\nSite,Quay\nw,rho_d\n(%),[g/cm³]\n\n${ROWS}`,
    'empty rows and columns': `,,,\n${HEAD + ROWS}`.replaceAll('\n', ',,\n,,,\n\n'),
    'an empty first column': (HEAD + ROWS).replace(/^(?=.)/gm, ','),
    'a comma after each row': HEAD + ROWS.replaceAll('\n', ',\n'),
    capitals: HEAD.toUpperCase() + ROWS,
    'units after commas': `"w, %","rho_d, g/cm3"\n${ROWS}`,
    'units after commas, with semicolons': `w, %;rho_d, g/cm3\n${ROWS.replaceAll(',', ';')}`,
    'units after slashes': `w / %,rho_d / g cm-3\n${ROWS}`,
    'units after spaces': `w %,rho_d g/cm^3\n${ROWS}`,
    'a line break in a heading': `"w\n(%)","rho_d\n(Mg/m3)"\n${ROWS}`,
    'full-width': 'ｗ（％）,ρ_d（ｇ／ｃｍ３）\n１１,１．５９５\n１５,1.635\n18\u3000,\u00a01.661\n',
    'per cent signs in the cells': 'w,rho_d (g/cm3)\n11%,1.595\n15 %,1.635\n18%,1.661\n',
    exponents: `${HEAD}1.1E+01,1595e-3\n+15,1.635\n18.,1.661\n`,
    'numbers kept as text': `${HEAD}="11",'1.595\n15,1.635\n18,1.661\n`,
    remarks: `# logger 7\n# ${HEAD}11,1.595\n# restarted at 12,5\n15,1.635\n18,1.661\n`,
    'notes below': `${HEAD + ROWS}\nTested by,AB\nEnd of report\n`,
  };
  test.each(Object.entries(FORMS))('%s', (name, csv) => {
    for (const sheet of name === 'an empty first column' ? [SHEET] : [SHEET, NAMED]) {
      expect(read(csv, sheet)).toEqual({ w: near([0.11, 0.15, 0.18]), rho: near([1595, 1635, 1661]) });
      expect(said(csv, sheet).filter((text) => !text.startsWith('info'))).toEqual([]);
    }
  });

  test('a file with no header is read from its first row', () => {
    expect(read(ROWS, NAMED).w).toEqual(near([0.11, 0.15, 0.18]));
    expect(read(`Compaction test\n${ROWS}`, NAMED).w).toEqual(near([0.11, 0.15, 0.18]));
    expect(said(`1l,1.595\n${ROWS}`, NAMED).join()).toContain('line 1: `1l`');
    expect(said(ROWS).join()).toContain('No header');
  });
});

describe('decimal marks', () => {
  test.each([
    ['x\n100,5\n110,25\n', [100.5, 110.25]],
    ['x,y\n100,5\n110,25\n', [100, 110]],
    ['x,y\n12.5,1\n800,1\n"1,600",1\n', [12.5, 800, 1600]],
    ['x;y\n12,5;1\n800;1\n1.600;1\n', [12.5, 800, 1600]],
    ['x;y\n1.234,5;1\n1 234,5;1\n1\u202f234;1\n-1,5E-3;1\n', [1234.5, 1234.5, 1234, -0.0015]],
    ['x\ty\n1,595\t0,5\n', [1.595]],
    ['x\ty\n1,595\t0.5\n', [1595]],
    ["x;y\n1'234.5;1\n−2;1\n", [1234.5, -2]],
    ['x\n"1,234,567"\n', [1234567]],
  ])('%j', (csv, values) => expect(column(csv)).toEqual(values));

  test.each([
    ['x\ty\n1,595\t11\n1,635\t15\n', 'line 2: `1,595`'],
    ['x,y\n"1,595",11\n', 'line 2: `1,595`'],
    ['x;y\n400;1\n800;1\n1.600;1\n', 'line 4: `1.600`'],
    ['x;y\n400;1\n800;1\n1,600;1\n', 'line 4: `1,600`'],
    ['x\ty\n1.62\t1\n1,595\t1\n', 'line 3: `1,595`'],
    ['x;y\n1.635;1\n1,595;1\n', 'line 3: `1,595`'],
  ])('%j is ambiguous', (csv, place) =>
    expect(said(csv, 'table r { data = "r.csv" }')).toEqual([
      expect.stringContaining(`error: In r.csv, ${place} in the column \`x\` is ambiguous`),
    ]),
  );

  test.each(['x;y\n1.595;1\n', 'x;y\n1,595;1\n'])(
    '%j has only its semicolons for a clue, and says how it is read',
    (csv) =>
      expect(said(csv, 'table r { data = "r.csv" }')).toEqual([
        expect.stringMatching(/^info: In r.csv, line 2: .* is read as a decimal, 1.595/),
      ]),
  );
});

describe('nothing is misread in silence', () => {
  const HEAD = 'w (%),rho_d (g/cm3)\n11,1.595\n';

  test('a blank or NP is missing, never zero', () =>
    expect(column('x,y\n,1\nNP,1\nn/a,1\n-,1\n#N/A,1\n0,1\n')).toEqual([null, null, null, null, null, 0]));

  test('a row of totals is not a reading', () => {
    const csv = 'no,x\n1,2\n2,4\nMean,3\n';
    expect(column(csv)).toEqual([2, 4]);
    expect(said(csv, 'table r { data = "r.csv" }').join()).toContain('line 4: The row `Mean` is left out');
  });

  test.each([
    [`${HEAD}15,1,635\n`, 'error: In r.csv, line 3: This row has 3 cells, but the header has 2.'],
    ['w (%),rho_d (g/cm3)\n11,1,595\n15,1,635\n', 'error: In r.csv, line 2: This row has 3 cells'],
    ['w (%),rho_d (g/cm3),,\n11,1.595,,\n15,1,635,,\n', 'error: In r.csv, line 3: This row has 3 cells'],
    [`${HEAD}15\n18,1.661\n`, 'warning: In r.csv, line 3: This row has 1 cell'],
    [`${HEAD}\n15,1.6.3\n`, 'error: In r.csv, line 4: `1.6.3` in the column `rho_d` is not a number.'],
    [`${HEAD}15,<1.6\n`, 'error: In r.csv, line 3: `<1.6`'],
    [`${HEAD}15,#DIV/0!\n`, 'error: In r.csv, line 3: `#DIV/0!`'],
    [`${HEAD}15,1635 kg/m3\n`, 'error: In r.csv, line 3: `1635 kg/m3`'],
    [`${HEAD}15,9.9e37\n`, 'error: In r.csv, line 3: This value of `rho_d` is too large'],
    [`${HEAD}15,1e999\n`, 'error: In r.csv, line 3: `1e999`'],
    [`${HEAD}lost,lost\n18,1.661\n`, 'error: In r.csv, line 3: `lost`'],
    [`${HEAD}15,"1.635\n18,1.661\n`, 'error: In r.csv, line 3: A quote opens and is never closed.'],
    [`${HEAD}15,-9999\n`, 'warning: In r.csv, line 3: `-9999`'],
    [HEAD + HEAD, 'warning: In r.csv, line 3: The header comes again.'],
    ['w (%),rho_d (g/cm3)\n%,kg/m3\n11,1595\n', 'error: In r.csv, line 2: `rho_d` is in `g/cm3` by its heading'],
    ['w (%),rho_d (mV)\n11,1.5\n', 'warning: In r.csv, line 1: `mV` is not a unit'],
    ['w (%),rho_d (mg)\n11,1.5\n', '`mg` is not a unit'],
    ['w,w\n1,2\n', 'Two columns are called `w`'],
    ['w (%),rho_d (g/cm3)\n', 'It holds no readings'],
    ['', 'It holds no readings'],
    ['PK\x03\x04', 'Save it as CSV'],
  ])('%j', (csv, message) => expect(said(csv).join('\n')).toContain(message));

  test('the row beside `data` cannot contradict the units of the file', () => {
    expect(said('w (%),rho_d (kg/m3)\n11,1595\n', NAMED)).toEqual([expect.stringContaining('in `kg/m3`')]);
    expect(said('rho_d (g/cm3),w (%)\n1.595,11\n', NAMED)).toEqual([expect.stringContaining('column 1, `rho_d`')]);
  });

  test('a name without a unit beside `data` takes that of the file, and `_` skips a column', () => {
    const sheet = 'table r {\n data = "r.csv"\n | _ | x |\n}\nx = r.x';
    expect(read('Date,Depth (cm)\n12.05.2024,150\n', sheet).x).toEqual([1.5]);
  });

  test('labels stay texts though some are numbers, and a row called total among them is kept', () => {
    const [csv, sheet] = ['case,x\n1A,2\n7,3\ntotal,4\n', 'table r { data = "r.csv" }\nname = r.case[2]\nx = r.x'];
    expect(read(csv, sheet)).toEqual({ name: '7', x: [2, 3, 4] });
    expect(said(csv, sheet)).toEqual([expect.stringContaining('warning: In r.csv, line 4: The row `total` is read')]);
  });

  test('texts, and labels of several words', () => {
    const sheet = 'table r { data = "r.csv" }\nname = r.sample[2]\nw = r.water_content';
    expect(read('Sample,Water content (%)\nA,10\n"B, ""top""",20\n', sheet)).toEqual({
      name: 'B, "top"',
      w: near([0.1, 0.2]),
    });
  });

  test.each([
    ['table r { data = "none.csv" }', 'There is no such file'],
    ['f = "r.csv"\ntable r { data = f }', 'in quotes'],
    ['table r {\n data = "r.csv"\n | a | b |\n | 1 | 2 |\n}', 'not from both'],
    ['table r {\n data = "r.csv"\n | a | b | c |\n}', 'names 3 columns, but the file has 2'],
  ])('%j', (sheet, message) => expect(said(HEAD, sheet)).toEqual([expect.stringContaining(message)]));
});
