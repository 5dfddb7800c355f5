import { readSuperscript } from '../units/unit.js';
import { RESERVED_WORDS } from './names.js';
import type { Token } from './scanner.js';
import type { Finding, Source, Span } from './source.js';
import {
  after,
  closesNothing,
  commaInNumber,
  missingOperator,
  overLimit,
  strayCharacter,
  SyntaxFault,
} from './syntax-fault.js';
import { Weight } from './weight.js';

interface Opening {
  kind: 'statement' | 'group' | 'call' | 'list' | 'index' | 'if' | 'then';
  token: Token;
  /** A `~=` is waiting for its optional tolerance. */
  approximate?: boolean;
  /** Only a comparison or a logical word may follow a `-> unit`. */
  converted?: boolean;
  tightComma?: Token;
  spacedComma?: boolean;
}

const ARITHMETIC = new Set(['+', '-', '*', '/', '^']);
const COMPARISONS = new Set(['<', '<=', '>', '>=', '==', '!=', '~=']);
const MISSPELLED = new Map(Object.entries({ '=>': '>=', '=<': '<=', '<>': '!=', '===': '==', '**': '^' }));
const BEFORE_NOT = new Set(['and', 'or', 'not', '(', '[', ',', '=', 'if', 'then', 'else']);

/**
 * Walks one expression and stops at its first fault, described in the user's terms. What passes is in the form
 * that the grammar takes: superscripts become powers, `+-` one token, and trailing commas go.
 */
export class ExpressionScreen {
  private readonly passed: Token[] = [];
  private readonly open: Opening[] = [];
  private wantsValue = true;
  private at = 0;
  private readonly weight = new Weight();

  /** `lead` is the token before the expression; `many` allows a list of expressions, as after `plot`. */
  constructor(
    private readonly source: Source,
    private readonly tokens: Token[],
    private readonly lead: Token | undefined,
    private readonly many: boolean,
    private readonly warnings: Finding[],
  ) {}

  run(): Token[] {
    this.open.push({ kind: 'statement', token: this.lead ?? this.tokens[0] });
    for (; this.at < this.tokens.length; this.at++) {
      const token = this.tokens[this.at];
      if (token.type === 'OPEN_STRING') this.unclosed(token, 'This text has no closing quote.', '"');
      if (token.type === 'STRAY') throw strayCharacter(this.span(token), token.text, !this.lead && this.at === 0);
      if (this.wantsValue) this.value(token);
      else this.afterValue(token);
      const excess = this.weight.excess();
      if (excess) throw overLimit(this.span(token), excess, 'Split it into several definitions.');
    }
    const last = this.tokens.at(-1) ?? this.lead!;
    if (this.wantsValue) this.fail(last, `A value is missing after \`${last.text}\`.`, 'Add a number or a name.');
    if (this.open.length > 1) this.unfinished();
    return this.passed;
  }

  private get top(): Opening {
    return this.open[this.open.length - 1];
  }

  private span(first: Token, last = first): Span {
    return { source: this.source, start: first.start, end: last.end };
  }

  private fail(token: Token, message: string, hint?: string, replacement?: string): never {
    throw new SyntaxFault(this.span(token), message, hint, replacement);
  }

  private unfinished(): never {
    const { kind, token } = this.top;
    if (kind === 'if' || kind === 'then') {
      this.fail(token, `This \`if\` has no \`${kind === 'if' ? 'then' : 'else'}\`.`, 'Write `if … then … else …`.');
    }
    this.unclosed(token, `This \`${token.text}\` is never closed.`, token.type === '(' ? ')' : ']');
  }

  private unclosed(token: Token, message: string, closer: string): never {
    const fault = new SyntaxFault(this.span(token), message, `Add the missing \`${closer}\`.`);
    const stop = this.tokens[this.at];
    const last = closer === '"' ? token : this.tokens[this.at - 1];
    const isWrongBracket = (stop?.type === ')' || stop?.type === ']') && this.open.length === 2;
    throw fault.mendedBy(`Add ${closer}`, isWrongBracket ? this.span(stop) : after(this.span(last)), closer);
  }

