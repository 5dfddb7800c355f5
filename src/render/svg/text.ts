import { escapeMarkup } from '../escape.js';
import { columnsOf } from '../width.js';

export const FONT_SIZE = 12;

/** A generous estimate in pixels, since the font is the reader's. */
export function textWidth(text: string): number {
  let width = 0;
  for (const character of text.replace(/_\{([^}]*)\}/g, '$1'))
    width +=
      columnsOf(character) === 2
        ? 1
        : /[ .,:;il′'()]/.test(character)
          ? 0.34
          : /[A-Zmw=%]/.test(character)
            ? 0.78
            : 0.6;
  return width * FONT_SIZE;
}

export function rounded(pixels: number): string {
  return String(Math.round(pixels * 10) / 10 + 0);
}

/** The content of a `<text>`, with `_{…}` as subscripts. */
export function richText(text: string): string {
  return escapeMarkup(text).replace(
    /_\{([^}]*)\}((?:(?!_\{).)*)/g,
    (_, below: string, after: string) =>
      `<tspan dy="3" font-size="9.5">${below}</tspan>${after && `<tspan dy="-3">${after}</tspan>`}`,
  );
}

export function plainText(text: string): string {
  return text.replace(/_\{([^}]*)\}/g, '$1');
}
