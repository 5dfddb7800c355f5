// Compares our fitted values with the laboratories' own, over every AGS4 file in a folder.
// Usage: node bench/agreement.js FOLDER
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadSource, quantile } from './measure.js';

const DEGREE = Math.PI / 180;
const absolute = (tolerance, unit, factor) => ({
  tolerance: `${tolerance} ${unit}`,
  unit,
  difference: ({ ours, amount }) => (ours - amount.si) / factor,
  agrees: ({ ours, amount }) => Math.abs(ours - amount.si) <= tolerance * factor * (1 + 1e-9),
});
/** Half a step of the last figure that the laboratory reports is allowed besides. */
const relative = (percent, figures) => ({
  tolerance: `${percent} % + rounding${figures ? ` to ${figures} s.f.` : ''}`,
  unit: '%',
  difference: ({ ours, amount }) => (100 * (ours - amount.si)) / Math.abs(amount.si),
  agrees: ({ ours, amount: { si, rounding } }) => {
    const step = figures ? 0.5 * 10 ** (Math.floor(Math.log10(si) + 1e-9) + 1 - figures) : 0;
    return Math.abs(ours - si) <= (percent / 100) * Math.abs(si) + Math.max(rounding, step);
  },
});

const QUANTITIES = [
  ['compaction', 'rho_d_max', absolute(0.02, 'Mg/m³', 1000)],
  ['compaction', 'w_opt', absolute(1.5, '%', 0.01)],
  ['shear', "phi'", absolute(1, '°', DEGREE)],
  ['shear', "c'", absolute(3, 'kPa', 1000)],
  ['shear', 'residual.phi', absolute(1, '°', DEGREE)],
  ['shear', 'residual.c', absolute(3, 'kPa', 1000)],
  ['triaxial', "phi'", absolute(1, '°', DEGREE)],
  ['triaxial', "c'", absolute(3, 'kPa', 1000)],
  ['triaxial', 'cu', relative(3)],
  ['oedometer', 'mv', relative(10)],
  ['grading', 'D60', relative(10)],
  ['grading', 'D30', relative(10)],
  ['grading', 'Cu', relative(10, 1)],
];

const [folder] = process.argv.slice(2);
if (!folder) {
  console.error('Usage: node bench/agreement.js FOLDER');
  process.exit(2);
}
const { importAgs, AgsFault, decode } = await loadSource(
  ['ags/import', 'ags/read', 'files/decode'].map((name) => `export * from './src/${name}.ts';`).join(''),
);

const comparisons = readdirSync(folder)
  .filter((file) => /\.ags$/i.test(file))
  .sort()
  .flatMap((file) => {
    try {
      const imported = importAgs(decode(readFileSync(join(folder, file))).text, file);
      return imported.comparisons.map((each) => ({ ...each, file }));
    } catch (fault) {
      if (!(fault instanceof AgsFault)) throw fault;
      console.error(`${file} is left out. ${fault.message}`);
      return [];
    }
  });

const short = (value, figures = 2) => Number(value.toPrecision(figures));
const outliers = [];
console.log('| Test | Result | Reported | Compared | Tolerance | Within it | Median size of difference | Largest |');
console.log('| --- | --- | --- | --- | --- | --- | --- | --- |');
for (const [kind, output, { tolerance, unit, difference, agrees }] of QUANTITIES) {
  const reported = comparisons.filter((each) => each.kind === kind && each.output.replace(/\[\d+\]/, '') === output);
  const compared = reported.filter(({ ours, amount }) => ours !== undefined && (unit !== '%' || amount.si !== 0));
  if (compared.length === 0) continue;
  const sizes = compared.map((each) => Math.abs(difference(each)));
  const cells = [kind, `\`${output}\``, reported.length, compared.length, tolerance, compared.filter(agrees).length];
  console.log(`| ${[...cells, ...[0.5, 1].map((share) => `${short(quantile(sizes, share))} ${unit}`)].join(' | ')} |`);
  outliers.push(...compared.filter((each) => !agrees(each)));
}
console.log('\n| File | Outlier | Ours | Laboratory |\n| --- | --- | --- | --- |');
for (const { file, name, output, ours, amount } of outliers)
  console.log(
    `| ${file} | ${name}.${output} | ${short(ours / amount.unit.factor, 3)} | ${amount.digits} ${amount.unit.text} |`,
  );
