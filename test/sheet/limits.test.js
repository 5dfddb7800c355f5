import { describe, expect, test } from 'vitest';
import { itemsOf } from '../../src/sheet/result.js';
import { run, said, valuesOf } from '../support/sheets.js';

const lines = (count, line) => Array.from({ length: count }, (_, index) => line(index)).join('\n');
const nested = (count, open, close) => `x = ${open.repeat(count)}1${close.repeat(count)}`;

describe('below the limits', () => {
  test.each([
    ['brackets', nested(100, '(', ' + 1)'), 101],
    ['calls', nested(100, 'max(0, ', ' + 1)'), 101],
    ['named arguments', nested(100, 'abs(x = ', ' + 1)'), 101],
    ['lists', nested(50, 'sum([1, ', '])'), 51],
    ['alternatives', nested(100, 'if false then 0 else ', ''), 1],
    ['consequences', nested(99, 'if true then 1 + ', ' else 0'), 100],
    ['operators', nested(1000, '1 + ', ''), 1001],
    ['a list of formulas', `x = sum([${lines(1200, () => 'if true then 1 - -1 else 0,')}])`, 2400],
    ['a typed list', `x = sum([${lines(20_000, (index) => `${index},`)}] m)`, 199_990_000],
    ['a range', 'x = count(range(1, 1000000, 1))', 1_000_000],
    ['a table', `table t {\n| a |\n${lines(5000, () => '| 2 |')}\n}\nx = sum(t.a)`, 10_000],
  ])('%s work', (_, text, wanted) => expect(valuesOf(text).x).toBe(wanted));

  test('a long list deep in a chain is not read again for each of its values', () => {
    const inputs = `sum([${lines(3000, (n) => `b${n},`)}])\n${lines(3000, (n) => `b${n} = 1`)}`;
    expect(valuesOf(`${lines(23, (n) => `a${n} = a${n + 1}`)}\na23 = ${inputs}`).a0).toBe(3000);
  });

  test('a chain of 5,000 definitions works against their order, and inside solve', () => {
    const chain = lines(5000, (index) => `a${index} = a${index + 1} + 1`);
    const { a0, x } = valuesOf(`${chain}\na5000 = 0\nx = solve(a0 == 5007, a5000, 0, 10)`);
    expect(a0).toBe(5000);
    expect(x).toBeCloseTo(7, 9);
  });
});

describe('beyond a limit, one error names it and the next line still works', () => {
  const doubling = (first) => `f0(x) = ${first}\n${lines(60, (n) => `f${n + 1}(x) = f${n}(x) + f${n}(x)`)}\nx = f60(1)`;
  test.each([
    ['brackets', nested(101, '(', ')'), 'limit of 100'],
    ['very many brackets', nested(50_000, '[', ']'), 'limit of 100'],
    ['signs', nested(500, '-', ''), 'limit of 100'],
    ['powers', nested(500, '', '^-(1)'), 'limit of 100'],
    ['alternatives', nested(101, 'if false then 0 else ', ''), 'limit of 100'],
    ['function calls', `f0(x) = x\n${lines(150, (n) => `f${n + 1}(x) = f${n}(x)`)}\nx = f150(1)`, 'limit of 100'],
    ['operators', nested(1001, '1 + ', ''), 'limit of 1,000'],
    ['arguments', `x = max(${'1, '.repeat(1000)}1)`, 'limit of 1,000'],
    ['a range', 'x = range(0, 1000000, 1)', 'limit of 1,000,000'],
    ['runaway functions', doubling('x'), 'limit of 20,000,000 steps'],
    [
      'nested sweeps',
      'a = 1; b = 1; r = range(1, 9999, 1)\nsoil s { e = a }\nx = sweep(sum(sweep(s.n * b, a, r)), b, r)',
      'limit of 20,000,000 steps',
    ],
  ])('%s', (_, text, words) => {
    const result = run(`${text}\nsoil after { e = 1 }\ncheck after.n == 50 %`);
    expect(result.diagnostics).toMatchObject([{ code: 'limit', message: expect.stringContaining(words) }]);
    expect(itemsOf(result, 'check')[0].passed).toBe(true);
  });
});

test.each([
  ['size', `// ${'x'.repeat(2 ** 21)}`, 'limit of 2 MB'],
  ['statements', '1;'.repeat(100_001), 'limit of 100,000'],
  ['nested blocks', `${'table t {'.repeat(500)}${'}'.repeat(500)}`, 'limit of 100'],
])('a sheet beyond the limit on %s is told so', (_, text, words) => {
  expect(said(text).join()).toContain(words);
});

test.each(['1e-300 m', '1e300 m'])('a layer %s thick is refused', (thickness) => {
  expect(said(`ground site { layer { thickness = ${thickness}; gamma = 18 kN/m3 } }`)).toEqual([
    expect.stringContaining('`thickness` must be'),
  ]);
});

test('imports stop at the limit on nesting', () => {
  const files = Object.fromEntries(Array.from({ length: 150 }, (_, n) => [`${n}.soil`, `import "${n + 1}.soil"`]));
  expect(said('import "0.soil"', { files })).toEqual([expect.stringContaining('limit of 100')]);
});

test('a sweep that cannot fit is refused before it uses up the budget', () => {
  const text = 'a = 1; r = range(1, 9999, 1)\nx = sweep(sum(r * a), a, r)\ny = sum(range(1, 1000000, 1))';
  expect(said(text)).toEqual([expect.stringMatching(/^2 error.*steps of work/)]);
});

test('an abandoned run does no more work', () => {
  const result = run('x = sum(range(1, 1000, 1))\ny = 2 + 2', { isAbandoned: () => true });
  expect(itemsOf(result, 'value').filter(({ shown }) => shown)).toEqual([]);
});
