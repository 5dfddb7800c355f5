import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { glossaryPage } from './glossary.js';
import { referencePage } from './reference.js';

test.each([
  ['docs/reference.md', referencePage],
  ['docs/glossary.md', glossaryPage],
])('%s agrees with the declarations; `npm run docs` writes it anew', async (path, page) => {
  const text = await format(page(), { ...(await resolveConfig(path)), filepath: path });
  expect(text).not.toMatch(/undefined|NaN|\[object/);
  await expect(text).toMatchFileSnapshot(`../../${path}`);
});
