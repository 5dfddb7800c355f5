import type { Fix, Severity, Span } from '../syntax/source.js';
import { ALREADY_REPORTED, Problem } from '../topics/problem.js';
import { type Block, type Numbers, own, type Place } from '../topics/topic.js';
import { sameDimension } from '../units/dimension.js';
import type { Display } from '../units/display.js';
import { dimensionOf, type Kind } from '../units/kinds.js';
import { type BlockNode, contains, headOf, inputFields } from './blocks.js';
import { asChoice } from './check-fields.js';
import { toTopic } from './evaluate.js';
import { fault } from './findings.js';
import { type Single, Thing, type Value } from './values.js';
import type { World } from './world.js';

/** A block as its topic sees it. */
export class BlockHandle implements Block {
  readonly thing: Thing;
  private readonly handles = new Map<BlockNode, BlockHandle>();
  private readonly cellKeys = new Map<string, object>();

  constructor(
    readonly node: BlockNode,
    private readonly world: World,
    readonly parent?: BlockHandle,
  ) {
    this.thing = new Thing(node.topic, this);
  }

  get kind(): string {
    return this.node.topic.name;
  }

  get key(): string | undefined {
    return this.node.statement.name?.key;
  }

  get name(): string {
    const { name } = this.node.statement;
    if (name || !this.parent) return name?.written ?? this.kind;
    const siblings = this.parent.node.children.filter(({ topic }) => topic === this.node.topic);
    const kind = this.display.say({ en: this.kind, ja: this.node.topic.meaning.ja });
    return siblings.length > 1 ? `${kind} ${siblings.indexOf(this.node) + 1}` : kind;
  }

  get isCopied(): boolean {
    return this.node.statement !== this.node.home;
  }

  get display(): Display {
    return this.world.display;
  }

  get gammaW(): number {
    return this.world.gammaW;
  }

  get rhoW(): number {
    return this.world.rhoW;
  }

  get g(): number {
    return this.world.g;
  }

  spend(steps: number): void {
    this.world.spend(steps);
  }

  has(input: string): boolean {
    if (this.node.inputs.has(input)) return true;
    if (this.node.damaged) throw ALREADY_REPORTED;
    return false;
  }

  isOfKind(input: string, kind: Kind): boolean {
    const type = this.has(input) && this.world.program.checker.input(this.node.inputs.get(input)!, this.node);
    return type && type.is === 'number' && sameDimension(type.dimension, dimensionOf(kind));
  }

  /** A given input as a value of the sheet. */
  given(key: string): Value {
    const input = this.node.inputs.get(key)!;
    if (!this.cellKeys.has(key)) this.cellKeys.set(key, {});
    return this.world.cells.get({
      key: this.cellKeys.get(key)!,
      name: `${this.name}.${input.name.written}`,
      span: input.name,
      compute: () => {
        this.world.program.checker.input(input, this.node);
        const value = asChoice(input.field, this.world.evaluator.evaluate(input.value!));
        this.world.evaluator.validate(input.value!, input.name.written, input.field, value);
        return value;
      },
    });
  }

  readBack(key: string): Value {
    if (this.has(key)) return this.given(key);
    const value = this.value(key) as Value | undefined;
    if (this.node.table === 'broken') throw ALREADY_REPORTED;
    if (value === undefined) throw this.missing(key);
    return value;
  }

  value(input: string): unknown {
    if (!this.has(input)) return own(inputFields(this.node.topic), input)?.default;
    return toTopic(this.node.inputs.get(input)!.field, this.given(input));
  }

  optional(input: string): number | undefined {
    const value = this.value(input);
    return typeof value === 'number' ? value : undefined;
  }

  number(input: string): number {
    const value = this.optional(input);
    if (value === undefined) throw this.missing(input);
    return value;
  }

  text(input: string): string | undefined {
    const value = this.value(input);
    return typeof value === 'string' ? value : undefined;
  }

  block(input: string): Block | undefined {
    return this.value(input) as Block | undefined;
  }

  child(node: BlockNode): BlockHandle {
    if (!this.handles.has(node)) this.handles.set(node, new BlockHandle(node, this.world, this));
    return this.handles.get(node)!;
  }

  children(kind: string): Block[] {
    if (this.node.damaged) throw ALREADY_REPORTED;
    return this.node.children.filter(({ topic }) => topic.name === kind).map((node) => this.child(node));
  }

  /** A column of the table alone. */
  cells(name: string): Single[] | undefined {
    const { table } = this.node;
    if (table === 'broken') throw ALREADY_REPORTED;
    const column = table?.columns.get(name);
    if (column && !column.values) throw ALREADY_REPORTED;
    return column?.values;
  }

