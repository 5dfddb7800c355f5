import { renameSync, rmSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import MarkdownIt from 'markdown-it';
import { describe, expect, test } from 'vitest';
import { scratch, soil } from '../support/command.js';
import { lacks } from '../support/tools.js';
import { byName, repository, SITE } from './support.js';

const RAISED = SITE.replace('= 10 m', '= 8 m');

describe('two files', () => {
  const diff = (files, ...args) => soil(['diff', 'a.soil', 'b.soil', ...args], { cwd: scratch(files) });

  test('flipped checks come first, then inputs, then results', () => {
    const { status, stdout } = diff({ 'a.soil': `${SITE}check tip.u < 1 MPa`, 'b.soil': RAISED });
    expect(status).toBe(1);
    expect(stdout).toMatch(
      /now fails +tip.sigma_v' ≥ 270 kPa[^]*removed +tip.u < 1 MPa[^]*site.water_table +10 m → 8 m +-20.0 %[^]*tip.sigma_v' +280 kPa → 264 kPa +-5.7 % +from site.water_table/,
    );
  });

  test('the same results exit 0', () => {
    const same = diff({ 'a.soil': SITE, 'b.soil': SITE.replace('= 10 m', '= 1000 cm') });
    expect(same).toEqual({ status: 0, stdout: 'No change in inputs, results or checks.\n', stderr: '' });
  });

  test('one text beside two different imports differs', () => {
    const sheet = 'import "lib.soil"\nb = 2 * a';
    const cwd = scratch({ 'x/s.soil': sheet, 'x/lib.soil': 'a = 1', 'y/s.soil': sheet, 'y/lib.soil': 'a = 2' });
    expect(soil(['diff', 'x/s.soil', 'y/s.soil'], { cwd }).stdout).toMatch(/a +1 → 2 .* in lib.soil[^]*b +2 → 4/);
    expect(soil(['diff', 'x', 'y'], { cwd }).stdout).toMatch(/^2 sheets differ/m);
  });

  test('Markdown has whole tables, and a text in a sheet stays text', () => {
    const { stdout } = diff(
      { 'a.soil': `${SITE}t = "a"`, 'b.soil': `${RAISED}t = "<img src=x> | \`[a](javascript:b) @all"` },
      '--format=markdown',
    );
    const html = new MarkdownIt({ html: true }).render(stdout);
    expect(html).toContain('<td><code>280 kPa</code> → <code>264 kPa</code></td>\n<td>-5.7 %</td>');
    expect(html).toContain('<code>&quot;&lt;img src=x&gt; | `[a](javascript:b) @all&quot;</code>');
    expect(html).not.toMatch(/<img|<a /);
  });

  test('Markdown fits a comment, and keeps its checks', () => {
    const lines = Array.from({ length: 1500 }, (_, index) => `result_number_${index} = a + ${index}`).join('\n');
    const [old, current] = [1, 3].map((a) => `a = ${a}\n${lines}\ncheck a < 2`);
    const { stdout } = diff({ 'a.soil': old, 'b.soil': current }, '--format=markdown');
    expect(stdout.length).toBeLessThan(65_536);
    expect(stdout).toMatch(/1500 results moved[^]*now fails[^]*And 1300 more/);
  });

  test.each([
    [['a.soil'], 'Name two sheets'],
    [['a.soil', 'none.soil'], 'none.soil cannot be opened'],
    [['a.soil', '.'], 'two files or two folders'],
    [['a.soil', 'a.soil', '--format', 'xml'], 'text, markdown, json'],
  ])('%j is a wrong call', (args, message) => {
    const run = soil(['diff', ...args], { cwd: scratch({ 'a.soil': SITE }) });
    expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
  });
});

describe.skipIf(lacks('git'))('a git revision', () => {
  const FILES = {
    'calc/盛土 a.soil':
      'import "../lib.soil"\ntable t { data = "t.csv" }\ntotal = sum(t.h) * factor\ncheck total < 10 m\n',
    'calc/t.csv': 'h [m]\n1\n2\n',
    'lib.soil': 'factor = 2\nspare = 1\n',
    'site.soil': SITE,
  };

  test('imports and data come from that revision, from any folder', () => {
    const { write, diff, commit, cwd } = repository(FILES);
    expect(diff()).toMatchObject({ status: 0, sheets: [] });
    write('calc/t.csv', 'h [m]\r\n1\r\n3\r\n');
    write('lib.soil', 'factor = 3\nspare = 2\n');
    const { status, sheets } = diff(['盛土 a.soil'], 'calc');
    expect([status, sheets.length, sheets[0].file]).toEqual([1, 1, '盛土 a.soil']);
    expect(sheets[0].inputs).toMatchObject([
      { name: 'factor', file: 'lib.soil' },
      { name: 't.h', file: 't.csv' },
    ]);
    expect(sheets[0].results).toMatchObject([{ old: { si: 6 }, new: { si: 12 }, dependsOn: ['factor', 't.h'] }]);
    commit();
    expect(diff(['--base', 'HEAD~1']).sheets.map(({ file }) => file)).toEqual(['calc/盛土 a.soil', 'lib.soil']);
    const outside = soil(['diff', '--base', 'HEAD~1', join(cwd, 'calc')], { cwd: scratch() });
    expect(outside.stdout).toContain('==> calc/盛土 a.soil <==');
  });

  test('added, deleted and renamed sheets are found without git add', () => {
    const { cwd, write, diff } = repository({ ...FILES, '.gitignore': 'draft.soil' });
    rmSync(join(cwd, 'site.soil'));
    rmSync(join(cwd, 'calc'), { recursive: true });
    write('new/quay.soil', RAISED);
    write('extra.soil', 'check 1 > 2');
    write('draft.soil', 'x = 1');
    const found = Object.fromEntries(diff().sheets.map((sheet) => [sheet.status, sheet]));
    expect(Object.keys(found).sort()).toEqual(['added', 'deleted', 'renamed']);
    expect(found.added).toMatchObject({ file: 'extra.soil', checks: [{ new: { passed: false } }] });
    expect(found.deleted).toMatchObject({
      file: 'calc/盛土 a.soil',
      checks: [{ change: 'removed', old: { passed: true } }],
    });
    expect(found.renamed).toMatchObject({ file: 'new/quay.soil', oldFile: 'site.soil', checks: [{ flipped: true }] });
    for (const end of ['site.soil', 'new/quay.soil']) expect(diff([end]).sheets).toEqual([found.renamed]);
    expect(diff(['draft.soil']).sheets).toMatchObject([{ status: 'added' }]);
  });

  test('it works in a hook, where git names its own folder', () => {
    const { write, diff } = repository(FILES, { GIT_DIR: '.git' });
    write('lib.soil', 'factor = 3');
    expect(diff(['calc']).sheets).toMatchObject([{ results: [{ name: 'total', percent: 50 }] }]);
  });

  test('a rename alone says that the results are the same', () => {
    const { cwd, env } = repository(FILES);
    renameSync(join(cwd, 'site.soil'), join(cwd, 'quay.soil'));
    expect(soil(['diff', '--base', 'HEAD'], { cwd, env }).stdout).toContain(
      'site.soil → quay.soil (renamed, with the same results)',
    );
  });

  test('a file that the revision lacks is not taken from the working tree', () => {
    const { write, diff } = repository({ 'a.soil': 'import "lib.soil"\nb = a' });
    write('lib.soil', 'a = 1');
    const [sheet] = diff(['a.soil']).sheets;
    expect(sheet.diagnostics).toMatchObject([{ change: 'removed', message: expect.stringContaining('in HEAD') }]);
    expect(sheet.results[0]).not.toHaveProperty('old');
  });

  test.skipIf(process.platform === 'win32')('links and submodules are followed as they were', () => {
    const library = repository({ 'lib.soil': 'a = 1' });
    const { cwd, git, commit, write, diff } = repository({ 's.soil': 'import "soils/lib.soil"\nb = 2 * a' });
    git('-c', 'protocol.file.allow=always', 'submodule', 'add', library.cwd, 'shared');
    symlinkSync('shared', join(cwd, 'soils'));
    commit();
    expect(diff().sheets).toEqual([]);
    write('shared/lib.soil', 'a = 4');
    expect(byName(diff().sheets[0].results).b).toMatchObject({ old: { si: 2 }, new: { si: 8 } });
  });

  test('an unknown revision or sheet is a wrong call', () => {
    const { diff } = repository(FILES);
    for (const [args, message] of [
      [['--base', 'nowhere'], 'no revision `nowhere`'],
      [['--base=--all'], 'no revision `--all`'],
      [['none.soil'], 'none.soil does not exist'],
      [[scratch()], 'not in a git repository'],
    ])
      expect(diff(args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });
  });
});
