// A real VS Code workbench without a download from Microsoft: code-server from npm, shown in the Chromium on PATH.
import { execFileSync, execSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { homedir, tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { setTimeout as pause } from 'node:timers/promises';
import { chromium } from 'playwright-core';

const CACHE = process.env.WORKBENCH_CACHE ?? join(homedir(), '.cache', 'soilsheet-workbench');
const SERVER = join(CACHE, 'node_modules', 'code-server');
const SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.welcomePage.walkthroughs.openOnInstall': false,
  'telemetry.telemetryLevel': 'off',
  'extensions.autoUpdate': false,
  'extensions.autoCheckUpdates': false,
  'editor.minimap.enabled': false,
  'files.autoSave': 'off',
  'git.enabled': false,
  'security.workspace.trust.startupPrompt': 'never',
};

function onPath(program) {
  const found = process.env.PATH.split(delimiter)
    .map((folder) => join(folder, program))
    .find(existsSync);
  if (!found) throw new Error(`The offline workbench needs ${program} on PATH.`);
  return found;
}

/** code-server's install scripts would download ripgrep, so only the native modules that it loads are built. */
function install() {
  const stamp = join(CACHE, '.done');
  if (existsSync(stamp)) return;
  const vscode = join(SERVER, 'lib', 'vscode');
  const inherited = Object.entries(process.env).filter(
    ([name]) => !/^npm_(?:package|lifecycle|config_local_prefix)/.test(name),
  );
  const env = { ...Object.fromEntries(inherited), npm_config_build_from_source: 'true' };
  const npm = (args, cwd) =>
    execSync(`npm ${args} --no-audit --no-fund --loglevel=error`, { cwd, env, stdio: 'inherit' });
  rmSync(join(CACHE, 'node_modules'), { recursive: true, force: true });
  mkdirSync(CACHE, { recursive: true });
  writeFileSync(
    join(CACHE, 'package.json'),
    JSON.stringify({ private: true, dependencies: { 'code-server': '4.100.3' } }),
  );
  npm('install --ignore-scripts', CACHE);
  npm('rebuild argon2', CACHE);
  npm('install --ignore-scripts --omit=dev', vscode);
  npm('rebuild @vscode/spdlog native-watchdog', vscode);
  const ripgrep = join(vscode, 'node_modules', '@vscode', 'ripgrep', 'bin');
  mkdirSync(ripgrep, { recursive: true });
  symlinkSync(onPath('rg'), join(ripgrep, 'rg'));
  symlinkSync('node_modules', join(vscode, 'node_modules.asar'));
  writeFileSync(stamp, '');
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

/** Starts a workbench with the extension installed from `vsix`. If `restricted`, no folder is trusted. */
export async function startWorkbench(vsix, { restricted = false, settings = {} } = {}) {
  install();
  const state = mkdtempSync(join(tmpdir(), 'soil-workbench-'));
  mkdirSync(join(state, 'user', 'User'), { recursive: true });
  writeFileSync(join(state, 'user', 'User', 'settings.json'), JSON.stringify({ ...SETTINGS, ...settings }));
  const env = { ...process.env, EXTENSIONS_GALLERY: '{}', XDG_CONFIG_HOME: state, XDG_DATA_HOME: state };
  delete env.PORT;
  const base = [
    join(SERVER, 'out', 'node', 'entry.js'),
    `--user-data-dir=${state}/user`,
    `--extensions-dir=${state}/extensions`,
  ];
  execFileSync(process.execPath, [...base, '--install-extension', vsix], { env });
  const host = `127.0.0.1:${await freePort()}`;
  const off = ['telemetry', 'update-check', 'proxy', ...(restricted ? [] : ['workspace-trust'])];
  const flags = [`--bind-addr=${host}`, '--auth=none', ...off.map((feature) => `--disable-${feature}`)];
  // A group of its own, so that its extension hosts can be stopped with it.
  const server = spawn(process.execPath, [...base, ...flags], { env, detached: true, stdio: 'ignore' });
  const kill = () => server.exitCode === null && server.signalCode === null && process.kill(-server.pid, 'SIGKILL');
  process.once('exit', kill);
  for (let tries = 0; !(await fetch(`http://${host}/healthz`).catch(() => undefined))?.ok; tries++) {
    if (tries > 300 || server.exitCode !== null) throw new Error('The workbench did not start.');
    await pause(200);
  }
  const quiet = ['gpu', 'quic', 'background-networking', 'component-update', 'sync'].map(
    (feature) => `--disable-${feature}`,
  );
  const browser = await chromium.launch({
    executablePath: onPath('chromium'),
    args: [...quiet, '--no-first-run', '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1'],
  });
  return {
    async newPage(viewport = { width: 1400, height: 860 }) {
      const page = await browser.newPage({ viewport });
      page.setDefaultTimeout(60_000);
      return page;
    },
    /** The address of a window on `folder`. `payload` maps VS Code's start-up options to paths. */
    url(folder, payload = {}) {
      const entries = Object.entries(payload).map(([key, path]) => [key, `vscode-remote://${host}${path}`]);
      return `http://${host}/?${new URLSearchParams({ folder, payload: JSON.stringify(entries) })}`;
    },
    async stop() {
      await browser.close();
      process.off('exit', kill);
      if (kill()) await once(server, 'exit');
      rmSync(state, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}
