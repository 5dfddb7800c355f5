import { describe, expect, test } from 'vitest';
import { BUILTINS } from '../../src/sheet/builtins.js';
import { itemsOf } from '../../src/sheet/result.js';
import { expectSheet, fixed, run, said, valuesOf } from '../support/sheets.js';

describe('definitions and functions', () => {
  test('order does not matter, and each name is defined once', () => {
    expectSheet(`check a == 3
      a = b + 1
      b = 2
      b = 5 // error: already defined on line 3`);
  });

  test('a cycle is one error that lists its names', () => {
    expect(said('a = b\nb = c\nc = a\nd = c')).toEqual([expect.stringContaining('`a` → `b` → `c` → `a`')]);
    expect(said('f(x) = h(x)\nh(x) = f(x)\ny = f(1)')).toEqual([expect.stringContaining('no recursion')]);
  });

  test('values, functions and units have separate name spaces', () => {
    expectSheet(`U = 0.5; Tv = 0.2; t = 2 s; h = 3 m; m = 4; e = 0.7; sin = 2
      f = 5; f(f) = f * m
      check f(f) == 20
      check sin * sin(30 deg) == 1
      check Tv(U) ~= 0.197
      check m * 2 m == 8 m
      max(a, b) = a + b
      check max(1, 2) == 3
      check pi ~= 3.14159265`);
  });

  test('a function is checked at each call', () => {
    expectSheet(`add(a, b) = a + b
      check add(1 m, 20 cm) == 1.2 m
      check add(b = [1, 2] kPa, a = 1 kPa) == [2, 3] kPa
      add(1 m, 2 kPa) // error: cannot be added
      add(1 m)        // error: needs \`b\`
      never(a) = a + 1 m + (1 m + 1 s) // error: cannot be added`);
  });

  test.each(['__proto__', 'constructor', 'toString', 'hasOwnProperty', 'prototype'])(
    '%s is an ordinary name',
    (name) => {
      expectSheet(`${name} = 2 m
      ${name}(${name}) = 2 * ${name}
      table t {
        | ${name} [m] |
        | 3 |
      }
      ground site { layer ${name} { thickness = ${name}; gamma = 18 kN/m3; Sr = 100 % } }
      check ${name}(${name}) == 4 m
      check sum(t.${name}) + site.${name}.thickness == 5 m
      soil s { ${name} = 1 } // error: not an input
      soil r { e = 1 }
      r.${name}              // error: has no
      ${name} b { }          // error: no kind of block`);
      expect(said(`x = ${name}\ny = ${name}(1)\nz = 1 ${name}`).map((text) => text.slice(0, 7))).toEqual([
        '1 error',
        '2 error',
        '3 error',
      ]);
    },
  );
});

