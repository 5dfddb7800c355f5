import type { AstNode } from 'langium';
import { parseNumeral } from '../units/numbers.js';
import type * as ast from './generated/ast.js';
import { nameKey } from './names.js';
import { listValues, type Piece } from './pieces.js';
import { fold, type Token } from './scanner.js';
import type { BrokenToken } from './screen.js';
import type { Source, Span } from './source.js';
import type { Cell, Expression, ExpressionOf, Name, Statement, StatementOf, UnitNode } from './tree.js';

/** Copies Langium's tree into ours. Prose keeps no parts yet: its lines are joined and read afterwards. */
export class Lowering {
  private readonly tokenAt = new Map<number, Piece>();
  /** Apart, because a faulty head such as `sand = {` is its own name too. */
  private readonly headAt = new Map<number, Piece>();

  /** `parse` reads what was cut out of the tokens. */
  constructor(
    private readonly source: Source,
    tokens: Piece[],
    private readonly parse: (tokens: Piece[]) => Statement[],
  ) {
    for (const token of tokens) {
      if (token.type === 'KIND') this.headAt.set(token.start, token);
      else if (token.end > token.start) this.tokenAt.set(token.start, token);
    }
  }

  private token(node: AstNode): Piece {
    const start = node.$cstNode!.offset;
    return this.tokenAt.get(start) ?? { type: '', start, end: start, text: '' };
  }

  /** An expression that was cut out. A long list holds mostly bare numbers, which need no parser. */
  private piece(tokens: Piece[]): Expression {
    if (tokens.length === 1 && tokens[0].type === 'NUMBER') return this.number(tokens[0]);
    return (this.parse(tokens)[0] as StatementOf<'show'>).value;
  }

  private number({ start, end, text }: Token, unit?: UnitNode): Expression {
    return { is: 'number', source: this.source, start, end: unit?.end ?? end, numeral: parseNumeral(text)!, unit };
  }

  private nameOf({ start, end, text }: Token): Name {
    return { source: this.source, start, end, key: nameKey(text), written: this.source.text.slice(start, end) };
  }

  private name(node: ast.Name): Name {
    return this.nameOf(this.token(node));
  }

  private unit(node: ast.Unit): UnitNode {
    const { start, end, text } = this.token(node);
    return { source: this.source, start, end, text };
  }

