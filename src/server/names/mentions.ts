import { matchArguments } from '../../sheet/arguments.js';
import { type BlockNode, inputFields, mainName } from '../../sheet/blocks.js';
import type { Locals } from '../../sheet/check.js';
import { CONSTANTS } from '../../sheet/constants.js';
import type { Program } from '../../sheet/program.js';
import type { DeclarationOf } from '../../sheet/scope.js';
import { type ObjectType, UNKNOWN } from '../../sheet/types.js';
import { nameKey } from '../../syntax/names.js';
import { scan, type Token } from '../../syntax/scanner.js';
import { type Source, type Span, textOf } from '../../syntax/source.js';
import { childrenOf, type Expression, type ExpressionOf, type Name } from '../../syntax/tree.js';
import type { Statement, StatementOf } from '../../syntax/tree.js';
import { TOPIC_FUNCTIONS } from '../../topics/index.js';
import { attempt } from '../../topics/problem.js';
import { own } from '../../topics/topic.js';
import { touches } from '../places.js';
import { headingsOf, liveValuesOf } from '../statements.js';
import { memberReferent, type Mention, placeKey, type Referent, typeOfBlock } from './mention.js';
import { callableOf, likelyType, objectType, receiverBefore } from './typing.js';

/** The function whose body is being read. */
interface Body {
  parameters: Name[];
  locals: Locals;
}

export function nameOf(source: Source, { start, end, text }: Token): Name {
  return { source, start, end, key: nameKey(text), written: source.text.slice(start, end) };
}

/** Finds every name in statements, and what it stands for. A place that stands for two things is found twice. */
class Finder {
  readonly found: Mention[] = [];
  private readonly followed = new Set<string>();

  constructor(private readonly program: Program) {}

  private add(name: Name, referent: Referent | undefined, more?: Partial<Mention>): void {
    if (referent) this.found.push({ name, ...referent, ...more });
  }

  private value({ key }: Name, body?: Body): Referent | undefined {
    const parameter = body?.parameters.find((each) => each.key === key);
    if (parameter) return { definition: parameter, space: 'parameters' };
    const declaration = this.program.scope.values.get(key);
    const field = own(CONSTANTS, key);
    if (!declaration) return field && { field };
    const topic = declaration.is === 'block' ? this.nodeOf(declaration.statement)?.topic : undefined;
    return { definition: declaration.name, space: 'values', declaration, topic, field: topic ? undefined : field };
  }

  private function({ key }: Name): Referent | undefined {
    const declaration = this.program.scope.functions.get(key);
    const callable = callableOf(this.program, key);
    if (declaration) return { definition: declaration.name, space: 'functions', declaration, callable };
    return callable && { callable, field: TOPIC_FUNCTIONS.get(key) };
  }

  private member(owner: ObjectType | undefined, { key }: Name): Referent | undefined {
    return owner && memberReferent(this.program, owner, key);
  }

  private nodeOf(statement: StatementOf<'block'>): BlockNode | undefined {
    return attempt(() => this.program.blocks.nodeOf(statement));
  }

  private expression(node: Expression, body?: Body): void {
    const more = { expression: body ? undefined : node, parameters: body?.parameters };
    if (node.is === 'name') this.add(node.name, this.value(node.name, body), more);
    if (node.is === 'member' || node.is === 'call') {
      const owner = objectType(this.program, node.receiver, body?.locals);
      const referent = node.receiver ? this.member(owner, node.name) : this.function(node.name);
      this.add(node.name, referent, more);
      if (node.is === 'call' && referent) this.call(node, referent, body);
    }
    for (const child of childrenOf(node)) this.expression(child, body);
  }

  private call(call: ExpressionOf<'call'>, { declaration, callable }: Referent, body?: Body): void {
    const written = declaration?.is === 'function' ? declaration : undefined;
    for (const { name } of call.arguments) {
      const declared = name && callable?.parameters.find((each) => each.name === name.key);
      if (name && written) {
        const { parameters } = written;
        const definition = parameters.find(({ key }) => key === name.key);
        this.add(name, definition && { definition, space: 'parameters' }, { parameters });
      } else if (declared?.type) this.add(name!, { field: declared as Referent['field'] });
    }
    if (written) this.follow(call, written, body);
  }

  /** Only a call tells which block a parameter is, and so what `ground.soft` means in the function's body. */
  private follow(
    call: ExpressionOf<'call'>,
    { name, parameters, body }: DeclarationOf<'function'>,
    outer?: Body,
  ): void {
    const slots = parameters.map(({ key }) => ({ name: key }));
    const matched = attempt(() => matchArguments(call, slots)) ?? [];
    const types = matched.map((each) => (each && likelyType(this.program, each, outer?.locals)) ?? UNKNOWN);
    const objects = types.map((type) =>
      type.is !== 'object'
        ? ''
        : type.block
          ? placeKey(type.block.home) + placeKey(type.block.statement)
          : type.shape.name,
    );
    const key = [name.key, ...objects].join();
    if (!objects.some(Boolean) || this.followed.has(key)) return;
    this.followed.add(key);
    const locals = { types: new Map(parameters.map(({ key }, index) => [key, types[index]])), depth: 1 };
    this.expression(body, { parameters, locals });
  }

