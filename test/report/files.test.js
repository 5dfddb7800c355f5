import { createHash } from 'node:crypto';
import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import katex from 'katex';
import MarkdownIt from 'markdown-it';
import { describe, expect, test } from 'vitest';
import { makeReport } from '../../src/cli/report-file.ts';
import { reportMarkdown } from '../../src/render/report/markdown.ts';
import { filesInMemory } from '../../src/sheet/files.ts';
import { Source } from '../../src/syntax/source.ts';
import { VERSION } from '../../src/version.ts';
import { scratch, soil } from '../support/command.js';
import { FILES, SOUND, UNRULY } from './sheets.js';

// Like GitHub, and unlike our own renderer, this one lets HTML and any link through.
const trusting = new MarkdownIt({ html: true });
trusting.validateLink = () => true;

function report(files, output, sheet = 'quay.soil') {
  const cwd = scratch(files);
  const read = (name) => readFileSync(join(cwd, name), 'utf8');
  return { ...soil(['report', sheet, '-o', output], { cwd }), cwd, read };
}

const reportOf = (text, files) => makeReport(new Source('a.soil', text), filesInMemory(files));
const markdownOf = (text) => reportMarkdown(reportOf(text), 'a').text;

describe.each(['html', 'md'])('a report in %s', (ending) => {
  const output = `out.${ending}`;

  test('has its parts in order, and the same bytes in another folder with CRLF', () => {
    const { status, read } = report(FILES, output);
    expect(status).toBe(0);
    const text = read(output).replace(/^[^]*<body>/, '');
    const hash = createHash('sha256').update(Object.values(FILES).join('\0')).digest('hex');
    const parts = ['Quay wall', 'North quay', 'Review office', 'Summary of checks', 'Contents', 'Figure 1', '280 kPa'];
    const last = [
      'Figure 2',
      'Imported definitions',
      'lib/soils.soil',
      'Methods',
      'Jáky',
      `Soilsheet ${VERSION}`,
      hash,
    ];
    let at = 0;
    for (const part of [...parts, ...last]) expect((at = text.indexOf(part, at)), part).toBeGreaterThanOrEqual(0);
    expect(text).not.toMatch(/does not pass|peat/);
    const windows = Object.entries(FILES).map(([name, content]) => [`x/${name}`, content.replaceAll('\n', '\r\n')]);
    expect(report(Object.fromEntries(windows), output, 'x/quay.soil').read(output)).toBe(read(output));
  });

  test('says at the top that the sheet does not pass, and exits 1', () => {
    const { status, read, stdout } = report({ 'quay.soil': '# A\ncheck 1 m > 2 m\nx = 1 m + 1 s' }, output);
    expect([status, stdout]).toEqual([1, expect.stringContaining('quay.soil:3:')]);
    expect(read(output)).toMatch(/does not pass: 1 error, 1 check failed[^]*Summary of checks/);
    expect(read(output)).not.toContain('Contents');
  });
});

test('the hash changes with an import or a data file', () => {
  const hashes = [
    {},
    { 'gauge.csv': 'u [kPa]\n98\n102\n' },
    { 'lib/soils.soil': `${FILES['lib/soils.soil']}// x` },
  ].map((edit) => reportOf(SOUND, { ...FILES, ...edit }).hash);
  expect(new Set(hashes).size).toBe(3);
});

