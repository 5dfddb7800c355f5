import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { TOPICS } from '../../src/topics/index.js';
import { scratch } from '../support/command.js';
import { applied, Client, uriOf } from './client.js';

let client;
beforeAll(async () => void (client = await Client.start()));
afterAll(() => client.stop());

const SITE = `gamma_w = 10 kN/m3
σ_0 = 5 kPa
soil sand { Gs = 2.7; gamma_sat = 20 kN/m3 }
ground site {
  water_table = 0 m
  layer deposit { soil = sand; thickness = 30 m }
}
p = site.at(10 m)
half(x, y) = x / 2
`;

async function complete(text, triggerCharacter) {
  const sheet = client.open(SITE + text);
  await sheet.hints();
  const items = await sheet.ask('completion', { context: { triggerKind: triggerCharacter ? 2 : 1, triggerCharacter } });
  sheet.close();
  items.sort((a, b) => a.sortText.localeCompare(b.sortText));
  const item = (label) => items.find((each) => each.label === label);
  const accept = (label) => applied(sheet.text, [item(label).textEdit]).slice(SITE.length);
  return { labels: items.map(({ label }) => label), item, accept };
}

describe('completion', () => {
  test.each([
    ['ground g {\n  layer a { ‸', 'thickness'],
    ['stage f {\n  load { q = 5 ‸', 'kPa'],
    ['x = pick(4 m, 2 ‸)', 'm'],
  ])('knows its place in the half-typed %j', async (text, first) => {
    expect((await complete(text)).labels[0]).toBe(first);
  });

  test('offers every kind of block, as a snippet with its needed inputs', async () => {
    const { labels, item } = await complete('gro‸');
    expect(labels).toEqual(expect.arrayContaining([...TOPICS.keys(), 'check', 'plot', 'import']));
    expect(item('ground').insertTextFormat).toBe(2);
    expect(item('ground').textEdit.newText).toMatch(/water_table = \$\{2:2 m\}\n {2}layer .* thickness = /);
    expect(item('oedometer_step').textEdit.newText).toContain('| t [min] | settlement [mm] |');
    for (const [kind, { inputs }] of TOPICS)
      for (const name of Object.keys(inputs).filter((each) => inputs[each].needed))
        expect(item(kind).textEdit.newText).toContain(`${name} = `);
  });

  test.each([
    ['on a line of its own', 'stress s {\n  sigma_v = 1 kPa\n  ‸\n}'],
    ['half typed', 'stress s {\n  sig‸\n  sigma_v = 1 kPa\n}'],
    ['on one line', 'stress s { sigma_v = 1 kPa; ‸ }'],
    ['in a block that is not closed', 'stress s {\n  sigma_v = 1 kPa\n  ‸'],
  ])('offers the inputs still missing, the needed first, %s', async (_, text) => {
    const { labels, item } = await complete(text);
    expect(labels).toEqual(['sigma_h', 'tau', 'figure']);
    expect(item('sigma_h').textEdit.newText).toBe('sigma_h = ${1:50 kPa}');
  });

  test('knows an input by its alias, and a nested block by its parent', async () => {
    const { labels } = await complete('ground b { layer a { gamma = 18 kN/m3; ‸ } }');
    expect(labels[0]).toBe('thickness');
    expect(labels).not.toContain('gamma_t');
    expect((await complete('ground b {\n  ‸\n}')).labels).toEqual(expect.arrayContaining(['layer', 'drains']));
  });

  test.each([
    ['x = p.‸', "sigma_v'", '100 kPa'],
    ['x = 2 * (p.si‸\ny = 1', 'sigma_v', '200 kPa'],
    ['check site.at(5 m).‸', 'u', '50 kPa'],
    ['x = site.deposit.‸', 'e', '0.7'],
    ['> It is {sand.‸} here.', 'gamma_sat', '20 kN/m³'],
    ['question q { text = "Is it {p.‸}?" }', 'u', '100 kPa'],
    ['stress s { sigma_v = p.‸ }', 'u', '100 kPa'],
    ['table t {\n  | z [m] |\n  | 1 |\n  | 2 |\n}\nx = t.‸', 'z', '[1, 2] m'],
    ['x = ‸', 'σ_0', '5 kPa'],
  ])('gives current values in %j', async (text, label, value) => {
    const { detail, labelDetails } = (await complete(text)).item(label);
    expect(labelDetails.detail).toBe(` = ${value}`);
    expect(detail).toContain(value);
  });

  test('offers members after a call with a wrong argument', async () => {
    expect((await complete('x = site.at(5).‸')).labels).toContain('sigma_v');
  });

  test.each([
    ['ground b { base = ‸ }', 'ground b { base = "sealed" }'],
    ['ground b { base = "‸" }', 'ground b { base = "sealed" }'],
    ['ground b {\n  base = "se‸\n}', 'ground b {\n  base = "sealed"\n}'],
  ])('offers the choices in %j', async (text, after) => {
    const { labels, accept } = await complete(text);
    expect(labels.slice(0, 2)).toEqual(['"drained"', '"sealed"']);
    expect(accept('"sealed"')).toBe(after);
  });

  test('offers functions, parameters, named arguments and blocks of the right kind', async () => {
    const { labels, item } = await complete('f(depth) = 2 * ‸');
    expect(labels).toEqual(expect.arrayContaining(['depth', 'half', 'sqrt', 'solve', 'pi']));
    expect(item('sqrt').textEdit.newText).toBe('sqrt($1)');
    expect(item('σ_0').filterText).toContain('sigma_0');
    expect((await complete('x = site.at(‸)')).labels).toContain('elevation =');
    expect((await complete('ground b like ‸')).labels).toEqual(['site']);
    expect((await complete('ground b { layer c like ‸ }')).labels).toEqual(['site.deposit']);
    expect((await complete('ground b { layer c { soil = ‸ } }', ' ')).labels).toEqual(['sand']);
  });

  test.each([
    ['soil s { gamma_t = 18 ‸ }', 'kN/m3', 'pcf', 'kPa'],
    ['settings { units = "us" }\nsoil s { gamma_t = 18 ‸ }', 'pcf', 'kN/m3', 'psf'],
    ['soil s { w = 18 ‸ }', '%', '%', 'm'],
    ['x = site.at(elevation = -5 ‸', 'm', 'ft', 'kPa'],
    ['x = tan(30 ‸)', 'deg', 'rad', 'm'],
    ['check p.u < 30 k‸', 'kPa', 'tf/m2', 'kN'],
    ['x = σ_0 + 2 ‸', 'kPa', 'psi', 'm'],
    ['x = p.u -> ‸', 'kPa', 'kgf/cm2', 'm'],
    ['check p.u ~= 1 kPa within 2 ‸', '%', '%', 'kPa'],
    ['stress s { sigma_v = 18 ‸ * 2 m }', 'kN/m3', 'pcf', 'kPa'],
    ['x = sweep(p.u, σ_0, [1, 2] ‸)', 'kPa', 'MPa', 'm'],
  ])('offers the units that fit %j, the usual first', async (text, first, fitting, unfit) => {
    const { labels } = await complete(text);
    expect(labels[0]).toBe(first);
    expect(labels).toContain(fitting);
    expect(labels).not.toContain(unfit);
  });

  test('writes a unit over the part typed, and apart from its number', async () => {
    expect((await complete('rho_w = 1 g/‸')).accept('g/cm3')).toBe('rho_w = 1 g/cm3');
    expect((await complete('rho_w = 1‸')).accept('t/m3')).toBe('rho_w = 1 t/m3');
    expect((await complete('x = 1 ‸')).labels).toEqual(expect.arrayContaining(['m', 'kPa', 'year']));
    expect((await complete('table t {\n  | z [k‸] |\n}')).accept('kPa')).toContain('| z [kPa] |');
  });

  test("offers the columns that a table's header lacks, and their units", async () => {
    const { labels, accept } = await complete('compaction c {\n  | w [%] | rh‸ |\n}');
    expect(labels).not.toContain('w');
    expect(accept('rho_d')).toContain('| w [%] | rho_d [t/m3] |');
    const units = (await complete('compaction c {\n  | rho_d [‸] |\n}')).labels;
    expect([units[0], units.includes('g/cm3'), units.includes('kPa')]).toEqual(['t/m3', true, false]);
  });

  test.each([
    ['// the ‸'],
    ['# The ‸'],
    ['> The site.‸', '.'],
    ['> In $x_{‸', '{'],
    ['x = 2.‸', '.'],
    ['x = 2 ‸', ' '],
    ['stress s { sigma_v = p.u * 2 ‸ }', ' '],
    ['soil s { Gs = 2.7 ‸ }'],
    ['soil ‸'],
  ])('keeps quiet in %j', async (text, trigger) => expect((await complete(text, trigger)).labels).toEqual([]));

  test('gives a plain client plain text that runs, and the files beside the sheet', async () => {
    const folder = scratch({ 'soils.soil': '', 'lib/clay.soil': '', 'notes.md': '' });
    const plain = await Client.start({ folder, capabilities: {} });
    const offers = await plain.open(`${SITE}‸`).ask('completion');
    for (const { label, textEdit } of offers.filter(({ kind }) => kind === 15)) {
      expect(textEdit.newText, label).not.toContain('$');
      const diagnostics = await plain.open(SITE + textEdit.newText).diagnostics();
      const slips = diagnostics.filter(({ code }) => /syntax|unknown|mismatch|wrong|internal/.test(code));
      if (!/= *\n/.test(textEdit.newText)) expect(slips, textEdit.newText).toEqual([]);
    }
    const files = async (text) =>
      (await plain.open(text, uriOf(folder, 'a.soil')).ask('completion')).map(({ label }) => label);
    expect(await files('import "‸"')).toEqual(['soils.soil', 'lib/']);
    expect(await files('import "lib/‸')).toEqual(['clay.soil']);
    expect(await files('import "../‸"')).toEqual([]);
    await plain.stop();
  });
});

