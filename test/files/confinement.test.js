import { execFileSync } from 'node:child_process';
import { readFileSync, symlinkSync, truncateSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { defaultRoot, filesOnDisk } from '../../src/files/disk.js';
import { LIMITS } from '../../src/limits.js';
import { itemsOf } from '../../src/sheet/result.js';
import { runSheet } from '../../src/sheet/run.js';
import { Source } from '../../src/syntax/source.js';
import { scratch, soil } from '../support/command.js';
import { run, valuesOf } from '../support/sheets.js';

const FILES = {
  'private/secret.soil': 'secret = 4711',
  'private/secret.csv': 'secret\n4711\n',
  'job-2/secret.soil': 'secret = 4711',
  'job/own.soil': 'own = 1',
  'job/..dots.soil': 'own = 1',
  'job/parts/deep.soil': 'import "../../private/secret.soil"',
  'job/.git/config': 'secret\n4711\n',
};
const onPosix = process.platform !== 'win32';

function runIn(folder, text, root = join(folder, 'job')) {
  const result = runSheet(new Source(join(folder, 'job/sheet.soil'), text), filesOnDisk(root));
  expect(JSON.stringify(result)).not.toContain('4711');
  return result.diagnostics.map(({ message }) => message);
}

describe("a stranger's sheet reads only regular files inside the root", () => {
  test.each([
    'import "../private/secret.soil"',
    'import "../private/absent.soil"',
    'import "../job-2/secret.soil"',
    'import "parts/../../private/secret.soil"',
    'import "..\\\\private\\\\secret.soil"',
    'import "parts/deep.soil"',
    'import "FOLDER/private/secret.soil"',
    'table t { data = "../private/secret.csv" }',
  ])('%s', (text) => {
    const folder = scratch(FILES);
    const sheet = text.replace('FOLDER', folder.replaceAll('\\', '/'));
    expect(runIn(folder, sheet)).toEqual([expect.stringContaining('lies outside the folder')]);
  });

  test.runIf(onPosix)('links are resolved first', () => {
    const folder = scratch(FILES);
    symlinkSync('../private/secret.csv', join(folder, 'job/file.csv'));
    symlinkSync('../private', join(folder, 'job/door'));
    symlinkSync('own.soil', join(folder, 'job/alias.soil'));
    symlinkSync('loop.soil', join(folder, 'job/loop.soil'));
    symlinkSync('job', join(folder, 'shortcut'));
    const outside = [expect.stringContaining('a link that leads outside')];
    expect(runIn(folder, 'table t { data = "file.csv" }')).toEqual(outside);
    expect(runIn(folder, 'import "door/secret.soil"')).toEqual(outside);
    expect(runIn(folder, 'import "door/absent.soil"')).toEqual(outside);
    expect(runIn(folder, 'import "loop.soil"')).toEqual([expect.stringContaining('leads back to itself')]);
    expect(runIn(folder, 'import "alias.soil"\nimport "own.soil"\nown')).toEqual([]);
    expect(runIn(folder, 'import "own.soil"\nown', join(folder, 'shortcut'))).toEqual([]);
  });

  test.runIf(onPosix)('a named pipe is refused without waiting', () => {
    const folder = scratch(FILES);
    execFileSync('mkfifo', [join(folder, 'job/pipe.csv')]);
    expect(runIn(folder, 'table t { data = "pipe.csv" }')).toEqual([expect.stringContaining('not a regular file')]);
  });

  test.each([
    ['import "parts"', 'not a regular file'],
    ['import ""', 'not the name of a file'],
    [`import "${'a/'.repeat(2000)}"`, 'too long'],
    ['import "https://example.invalid/a.soil"', 'does not use the network'],
    ['table t { data = ".git/config" }', "git's own files"],
  ])('case %# is refused with its reason', (text, message) =>
    expect(runIn(scratch(FILES), text)).toEqual([expect.stringContaining(message)]),
  );

  test('a name that starts with two dots is inside', () =>
    expect(runIn(scratch(FILES), 'import "..dots.soil"\nown')).toEqual([]));

  test('the root is the git root, else the folder of the sheet, or else --root', () => {
    const sheet = 'import "../soils.soil"\ncheck x == 1';
    const folder = scratch({ 'soils.soil': 'x = 1', 'a/s.soil': sheet, 'repo/.git': '', 'repo/b/c/s.soil': '' });
    expect(defaultRoot(join(folder, 'repo/b/c/s.soil'))).toBe(join(folder, 'repo'));
    expect(soil(['check', 's.soil'], { cwd: join(folder, 'a') })).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('--root'),
    });
    expect(soil(['check', 'a/s.soil', '--root', '.'], { cwd: folder }).status).toBe(0);
  });

  test('an import cycle is reported, however its paths are spelled', () => {
    const folder = scratch({ 'job/sheet.soil': 'import "b/b.soil"', 'job/b/b.soil': 'import "./../sheet.soil"' });
    const text = readFileSync(join(folder, 'job/sheet.soil'), 'utf8');
    expect(runIn(folder, text)).toEqual([expect.stringContaining('cycle: sheet.soil → b/b.soil → ./../sheet.soil')]);
  });
});

describe('limits', () => {
  test('a file above its limit is refused by its size alone', () => {
    const folder = scratch({ 'job/big.soil': '', 'job/big.csv': '' });
    truncateSync(join(folder, 'job/big.soil'), LIMITS.sheetBytes + 1);
    truncateSync(join(folder, 'job/big.csv'), LIMITS.dataBytes + 1);
    expect(runIn(folder, 'import "big.soil"\ntable t { data = "big.csv" }')).toEqual([
      expect.stringContaining('limit of 2 MB'),
      expect.stringContaining('limit of 50 MB'),
    ]);
  });

  test('a column is a list, and has its limit', () => {
    const files = { 'r.csv': `x\n${'1\n'.repeat(LIMITS.listLength + 1)}` };
    expect(run('table r { data = "r.csv" }', { files }).diagnostics[0].message).toContain('limit of 1,000,000 rows');
  });
});

test('the names that JavaScript objects inherit are ordinary in files too', () => {
  const files = {
    constructor: '__proto__ = 2\ntoString(x) = x + 1',
    'r.csv': '__proto__,constructor (m),hasOwnProperty\n1,2,3\n',
  };
  const sheet = 'import "constructor"\ntable r { data = "r.csv" }\na = toString(__proto__) + r.__proto__[1]';
  expect(valuesOf(`${sheet}\nb = r.constructor[1]`, { files })).toEqual({ a: 4, b: 2 });
  expect(itemsOf(run('import "valueOf"\nx = 1'), 'value')[0].shown.si).toBe(1);
});