  /** Text with a syntax error is read token by token, so that a half-typed line is not missed. */
  private broken(span: Span, within: BlockNode[] = []): void {
    const tokens = scan(textOf(span), span.start);
    const equals = tokens.findIndex(({ type }) => type === '=');
    const isFunction = tokens[1]?.type === '(' && tokens[equals - 1]?.type === ')';
    const head = isFunction ? tokens.slice(2, equals).filter(({ type }) => type === 'NAME') : [];
    const body = this.bodyWith(head.map((token) => nameOf(span.source, token)));
    tokens.forEach((token, at) => {
      if (token.type !== 'NAME') return;
      const name = nameOf(span.source, token);
      const [before, after] = [tokens[at - 1]?.type, tokens[at + 1]?.type];
      if (before === '.') {
        const receiver = receiverBefore(span.source, tokens, at - 1);
        this.add(name, this.member(objectType(this.program, receiver, body.locals), name));
      } else if (after === '(') this.add(name, this.function(name));
      else if (at === 0 && within.length > 0) this.input(name, within);
      else if (at === 0 || after !== '=') this.add(name, this.value(name, body), { parameters: body.parameters });
    });
  }

  private bodyWith(parameters: Name[]): Body {
    return { parameters, locals: { types: new Map(parameters.map(({ key }) => [key, UNKNOWN])), depth: 1 } };
  }

  /** An input or a column, where it is given. */
  private input(name: Name, within: BlockNode[]): void {
    const node = within[within.length - 1];
    const fields = inputFields(node.topic);
    const field = own(fields, mainName(fields, name.key) ?? '');
    if (!field && node.topic.columns !== 'any') return;
    const space = field ? undefined : 'members';
    this.add(name, { definition: name, field, owner: typeOfBlock(node), space }, { within });
  }

  /** Reads the path after `like`, and returns the block that it names. */
  private original([first, ...rest]: Name[], parent?: BlockNode): BlockNode | undefined {
    const childOf = (node: BlockNode | undefined, name: Name): BlockNode | undefined => {
      const child = node?.children.find(({ statement }) => statement.name?.key === name.key && statement.name !== name);
      if (child) this.add(name, this.member(typeOfBlock(node!), name));
      return child;
    };
    const isEarlier = parent?.children.some(
      ({ statement: { name, source, end } }) =>
        name?.key === first.key && (source !== first.source || end < first.start),
    );
    if (isEarlier) return rest.reduce(childOf, childOf(parent, first));
    const referent = this.value(first);
    this.add(first, referent);
    return rest.reduce(
      childOf,
      referent?.declaration?.is === 'block' ? this.nodeOf(referent.declaration.statement) : undefined,
    );
  }

  private block(statement: StatementOf<'block'>, outer?: BlockNode[]): void {
    const { kind, name, like, items } = statement;
    const parent = outer?.at(-1);
    const node = outer ? parent?.children.find((child) => child.statement === statement) : this.nodeOf(statement);
    this.add(kind, node && { topic: node.topic });
    if (name && !outer) this.add(name, this.value(name));
    if (name && parent && node) this.add(name, this.member(typeOfBlock(parent), name), { within: outer, child: node });
    const original = like && this.original(like, parent);
    const within = node ? [...(outer ?? []), node] : [];
    const headings = node ? headingsOf(statement).map(({ name }) => name) : [];
    for (const heading of headings) this.input(heading, within);
    for (const item of items) this.statement(item, within);
    // What a copy gives again is the same member as in its original.
    const named = items.flatMap((item) => ((item.is === 'block' || item.is === 'definition') && item.name) || []);
    for (const again of original ? [...named, ...headings] : []) {
      const referent = this.member(typeOfBlock(original!), again);
      if (referent?.space) this.add(again, referent);
    }
  }

  /** `within` is missing at the top level, and empty inside a block that is not understood. */
  statement(statement: Statement, within?: BlockNode[]): void {
    for (const { span, expression } of liveValuesOf(statement, within?.at(-1)?.topic)) {
      if (expression) this.expression(expression);
      else this.broken({ ...span, start: span.start + 1, end: span.end - 1 });
    }
    switch (statement.is) {
      case 'definition':
        if (!within) this.add(statement.name, this.value(statement.name));
        else if (within.length > 0) this.input(statement.name, within);
        return this.expression(statement.value);
      case 'function': {
        const { name, parameters } = statement;
        const body = this.bodyWith(parameters);
        this.add(name, this.function(name));
        for (const parameter of parameters) this.add(parameter, this.value(parameter, body), { parameters });
        return this.expression(statement.body, body);
      }
      case 'show':
        return this.expression(statement.value);
      case 'check':
        return this.expression(statement.condition);
      case 'plot':
        return statement.subjects.forEach((subject) => this.expression(subject));
      case 'block':
        return this.block(statement, within);
      case 'broken':
        return this.broken(statement, within);
    }
  }
}

function mentionsIn(program: Program, statements: Statement[]): Mention[] {
  const finder = new Finder(program);
  for (const statement of statements) finder.statement(statement);
  return finder.found;
}

const known = new WeakMap<Program, Mention[]>();

/** Every mention in a sheet and in all that it imports. */
export function mentionsOf(program: Program): Mention[] {
  if (!known.has(program)) {
    const statements = program.scope.sheets.flatMap((sheet) => sheet.statements);
    known.set(program, mentionsIn(program, statements));
  }
  return known.get(program)!;
}

/** The mention at an offset of the sheet itself. Its own statement is enough to tell, except in a function's body. */
export function mentionAt(program: Program, offset: number): Mention | undefined {
  const { source, statements } = program.scope.root;
  const here = statements.filter((statement) => touches(statement, offset));
  const mentions = here.some(({ is }) => is === 'function') ? mentionsOf(program) : mentionsIn(program, here);
  return mentions.find(({ name }) => name.source === source && touches(name, offset));
}