describe('dimensions', () => {
  test('are checked before evaluation, in both branches of an if', () => {
    expectSheet(`a = if true then 1 m else 1 kPa // error: must agree
      b = if true then 1 m else 1 m / 0
      c = [1 m, 2 kPa]    // error: must agree
      P = 50 t
      P + 3 kN            // error: multiply by \`g\`
      d = 2^(1 m)         // error: power
      f = 1 m -> kPa      // error: kPa
      i = ln(2 m)         // error: plain number
      check (8 m3)^(1/3) == 2 m
      check sqrt(2 m) * sqrt(8 m) == 4 m`);
  });

  test('angle is one, and a temperature takes no arithmetic', () => {
    expectSheet(`sin(30)              // error: 30 deg
      atan(1) + 1          // error: angle
      check atan(1) / 1 rad == pi / 4
      T = 20 degC
      check T == 68 °F and T > -5 °C and max(T, 70 degF) == 70 degF
      check T ~= 20.2 degC +- 0.5 degF
      check T ~= 20.4 degC +- 0.5 degF // fails
      T + 1 degC           // error: no arithmetic
      2 * T                // error: no arithmetic
      -T                   // error: no arithmetic`);
  });

  test.each([
    ['x = 1/2 m', 'x = 1 m / 2'],
    ['a = 1; x = a * 1 / 30 ft3', 'a = 1; x = a * 1 ft3 / 30'],
    ['h = 3 m; x = 2 h', 'h = 3 m; x = 2 * h'],
    ['t = 3 s; x = 10 m/t', 't = 3 s; x = 10 m / t'],
    ['soil a { w = 15 }', 'soil a { w = 15 % }'],
    ['w0 = 15; soil a { w = w0 }', 'w0 = 15 %; soil a { w = w0 }'],
    ['soil a { Sr = 95 % }; check a.Sr < 90', 'soil a { Sr = 95 % }; check a.Sr < 90 %'],
    ['check 1 ~= 2 within 5', 'check 1 ~= 2 within 5 %'],
  ])('%s warns, and its fix is %s', (text, wanted) => {
    expect(said(text)).toEqual([expect.stringMatching(/^1 warning/)]);
    expect(fixed(text)).toBe(wanted);
    expect(said(wanted)).toEqual([]);
  });

  test.each([
    'm = 2; x = 3 m',
    'h = 3 m; x = 2 h + 30 min',
    's = 2 m; soil a { k = 1e-5 m/s }',
    'soil peat { w = 3 }',
    'soil a { w = 15 % }; check a.w * 100 > 10',
    'x = 2.5 kgf * 30 cm * 25 * 3 / 1000 cm3',
  ])('%s gives no warning', (text) => expect(said(text)).toEqual([]));
});

describe('lists', () => {
  test('work element by element, and count from 1', () => {
    expectSheet(`xs = [1, 2, 3] m
      check xs * xs + 1 m2 == [2, 5, 10] m2
      check xs[1] == 1 m and xs[count(xs)] == 3 m
      check [1 m, 20 cm] == [100, 20] cm
      check range(1 m, 0 m, -50 cm) == [1, 0.5, 0] m
      check count(range(0, 1, 0.1)) == 11
      check count(xs > 1.5 m) == 2
      check interpolate([3, 1] m, [10, 30] kPa, [1.5, 3] m) == [25, 10] kPa
      check round([-1.25, 1.24] m, 0.1 m) == [-1.3, 1.2] m
      xs[0]         // error: count from 1
      xs[1.5]       // error: whole
      xs + [1, 2] m // error: 3 and 2
      interpolate(xs, xs, 4 m) // error: outside`);
  });

  test('an if keeps elements out of the branch that they do not take', () => {
    expectSheet(`xs = [0, 1, 100]
      check (if xs > 0 then log10(xs) + 1 / xs else -1) == [-1, 1, 2.01]
      check (if xs == 0 then 0 else if ln(xs) > 0 then 1 / ln(xs) * ln(10) else 7) == [0, 7, 0.5]
      check (if xs > 0 then sum(xs + 1) else 0) == [0, 104, 104]
      if xs > 0 then sum(1 / xs) else 0 // error: divides by zero`);
  });

  test('and with a list gives a list, inside a function too', () => {
    expect(valuesOf('f(a, xs) = a and xs > 1\nx = f(false, [1, 2])').x).toEqual([false, false]);
  });
});

