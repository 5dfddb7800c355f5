import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { quantile, runNode, scratch, SOIL } from './measure.js';

const SHEET = 'examples/stress-at-depth.soil';
const lines = (count, line, joint = '\n') => Array.from({ length: count }, (_, index) => line(index)).join(joint);

function medianOf(runs) {
  const median = (name) =>
    quantile(
      runs.map((run) => run[name]),
      0.5,
    );
  return { milliseconds: median('milliseconds'), megabytes: median('megabytes') };
}

/** Runs a sheet's text under a 512 MB heap. It must end well, or else name the limit. */
function runText(text, limit, count = 1) {
  const path = join(scratch(), 'sheet.soil');
  writeFileSync(path, text);
  const runs = Array.from({ length: count }, () => runNode(['--max-old-space-size=512', SOIL, 'run', path]));
  const { status, stdout, stderr } = runs[0];
  if (limit ? !(stdout + stderr).includes(limit) : status !== 0)
    throw new Error(`Unexpected outcome for ${text.slice(0, 60)}: ${stdout.slice(-300)}${stderr.slice(0, 300)}`);
  return medianOf(runs);
}

/** Without the hook that reports memory, which would slow `node -e 0` and flatter the ratio. */
function timeNode(args) {
  const start = performance.now();
  if (spawnSync(process.execPath, args).status !== 0) throw new Error(`node ${args.join(' ')} failed.`);
  return { milliseconds: performance.now() - start };
}

/** Turn about, so that a busy moment weighs on both. */
function startUp() {
  const pairs = Array.from({ length: 15 }, () => [timeNode(['-e', '0']), timeNode([SOIL, 'run', SHEET])]);
  const [bare, run] = [0, 1].map((side) => medianOf(pairs.map((pair) => pair[side])));
  run.megabytes = runNode([SOIL, 'run', SHEET]).megabytes;
  const what = `\`soil run\`, ${readFileSync(SHEET, 'utf8').trimEnd().split('\n').length} lines`;
  return [
    { what: '`node -e 0`', value: bare.milliseconds, unit: 'ms' },
    { what, value: run.milliseconds, unit: 'ms' },
    { what: `${what}, over \`node -e 0\``, value: run.milliseconds / bare.milliseconds, unit: '×', limit: 5 },
    { what: `${what}, peak memory`, value: run.megabytes, unit: 'MB', limit: 150 },
  ];
}

/** Ten lines of each usual sort. */
const passage = (n) => `## Case ${n}
H${n} = ${2 + (n % 7)} m
q${n} = 18 kN/m3 * H${n} + ${n % 50} kPa
> The load is {q${n} -> tf/m2}.
soil s${n} {
  Gs = 2.7; e = 0.7
}
f${n}(x) = x * s${n}.n
p${n} = sum(f${n}([1, 2, 3] * q${n}))
check p${n} > q${n}`;

function growth() {
  const [short, long] = [200, 2000].map((count) => runText(lines(count, passage), undefined, 3));
  const chain = runText(`${lines(5000, (n) => `a${n} = a${n + 1} + 1 m`)}\na5000 = 0 m`);
  return [
    { what: '`soil run`, 2,000 lines', value: short.milliseconds, unit: 'ms' },
    {
      what: '`soil run`, 20,000 lines over 2,000',
      value: long.milliseconds / short.milliseconds,
      unit: '×',
      limit: 12,
    },
    { what: '`soil run`, a chain of 5,000 definitions', value: chain.milliseconds, unit: 'ms' },
  ];
}

const doubling = (count) => lines(count, (n) => `f${n + 1}(x) = f${n}(x) + f${n}(x)`);
const REFUSALS = [
  ['a sheet over 2 MB', `// ${'x'.repeat(2 ** 21)}`, 'limit of 2 MB'],
  ['500,000 nested brackets', `x = ${'('.repeat(500_000)}1${')'.repeat(500_000)}`, 'limit of 100'],
  ['a range of 10⁹ values', 'x = range(1, 1e9, 1)', 'limit of 1,000,000'],
  ['a typed list of 1,000,001 values', `x = [${'1,'.repeat(1_000_000)}1]`, 'limit of 1,000,000'],
  ['runaway functions, in the check', `f0(x) = x\n${doubling(60)}\ny = f60(1)`, 'steps of work'],
  [
    'runaway functions, in evaluation',
    `a = 1\nf0(x) = x\n${doubling(12)}\ny = sweep(f12(a), a, range(1, 300, 1))`,
    'steps of work',
  ],
  [
    'nested sweeps of a soil',
    'a = 1; b = 1; r = range(1, 130, 1)\nsoil s { e = a }\nx = sweep(sum(sweep(s.n * b, a, r)), b, r)',
    'steps of work',
  ],
  [
    'nested sweeps of a seepage section',
    `a = 1 m; b = 30 m
    section s { head_up = 4 m; head_down = 0 m; layer { thickness = b; k = 1e-5 m/s }; pile { x = 0 m; depth = a } }
    x = sweep(sum(sweep(s.q, a, range(1 m, 20 m, 0.2 m))), b, range(30 m, 40 m, 0.1 m))`,
    'steps of work',
  ],
];

export default function measure() {
  const refusals = REFUSALS.map(([what, text, limit]) => ({
    what: `Refusing ${what}`,
    value: runText(text, limit).milliseconds,
    unit: 'ms',
    limit: 2000,
  }));
  return [...startUp(), ...growth(), ...refusals];
}
