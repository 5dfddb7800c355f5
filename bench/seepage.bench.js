import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadSource, quantile, runNode, scratch, SOIL, timed } from './measure.js';

const DAM = 'test/sheets/seepage/dam-section.soil';

/** Each thickness is a new section to solve, and each has the exact shape factor 1/2. */
const halfDepthPile = (thickness) => `section wall {
  head_up = 4 m; head_down = 0 m
  layer sand { thickness = ${thickness} m; k = 1e-4 m/s; gamma_sat = 20 kN/m3 }
  pile { x = 0 m; depth = ${thickness / 2} m }
}
S = wall.shape_factor
`;

function command(path) {
  const runs = Array.from({ length: 3 }, () => runNode([SOIL, 'run', path]));
  if (runs.some(({ status }) => status !== 0)) throw new Error(`${path} failed: ${runs[0].stdout}${runs[0].stderr}`);
  const median = (name) =>
    quantile(
      runs.map((run) => run[name]),
      0.5,
    );
  return { milliseconds: median('milliseconds'), megabytes: median('megabytes') };
}

function peakMemory(text) {
  const path = join(scratch(), 'sheet.soil');
  writeFileSync(path, text);
  return command(path).megabytes;
}

export default async function measure() {
  const { runSheet, filesInMemory, Source } = await loadSource(`
    export * from './src/sheet/run.ts';
    export * from './src/sheet/files.ts';
    export * from './src/syntax/source.ts';`);
  const run = (text, detail) => runSheet(new Source('sheet.soil', text), filesInMemory(), { detail });
  const dam = readFileSync(DAM, 'utf8');
  const error = Math.abs(run(halfDepthPile(9)).items[1].shown.si / 0.5 - 1);
  return [
    { what: 'Half-depth pile, warm', value: timed((index) => run(halfDepthPile(10 + index))), unit: 'ms', limit: 100 },
    { what: 'Half-depth pile, error of the flow', value: 100 * error, unit: '%', limit: 0.2 },
    {
      what: 'Half-depth pile, memory beyond a one-line sheet',
      value: peakMemory(halfDepthPile(10)) - peakMemory('x = 1\n'),
      unit: 'MB',
      limit: 50,
    },
    {
      what: 'Half-depth pile with its flow net, warm',
      value: timed((index) => run(halfDepthPile(40 + index), 'figures')),
      unit: 'ms',
    },
    {
      what: '`soil run` of dam-section.soil, with its `solve`',
      value: command(DAM).milliseconds / 1000,
      unit: 's',
      limit: 3,
    },
    {
      what: 'dam-section.soil with its figures, after an edit elsewhere',
      value: timed((index) => run(`${dam}\nother = ${index} m\n`, 'figures')),
      unit: 'ms',
    },
  ];
}
