import { parseUnit } from '../units/unit.js';
import { fold, type Token } from './scanner.js';
import { type Finding, replaceWith, type Source, type Span } from './source.js';

/** Thrown at the first fault of a statement. */
export class SyntaxFault {
  readonly finding: Finding;

  constructor(span: Span, message: string, hint?: string, replacement?: string, code = 'syntax') {
    const fixes = replacement === undefined ? undefined : [replaceWith(span, replacement)];
    this.finding = { severity: 'error', code, message, hint, span, fixes };
  }

  /** Gives the fault a fix that lies elsewhere, or that has a title of its own. */
  mendedBy(title: string, span: Span, text: string): this {
    this.finding.fixes = [{ title, span, text }];
    return this;
  }
}

export function overLimit(span: Span, message: string, hint: string): SyntaxFault {
  return new SyntaxFault(span, message, hint, undefined, 'limit');
}

const REMARKS = 'Prose starts with `>`, and a comment with `//`.';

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

/** What was evidently meant by the text that starts at a stray character. */
const STRAY_REPAIRS: [RegExp, string][] = [
  [/^#+/, '//'],
  [/^&&?/, 'and'],
  [/^\|\|?/, 'or'],
  [/^! ?/, 'not '],
  [/^:=?/, '='],
  [/^~/, '~='],
  [/^、/, ','],
  [/^'([^'"]*)'/, '"$1"'],
];

export function strayCharacter(span: Span, text: string, isFirst: boolean): SyntaxFault {
  const { source, start } = span;
  const isInvisible = /\p{C}/u.test(text);
  const code = text.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0');
  const shown = isInvisible ? `The invisible character U+${code}` : `\`${text}\``;
  const fault = new SyntaxFault(
    span,
    `${shown} has no meaning here.`,
    isFirst && !isInvisible ? REMARKS : (STRAY_HINTS.get(text) ?? 'Remove it.'),
  );
  if (isInvisible) return fault.mendedBy('Remove it', span, '');
  const rest = fold(source.text.slice(start, start + 200)).split(/[\r\n]/)[0];
  for (const [pattern, replacement] of STRAY_REPAIRS) {
    const found = pattern.exec(rest)?.[0];
    if (!found) continue;
    const end = start + found.length;
    const repair = found.replace(pattern, replacement);
    const apart = (neighbour = ' '): string => (/^(and|or)$/.test(repair) && !/\s/.test(neighbour) ? ' ' : '');
    const spaced = apart(source.text[start - 1]) + repair + apart(source.text[end]);
    return fault.mendedBy(`Write ${repair.trim()}`, { source, start, end }, spaced);
  }
  return fault;
}

/** The empty place at the end of a span, where a fix can add something. */
export function after({ source, end }: Span): Span {
  return { source, start: end, end };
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

export function closesNothing(span: Span, text: string): SyntaxFault {
  return new SyntaxFault(span, `This \`${text}\` closes nothing.`, 'Remove it.').mendedBy('Remove it', span, '');
}

/** Two values side by side. `isFirst` says that the first one starts its statement. */
export function missingOperator(
  source: Source,
  [first, second, third]: [Token, Token, Token?],
  isFirst: boolean,
): SyntaxFault {
  const spanOf = ({ start, end }: Token): Span => ({ source, start, end });
  const word = first.text.toLowerCase();
  if (isFirst && ['check', 'plot', 'import'].includes(word))
    return new SyntaxFault(spanOf(first), `\`${first.text}\` is written in lower case.`, `Write \`${word}\`.`, word);
  const { type, text } = second;
  const missing = (hint: string, replacement?: string): SyntaxFault =>
    new SyntaxFault(
      spanOf(second),
      `An operator is missing between \`${first.text}\` and \`${text}\`.`,
      hint,
      replacement,
    );
  if (third?.type === 'NAME' && first.type === 'NAME' && isFirst && text !== 'in' && text !== 'x')
    return missing(`To multiply, write \`*\`. ${REMARKS}`);
  if (text === 'in' && third && parseUnit(third.text)) return missing(`To convert, write \`-> ${third.text}\`.`, '->');
  if (text === 'x' && third && ['NAME', 'NUMBER', '('].includes(third.type))
    return missing('The letter `x` does not multiply: write `*`.', '*');
  if (
    first.type === 'NAME' &&
    type === 'NAME' &&
    /^(?:sqrt|abs|exp|ln|log10|a?sin|a?cos|a?tan|sum|mean)$/.test(first.text)
  )
    return missing(`A function takes brackets: \`${first.text}(${text})\`.`).mendedBy(
      `Write ${first.text}(${text})`,
      { source, start: first.end, end: second.end },
      `(${text})`,
    );
  if (type === 'NUMBER' && first.type === 'NUMBER')
    return missing('A number has no spaces inside, and one decimal point at most. A unit such as 1/kPa is `kPa^-1`.');
  if (type === 'NUMBER' && first.type === 'NAME')
    return missing(`To multiply, write \`${first.text} * ${text}\`. A function takes brackets: \`${first.text}(…)\`.`);
  if (type === 'NAME' && first.type === 'NAME' && isFirst)
    return missing(`A block is written \`${first.text} ${text} { … }\`. To multiply, write \`*\`.`);
  if (type === 'NAME' && parseUnit(text) && !/[4-9]/.test(text))
    return missing(
      `A unit stands only directly after a number or a list. Write \`* 1 ${text}\` to attach it, or \`-> ${text}\` to convert.`,
    );
  const product = `${first.type === ')' ? '(…)' : first.text} * ${type === '(' ? '(…)' : text}`;
  return missing(`There is no implicit multiplication: write \`${product}\`.`, `* ${text}`);
}

/** `void ratio = 0.7`. */
export function spacedName(source: Source, words: Token[]): SyntaxFault {
  const span = { source, start: words[0].start, end: words[words.length - 1].end };
  const name = words.map(({ text }) => text).join('_');
  return new SyntaxFault(span, 'A name has no spaces.', `Write \`${name}\`.`, name);
}
