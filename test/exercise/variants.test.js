import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { deal } from '../../src/exercise/chance.js';
import { Dealer } from '../../src/exercise/variants.js';
import { filesInMemory } from '../../src/sheet/files.js';
import { parseSheet } from '../../src/syntax/parse.js';
import { Source } from '../../src/syntax/source.js';
import { valuesOf } from '../support/sheets.js';

const EXERCISE = `${readFileSync('test/sheets/teaching/exercise.soil', 'utf8')}\nK = sand.K0\n`;
const ask = (answer) => `\nquestion { text = "?"; answer = ${answer} }`;

function variantsOf(text, count, seed = '7') {
  const source = new Source('sheet.soil', text);
  const dealer = new Dealer(source, filesInMemory(), [parseSheet(source)], seed);
  return Array.from({ length: count }, () => valuesOf(text, { draw: dealer.next(count) }));
}

const data = (variants) => variants.map(({ z_w, z, K }) => [z_w, z, K]);

test('every variant is on its grid, passes its check, and differs from the others', () => {
  const variants = data(variantsOf(EXERCISE, 60));
  for (const [table, depth, K] of variants) {
    expect([table >= 2, table <= 8, Number.isInteger(2 * table), Number.isInteger(depth), depth > table]).not.toContain(
      false,
    );
    expect([0.4, 0.45, 0.5, 0.55, 0.6]).toContain(K);
  }
  expect(new Set(variants.map(String)).size).toBe(60);
});

test('a seed keeps the draws that it was released with, and another seed gives others', () => {
  const released = [
    [7.5, 17, 0.55],
    [5, 12, 0.55],
    [6.5, 8, 0.5],
  ];
  expect(data(variantsOf(EXERCISE, 3))).toEqual(released);
  expect(data(variantsOf(EXERCISE, 3, '8'))).not.toEqual(released);
});

test('variants stay the same when the class grows, a pick is added or lines move', () => {
  const before = data(variantsOf(EXERCISE, 30));
  expect(data(variantsOf(EXERCISE, 40)).slice(0, 30)).toEqual(before);
  expect(data(variantsOf(`extra = pick(1, 1, 9, 1)\n${EXERCISE}`, 30))).toEqual(before);
  expect(data(variantsOf(EXERCISE.replace(/^(z_w = .*)\n([^]*)/m, '$2\n$1'), 30))).toEqual(before);
  const heavier = EXERCISE.replace('18 kN/m3', 'pick(18 kN/m3, 16 kN/m3, 19 kN/m3, 0.5 kN/m3)');
  expect(data(variantsOf(heavier, 10))).toEqual(before.slice(0, 10));
});

test('a pick uses each value once before any twice, and two picks are independent', () => {
  const cards = (name, count, length) => Array.from({ length }, (_, index) => deal('1', name, count, index + 1, 0));
  expect(new Set(cards('a', 13, 13)).size).toBe(13);
  const [a, b] = [cards('a', 4, 1600), cards('b', 4, 1600)];
  const cells = Array(16).fill(0);
  a.forEach((card, index) => cells[4 * card + b[index]]++);
  // Chi-squared with 9 degrees of freedom passes 27.9 once in a thousand; dealing in rounds widens it by 4/3.
  expect(cells.reduce((sum, seen) => sum + (seen - 100) ** 2 / 100, 0)).toBeLessThan(37.2);
});

test('every valid draw is found, even where one range rests on another, and the shortage is then exact', () => {
  const text = `a = pick(1, 1, 4, 1)\nb = pick(4, a, 4, 1)\ncheck a + b != 5${ask('10 * a + b')}`;
  const pairs = variantsOf(text, 8).map(({ a, b }) => 10 * a + b);
  expect(pairs.sort()).toEqual([11, 12, 13, 22, 24, 33, 34, 44]);
  expect(() => variantsOf(text, 9)).toThrow(/has only 8 valid.*2 of 10.*`check a \+ b != 5` on line 3/);
});

test('a draw that causes an error is drawn again', () => {
  const text = `x = pick(4, -3, 4, 1)\ny = sqrt(x)${ask('y')}`;
  expect(
    variantsOf(text, 5)
      .map(({ x }) => x)
      .sort(),
  ).toEqual([0, 1, 2, 3, 4]);
  expect(() => variantsOf(text, 6)).toThrow(/3 of 8.*the error.*line 2/);
});

test('the message names the check that rejected most', () => {
  const text = `x = pick(1, 1, 20, 1)\ncheck x != 1\ncheck x < 4 // rarely\ncheck x < 19${ask('x * 2')}`;
  expect(() => variantsOf(text, 5)).toThrow(/17 of 20.*`check x < 4` on line 3/);
});

test('a sheet without a pick has one variant', () => {
  expect(variantsOf(ask('1 + 1'), 1)).toHaveLength(1);
  expect(() => variantsOf(ask('1 + 1'), 2)).toThrow(/no `pick`/);
});

test('different answers are preferred, and different data do where answers run out', () => {
  const text = `x = pick(1, 1, 12, 1)\ngroup = round(x, 5)${ask('group')}`;
  const variants = variantsOf(text, 12);
  expect(new Set(variants.slice(0, 3).map(({ group }) => group)).size).toBe(3);
  expect(new Set(variants.map(({ x }) => x)).size).toBe(12);
});

test('a pick keeps its value inside a solve and in a copied block', () => {
  const text = `
x = 1
soil a { Gs = pick(2.7, 2.5, 2.8, 0.01) }
soil b like a { e = x }
gap = a.Gs - b.Gs
wanted = solve(b.rho_d == 1.5 t/m3, x, 0.1, 2)
check wanted ~= a.Gs / 1.5 - 1 within 0.001 %${ask('wanted')}`;
  expect(variantsOf(text, 31).map(({ gap }) => gap)).toEqual(Array(31).fill(0));
});
