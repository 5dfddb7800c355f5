import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { defineConfig } from 'vitest/config';

/** Gives style sheets and fonts to the source as the bundler does. */
const assets = {
  name: 'assets',
  enforce: 'pre',
  resolveId: (id, importer) => (/\.(css|woff2)$/.test(id) ? `\0${createRequire(importer).resolve(id)}.asset` : null),
  load(id) {
    const [, path, type] = /^\0(.*\.(css|woff2))\.asset$/.exec(id) ?? [];
    return path && `export default ${JSON.stringify(readFileSync(path, type === 'css' ? 'utf8' : 'base64'))};`;
  },
};

export default defineConfig({
  plugins: [assets],
  test: { include: ['test/**/*.test.js'], testTimeout: 120_000, hookTimeout: 120_000, isolate: false },
});
