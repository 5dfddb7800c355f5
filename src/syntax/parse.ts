import {
  createDefaultCoreModule,
  createDefaultSharedCoreModule,
  EmptyFileSystem,
  inject,
  type LangiumCoreServices,
} from 'langium';
import { LIMITS } from '../limits.js';
import type * as ast from './generated/ast.js';
import { SoilGeneratedModule, SoilGeneratedSharedModule } from './generated/module.js';
import { SoilLexer } from './lexer.js';
import { Lowering } from './lower.js';
import { batches, cutOut, type Piece } from './pieces.js';
import { readProse } from './prose.js';
import { scan, type Token } from './scanner.js';
import { ExpressionScreen } from './screen-expression.js';
import { screen } from './screen.js';
import { type Finding, Source, type Span, textOf } from './source.js';
import { overLimit, SyntaxFault } from './syntax-fault.js';
import type { Expression, ParsedSheet, ProsePart, Statement } from './tree.js';

/** What any set of Langium services needs in order to read `.soil`. */
export const SoilSyntaxModule = {
  parser: { Lexer: (services: LangiumCoreServices): SoilLexer => new SoilLexer(services) },
};

let shared: LangiumCoreServices | undefined;

export function syntaxServices(): LangiumCoreServices {
  return (shared ??= inject(
    createDefaultCoreModule({
      shared: inject(createDefaultSharedCoreModule(EmptyFileSystem), SoilGeneratedSharedModule),
    }),
    SoilGeneratedModule,
    SoilSyntaxModule,
  ));
}

function parsePieces(source: Source, pieces: Piece[]): Statement[] {
  const { parser } = syntaxServices();
  const statements: Statement[] = [];
  for (const tokens of batches(pieces)) {
    (parser.Lexer as SoilLexer).prepared = { source, tokens };
    const { value, parserErrors } = parser.LangiumParser.parse<ast.Sheet>(source.text);
    if (parserErrors.length > 0) {
      const start = parserErrors[0].token.startOffset || tokens[0].start;
      throw new SyntaxFault(
        { source, start, end: start + 1 },
        'This line cannot be read.',
        'Simplify it, or add brackets.',
      );
    }
    const lowering = new Lowering(source, tokens, (inner) => parsePieces(source, inner));
    for (const item of value.items) statements.push(lowering.statement(item));
  }
  return statements;
}

/** Turns screened tokens into statements. */
export type StatementReader = (source: Source, tokens: Token[]) => Statement[];

let readStatements: StatementReader = (source, tokens) => parsePieces(source, cutOut(tokens));

/** Lets a process that parses the same text over and over, as an editor does, put a cache before the parser. */
export function wrapStatementReader(wrap: (read: StatementReader) => StatementReader): void {
  readStatements = wrap(readStatements);
}

function parseTokens(source: Source, tokens: Token[], findings: Finding[]): Statement[] {
  try {
    return readStatements(source, tokens);
  } catch (fault) {
    // The screen should let nothing through that the grammar refuses. If it does, no guess is made.
    if (!(fault instanceof SyntaxFault)) throw fault;
    findings.push(fault.finding);
    return [];
  }
}

/** Reads one expression that stands inside other text. A syntax error goes to `findings`. */
export function parseExpression(span: Span, findings: Finding[]): Expression | undefined {
  const tokens = scan(textOf(span), span.start).filter(({ type }) => type !== 'COMMENT');
  try {
    if (tokens.length === 0) throw new SyntaxFault(span, 'A value is missing here.', 'For a plain brace, write `\\{`.');
    const passed = new ExpressionScreen(span.source, tokens, undefined, false, findings).run();
    const [statement] = parseTokens(span.source, passed, findings);
    return statement?.is === 'show' ? statement.value : undefined;
  } catch (fault) {
    if (!(fault instanceof SyntaxFault)) throw fault;
    findings.push(fault.finding);
    return undefined;
  }
}

export function parseProse(lines: Span[], findings: Finding[]): ProsePart[] {
  return readProse(lines, (span) => parseExpression(span, findings));
}

/** Prose on consecutive lines is one piece of Markdown. */
function joinProse(statements: Statement[], findings: Finding[]): Statement[] {
  const joined: Statement[] = [];
  const linesOf = new Map<Statement, Span[]>();
  for (const statement of statements) {
    if (statement.is !== 'prose') {
      joined.push(statement);
      continue;
    }
    const { source, start, end } = statement;
    const line = { source, start: Math.min(end, start + (/\s/.test(source.text[start + 1] ?? '') ? 2 : 1)), end };
    const previous = joined.at(-1);
    if (previous?.is === 'prose' && source.position(previous.end).line + 1 === source.position(start).line) {
      previous.end = end;
      linesOf.get(previous)!.push(line);
    } else {
      joined.push(statement);
      linesOf.set(statement, [line]);
    }
  }
  for (const [statement, lines] of linesOf) if (statement.is === 'prose') statement.parts = parseProse(lines, findings);
  return joined;
}

export function parseSheet(source: Source): ParsedSheet {
  if (source.text.length > LIMITS.sheetBytes) {
    const message = `This sheet is larger than the limit of ${LIMITS.sheetBytes / 2 ** 20} MB.`;
    const { finding } = overLimit({ source, start: 0, end: 0 }, message, 'Keep long tables in files, with `data`.');
    return { source, tokens: [], findings: [finding], statements: [] };
  }
  const tokens = scan(source.text);
  const { passed, findings } = screen(source, tokens);
  return { source, tokens, findings, statements: joinProse(parseTokens(source, passed, findings), findings) };
}

const formulas = new Map<string, Expression>();

/** Reads a formula spelled in our own source, such as a line of built-in working. */
export function parseFormula(text: string): Expression {
  let expression = formulas.get(text);
  if (!expression) {
    expression = parseExpression({ source: new Source('', text), start: 0, end: text.length }, []);
    if (!expression) throw new Error(`Not a formula: ${text}`);
    if (formulas.size < 2000) formulas.set(text, expression);
  }
  return expression;
}
