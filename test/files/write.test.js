import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { writeAtomically } from '../../src/files/write.js';
import { scratch } from '../support/command.js';

describe.runIf(process.platform !== 'win32')('writeAtomically', () => {
  test('writes through a link, keeps the mode and leaves nothing behind', () => {
    const folder = scratch({ 'a.soil': 'old' });
    const [file, link] = ['a.soil', 'b.soil'].map((name) => join(folder, name));
    chmodSync(file, 0o666);
    symlinkSync('a.soil', link);
    writeAtomically(link, 'new');
    expect(readFileSync(file, 'utf8')).toBe('new');
    expect(statSync(file).mode & 0o777).toBe(0o666);
    expect(lstatSync(link).isSymbolicLink()).toBe(true);
    expect(readdirSync(folder).sort()).toEqual(['a.soil', 'b.soil']);
  });

  test.skipIf(process.getuid?.() === 0)('leaves a read-only file alone', () => {
    const file = join(scratch({ 'a.soil': 'old' }), 'a.soil');
    chmodSync(file, 0o444);
    expect(() => writeAtomically(file, 'new')).toThrow('Permission is denied');
    expect(readFileSync(file, 'utf8')).toBe('old');
  });

  test('says when the folder does not exist', () =>
    expect(() => writeAtomically(join(scratch(), 'none/a.soil'), '')).toThrow('Its folder does not exist'));
});