describe('signature help', () => {
  test.each([
    ['x = round(1.5, ‸', 'round(x, step)', 'step'],
    ['x = round(max(1, 2), [3, ‸', 'round(x, step)', 'step'],
    ['x = round(max(1, ‸), 2)', 'max(values, …)', 'values'],
    ['x = half(‸', 'half(x, y)', 'x'],
    ['x = half(y = ‸', 'half(x, y)', 'y'],
    ['> {site.at(elevation = ‸)}', 'at(depth, elevation = …)', 'elevation = …'],
    ['x = p.total.on_plane(‸', 'on_plane(angle)', 'angle'],
  ])('follows the cursor in %j', async (text, label, active) => {
    const { signatures, activeParameter } = await client.open(SITE + text).ask('signatureHelp');
    expect(signatures[0].label).toBe(label);
    expect(label.slice(...signatures[0].parameters[activeParameter].label)).toBe(active);
  });

  test('explains a parameter, and ends with the call', async () => {
    const { signatures } = await client.open(`${SITE}x = site.at(‸`).ask('signatureHelp');
    expect(signatures[0].parameters[0].documentation.value).toMatch(/深さ[^]*A length/);
    expect(await client.open('x = sqrt(4)‸').ask('signatureHelp')).toBeNull();
  });
});
