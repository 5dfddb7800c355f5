// Generates the parser where the grammar is newer, then bundles the command, the extension and the preview.
import { execFileSync } from 'node:child_process';
import { chmodSync, existsSync, rmSync, statSync } from 'node:fs';
import { build } from 'esbuild';

const generated = 'src/syntax/generated/grammar.ts';
if (!existsSync(generated) || statSync(generated).mtimeMs < statSync('language/soil.langium').mtimeMs) {
  execFileSync(process.execPath, ['node_modules/langium-cli/bin/langium.js', 'generate'], { stdio: ['ignore', 2, 2] });
}

const common = {
  bundle: true,
  minify: true,
  target: 'es2022',
  logLevel: 'warning',
  loader: { '.css': 'text', '.woff2': 'base64' },
};

rmSync('dist', { recursive: true, force: true });
await Promise.all([
  build({
    ...common,
    entryPoints: ['src/cli/soil.ts'],
    outdir: 'dist/cli',
    platform: 'node',
    format: 'esm',
    splitting: true,
    banner: {
      js: "#!/usr/bin/env node\nimport{createRequire as requireFrom}from'node:module';const require=requireFrom(import.meta.url);",
    },
  }),
]);
chmodSync('dist/cli/soil.js', 0o755);
