import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { TOPICS } from '../../src/topics/index.js';
import { applied, Client } from './client.js';

let client;
beforeAll(async () => void (client = await Client.start()));
afterAll(() => client.stop());

const SITE = `gamma_w = 10 kN/m3
H = 10 m // from the borehole log
soil sand { Gs = 2.7; gamma_sat = 20 kN/m3 }
ground site {
  water_table = 0 m
  layer deposit { soil = sand; thickness = 3 * H }
}
p = site.at(H)
`;

async function hover(text) {
  const sheet = client.open(SITE + text);
  await sheet.hints();
  return (await sheet.ask('hover'))?.contents.value;
}

describe('hover', () => {
  test.each([
    [
      'a result',
      "x = p.σ'‸_v",
      ['= 100 kPa', 'effective stress', '有効応力', '200 kPa - 100 kPa', '10.20 tf/m²', '2089 psf'],
    ],
    ['a derived property', 'x = sand.‸e', ['= 0.7', 'void ratio', '間隙比']],
    ['a definition', '‸x = 2 * H', ['x = 2 × H = 2 × 10 m = 20 m', '65.62 ft']],
    ['a name with a remark', 'x = ‸H', ['H = 10 m', 'from the borehole log']],
    ['a name on a broken line', 'x = ‸H +', ['H = 10 m']],
    ['a name set to a result', '‸x = sand.e', ['void ratio · 間隙比']],
    ['a usual symbol', '‸i = 2 m / H', ['= 0.2', 'hydraulic gradient', '動水勾配']],
    ['a general symbol', "‸σ' = 5 kPa", ['effective stress · 有効応力']],
    ['a result that is not known yet', 'compaction c {}\nx = c.‸w_opt', ['optimum water content', '最適含水比']],
    ['a name in prose', '> At {p.‸u}.', ['p.u = 100 kPa']],
    ['an input', 'ground b { layer a { ‸thickness = H / 2 } }', ['= 5 m', '層厚', 'above 0 m']],
    ['an input with an error', 'ground b { ‸base = 3 }', ['"drained"', '"sealed"']],
    ['a column', 'table t {\n  | ‸z [m] |\n  | 1 |\n  | 2 |\n}', ['[1, 2] m']],
    ['a point', 'x = ‸p', ["→ sigma_v' = 100 kPa"]],
    ['a function', 'x = ‸sqrt(4 m2)', ['sqrt(x)', '= 2 m', '平方根']],
    ['a constant', 'x = ‸g', ['10 m/s²', '重力加速度']],
    ['a quantity', 'x = 1 k‸gf/cm2', ['98.07 kPa', '10 tf/m²']],
    ['a temperature below zero', 'x = -40 d‸egC', ['-40 °F']],
  ])('explains %s', async (_, text, parts) => {
    const shown = await hover(text);
    for (const part of parts) expect(shown).toContain(part);
  });

  test.each([...TOPICS.values()])('gives the method of $name in both languages', async ({ name, meaning, method }) => {
    const shown = (await hover(`‸${name} x {}`)).replaceAll('\\', '');
    for (const words of [meaning, method ?? {}]) for (const text of Object.values(words)) expect(shown).toContain(text);
  });

  test('shows no value where there is none, and no markup from the sheet', async () => {
    expect(await hover('x = ‸nothing')).toBeUndefined();
    expect(await hover('‸x = 1 / 0')).not.toMatch(/Infinity|NaN|calculated/);
    expect(await hover('‸x = 1 // ![a](b)')).toContain('!\\[a\\](b)');
    expect(await hover('‸x = "```"')).toMatch(/^````soil\n/);
  });
});

const REPORT = `# Site
> One
> two {H}
H = 10 m
## Ground
// a
// b
ground site {
  layer sand {
    thickness = H
  }
}
# Checks
f(x) = [
  x,
]
`;

test('the outline nests blocks and definitions under their headings', async () => {
  const tree = (symbols) => symbols.map(({ name, children }) => (children?.length ? { [name]: tree(children) } : name));
  const symbols = await client.open(REPORT).ask('documentSymbol');
  expect(tree(symbols)).toEqual([{ Site: ['H', { Ground: [{ site: ['sand'] }] }] }, { Checks: ['f'] }]);
  expect(symbols[0].range.end.line).toBe(11);
});

test('sections, prose, comments, blocks and long statements fold', async () => {
  const folds = await client.open(REPORT).ask('foldingRange');
  const lines = folds.map(({ startLine, endLine }) => `${startLine + 1}-${endLine + 1}`);
  expect(lines).toEqual(['1-12', '2-3', '5-12', '6-7', '8-11', '9-10', '13-16', '14-16']);
});

test.each([
  ['m = 2 m / m', 'm:variable 2:number m:type m:variable'],
  ['f(t) = 1 t/m3 * t -> t/m3', 'f:function t:parameter 1:number t/m3:type t:parameter t/m3:type'],
  ['soil s { e = e } // h', 'soil:keyword s:variable e:property e:variable // h:comment'],
  ['table t {\n| h [h] |\n}', 'table:keyword t:variable h:property h:type'],
  ['> h {a.h * 2 h}', 'a:variable h:property 2:number h:type'],
  ['question { text = "a {h} b" }', 'question:keyword text:property "a :string h:variable  b":string'],
  ['check 2 kPa < (g', 'check:keyword 2:number kPa:type g:variable'],
])('semantic colours tell units from names in %j', async (text, wanted) => {
  const { data } = await client.open(text).ask('semanticTokens/full');
  const { tokenTypes } = client.offers.semanticTokensProvider.legend;
  const found = [];
  for (let at = 0, line = 0, column = 0; at < data.length; at += 5) {
    column = (data[at] > 0 ? 0 : column) + data[at + 1];
    line += data[at];
    found.push(`${text.split('\n')[line].slice(column, column + data[at + 2])}:${tokenTypes[data[at + 3]]}`);
  }
  expect(found.join(' ')).toBe(wanted);
});

test('every request is answered at any place of a half-typed sheet', async () => {
  const typed = `${SITE}stage s { after = site; load { q = [1, 2] kPa } }\n> {s.at(1 m, t = 2 day).u}\nf(a) = a."`;
  const sheet = client.open(`${SITE}\n`);
  for (let length = SITE.length; length <= typed.length; length += 2) {
    sheet.replace(sheet.text, typed.slice(0, length));
    const position = sheet.model.positionAt(length);
    const others = ['hover', 'signatureHelp', 'documentHighlight', 'semanticTokens/full', 'documentSymbol'];
    const [items] = await Promise.all(['completion', ...others].map((method) => sheet.ask(method, { position })));
    for (const { textEdit } of items) expect(textEdit.range.end).toEqual(position);
  }
});

test('formatting edits only the lines that change, and no sheet with a syntax error', async () => {
  const options = { tabSize: 4, insertSpaces: true };
  const sheet = client.open('a=1\r\nb = 2\r\n\r\n\r\nc=3');
  const edits = await sheet.ask('formatting', { options });
  expect(applied(sheet.text, edits)).toBe('a = 1\r\nb = 2\r\n\r\nc = 3\r\n');
  expect(edits.map(({ range }) => range.start.line)).toEqual([0, 3, 4]);
  const range = { start: { line: 0, character: 0 }, end: { line: 1, character: 0 } };
  expect(await sheet.ask('rangeFormatting', { options, range })).toEqual([edits[0]]);
  expect(await client.open('a=(1').ask('formatting', { options })).toEqual([]);
});
