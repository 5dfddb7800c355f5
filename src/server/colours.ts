import { type SemanticTokens, SemanticTokensBuilder, type SemanticTokensLegend } from 'vscode-languageserver';
import { CONSTANTS } from '../sheet/constants.js';
import type { Scope } from '../sheet/scope.js';
import { nameKey, RESERVED_WORDS } from '../syntax/names.js';
import { scan, type Token } from '../syntax/scanner.js';
import { type Span, textOf } from '../syntax/source.js';
import type { Statement } from '../syntax/tree.js';
import { own, type Topic } from '../topics/topic.js';
import { headingsOf, liveValuesOf, topicOf } from './statements.js';

/** Only standard types, which every theme colours. A unit is a `type`. */
const TYPES = [
  'variable',
  'parameter',
  'property',
  'function',
  'type',
  'keyword',
  'number',
  'string',
  'comment',
] as const;
const MODIFIERS = ['declaration', 'defaultLibrary'] as const;
export const LEGEND: SemanticTokensLegend = { tokenTypes: [...TYPES], tokenModifiers: [...MODIFIERS] };

type Place = Pick<Span, 'start' | 'end'>;
interface Colour extends Place {
  type: (typeof TYPES)[number];
  modifier?: (typeof MODIFIERS)[number];
}

const PLAIN_TYPES = new Map<string, Colour['type']>([
  ['UNIT', 'type'],
  ['NUMBER', 'number'],
  ['SUPERSCRIPT', 'number'],
  ['STRING', 'string'],
  ['COMMENT', 'comment'],
  ...[...RESERVED_WORDS].map((word): [string, 'keyword'] => [word, 'keyword']),
]);

/** Tokens give most colours, also on a line with an error. The tree then corrects what it knows better. */
class Painter {
  readonly colours = new Map<number, Colour>();
  private readonly functions: (Place & { parameters: string[] })[] = [];

  constructor(private readonly scope: Scope) {
    for (const statement of scope.root.statements)
      if (statement.is === 'function')
        this.functions.push({ ...statement, parameters: statement.parameters.map(({ key }) => key) });
    this.tokens(scope.root.tokens);
    for (const statement of scope.root.statements) this.statement(statement);
  }

  private paint({ start, end }: Place, type: Colour['type'], modifier?: Colour['modifier']): void {
    if (end > start) this.colours.set(start, { start, end, type, modifier });
  }

  private tokens(tokens: Token[]): void {
    let next = 0;
    tokens.forEach((token, at) => {
      const plain = PLAIN_TYPES.get(token.type);
      if (plain) this.paint(token, plain);
      if (token.type !== 'NAME') return;
      while (this.functions[next]?.end <= token.start) next++;
      const key = nameKey(token.text);
      const [before, after] = [tokens[at - 1]?.type, tokens[at + 1]?.type];
      const isParameter = this.functions[next]?.start <= token.start && this.functions[next].parameters.includes(key);
      if (after === '(')
        this.paint(token, 'function', before !== '.' && this.scope.functions.has(key) ? undefined : 'defaultLibrary');
      else if (before === '.') this.paint(token, 'property');
      else if (isParameter || (after === '=' && (before === '(' || before === ','))) this.paint(token, 'parameter');
      else this.paint(token, 'variable', own(CONSTANTS, key) && 'defaultLibrary');
    });
  }

  private statement(statement: Statement, outer?: { topic?: Topic }): void {
    const live = liveValuesOf(statement, outer?.topic);
    for (const { span } of live) this.tokens(scan(textOf(span).slice(1, -1), span.start + 1));
    if (statement.is === 'definition' && live.length > 0) {
      const edges = [statement.value.start, ...live.flatMap(({ span }) => [span.start, span.end]), statement.value.end];
      for (let at = 0; at < edges.length; at += 2) this.paint({ start: edges[at], end: edges[at + 1] }, 'string');
    }
    if (statement.is === 'function') this.paint(statement.name, 'function', 'declaration');
    if ((statement.is === 'definition' || statement.is === 'block') && statement.name)
      this.paint(statement.name, outer ? 'property' : 'variable', 'declaration');
    if (statement.is !== 'block') return;
    this.paint(statement.kind, 'keyword');
    for (const { name, unit } of headingsOf(statement)) {
      this.paint(name, 'property', 'declaration');
      if (unit) this.paint(unit, 'type');
    }
    const topic = topicOf(statement, outer);
    for (const item of statement.items) this.statement(item, { topic });
  }
}

export function coloursOf(scope: Scope): SemanticTokens {
  const builder = new SemanticTokensBuilder();
  const colours = [...new Painter(scope).colours.values()].sort((a, b) => a.start - b.start);
  for (const { start, end, type, modifier } of colours) {
    const { line, column } = scope.root.source.position(start);
    builder.push(
      line - 1,
      column - 1,
      end - start,
      TYPES.indexOf(type),
      modifier ? 1 << MODIFIERS.indexOf(modifier) : 0,
    );
  }
  return { data: builder.build().data };
}
