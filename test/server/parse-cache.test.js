import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { withParseCache } from '../../src/server/parse-cache.js';
import { parseSheet, wrapStatementReader } from '../../src/syntax/parse.js';
import { Source } from '../../src/syntax/source.js';

const tree = (text) =>
  JSON.stringify(parseSheet(new Source('a.soil', text)).statements, (key, value) =>
    key === 'source' ? value.text === text : value,
  );

test('after any edits, the cache gives the tree that a fresh parse gives, and parses little', () => {
  let plain;
  let tokensRead = 0;
  wrapStatementReader((read) => (plain = read));
  onTestFinished(() => wrapStatementReader(() => plain));
  const cached = withParseCache((source, tokens) => ((tokensRead += tokens.length), plain(source, tokens)));
  const through = (reader, text) => (wrapStatementReader(() => reader), tree(text));

  const original = readFileSync('test/sheets/core/language-tour.soil', 'utf8');
  const edit = fc.tuple(
    fc.nat(original.length),
    fc.nat(3),
    fc.constantFrom('', ...'{}()[]\n;>|"+ mx2', '->\n', '> {S}'),
  );
  fc.assert(
    fc.property(fc.array(edit, { maxLength: 4 }), (edits) => {
      const text = edits.reduce((each, [at, cut, typed]) => each.slice(0, at) + typed + each.slice(at + cut), original);
      expect(through(cached, text)).toBe(through(plain, text));
    }),
    { seed: 5, numRuns: 100 },
  );

  through(cached, original);
  tokensRead = 0;
  through(cached, `fresh = 1\n${original}`);
  expect(tokensRead).toBe(['fresh', '=', '1', '\n'].length);
});
