import { once } from 'node:events';
import { Client } from '../test/server/client.js';
import { loadSource, quantile } from './measure.js';

/** Twenty lines of what sheets hold: a heading, prose, blocks, a table, formulas and checks. */
function passage(n) {
  return `## Borehole ${n}
> The effective stress at {z_${n}} is {p_${n}.sigma_v'}.
z_${n} = ${5 + (n % 7)} m
soil sand_${n} { Gs = 2.7; e = 0.${60 + (n % 30)}; w = 12 %; K0 = 0.5 }
ground site_${n} {
  water_table = z_w
  layer fill { thickness = 2 m; gamma_t = 17 kN/m3; gamma_sat = 19 kN/m3 }
  layer deposit { soil = sand_${n}; thickness = 20 m }
}
table log_${n} {
  | z [m] | N  |
  | 2     | 8  |
  | 12    | 21 |
}
p_${n} = site_${n}.at(z_${n})
N_${n} = interpolate(log_${n}.z, log_${n}.N, z_${n}) * sqrt(98 kPa / p_${n}.sigma_v')
S_${n} = 0.25 * 4 m * log10((p_${n}.sigma_v' + 50 kPa) / p_${n}.sigma_v') -> mm
check p_${n}.sigma_h' < p_${n}.sigma_v' // at rest
check S_${n} < 400 mm

`;
}

function sheetOf(lines) {
  return `z_w = 1.000 m\n${Array.from({ length: lines / 20 }, (_, n) => passage(n)).join('')}`.trimEnd();
}

/** Moves the water table, which every passage depends on. */
function type(sheet, count) {
  const depth = (1 + count / 1000).toFixed(3);
  sheet.replace(sheet.text.slice(0, 'z_w = 1.000'.length), `z_w = ${depth}`);
  return Number(depth);
}

/** The milliseconds from an edit until the hints of the whole sheet are fresh. */
async function edit(sheet, count) {
  const start = performance.now();
  const depth = type(sheet, count);
  const hints = await sheet.hints();
  const milliseconds = performance.now() - start;
  if (!hints.includes(`7: = ${depth} m`)) throw new Error('A hint is stale.');
  return milliseconds;
}

async function p95(runs, warmUps, work) {
  const times = [];
  for (let run = 1; run <= warmUps + runs; run++) times.push(await work(run));
  return quantile(times.slice(warmUps), 0.95);
}

/** Runs in each of the server's threads. Asked through file descriptor 3, they collect garbage and add up their heaps. */
const REPORT_HEAP = `
  import { Socket } from 'node:net';
  import { BroadcastChannel, isMainThread } from 'node:worker_threads';
  const heap = () => (gc(), gc(), process.memoryUsage().heapUsed);
  const channel = new BroadcastChannel('heap');
  const pipe = isMainThread && new Socket({ fd: 3 }).on('data', () => channel.postMessage(0));
  channel.onmessage = ({ data }) => (pipe ? pipe.write(String(data + heap())) : channel.postMessage(heap()));`;

async function heapMegabytes(client) {
  const pipe = client.process.stdio[3];
  pipe.write('?');
  return Number(String(await once(pipe, 'data'))) / 2 ** 20;
}

export default async function measure() {
  const { syntaxServices } = await loadSource("export * from './src/syntax/parse.ts'");
  const text = sheetOf(300);
  const bare = await p95(200, 50, () => {
    const start = performance.now();
    syntaxServices().parser.LangiumParser.parse(text);
    return performance.now() - start;
  });

  const client = await Client.start({
    nodeOptions: ['--expose-gc', '--import', `data:text/javascript,${encodeURIComponent(REPORT_HEAP)}`],
  });
  const short = client.open(text);
  if ((await short.diagnostics()).length > 0) throw new Error('The sheet has a fault.');
  const shortTime = await p95(200, 50, (run) => edit(short, run));

  const heapBefore = await heapMegabytes(client);
  for (let run = 1; run <= 1000; run++) {
    await edit(short, 1000 + run);
    if (run % 5 === 0) await Promise.all(['semanticTokens/full', 'hover', 'completion'].map((each) => short.ask(each)));
  }
  const growth = (await heapMegabytes(client)) - heapBefore;
  short.close();

  const long = client.open(sheetOf(3000));
  const longTime = await p95(60, 5, (run) => edit(long, run));
  const start = performance.now();
  for (let key = 1; key < 50; key++) type(long, key);
  await edit(long, 50);
  const burst = performance.now() - start;
  await client.stop();

  return [
    { what: "Langium's bare parse of 300 lines, p95", value: bare, unit: 'ms' },
    { what: 'Edit to fresh hints, 300 lines, p95', value: shortTime, unit: 'ms' },
    { what: 'Edit to fresh hints against the bare parse', value: shortTime / bare, unit: '×', limit: 2 },
    { what: 'Edit to fresh hints, 3,000 lines against 300', value: longTime / shortTime, unit: '×', limit: 12 },
    { what: '50 edits at once against one, 3,000 lines', value: burst / longTime, unit: '×', limit: 5 },
    { what: "Growth of the server's heap in 1,000 edits", value: growth, unit: 'MB', limit: 20 },
  ];
}