describe('checks', () => {
  test('hold as the table of comparisons says', () => {
    expectSheet(`check 1 + 9e-10 == 1 and 1 + 9e-10 <= 1 and 1 >= 1 + 9e-10
      check 1 + 2e-9 == 1            // fails
      check 1 + 2e-9 <= 1            // fails
      check 0.1 + 0.2 - 0.3 == 0
      check 60.49 cm ~= 0.60 m
      check 60.51 cm ~= 0.60 m       // fails
      check -2.04 ~= -2.0
      check 1.04e-5 ~= 1.0 × 10^-5
      check 1.06e-5 ~= 1.0e-5        // fails
      check 98 ~= 100 within 2 %
      check 100 ~= 98 within 2 %     // fails
      check 1.005 m ~= 1 m +- 5 mm
      check 1.006 m ~= 1 m +- 5 mm   // fails
      check 1 ~= 1 + 0               // error: literal
      check 1 m ~= 1 m +- 1 kPa      // error: tolerance
      check 1 m                      // error: not a condition`);
  });

  test('a failed one shows enough figures, one unit, and the elements at fault', () => {
    const text = 'a = 1 m / 3; b = 40 cm\ncheck a <= 0.33333 m\ncheck b < a\ncheck [1, 5, 2, 7] < 3';
    const [close, mixed, list] = itemsOf(run(text), 'check');
    expect(close.numbers.text).toBe('0.333333 m ≤ 0.33333 m');
    expect(mixed.numbers.text).toBe('40 cm < 33.33 cm');
    expect(list.failsAt).toEqual([2, 4]);
  });
});

test.each([...BUILTINS].map(([name, { example }]) => [name, example]))('the example of %s holds', (_, example) => {
  expectSheet(`x = 1 m\ncheck ${example}`);
});

test('no result is infinite or has no value', () => {
  expectSheet(`1 / 0        // error: zero
    sqrt(-1)     // error: negative
    ln(0)        // error: zero
    log(10)      // error: ambiguous
    asin(1.1)    // error: between
    tan(90 deg)  // error: unbounded
    (-8)^(1/3)   // error: fractional
    exp(1000)    // error: too large
    1e400        // error: too large
    1e308 -> %   // error: too large
    range(0, 1, 0) // error: zero`);
});

describe('constants', () => {
  test.each([
    ['', [1000, 9810, 9.81]],
    ['gamma_w = 10 kN/m3', [1000, 10000, 10]],
    ['g = 9.8 m/s2', [1000, 9800, 9.8]],
    ['rho_w = 1025 kg/m3', [1025, 10055.25, 9.81]],
    ['γ_w = 10 kN/m3; g = 9.8 m/s2', [1000, 10000, 9.8]],
  ])('with %j', (text, [density, weight, gravity]) => {
    const { a, b, c, d } = valuesOf(
      `${text}\na = rho_w; b = gamma_w; c = g\nsoil s { rho_t = 2 * rho_w }; d = s.gamma_t`,
    );
    [a / density, b / weight, c / gravity, d / (2 * weight)].forEach((ratio) => expect(ratio).toBeCloseTo(1, 12));
  });

  test('keep their dimensions', () => {
    expectSheet('gamma_w = 1 t/m3 // error: tf/m3');
  });
});

describe('solve and sweep', () => {
  test('replace one definition and leave the sheet alone', () => {
    expectSheet(`x = 2 m; y = x^2
      soil s { Gs = 2.7; e = x / 1 m }
      check solve(y == 9 m2, x, 5 m, 0 m) == 3 m
      check solve(s.n == 60 %, x, 0.1 m, 9 m) == 1.5 m
      check sweep(y, x, [1, 3] m) == [1, 9] m2
      check sweep(solve(x * k == 6 m, x, 0 m, 9 m), k, [2, 3]) == [3, 2] m
      check solve(log10(k) == -30, k, 1e-40, 1) == 1e-30
      k = 1
      check x == 2 m and y == 4 m2`);
  });

  test('give no answer where there is none', () => {
    expectSheet(`x = 1; n = 2; area = (2 m)^n
      solve(x^2 == -1, x, 0, 5)           // error: No solution
      solve(round(x, 1) == 2.5, x, 0, 9)  // error: jump
      solve(1 / (x - 1.3) == 0, x, 0, 3)  // error:
      solve(n == 3, x, 0, 9)              // error: does not change
      solve(x == 3, x, 0 m, 9 m)          // error: must agree
      sweep(sqrt(x), x, [1, -1])          // error: With \`x\` = -1
      sweep(area, n, [1, 2])              // error: power of a unit`);
  });
});
