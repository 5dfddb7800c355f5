import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { CHOICES_IN_JAPANESE } from '../../src/exercise/choices.js';
import { filesOnDisk } from '../../src/files/disk.js';
import { BUILTINS } from '../../src/sheet/builtins.js';
import { CONSTANTS } from '../../src/sheet/constants.js';
import { runSheet } from '../../src/sheet/run.js';
import { Source } from '../../src/syntax/source.js';
import { TOPIC_FUNCTIONS } from '../../src/topics/index.js';
import { BASE_UNITS } from '../../src/units/table.js';
import { filesUnder } from '../support/sheets.js';
import { BLOCKS, fieldsOf, resultShapes } from './declarations.js';

const JAPANESE = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]/u;

/** What is wrong with a pair of words. A bare symbol, such as `OK`, may be the same in both. */
function faultOf({ en, ja } = {}) {
  if (!en?.trim() || JAPANESE.test(en)) return 'no English';
  if (!ja?.trim() || (/\b[a-z]{4,}\b/.test(en) && !JAPANESE.test(ja))) return 'no Japanese';
  return undefined;
}

test('the rule itself tells a lacking language', () => {
  expect(faultOf({ en: 'void ratio', ja: '間隙比' })).toBeUndefined();
  expect(faultOf({ en: 'void ratio', ja: 'void ratio' })).toBe('no Japanese');
  expect(faultOf({ en: 'void ratio', ja: '' })).toBe('no Japanese');
  expect(faultOf({ en: '間隙比', ja: '間隙比' })).toBe('no English');
});

test('every declaration has both languages', () => {
  const shapes = [...BLOCKS.map(({ topic }) => topic), ...resultShapes()];
  const fields = [
    ...shapes.flatMap((shape) => [
      [shape.name, shape],
      ...fieldsOf(shape).map(([name, field]) => [`${shape.name}.${name}`, field]),
    ]),
    ...TOPIC_FUNCTIONS,
    ...BUILTINS,
    ...Object.entries(CONSTANTS),
  ];
  const labels = fields.flatMap(([name, { meaning, method, parameters = [] }]) => [
    [name, meaning],
    ...(method ? [[`${name}: method`, method]] : []),
    ...parameters.filter((each) => each.name).map((each) => [`${name}(${each.name})`, each.meaning]),
  ]);
  expect(labels.length).toBeGreaterThan(200);
  expect(labels.flatMap(([name, words]) => (faultOf(words) ? `${name}: ${faultOf(words)}` : []))).toEqual([]);
});

test('every choice that a handout may print has its Japanese', () => {
  const blocks = BLOCKS.filter(({ topic }) => topic.name !== 'settings');
  const choices = blocks.flatMap(({ topic }) => Object.values(topic.inputs).flatMap((field) => field.choices ?? []));
  expect(choices.filter((choice) => /^[a-z]/.test(choice) && !JAPANESE.test(CHOICES_IN_JAPANESE[choice]))).toEqual([]);
});

test('every pair of words that is spelled out in the source has both languages', () => {
  const faults = [];
  let pairs = 0;
  for (const path of filesUnder('src', '.ts').filter((name) => !name.includes('generated'))) {
    const textOf = (node, key) => {
      const value = node.properties.find(({ name }) => name?.text === key)?.initializer;
      if (value && ts.isTemplateExpression(value))
        return [value.head, ...value.templateSpans.map(({ literal }) => literal)].map(({ text }) => text).join('…');
      return value && ts.isStringLiteralLike(value) ? value.text : undefined;
    };
    const visit = (node) => {
      const [en, ja] = ts.isObjectLiteralExpression(node) ? [textOf(node, 'en'), textOf(node, 'ja')] : [];
      if (/\p{L}{2}/u.test(`${en}${ja}`) && en !== undefined && ja !== undefined) {
        pairs++;
        if (faultOf({ en, ja })) faults.push(`${path}: ${faultOf({ en, ja })} in "${en}" / "${ja}"`);
      }
      ts.forEachChild(node, visit);
    };
    visit(ts.createSourceFile(path, readFileSync(path, 'utf8'), ts.ScriptTarget.Latest));
  }
  expect(pairs).toBeGreaterThan(100);
  expect(faults).toEqual([]);
});

/** The texts of a result that the program, not the author, puts before a reader. */
function labelsIn(value) {
  if (typeof value !== 'object' || value === null || value.is === 'prose') return [];
  const keys = ['meaning', 'method', 'remark', 'title', 'description', 'label', 'legend', 'readout'];
  if (value.is === 'label' || value.is === 'note') keys.push('text');
  return Object.entries(value).flatMap(([key, inner]) => {
    if (key === 'points' || key === 'values' || key === 'diagnostics') return [];
    return keys.includes(key) && typeof inner === 'string' ? [inner] : labelsIn(inner);
  });
}

/** Japanese texts on soil mechanics write the names of methods in Latin letters. */
const PEOPLE = BLOCKS.flatMap(({ topic }) => topic.method?.ja.match(/\b[A-Z][a-z]+/g) ?? []);

test.each(filesUnder('examples', '.soil'))('%s shows no English label in Japanese', (path) => {
  const typed = readFileSync(path, 'utf8');
  const text = `settings { language = "ja" }\n${typed.replace(/language = "\w+";?/, '')}`;
  const labels = labelsIn(runSheet(new Source(path, text), filesOnDisk(resolve('.')), { detail: 'figures' }));
  const names = new Set([
    ...typed.replace(/^\s*(?:>|#|\/\/).*/gm, '').split(/[^A-Za-z]+/),
    ...BASE_UNITS.keys(),
    ...PEOPLE,
  ]);
  const isEnglish = (label) =>
    !JAPANESE.test(label) &&
    (label.replace(/_\{[^}]*\}/g, '').match(/\b[A-Z]?[a-z]{4,}\b/g) ?? []).some((word) => !names.has(word));
  expect(labels.length).toBeGreaterThan(10);
  expect([...new Set(labels.filter(isEnglish))]).toEqual([]);
});
