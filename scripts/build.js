// Generates the parser where the grammar is newer, then bundles the command, the extension and the preview.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { build } from 'esbuild';
import { noticesFor } from './notices.js';
import { leanLangium, onlyWoff2 } from './plugins.js';

const generated = 'src/syntax/generated/grammar.ts';
if (!existsSync(generated) || statSync(generated).mtimeMs < statSync('language/soil.langium').mtimeMs) {
  execFileSync(process.execPath, ['node_modules/langium-cli/bin/langium.js', 'generate'], { stdio: ['ignore', 2, 2] });
}

const common = { bundle: true, minify: true, metafile: true, target: 'es2022', logLevel: 'warning' };

rmSync('dist', { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...common,
    entryPoints: ['src/cli/soil.ts'],
    outdir: 'dist/cli',
    platform: 'node',
    format: 'esm',
    splitting: true,
    plugins: [leanLangium],
    loader: { '.css': 'text', '.woff2': 'base64' },
    banner: {
      js: "#!/usr/bin/env node\nimport{createRequire as requireFrom}from'node:module';const require=requireFrom(import.meta.url);",
    },
  }),
  build({
    ...common,
    entryPoints: ['src/extension/extension.ts'],
    outfile: 'dist/extension.cjs',
    platform: 'node',
    format: 'cjs',
    external: ['vscode'],
  }),
  build({
    ...common,
    entryPoints: ['webview/preview.ts', 'webview/preview.css'],
    outdir: 'dist/webview',
    target: 'chrome114',
    loader: { '.woff2': 'file' },
    plugins: [leanLangium, onlyWoff2],
  }),
]);
chmodSync('dist/cli/soil.js', 0o755);
writeFileSync(
  'dist/THIRD-PARTY-NOTICES.txt',
  noticesFor(bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs))),
);
