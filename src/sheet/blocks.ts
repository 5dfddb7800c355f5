import { LIMITS } from '../limits.js';
import type { Span } from '../syntax/source.js';
import type { Expression, Name, StatementOf } from '../syntax/tree.js';
import { TOPICS } from '../topics/index.js';
import { type Field, own, type Topic } from '../topics/topic.js';
import { addTable } from './block-table.js';
import type { Budget } from './budget.js';
import { fault, type Findings } from './findings.js';
import type { Scope } from './scope.js';
import { listed, unknownName } from './suggest.js';
import type { Table } from './tables.js';

export interface Input {
  name: Name;
  field: Field;
  /** Missing if its line has a syntax error. */
  value?: Expression;
}

/** A block with all that `like` brings to it. */
export interface BlockNode {
  topic: Topic;
  statement: StatementOf<'block'>;
  /** The statement that the user would edit to change this block: its own, or that of the parent that copies it. */
  home: StatementOf<'block'>;
  /** By the input's main name. */
  inputs: Map<string, Input>;
  children: BlockNode[];
  table?: Table | 'broken';
  /** A line could not be understood, so what seems to be left out may not be. */
  damaged: boolean;
}

const FIGURE: Field = {
  type: 'boolean',
  default: true,
  meaning: { en: 'whether the block draws its figure', ja: '図を描くかどうか' },
};
const DATA: Field = {
  type: 'text',
  example: '"readings.csv"',
  meaning: { en: 'file that holds the rows', ja: 'データファイル' },
};
const fieldsByTopic = new WeakMap<Topic, Record<string, Field>>();

/** Every input that a topic takes: its own, its columns as lists, `data` and `figure`. */
export function inputFields(topic: Topic): Record<string, Field> {
  if (!fieldsByTopic.has(topic)) {
    const columns = Object.entries(typeof topic.columns === 'object' ? topic.columns : {});
    const lists = columns.map(([name, field]) => [name, { ...field, needed: false, type: { list: field.type } }]);
    fieldsByTopic.set(topic, {
      ...Object.fromEntries(lists),
      ...topic.inputs,
      ...(topic.columns && { data: DATA }),
      figure: FIGURE,
    });
  }
  return fieldsByTopic.get(topic)!;
}

/** The main name of a field that goes by `key`. */
export function mainName(fields: Record<string, Field>, key: string): string | undefined {
  return own(fields, key) ? key : Object.keys(fields).find((name) => fields[name].aliases?.includes(key));
}

export function headOf({ kind, name }: StatementOf<'block'>): Span {
  return name ?? kind;
}

export function contains(outer: Span, inner: Span): boolean {
  return outer.source === inner.source && outer.start <= inner.start && inner.end <= outer.end;
}

/** Gives each block statement its topic, inputs, children and table. */
export class Blocks {
  private readonly built = new Map<StatementOf<'block'>, BlockNode | undefined>();
  private readonly building: StatementOf<'block'>[] = [];

  constructor(
    private readonly scope: Scope,
    private readonly findings: Findings,
    private readonly budget: Budget,
  ) {}

  /** For a top-level block; `undefined` if its kind is unknown. */
  nodeOf(statement: StatementOf<'block'>): BlockNode | undefined {
    if (!this.built.has(statement)) {
      const topic = this.topicOf(statement, [...TOPICS.values()], undefined);
      this.building.push(statement);
      try {
        this.built.set(statement, topic && this.build(statement, topic));
      } finally {
        this.building.pop();
      }
    }
    return this.built.get(statement);
  }

