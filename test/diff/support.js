import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { devNull } from 'node:os';
import { dirname, join } from 'node:path';
import { compareVersions } from '../../src/diff/compare.ts';
import { filesInMemory } from '../../src/sheet/files.ts';
import { Source } from '../../src/syntax/source.ts';
import { scratch, soil } from '../support/command.js';

/** The changes between two texts. Each may come with the files beside it, as `[text, files]`. */
export function changes(old, current) {
  const [before, after] = [old, current].map((version) => {
    const [text, files] = [version].flat();
    return { source: new Source('sheet.soil', text), files: filesInMemory(files) };
  });
  return compareVersions(before, after);
}

export const NOTHING = { checks: [], inputs: [], results: [], diagnostics: [] };

export function byName(list) {
  return Object.fromEntries(list.map((each) => [each.name, each]));
}

/** σ′ at 20 m is 18 z + 20 (20 − z) − 10 (20 − z) = 200 + 8 z kPa, for a water table at z m. */
export const SITE = `gamma_w = 10 kN/m3
soil sand { gamma_t = 18 kN/m3; gamma_sat = 20 kN/m3; K0 = 0.5 }
ground site {
  water_table = 10 m
  layer deposit { soil = sand; thickness = 30 m }
}
tip = site.at(20 m)
check tip.sigma_v' >= 270 kPa
`;

/** A repository with these files committed, which the user's own git settings do not reach. */
export function repository(files, environment = {}) {
  const cwd = scratch(files);
  const env = { ...process.env, GIT_CONFIG_GLOBAL: devNull, GIT_CONFIG_NOSYSTEM: '1', ...environment };
  const identity = ['-c', 'user.name=test', '-c', 'user.email=test@example.com'];
  const git = (...args) => execFileSync('git', [...identity, ...args], { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  const commit = () => (git('add', '-A'), git('commit', '-m', 'Change'));
  const write = (name, text) => {
    mkdirSync(dirname(join(cwd, name)), { recursive: true });
    writeFileSync(join(cwd, name), text);
  };
  const diff = (args = [], folder = '.') => {
    const run = soil(['diff', '--base', 'HEAD', '--format', 'json', ...args], { cwd: join(cwd, folder), env });
    return { ...run, sheets: run.stdout && JSON.parse(run.stdout).sheets };
  };
  git('init');
  commit();
  return { cwd, env, git, commit, write, diff };
}
