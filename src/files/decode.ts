import { FileFault } from '../sheet/files.js';
import { looksJapanese, shiftJisBytes, windowsBytes, windowsText } from './code-pages.js';

export type Encoding = 'UTF-8' | 'UTF-16LE' | 'UTF-16BE' | 'Shift_JIS' | 'Windows-1252';

export interface Decoded {
  /** Without a byte-order mark; line ends are as in the file. */
  text: string;
  encoding: Encoding;
  /**
   * Writes other text the way that this file was written: its encoding, its byte-order mark and its commonest line
   * end. Throws a `FileFault` where that would lose a character.
   */
  encode(text: string): Uint8Array;
}

const MARKS: [Encoding, number[]][] = [
  ['UTF-8', [0xef, 0xbb, 0xbf]],
  ['UTF-16LE', [0xff, 0xfe]],
  ['UTF-16BE', [0xfe, 0xff]],
];

function strictly(bytes: Uint8Array, encoding: Encoding): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true, ignoreBOM: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

/** No other encoding has zero bytes in text, and UTF-16 has one in each digit, space and line end. */
function unmarkedUtf16(bytes: Uint8Array): Encoding | undefined {
  const head = bytes.subarray(0, 4096);
  const zeros = [0, 0];
  head.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  const [fewer, more] = [Math.min(...zeros), Math.max(...zeros)];
  if (more < head.length / 20 || more <= 2 * fewer) return undefined;
  return zeros[1] > zeros[0] ? 'UTF-16LE' : 'UTF-16BE';
}

/** One byte pasted from another encoding must not garble the rest. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = new TextDecoder().decode(bytes.subarray(0, 2 ** 20));
  const faulty = text.length - text.replaceAll('\ufffd', '').length;
  return text.replace(/[\p{ASCII}\ufffd]+/gu, '').length > 2 * faulty;
}

/** `text` is missing where some bytes break the rules of the encoding. */
function identify(bytes: Uint8Array, marked?: Encoding): { encoding: Encoding; text?: string } {
  const declared = marked ?? unmarkedUtf16(bytes);
  if (declared) return { encoding: declared, text: strictly(bytes, declared) };
  const unicode = strictly(bytes, 'UTF-8');
  if (unicode !== undefined) return { encoding: 'UTF-8', text: unicode };
  if (isMostlyUtf8(bytes)) return { encoding: 'UTF-8' };
  const japanese = looksJapanese(bytes) ? strictly(bytes, 'Shift_JIS') : undefined;
  if (japanese !== undefined) return { encoding: 'Shift_JIS', text: japanese };
  return { encoding: 'Windows-1252', text: windowsText(bytes) };
}

function commonestLineEnd(text: string): string | undefined {
  const counts = new Map<string, number>();
  for (const [end] of text.matchAll(/\r\n?|\n/g)) counts.set(end, (counts.get(end) ?? 0) + 1);
  return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
}

function bytesOf(text: string, encoding: Encoding, original: Uint8Array): Uint8Array {
  switch (encoding) {
    case 'UTF-8':
      return Buffer.from(text, 'utf8');
    case 'UTF-16LE':
      return Buffer.from(text, 'utf16le');
    case 'UTF-16BE':
      return Buffer.from(text, 'utf16le').swap16();
    case 'Shift_JIS':
      return shiftJisBytes(text, original);
    case 'Windows-1252':
      return windowsBytes(text);
  }
}

/** Reads any bytes as text. It never throws. */
export function decode(bytes: Uint8Array): Decoded {
  const [marked, mark = []] = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte)) ?? [];
  const body = bytes.subarray(mark.length);
  const { encoding, text: exact } = identify(body, marked);
  // A file that has passed through two careless programs has two marks.
  const text = (exact ?? new TextDecoder(encoding).decode(body)).replace(/^\ufeff+/, '');
  return {
    text,
    encoding,
    encode(other) {
      if (exact === undefined)
        throw new FileFault(`Some of its bytes are not ${encoding}, and writing it back would lose them.`);
      const lineEnd = commonestLineEnd(text);
      const lines = lineEnd ? other.replace(/\r\n?|\n/g, lineEnd) : other;
      return Buffer.concat([Uint8Array.from(mark), bytesOf(lines, encoding, body)]);
    },
  };
}