  private topicOf({ kind }: StatementOf<'block'>, allowed: Topic[], parent: Topic | undefined): Topic | undefined {
    const topic = allowed.find(({ name }) => name === kind.key);
    if (topic || kind.key === '') return topic;
    const names = allowed.map(({ name }) => name);
    const hosts = [...TOPICS.values()]
      .filter(({ children }) => children?.some(({ name }) => name === kind.key))
      .map(({ name }) => name);
    const misplaced = `A \`${kind.key}\` block cannot stand ${parent ? `inside \`${parent.name}\`` : 'on its own'}.`;
    const kinds =
      names.length > 0 ? `Here a block can be ${listed(names, 'or')}.` : 'This block holds no other blocks.';
    const problem =
      hosts.length > 0 || TOPICS.has(kind.key)
        ? fault(
            kind,
            'misplaced',
            misplaced,
            hosts.length > 0 ? `Put it inside ${listed(hosts, 'or')}.` : 'Move it to the top level.',
          )
        : unknownName(kind, 'unknown-kind', `There is no kind of block called \`${kind.written}\`.`, names, kinds);
    this.findings.report(problem, kind);
    return undefined;
  }

  /** The block that `like` names. A nested block may name an earlier sibling. */
  private original(path: Name[], topic: Topic, siblings: BlockNode[]): BlockNode | undefined {
    const [first, ...rest] = path;
    const named = (nodes: BlockNode[], { key }: Name): BlockNode | undefined =>
      nodes.find(({ statement }) => statement.name?.key === key);
    const refuse = (code: string, message: string, hint: string): undefined =>
      void this.findings.error(first, code, message, hint);
    let node = named(siblings, first);
    const declaration = this.scope.values.get(first.key);
    if (!node && declaration?.is === 'block') {
      const loop = this.building.indexOf(declaration.statement);
      const top = this.building.length - 1;
      if (loop === top && rest.length === 1 && named(siblings, rest[0])) return this.original(rest, topic, siblings);
      if (loop >= 0) {
        const names = [...this.building.slice(loop).map(({ name }) => name?.written), first.written].join(' → ');
        return refuse('cycle', `These blocks copy one another in a cycle: ${names}.`, 'Write one of them out in full.');
      }
      if (top >= LIMITS.nesting)
        return refuse(
          'limit',
          `\`like\` nests deeper than the limit of ${LIMITS.nesting}.`,
          'Copy from the first block of the chain.',
        );
      node = this.nodeOf(declaration.statement);
      if (!node) return undefined;
    }
    if (!node && (declaration?.is === 'broken' || (!declaration && this.scope.incomplete))) return undefined;
    for (const name of rest) node = node && named(node.children, name);
    const written = path.map((name) => name.written).join('.');
    if (!node) {
      const blocks = [...this.scope.values].filter(([, each]) => each.is === 'block').map(([key]) => key);
      this.findings.report(
        unknownName(
          first,
          'unknown-name',
          `There is no block called \`${written}\` to copy.`,
          blocks,
          `\`like\` names another \`${topic.name}\` block.`,
        ),
        first,
      );
      return undefined;
    }
    if (node.topic.name === topic.name) return node;
    return refuse(
      'wrong-kind',
      `\`${written}\` is a \`${node.topic.name}\` block, so a \`${topic.name}\` cannot copy it.`,
      topic.inputs.soil && node.topic.name === 'soil'
        ? `Write \`soil = ${written}\` inside the block.`
        : 'A block copies one of its own kind.',
    );
  }

  private copy(node: BlockNode, home: StatementOf<'block'>, topic = node.topic): BlockNode {
    this.budget.spend(10 * (node.inputs.size + 5));
    const fields = inputFields(topic);
    const inputs = [...node.inputs].filter(([key]) => own(fields, key));
    return {
      ...node,
      topic,
      home,
      inputs: new Map(inputs),
      children: node.children.map((child) => this.copy(child, home)),
    };
  }

  private build(
    statement: StatementOf<'block'>,
    topic: Topic,
    merged?: BlockNode,
    siblings: BlockNode[] = [],
  ): BlockNode {
    const original = statement.like ? this.original(statement.like, topic, siblings) : merged;
    const node: BlockNode = original
      ? { ...this.copy(original, statement, topic), statement }
      : { topic, statement, home: statement, inputs: new Map(), children: [], damaged: statement.like !== undefined };
    const rows: StatementOf<'row'>[] = [];
    for (const item of statement.items) {
      if (item.is === 'definition') this.addInput(node, item.name, item.value);
      else if (item.is === 'block') this.addChild(node, item);
      else if (item.is === 'row') rows.push(item);
      else if (item.is === 'broken' && item.name && mainName(inputFields(topic), item.name.key))
        this.addInput(node, item.name);
      else {
        node.damaged ||= item.is === 'broken' || item.is === 'show';
        const hint =
          item.is === 'show'
            ? 'An input is written `name = value`.'
            : 'Move this line out of the block. For a remark here, use `//`.';
        if (item.is !== 'broken')
          this.findings.error(item, 'misplaced', 'A block holds only inputs, other blocks and a table.', hint);
      }
    }
    addTable(node, rows, this.scope, this.findings);
    return node;
  }

  private addInput(node: BlockNode, name: Name, value?: Expression): void {
    const fields = inputFields(node.topic);
    const key = mainName(fields, name.key) ?? (node.topic.columns === 'any' ? name.key : undefined);
    if (key === undefined) {
      node.damaged = true;
      const names = Object.keys(fields);
      const isOutput = own(node.topic.members, name.key) ?? own(node.topic.view?.shape.members, name.key);
      const message = `\`${name.written}\` is ${isOutput ? 'a result, ' : ''}not an input of \`${node.topic.name}\`.`;
      this.findings.report(
        unknownName(name, 'unknown-input', message, isOutput ? [] : names, `Its inputs are ${listed(names)}.`),
        name,
      );
      return;
    }
    const field = own(fields, key) ?? { type: 'quantity', meaning: { en: 'column', ja: '列' } };
    const isOwn = (input?: Input): boolean => input !== undefined && contains(node.statement, input.name);
    const earlier = node.inputs.get(key);
    if (earlier && isOwn(earlier)) {
      const also = earlier.name.key === name.key ? '' : `, as \`${earlier.name.written}\``;
      this.findings.error(
        name,
        'duplicate',
        `\`${name.written}\` is already given in this block${also}.`,
        'Remove one of the two.',
      );
      node.inputs.set(key, { name, field });
      return;
    }
    for (const twin of field.replaces ?? []) if (!isOwn(node.inputs.get(twin))) node.inputs.delete(twin);
    node.inputs.set(key, { name, field, value });
  }

  private addChild(node: BlockNode, statement: StatementOf<'block'>): void {
    const topic = this.topicOf(statement, node.topic.children ?? [], node.topic);
    const key = statement.name?.key;
    this.budget.spend(node.children.length >> 3);
    const index = node.children.findIndex(
      (child) => (topic?.single && child.topic === topic) || (key !== undefined && child.statement.name?.key === key),
    );
    const earlier = node.children[index] as BlockNode | undefined;
    if (topic && earlier && (contains(node.statement, earlier.statement) || earlier.topic !== topic)) {
      const message = topic.single
        ? `A \`${node.topic.name}\` holds one \`${topic.name}\` block.`
        : `This block already holds one called \`${statement.name!.written}\`.`;
      this.findings.error(
        headOf(statement),
        'duplicate',
        message,
        topic.single ? 'Remove one of the two.' : 'Give this one another name.',
      );
      node.damaged = true;
    } else if (topic) {
      node.children[earlier ? index : node.children.length] = this.build(statement, topic, earlier, node.children);
    } else node.damaged = true;
  }
}
