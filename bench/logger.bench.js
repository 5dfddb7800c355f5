// A logger's file of one load step, and one of a whole test, each read, fitted and drawn into a report.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { quantile, runNode, scratch, SOIL } from './measure.js';

const jitter = (index) => 0.002 * Math.sin(index * 12.9898);

const CASES = {
  'load step': {
    header: 'Elapsed time (s),Settlement (mm)',
    row: (share, index) => {
      // The early and late forms of Terzaghi's curve, for 2 m²/year over 10 mm and one day.
      const factor = (2 * share) / 365.25 / 1e-4;
      const degree =
        factor < 0.2
          ? Math.sqrt((4 * factor) / Math.PI)
          : 1 - (8 / Math.PI ** 2) * Math.exp((-factor * Math.PI ** 2) / 4);
      return `${(86400 * share).toFixed(2)},${(jitter(index) - 0.8 * degree).toFixed(4)}`;
    },
    sheet: `oedometer_step s { data = "log.csv"; height = 20 mm; drainage = "two-way" }
check [s.root_time.cv, s.log_time.cv] ~= 2 m2/year within 5 %`,
  },
  'compression curve': {
    header: 'Effective stress (kPa),Void ratio',
    row: (share, index) => {
      const stress = 5 * 400 ** share;
      const voidRatio = 1.2 - 0.05 * Math.log10(stress) - 0.35 * Math.max(0, Math.log10(stress / 200));
      return `${stress.toFixed(2)},${(voidRatio + jitter(index)).toFixed(4)}`;
    },
    sheet: `oedometer o { data = "log.csv" }
check o.Cc ~= 0.4 within 2 % and o.p_c ~= 200 kPa within 5 %`,
  },
};

function reported({ header, row, sheet }, count) {
  const cwd = scratch();
  const rows = Array.from({ length: count }, (_, index) => row(index / count, index));
  writeFileSync(join(cwd, 'log.csv'), [header, ...rows].join('\n'));
  writeFileSync(join(cwd, 'log.soil'), sheet);
  const runs = Array.from({ length: 3 }, () => runNode([SOIL, 'report', 'log.soil', '-o', 'log.html'], { cwd }));
  if (runs.some(({ status }) => status !== 0) || !readFileSync(join(cwd, 'log.html'), 'utf8').includes('data-panel'))
    throw new Error(`The logger's file was not fitted and drawn: ${runs[0].stdout}${runs[0].stderr}`);
  const median = (key) =>
    quantile(
      runs.map((run) => run[key]),
      0.5,
    );
  return { seconds: median('milliseconds') / 1000, megabytes: median('megabytes') };
}

export default function measure() {
  return Object.entries(CASES).flatMap(([name, logged]) => {
    const [small, large] = [10_000, 100_000].map((count) => reported(logged, count));
    const what = `Logged ${name} of 100,000 rows`;
    return [
      { what: `${what}: read, fitted and drawn`, value: large.seconds, unit: 's', limit: 2 },
      { what: `${what}: peak memory`, value: large.megabytes, unit: 'MB', limit: 300 },
      { what: `${what}: against 10,000 rows`, value: large.seconds / small.seconds, unit: '×', limit: 12 },
    ];
  });
}
