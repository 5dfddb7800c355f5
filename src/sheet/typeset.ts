import { GREEK_LETTERS, nameKey } from '../syntax/names.js';
import type { Expression, ExpressionOf } from '../syntax/tree.js';
import { numberTex, unitSuffix, unitTex } from '../units/numbers.js';
import { parseUnit } from '../units/unit.js';
import type { Printed } from './result.js';

// Prints expressions as text that reads back the same, and as TeX.

const ESCAPES: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
};

export function textTex(text: string): string {
  return `\\text{${text.replace(/[\p{Cc}\p{Cs}\p{Co}\u2028\u2029]/gu, ' ').replace(/[\\^~#$%&_{}]/g, (mark) => ESCAPES[mark] ?? `\\${mark}`)}}`;
}

/** Capitals that look like Latin ones have no TeX command. */
const GREEK_TEX = /^(?:Gamma|Delta|Theta|Lambda|Xi|Pi|Sigma|Upsilon|Phi|Psi|Omega|[a-z]+)$/;
/** Symbols that the field writes without their underscore. */
const JOINED = /^(?:[KG]0|Gs|Sr|va|C[csru]|c[uvh]|mv|kh|Tv|N[fd]|D\d\d|[A-Za-z]\d+)$/;

function wordTex(word: string, upright: boolean): string {
  if (GREEK_LETTERS.has(word)) return GREEK_TEX.test(word) ? `\\${word}` : textTex(GREEK_LETTERS.get(word)!);
  if (/^\d+$/.test(word) || (/^[A-Za-z]$/.test(word) && !upright)) return word;
  return /^[A-Za-z\d]+$/.test(word) ? `\\mathrm{${word}}` : textTex(word);
}

