import { execFileSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { browserPaths, findBrowser } from '../../src/files/browser-search.ts';
import { scratch, soil } from '../support/command.js';
import { lacks } from '../support/tools.js';
import { FILES, UNRULY } from './sheets.js';

const printing = test.skipIf(lacks('browser', 'poppler', 'Japanese font'));

/** Each page's size in points, its text without spaces, and its words with their boxes. */
function pagesOf(path) {
  const layout = execFileSync('pdftotext', ['-bbox', path, '-'], { encoding: 'utf8', maxBuffer: 2 ** 26 });
  return [...layout.matchAll(/<page width="(.*?)" height="(.*?)">([^]*?)<\/page>/g)].map(([, width, height, body]) => {
    const words = [...body.matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)].map(
      ([, left, top, right, , text]) => ({ left: +left, top: +top, right: +right, text }),
    );
    return { width: +width, height: +height, words, text: words.map(({ text }) => text).join('') };
  });
}

const count = (length, make) => Array.from({ length }, (_, index) => make(index));
const section = (index) => `## 第${index}節の検討
${count(3 + index, (line) => `分子${index}_${line} = 765${index}${line}1 m / 765${index}${line}3 m`).join('\n')}
ground 地盤${index} { water_table = 1 m; layer 粘土層${index} { thickness = 9 m; gamma = 17 kN/m3 } }
`;
const row = (make) => `| ${count(18, make).join(' | ')} |`;
const LONG = `# 盛土の圧密沈下
settings { language = "ja"; project = "国道改良工事" }
${count(5, section).join('')}
check 分子0_0 > 2
> $$\\begin{matrix} ${'a'.repeat(70)} & ${'b'.repeat(70)} & 424242 \\end{matrix}$$
table wide {
${row((column) => `c${column}`)}
${row((column) => `1234567.${column + 10}`)}
}
`;

printing.each([
  ['a4', 595.3, 841.9],
  ['letter', 612, 792],
])('a PDF on %s has numbered pages, and nothing is cut', (paper, width, height) => {
  const cwd = scratch({ '盛土.soil': LONG });
  const temporary = scratch();
  const env = { ...process.env, TMPDIR: temporary };
  expect(soil(['report', '盛土.soil', '-o', 'a.pdf', '--paper', paper], { cwd, env })).toMatchObject({
    status: 1,
    stderr: '',
  });
  expect(readdirSync(temporary)).toEqual([]);
  const pages = pagesOf(join(cwd, 'a.pdf'));
  const lastWith = (text) => pages.findLastIndex((page) => page.text.includes(text)) + 1;
  const contents = execFileSync('pdftotext', ['-layout', '-l', '1', join(cwd, 'a.pdf'), '-'], { encoding: 'utf8' });
  expect(pages.length).toBeGreaterThan(3);
  expect(pages[0].text).toMatch(/盛土の圧密沈下.*照査NG1件.*国道改良工事/);
  pages.forEach((page, index) => {
    expect(Math.abs(page.width - width) + Math.abs(page.height - height)).toBeLessThan(2);
    const footer = page.words.filter(({ top }) => top > page.height - 55).sort((a, b) => a.left - b.left);
    expect(footer.map(({ text }) => text).join('')).toMatch(
      new RegExp(`盛土.soil·Soilsheet.*SHA-256[\\da-f]{16}${index + 1}/${pages.length}`),
    );
    expect(page.words.filter(({ left, right }) => left < 53 || right > page.width - 53)).toEqual([]);
  });
  for (const text of ['424242', '1234567.27']) expect(lastWith(text), text).toBeGreaterThan(0);
  for (let index = 0; index < 5; index++) {
    // A fraction keeps its two halves on one page, and a figure its top axis with its caption.
    for (let line = 0; line < 3 + index; line++)
      expect(lastWith(`765${index}${line}1`)).toBe(lastWith(`765${index}${line}3`));
    expect(pages[lastWith(`図${index + 1}地盤`) - 1].text).toMatch(new RegExp(`全応力.*図${index + 1}地盤`));
    expect(contents).toMatch(new RegExp(`第 ?${index} ?節の検討 +${lastWith(`第${index}節の検討`)}$`, 'm'));
  }
});

