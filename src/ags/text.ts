import { grouped } from '../limits.js';
import { nameKey, RESERVED_WORDS } from '../syntax/names.js';
import { parseUnit } from '../units/unit.js';

// Whatever a file says must stay text in the sheet: it may not end a string, start a line or become a live value.

/** Without line breaks, control characters or the marks that turn the direction of writing. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}\u200b\u200e\u200f\u202a-\u202e\u2066-\u2069]+/gu, ' ').trim();
}

export function asString(text: string): string {
  return `"${oneLine(text).replace(/["\\]/g, '\\$&')}"`;
}

export function asHeading(text: string): string {
  return oneLine(text).replace(/[/／]{2,}/g, '/');
}

export function asProse(text: string): string {
  return asHeading(text)
    .replace(/[｛｝]/g, (brace) => brace.normalize('NFKC'))
    .replace(/[\\`*_{}[\]<$&|~]/g, '\\$&');
}

const WIDTH = 110;

/** Lines that each start with `marker`, broken between words. */
export function wrapped(marker: string, text: string): string[] {
  const lines: string[] = [];
  for (const word of oneLine(text).split(' ')) {
    // At the start of a line of prose, a dash or a number could open a list.
    const staysUp = marker === '>' && !/^\p{L}/u.test(word);
    if (lines.length > 0 && (staysUp || lines[lines.length - 1].length + word.length < WIDTH))
      lines[lines.length - 1] += ` ${word}`;
    else lines.push(`${marker} ${word}`);
  }
  return lines;
}

export function comment(text: string): string[] {
  return wrapped('//', text);
}

export function counted(count: number, one: string, many = `${one}s`): string {
  return `${grouped(count)} ${count === 1 ? one : many}`;
}

/** Hands out names that are valid, differ from one another, and hide nothing of the language. */
export class Names {
  private readonly uses = new Map(['g', 'pi', 'rho_w', 'gamma_w'].map((name) => [name, 1]));

  take(wish: string): string {
    const plain = wish
      .slice(0, 80)
      .normalize('NFKC')
      .replace(/[^\p{L}\p{Nd}]+/gu, '_')
      .replace(/^_|_$/g, '');
    const isFree = /^\p{L}/u.test(plain) && !RESERVED_WORDS.has(plain) && !parseUnit(plain);
    const base = isFree ? plain : `hole_${plain}`;
    let name = base;
    while (this.uses.has(nameKey(name))) {
      const count = this.uses.get(nameKey(base))! + 1;
      this.uses.set(nameKey(base), count);
      name = `${base}_no${count}`;
    }
    this.uses.set(nameKey(name), 1);
    return name;
  }
}
