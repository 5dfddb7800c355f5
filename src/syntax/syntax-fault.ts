import { type Finding, replaceWith, type Span } from './source.js';

/** Thrown at the first fault of a statement. */
export class SyntaxFault {
  readonly finding: Finding;

  constructor(span: Span, message: string, hint?: string, replacement?: string, code = 'syntax') {
    const fixes = replacement === undefined ? undefined : [replaceWith(span, replacement)];
    this.finding = { severity: 'error', code, message, hint, span, fixes };
  }
}

export function overLimit(span: Span, message: string, hint: string): SyntaxFault {
  return new SyntaxFault(span, message, hint, undefined, 'limit');
}

const STRAY_HINTS = new Map([
  ['#', 'A comment starts with `//`. A heading starts its line with `#`.'],
  ['&', 'Write `and`.'],
  ['|', 'Write `or`. A table row starts its line with `|`.'],
  ['!', 'Write `not`, or `!=` for "is not equal to".'],
  ['%', 'A unit stands directly after a number: `15 %`. To show a result in per cent, write `-> %`.'],
  ['°', 'A unit stands directly after a number: `30°`.'],
  ["'", 'Text goes in double quotes: "drained".'],
  [':', 'Give a value with `=`.'],
  ['~', 'Write `~=` for "is about".'],
  ['√', 'Write `sqrt(…)`.'],
  ['、', 'Separate values with `,`.'],
]);

export function strayCharacter(span: Span, text: string): SyntaxFault {
  const code = text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
  const shown = /\p{C}/u.test(text) ? `The invisible character U+${code}` : `\`${text}\``;
  return new SyntaxFault(span, `${shown} has no meaning here.`, STRAY_HINTS.get(text) ?? 'Remove it.');
}

/** `whole` and `rest` are the digits on either side of the comma. */
export function commaInNumber(span: Span, whole: string, rest: string): SyntaxFault {
  const readings = /^\d{3}(?!\d)/.test(rest) && whole !== '0' ? [whole + rest] : [];
  if (!rest.includes('.') && !whole.includes('.')) readings.push(`${whole}.${rest}`);
  const hint = readings.length > 0 ? `Write ${readings.map((text) => `\`${text}\``).join(' or ')}.` : 'Remove it.';
  const fault = new SyntaxFault(span, 'A number cannot hold a comma.', hint, undefined, 'decimal-comma');
  fault.finding.fixes = readings.map((text) => replaceWith(span, text));
  return fault;
}
