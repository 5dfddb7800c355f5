import { expect, test } from 'vitest';
import { formatNumber, parseNumeral, withoutNoise } from '../../src/units/numbers.js';

test.each([
  ['1.5', 1.5, 0.1],
  ['.5', 0.5, 0.1],
  ['0.60', 0.6, 0.01],
  ['100', 100, 1],
  ['1e-5', 1e-5, 1e-5],
  ['1.0×10⁻⁵', 1e-5, 1e-6],
  ['1.0×10^-5', 1e-5, 1e-6],
  ['−２.５', -2.5, 0.1],
])('%s is read with the worth of its last digit', (text, value, resolution) => {
  expect(parseNumeral(text)).toMatchObject({ value, resolution });
});

test.each([
  [380, 4, '380'],
  [380.001, 4, '380.0'],
  [0.1 + 0.2, 4, '0.3'],
  [1.0005, 4, '1.001'],
  [9.99996, 4, '10.00'],
  [-13875.2, 4, '-13880'],
  [0.00123456, 4, '0.001235'],
  [0.000123456, 4, '1.235e-4'],
  [12345678, 4, '1.235e7'],
  [1e-300, 4, '1e-300'],
  [Math.PI, 15, '3.14159265358979'],
  [0.95, 1, '1'],
])('%d at %d figures prints as %s', (value, digits, text) => {
  expect(formatNumber(value, digits)).toBe(text);
});

test.each([
  [0.1 + 0.2, 0.3],
  [(18 * 0.3048) / 0.3048, 18],
  [-1.1e-20 * 3, -3.3e-20],
  [2.5e40, 2.5e40],
  [0, 0],
])('%d without its last bits is %d', (value, wanted) => {
  expect(withoutNoise(value)).toBe(wanted);
});
