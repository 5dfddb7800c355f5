import { spawnSync } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { scratch, SOIL, soil } from '../support/command.js';
import { lacks } from '../support/tools.js';
import { repository, SITE } from './support.js';

// The commands and the output here are those of the manual itself.
const BLOCKS = [...readFileSync('docs/review.md', 'utf8').matchAll(/^```(\w+)\n([^]*?)^```/gm)];
const block = (language, word) => BLOCKS.find(([, name, text]) => name === language && text.includes(word))[2];

/** A repository in which `soil` is on the PATH. */
function installed(files) {
  const bin = scratch({ soil: `#!/bin/sh\nexec "${process.execPath}" "${SOIL}" "$@"\n` });
  chmodSync(join(bin, 'soil'), 0o755);
  const made = repository(files, {
    PATH: bin + delimiter + process.env.PATH,
    GITHUB_STEP_SUMMARY: join(bin, 'summary'),
  });
  const env = { ...made.env, GITHUB_WORKSPACE: made.cwd };
  return { ...made, shell: (script) => spawnSync('sh', ['-ec', script], { cwd: made.cwd, env, encoding: 'utf8' }) };
}

test.skipIf(lacks('git'))('the manual shows what its example prints', () => {
  const sheet = block('soil', 'water_table');
  const { cwd, env, write, diff } = repository({ 'pile.soil': sheet });
  write('pile.soil', sheet.replace('= 10 m', '= 8 m'));
  expect(soil(['diff', '--base', 'HEAD'], { cwd, env }).stdout).toBe(block('text', 'flipped'));
  expect(diff().sheets[0]).toMatchObject({
    ...JSON.parse(block('json', 'sheets')).sheets[0],
    results: expect.anything(),
  });
});

describe.skipIf(process.platform === 'win32' || lacks('git'))('recipes', () => {
  test('plain git diff shows results, also with a failed check and an import', () => {
    const [constant, ...rest] = SITE.split('\n');
    const sheet = `import "../lib/water.soil"\n${rest.join('\n')}`;
    const { shell, write, git, commit } = installed({ 'calc/site.soil': sheet, 'lib/water.soil': constant });
    expect(shell(block('sh', 'textconv')).status).toBe(0);
    write('calc/site.soil', `// Moved down.\n${sheet.replace('= 10 m', '= 8 m')}`);
    const shown = git('diff');
    expect(shown).toMatch(/^- +→ sigma_v' = 280 kPa$/m);
    expect(shown).toMatch(/^\+ +→ sigma_v' = 264 kPa$/m);
    expect(shown).toMatch(/^\+✗ tip.sigma_v' ≥ 270 kPa/m);
    expect(shown).not.toMatch(/error:|Moved down/);
    commit();
    expect(git('show', '--format=', '--', 'calc')).toBe(shown);
    expect(git('-c', 'core.autocrlf=true', 'show', '--format=', '--', 'calc')).toBe(shown);
  });

  test('the CI job passes a sound change, and fails and annotates a broken check', () => {
    const steps = [...block('yaml', 'soil check').matchAll(/- run: (soil .*)/g)].map(([, step]) => step);
    const { shell, write, commit, env } = installed({ 'calc/site.soil': SITE });
    const job = (depth) => {
      write('calc/site.soil', SITE.replace('= 10 m', `= ${depth} m`));
      commit();
      return steps.map(shell);
    };
    expect(job(9).map(({ status }) => status)).toEqual([0, 0]);
    const [summary, check] = job(8);
    expect([summary.status, check.status]).toEqual([0, 1]);
    expect(readFileSync(env.GITHUB_STEP_SUMMARY, 'utf8')).toContain('`272 kPa` → `264 kPa`');
    expect(check.stdout).toContain(
      "::error file=calc/site.soil,line=8,endLine=8,col=1,endColumn=30,title=Check failed::tip.sigma_v' ≥ 270 kPa does not hold: 264 kPa ≥ 270 kPa\n",
    );
  });

  test('annotations escape what GitHub would read as syntax, and name paths from the checkout', () => {
    const { shell } = installed({ 'calc/a,b:c.soil': 'w = 5 %\ncheck w > 10 %\nx = 1 m + 1 s\ny = 1/2 m' });
    const lines = shell('cd calc; soil check --format github .').stdout.trim().split('\n');
    expect(lines.map((line) => line.split(/[ ,]/, 2).join(' '))).toEqual([
      '::error file=calc/a%2Cb%3Ac.soil',
      '::warning file=calc/a%2Cb%3Ac.soil',
      '::error file=calc/a%2Cb%3Ac.soil',
      '1 sheet:',
    ]);
    expect(lines[0]).toMatch(/title=dimension-mismatch::.*%0A/);
    expect(lines[2]).toContain('5 %25 > 10 %25');
  });
});

test('soil check shows a progress line on a terminal only', () => {
  const cwd = scratch({ 'a.soil': 'check 1 < 2', 'b/b.soil': 'check 1 < 2' });
  const terminal = ['--import', 'data:text/javascript,process.stderr.isTTY=true'];
  const { stdout, stderr } = spawnSync(process.execPath, [...terminal, SOIL, 'check', '.'], { cwd, encoding: 'utf8' });
  expect(stderr.split('\r\u001b[K')).toEqual(['', '1/2 a.soil', `2/2 ${join('b', 'b.soil')}`, '']);
  expect(soil(['check', '.'], { cwd })).toEqual({ status: 0, stdout, stderr: '' });
});
