import { afterAll, beforeAll, describe, expect, test, vi } from 'vitest';
import { applied, Client } from './client.js';

let client;
beforeAll(async () => void (client = await Client.start()));
afterAll(async () => expect(await client.stop()).toBe(0));

const SHEET = `H = 10 m
p = 18 kN/m3 * H // at the base
check p ~= 180 kPa
check p < 0.1 MPa
> Half of it is {p / 2}.
stress s { sigma_v = p; sigma_h = 60 kPa }
s.radius
`;

describe('inlay hints', () => {
  test('show values, and checks with the actual value', async () => {
    const sheet = client.open(SHEET);
    const hints = ['2: = 180 kPa', '3: ✓ 180 kPa', '4: ✗ 0.18 MPa', '5: = 90 kPa', '6: = 180 kPa', '7: = 60 kPa'];
    expect(await sheet.hints()).toEqual(hints);
    const [first] = await sheet.ask('inlayHint', { range: sheet.whole });
    expect(first.position).toEqual({ line: 1, character: 'p = 18 kN/m3 * H'.length });
    const third = { start: { line: 2, character: 0 }, end: { line: 2, character: 18 } };
    expect(await sheet.hints(third)).toEqual(['3: ✓ 180 kPa']);
  });

  test('follow an edit, and vanish with an error', async () => {
    const sheet = client.open(SHEET);
    sheet.replace('10 m', '5 m');
    expect((await sheet.hints()).slice(0, 3)).toEqual(['2: = 90 kPa', '3: ✗ 90 kPa', '4: ✓ 0.09 MPa']);
    sheet.replace('5 m', '5 m +');
    expect(await sheet.hints()).toEqual([]);
  });

  test('obey the settings, pulled or pushed', async () => {
    const sheet = client.open(SHEET);
    const refreshes = client.received('workspace/inlayHint/refresh').length;
    client.settings = { inlayHints: { values: false, inputs: false } };
    client.notify('workspace/didChangeConfiguration', { settings: null });
    await vi.waitFor(async () => expect(await sheet.hints()).toEqual(['3: ✓ 180 kPa', '4: ✗ 0.18 MPa']), 30_000);
    expect(client.received('workspace/inlayHint/refresh').length).toBeGreaterThan(refreshes);
    client.notify('workspace/didChangeConfiguration', { settings: { soil: { inlayHints: { checks: false } } } });
    expect(await sheet.hints()).toEqual(['2: = 180 kPa', '5: = 90 kPa', '6: = 180 kPa', '7: = 60 kPa']);
    client.notify('workspace/didChangeConfiguration', { settings: { soil: {} } });
  });
});

describe('diagnostics', () => {
  test('have their place, code and hint, and go when the sheet is closed', async () => {
    const sheet = client.open('depth = 4 m\r\n層厚 = depht * 2\r\n');
    const [diagnostic, ...others] = await sheet.diagnostics();
    expect(others).toEqual([]);
    expect(diagnostic).toMatchObject({
      range: { start: { line: 1, character: 5 }, end: { line: 1, character: 10 } },
      severity: 1,
      code: 'unknown-name',
      message: expect.stringContaining('Did you mean `depth`?'),
    });
    sheet.close();
    expect(await sheet.diagnostics()).toEqual([]);
  });

  test('refuse a sheet over the size limit', async () => {
    const [{ code, message }] = await client.open(`// ${'x'.repeat(2 ** 21)}`).diagnostics();
    expect([code, message]).toEqual(['limit', expect.stringContaining('2 MB')]);
  });
});

test.each([
  ['a missing unit', 'stress s { sigma_v = 100; sigma_h = 1 kPa }', 'sigma_v = 100 kPa;'],
  ['a misspelt unit', 'p = 20 Kpa', 'p = 20 kPa'],
  ['a wrong unit', 'soil s { gamma_t = 18 kN/m2 }', 'gamma_t = 18 kN/m3'],
  ['mass for force', 'soil s { gamma_t = 1.8 t/m3 }', 'gamma_t = 1.8 tf/m3'],
  ['a misspelt name', 'depth = 4 m\nx = depht', 'x = depth'],
  ['a misspelt input', 'soil s { gama_t = 18 kN/m3 }', '{ gamma_t ='],
  ['an implicit product', 'H = 1 m\nx = 2 H', 'x = 2 * H'],
  ['a decimal comma', 'x = 0,5 m', 'x = 0.5 m'],
  ['a bare percentage', 'soil s { w = 15 }', 'w = 15 %'],
  ['a missing thickness', 'ground b { layer a { gamma_t = 18 kN/m3 } }', '{ thickness = '],
  ['a missing input', 'stress s {\n  sigma_v = 1 kPa\n}\nx = s.radius', '{\n  sigma_h = '],
])('a quick fix mends %s', async (_, text, mended) => {
  const sheet = client.open(text);
  const diagnostics = await sheet.diagnostics();
  const [action] = await sheet.ask('codeAction', { range: diagnostics[0].range, context: { diagnostics } });
  expect(action).toMatchObject({ kind: 'quickfix', diagnostics: [diagnostics[0]] });
  sheet.replace(text, applied(text, action.edit.changes[sheet.uri]));
  expect(sheet.text).toContain(mended);
  expect((await sheet.diagnostics()).filter(({ severity }) => severity < 3)).toEqual([]);
});

test('the preview gets the full result of the latest text, and word of each evaluation', async () => {
  const sheet = client.open(SHEET);
  sheet.replace('10 m', '5 m');
  const { version, result } = await client.request('soil/result', { uri: sheet.uri });
  expect(version).toBe(2);
  expect(result.items[1].shown.text).toBe('90 kPa');
  expect(result.items.find(({ is }) => is === 'block').figures).toHaveLength(1);
  expect(client.received('soil/evaluated').at(-1)).toEqual({
    uri: sheet.uri,
    version: 2,
    tally: { passed: 1, failed: 1, undecided: 0, errors: 0, warnings: 0 },
  });
  expect(await client.request('soil/result', { uri: 'untitled:none' })).toBeNull();
});
