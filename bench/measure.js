import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

export const SOIL = resolve('dist/cli/soil.js');

const scratchRoot = mkdtempSync(join(tmpdir(), 'soil-bench-'));
process.on('exit', () => rmSync(scratchRoot, { recursive: true, force: true }));

/** An empty folder, removed when the benchmark ends. */
export function scratch() {
  return mkdtempSync(join(scratchRoot, 'case-'));
}

/** Bundles and loads source modules, given as lines such as `export * from './src/sheet/run.ts'`. */
export async function loadSource(contents) {
  const outfile = join(scratch(), 'source.mjs');
  const banner = {
    js: "import{createRequire as requireFrom}from'node:module';const require=requireFrom(import.meta.url);",
  };
  await build({
    stdin: { contents, resolveDir: resolve('.') },
    outfile,
    bundle: true,
    platform: 'node',
    format: 'esm',
    banner,
  });
  return import(pathToFileURL(outfile).href);
}

export function quantile(values, share) {
  return [...values].sort((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))];
}

/** The median time in milliseconds of `work(index)`, after some runs to warm up. */
export function timed(work, runs = 15, warmUps = 3) {
  const times = Array.from({ length: warmUps + runs }, (_, index) => {
    const start = performance.now();
    work(index);
    return performance.now() - start;
  });
  return quantile(times.slice(warmUps), 0.5);
}

const REPORT_MEMORY =
  "data:text/javascript,import{writeSync}from'node:fs';process.on('exit',()=>writeSync(3,String(process.resourceUsage().maxRSS)))";

/** Runs Node with these arguments: its wall time in milliseconds, its peak memory in MB, and its output. */
export function runNode(args, options = {}) {
  const start = performance.now();
  const { status, stdout, stderr, output } = spawnSync(process.execPath, ['--import', REPORT_MEMORY, ...args], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
    stdio: ['ignore', 'pipe', 'pipe', 'pipe'],
    ...options,
  });
  return { milliseconds: performance.now() - start, megabytes: Number(output[3]) / 1024, status, stdout, stderr };
}
