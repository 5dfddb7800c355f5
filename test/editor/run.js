// Runs suite.cjs in a real VS Code: one that @vscode/test-electron downloads or, with --offline, the workbench.
// With --offline, the packaged extension is then worked by keyboard and mouse as well.
import { execSync, spawnSync } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { parseArgs } from 'node:util';

const { offline } = parseArgs({ options: { offline: { type: 'boolean' } } }).values;
const paths = { extensionDevelopmentPath: resolve('.'), extensionTestsPath: resolve('test/editor/suite.cjs') };
const folder = realpathSync(mkdtempSync(join(tmpdir(), 'soil-editor-')));

async function onDesktop() {
  const { runTests } = await import('@vscode/test-electron');
  return runTests({ ...paths, launchArgs: [folder, '--disable-workspace-trust'] });
}

async function inWorkbench() {
  execSync('npm run --silent package', { stdio: ['ignore', 'ignore', 'inherit'] });
  const { startWorkbench } = await import('./workbench.js');
  const workbench = await startWorkbench(resolve('soilsheet.vsix'));
  try {
    const page = await workbench.newPage();
    let exit;
    const ended = new Promise((done) => (exit = done));
    await page.exposeFunction('codeAutomationExit', exit);
    await page.exposeFunction(
      'codeAutomationLog',
      (_type, args) => /^(?:not )?ok /.test(args[0]) && console.log(...args),
    );
    setTimeout(exit, 300_000, 1).unref();
    await page.goto(workbench.url(folder, paths));
    return await ended;
  } finally {
    await workbench.stop();
  }
}

function byHand() {
  const args = ['--test-reporter=spec', 'test/editor/packaged.js'];
  return spawnSync(process.execPath, args, { stdio: 'inherit', timeout: 480_000 }).status ?? 1;
}

try {
  process.exitCode = offline ? (await inWorkbench()) || byHand() : await onDesktop();
} finally {
  rmSync(folder, { recursive: true, force: true });
}
