import { inputFields, mainName } from '../sheet/blocks.js';
import { BUILTINS } from '../sheet/builtins.js';
import { CONSTANTS } from '../sheet/constants.js';
import type { BlockResult, Entry, Item, SheetResult, Shown, ValueResult } from '../sheet/result.js';
import { nameKey } from '../syntax/names.js';
import { childrenOf, type Expression, literalOf, ungrouped } from '../syntax/tree.js';
import { TOPICS } from '../topics/index.js';
import { own, type Topic } from '../topics/topic.js';
import { formulaIn, formulaOfValue, formulasOf, isPick, partsOf } from './formulas.js';
import { answerOf, isQuestion } from './questions.js';

/** A heading that opens a part for the key alone, with or without a number. */
const SOLUTION =
  /^[\d.()\s]*(?:(?:worked |model )?(?:solutions?|answers?)|answer key|working|(?:模範)?解答例?|解説|解答[と・]解説)[\d.():\s]*$/i;

/** Where a datum is typed or drawn. A table's column and a built-in constant have no single place. */
type Origin = ValueResult | Entry | 'data';

/** What a student may see of a block's input. */
export type Disclosure = 'value' | 'formula' | 'nothing';

/** A `pick` with plain arithmetic around it makes a datum. What a block or a function makes of one is a result. */
function isDrawn(node: Expression): boolean {
  const isArithmetic = (part: Expression): boolean =>
    isPick(part) ||
    ((part.is !== 'call' || (!part.receiver && BUILTINS.has(part.name.key) && !BUILTINS.get(part.name.key)!.opaque)) &&
      childrenOf(part).every(isArithmetic));
  return partsOf(node).some(isPick) && isArithmetic(node);
}

function isData(node: Expression): boolean {
  return literalOf(node) !== undefined || node.is === 'text' || node.is === 'truth' || isDrawn(node);
}

function isPlainNumber(node: Expression): boolean {
  return literalOf(node)?.every(({ unit }) => !unit) ?? false;
}

function solutionItems(items: Item[]): Set<Item> {
  const found = new Set<Item>();
  let level: number | undefined;
  for (const item of items) {
    if (item.is === 'heading' && item.level <= (level ?? Infinity))
      level = SOLUTION.test(item.text.normalize('NFKC')) ? item.level : undefined;
    if (level !== undefined && !isQuestion(item)) found.add(item);
  }
  return found;
}

/** Tells the data of a problem from what is worked out of them. Whatever it cannot trace counts as worked out. */
export class Givens {
  /** The items under a heading such as "Solution". */
  readonly solution: Set<Item>;
  private readonly values = new Map<string, Item>();
  private readonly functions = new Map<string, Item>();
  private readonly topics = new Map<BlockResult, Topic | undefined>();
  /** Data that are answers themselves, or stand in a solution. */
  private readonly secrets = new Set<Origin | BlockResult>();
  private readonly secretInputs: Entry[] = [];

  constructor({ items, imported }: SheetResult) {
    for (const item of [...imported.flatMap((sheet) => sheet.items), ...items]) {
      if (item.is === 'function') this.functions.set(nameKey(item.name), item);
      else if ((item.is === 'value' || item.is === 'block') && item.name) this.values.set(nameKey(item.name), item);
      if (item.is === 'block') this.register(item, TOPICS.get(item.kind));
    }
    for (const question of items.filter(isQuestion)) {
      const entry = answerOf(question);
      const origin = entry && this.originOfInput(entry, new Set());
      if (!origin || origin === 'data') continue;
      this.secrets.add(origin);
      if ('symbol' in origin) this.secretInputs.push(origin);
    }
    this.solution = solutionItems(items);
    for (const item of this.solution) this.conceal(item);
    for (const { inputs } of items.filter(isQuestion))
      for (const entry of inputs) if (entry.name === 'answer') this.secrets.add(entry);
  }

  private register(block: BlockResult, topic: Topic | undefined): void {
    this.topics.set(block, topic);
    for (const child of block.children)
      this.register(
        child,
        topic?.children?.find(({ name }) => name === child.kind),
      );
  }

  private conceal(part: Item | BlockResult): void {
    if ('inputs' in part) {
      for (const secret of [part, ...part.inputs]) this.secrets.add(secret);
      for (const child of part.children) this.conceal(child);
    } else if (part.is === 'value') this.secrets.add(part);
  }

  named(key: string): Item | undefined {
    return this.values.get(key);
  }

  /** The block that a path such as `site.clay` names. */
  blockAt(node: Expression | undefined): BlockResult | undefined {
    if (node?.is === 'member')
      return this.blockAt(node.receiver)?.children.find(({ name, kind }) => nameKey(name ?? kind) === node.name.key);
    const item = node?.is === 'name' ? this.values.get(node.name.key) : undefined;
    return item?.is === 'block' ? item : undefined;
  }

  /** The block that an input such as `soil` or `after` names. */
  reference(block: BlockResult, input: string): BlockResult | undefined {
    return this.blockAt(formulaIn(block.inputs.find(({ name }) => name === input)?.shown?.text));
  }

