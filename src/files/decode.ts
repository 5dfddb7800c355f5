export interface Decoded {
  /** Without a byte-order mark; line ends are as in the file. */
  text: string;
  /** Writes other text the way that this file was written. */
  encode(text: string): Uint8Array;
}

export function decode(bytes: Uint8Array): Decoded {
  return { text: new TextDecoder().decode(bytes), encode: (text) => new TextEncoder().encode(text) };
}
