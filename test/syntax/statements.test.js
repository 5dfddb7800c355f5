import { describe, expect, test } from 'vitest';
import { itemsOf } from '../../src/sheet/result.js';
import { expectSheet, fixed, run, said, valuesOf } from '../support/sheets.js';

test.each([
  ['a = 1; x = a + 2', 3],
  ['x = 1 +\n\n  2', 3],
  ['x = (1\n + 2)', 3],
  ['x = sum([1, // first\n 2,\n])', 3],
  ['x = if 1 < 2\n  then 3\n  else 4', 3],
  ['x = 3 m ->\n cm', 3],
  ['a = 1\r\nx = a + 2\r\n', 3],
  ['a = 1\rx = a + 2', 3],
  ['load = 3; soil = load; x = soil', 3],
  ['x = 3 m / 4 m', 0.75],
  ['t = 4 s; x = 10 m / t', 2.5],
  ['x = 2 m^2', 2],
  ['x = (2 m)^2', 4],
  ['a = 3; x = -a^2', -9],
  ['x = 2^3^2', 512],
  ['x = 2^-1', 0.5],
  ['x = 8 / 4 / 2 - 3 - 1', -3],
  ['a = 3; x = a² + a⁻¹ * 3', 10],
  ['x = 1.0×10⁻⁵ m/s', 1e-5],
  ['x = 1.0 × 10^-5 m/s', 1e-5],
  ['x = 6 / 2×10^2', 0.03],
  ['x = 6 / 2 * 10^2', 300],
  ['x = 6 / -2 * 10^2 m', -300],
  ['x = 3^2×10^3', 9000],
  ['x = 2^-1×10^3', 500],
  ['x = 2×10^2 ^ 2', 20000],
  ['x = 10^2 m', 100],
  ['x = 5 + -2', 3],
  ['x = not 1 > 2 and (true or false and false)', true],
  ['x = 1 m + 50 cm -> mm > 1 m', true],
])('%j gives %s', (text, wanted) => {
  expect(valuesOf(text).x).toBe(wanted);
});

test.each([
  ["σ'_v", "sigma_v'"],
  ['σ′_v', "sigma'_v"],
  ['σ′ᵥ', "σ_v'"],
  ['σ₁', 'sigma_1'],
  ['Δσ', '∆sigma'],
  ['ϕ', 'phi'],
  ['ｘ＿１', 'x_1'],
  ['caf\u00e9', 'cafe\u0301'],
  ['がけ', 'か\u3099け'],
  ['ｶﾞｹ', 'ガケ'],
  ['глубина', 'глубина'],
])('%s and %s are one name', (first, second) => {
  expect(valuesOf(`${first} = 7\nx = ${second}`).x).toBe(7);
});

test('case and primes tell names apart', () => {
  expect(valuesOf("h = 1; H = 2; h' = 3; h'' = 4; x = [h, H, h', h″]").x).toEqual([1, 2, 3, 4]);
});

test.each(['\t', '\u00a0', '\u3000', '\u2009', '\u202f', '\u200b', '\ufeff'])('%j is a space', (space) => {
  const text = ' table t {\n | a [m] |\n | 2 |\n }\n x = sum( t.a ) * 3 kN/m -> kN '.replaceAll(' ', space);
  expect(valuesOf(text).x).toBe(6000);
});

test('full-width and typographic characters read as ASCII', () => {
  expectSheet(`ａ　＝　２．５　ｋＮ／ｍ３
    check a × 2 → kN/m3 ≈ 5.1 kN/m³ ± 0.2 kN/m3
    check 3 − 1 ≤ 2·1
    check ２ ≥ 2 and 1 ≠ 2
    check “abc” == "abc"
    check 10 ㎝ == 0.1 m and 20℃ == 68 °F and 10％ == 0.1`);
});

test('headings, prose and comments', () => {
  const { items } = run(
    '## Loads // left out\n> {a -> cm} is $x^{2}$,\n> not \\{a} or `{a}`: https://a.example\n// gone\na = 2 m',
  );
  expect(items.map(({ is }) => is)).toEqual(['heading', 'prose', 'value']);
  expect(items[0]).toMatchObject({ level: 2, text: 'Loads' });
  expect(items[1].parts).toMatchObject([
    { is: 'live', shown: { text: '200 cm' } },
    { text: ' is ' },
    { is: 'math', tex: 'x^{2}' },
    { text: ',\nnot \\{a} or `{a}`: https://a.example' },
  ]);
});

test.each(['This is my calculation', '% a remark', "' a remark"])('%s is told of prose and comments', (text) => {
  expect(said(text)).toEqual([expect.stringContaining('Prose starts with `>`')]);
});

