import { FileFault } from '../sheet/files.js';

// Shift_JIS and Windows-1252. The platform decodes both, so an encoder is its decoder turned round, and no table
// has to be shipped or loaded.

/** Streaming avoids a short cut in some versions of Node, which reads 0x80 to 0x9F as control characters. */
export function windowsText(bytes: Uint8Array): string {
  return new TextDecoder('windows-1252').decode(bytes, { stream: true });
}

function encodeWith(codes: Map<string, number[]>, text: string, encoding: string): Uint8Array {
  const bytes: number[] = [];
  for (const character of text) {
    const code = codes.get(character);
    if (!code)
      throw new FileFault(`It is in ${encoding}, which has no \`${character}\`.`, 'Save the file as UTF-8 first.');
    bytes.push(...code);
  }
  return Uint8Array.from(bytes);
}

export function windowsBytes(text: string): Uint8Array {
  const all = windowsText(Uint8Array.from({ length: 256 }, (_, byte) => byte));
  return encodeWith(new Map([...all].map((character, byte) => [character, [byte]])), text, 'Windows-1252');
}

function isLead(byte: number): boolean {
  return (byte >= 0x81 && byte <= 0x9f) || (byte >= 0xe0 && byte <= 0xfc);
}

/** Some characters have two codes, from NEC and from IBM. Each keeps the code that it has in `original`. */
export function shiftJisBytes(text: string, original: Uint8Array): Uint8Array {
  const decoder = new TextDecoder('shift_jis');
  const codes = new Map<string, number[]>();
  const seen = new Set<number>();
  const learn = (first: number, second: number): void => {
    const code = isLead(first) ? [first, second] : [first];
    const number = code.reduce((high, low) => high * 256 + low);
    if (seen.has(number)) return;
    seen.add(number);
    const character = decoder.decode(Uint8Array.from(code));
    if (character !== '\ufffd' && !codes.has(character)) codes.set(character, code);
  };
  for (let at = 0; at < original.length; at += isLead(original[at]) ? 2 : 1) learn(original[at], original[at + 1]);
  for (let byte = 0; byte < 0x80; byte++) learn(byte, 0);
  if ([...text].some((character) => !codes.has(character)))
    for (let first = 0x80; first <= 0xfc; first++)
      for (let second = 0x40; second <= 0xfc; second++) learn(first, second);
  return encodeWith(codes, text, 'Shift_JIS');
}

const isLetter = (byte = 0): boolean => (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a;
const isHalfWidthKana = (byte = 0): boolean => byte >= 0xa1 && byte <= 0xdf;

/**
 * Much Windows-1252 text is valid Shift_JIS too: `m³` reads as `mｳ`, and `’s` as `痴`. So each character votes.
 * Japanese has kana, symbols and runs of common kanji; Western text gives lone half-width kana, rare kanji, and
 * kanji in the midst of Latin words.
 */
export function looksJapanese(bytes: Uint8Array): boolean {
  let votes = 0;
  let commonEnd = -1;
  for (let at = 0; at < bytes.length; at++) {
    const byte = bytes[at];
    if (byte < 0x80) continue;
    if (!isLead(byte)) {
      const start = at;
      while (isHalfWidthKana(bytes[at + 1])) at++;
      votes += at - start >= 2 ? 2 : start === commonEnd ? 0 : -1;
      continue;
    }
    const inRun = at === commonEnd;
    if (byte >= 0xe0) votes += inRun ? 0 : -1;
    else {
      // These first bytes are curly quotes, dashes, the ellipsis, Š, Œ and Ž in Windows-1252.
      const couldBeWestern =
        (byte >= 0x91 && byte <= 0x97) || [0x85, 0x8a, 0x8c, 0x8e, 0x9a, 0x9c, 0x9e].includes(byte);
      // One letter before it is a symbol, as in `N値`.
      const inWord = (isLetter(bytes[at - 2]) && isLetter(bytes[at - 1])) || isLetter(bytes[at + 2]);
      if (!couldBeWestern || bytes[at + 1] >= 0x80 || inRun) votes += 2;
      else votes += inWord ? -1 : 0.5;
      commonEnd = at + 2;
    }
    at++;
  }
  return votes > 0;
}
