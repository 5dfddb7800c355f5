import { readFileSync } from 'node:fs';
import katex from 'katex';
import { expect, test } from 'vitest';
import { scan } from '../../src/syntax/scanner.js';
import { sameDimension } from '../../src/units/dimension.js';
import { formatNumber, parseNumeral, unitTex } from '../../src/units/numbers.js';
import { BASE_UNITS } from '../../src/units/table.js';
import { parseUnit } from '../../src/units/unit.js';
import { chooser, IS_LONG } from '../support/random.js';
import { allSheets } from '../support/sheets.js';

const tokens = allSheets().flatMap((path) => scan(readFileSync(path, 'utf8')));
const PIECES = [...'*/^-+().·×−0129²³⁻¹°%µμ㎡ｍ３ _\\{e', '^(1/2)', '^0', '^999', '10^', ...BASE_UNITS.keys()];

function* mutations(type) {
  const seeds = [...new Set(tokens.filter((token) => token.type === type).map(({ text }) => text))];
  const { below, oneOf } = chooser(1948);
  for (let round = 0; round < (IS_LONG ? 500_000 : 4000); round++) {
    let text = oneOf(seeds);
    for (let slips = 1 + below(3); slips > 0; slips--) {
      const at = below(text.length + 1);
      text = text.slice(0, at) + (below(4) ? oneOf(PIECES) : '') + text.slice(at + below(2));
    }
    yield text;
  }
}

test('a mutated unit is refused, or is finite and reads back as it prints', () => {
  const accepted = [...new Set(mutations('UNIT'))].filter(parseUnit);
  expect(accepted.length).toBeGreaterThan(100);
  for (const text of accepted) {
    const unit = parseUnit(text);
    const again = parseUnit(unit.text);
    expect(unit.factor > 0 && [unit.factor, ...unit.dimension].every(Number.isFinite), text).toBe(true);
    expect(again?.factor === unit.factor && sameDimension(again.dimension, unit.dimension), text).toBe(true);
    katex.renderToString(`1${unitTex(unit.text)}`, { strict: 'ignore', output: 'mathml' });
  }
});

test('a mutated number is refused, or has a value that prints and reads back', () => {
  const values = [...mutations('NUMBER')].flatMap((text) => parseNumeral(text)?.value ?? []);
  expect(values.length).toBeGreaterThan(100);
  expect(values.filter(Number.isNaN)).toEqual([]);
  const drifts = (value) => Math.abs(parseNumeral(formatNumber(value, 15)).value - value) > 1e-14 * Math.abs(value);
  expect(values.filter(Number.isFinite).filter(drifts)).toEqual([]);
});
