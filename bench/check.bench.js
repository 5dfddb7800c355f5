import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { quantile, runNode, scratch, SOIL } from './measure.js';

/** Fifty lines, none blank. Each sheet has its own numbers, so that nothing remembered from one serves the next. */
function sheet(index) {
  const depths = Array.from({ length: 9 }, (_, at) => [
    `p${at} = site.at(${at + 1} m)`,
    `ratio${at} = p${at}.sigma_h' / p${at}.sigma_v'`,
    `check ratio${at} < 1`,
  ]);
  return `# Embankment at chainage ${index}
> Stresses and settlement under a wide fill of {q_fill}.
z_w = ${1 + index / 1000} m
q_fill = ${40 + index / 50} kPa
soil sand { Gs = 2.65; e = ${0.6 + index / 10000}; Sr = 60 %; phi' = 33 deg }
soil clay { Gs = 2.7; e = 1.2; Sr = 100 %; K0 = 0.6; Cc = 0.4; Cs = 0.05; cv = 3 m2/year }
ground site {
  water_table = z_w
  layer cover { soil = sand; thickness = 3 m }
  layer soft { soil = clay; thickness = ${6 + index / 500} m }
  layer deep { soil = sand; thickness = 5 m }
}
${depths.flat().join('\n')}
table readings {
  | day | heave [mm] |
  | 1   | ${index % 7} |
  | 2   | 9 |
}
stage fill { after = site; load { q = q_fill } }
S = fill.settlement -> mm
t90 = fill.time_to(90 %)
check S < 600 mm
check t90 < 10 year
check max(readings.heave) < 10 mm
`;
}

function checkFolder(count) {
  const folder = scratch();
  for (let index = 0; index < count; index++) {
    const group = join(folder, `section-${Math.floor(index / 50)}`);
    mkdirSync(group, { recursive: true });
    writeFileSync(join(group, `${index}.soil`), sheet(index));
  }
  const runs = Array.from({ length: 3 }, () => runNode([SOIL, 'check', folder]));
  const [{ status, stdout }] = runs;
  if (status !== 0 || !stdout.startsWith(`${count} sheets: ${12 * count} checks passed`))
    throw new Error(`The sheets do not pass: ${stdout.slice(0, 500)}`);
  const times = runs.map(({ milliseconds }) => milliseconds / 1000);
  return { seconds: quantile(times, 0.5), megabytes: Math.max(...runs.map(({ megabytes }) => megabytes)) };
}

export default function measure() {
  const [hundred, thousand] = [checkFolder(100), checkFolder(1000)];
  const what = '`soil check` on 1,000 sheets of 50 lines';
  return [
    { what, value: thousand.seconds, unit: 's', limit: 30 },
    { what: `${what}, peak memory`, value: thousand.megabytes, unit: 'MB', limit: 400 },
    { what: `${what}, against 100 sheets`, value: thousand.seconds / hundred.seconds, unit: '×', limit: 11 },
  ];
}
