import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import MarkdownIt from 'markdown-it';
import { describe, expect, test } from 'vitest';
import { filesOnDisk } from '../../src/files/disk.js';
import { runSheet } from '../../src/sheet/run.js';
import { Source } from '../../src/syntax/source.js';
import { departures, filesUnder } from '../support/sheets.js';

const markdown = new MarkdownIt({ html: true });
const tokensOf = (path) => markdown.parse(readFileSync(path, 'utf8'), {});

/** The anchors that GitHub gives a page's headings. */
function anchorsOf(path) {
  const tokens = tokensOf(path);
  const counts = new Map();
  return tokens.flatMap(({ type }, index) => {
    if (type !== 'heading_open') return [];
    const words = tokens[index + 1].children.map(({ content }) => content).join('');
    const slug = words
      .toLowerCase()
      .replace(/[^\p{L}\p{N}_ -]/gu, '')
      .replaceAll(' ', '-');
    const earlier = counts.get(slug) ?? 0;
    counts.set(slug, earlier + 1);
    return earlier > 0 ? `${slug}-${earlier}` : slug;
  });
}

describe.each(['README.md', ...filesUnder('docs', '.md')].filter((path) => existsSync(path)))('%s', (path) => {
  const tokens = tokensOf(path);

  // A block reads its imports and data from beside its page, and may expect a diagnostic with `// error: TEXT`.
  for (const { content, map } of tokens.filter(({ type, info }) => type === 'fence' && /^soil\b/.test(info)))
    test(`the sheet on line ${map[0] + 1} runs`, () => {
      const source = new Source(resolve(dirname(path), 'example.soil'), content);
      expect(departures(content, runSheet(source, filesOnDisk(resolve('.')), { detail: 'figures' }))).toEqual([]);
    });

  test('its relative links lead somewhere', () => {
    const links = tokens
      .flatMap(({ children }) => children ?? [])
      .flatMap((token) => token.attrGet('href') ?? token.attrGet('src') ?? [])
      .filter((link) => !/^[a-z]+:/i.test(link))
      .map(decodeURI);
    const broken = links.filter((link) => {
      const [file, anchor] = link.split('#');
      const target = file ? join(dirname(path), file) : path;
      return !existsSync(target) || (anchor && target.endsWith('.md') && !anchorsOf(target).includes(anchor));
    });
    expect(broken).toEqual([]);
  });
});
