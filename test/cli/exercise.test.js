import { appendFileSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import sax from 'sax';
import { expect, test } from 'vitest';
import { scratch, soil } from '../support/command.js';

const EXERCISE = 'test/sheets/teaching/exercise.soil';
const read = (folder, name) => readFileSync(join(folder, name), 'utf8');
const answersIn = (folder) => Papa.parse(read(folder, 'answers.csv'), { header: true, skipEmptyLines: true }).data;
const exportTo = (folder, sheet, variants, ...more) =>
  soil(['exercise', sheet, '--variants', String(variants), '--seed', '7', '-o', folder, ...more]);

/** A page as a student reads it. Each formula stands as its TeX. */
function wordsOf(html) {
  return html
    .replace(/<style>[^]*?<\/style>/, '')
    .replace(/<semantics>.*?<annotation[^>]*>/g, '')
    .replace(/<[^>]*>/g, ' ')
    .replace(/\s+/g, ' ');
}

/** Strictly parsed, as `{ name, attributes, children, text }`. */
function treeOf(xml) {
  const parser = sax.parser(true);
  const open = [{ children: [], text: '' }];
  parser.onerror = (error) => {
    throw error;
  };
  parser.onopentag = ({ name, attributes }) => {
    const element = { name, attributes, children: [], text: '' };
    open.at(-1).children.push(element);
    open.push(element);
  };
  parser.ontext = (text) => (open.at(-1).text += text);
  parser.onclosetag = () => open.pop();
  parser.write(xml).close();
  return open[0].children[0];
}

const at = (element, path) =>
  path.split('/').reduce((outer, key) => outer.children.find(({ name }) => name === key), element);

test("each variant's answers follow by formula from its handout's numbers, in the key, the CSV and the XML", () => {
  const folder = join(scratch(), 'new', 'class');
  expect(exportTo(folder, EXERCISE, 30)).toMatchObject({ status: 0, stderr: '' });
  const rows = answersIn(folder);
  const questions = treeOf(read(folder, 'moodle.xml')).children.filter(
    ({ attributes }) => attributes.type === 'numerical',
  );
  expect([rows.length, questions.length]).toEqual([60, 60]);
  for (let variant = 1; variant <= 30; variant++) {
    const [handout, key] = ['handout', 'key'].map((kind) =>
      wordsOf(read(folder, `${kind}-${String(variant).padStart(3, '0')}.html`)),
    );
    const [table, depth, K0, water, moist, saturated] = [
      /table is ([\d.]+) m/,
      /stress at ([\d.]+) m/,
      /= ([\d.]+) , what/,
      /gamma_\{w\}.*?([\d.]+)\\,/,
      /Bulk unit weight.*?([\d.]+)\\,/i,
      /Saturated unit weight.*?([\d.]+)\\,/i,
    ].map((pattern) => Number(pattern.exec(handout)[1]));
    const u = water * (depth - table);
    const vertical = moist * table + saturated * (depth - table) - u;
    [
      [vertical, 0.02, 4],
      [K0 * vertical + u, 0.01, 6],
    ].forEach(([answer, share, marks], index) => {
      const row = rows[2 * (variant - 1) + index];
      const question = questions[30 * index + variant - 1];
      const found = [
        row.answer,
        row.low,
        row.high,
        row.marks,
        ...['answer/text', 'answer/tolerance', 'defaultgrade'].map((path) => at(question, path).text),
      ];
      const wanted = [answer, answer * (1 - share), answer * (1 + share), marks, answer, answer * share, marks];
      found.forEach((text, place) => expect(Number(text)).toBeCloseTo(wanted[place], 6));
      expect(Math.abs(new RegExp(`${row.question} ([\\d.]+) kPa`).exec(key)[1] - answer)).toBeLessThan(0.0501);
      expect(at(question, 'questiontext/text').text).toContain(`z = ${depth} m`);
    });
    expect(handout).not.toMatch(/\d\s*(?:\\,\\mathrm\{)?kPa|sigma|pick/);
  }
  const units = at(questions[0], 'units').children.map((unit) => [
    at(unit, 'unit_name').text,
    Number(at(unit, 'multiplier').text),
  ]);
  expect(units[0]).toEqual(['kPa', 1]);
  expect(units).toContainEqual(['MPa', 0.001]);
  const { attributes, text } = at(questions[0], 'questiontext/file');
  expect(at(questions[0], 'questiontext/text').text).toContain(`src="@@PLUGINFILE@@/${attributes.name}"`);
  expect(treeOf(Buffer.from(text, attributes.encoding).toString()).name).toBe('svg');
});

test('text stays text in the CSV, the XML and the pages', () => {
  const texts = ['=1+1', '+x', '-2+3', '@SUM(A1)', ' ＝1', 'a;=2', ']]><script>alert(1)</script> & $a<b_{c}$'];
  const sheet = [
    '# a/b <i>',
    ...texts.map((text) => `question { text = "${text}"; answer = -1 m * 2 }`),
    'question { text = "x"; answer = "=A*" }',
  ];
  const folder = scratch({ 'a.soil': sheet.join('\n') });
  expect(exportTo(folder, join(folder, 'a.soil'), 1).status).toBe(0);
  const rows = answersIn(folder);
  expect(rows.map(({ text }) => text)).toEqual(["'=1+1", "'+x", "'-2+3", "'@SUM(A1)", "' ＝1", "a;'=2", texts[6], 'x']);
  expect([rows[0].answer, rows[0].low, rows[7].answer]).toEqual(['-2', '-2.04', "'=A*"]);
  const quiz = treeOf(read(folder, 'moodle.xml')).children;
  expect(at(quiz[0], 'category/text').text).toBe('$course$/top/a//b <i>/Question 1');
  expect(at(quiz[13], 'questiontext/text').text).toContain(
    ']]&gt;&lt;script&gt;alert(1)&lt;/script&gt; &amp; \\(a&lt;b_{c}\\)',
  );
  expect([quiz[15].attributes.type, at(quiz[15], 'answer/text').text]).toEqual(['shortanswer', '=A\\*']);
  for (const name of ['handout-001.html', 'key-001.html']) expect(read(folder, name)).not.toMatch(/<script|<i>/);
});

test('only its own, unchanged files are replaced or removed', () => {
  const folder = scratch({ 'notes.txt': 'mine', 'handout-009.html': 'mine too' });
  exportTo(folder, EXERCISE, 4);
  const second = read(folder, 'handout-002.html');
  appendFileSync(join(folder, 'key-004.html'), 'a remark');
  expect(exportTo(folder, EXERCISE, 2).stdout).toContain('Removed 3');
  expect(readdirSync(folder).filter((name) => /00[3-9]|notes/.test(name))).toEqual([
    'handout-009.html',
    'key-004.html',
    'notes.txt',
  ]);
  expect(read(folder, 'handout-002.html')).toBe(second);

  appendFileSync(join(folder, 'answers.csv'), 'marks that a teacher typed');
  const refused = exportTo(folder, EXERCISE, 3);
  expect([refused.status, refused.stderr]).toEqual([
    2,
    expect.stringContaining('answers.csv was not written by this command'),
  ]);
  expect(read(folder, 'answers.csv')).toContain('a teacher typed');
  expect(existsSync(join(folder, 'handout-003.html'))).toBe(false);
});

test.each([
  ['x = 1 m + 1 kg\nquestion { text = "?"; answer = x }', 2, 1, 'a.soil:1:'],
  ['x = 1 m', 2, 1, 'asks nothing'],
  ['x = pick(1, 1, 9, 1)\ncheck x > 20\nquestion { text = "?"; answer = 2 * x }', 2, 1, '`check x > 20` on line 2'],
  ['x = 1 m', 0, 2, 'from 1 to 999'],
])('%j makes no exercise, and nothing is written', (text, variants, status, message) => {
  const folder = scratch({ 'a.soil': text });
  const run = exportTo(join(folder, 'out'), join(folder, 'a.soil'), variants);
  expect([run.status, run.stderr]).toEqual([status, expect.stringContaining(message)]);
  expect(readdirSync(folder)).toEqual(['a.soil']);
});

test('a Japanese sheet gives Japanese papers, and its author hears of a blank', () => {
  const text = `settings { language = "ja" }\nsoil 砂 { Gs = 2.7; e = 0.8; w = 20 % }\n> 間隙率は {砂.n}。\nquestion { text = "求めよ。"; answer = 砂.Sr }`;
  const folder = scratch({ 'a.soil': text });
  expect(exportTo(folder, join(folder, 'a.soil'), 1).stderr).toContain('a.soil:3: warning: `{砂.n}` is left blank');
  const [handout, key] = ['handout-001.html', 'key-001.html'].map((name) => wordsOf(read(folder, name)));
  for (const word of ['氏名', '問 1', '間隙比']) expect(handout).toContain(word);
  expect(handout).not.toMatch(/67\.5|44\.4|Question|Given/);
  for (const word of ['解答', '飽和度', '67.5 %']) expect(key).toContain(word);
});