  private value(token: Token): void {
    const previous = this.passed.at(-1);
    const next = this.tokens[this.at + 1];
    const { type } = token;
    if ((type === ')' && this.top.kind === 'call') || (type === ']' && this.top.kind === 'list')) {
      if (previous?.type === ',') this.passed.pop();
      if (previous?.type === ',' || previous === this.top.token) return this.close(token);
    }
    this.passed.push(token);
    if (type === 'NAME' && next?.type === '=' && this.top.kind === 'call' && ['(', ','].includes(previous!.type)) {
      this.passed.push(this.tokens[++this.at]);
    } else if (['NAME', 'NUMBER', 'STRING', 'true', 'false'].includes(type)) {
      this.wantsValue = false;
      if (type === 'NUMBER' && next?.type === 'UNIT') this.passed.push(this.tokens[++this.at]);
    } else if (type === '(' || type === '[' || type === 'if') {
      this.enter(type === '(' ? 'group' : type === '[' ? 'list' : 'if', token);
    } else if (type === '-' || type === '+' || (type === 'not' && (!previous || BEFORE_NOT.has(previous.type)))) {
      this.weight.prefix();
    } else {
      this.missingValue(token, previous ?? this.lead);
    }
  }

  private missingValue(token: Token, previous: Token | undefined): never {
    if (token.type === 'not') this.fail(token, '`not` needs brackets here.', 'Write `(not …)`.');
    if (previous) {
      const reserved = RESERVED_WORDS.has(token.type) ? `\`${token.text}\` is a reserved word, not a name.` : undefined;
      const message = `A value is missing between \`${previous.text}\` and \`${token.text}\`.`;
      this.fail(token, message, reserved ?? 'Add a number or a name, or remove one of the two.');
    }
    const hint = 'To continue a formula, end the line above with the operator, or put the formula in brackets.';
    this.fail(token, `A statement cannot start with \`${token.text}\`.`, ARITHMETIC.has(token.type) ? hint : undefined);
  }

  private afterValue(token: Token): void {
    const { type } = token;
    const next = this.tokens[this.at + 1];
    const previous = this.passed[this.passed.length - 1];
    if (type === ')' || type === ']') return this.close(token);
    if (type === ',') return this.comma(token, previous, next);
    if (this.top.approximate && (type === 'within' || type === '+-')) return this.tolerance(token);
    const meant = next?.start === token.end ? MISSPELLED.get(type + next.type) : undefined;
    if (meant)
      throw new SyntaxFault(
        this.span(token, next),
        `\`${type}${next.type}\` is not an operator.`,
        `Write \`${meant}\`.`,
        meant,
      );
    if (type === '+' && next?.type === '-' && next.start === token.end) {
      const joined = { ...token, type: '+-', text: '+-', end: next.end };
      if (this.top.approximate) {
        this.at++;
        return this.tolerance(joined);
      }
      // `5 m +- 1 m` is no sum.
      if (this.tokens[this.at + 2]?.start > next.end) this.misplaced(joined, previous);
    }
    this.weight.operator(type);
    if (this.top.converted && (ARITHMETIC.has(type) || ['SUPERSCRIPT', '.', '(', '['].includes(type))) {
      const hint =
        'A unit has no spaces inside. To calculate on, put the conversion in brackets or move it to the end.';
      this.fail(token, `\`${token.text}\` cannot follow \`-> ${previous.text}\`.`, hint);
    }
    if (type === 'SUPERSCRIPT') return this.superscript(token);
    this.passed.push(token);
    if (type === '.' || type === '->') return this.suffix(token, next);
    this.wantsValue = true;
    if (ARITHMETIC.has(type)) return;
    if (COMPARISONS.has(type) || type === 'and' || type === 'or') return this.restart(type === '~=');
    if (type === 'then' && this.top.kind === 'if') this.open[this.open.length - 1] = { ...this.top, kind: 'then' };
    else if (type === 'else' && this.top.kind === 'then') this.open.pop();
    else if (type === '(' && previous.type === 'NAME') this.enter('call', token);
    else if (type === '[' && ['NAME', ')', ']'].includes(previous.type)) this.enter('index', token);
    else this.misplaced(token, previous);
    this.restart(false);
  }

  private restart(approximate: boolean): void {
    this.top.approximate = approximate;
    this.top.converted = false;
  }

  private enter(kind: Opening['kind'], token: Token): void {
    this.open.push({ kind, token });
    if (kind === 'if') this.weight.choice();
    else this.weight.open();
  }

