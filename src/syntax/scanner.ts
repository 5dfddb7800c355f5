import { parseUnit } from '../units/unit.js';
import { RESERVED_WORDS } from './names.js';

/**
 * `type` is a terminal of the grammar (`NAME`), an operator or reserved word in its ASCII form (`<=`), or one of
 * `COMMENT`, `SUPERSCRIPT`, `OPEN_STRING` (a string with no closing quote) and `STRAY` (any other character).
 */
export interface Token {
  type: string;
  start: number;
  end: number;
  /** The text with full-width and typographic characters in their ASCII forms. */
  text: string;
}

const FOLDED = new Map(
  Object.entries({ '-': '−–‐‑', '*': '×·⋅∙', '/': '÷∕', "'": '′’‘', '"': '“”„' }).flatMap(([ascii, forms]) =>
    [...forms].map((form): [string, string] => [form, ascii]),
  ),
);

/** Replaces characters one for one, so that offsets stay true. */
export function fold(text: string): string {
  return text.replace(/[^\n\r -~]/g, (character) => {
    const code = character.charCodeAt(0);
    if (code >= 0xff01 && code <= 0xff5e) return String.fromCharCode(code - 0xfee0);
    return /[\s\u200b]/.test(character) ? ' ' : (FOLDED.get(character) ?? character);
  });
}

