import { afterEach, describe, expect, test, vi } from 'vitest';
import { paintFor } from '../../src/cli/console.js';
import { VERSION } from '../../src/version.js';
import { scratch, soil } from '../support/command.js';

const FILES = {
  'good.soil': 'H = 2 m\nS = H / 3 -> cm\nxs = [1, 2] ft\ncheck S < 1 m\nodd = 1/2 m',
  'failing.soil': 'check 1 m > 2 m',
  'faulty.soil': '深さ = 4 m\nz = 深さ + 2 kPa\nfine = 深さ * 2',
  'more/a.soil': 'a = 1',
  'more/deep/b.soil': 'b = 2',
};
const run = (...args) => soil(['run', ...args], { cwd: scratch(FILES) });
const objects = ({ stdout }) =>
  stdout
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));

test('run prints each result with its working, and a warning leaves the status 0', () => {
  const { status, stdout } = run('good.soil');
  expect(stdout).toContain('S = H / 3 = 2 m / 3 = 66.67 cm\n');
  expect(stdout).toContain('✓ S < 1 m  (0.6667 m)');
  expect(stdout).toMatch(/1 check passed, 0 failed; 0 errors, 1 warning\n$/);
  expect(status).toBe(0);
});

test('a diagnostic marks its place under wide characters, without colour in a pipe', () => {
  const { status, stdout } = run('faulty.soil');
  expect(stdout)
    .toContain(`faulty.soil:2:10: error: These cannot be added: \`深さ\` is a length, but \`2 kPa\` is a stress.
 2 | z = 深さ + 2 kPa
   |            ^^^^^
   hint: `);
  expect(stdout).toContain('fine = 深さ × 2 = 4 m × 2 = 8 m');
  expect(stdout).not.toContain('\u001b');
  expect(status).toBe(1);
});

test('--json prints one object a sheet, for files and folders', () => {
  const outcome = run('--json', 'good.soil', 'failing.soil', 'faulty.soil', 'more');
  const [good, failing, faulty, ...more] = objects(outcome);
  expect(good).toMatchObject({ format: 1, file: 'good.soil', checks: [{ line: 4, passed: true }] });
  expect(good.values.slice(1, 3)).toEqual([
    { name: 'S', line: 2, value: expect.closeTo(200 / 3, 9), unit: 'cm', si: 2 / 3, text: '66.67 cm' },
    { name: 'xs', line: 3, value: [1, 2], unit: 'ft', si: [0.3048, 0.6096], text: '[1, 2] ft' },
  ]);
  expect(failing).toMatchObject({ checks: [{ line: 1, passed: false }], diagnostics: [] });
  expect(faulty.values.map(({ name }) => name)).toEqual(['深さ', 'fine']);
  expect(faulty.diagnostics).toMatchObject([
    { severity: 'error', line: 2, column: 10, code: 'dimension-mismatch', hint: expect.any(String) },
  ]);
  expect(more.map(({ values }) => values[0].name)).toEqual(['a', 'b']);
  expect(outcome.status).toBe(1);
});

test('--set replaces definitions, and what depends on them follows', () => {
  const outcome = run('good.soil', '--json', '--set', 'H=12 m', '--set', 'xs = [H, 1 m]');
  expect(
    objects(outcome)[0]
      .values.slice(0, 3)
      .map(({ si }) => si),
  ).toEqual([12, 4, [12, 1]]);
  expect(outcome.status).toBe(1);
});

test.each([
  [['good.soil', '--set', 'h=1 m'], 'Did you mean `H`?'],
  [['good.soil', '--set', 'H=1'], 'is a length in the sheet'],
  [['good.soil', '--set', 'H=1 metre'], '`metre` is not a unit'],
  [['good.soil', '--set', 'H'], 'name=value'],
  [['good.soil', '--jsno'], 'unknown option'],
  [[], 'missing required argument'],
])('run %j is a wrong call', (args, words) => {
  expect(run(...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(words) });
});

test('a file that cannot be opened gives 2, and the others still run', () => {
  const outcome = run('--json', 'none.soil', 'failing.soil');
  expect(outcome).toMatchObject({ status: 2, stderr: expect.stringContaining('none.soil cannot be opened') });
  expect(objects(outcome)).toHaveLength(1);
});

test('--version and --help', () => {
  expect(soil(['--version'])).toMatchObject({ status: 0, stdout: `${VERSION}\n` });
  const { status, stdout } = soil(['--help']);
  for (const name of ['run', 'check', 'report', 'diff', 'fmt', 'exercise', 'import', 'lsp'])
    expect(stdout).toContain(`\n  ${name} `);
  expect(status).toBe(0);
});

describe('colour', () => {
  afterEach(() => vi.unstubAllEnvs());

  test.each([
    [true, '', 'xterm', true],
    [true, '1', 'xterm', false],
    [true, '', 'dumb', false],
    [false, '', 'xterm', false],
  ])('on a terminal %s, NO_COLOR %j, TERM %s: %s', (isTTY, noColour, term, wanted) => {
    vi.stubEnv('NO_COLOR', noColour);
    vi.stubEnv('TERM', term);
    expect(paintFor({ isTTY })('error', 'x').includes('\u001b[31m')).toBe(wanted);
  });

  test('cannot come from the sheet', () => {
    const { stdout } = soil(['run', 'a.soil'], { cwd: scratch({ 'a.soil': '# \u001b[2J\nx = "\u001b[31m"\n\u001b' }) });
    expect(stdout).toContain('U+001B');
    expect(stdout).not.toContain('\u001b');
  });
});
