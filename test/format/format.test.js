import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { formatLines, formatSheet } from '../../src/format/format.js';
import { scan } from '../../src/syntax/scanner.js';
import { filesUnder, run } from '../support/sheets.js';

test.each([
  ['operators', 'x=-a+2*(b -c) ^ -2->kPa', 'x = -a + 2 * (b - c)^-2 -> kPa'],
  ['calls and lists', 'y = f ( a ,t=1 ) . u+xs [ 1 ]*[1 ,2]m', 'y = f(a, t = 1).u + xs[1] * [1, 2] m'],
  ['units', 'a=2m;b=15%;c=30 °;d=20°C;e=1 rad->°', 'a = 2 m; b = 15 %; c = 30°; d = 20 °C; e = 1 rad -> °'],
  ['tolerances', 'check a~=b+-5mm and c+-d<1', 'check a ~= b +- 5 mm and c + -d < 1'],
  ['words', 'check not(a)or(if b then-1 else[1])', 'check not (a) or (if b then -1 else [1])'],
  ['headings and prose', '  ##Title  \n>Text  {a+b}\n>\n>   - item', '## Title\n> Text  {a+b}\n>\n>   - item'],
  ['one-line blocks', 'soil  a like b{Gs=2.7;e=1}\nsoil c{ }', 'soil a like b { Gs = 2.7; e = 1 }\nsoil c {}'],
  [
    'nested blocks',
    '\n\nground g {\n\n\tlayer a {\n// why\nthickness=1 m\n\n}\n      }\n\n\n\nx=1\n\n',
    'ground g {\n  layer a {\n    // why\n    thickness = 1 m\n  }\n}\n\nx = 1',
  ],
  [
    'continued lines',
    'x = a +\nb\ny = f([\n1,\n-2,\n])\nz = if a\nthen b\nelse c',
    'x = a +\n  b\ny = f([\n  1,\n  -2,\n])\nz = if a\n  then b\n  else c',
  ],
  ['comments', 'a=1// one\nb=2  // two\nc=3       // far  ', 'a = 1 // one\nb = 2  // two\nc = 3     // far'],
  ['characters as typed', '層厚＝１０　m×σ′ᵥ', '層厚 ＝ １０ m × σ′ᵥ'],
  [
    'tables, by the width of their characters',
    'table t {\n|土質|z [m]\n// shallow\n| 砂質シルト |1.5|  // wet\n|clay||\n}',
    'table t {\n  | 土質       | z [m] |\n  // shallow\n  | 砂質シルト | 1.5   |  // wet\n  | clay       |       |\n}',
  ],
  [
    'rule rows',
    'table t {\n|a|depth|soil|\n|--|--:|:-:|\n|1|2|"|"|\n}',
    'table t {\n  | a   | depth | soil |\n  | --- | ----: | :--: |\n  | 1   |     2 | "|"  |\n}',
  ],
])('it lays out %s', (_, typed, formatted) => {
  expect(formatSheet(typed)).toBe(`${formatted}\n`);
  expect(formatSheet(`${formatted}\n`)).toBe(`${formatted}\n`);
});

test.each([
  ['a power of a quantity', 'a = 2 m ^ 2\nb = 2 m ²\nc = 10 ^ 2 %\n'],
  ['a unit that ends in a name', 'a = 10 m/t\nb = 10 m / t\n'],
  ['a comma that may be a decimal one', 'xs = [1,5, 2]\n'],
  ['a line that seems to continue the last', 'x = 1\n  - 2\n'],
  ['prose that would become a comment', '>// text\n'],
  ['an empty sheet', ''],
])('it keeps the spacing of %s', (_, text) => expect(formatSheet(text)).toBe(text));

test('it keeps line ends', () => {
  expect(formatSheet('a=1\r\n\r\n\r\nb=2')).toBe('a = 1\r\n\r\nb = 2\r\n');
  expect(formatSheet('a=1\rb=2\n')).toBe('a = 1\rb = 2\n');
});

test('it leaves a sheet with a syntax error as it is', () => {
  const { lines, fault } = formatLines('a=1\nb=(2');
  expect(lines.join('')).toBe('a=1\nb=(2');
  expect(fault.message).toContain('never closed');
});

const comments = (text) => scan(text).flatMap((token) => (token.type === 'COMMENT' ? token.text.trimEnd() : []));

function outcome(text) {
  const { items, diagnostics } = run(text);
  const told = diagnostics.map(({ severity, code }) => `${severity} ${code}`);
  return { told, items: items.map(({ is, name, shown, passed }) => [is, name, shown, passed]) };
}

function expectFaithful(text) {
  const formatted = formatSheet(text);
  expect(formatSheet(formatted)).toBe(formatted);
  expect(comments(formatted)).toEqual(comments(text));
  expect(outcome(formatted)).toEqual(outcome(text));
}

test.each(filesUnder('test/sheets/core', '.soil'))('%s, badly spaced, keeps its results and its comments', (path) => {
  const text = readFileSync(path, 'utf8');
  expectFaithful(text.replace(/^ +/gm, '').replace(/ = /g, '=').replace(/ +\|/g, '\t|'));
});

test('any spacing of any formula keeps its result, and settles in one pass', () => {
  const gap = fc.constantFrom('', '', ' ', '  ', '　');
  const value = fc.constantFrom(...'2|10|1.5|2 m|3m|t|h|10 %|(1)|[1,2]|-1|max(t,\nh)|2 h|1e2|(t\n)'.split('|'));
  const operator = fc.constantFrom(...'+ - * / ^ × ^- +- ²* ~= +\n \n-'.split(' '));
  const step = fc.tuple(gap, operator, gap, value).map((parts) => parts.join(''));
  fc.assert(
    fc.property(value, fc.array(step, { maxLength: 4 }), gap, (first, steps, last) =>
      expectFaithful(`t=2\nh=3\nx=${first}${steps.join('')}${last}// note`),
    ),
    { seed: 3, numRuns: 300 },
  );
});