const SYMBOLS = new Map(
  Object.entries({ '≤': '<=', '≦': '<=', '≥': '>=', '≧': '>=', '≈': '~=', '≒': '~=', '≠': '!=', '±': '+-', '→': '->' }),
);
const NAME = /[\p{L}_∆](?:[\p{L}\p{M}\p{Nd}_'″₀-₉・])*/uy;
const NUMBER = /(?:\d+(?:\.(?!\p{L}{2})\d*)?|\.\d+)(?:[eE][-+]?\d+)?/uy;
const POWER_OF_TEN = /( *\* *10)?(?:\^[-+]?\d+|[⁻⁺]?[⁰¹²³⁴-⁹]+)(?![\d.⁰¹²³⁴-⁹⁻⁺]|[eE][-+]?\d| *\^)/y;
const SUPERSCRIPT = /[⁻⁺]?[⁰¹²³⁴-⁹]+/y;
const OPERATOR = /->|[<>=!~]=|[-+*/^<>=(),.[\]{}]/y;
const UNIT_FACTOR =
  /(?:%|[°℃℉\u3380-\u33df]\p{L}*\d?|[\p{L}_][\p{L}\p{M}\p{Nd}_'₀-₉]*)(?:[⁻⁺]?[⁰¹²³⁴-⁹]+|\^[-+]?\d+(?:\.\d+)?|\^\([-+]?\d+(?:\/\d+)?\))?/uy;
const REST_OF_LINE = /[^\r\n]*/y;
const OPERAND_ENDS = new Set(['NAME', 'NUMBER', 'UNIT', 'STRING', 'SUPERSCRIPT', ')', ']', 'true', 'false']);

export function endsOperand(token: Token | undefined): boolean {
  return token !== undefined && OPERAND_ENDS.has(token.type);
}

class Scanner {
  readonly tokens: Token[] = [];
  private readonly text: string;
  private at = 0;
  /** The last token that is not a comment. */
  private last?: Token;
  private lastInStatement?: Token;
  /** The type of the last token, looking back past signs and line ends. */
  private lastOperator?: string;
  private brackets: ('(' | 'list' | 'index')[] = [];

  constructor(
    private readonly original: string,
    private readonly base: number,
  ) {
    this.text = fold(original);
    while (this.at < this.text.length) this.next();
  }

  private match(pattern: RegExp, at = this.at): string | undefined {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? this.text.slice(at, pattern.lastIndex) : undefined;
  }

  private take(type: string, length: number): void {
    const end = this.at + length;
    const token = { type, start: this.base + this.at, end: this.base + end, text: this.text.slice(this.at, end) };
    this.tokens.push(token);
    this.at = end;
    if (type !== 'COMMENT') this.last = token;
    if (type === 'COMMENT' || type === 'NL') return;
    this.lastInStatement = token;
    if (type !== '-' && type !== '+') this.lastOperator = type;
  }

  private next(): void {
    const character = this.text[this.at];
    if (character === ' ') this.at++;
    else if (character === '\n' || character === ';') this.take('NL', 1);
    else if (character === ',') this.take(',', 1);
    else if (character === '\r') this.take('NL', this.text[this.at + 1] === '\n' ? 2 : 1);
    else if (this.text.startsWith('//', this.at)) this.take('COMMENT', this.match(REST_OF_LINE)!.length);
    else if (character === '"') this.string();
    else if (!this.wholeLine(character) && !this.number() && !this.word()) this.symbol(character);
  }

  /** Headings, prose and table rows run to the end of the line, or to a comment. */
  private wholeLine(character: string): boolean {
    if (character !== '#' && character !== '>' && character !== '|') return false;
    const startsLine = !this.last || (this.last.type === 'NL' && this.last.text !== ';');
    if (!startsLine && !(character === '|' && ['NL', '{'].includes(this.last!.type))) return false;
    const continuesBracket = this.brackets.length > 0 && endsOperand(this.lastInStatement);
    if (character === '>' && continuesBracket && (this.text[this.at - 1] === ' ' || this.text[this.at + 1] === '=')) {
      return false;
    }
    const line = this.match(REST_OF_LINE)!;
    // A `//` inside a word, as in a link, starts no comment; nor does one inside a cell's quotes.
    const body =
      character === '|'
        ? /^(?:"[^"]*"|(?!\/\/)[^};])*/.exec(line)![0]
        : line.slice(0, / \/\/(?: |$)/.exec(line)?.index);
    this.take(character === '#' ? 'HEADING' : character === '>' ? 'PROSE' : 'ROW', body.trimEnd().length);
    this.brackets = [];
    return true;
  }

  private string(): void {
    // Text that opens with a straight quote may hold curly ones.
    const straight = /"(?:\\.|[^"\\\r\n])*"/y;
    straight.lastIndex = this.at;
    const length = straight.exec(this.original)?.[0].length ?? this.match(straight)?.length;
    if (length) this.take('STRING', length);
    else this.take('OPEN_STRING', this.match(REST_OF_LINE)!.length);
  }

  private number(): boolean {
    const digits = this.match(NUMBER);
    if (!digits || (digits[0] === '.' && this.last?.type === 'NAME' && this.last.end === this.base + this.at)) {
      return false;
    }
    const power = this.powerOfTenLength(digits);
    this.take('NUMBER', digits.length + power);
    if (power > 0) this.last!.text = this.last!.text.replace(/ *\* */, '×');
    this.unit();
    return true;
  }

  /**
   * `1.0×10⁻⁵` is one number, except in a power. So are `1.0 * 10^-5`, and `10^-5` before a unit, wherever that
   * does not change what ordinary precedence would make of them: not below a `/`.
   */
  private powerOfTenLength(digits: string): number {
    const end = this.at + digits.length;
    const power = this.match(POWER_OF_TEN, end);
    if (!power || /[eE]/.test(digits) || this.lastOperator === '^') return 0;
    if (power.includes('*')) {
      const isTight = power[0] === '*' && this.original[end] !== '*' && this.original[end] !== '＊';
      return isTight || this.lastOperator !== '/' ? power.length : 0;
    }
    return digits === '10' && this.unitEnd(this.afterSpaces(end + power.length)) !== undefined ? power.length : 0;
  }

  private afterSpaces(from: number): number {
    while (this.text[from] === ' ') from++;
    return from;
  }

  /** A word that is called or has a member is a name. */
  private factorAt(at: number): string | undefined {
    const factor = this.match(UNIT_FACTOR, at);
    if (!factor || RESERVED_WORDS.has(factor)) return undefined;
    return /^(?:[([]|\.\p{L})/u.test(this.text.slice(at + factor.length, at + factor.length + 2)) ? undefined : factor;
  }

  /**
   * Any word after a number is taken as a unit, so that the check can say what is wrong with it. The unit then
   * goes on only through factors that are units: `10 m/H` divides by `H`.
   */
  private unitEnd(start: number): number | undefined {
    const first = this.factorAt(start);
    if (!first) return undefined;
    let end = start + first.length;
    while (this.text[end] === '*' || this.text[end] === '/') {
      const factor = this.factorAt(end + 1);
      if (!factor || (!parseUnit(factor) && this.last?.type !== '->')) break;
      end += 1 + factor.length;
    }
    return end;
  }

  private unit(): void {
    const start = this.afterSpaces(this.at);
    const reciprocal = this.last?.type === '->' && this.text.startsWith('1/', start);
    const end = this.unitEnd(reciprocal ? start + 2 : start);
    if (end === undefined) return;
    this.at = start;
    this.take('UNIT', end - start);
  }

  private word(): boolean {
    if (this.last?.type === 'NL' && this.lastInStatement?.type === '->' && this.match(UNIT_FACTOR)) {
      const end = this.unitEnd(this.at);
      if (end !== undefined && parseUnit(this.text.slice(this.at, end)) && this.text[this.afterSpaces(end)] !== '=') {
        this.take('UNIT', end - this.at);
        return true;
      }
    }
    const word = this.match(NAME);
    if (word) this.take(RESERVED_WORDS.has(word) ? word : 'NAME', word.length);
    return word !== undefined;
  }

  private symbol(character: string): void {
    const superscript = this.match(SUPERSCRIPT);
    if (superscript) return this.take('SUPERSCRIPT', superscript.length);
    const operator = this.match(OPERATOR);
    const type = operator ?? SYMBOLS.get(character) ?? 'STRAY';
    if (type === '(') this.brackets.push('(');
    if (type === '[') this.brackets.push(endsOperand(this.last) ? 'index' : 'list');
    if (type === '{' || type === '}') this.brackets = [];
    const closed = type === ')' || type === ']' ? this.brackets.pop() : undefined;
    this.take(type, operator?.length ?? String.fromCodePoint(this.text.codePointAt(this.at)!).length);
    if (type === '->' || closed === 'list') this.unit();
  }
}

/** Every token of the text, comments included. `base` is the offset of the text in its file. */
export function scan(text: string, base = 0): Token[] {
  return new Scanner(text, base).tokens;
}