  /** `seen` holds the places on the way, so that a cycle ends. */
  private originOf(expression: Expression | undefined, seen: Set<Origin>): Origin | undefined {
    const node = expression && ungrouped(expression);
    if (node?.is === 'index') return literalOf(node.index) && this.originOf(node.list, seen);
    if (node?.is === 'name') {
      const item = this.values.get(node.name.key);
      if (!item) return own(CONSTANTS, node.name.key) && 'data';
      return item.is === 'value' ? this.follow(item, item.given, formulaOfValue(item), seen) : undefined;
    }
    const block = node?.is === 'member' ? this.blockAt(node.receiver) : undefined;
    return node?.is === 'member' && block ? this.originInBlock(block, node.name.key, seen) : undefined;
  }

  private originInBlock(block: BlockResult, key: string, seen: Set<Origin>): Origin | undefined {
    const topic = this.topics.get(block);
    const main = (topic && mainName(inputFields(topic), key)) ?? key;
    const entry = block.inputs.find(({ name }) => name === main);
    if (entry) return this.originOfInput(entry, seen);
    if (block.table?.columns.some(({ heading }) => nameKey(heading.text) === main))
      return this.secrets.has(block) ? undefined : 'data';
    const soil = this.reference(block, 'soil');
    return soil?.kind === 'soil' && soil !== block ? this.originInBlock(soil, key, seen) : undefined;
  }

  private originOfInput(entry: Entry, seen: Set<Origin>): Origin | undefined {
    return this.follow(entry, !entry.formula, formulaIn(entry.formula?.text), seen);
  }

  private follow(place: Origin, typed: boolean, node: Expression | undefined, seen: Set<Origin>): Origin | undefined {
    if (typed || (node && isData(node))) return place;
    return seen.has(place) ? undefined : this.originOf(node, seen.add(place));
  }

  /** `like` makes copies of an input, and a copy of an answer is an answer. */
  private isOpen(origin: Origin | undefined): boolean {
    if (origin === undefined || this.secrets.has(origin)) return false;
    const isCopy = ({ name, shown }: Entry): boolean =>
      origin !== 'data' && 'symbol' in origin && origin.name === name && origin.shown?.text === shown?.text;
    return !this.secretInputs.some(isCopy);
  }

  /** A definition that is typed or drawn, and is no secret. */
  isGiven(item: ValueResult): boolean {
    return (
      item.name !== undefined &&
      this.follow(item, item.given, formulaOfValue(item), new Set()) === item &&
      this.isOpen(item)
    );
  }

  /** The expression only quotes a given. */
  quotesGiven(node: Expression | undefined): boolean {
    return node !== undefined && (isData(node) || this.isOpen(this.originOf(node, new Set())));
  }

  /** Sums and multiples of givens, as in `H - z_w` or `B / 2`: a way to state a datum, not a method. */
  private isLinear(expression: Expression): boolean {
    const node = ungrouped(expression);
    if (node.is === 'unary') return this.isLinear(node.operand);
    if (node.is !== 'arithmetic') return this.quotesGiven(node);
    const { operator, left, right } = node;
    if (operator === '+' || operator === '-') return this.isLinear(left) && this.isLinear(right);
    if (operator === '*' && isPlainNumber(left)) return this.isLinear(right);
    return operator !== '^' && isPlainNumber(right) && this.isLinear(left);
  }

  disclosure(entry: Entry): Disclosure {
    if (!entry.shown) return 'nothing';
    if (entry.shown.value === undefined) {
      const block = this.blockAt(formulaIn(entry.shown.text));
      return block && this.secrets.has(block) ? 'nothing' : 'value';
    }
    if (this.isOpen(this.originOfInput(entry, new Set()))) return 'value';
    const node = formulaIn(entry.formula?.text);
    return node && !isData(node) && this.isLinear(node) ? 'formula' : 'nothing';
  }

  /** An input that quotes an answer, or a part of the solution, and so is withheld on purpose. */
  isSecret(entry: Entry): boolean {
    const origin = this.originOfInput(entry, new Set());
    return origin !== undefined && !this.isOpen(origin);
  }

  /** The value of a name for a given number. */
  givenNumber(node: Expression | undefined): Shown | undefined {
    const item = node?.is === 'name' ? this.values.get(node.name.key) : undefined;
    return item?.is === 'value' && this.isGiven(item) && typeof item.shown?.si === 'number' ? item.shown : undefined;
  }

  /** These items, and all the definitions, functions and blocks that they rest on. */
  support(items: Item[]): Set<Item> {
    const found = new Set(items);
    for (const item of found) {
      const original = item.is === 'block' && item.like ? this.values.get(nameKey(item.like.split('.')[0])) : undefined;
      if (original) found.add(original);
      for (const node of formulasOf(item).flatMap(partsOf)) {
        const used =
          node.is === 'name'
            ? this.values.get(node.name.key)
            : node.is === 'call' && !node.receiver && this.functions.get(node.name.key);
        if (used) found.add(used);
      }
    }
    return found;
  }
}
