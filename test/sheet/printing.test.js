import { expect, test } from 'vitest';
import { nameTex } from '../../src/sheet/typeset.js';
import { printed } from '../support/sheets.js';

const result = (text) => printed(text).split(' = ').at(-1);

test.each([
  ['x = 0.60 m', '0.60 m'],
  ['x = 1.23456789 tf/m2', '1.23456789 tf/m²'],
  ['x = 18 kN/m3 * 2 m', '36 kPa'],
  ['x = 18 kN/m3 * 2 m -> tf/m2', '3.671 tf/m²'],
  ['x = 25 N * 30 cm * 75 / (1000 cm3)', '562.5 kJ/m³'],
  ['x = 1e-9 m/s / (0.5 m2/MN * 10 kN/m3)', '6.312 m²/year'],
  ['x = 1e-3 cm/s * 2', '2e-5 m/s'],
  ['x = 1e-5 m/s * 3 m', '2.592 m³/day/m'],
  ['x = 1e-9 mm * 1', '1e-12 m'],
  ['x = 216 * 24 hr', '216 days'],
  ['x = 216 * 24 hr -> day', '216 day'],
  ['x = atan(1)', '45°'],
  ['x = 2 * 10 %', '20 %'],
  ['w = 20 %; Gs = 2.7; e = w * Gs', '0.54'],
  ['w = 20 %; Gs = 2.7; Sr = Gs * w / 0.9', '60 %'],
  ['settings { units = "gravitational" }; x = 1.8 tf/m3 * 2 m', '3.6 tf/m²'],
  ['settings { units = "us" }; x = 120 pcf * 10 ft', '1200 psf'],
  ['settings { digits = 2 }; x = 2 m / 3', '0.67 m'],
])('%s shows as %s', (text, wanted) => expect(result(text)).toBe(wanted));

test.each([
  ['a = 2 m; b = -3 m; x = (a + b) * a / b', 'x = (a + b) × a / b = (2 m + (-3 m)) × 2 m / (-3 m) = 0.6667 m'],
  ['a = -2 m; x = 1 m2 - a * a - a^2', 'x = 1 m² - a × a - a^2 = 1 m² - (-2 m) × (-2 m) - (-2 m)^2 = -7 m²'],
  ['a = 10; p = 50 %; x = a^p', 'x = a^p = 10^(50 %) = 3.162'],
  ['a = 1 / 3; x = a * 3', 'x = a × 3 = 0.33333 × 3 = 1'],
  ['a = 1 + 1 / 3000; x = a - 1', 'x = a - 1 = 1.0003333 - 1 = 3.333e-4'],
  ['depth = 4 m; z = depth -> kPa', 'z = depth -> kPa'],
])('%s is worked as %s', (text, wanted) => expect(printed(text)).toBe(wanted));

test.each([
  ["sigma_v'", "\\sigma'_{v}"],
  ['Delta_S', '\\Delta S'],
  ["d_sigma'", "\\Delta \\sigma'"],
  ['Gs', 'G_{s}'],
  ['gamma_sat', '\\gamma_{\\mathrm{sat}}'],
  ['too_deep', '\\text{too\\_deep}'],
])('%s is typeset as %s', (name, tex) => expect(nameTex(name)).toBe(tex));