printing('exercise handouts and keys are printed too', () => {
  const cwd = scratch({
    'a.soil': 'z = pick(4 m, 2 m, 8 m, 1 m)\nquestion q1 { text = "深さ {z} の二倍"; answer = 2 * z }',
  });
  const args = ['--variants', '2', '--seed', '1', '-o', 'out', '--pdf', '--paper', 'letter'];
  expect(soil(['exercise', 'a.soil', ...args], { cwd })).toMatchObject({ status: 0, stderr: '' });
  const printed = readdirSync(join(cwd, 'out'), { recursive: true }).filter((name) => name.endsWith('.pdf'));
  expect(printed).toHaveLength(4);
  for (const name of printed)
    expect(pagesOf(join(cwd, 'out', name))).toMatchObject([
      { width: 612, text: expect.stringMatching(/深さ\dmの二倍/) },
    ]);
});

test.skipIf(lacks('browser'))(
  "in a browser, the HTML loads nothing, runs nothing and shows a user's text as text",
  async () => {
    const cwd = scratch({
      ...FILES,
      'quay.soil': `${UNRULY}import "lib/soils.soil"\nground g1 { layer { soil = sand; thickness = 2 m } }`,
    });
    soil(['report', 'quay.soil', '-o', 'a.html'], { cwd });
    const args = ['--disable-background-networking', '--host-resolver-rules=MAP * ~NOTFOUND'];
    const browser = await chromium.launch({ executablePath: findBrowser(), args });
    onTestFinished(() => browser.close());
    const [page, url, events] = [await browser.newPage(), pathToFileURL(join(cwd, 'a.html')).href, []];
    page.on('request', (request) => request.url().startsWith('data:') || events.push(request.url()));
    for (const event of ['dialog', 'console', 'pageerror']) page.on(event, () => events.push(event));
    await page.goto(url);
    const seen = await page.evaluate(async () => ({
      fonts: [...(await document.fonts.ready)].filter(({ status }) => status === 'loaded').map(({ family }) => family),
      active: document.querySelectorAll('script, img, iframe, [onerror], [onload], details:not([open])').length,
      links: [...document.links].map(({ protocol }) => protocol).filter((each) => !['file:', 'https:'].includes(each)),
      project: document.querySelector('.project dd').textContent,
      product: [...document.querySelectorAll('.is-value')][1].innerText,
    }));
    expect(events).toEqual([url]);
    expect(seen).toMatchObject({ active: 0, links: [], project: expect.stringContaining('<script>') });
    expect(seen.fonts).toContain('KaTeX_Main');
    expect(seen.product).toContain('×');
  },
);

describe('finding a browser', () => {
  test.each([
    ['one that is missing', ['--browser', '/no/such/chrome'], {}, '/no/such/chrome is not a program'],
    ['one in the environment', [], { SOIL_BROWSER: 'no-such-chrome' }, 'no-such-chrome is not a program'],
    ['a program that is no browser', ['--browser', process.execPath], {}, 'made no PDF'],
  ])('%s leaves the old file, and points to the HTML', (_, args, variables, message) => {
    const cwd = scratch({ 'a.soil': 'x = 1', 'a.pdf': 'old' });
    const { status, stderr } = soil(['report', 'a.soil', '-o', 'a.pdf', ...args], {
      cwd,
      env: { ...process.env, ...variables },
    });
    expect([status, readFileSync(join(cwd, 'a.pdf'), 'utf8')]).toEqual([2, 'old']);
    expect(stderr).toContain(message);
    expect(stderr).toContain('.html');
  });

  test('it looks on the PATH, then where each system installs one', () => {
    expect(browserPaths(undefined, 'linux', { PATH: '.:/usr/bin' }).slice(0, 3)).toEqual([
      '/usr/bin/google-chrome-stable',
      '/usr/bin/google-chrome',
      '/usr/bin/chromium',
    ]);
    expect(browserPaths(undefined, 'win32', { 'PROGRAMFILES(X86)': 'C:\\P' })).toContain(
      'C:\\P\\Microsoft\\Edge\\Application\\msedge.exe',
    );
    const chrome = '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome';
    expect(browserPaths(undefined, 'darwin', {})).toContain(chrome);
    expect(browserPaths('/Applications/Google Chrome.app', 'darwin', {})).toEqual([chrome]);
  });
});
