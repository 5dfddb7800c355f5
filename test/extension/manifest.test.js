import { existsSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { expectSheet, filesUnder } from '../support/sheets.js';

const read = (path) => readFileSync(path, 'utf8');
const json = (path) => JSON.parse(read(path));
const sorted = (all) => [...new Set(all)].sort();
const source = filesUnder('src/extension', '.ts').map(read).join('');

test('every text of the manifest is in English and Japanese', () => {
  const keys = sorted([...read('package.json').matchAll(/"%([\w.]+)%"/g)].map(([, key]) => key));
  const [english, japanese] = [json('package.nls.json'), json('package.nls.ja.json')];
  expect(sorted(Object.keys(english))).toEqual(keys);
  expect(sorted(Object.keys(japanese))).toEqual(keys);
  for (const key of keys) {
    if (key.endsWith('.page')) expect([english[key], japanese[key]].filter(existsSync)).toHaveLength(2);
    else expect(japanese[key]).toMatch(/[ぁ-ヿ一-龥]/);
  }
});

test('every message of the extension has its Japanese, with the same places for values', () => {
  const messages = sorted([...source.matchAll(/l10n\.t\(\s*(['"])(.*?)\1/g)].map((match) => match[2]));
  const japanese = json('l10n/bundle.l10n.ja.json');
  expect(sorted(Object.keys(japanese))).toEqual(messages);
  for (const message of messages)
    expect(sorted(japanese[message].match(/\{\d\}/g))).toEqual(sorted(message.match(/\{\d\}/g)));
});

test('the manual lists every command and setting', () => {
  const { commands, configuration } = json('package.json').contributes;
  const titles = commands.map(({ title }) => `Soil: ${json('package.nls.json')[title.slice(1, -1)]}`);
  for (const name of [...titles, ...Object.keys(configuration.properties)])
    expect(read('docs/editor.md')).toContain(name);
});

test.each(filesUnder('media/walkthrough', '.md'))('the sheet in %s runs', (path) => {
  expectSheet(/```soil\n([^]*?)```/.exec(read(path))[1]);
});