describe('a syntax error', () => {
  test.each([
    ['x = (1 +* 2)', 'A value is missing between'],
    ['x = (1 + 2', 'never closed'],
    ['x = [1, 2', 'never closed'],
    ['x = 1 +', 'A value is missing'],
    ['x = max(1,', 'A value is missing'],
    ['x = "a', 'no closing quote'],
    ['x = 1 2', 'An operator is missing'],
    ['x = (1 + 2) m', 'directly after a number'],
    ['x = 1,5', 'comma'],
    ['x = if true then 1', 'no `else`'],
    ['x = 5 m +- 1 m', 'belongs after `~=`'],
    ['x = 1 m -> cm + 1 m', 'cannot follow'],
    ['x = 1 @ 2', 'no meaning'],
    ['x = 1 \u202e', 'U+202E'],
    ['x: 3', 'Give a value with `=`'],
    ['x = { Gs = 2.7 }', 'not the start of a block'],
  ])('in %s costs that line alone', (line, words) => {
    const text = `a = 1\n${line}\nb = 2\nfollows = x\nsoil s { Gs = 2.7 }\ncheck a + b == 3`;
    expect(said(text)).toEqual([expect.stringMatching(/^2 error/)]);
    expect(said(text)[0]).toContain(words);
    expect(itemsOf(run(text), 'check')[0].passed).toBe(true);
  });

  test('in a block does not let a default stand in', () => {
    const result = run('stress s { sigma_v = 2 kPa; sigma_h = 1 kPa\n  tau 5 kPa\n}\nx = s.sigma_1');
    expect(result.diagnostics.map(({ line }) => line)).toEqual([2]);
    expect(itemsOf(result, 'value')[0].shown).toBeUndefined();
  });

  test('of a missing brace spares what follows', () => {
    expect(said('soil a {\n  Gs = 2.7\nx = 1\nsoil b {\n  e = x\n}')).toEqual([
      expect.stringMatching(/^1 error.*never closed/),
    ]);
  });

  test.each('check plot import like within if then else and or not true false'.split(' '))(
    'says that %s is reserved',
    (word) => {
      expect(said(`${word} = 1`)).toEqual([expect.stringContaining('reserved')]);
    },
  );
});

test.each([
  ['x = (1 + 2', 'x = (1 + 2)'],
  ['x = [1, 2)', 'x = [1, 2]'],
  ['x = 1 + 2)', 'x = 1 + 2'],
  ['x = "a', 'x = "a"'],
  ["x = 'a'", 'x = "a"'],
  ['x = 1 # one', 'x = 1 // one'],
  ['x: 1', 'x= 1'],
  ['x = true&&false', 'x = true and false'],
  ['x = true || false', 'x = true or false'],
  ['x = [1、 2]', 'x = [1, 2]'],
  ['x = 2**3', 'x = 2^3'],
  ['x = 0,5 m', 'x = 0.5 m'],
  ['x = 1.5x10^-3', 'x = 1.5×10^-3'],
  ['void ratio = 0.7', 'void_ratio = 0.7'],
  ['L = 1 m2; z = sqrt L', 'L = 1 m2; z = sqrt(L)'],
  ['L = 1 m; z = L in ft', 'L = 1 m; z = L -> ft'],
  ['L = 1 m; z = L x L', 'L = 1 m; z = L * L'],
  ['check 1 < 2 <= 3', 'check 1 < 2 and 2 <= 3'],
  ['z = 5 kg/cm2 + 10 kPa', 'z = 5 kgf/cm2 + 10 kPa'],
  ['z = 100 kN / m2', 'z = 100 kN/m2'],
  ['z = 5 m3/day / ft', 'z = 5 m3/day/ft'],
  ['phi = 30; z = tan(phi)', 'phi = 30 deg; z = tan(phi)'],
  ['check 1 => 1', 'check 1 >= 1'],
  ['check 1 <> 2', 'check 1 != 2'],
  ['Check 1 < 2', 'check 1 < 2'],
  ['soil a { e = 1, Gs = 2.7 }', 'soil a { e = 1; Gs = 2.7 }'],
  ['x = 2(3 + 4)', 'x = 2* (3 + 4)'],
  ['x = 5 kNm', 'x = 5 kN*m'],
  ['x = 5 feet/s', 'x = 5 ft/s'],
  ['x = 30 日', 'x = 30 day'],
  ['x = len([1])', 'x = count([1])'],
  ['check 1 = 1', 'check 1 == 1'],
  ['import soils.soil', 'import "soils.soil"'],
  ['soil a {\n  e = 1\nx = 1', 'soil a {\n  e = 1\n}\nx = 1'],
  ['x = 1 // one\n  + 2', 'x = 1 + // one\n  2'],
  ['soil a { Gs = 2.7 }\nx = Gs', 'soil a { Gs = 2.7 }\nx = a.Gs'],
  ['soil a { c = 2 kPa }', "soil a { c' = 2 kPa }"],
  ['ground a { layer { e = 1 } }', 'ground a { layer { thickness = 5 m; e = 1 } }'],
])('the quick fix of %j gives %j', (text, wanted) => {
  expect(fixed(text)).toBe(wanted);
});
