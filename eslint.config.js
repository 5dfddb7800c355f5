import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import typescript from 'typescript-eslint';

/** The folders of `src` that each folder may import. */
const MAY_IMPORT = {
  units: [],
  mechanics: [],
  figures: ['units'],
  syntax: ['units'],
  topics: ['units', 'mechanics', 'figures', 'syntax'],
  sheet: ['units', 'mechanics', 'figures', 'syntax', 'topics', 'data'],
  data: ['units', 'syntax', 'topics'],
  render: ['units', 'figures', 'syntax', 'sheet'],
  format: ['units', 'syntax', 'sheet', 'render'],
  files: ['sheet'],
  ags: ['units', 'mechanics', 'syntax', 'topics', 'sheet', 'data', 'format'],
  diff: ['units', 'syntax', 'topics', 'sheet', 'render'],
  exercise: ['units', 'figures', 'syntax', 'topics', 'sheet', 'render'],
  server: ['units', 'syntax', 'topics', 'sheet', 'render', 'format', 'files'],
  extension: ['figures', 'syntax', 'sheet', 'render', 'exercise', 'server'],
};
const FOLDERS = [...Object.keys(MAY_IMPORT), 'cli'];
/** The folders that may use each of these packages. The rest are pure. */
const PACKAGES = {
  '^node:': ['files', 'server', 'extension'],
  '^vscode$': ['extension'],
  '^vscode-language': ['server', 'extension'],
  '^langium': ['syntax', 'server'],
};

const directions = Object.entries(MAY_IMPORT).map(([folder, allowed]) => {
  const others = FOLDERS.filter((other) => other !== folder && !allowed.includes(other));
  const packages = Object.keys(PACKAGES).filter((pattern) => !PACKAGES[pattern].includes(folder));
  const message = 'See the direction of imports in docs/architecture.md.';
  const patterns = [`^(\\.\\./)+(${others.join('|')})/`, ...packages].map((regex) => ({ regex, message }));
  return { files: [`src/${folder}/**`], rules: { 'no-restricted-imports': ['error', { patterns }] } };
});

export default defineConfig(
  { ignores: ['dist', 'src/syntax/generated', '.vscode-test'] },
  js.configs.recommended,
  typescript.configs.recommended,
  {
    rules: {
      eqeqeq: 'error',
      'no-irregular-whitespace': ['error', { skipStrings: true, skipTemplates: true, skipRegExps: true }],
      '@typescript-eslint/no-unused-vars': ['error', { argsIgnorePattern: '^_' }],
    },
  },
  {
    files: ['**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  {
    files: ['**/*.js', '**/*.cjs'],
    languageOptions: {
      globals: Object.fromEntries(
        [...Object.getOwnPropertyNames(globalThis), 'document', 'window'].map((name) => [name, 'readonly']),
      ),
    },
    rules: { 'no-redeclare': ['error', { builtinGlobals: false }] },
  },
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs' },
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  directions,
);
