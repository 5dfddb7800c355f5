import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { documentHtml } from '../../src/render/html/document.js';
import { formulaHtml } from '../../src/render/html/math.js';
import { partsOf, sectionHtml } from '../../src/render/html/sheet.js';
import { summaryHtml, titleBlockHtml } from '../../src/render/html/summary.js';
import { filesUnder, run } from '../support/sheets.js';

function page(text) {
  const result = run(text, { detail: 'figures' });
  return titleBlockHtml(result) + summaryHtml(result, true) + partsOf(result).map(sectionHtml).join('');
}

const formulas = (html) => [...html.matchAll(/<annotation[^>]*>(.*?)<\/annotation>/g)].map(([, tex]) => tex);

test('a definition reads symbol, formula, numbers, result', () => {
  expect(formulas(page('z = 5 m\nsigma_v = 18 kN/m3 * z')).slice(2)).toEqual([
    '\\sigma_{v}',
    '18\\,\\mathrm{kN/m^{3}} \\times z',
    '18\\,\\mathrm{kN/m^{3}} \\times 5\\,\\mathrm{m}',
    '90\\,\\mathrm{kPa}',
  ]);
});

test('an error stands under its statement, and what depends on it shows no value', () => {
  const [a, b, c] = partsOf(run('a = 1 m + 1 s\nb = 2 * a\nc = 3 m', { detail: 'figures' })).map(({ html }) => html);
  expect(a).toContain('diagnostic error');
  expect(b).toContain('class="missing"');
  expect(b + c).not.toContain('diagnostic');
});

test('the summary counts and links checks and errors', () => {
  const html = summaryHtml(run('check 1 m < 2 m\ncheck 3 m < 2 m\ncheck x > 0'), true);
  expect(html).toContain('1 error, 1 check failed, 1 check not evaluated, 1 check passed');
  expect(html).toMatch(/href="#item-1">2<.*?✗/);
});

test('a check on a list says where it fails', () => {
  expect(page('check [1, 3, 2, 4] < 2.5')).toContain('fails at position 2, 4');
});

test('a part stays the same when lines are added above it', () => {
  const text = 'soil sand {\n  Gs = 2.7\n  e = 0.7\n}\nx = 1 m + 1 s';
  const html = (sheet) => partsOf(run(sheet, { detail: 'figures' })).map((part) => part.html);
  expect(html(`y = 2\n\n${text}`).slice(1)).toEqual(html(text));
});

test('working is not repeated under one heading', () => {
  const text = 'stress s { sigma_v = 200 kPa; sigma_h = 100 kPa; figure = false }\ncheck s.radius > 0 kPa';
  const check = (sheet) => partsOf(run(sheet, { detail: 'figures' })).at(-1).html;
  expect(check(text)).not.toContain('class="working"');
  expect(check(text.replace('\n', '\n# Again\n'))).toContain('class="working"');
});

test.each([
  '> <script>alert(1)</script> <img src=x onerror=alert(1)>',
  '> [a](javascript:alert(1)) [b](command:workbench.action.quit) <javascript:alert(1)> [c](data:text/html,x)',
  '> $\\href{javascript:alert(1)}{x}$ $\\includegraphics{https://example.com/x.png}$ $\\htmlClass{x}{y}$',
  '> $\\def\\a{\\a\\a}\\a$ $<script>$',
  '# <img src=x>\nx = "<script>"\n> {x}',
  'settings { project = "<img src=x>" }',
  'table t {\n| a |\n| "<img src=x>" |\n}',
  '<img src=x> = 3',
  'import "<script>.soil"',
])('the text of a sheet stays text: %s', (text) => {
  expect(page(text)).not.toMatch(/<script|<img|<a href="(?!#)|class="enclosing/);
});

test('an image is only a link, and a live value cannot leave an attribute', () => {
  const html = page('x = "\\" onclick=\\"a"\n> ![plan](https://example.com/a.png) [b](https://example.com "{x}")');
  expect(html).not.toMatch(/<img|" onclick/);
  expect(html).toContain('<a href="https://example.com/a.png">plan</a>');
});

test('Markdown runs across math and live values, and Japanese lines join without a space', () => {
  expect(page('z = 2 m\n> *at {z} where $a_b$ is*')).toMatch(/<em>at <span class="live">2 m<\/span> where .* is<\/em>/);
  expect(page('> 有効応力は\n> 減少する')).toContain('有効応力は減少する');
});

test('a formula too wide for the page can break', () => {
  const terms = Array.from({ length: 30 }, (_, index) => `${index}00`).join(' + ');
  expect(formulaHtml({ tex: `2\\left(${terms}\\right)`, text: '' }).match(/katex-base/g).length).toBe(30);
  expect(formulaHtml({ tex: `\\dfrac{${terms}}{2}`, text: 'as text' })).toBe('<span class="plain">as text</span>');
});

test('a document embeds the fonts that it uses, and refers to nothing outside', () => {
  const html = documentHtml({ title: 'a', language: 'en', body: page('y = 2 * pi') });
  expect([...html.matchAll(/@font-face\{[^}]*?font-family:(\w+)/g)].map(([, name]) => name)).toEqual([
    'KaTeX_Main',
    'KaTeX_Math',
  ]);
  expect(html).not.toMatch(/url\((?!data:|#)/);
});

test.each(filesUnder('examples', '.soil'))('all the TeX of %s is valid', async (path) => {
  const { default: katex } = await import('katex');
  const found = new Set();
  JSON.stringify(run(readFileSync(path, 'utf8'), { detail: 'working' }), (key, value) => {
    if (key === 'tex' || key === 'symbol') found.add(value);
    return value;
  });
  expect(found.size).toBeGreaterThan(0);
  for (const tex of found) expect(() => katex.renderToString(tex, { strict: 'ignore' }), tex).not.toThrow();
});

test('a long description stands below the table of layers, not in a column', () => {
  const text = 'Firm grey slightly gravelly sandy CLAY';
  const html = page(`ground g { figure = false; layer a { thickness = 1 m; description = "${text}" } }`);
  expect(html.split('</table>').find((part) => part.includes('abreast'))).not.toContain(text);
  expect(html).toMatch(new RegExp(`<p class="described".*${text}`));
});