  private text(node: ast.Text): ExpressionOf<'text'> {
    const { start, end } = this.token(node);
    const value = this.source.text
      .slice(start + 1, end - 1)
      .replace(/\\(["\\])/g, '$1')
      .normalize('NFC');
    return { is: 'text', source: this.source, start, end, value };
  }

  statement(node: ast.Item): Statement {
    const { source } = this;
    const token = node.$type === 'Block' ? this.headAt.get(node.$cstNode!.offset)! : this.token(node);
    const { start, end } = token;
    switch (node.$type) {
      case 'Heading': {
        const level = /^#+/.exec(token.text)![0].length;
        return {
          is: 'heading',
          source,
          start,
          end,
          level: Math.min(level, 6),
          text: source.text.slice(start + level, end).trim(),
        };
      }
      case 'Prose':
        return { is: 'prose', source, start, end, parts: [] };
      case 'Row':
        return { is: 'row', source, start, end, cells: cellsOf({ source, start, end }) };
      case 'Broken': {
        const { defines, isFunction = false } = token as BrokenToken;
        return { is: 'broken', source, start, end, name: defines && this.nameOf(defines), isFunction };
      }
      case 'Import': {
        const path = this.text(node.path);
        return { is: 'import', source, start, end: path.end, path };
      }
      case 'Check': {
        const condition = this.expression(node.condition);
        return { is: 'check', source, start, end: condition.end, condition };
      }
      case 'Plot': {
        const subjects = node.subjects.map((subject) => this.expression(subject));
        return { is: 'plot', source, start, end: subjects[subjects.length - 1].end, subjects };
      }
      case 'Definition': {
        const value = this.expression(node.value);
        return { is: 'definition', source, start, end: value.end, name: this.nameOf(token), value };
      }
      case 'FunctionDefinition': {
        const body = this.expression(node.body);
        const parameters = node.parameters.map((parameter) => this.name(parameter));
        return { is: 'function', source, start, end: body.end, name: this.nameOf(token), parameters, body };
      }
      case 'Show': {
        const value = this.expression(node.value);
        return { is: 'show', source, start: value.start, end: value.end, value };
      }
      case 'Block':
        return {
          is: 'block',
          source,
          start,
          end: token.inner!.at(-1)!.end,
          kind: this.nameOf({ ...token, end: start + token.text.length }),
          name: node.name && this.name(node.name),
          like: node.like.length > 0 ? node.like.map((name) => this.name(name)) : undefined,
          items: this.parse(token.inner!.slice(0, -1)),
        };
    }
  }

  private expression(general: ast.Expression): Expression {
    const { source } = this;
    const node = general as ExpressionNode;
    switch (node.$type) {
      case 'Quantity':
        return this.number(this.token(node), node.unit && this.unit(node.unit));
      case 'Text':
        return this.text(node);
      case 'Truth': {
        const { start, end } = this.token(node);
        return { is: 'truth', source, start, end, value: node.value === 'true' };
      }
      case 'Name': {
        const token = this.token(node);
        if (token.inner) return this.piece(token.inner);
        const name = this.nameOf(token);
        return { is: 'name', source, start: name.start, end: name.end, name };
      }
      case 'Group':
        return {
          is: 'group',
          source,
          start: this.token(node).start,
          end: this.token(node.close).end,
          inner: this.expression(node.inner),
        };
      case 'List': {
        const { start, inner } = this.token(node);
        const elements = inner
          ? Array.from(listValues(inner), (tokens) => this.piece(tokens))
          : node.elements.map((element) => this.expression(element));
        const unit = node.unit && this.unit(node.unit);
        return {
          is: 'list',
          source,
          start,
          end: (unit ?? this.token(node.close)).end,
          elements,
          unit,
        };
      }
      case 'Unary': {
        const operand = this.expression(node.operand);
        return {
          is: 'unary',
          source,
          start: this.token(node).start,
          end: operand.end,
          operator: node.operator,
          operand,
        };
      }
      case 'Logic':
        return { is: 'logic', operator: node.operator, ...this.pair(node.left, node.right) };
      case 'Arithmetic':
        return { is: 'arithmetic', operator: node.operator, ...this.pair(node.left, node.right) };
      case 'Power':
        return { is: 'arithmetic', operator: '^', ...this.pair(node.base, node.exponent) };
      case 'Comparison': {
        const pair = this.pair(node.left, node.right);
        const tolerance = node.tolerance && { kind: node.toleranceKind!, amount: this.expression(node.tolerance) };
        return {
          is: 'comparison',
          operator: node.operator,
          ...pair,
          end: tolerance?.amount.end ?? pair.end,
          tolerance,
        };
      }
      case 'Conversion': {
        const value = this.expression(node.value);
        const unit = this.unit(node.unit);
        return { is: 'conversion', source, start: value.start, end: unit.end, value, unit };
      }
      case 'Choice': {
        const [condition, whenTrue, whenFalse] = [node.condition, node.whenTrue, node.whenFalse].map((part) =>
          this.expression(part),
        );
        return {
          is: 'choice',
          source,
          start: this.token(node).start,
          end: whenFalse.end,
          condition,
          whenTrue,
          whenFalse,
        };
      }
      case 'Member': {
        const receiver = this.expression(node.receiver);
        const name = this.name(node.member);
        return { is: 'member', source, start: receiver.start, end: name.end, receiver, name };
      }
      case 'Call': {
        const callee = this.expression(node.callee) as ExpressionOf<'name' | 'member'>;
        return {
          is: 'call',
          source,
          start: callee.start,
          end: this.token(node.close).end,
          receiver: callee.is === 'member' ? callee.receiver : undefined,
          name: callee.name,
          arguments: node.arguments.map(({ name, value }) => ({
            name: name && this.name(name),
            value: this.expression(value),
          })),
        };
      }
      case 'Index': {
        const list = this.expression(node.list);
        return {
          is: 'index',
          source,
          start: list.start,
          end: this.token(node.close).end,
          list,
          index: this.expression(node.index),
        };
      }
    }
  }

  private pair(first: ast.Expression, second: ast.Expression): Span & { left: Expression; right: Expression } {
    const left = this.expression(first);
    const right = this.expression(second);
    return { source: this.source, start: left.start, end: right.end, left, right };
  }
}

type ExpressionNode =
  | ast.Quantity
  | ast.Text
  | ast.Truth
  | ast.Name
  | ast.Group
  | ast.List
  | ast.Unary
  | ast.Logic
  | ast.Arithmetic
  | ast.Power
  | ast.Comparison
  | ast.Conversion
  | ast.Choice
  | ast.Member
  | ast.Call
  | ast.Index;

function cellsOf({ source, start, end }: Span): Cell[] {
  const row = fold(source.text.slice(start, end));
  const cells: Cell[] = [];
  for (const match of row.matchAll(/\|((?:"[^"]*"|[^|])*)/g)) {
    if (match.index + 1 === row.length) break;
    const from = start + match.index + 1 + (match[1].length - match[1].trimStart().length);
    const to = from + match[1].trim().length;
    cells.push({ source, start: from, end: to, text: source.text.slice(from, to) });
  }
  return cells;
}
