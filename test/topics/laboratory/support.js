import { expect } from 'vitest';
import { figureSvg } from '../../../src/render/svg/figure.js';
import { expectSheet } from '../../support/sheets.js';
import { falseWorking, partsOf } from '../../support/working.js';

/** A header and rows of numbers, as the lines of a table. `null` is a blank cell. */
export function table(header, rows) {
  return [header, ...rows.map((row) => row.map((cell) => cell ?? '').join(' | '))]
    .map((line) => `| ${line} |`)
    .join('\n');
}

export function figuresOf(result) {
  return partsOf(result).flatMap(({ figures = [] }) => figures);
}

/** Holds a sheet to its markers, its working to its results, and its figures to finite numbers. */
export function expectLab(text, options) {
  const result = expectSheet(text, options);
  expect(falseWorking(result)).toEqual([]);
  for (const figure of figuresOf(result)) expect(figureSvg(figure)).not.toMatch(/NaN|Infinity|undefined/);
  return result;
}

/** A repeatable scatter from −0.5 to 0.5. */
export function scatter(seed = 1) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647 - 0.5;
}

/** Terzaghi's degree of consolidation, from its series. */
export function terzaghi(timeFactor) {
  if (timeFactor < 0.02) return Math.sqrt((4 * timeFactor) / Math.PI);
  const roots = Array.from({ length: 20 }, (_, index) => Math.PI * (index + 0.5));
  return roots.reduce((degree, root) => degree - (2 / root ** 2) * Math.exp(-timeFactor * root ** 2), 1);
}
