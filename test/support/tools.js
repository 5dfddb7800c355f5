import { spawnSync } from 'node:child_process';
import { findBrowser } from '../../src/files/browser-search.ts';

const answers = (command, ...args) => spawnSync(command, args, { encoding: 'utf8' });

const PRESENT = {
  git: () => answers('git', '--version').status === 0,
  poppler: () => !answers('pdftotext', '-v').error,
  // macOS and Windows come with one.
  'Japanese font': () => process.platform !== 'linux' || Boolean(answers('fc-list', ':lang=ja').stdout),
  browser() {
    try {
      return Boolean(findBrowser());
    } catch {
      return false;
    }
  },
};

/** For `test.skipIf`: one of these tools is missing. In CI nothing is skipped, so a missing tool fails the test. */
export function lacks(...tools) {
  return !process.env.CI && !tools.every((tool) => PRESENT[tool]());
}
