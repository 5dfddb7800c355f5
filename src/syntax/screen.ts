import { grouped, LIMITS } from '../limits.js';
import { RESERVED_WORDS } from './names.js';
import { endsOperand, type Token } from './scanner.js';
import { ExpressionScreen } from './screen-expression.js';
import { type Finding, type Source, type Span, textOf } from './source.js';
import { functionEquals, indentOf, splitStatements } from './statements.js';
import { after, closesNothing, overLimit, spacedName, SyntaxFault } from './syntax-fault.js';

/** Stands for a statement with a syntax error. It keeps the name being defined, so that its uses stay quiet. */
export interface BrokenToken extends Token {
  defines?: Token;
  isFunction?: boolean;
}

const BLOCK_HEAD = /^NAME (NAME )?(like NAME (\. NAME )*)?\{$/;

/** Turns raw tokens into a stream that the grammar always accepts, and reports what it had to take out. */
class Screen {
  readonly passed: Token[] = [];
  readonly findings: Finding[] = [];
  /** The heads of the blocks that are open. */
  private readonly open: Token[][] = [];
  private missingBraces = 0;
  private skippedDepth = 0;

  constructor(
    private readonly source: Source,
    tokens: Token[],
  ) {
    const statements = splitStatements(source, tokens);
    const excess = statements.filter(([{ type }]) => type !== 'ROW').at(LIMITS.statements);
    if (excess) {
      const message = `This sheet has more statements than the limit of ${grouped(LIMITS.statements)}.`;
      this.report(overLimit(this.span(excess), message, 'Split it into several sheets.'));
      return;
    }
    for (const statement of statements) {
      if (statement.at(-1)!.type === '{') this.missingBraces++;
      else if (statement[0].type === '}' && this.missingBraces > 0) this.missingBraces--;
    }
    statements.forEach((statement, index) => this.statement(statement, statements[index - 1]));
    while (this.open.length > 0) this.closeUnclosed(statements[statements.length - 1]);
  }

  private span(tokens: Token[]): Span {
    return { source: this.source, start: tokens[0].start, end: tokens[tokens.length - 1].end };
  }

  private emit(tokens: Token[]): void {
    for (const token of tokens) this.passed.push(token);
    this.passed.push(this.marker('NL', tokens));
  }

  private marker(type: string, before: Token[]): Token {
    const { end } = before[before.length - 1];
    return { type, start: end, end, text: '' };
  }

  private report(fault: SyntaxFault): void {
    this.findings.push(fault.finding);
  }

  private statement(tokens: Token[], previous: Token[] | undefined): void {
    const opens = tokens[tokens.length - 1].type === '{';
    if (this.skippedDepth > 0) {
      this.skippedDepth += opens ? 1 : tokens[0].type === '}' ? -1 : 0;
      return;
    }
    while (this.missingBraces > 0 && previous && this.isOutsideOpenBlock(tokens)) this.closeUnclosed(previous);
    if (opens) return this.blockHead(tokens);
    if (tokens[0].type === '}') {
      if (this.open.pop()) this.emit(tokens);
      else this.report(closesNothing(this.span(tokens), '}'));
      return;
    }
    try {
      this.emit(this.simple(tokens));
      if (previous) this.warnIfDangling(tokens, previous);
    } catch (fault) {
      if (!(fault instanceof SyntaxFault)) throw fault;
      this.report(fault);
      this.emit([this.broken(tokens)]);
    }
  }

  /** When a `}` is missing, indentation tells which block lacks it. */
  private isOutsideOpenBlock([first]: Token[]): boolean {
    const head = this.open.at(-1)?.[0];
    if (!head) return false;
    const step = indentOf(this.source, first) - indentOf(this.source, head);
    const onLaterLine = this.source.position(first.start).line > this.source.position(head.start).line;
    return onLaterLine && (first.type === '}' ? step < 0 : step <= 0);
  }

  private closeUnclosed(last: Token[]): void {
    const head = this.open.pop()!;
    this.missingBraces--;
    const { line } = this.source.position(head[0].start);
    const lastLine = this.source.position(last[last.length - 1].end).line;
    const brace = lastLine === line ? ' }' : `\n${/^\s*/.exec(this.source.lineText(line))![0]}}`;
    const fault = new SyntaxFault(this.span(head), 'This block is never closed.', 'Add the missing `}`.');
    this.report(fault.mendedBy('Add }', after(this.span(last)), brace));
    this.emit([this.marker('BROKEN', last)]);
    this.emit([this.marker('}', last)]);
  }

  private broken(tokens: Token[]): BrokenToken {
    const { start, end } = this.span(tokens);
    const named = tokens[0].type === 'NAME' && (tokens[1]?.text === ':' || tokens.some(({ type }) => type === '='));
    const headOnly = tokens[0].type === 'NAME' && tokens[1]?.type === 'NAME' && !named;
    const defines = named ? tokens[0] : headOnly ? tokens[1] : undefined;
    return { type: 'BROKEN', start, end, text: '', defines, isFunction: named && tokens[1].type === '(' };
  }

  private blockHead(tokens: Token[]): void {
    if (this.open.length >= LIMITS.nesting) {
      const message = `Blocks are nested more deeply than the limit of ${LIMITS.nesting}.`;
      this.report(overLimit(this.span(tokens), message, 'Close each block with `}`.'));
      this.emit([this.broken(tokens)]);
      this.skippedDepth = 1;
      return;
    }
    this.open.push(tokens);
    const [first, ...rest] = tokens;
    if (BLOCK_HEAD.test(tokens.map((token) => token.type).join(' '))) {
      return this.emit([{ ...first, type: 'KIND' }, ...rest]);
    }
    const reserved = tokens.find((token) => RESERVED_WORDS.has(token.type) && token.type !== 'like');
    const hint = reserved
      ? `\`${reserved.text}\` is a reserved word: choose another name.`
      : 'Write `kind name {`, as in `soil sand {`. A name starts with a letter and has no spaces.';
    this.report(new SyntaxFault(this.span(tokens), 'This is not the start of a block.', hint));
    const name = [rest[0]?.type === '=' ? first : rest[0]].filter((token) => token?.type === 'NAME');
    this.emit([{ ...first, type: 'KIND', text: '' }, ...name, tokens[tokens.length - 1]]);
  }

  private simple(tokens: Token[]): Token[] {
    const [first, second] = tokens;
    if (['HEADING', 'PROSE', 'ROW'].includes(first.type)) return tokens;
    if (RESERVED_WORDS.has(first.type) && second?.type === '=') {
      throw new SyntaxFault(this.span([first]), `\`${first.text}\` is a reserved word.`, 'Choose another name.');
    }
    if (first.type === 'import') {
      if (tokens.length === 2 && second.type === 'STRING') return tokens;
      const path = second ? textOf(this.span(tokens.slice(1))).replace(/^['"]|['"]$/g, '') : '';
      const better = /^[^"'\s]+$/.test(path) ? `import "${path}"` : undefined;
      const hint = `Write \`${better ?? 'import "soils.soil"'}\`.`;
      throw new SyntaxFault(this.span(tokens), '`import` takes one file name in quotes.', hint, better);
    }
    if (
      /^NAME NAME( like NAME( \. NAME)*)?$/.test(
        tokens
          .slice(0, 12)
          .map((token) => token.type)
          .join(' '),
      )
    ) {
      const hint = `Start a block with \`${first.text} ${second.text} { … }\`, or put an operator between the names.`;
      throw new SyntaxFault(this.span(tokens), 'This block has no `{ … }`.', hint);
    }
    const words = tokens.findIndex(({ type }) => type !== 'NAME');
    if (words > 1 && tokens[words].type === '=' && first.text.toLowerCase() !== 'check')
      throw spacedName(this.source, tokens.slice(0, words));
    const equals = functionEquals(tokens, 0);
    const leadLength =
      equals >= 0
        ? equals + 1
        : first.type === 'NAME' && second?.type === '='
          ? 2
          : ['check', 'plot'].includes(first.type)
            ? 1
            : 0;
    const lead = tokens.slice(0, leadLength);
    if (equals >= 0) {
      if (
        !/^(NAME(,NAME)*)?$/.test(
          lead
            .slice(2, -2)
            .map((token) => token.type)
            .join(''),
        )
      ) {
        throw new SyntaxFault(this.span(lead), 'Parameters are names with commas between.', 'Write `f(a, b) = …`.');
      }
      if (lead.length > 2 * LIMITS.operators + 3) {
        const message = `This has more parameters than the limit of ${grouped(LIMITS.operators)}.`;
        throw overLimit(this.span([first]), message, 'Pass a list instead.');
      }
      lead[0] = { ...first, type: 'FUNCTION' };
    }
    const rest = tokens.slice(leadLength);
    return lead.concat(
      new ExpressionScreen(this.source, rest, lead.at(-1), first.type === 'plot', this.findings).run(),
    );
  }

  /** A line that starts with a sign is a statement of its own, though it reads like the rest of the one above. */
  private warnIfDangling(tokens: Token[], previous: Token[]): void {
    const [first, second] = tokens;
    const last = previous[previous.length - 1];
    if ((first.type !== '-' && first.type !== '+') || !endsOperand(last)) return;
    if (this.source.position(first.start).line !== this.source.position(last.end).line + 1) return;
    if (second.start === first.end && indentOf(this.source, first) <= indentOf(this.source, previous[0])) return;
    this.findings.push({
      severity: 'warning',
      code: 'dangling-line',
      span: this.span([first]),
      message: 'This line stands alone: it is not part of the formula above.',
      hint: `To continue the formula, move the \`${first.text}\` to the end of the line above.`,
      fixes: [
        {
          title: `Move ${first.text} to the line above`,
          span: { source: this.source, start: last.end, end: second.start },
          text: ` ${first.text}${this.source.text.slice(last.end, first.start)}`,
        },
      ],
    });
  }
}

export function screen(source: Source, tokens: Token[]): { passed: Token[]; findings: Finding[] } {
  const { passed, findings } = new Screen(source, tokens);
  return { passed, findings };
}
