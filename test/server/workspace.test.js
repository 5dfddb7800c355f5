import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { scratch } from '../support/command.js';
import { Client, uriOf } from './client.js';

const eventually = (assertion) => vi.waitFor(assertion, { timeout: 60_000, interval: 20 });

async function start(options) {
  const client = await Client.start(options);
  onTestFinished(() => client.stop());
  return client;
}

test('a sheet follows the files that it reads: unsaved text first, then the disk', async () => {
  const folder = scratch({ 'lib.soil': 'H = 1 m', 'z.csv': 'z [m]\n1\n2\n' });
  const client = await start({ folder });
  const text = 'import "lib.soil"\ntable t { data = "z.csv" }\nx = H + sum(t.z)';
  const sheet = client.open(text, uriOf(folder, 'a.soil'));
  expect(await sheet.hints()).toEqual(['3: = 4 m']);
  const watchers = () =>
    client.received('client/registerCapability').map(({ registrations: [first] }) => first.registerOptions.watchers[0]);
  await eventually(() => expect(watchers()).toHaveLength(2));
  expect(watchers()).toContainEqual({ globPattern: { baseUri: uriOf(folder), pattern: 'z.csv' } });

  const refreshes = client.received('workspace/inlayHint/refresh').length;
  const library = client.open('H = 1 m', uriOf(folder, 'lib.soil'));
  library.replace('1 m', '10 m');
  expect(await sheet.hints()).toEqual(['3: = 13 m']);
  expect(client.received('workspace/inlayHint/refresh').length).toBeGreaterThan(refreshes);
  library.close();
  expect(await sheet.hints()).toEqual(['3: = 4 m']);

  writeFileSync(join(folder, 'z.csv'), 'z [m]\n5\n');
  client.notify('workspace/didChangeWatchedFiles', { changes: [{ uri: uriOf(folder, 'z.csv'), type: 2 }] });
  expect(await sheet.hints()).toEqual(['3: = 6 m']);
  const data = client.open('z [m]\n7\n', uriOf(folder, 'z.csv'), 'csv');
  expect(await sheet.hints()).toEqual(['3: = 8 m']);
  expect(client.received('textDocument/publishDiagnostics').map(({ uri }) => uri)).not.toContain(data.uri);

  sheet.close();
  await eventually(() => expect(client.received('client/unregisterCapability')).toHaveLength(2));
});

test('without a client that watches, a file that appears is still noticed', async () => {
  const folder = scratch();
  const client = await start({ folder, capabilities: {} });
  const sheet = client.open('import "lib.soil"\nx = 2 * H', uriOf(folder, 'a.soil'));
  expect(await sheet.diagnostics()).toMatchObject([{ code: 'import' }]);
  await eventually(async () => {
    writeFileSync(join(folder, 'lib.soil'), 'H = 1 m');
    expect(await sheet.hints()).toEqual(['2: = 2 m']);
  });
  expect(await sheet.ask('documentSymbol')).toMatchObject([{ name: 'x', location: { uri: sheet.uri } }]);
});

test('files are confined to the workspace folder, for untitled sheets and open documents too', async () => {
  const outer = scratch({ 'secret.soil': 'H = 9 m', 'work/lib.soil': 'H = 1 m', 'work/deep/.keep': '' });
  const folder = join(outer, 'work');
  symlinkSync(join(outer, 'secret.soil'), join(folder, 'link.soil'));
  const client = await start({ folder });
  client.open('H = 9 m', uriOf(outer, 'secret.soil'));
  const importing = (path, uri) => client.open(`import "${path}"\nx = 2 * H`, uri);
  expect(await importing('../lib.soil', uriOf(folder, 'deep/a.soil')).hints()).toEqual(['2: = 2 m']);
  expect(await importing('lib.soil').hints()).toEqual(['2: = 2 m']);
  for (const path of ['../secret.soil', 'link.soil'])
    expect(await importing(path).diagnostics()).toMatchObject([{ message: expect.stringContaining('outside') }]);

  const removed = [{ uri: uriOf(folder), name: 'work' }];
  client.notify('workspace/didChangeWorkspaceFolders', { event: { added: [], removed } });
  expect((await importing('lib.soil').diagnostics())[0].message).toContain('Save the sheet');
});