  column(name: string): Numbers | undefined {
    const cells = this.cells(name);
    if (cells) return cells as Numbers;
    const list = this.has(name) ? this.given(name) : undefined;
    if (!Array.isArray(list)) return undefined;
    const { table, topic, inputs } = this.node;
    const first = Object.keys(topic.columns ?? {}).find((key) => inputs.has(key) && Array.isArray(this.given(key)));
    const rows =
      typeof table === 'object' ? table.rowCount : first ? (this.given(first) as Numbers).length : list.length;
    if (list.length !== rows)
      throw this.error(
        `\`${name}\` has ${list.length} values, but the other columns have ${rows}.`,
        'Give one value for each row.',
        name,
      );
    return list as Numbers;
  }

  /** A quick fix that adds a line to the block, if the block has a statement of its own. */
  private adding(line: string): Fix[] | undefined {
    const { statement, home } = this.node;
    const { source, start, end } = statement;
    const open = source.text.slice(start, end).search(/[{｛]/);
    if (statement !== home || open < 0) return undefined;
    const at = start + open + 1;
    const { line: number } = source.position(start);
    const indent = /^\s*/.exec(source.lineText(number))![0];
    const inline = source.position(end).line === number;
    const text = inline ? ` ${line}${statement.items.length > 0 ? ';' : ''}` : `\n${indent}  ${line}`;
    return [{ title: `Add ${line} to ${this.name}`, span: { source, start: at, end: at }, text }];
  }

  missing(input: string, purpose?: string): Problem {
    const field = own(inputFields(this.node.topic), input);
    const owner = this.key ? `the ${this.kind} \`${this.name}\`` : `the \`${this.kind}\` block`;
    const what = `\`${input}\`${field ? ` (${field.meaning.en})` : ''}`;
    const options =
      field?.choices?.length && field.type === 'text'
        ? field.choices.map((choice) => `"${choice}"`)
        : [field?.example ?? '…'];
    const lines = options.map((option) => `${input} = ${option}`);
    const message = purpose
      ? `${purpose[0].toUpperCase()}${purpose.slice(1)} needs ${what} in ${owner}.`
      : `${what} is not given in ${owner}.`;
    const problem = new Problem(
      message,
      `Add ${lines.map((line) => `\`${line}\``).join(' or ')} to it.`,
      'missing-input',
    );
    if (options[0] !== '…') problem.fixes = lines.flatMap((line) => this.adding(line) ?? []);
    return problem;
  }

  /** Where a remark goes. What `like` brought in is marked on the copy, and remembers its origin. */
  private locate(place?: Place): { span: Span; origin: Span; prefix: string } {
    const { statement, home, inputs, table } = this.node;
    const rows = typeof table === 'object' ? table : undefined;
    const row =
      typeof place === 'object'
        ? (rows?.placeOf(place.row) ?? { span: undefined, prefix: `Row ${place.row + 1}: ` })
        : undefined;
    const named = typeof place === 'string' ? (inputs.get(place)?.name ?? rows?.columns.get(place)?.span) : undefined;
    const origin = row?.span ?? named ?? headOf(statement);
    return { span: contains(home, origin) ? origin : headOf(home), origin, prefix: row?.prefix ?? '' };
  }

  /** A fix for each line that a hint spells out, if the block lacks that input. */
  private fixesIn(hint: string): Fix[] {
    const { topic, inputs } = this.node;
    return [...hint.matchAll(/`(([\w']+) = [^`…]+)`/g)].flatMap(([, line, key]) =>
      own(inputFields(topic), key) && !inputs.has(key) ? (this.adding(line) ?? []) : [],
    );
  }

  private say(severity: Severity, message: string, hint: string, place?: Place, given?: Fix[]): Problem {
    const { span, origin, prefix } = this.locate(place);
    const problem = fault(span, this.kind, prefix + message, hint);
    if (!this.world.reports) return problem;
    const fixes = given ?? this.fixesIn(hint);
    this.world.program.findings.add({ severity, code: this.kind, message: problem.message, hint, span, fixes }, origin);
    return Object.assign(problem, { reported: true });
  }

  error(message: string, hint: string, place?: Place): Problem {
    return this.say('error', message, hint, place);
  }

  warn(message: string, hint: string, place?: Place, add?: string): void {
    this.say('warning', message, hint, place, add === undefined ? undefined : this.adding(add));
  }

  info(message: string, hint: string, place?: Place): void {
    this.say('info', message, hint, place);
  }
}
