import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { quantile, runNode, scratch, SOIL } from './measure.js';

/** The median of three runs of the command, which must succeed. */
function measured(args) {
  const runs = [0, 1, 2].map(() => runNode(['--max-old-space-size=512', SOIL, ...args]));
  const failed = runs.find(({ status }) => status !== 0);
  if (failed) throw new Error(failed.stdout + failed.stderr);
  return quantile(
    runs.map((run) => ({ ...run, valueOf: () => run.milliseconds })),
    0.5,
  );
}

/** As a European logger writes it, which is the slowest form to read. */
function readTable(rows) {
  const folder = scratch();
  const lines = Array.from({ length: rows }, (_, row) => `${row};${(Math.sqrt(row) / 1000).toFixed(5)};20.5`);
  const text = `Logger 7\r\nt;s;T\r\ns;mm;°C\r\n${lines.join('\r\n').replaceAll('.', ',')}\r\n`;
  writeFileSync(join(folder, 'log.csv'), text, 'latin1');
  writeFileSync(join(folder, 'a.soil'), 'table log1 { data = "log.csv" }\nmax(log1.s)\n');
  return measured(['run', join(folder, 'a.soil')]);
}

function importCopies(copies) {
  const folder = scratch();
  const quay = readFileSync('test/ags/quay.ags', 'utf8');
  const text = Array.from({ length: copies }, (_, copy) => quay.replace(/"(BH\/1|TP2)"/g, `"$1-${copy}"`)).join('\n');
  writeFileSync(join(folder, 'a.ags'), text);
  return measured(['import', join(folder, 'a.ags'), '--force']);
}

export default function measure() {
  const [small, large] = [100_000, 1_000_000].map(readTable);
  const [few, many] = [20, 200].map(importCopies);
  return [
    { what: 'Read a CSV file of 100,000 rows', value: small.milliseconds, unit: 'ms' },
    { what: 'CSV: 1,000,000 rows over 100,000', value: large.milliseconds / small.milliseconds, unit: '×', limit: 12 },
    { what: 'CSV: memory for 1,000,000 rows', value: large.megabytes, unit: 'MB', limit: 512 },
    { what: 'Import 400 holes with 1,800 tests from AGS', value: many.milliseconds, unit: 'ms' },
    { what: 'AGS: 400 holes over 40', value: many.milliseconds / few.milliseconds, unit: '×', limit: 12 },
  ];
}
