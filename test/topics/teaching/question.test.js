import { expect, test } from 'vitest';
import { expectSheet, valuesOf } from '../../support/sheets.js';

test('a question reads back its answer, and has 1 mark and 2 % by default', () => {
  expectSheet(`
question q { text = "How deep is {2 m + 1 m}?"; answer = 2 m + 1 m }
check q.answer == 3 m
check q.marks == 1
check q.tolerance == 2 %
question symbol { text = "Classify it."; answer = "SC" }
check symbol.answer == "SC"`);
});

test('a faulty question is told what it lacks', () => {
  expectSheet(`
question a { answer = 1 } // error: text
question b { text = "?" } // error: no \`answer\`
question c { text = "?"; answer = [1, 2] } // error: list
question d { text = "?"; answer = 1; tolerance = 2 } // error: tolerance
question e { text = "?"; answer = 1; marks = -1 } // error: marks
question f { text = "At {depth}?"; answer = 1 } // error: depth`);
});

test('a faulty pick is an error in an ordinary run too', () => {
  expectSheet(`
a = pick(4 m, 2 m, 8 kPa, 1 m) // error: agree
b = pick(4 m, 8 m, 2 m, 1 m) // error: positive step
c = pick(4 m, 2 m, 8 m, 0 m) // error: positive step
d = pick(4 m, 2 m, 8 m, 1e-9 m) // error: limit
e = pick([1, 2], 1, 2, 1) // error: single values`);
});

test.each([
  ['pick(4 m, 2 m, 8 m, 0.5 m)', 13, 8],
  ['pick(0.2, 0.1, 0.3, 0.1)', 3, 0.3],
  ['pick(0, -0.3, 0, 0.1)', 4, 0],
  ['pick(1 m, 1 m, 2 m, 30 cm)', 4, 1.9],
  ['pick(20 degC, 10 degC, 30 degC, 5 degC)', 5, 303.15],
])('%s has %i values, and the last is %d in SI', (call, values, last) => {
  const counts = new Set();
  const draw = (_, count) => counts.add(count) && count - 1;
  expect(valuesOf(`x = ${call}`, { draw }).x).toBe(last);
  expect([...counts]).toEqual([values]);
});
