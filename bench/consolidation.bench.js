import { readFileSync } from 'node:fs';
import { loadSource, timed } from './measure.js';

const FOUR_LAYERS = readFileSync('test/sheets/consolidation/four-layers.soil', 'utf8');
const [FOOT, DAY] = [0.3048, 86_400];
const DAYS = [740, 2930, 7195];

/** The profile of four-layers.soil: thickness in ft, cv in ft²/day and mv in ft²/kip. */
function fourLayers() {
  let bottom = 0;
  const stretches = [
    [10, 0.0411, 3.07e-3],
    [20, 0.1918, 1.95e-3],
    [30, 0.0548, 9.74e-4],
    [20, 0.0686, 1.95e-3],
  ].map(([thickness, cv, mv], layer) => {
    const top = bottom;
    bottom += thickness * FOOT;
    return { top, bottom, from: 47_880, to: 47_880, layer, mv: mv / 47_880, cv: (cv * FOOT ** 2) / DAY, radialRate: 0 };
  });
  return { stretches, drainedTop: true, drainedBase: true };
}

function manyLayers(count, q) {
  const layer = (index) =>
    `layer { thickness = ${20 / count} m; gamma_sat = 17 kN/m3; mv = ${1 + (index % 3)} m2/MN; cv = ${1 + (index % 7)} m2/year }`;
  return `ground site { water_table = 0 m; base = "drained"
      ${Array.from({ length: count }, (_, index) => layer(index)).join('\n')}
    }
    stage fill { after = site; load { q = ${q} kPa } }
    t90 = fill.time_to(90 %)
    u = fill.at(range(0 m, 20 m, 0.25 m), t = 2 year).u_excess`;
}

export default async function measure() {
  const { Dissipation, Source, filesInMemory, runSheet } = await loadSource(`
    export * from './src/mechanics/dissipation.ts';
    export * from './src/sheet/files.ts';
    export * from './src/sheet/run.ts';
    export * from './src/syntax/source.ts';`);
  const run = (text, detail) => {
    const { diagnostics } = runSheet(new Source('bench.soil', text), filesInMemory(), { detail });
    if (diagnostics.length > 0) throw new Error(diagnostics[0].message);
  };
  const depths = Array.from({ length: 81 }, (_, index) => index * FOOT);
  const solve = () => {
    const dissipation = new Dissipation(fourLayers());
    for (const days of DAYS) dissipation.pressures(days * DAY, depths);
  };
  // Each run has a load of its own, so that nothing is remembered from the one before.
  const profiles = (index) =>
    FOUR_LAYERS.replace('q = 1 ksf', `q = ${1 + index / 1000} ksf`).replace(/^(check|>).*$/gm, '') +
    DAYS.map((days) => `loaded.at(range(0 ft, 80 ft, 1 ft), t = ${days} day).u_excess\n`).join('');
  const layered = (count) => timed((index) => run(manyLayers(count, 50 + index)), 9, 5);
  const pad = (q, other) =>
    `${manyLayers(4, 1)}
    stage pad { after = site; load { shape = "circle"; q = ${q} kPa; diameter = 6 m; x = 2 m } }
    t50 = pad.time_to(50 %)
    other = ${other}`;
  const changed = timed((index) => run(pad(100 + index, 0), 'figures'));
  const elsewhere = timed((index) => run(pad(100, index), 'figures'));
  return [
    { what: 'Four layers at 81 depths and 3 times: the solution', value: timed(solve, 50, 50), unit: 'ms', limit: 3 },
    { what: 'The same as a sheet, from its text', value: timed((index) => run(profiles(index)), 50, 200), unit: 'ms' },
    { what: 'A stage on 400 layers, against 40', value: layered(400) / layered(40), unit: '×', limit: 15 },
    { what: 'A stage under a tank with all its figures, after an edit to its load', value: changed, unit: 'ms' },
    { what: 'The same after an edit elsewhere', value: elsewhere, unit: 'ms' },
  ];
}
