import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scan } from '../../src/syntax/scanner.js';
import { harm } from '../support/harm.js';
import { chooser, IS_LONG } from '../support/random.js';
import { allSheets } from '../support/sheets.js';

const MARKS = [
  ...'()[]{}|,.;=+-*/^<>"\'#%°_\\$\n\t\r\0×²⁻′σ　\u200b\u0301\ud83d',
  ...[
    '->',
    '~=',
    '+-',
    '==',
    '//',
    ' if ',
    ' then ',
    ' else ',
    ' not ',
    ' and ',
    ' like ',
    ' within ',
    'check ',
    'plot ',
  ],
  ...['__proto__', 'constructor', 'true', '"text"', '[1, 2]', '[]', '[1]', 'f(x) = ', ' degC', '.at(', '1e999', '😀'],
];
const NUMBERS = ['0', '-1', '1', '0.5', '1e-9', '1e9', '1e-300', '1e300', '99999', '[1, 2]'];

/** One slip: in a character, a token, a number or a line. */
function mutated(text, { below, oneOf }) {
  const tokens = scan(text).filter(({ type }) => !['NL', 'COMMENT', 'HEADING'].includes(type));
  if (tokens.length === 0) return text;
  const put = ({ start, end }, replacement) => text.slice(0, start) + replacement + text.slice(end);
  const token = oneOf(tokens);
  const at = token.start + below(token.end - token.start + 1);
  const numbers = [...text.matchAll(/\b\d+(\.\d+)?/g)].map(({ 0: { length }, index }) => ({
    start: index,
    end: index + length,
  }));
  const lines = text.split('\n');
  const renumbered = () => put(oneOf(numbers) ?? token, oneOf(NUMBERS));
  const swapped = () => put(token, oneOf(tokens.filter(({ type }) => type === token.type)).text);
  return oneOf([
    () => put({ start: at, end: at }, oneOf(MARKS)),
    () => put({ start: at, end: at + 1 + below(3) }, ''),
    () => put(token, oneOf(['', oneOf(MARKS), oneOf(tokens).text])),
    () => lines.toSpliced(below(lines.length), 1).join('\n'),
    () => lines.toSpliced(below(lines.length), 0, oneOf(lines)).join('\n'),
    () => text.slice(0, at),
    swapped,
    swapped,
    renumbered,
    renumbered,
  ])();
}

test.each(allSheets())('no slip in %s gives a crash or a number that is none', { timeout: 1_200_000 }, (path) => {
  const original = readFileSync(path, 'utf8');
  const isSlow = /^section /m.test(original);
  const rounds = Number(process.env.SOIL_FUZZ_ROUNDS ?? (IS_LONG ? 150 : 1)) / (isSlow ? 5 : 1);
  const found = [];
  for (let seed = 1; seed <= rounds; seed++) {
    const random = chooser(seed + 1000 * original.length);
    let text = original;
    for (let slips = 1 + random.below(8); slips > 0; slips--) text = mutated(text, random);
    const changed = text.split('\n').filter((line) => !original.includes(`${line}\n`));
    try {
      found.push(...harm(path, text).map((what) => `${what} <= ${changed.join(' ¶ ')}`));
    } catch (error) {
      found.push(`${error.stack ?? error.message} <= ${changed.join(' ¶ ')}`);
    }
  }
  expect(found).toEqual([]);
});