/** `sigma_v'` as σ′ᵥ. A name that is a phrase, such as `too_deep`, stays as it is typed. */
export function nameTex(key: string): string {
  const bare = key.replace(/'+$/, '');
  const primes = key.slice(bare.length);
  const [head, ...rest] = bare.split('_');
  if (head === 'd' && GREEK_LETTERS.has(rest[0])) return `\\Delta ${nameTex(key.slice(2))}`;
  const delta = /^Delta_?(\p{L}.*)$/u.exec(key);
  if (delta) return `\\Delta ${nameTex(delta[1])}`;
  const [, letter, digits] = /^([a-z]{2,})(\d+)$/.exec(head) ?? [];
  const [base, ...subscripts] = JOINED.test(head)
    ? [head[0], head.slice(1), ...rest]
    : GREEK_LETTERS.has(letter)
      ? [letter, digits, ...rest]
      : [head, ...rest];
  const isSymbol = [...base].length === 1 || GREEK_LETTERS.has(base) || /^[A-Z]{2,3}$/.test(base);
  if (!isSymbol || subscripts.includes('')) return wordTex(bare, false) + primes;
  const below = subscripts.map((word) => wordTex(word, false)).join(',');
  return `${wordTex(base, false)}${primes}${below ? `_{${below}}` : ''}`;
}

export function printName(written: string): Printed {
  return { text: written, tex: nameTex(nameKey(written)) };
}

export function join(parts: Printed[], text: string, tex = text): Printed {
  return { text: parts.map((part) => part.text).join(text), tex: parts.map((part) => part.tex).join(tex) };
}

function wrap({ text, tex }: Printed, open: string, close: string): Printed {
  return { text: open + text + close, tex: `\\left${open}${tex}\\right${close}` };
}

const SIGNS: Record<string, [string, string]> = {
  '*': ['×', '\\times'],
  '<=': ['≤', '\\le'],
  '>=': ['≥', '\\ge'],
  '!=': ['!=', '\\ne'],
  '==': ['==', '='],
  '~=': ['≈', '\\approx'],
  '+-': ['±', '\\pm'],
};

function infix(left: Printed, operator: string, right: Printed): Printed {
  const [text, tex] = SIGNS[operator] ?? [operator, /^[a-z]/.test(operator) ? `\\;\\text{${operator}}\\;` : operator];
  return join([left, right], ` ${text} `, ` ${tex} `);
}

/** Where the layout itself groups, as in a fraction, TeX needs no brackets. */
function unbracketed(node: Expression, { tex }: Printed): string {
  return node.is === 'group' ? tex.slice('\\left('.length, -'\\right)'.length) : tex;
}

/** Gives the printed value of a part of a formula, or `undefined` to print that part as it is written. */
export type Substitute = (node: Expression) => Printed | undefined;

class Printer {
  constructor(
    private readonly substitute?: Substitute,
    private readonly conversions = false,
    /** In an exponent, a fraction stays on one line. */
    private readonly isRaised = false,
  ) {}

  print(node: Expression): Printed {
    return this.substitute?.(node) ?? this.written(node);
  }

  /** A value that is put in takes brackets where its sign or unit would otherwise bind differently. */
  private operand(node: Expression, isBase = false): Printed {
    const put = this.substitute?.(node);
    const printed = put ?? this.written(node);
    const bare = isBase ? /^[\d.]+$/.test(printed.text) : !printed.text.startsWith('-');
    return !bare && (put || node.is === 'number') ? wrap(printed, '(', ')') : printed;
  }

  private written(node: Expression): Printed {
    switch (node.is) {
      case 'number':
      case 'list': {
        const unit = node.unit ? (parseUnit(node.unit.text)?.text ?? node.unit.text) : '';
        const body =
          node.is === 'number'
            ? { text: node.numeral.text, tex: numberTex(node.numeral.text) }
            : wrap(
                join(
                  node.elements.map((each) => this.print(each)),
                  ', ',
                  ',\\ ',
                ),
                '[',
                ']',
              );
        return {
          text: body.text + unitSuffix(unit),
          tex: body.tex + (node.unit && !parseUnit(node.unit.text) ? `\\,${textTex(unit)}` : unitTex(unit)),
        };
      }
      case 'text':
        return { text: JSON.stringify(node.value), tex: textTex(`“${node.value}”`) };
      case 'truth':
        return { text: String(node.value), tex: textTex(String(node.value)) };
      case 'name':
        return printName(node.name.written);
      case 'group':
        return wrap(this.print(node.inner), '(', ')');
      case 'unary': {
        const { text, tex } = this.operand(node.operand);
        return node.operator === 'not'
          ? { text: `not ${text}`, tex: `\\text{not}\\;${tex}` }
          : { text: node.operator + text, tex: node.operator + tex };
      }
      case 'arithmetic':
        return this.arithmetic(node);
      case 'logic':
        return infix(this.print(node.left), node.operator, this.print(node.right));
      case 'comparison': {
        const sides = infix(this.print(node.left), node.operator, this.print(node.right));
        return node.tolerance ? infix(sides, node.tolerance.kind, this.print(node.tolerance.amount)) : sides;
      }
      case 'conversion': {
        if (!this.conversions) return this.print(node.value);
        const { text } = node.unit;
        return join([this.print(node.value), { text, tex: textTex(text) }], ' -> ', ' \\to ');
      }
      case 'choice': {
        const { text, tex } = infix(
          infix(this.print(node.condition), 'then', this.print(node.whenTrue)),
          'else',
          this.print(node.whenFalse),
        );
        return { text: `if ${text}`, tex: `\\text{if}\\;${tex}` };
      }
      case 'member':
        return join([this.owner(node.receiver), printName(node.name.written)], '.', '{.}');
      case 'call':
        return this.call(node);
      case 'index':
        return join([this.print(node.list), wrap(this.print(node.index), '[', ']')], '');
    }
  }

  private owner(node: Expression): Printed {
    if (node.is === 'name') return { text: node.name.written, tex: textTex(node.name.written) };
    // The braces keep TeX from putting a space between a bracket and the dot.
    const { text, tex } = this.written(node);
    return { text, tex: `{${tex}}` };
  }

  private arithmetic({ operator, left, right }: ExpressionOf<'arithmetic'>): Printed {
    if (operator === '^') {
      const base = this.operand(left, true);
      const power = new Printer(this.substitute, this.conversions, true).operand(right);
      // `10^50 %` would be read as one number with a unit.
      const text = /^[^(].* %$/.test(power.text) ? `(${power.text})` : power.text;
      return { text: `${base.text}^${text}`, tex: `{${base.tex}}^{${unbracketed(right, power)}}` };
    }
    if (operator === '+' || operator === '-') return infix(this.print(left), operator, this.operand(right));
    const put = this.substitute?.(left);
    const above = put ?? this.written(left);
    const first = put?.text.startsWith('-') ? wrap(put, '(', ')') : above;
    const below = this.operand(right);
    if (operator === '*' || this.isRaised) return infix(first, operator, below);
    return {
      text: `${first.text} / ${below.text}`,
      tex: `\\dfrac{${unbracketed(left, above)}}{${this.substitute?.(right)?.tex ?? unbracketed(right, below)}}`,
    };
  }

  private call({ receiver, name, arguments: all }: ExpressionOf<'call'>): Printed {
    const parts = all.map(({ name: label, value }) =>
      label ? infix(printName(label.written), '=', this.print(value)) : this.print(value),
    );
    const inner = join(parts, ', ', ',\\ ');
    const { text, tex } = wrap(inner, '(', ')');
    const symbol =
      name.key === 'log10'
        ? '\\log_{10}'
        : name.key.length === 1
          ? nameTex(name.key)
          : `\\mathord{${nameTex(name.key)}}`;
    const special = receiver
      ? undefined
      : name.key === 'sqrt'
        ? `\\sqrt{${inner.tex}}`
        : name.key === 'abs'
          ? `\\left|${inner.tex}\\right|`
          : undefined;
    const called = { text: name.written + text, tex: special ?? `${symbol}\\mathopen{}${tex}` };
    return receiver ? join([this.owner(receiver), called], '.', '{.}') : called;
  }
}

export function printExpression(node: Expression, substitute?: Substitute): Printed {
  return new Printer(substitute).print(node);
}

/** For a formula that has no result. Elsewhere the result shows the unit that `->` chooses. */
export function printInFull(node: Expression): Printed {
  return new Printer(undefined, true).print(node);
}
