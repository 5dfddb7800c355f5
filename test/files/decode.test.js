import fc from 'fast-check';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { decode } from '../../src/files/decode.js';

// iconv-lite writes the bytes, so the decoder is held to tables other than its own.
const JAPANESE = '# 圧密沈下の計算\r\nγ = 18 kN/m3 // 表層①、ｿｲﾙ\r\n';
const WESTERN = '# Données – “Straße”\r\ngamma = 18 kN/m³ // 20 °C, 5 €\r\n';

describe('decode', () => {
  test.each([
    ['UTF-8', false, JAPANESE],
    ['UTF-8', true, JAPANESE],
    ['UTF-16LE', true, JAPANESE],
    ['UTF-16BE', true, JAPANESE],
    ['UTF-16LE', false, JAPANESE],
    ['UTF-16BE', false, WESTERN],
    ['Shift_JIS', false, JAPANESE],
    ['Windows-1252', false, WESTERN],
  ])('reads %s (mark: %s) and writes it back with its line ends', (encoding, addBOM, text) => {
    const decoded = decode(iconv.encode(text, encoding, { addBOM }));
    expect(decoded).toMatchObject({ text, encoding });
    const edited = `x = 1 // ±\n${text.replaceAll('\r\n', '\n')}`;
    const wanted = iconv.encode(edited.replaceAll('\n', '\r\n'), encoding, { addBOM });
    expect(Buffer.from(decoded.encode(edited))).toEqual(wanted);
  });

  test.each(['18 kN/m³', 'T (°C),d (µm),A (m²)', 'the client’s data', 'Dépôt', 'Größe', 'ÉTÉ', 'sand–clay', 'cœur'])(
    'takes %s for Windows-1252, though it may be valid Shift_JIS',
    (text) => expect(decode(iconv.encode(text, 'win1252')).text).toBe(text),
  );

  test.each(['含水比 (%)', '層 = 1', 'σ = 3', '粘土', '深度(m)', 'ｻﾝﾌﾟﾙ', '砂礫', 'N値', '20℃', '# 表\n'])(
    'takes %s for Shift_JIS',
    (text) => expect(decode(iconv.encode(text, 'shift_jis')).text).toBe(text),
  );

  test('keeps the code that a Shift_JIS file uses for a character with two', () => {
    const bytes = Buffer.from([0x82, 0xa0, 0x87, 0x90, 0xed, 0x40]);
    const decoded = decode(bytes);
    expect(Buffer.from(decoded.encode(decoded.text))).toEqual(bytes);
  });

  test('one stray byte does not garble a UTF-8 file', () =>
    expect(decode(Buffer.concat([Buffer.from('含水比 γ'), Buffer.from([0xb0])])).text).toBe('含水比 γ\ufffd'));

  test('refuses to lose a character', () => {
    expect(() => decode(iconv.encode(WESTERN, 'win1252')).encode('σ')).toThrow('Windows-1252, which has no `σ`');
    expect(() => decode(iconv.encode(JAPANESE, 'shift_jis')).encode('³')).toThrow('Shift_JIS');
    expect(() => decode(Buffer.from([0xef, 0xbb, 0xbf, 0x61, 0xff])).encode('a')).toThrow('would lose');
  });

  test('any bytes are read, and written back unchanged or not at all', () => {
    const withoutReturns = fc.uint8Array({ maxLength: 12 }).filter((bytes) => !bytes.includes(13));
    const property = fc.property(withoutReturns, (bytes) => {
      const { text, encode } = decode(bytes);
      let written = bytes;
      try {
        written = encode(text);
      } catch (fault) {
        expect(fault.message).toContain('would lose');
      }
      expect([...written]).toEqual([...bytes]);
    });
    fc.assert(property, { seed: 1, numRuns: 2000 });
  });
});