  private tolerance(token: Token): void {
    this.passed.push(token);
    this.wantsValue = true;
    this.restart(false);
  }

  private superscript(token: Token): void {
    const power = readSuperscript(token.text);
    this.passed.push({ ...token, type: '^', text: '^' }, { ...token, type: 'NUMBER', text: power });
  }

  private suffix(token: Token, next: Token | undefined): void {
    if (token.type === '.' && next?.type !== 'NAME') {
      this.fail(token, 'A name is missing after `.`.', 'Name the value that you want, as in `sand.Gs`.');
    }
    if (token.type === '->' && next?.type !== 'UNIT') {
      this.fail(token, `A unit is missing after \`${token.text}\`.`, 'Name the unit to show, as in `-> kPa`.');
    }
    this.top.converted = token.type === '->';
    this.passed.push(this.tokens[++this.at]);
  }

  private close(token: Token): void {
    const { kind, token: opening, tightComma, spacedComma } = this.top;
    if (kind === 'statement') throw closesNothing(this.span(token), token.text);
    if (kind === 'if' || kind === 'then' || (opening.type === '(') !== (token.type === ')')) this.unfinished();
    if (tightComma && spacedComma && kind === 'list') {
      this.warnings.push({
        severity: 'warning',
        code: 'decimal-comma',
        span: this.span(tightComma),
        message: 'This comma separates two values, although it looks like part of one number.',
        hint: 'Write decimals with a point and thousands with no mark. Between values, put a space after the comma.',
      });
    }
    this.open.pop();
    this.weight.close();
    this.passed.push(token);
    this.wantsValue = false;
    if (kind === 'list' && this.tokens[this.at + 1]?.type === 'UNIT') this.passed.push(this.tokens[++this.at]);
  }

  private comma(token: Token, previous: Token, next: Token | undefined): void {
    const { kind } = this.top;
    const allowed = kind === 'call' || kind === 'list' || (kind === 'statement' && this.many);
    const tight = previous.type === 'NUMBER' && next?.type === 'NUMBER' && previous.end + 1 === next.start;
    if (tight && (!allowed || /^0\d/.test(next.text)))
      throw commaInNumber(this.span(previous, next), previous.text, next.text);
    if (kind === 'if' || kind === 'then') this.unfinished();
    if (!allowed) {
      const hint = 'Separate statements with `;`, and put a list in `[ ]`.';
      const endsStatement = kind === 'statement' && (!next || this.tokens[this.at + 2]?.type === '=');
      this.fail(token, 'A comma cannot stand here.', hint, endsStatement ? ';' : undefined);
    }
    this.weight.comma(kind === 'list');
    if (tight) this.top.tightComma ??= token;
    else this.top.spacedComma = true;
    this.passed.push(token);
    this.wantsValue = true;
    this.restart(false);
  }

  private misplaced(token: Token, previous: Token): never {
    const { type, text } = token;
    if (type === '=' && this.lead?.type === 'check')
      this.fail(token, '`=` defines a name.', 'Compare with `==` or `~=`.', '==');
    if (type === '=') {
      this.fail(token, '`=` cannot stand here.', 'Define one name at a time, as `name = value`. Compare with `==`.');
    }
    if (type === 'within' || type === '+-') {
      this.fail(token, `\`${text}\` belongs after \`~=\`.`, 'Write `a ~= b within 2 %` or `a ~= b +- 5 mm`.');
    }
    if (type === 'then' || type === 'else') {
      if (this.top.kind === 'if') this.unfinished();
      this.fail(token, `This \`${text}\` has no \`if\`.`, 'Write `if … then … else …`.');
    }
    if (RESERVED_WORDS.has(type) || type === '{')
      this.fail(token, `\`${text}\` cannot stand here.`, 'Start a new line.');
    const startsStatement = this.tokens[this.at + 1]?.type === '=' && this.open.length === 1;
    if (startsStatement)
      this.fail(
        token,
        `\`${text}\` starts a second statement.`,
        'Separate statements with `;` or a new line.',
        `; ${text}`,
      );
    throw missingOperator(this.source, [previous, token, this.tokens[this.at + 1]], !this.lead && this.at === 1);
  }
}