describe('Markdown', () => {
  test('its links lead to its figures and headings, and figures that are gone are removed', () => {
    const { cwd, read } = report({ ...FILES, '報告 (1)-figure-9.svg': 'mine' }, '報告 (1).md');
    const html = trusting.render(read('報告 (1).md'));
    const images = [...html.matchAll(/<img src="(.*?)"/g)].map(([, link]) => decodeURIComponent(link));
    expect(images).toEqual(['報告 (1)-figure-1.svg', '報告 (1)-figure-2.svg']);
    for (const image of images) expect(read(image)).toMatch(/^<svg xmlns=/);
    const targets = [...html.matchAll(/href="#(.*?)"/g)].map(([, anchor]) => anchor);
    expect([...html.matchAll(/<a name="(.*?)"/g)].map(([, anchor]) => anchor)).toEqual(targets);
    expect(targets).toHaveLength(6);
    writeFileSync(join(cwd, 'quay.soil'), SOUND.replace('plot tip', ''));
    soil(['report', 'quay.soil', '-o', '報告 (1).md'], { cwd });
    expect(readdirSync(cwd).filter((name) => name.endsWith('.svg'))).toEqual([images[0], '報告 (1)-figure-9.svg']);
  });

  test("a user's text stays text", () => {
    const text = markdownOf(UNRULY);
    const html = trusting.render(text);
    expect(html).not.toMatch(/<(img|script|iframe|svg|b)\b|href="(?!#|https:)|language-mermaid/i);
    const math = [...text.matchAll(/\$`(.*?)`\$|```math\n(.*)/g)].map((match) => match[1] ?? match[2]);
    expect(math).toEqual([expect.stringContaining('2 \\times 3 = 6')]);
    expect(html).toContain('<td>&lt;img src=pixel.png onerror=alert(1)&gt;');
  });

  test('prose means what it did', () => {
    const prose = [
      'Some *light*, **strong**, ~~struck~~ and `a|b` text, with [a link](https://example.com/a) and 2 \\* 3 < 7.\\',
      'a_b and \\_c\\_',
      '',
      '3. third',
      '4. fourth',
      '   - inner',
      '',
      '| a | b |',
      '|---|---|',
      '| `x\\|y` | 2 |',
      '',
      '> quoted',
      '',
      '1\\. no list',
      '',
      '### Heading',
      '',
      '    code',
    ];
    const flat = (text) => trusting.render(text).replace(/<\/?p>|\n/g, '');
    expect(flat(markdownOf(prose.map((line) => `> ${line}`).join('\n')))).toContain(flat(prose.join('\n')));
  });

  test('math is written as GitHub reads it', () => {
    const text = markdownOf('too_deep = 2 m < 3 m\nxs = [1, 2] m * 2\n> 応力$a<b$は{xs[1]}、$5 です。');
    expect(text).toContain('応力 $`a\\lt b`$ は2 m、\\$5 です。');
    const blocks = [...text.matchAll(/```math\n(.*)/g)].map(([, tex]) => tex);
    expect(blocks).toHaveLength(2);
    for (const tex of blocks) {
      expect(tex).not.toMatch(/<|allowbreak|\\text\{[^}]*_/);
      expect(katex.renderToString(tex)).toContain('katex');
    }
  });
});

describe('a report that cannot be written', () => {
  test('leaves the old report and its figures whole', () => {
    const { cwd, read } = report(FILES, 'out.md');
    const old = ['out.md', 'out-figure-1.svg'].map(read);
    writeFileSync(join(cwd, 'quay.soil'), SOUND.replace('= 10 m', '= 9 m'));
    rmSync(join(cwd, 'out-figure-2.svg'));
    mkdirSync(join(cwd, 'out-figure-2.svg'));
    const names = readdirSync(cwd);
    expect(soil(['report', 'quay.soil', '-o', 'out.md'], { cwd })).toMatchObject({ status: 2, stdout: '' });
    expect(['out.md', 'out-figure-1.svg'].map(read)).toEqual(old);
    expect(readdirSync(cwd)).toEqual(names);
  });

  test.each([
    ['out.docx', 'quay.soil', '.html, .pdf or .md'],
    ['none/out.html', 'quay.soil', 'folder does not exist'],
    ['out.html', 'none.soil', 'cannot be opened'],
    ['notes.md', 'notes.md', 'is the sheet itself'],
  ])('-o %s for %s is a wrong call', (output, sheet, message) => {
    const { status, stderr, read } = report({ ...FILES, 'notes.md': 'x = 1' }, output, sheet);
    expect([status, stderr, read('notes.md')]).toEqual([2, expect.stringContaining(message), 'x = 1']);
  });
});

test('Markdown says where a check on a list fails', () => {
  expect(markdownOf('z = [1, 5, 2] m\ncheck z < 4 m')).toContain('fails at position 2');
});
