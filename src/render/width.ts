import { eastAsianWidth } from 'get-east-asian-width';

/** The columns that text takes in a fixed-width font. */
export function columnsOf(text: string): number {
  let width = 0;
  for (const character of text)
    width += character < '\u0300' ? 1 : /\p{M}/u.test(character) ? 0 : eastAsianWidth(character.codePointAt(0)!);
  return width;
}

export function padded(text: string, width: number): string {
  return text + ' '.repeat(Math.max(0, width - columnsOf(text)));
}
