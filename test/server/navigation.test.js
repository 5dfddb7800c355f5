import { readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { scratch } from '../support/command.js';
import { applied, Client, uriOf } from './client.js';

let client;
beforeAll(async () => void (client = await Client.start()));
afterAll(() => client.stop());

const SITE = 'ground site { layer «soft» { thickness = 2 m } }\n';

/** In each text, `«…»` marks every mention of one thing. The first is its definition. */
const MENTIONS = [
  ['spellings', "«σ'_v» = 1 kPa\nx = «sigma_v'» + «σ′ᵥ» + sigma_v"],
  ['prose', '«H» = 1 m\n> H is {2 * «H»}, $H_{H}$.\nquestion { text = "H or {«H»}?" } // H'],
  ['inputs of the same name', '«e» = 0.7\nsoil s { e = «e» }\nx = s.e'],
  ['units of the same name', '«h» = 2 m\nx = 3 h * «h»\nh(a) = a'],
  ['parameters that hide it', '«z» = 1\nf(z) = z\nk(a) = a * «z»\ny = solve(k(1) == 2, «z», 0, 9)'],
  ['a parameter', 'z = 1\nf(«z») = «z» * 2\ny = f(«z» = z)'],
  ['a function', '«f»(a) = a\nf = «f»(1)'],
  ['a broken line', '«H» = 1 m\nx = («H» + \n> {«H» *}'],
  [
    'a block',
    'soil «sand» { Gs = 2.7 }\nsoil b like «sand» {}\nground c { layer sand { soil = «sand» } }\nplot «sand»',
  ],
  ['a layer', `${SITE}soft = site.«soft».thickness\nalias = site\nx = alias.«soft»\nground b { layer soft {} }`],
  ['a copied layer', `${SITE}ground b like site { layer «soft» { Gs = 2.7 } }\nground c like b {}\nx = c.«soft».Gs`],
  ['a layer after like', `${SITE}ground b { layer c like site.«soft» {} }`],
  ['a stage', `${SITE}stage a { after = site }\nstage b { after = a }\nx = b.«soft».settlement`],
  ['a sibling', 'ground b {\n  layer «c» { thickness = 1 m }\n  layer d like «c» {}\n}\nc = 1'],
  ['a layer through a parameter', `${SITE}f(place) = place.«soft».thickness\nx = f(site)`],
  ['a column', 'table t {\n  | «z» [m] | y |\n  | 1 | 2 |\n}\nz = t.«z»'],
];

describe.each(MENTIONS)('through %s', (_, marked) => {
  const text = marked.replace(/[«»]/g, '');
  const offsets = [...marked.matchAll(/«/g)].map(({ index }, count) => index - 2 * count);

  test('every mention finds the others, and is renamed with them', async () => {
    const sheet = client.open(text);
    const places = offsets.map((offset) => sheet.model.positionAt(offset));
    for (const position of places) {
      const found = await sheet.ask('references', { position, context: { includeDeclaration: true } });
      expect(found.map(({ range }) => range.start)).toEqual(places);
      const { changes } = await sheet.ask('rename', { position, newName: '新' });
      expect(applied(text, changes[sheet.uri])).toBe(marked.replace(/«.*?»/g, '新'));
    }
    const position = places.at(-1);
    expect(await sheet.ask('documentHighlight', { position })).toHaveLength(places.length);
    const { range } = await sheet.ask('definition', { position });
    expect(places.slice(0, -1)).toContainEqual(range.start);
    sheet.close();
  });
});

test('an input leads to where it is given, and a result to its block', async () => {
  const start = async (text) =>
    (await client.open(`soil s { Gs = 2.7; e = 1 }\n${text}`).ask('definition')).range.start;
  expect(await start('x = s.‸Gs')).toEqual({ line: 0, character: 9 });
  expect(await start('x = s.‸n')).toEqual({ line: 0, character: 5 });
});

test.each([
  ['‸a = 1\nb = 2', 'b', 'already'],
  ['‸a = 1\nσ = 2', 'sigma', 'already'],
  ['‸a = 9 m/s2', 'g', 'already'],
  ['‸gamma_w = 10 kN/m3', 'water', 'change results'],
  ['‸a = 1\nf(x) = x * a', 'x', 'already'],
  ['a = 1\nf(‸x) = x * a', 'a', 'already'],
  ['‸f(x) = x\ny = abs(-1)', 'abs', 'already'],
  ['ground b { layer ‸a {}; layer c {} }', 'c', 'already'],
  ['ground b { layer ‸a {} }', 'surface', 'already'],
  ['‸a = 1', 'check', 'reserved'],
  ['‸a = 1', 'two words', 'not a name'],
  ['soil s { ‸Gs = 2.7 }', 'G', 'cannot be renamed'],
  ['x = ‸sqrt(4)', 'root', 'cannot be renamed'],
])('a rename in %j to %s is refused', async (text, newName, reason) => {
  const sheet = client.open(text);
  await expect(sheet.ask('rename', { newName })).rejects.toThrow(reason);
  sheet.close();
});

test('a rename keeps a name from joining the unit before it', async () => {
  const sheet = client.open('‸T = 2 s\nv = 10 m/T');
  expect(await sheet.ask('prepareRename')).toMatchObject({ placeholder: 'T' });
  const { changes } = await sheet.ask('rename', { newName: 't' });
  expect(applied(sheet.text, changes[sheet.uri])).toBe('t = 2 s\nv = 10 m / t');
});

test('definitions, references and renaming cross imports, to sheets that are not open too', async () => {
  const folder = scratch({
    'lib/土 質.soil': '// shared\nσ_0 = 5 kPa\n',
    'closed.soil': 'import "middle.soil"\n> {sigma_0}\n',
    'middle.soil': 'import "lib/土 質.soil"\n',
    'stranger.soil': 'sigma_0 = 1 kPa\n',
  });
  const own = await Client.start({ folder });
  const library = uriOf(folder, 'lib/土 質.soil');
  const sheet = own.open('import "lib/土 質.soil"\nx = ‸sigma_0\n', uriOf(folder, 'open.soil'));
  expect(await sheet.ask('definition')).toMatchObject({ uri: library, range: { start: { line: 1, character: 0 } } });
  expect(await sheet.ask('definition', { position: { line: 0, character: 10 } })).toMatchObject({ uri: library });
  const uses = await sheet.ask('references', { context: { includeDeclaration: false } });
  expect(uses.map(({ uri }) => basename(uri))).toEqual(['closed.soil', 'open.soil']);

  const { changes } = await own.open('\n\n‸σ_0 = 6 kPa\n', library).ask('rename', { newName: 'p' });
  expect(Object.keys(changes)).toHaveLength(3);
  expect(changes[library][0].range.start.line).toBe(2);
  const closed = readFileSync(join(folder, 'closed.soil'), 'utf8');
  expect(applied(closed, changes[uriOf(folder, 'closed.soil')])).toContain('> {p}');
  await expect(sheet.ask('rename', { newName: 'x' })).rejects.toThrow('already');
  await own.stop();
});
