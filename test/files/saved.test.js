import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { decode } from '../../src/files/decode.js';
import { filesOnDisk } from '../../src/files/disk.js';
import { itemsOf } from '../../src/sheet/result.js';
import { runSheet } from '../../src/sheet/run.js';
import { Source } from '../../src/syntax/source.js';
import { scratch, soil } from '../support/command.js';

/** The weight is 18 × 2.5 = 45 kPa, and the table adds 1 + 2 kPa. */
const sheet = (name, unit, title) =>
  `# ${title}\n\n${name} = 18 ${unit}\ntable t {\n  | p [kPa] |\n  | 1       |\n  | 2       |\n}\nload = ${name} * 2.5 m + sum(t.p)\n`;
const JAPANESE = sheet('γ_粘土', 'kN/m3', '土被り圧');
const WESTERN = sheet('densité', 'kN/m³', 'Poids – dépôt');

const FORMS = {
  'a byte-order mark': iconv.encode(JAPANESE, 'utf8', { addBOM: true }),
  'UTF-16': iconv.encode(JAPANESE.replaceAll('\n', '\r\n'), 'utf16le', { addBOM: true }),
  'UTF-16, high byte first': iconv.encode(JAPANESE, 'utf16be', { addBOM: true }),
  Shift_JIS: iconv.encode(JAPANESE.replaceAll('\n', '\r\n'), 'shift_jis'),
  'Windows-1252': iconv.encode(WESTERN.replaceAll('\n', '\r\n'), 'win1252'),
  CR: JAPANESE.replaceAll('\n', '\r'),
  tabs: JAPANESE.replaceAll(' ', '\t'),
  'no-break spaces': WESTERN.replaceAll(' ', '\u00a0'),
  'full-width spaces': JAPANESE.replaceAll(' ', '\u3000'),
  'decomposed accents, in one place only': WESTERN.replace('densité', 'densité'.normalize('NFD')),
  'no final line end': JAPANESE.trimEnd(),
};

function loadThrough(path, files) {
  const folder = scratch(files);
  const result = runSheet(new Source(join(folder, 'a.soil'), `import "${path}"\nx = load`), filesOnDisk(folder));
  expect(result.diagnostics).toEqual([]);
  return itemsOf(result, 'value')[0].shown.si;
}

describe('a sheet as people save it', () => {
  test.each(Object.entries(FORMS))('with %s gives the same through `import`', (_, bytes) =>
    expect(loadThrough('b.soil', { 'b.soil': bytes })).toBeCloseTo(48_000, 6),
  );

  test('gives the same on the command line, under a path with spaces and Japanese', () => {
    const folder = scratch(
      Object.fromEntries(Object.entries(FORMS).map(([name, bytes]) => [`設計 計算/${name}.soil`, bytes])),
    );
    const { status, stdout } = soil(['run', '--json', '設計 計算'], { cwd: folder });
    const loads = stdout
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line).values.at(-1).si);
    expect({ status, loads }).toEqual({ status: 0, loads: Object.keys(FORMS).map(() => expect.closeTo(48_000, 6)) });
  });

  test.each([
    ['地盤 データ/dépôt.soil', '地盤 データ/dépôt.soil'.normalize('NFD')],
    ['地盤 データ/dépôt.soil'.normalize('NFD'), '地盤 データ/dépôt.soil'],
    ['soils\\clay.soil', 'soils/clay.soil'],
  ])('finds %s, as another system stores it', (typed, stored) =>
    expect(loadThrough(typed, { [stored]: JAPANESE })).toBeCloseTo(48_000, 6),
  );

  test('keeps its encoding and line ends through `soil fmt`', () => {
    const names = Object.keys(FORMS).slice(0, 6);
    const untidy = (name) => {
      const { text, encode } = decode(Buffer.from(FORMS[name]));
      return [`${name}.soil`, encode(text.replace('load = ', 'load='))];
    };
    const folder = scratch(Object.fromEntries(names.map(untidy)));
    expect(soil(['fmt', '.'], { cwd: folder }).status).toBe(0);
    for (const name of names)
      expect(readFileSync(join(folder, `${name}.soil`)), name).toEqual(Buffer.from(FORMS[name]));
  });
});
