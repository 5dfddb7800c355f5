import { counted } from '../plural.js';
import type { BlockHandle } from '../sheet/block-handle.js';
import { type BlockNode, contains } from '../sheet/blocks.js';
import { FileFault } from '../sheet/files.js';
import type { Table } from '../sheet/tables.js';
import type { Type } from '../sheet/types.js';
import { printExpression } from '../sheet/typeset.js';
import { Thing } from '../sheet/values.js';
import { spanning } from '../syntax/source.js';
import { canonical, isTyped } from './canonical.js';
import { blockKey, type InputFact, type Snapshot, unnamedKeys } from './facts.js';
import { ask, cellsOf, outputsOf, usesOf } from './probe.js';
import type { Reading } from './reading.js';
import { sameRows } from './rows.js';

/** Where a block stands: the path in its keys, and the name that is shown. */
export interface Address {
  path: string;
  name: string;
}

/** The nested blocks whose order is part of the problem. */
const ORDERED = ['layer', 'zone'];
/** The blocks whose rows have an order that matters. The others' rows are specimens or points of a curve. */
const ORDERED_ROWS = ['table', 'oedometer'];
/** These say how a block is shown and where its rows lie; the rows themselves are compared. */
const NOT_COMPARED = ['figure', 'data'];

function traitsOf({ inputs, children, table }: BlockNode): string[] {
  const columns = typeof table === 'object' ? [...table.columns] : [];
  return [
    ...[...inputs].map(([key, { value }]) => `${key}=${value && canonical(value)}`),
    ...columns.map(([key, { values }]) => `${key}|${values?.slice(0, 50)}`),
    ...children.flatMap((child) => traitsOf(child).map((trait) => `${child.statement.name?.key}.${trait}`)),
  ];
}

/** Adds the inputs and outputs of blocks to a snapshot. */
export class BlockFacts {
  /** The key of each input, table and block where it is written, and the copies that `like` has made of them. */
  private readonly written = new Map<object, string>();
  private readonly copies: { fact: InputFact; of: object; suffix: string }[] = [];
  /** The blocks whose rows are those of the reference, in another order. */
  private readonly shuffled = new Set<string>();

  /** Blocks without a name take their keys from their counterparts in `reference`. */
  constructor(
    private readonly snapshot: Snapshot,
    private readonly reference?: Snapshot,
  ) {}

  addresses(nodes: BlockNode[], parent?: Address): Map<BlockNode, Address> {
    const [path, name] = parent ? [`${parent.path}.`, `${parent.name}.`] : ['', ''];
    const found = new Map<BlockNode, Address>();
    for (const node of nodes) {
      const own = node.statement.name;
      if (own) found.set(node, { path: path + own.key, name: name + own.written });
    }
    for (const kind of new Set(nodes.map(({ topic }) => topic.name))) {
      const alike = nodes.filter(({ topic }) => topic.name === kind);
      const unnamed = alike.filter((node) => !node.statement.name);
      const keys = unnamedKeys(this.snapshot, this.reference, path + kind, unnamed.map(traitsOf));
      unnamed.forEach((node, index) => {
        const number = alike.length > 1 ? ` ${alike.indexOf(node) + 1}` : '';
        found.set(node, { path: keys[index], name: name + kind + number });
      });
    }
    return found;
  }

  private state(key: string, fact: InputFact, identity: object, isOwn: boolean, suffix = ''): void {
    this.snapshot.inputs.set(key + suffix, fact);
    if (isOwn) this.written.set(identity, key);
    else this.copies.push({ fact, of: identity, suffix });
  }

  /** To be called once every block is added. */
  traceCopies(): void {
    for (const { fact, of, suffix } of this.copies)
      if (this.written.has(of)) fact.origin = this.written.get(of) + suffix;
  }

  /** Returns the block in brief, for when it is added or removed as a whole. */
  add(block: BlockHandle, at: Address, owner: string, parent?: string): string {
    const { statement, home, topic, table, children } = block.node;
    const fact: InputFact = { name: at.name, kind: 'block', owner, form: topic.name, text: '', parent, statement };
    this.state(blockKey(at.path), fact, statement, statement === home);
    const stated = this.addInputs(block, at, owner);
    if (typeof table === 'object') stated.push(this.addColumns(block, table, at, owner));
    const addresses = this.addresses(children, at);
    for (const child of children) {
      const brief = this.add(block.child(child), addresses.get(child)!, owner, blockKey(at.path));
      if (child.statement === child.home) stated.push(brief);
    }
    for (const kind of ORDERED) {
      const ordered = children.filter((child) => child.topic.name === kind).map((child) => addresses.get(child)!);
      if (ordered.length === 0) continue;
      this.snapshot.inputs.set(`${at.path}<${kind}>`, {
        name: `order of ${kind}s in ${at.name}`,
        kind: 'order',
        owner,
        form: kind,
        text: ordered.map(({ name }) => name.slice(at.name.length + 1)).join(', '),
        sequence: ordered.map(({ path }) => path),
        statement,
      });
    }
    const like = statement.like && `like ${statement.like.map(({ written }) => written).join('.')}`;
    const head = [topic.name, statement.name?.written, like].filter(Boolean).join(' ');
    fact.text = `${head} { ${stated.filter(Boolean).join('; ')} }`;
    return fact.text;
  }