/** Takes far longer than the server waits for a value, but is not so long that it is refused at once. */
const SLOW = `H = 2 m
s = 5 m
section dam {
  head_up = 4 m; head_down = 0 m
  layer a { thickness = 10 m; k = 1e-5 m/s }
  pile { x = 0 m; depth = s }
}
qs = sweep(dam.q, s, range(1 m, 9 m, 0.04 m))
x = ‸H * 2
`;

test('the server answers while a section is being solved, and an edit cancels the work', async () => {
  const client = await start();
  const sheet = client.open(SLOW);
  const hints = sheet.hints();
  await eventually(() => expect(client.received('$/progress')[0].value).toMatchObject({ kind: 'begin' }));
  expect((await sheet.ask('hover')).contents.value).toMatch(/H = 2 m[^]*still being calculated/);
  expect((await sheet.ask('completion')).map(({ label }) => label)).toContain('dam');
  expect(await sheet.ask('definition')).toMatchObject({ range: { start: { line: 0 } } });
  expect(await client.open('y = 2 * 3 m').hints()).toEqual(['1: = 6 m']);

  sheet.replace(/^qs.*/m.exec(SLOW)[0], '');
  expect(await hints).toEqual(['6: = 5 m', '9: = 4 m']);
  const evaluated = client.received('soil/evaluated').filter(({ uri }) => uri === sheet.uri);
  expect(evaluated.map(({ version }) => version)).toEqual([2]);
  await eventually(() => expect(client.received('$/progress').map(({ value }) => value.kind)).toContain('end'));
});

test('fast typing is evaluated far fewer times than it has keys, and ends on the last text', async () => {
  const client = await start();
  const sheet = client.open(
    `n = 0\nx = 2 * n\n${Array.from({ length: 500 }, (_, at) => `y${at} = x + ${at}`).join('\n')}`,
  );
  for (let key = 0; key < 100; key++) sheet.replace(`n = ${key}`, `n = ${key + 1}`);
  expect((await sheet.hints())[0]).toBe('2: = 200');
  expect(client.received('soil/evaluated').length).toBeLessThan(20);
});

test('old hints are taken down while a slow evaluation runs', async () => {
  const client = await start();
  const refreshes = () => client.received('workspace/inlayHint/refresh').length;
  const sheet = client.open(SLOW.replace('qs', '// qs'));
  expect(await sheet.hints()).toContain('9: = 4 m');
  const before = refreshes();
  sheet.replace('// qs', 'qs');
  await eventually(() => expect(refreshes()).toBeGreaterThan(before));
  await eventually(() => expect(client.received('$/progress').at(-1).value.kind).toBe('begin'));
  expect(await sheet.hints()).toEqual([]);

  const blanked = refreshes();
  sheet.replace('qs', '// qs');
  expect(await sheet.hints()).toContain('9: = 4 m');
  await eventually(() => expect(refreshes()).toBeGreaterThan(blanked));
});

test('a long data file gives the same values at each edit, and new ones when it changes', async () => {
  const rows = (last) => `z [mm];n\n${'1,500;0,5\n'.repeat(9999)}${last};0,5\nMean;1\n`;
  const folder = scratch({ 'z.csv': rows('1,500') });
  const client = await start({ folder });
  const sheet = client.open('table t { data = "z.csv" }\nx = sum(t.z) * 1 -> m', uriOf(folder, 'a.soil'));
  expect(await sheet.hints()).toEqual(['2: = 15 m']);
  sheet.replace('* 1', '* 2');
  expect(await sheet.hints()).toEqual(['2: = 30 m']);
  expect((await sheet.diagnostics())[0].message).toContain('`Mean` is left out');
  client.open(rows('501,5'), uriOf(folder, 'z.csv'), 'csv');
  expect(await sheet.hints()).toEqual(['2: = 31 m']);
});

test('a failed check on a list says where', async () => {
  const client = await start();
  expect(await client.open('z = [1, 5, 2] m\ncheck z < 4 m').hints()).toEqual(['2: ✗ at [2]: [1, 5, 2] m']);
});
