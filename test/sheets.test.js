import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import katex from 'katex';
import { expect, test } from 'vitest';
import { filesOnDisk } from '../src/files/disk.js';
import { figureSvg } from '../src/render/svg/figure.js';
import { runSheet } from '../src/sheet/run.js';
import { Source } from '../src/syntax/source.js';
import { allSheets, departures } from './support/sheets.js';
import { falseWorking, partsOf, texIn } from './support/working.js';

test.each(allSheets())('%s', (path) => {
  const source = new Source(path, readFileSync(path, 'utf8'));
  const result = runSheet(source, filesOnDisk(resolve('.')), { detail: 'figures' });
  expect(departures(source.text, result)).toEqual([]);
  expect(falseWorking(result)).toEqual([]);
  expect(runSheet(source, filesOnDisk(resolve('.'))).diagnostics, 'a check and a report agree').toEqual(
    result.diagnostics,
  );
  for (const tex of new Set(texIn(result.items)))
    expect(() => katex.renderToString(tex, { strict: 'ignore' }), tex).not.toThrow();
  for (const figure of partsOf(result).flatMap(({ figures = [] }) => figures))
    expect(figureSvg(figure)).not.toMatch(/NaN|Infinity|undefined/);
});
