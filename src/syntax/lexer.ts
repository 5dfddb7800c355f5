import type { LangiumCoreServices, Lexer, LexerResult } from 'langium';
import { scan, type Token } from './scanner.js';
import { screen } from './screen.js';
import { Source } from './source.js';

type ParserToken = LexerResult['tokens'][number];

/** Hands Langium's parser the tokens of our scanner, which knows where a word is a unit. */
export class SoilLexer implements Lexer {
  readonly definition: Lexer['definition'];
  /** Tokens that are already screened, to be used by the next call in place of its text. */
  prepared?: { source: Source; tokens: Token[] };

  constructor(services: LangiumCoreServices) {
    const types = services.parser.TokenBuilder.buildTokens(services.Grammar) as ParserToken['tokenType'][];
    this.definition = Object.fromEntries(types.map((type) => [type.name, type]));
  }

  tokenize(text: string): LexerResult {
    const source = this.prepared?.source ?? new Source('', text);
    const tokens = this.prepared?.tokens ?? screen(source, scan(text)).passed;
    this.prepared = undefined;
    return { tokens: tokens.map((token) => this.convert(token, source)), hidden: [], errors: [] };
  }

  private convert(token: Token, source: Source): ParserToken {
    const tokenType = this.definition[token.type];
    const { line, column } = source.position(token.start);
    const isTerminal = token.type[0] >= 'A' && token.type[0] <= 'Z';
    return {
      image: isTerminal && token.type !== 'BROKEN' ? token.text : token.type,
      tokenType,
      tokenTypeIdx: tokenType.tokenTypeIdx!,
      startOffset: token.start,
      endOffset: token.end - 1,
      startLine: line,
      endLine: line,
      startColumn: column,
      endColumn: column + token.end - token.start - 1,
    };
  }
}