  private addInputs(block: BlockHandle, at: Address, owner: string): string[] {
    const { world } = this.snapshot;
    const { node } = block;
    return [...node.inputs].flatMap(([key, input]) => {
      const { value, field } = input;
      if (NOT_COMPARED.includes(key) || field.type === 'prose') return [];
      const reading = ask(world, () => ({ value: block.given(key), type: world.program.checker.input(input, node) }));
      const [path, name] = [`${at.path}.${key}`, `${at.name}.${input.name.written}`];
      const isOwn = node.statement === node.home && contains(node.statement, input.name);
      const fact: InputFact = {
        name,
        kind: !value || isTyped(value) ? 'input' : 'formula',
        owner,
        form: value ? canonical(value) : '?',
        text: value ? printExpression(value).text : '?',
        reading,
        parent: blockKey(at.path),
        statement: spanning(input.name, value ?? input.name),
        site: value,
      };
      this.state(path, fact, input.name, isOwn);
      return isOwn ? `${input.name.written} = ${fact.text}` : [];
    });
  }

  private dataFile({ inputs }: BlockNode): InputFact['data'] {
    const node = inputs.get('data')?.value;
    try {
      if (node?.is !== 'text') return undefined;
      return { path: node.value, name: this.snapshot.version.files.resolve(node.value, node.source.path) };
    } catch (fault) {
      if (fault instanceof FileFault) return undefined;
      throw fault;
    }
  }

  private addColumns({ node }: BlockHandle, table: Table, at: Address, owner: string): string {
    const rows = node.statement.items.filter(({ is }) => is === 'row');
    const source = node.inputs.get('data')?.name;
    const isOwn = node.statement === node.home && (source ? contains(node.statement, source) : rows.length > 0);
    const site = rows.length > 0 && !source ? spanning(rows[0], rows.at(-1)!) : undefined;
    const earlier = (key: string): Reading | undefined => this.reference?.inputs.get(`${at.path}.${key}`)?.reading;
    const columns = [...table.columns];
    const isShuffled =
      !ORDERED_ROWS.includes(node.topic.name) &&
      sameRows(
        columns.map(([key]) => earlier(key)?.value),
        columns.map(([, { values }]) => values),
      );
    if (isShuffled) this.shuffled.add(at.path);
    for (const [key, { written, unit, values, isText, cell }] of columns) {
      const type: Type = isText
        ? { is: 'text', list: true }
        : { is: 'number', list: true, dimension: unit.dimension, unit, literal: true };
      const fact: InputFact = {
        name: `${at.name}.${written}`,
        kind: 'input',
        owner,
        form: values ? '|' : Array.from({ length: table.rowCount }, (_, row) => cell(row)).join('|'),
        text: 'a column with an error',
        reading: isShuffled ? earlier(key) : values && { value: values, type },
        parent: blockKey(at.path),
        statement: site ?? source,
        site,
        data: this.dataFile(node),
      };
      this.state(at.path, fact, table, isOwn, `.${key}`);
    }
    return isOwn ? counted(table.rowCount, 'row') : '';
  }

  addOutputs(block: BlockHandle, at: Address, owner: string): void {
    const { world, results, inputs } = this.snapshot;
    const { node } = block;
    const { named, summary, working } = node.topic;
    for (const [key, { value }] of node.inputs) {
      const path = `${at.path}.${key}`;
      const { name, kind, reading, origin } = inputs.get(path) ?? {};
      if (value && kind === 'formula' && origin === undefined && !(reading?.value instanceof Thing))
        results.set(path, { name: name!, reading, uses: usesOf(world, value), input: path });
    }
    const put = (prefix: string, outputs: Map<string, Reading>, holder?: string): void => {
      for (const [key, own] of outputs) {
        const path = `${at.path}.${prefix}${key}`;
        const old = this.shuffled.has(at.path) ? this.reference!.results.get(path)?.reading : undefined;
        const reading = sameRows([old?.value], [own.value]) ? old : own;
        if (!inputs.has(path))
          results.set(path, { name: `${at.name}.${prefix}${key}`, reading, uses: [owner], holder });
      }
    };
    // A layer that names its soil only repeats that soil's outputs, unless it gives phases of its own.
    const outputs = outputsOf(world, block.thing, !block.parent);
    const soil = node.inputs.has('soil') && ask(world, () => block.given('soil'));
    if (soil instanceof Thing)
      for (const [key, reading] of outputs)
        if (ask(world, () => world.evaluator.member(soil, key)) === reading.value) outputs.delete(key);
    put('', outputs, soil ? undefined : blockKey(at.path));
    for (const key of (named && ask(world, () => named.keys(world.program.checker.outline(node)))) ?? [])
      ask(world, () => put(`${key}.`, outputsOf(world, new Thing(named!.shape, named!.get(block, key)))));
    // A block with no outputs of its own, as a ground is, shows its results in a table.
    const steps = (summary.length === 0 && ask(world, () => working?.(block))) || [];
    for (const { key, name, reading } of cellsOf(world, steps))
      results.set(`${at.path}|${key}`, { name: `${at.name}: ${name}`, reading, uses: [owner] });
    for (const [child, address] of this.addresses(node.children, at))
      this.addOutputs(block.child(child), address, owner);
  }
}
