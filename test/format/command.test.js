import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import { scratch, soil } from '../support/command.js';

const TYPED = '# 粘土層の沈下を求める\r\n層厚=10m';
const FORMATTED = '# 粘土層の沈下を求める\r\n層厚 = 10 m\r\n';
const ENCODINGS = [['utf8'], ['utf8', true], ['utf16le', true], ['utf16be', true], ['shift_jis']];

test("soil fmt keeps each file's encoding and line ends, and leaves nothing behind", () => {
  const files = (text) =>
    Object.fromEntries(ENCODINGS.map(([name, addBOM], at) => [`${at}.soil`, iconv.encode(text, name, { addBOM })]));
  const folder = scratch(files(TYPED));
  const contents = () =>
    Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))]));
  expect(soil(['fmt', '--check', folder])).toMatchObject({ status: 1, stdout: expect.stringContaining('5 to format') });
  expect(contents()).toEqual(files(TYPED));
  expect(soil(['fmt', folder]).status).toBe(0);
  expect(contents()).toEqual(files(FORMATTED));
  expect(soil(['fmt', '--check', folder]).status).toBe(0);
});

test('soil fmt goes on past a syntax error and a missing file', () => {
  const cwd = scratch({ 'bad.soil': 'a=1\nb=(2\n', 'good.soil': 'a=1\n' });
  expect(soil(['fmt', 'bad.soil'], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('bad.soil:2:3'),
  });
  expect(soil(['fmt', 'none.soil', 'bad.soil', 'good.soil'], { cwd }).status).toBe(2);
  expect(readFileSync(join(cwd, 'bad.soil'), 'utf8')).toBe('a=1\nb=(2\n');
  expect(readFileSync(join(cwd, 'good.soil'), 'utf8')).toBe('a = 1\n');
});
