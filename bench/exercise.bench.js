import { readdirSync } from 'node:fs';
import { runNode, scratch, SOIL } from './measure.js';

function exported(variants) {
  const folder = scratch();
  const sheet = 'test/sheets/teaching/exercise.soil';
  const run = runNode([SOIL, 'exercise', sheet, '--variants', String(variants), '--seed', '7', '-o', folder]);
  const papers = readdirSync(folder).filter((name) => name.endsWith('.html'));
  if (run.status !== 0 || papers.length !== 2 * variants) throw new Error(`The export failed: ${run.stderr}`);
  return run;
}

export default function measure() {
  const [small, large] = [exported(30), exported(300)];
  return [
    { what: '300 exercise variants as HTML', value: large.milliseconds / 1000, unit: 's', limit: 30 },
    { what: '300 exercise variants, peak memory', value: large.megabytes, unit: 'MB', limit: 400 },
    { what: '300 exercise variants against 30', value: large.milliseconds / small.milliseconds, unit: '×', limit: 10 },
  ];
}
