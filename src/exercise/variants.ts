import { counted } from '../plural.js';
import type { Files } from '../sheet/files.js';
import type { Draw } from '../sheet/pick.js';
import { itemsOf, type SheetResult } from '../sheet/result.js';
import { runSheet } from '../sheet/run.js';
import type { Source } from '../syntax/source.js';
import type { ParsedSheet } from '../syntax/tree.js';
import { deal, pickNamer } from './chance.js';
import { marginOf, questionsOf } from './questions.js';

/** How many new draws in a row may be rejected before the search gives up. */
const MOST_REJECTIONS = 2000;
/** How many attempts one variant gets, those that meet a known draw included. */
const MOST_ATTEMPTS = 200_000;
/** After this many draws that repeat another variant's answers, different data are enough. */
const MOST_REPEATS = 12;

/** Too few valid, distinct draws exist. */
export class DrawFault extends Error {}

/** A check or an error that rejects draws. */
interface Obstacle {
  line: number;
  what: string;
  count: number;
}

/**
 * The draws tried so far, as a tree: a pick's range may rest on an earlier pick. It spares a second run of the same
 * draw, and tells for certain when none is left.
 */
interface Branch {
  parent?: Branch;
  pick?: { name: string; count: number; children: Map<number, Branch>; spent: number };
  /** At a leaf that is valid and has gone to no variant yet. */
  answers?: string;
  isSpent?: boolean;
}

function spend(branch: Branch): void {
  branch.isSpent = true;
  branch.answers = undefined;
  const { parent } = branch;
  if (parent && ++parent.pick!.spent === parent.pick!.count) spend(parent);
}

/** Draws the variants of one sheet, in order. Each depends only on the seed and on those before it. */
export class Dealer {
  private readonly root: Branch = {};
  private readonly nameOf: ReturnType<typeof pickNamer>;
  private readonly answers = new Set<string>();
  private readonly obstacles = new Map<string, Obstacle>();
  private dealt = 0;
  private tried = 0;

  constructor(
    private readonly source: Source,
    private readonly files: Files,
    sheets: ParsedSheet[],
    private readonly seed: string,
  ) {
    this.nameOf = pickNamer(sheets);
  }

  /** A pick that is evaluated twice, as in a `solve`, keeps its first choice. */
  private drawOf(variant: number, attempt: number, path: { name: string; count: number; index: number }[]): Draw {
    return (call, count) => {
      const name = this.nameOf(call);
      const earlier = path.find((step) => step.name === name);
      if (earlier) return Math.min(earlier.index, count - 1);
      const index = deal(this.seed, name, count, variant, attempt);
      path.push({ name, count, index });
      return index;
    };
  }

  private known(variant: number, attempt: number): Branch | undefined {
    let branch: Branch | undefined = this.root;
    while (branch?.pick && !branch.isSpent)
      branch = branch.pick.children.get(deal(this.seed, branch.pick.name, branch.pick.count, variant, attempt));
    return branch?.isSpent || branch?.answers !== undefined ? branch : undefined;
  }

  private explore(variant: number, attempt: number): Branch {
    const path: Parameters<Dealer['drawOf']>[2] = [];
    const result = runSheet(this.source, this.files, { draw: this.drawOf(variant, attempt, path) });
    this.tried++;
    let leaf = this.root;
    for (const { name, count, index } of path) {
      const { children } = (leaf.pick ??= { name, count, children: new Map(), spent: 0 });
      if (!children.has(index)) children.set(index, { parent: leaf });
      leaf = children.get(index)!;
    }
    if (this.rejects(result)) spend(leaf);
    else leaf.answers = JSON.stringify(questionsOf(result).map((each) => marginOf(each)?.value ?? each.answer?.value));
    return leaf;
  }

  private rejects(result: SheetResult): boolean {
    const failed = itemsOf(result, 'check')
      .filter(({ passed }) => passed === false)
      .map(({ range: { line } }) => ({
        line,
        what: `\`${this.source
          .lineText(line)
          .replace(/\/\/.*/, '')
          .trim()}\``,
      }));
    const errors = result.diagnostics
      .filter(({ severity }) => severity === 'error')
      .map(({ line, message }) => ({ line, what: `the error "${message}"` }));
    const found = new Map([...errors, ...failed].map((each) => [String(each.line), each]));
    for (const [key, obstacle] of found) {
      if (!this.obstacles.has(key)) this.obstacles.set(key, { ...obstacle, count: 0 });
      this.obstacles.get(key)!.count++;
    }
    return found.size > 0;
  }

  private shortage(wanted: number): DrawFault {
    const [worst] = [...this.obstacles.values()].sort((a, b) => b.count - a.count || a.line - b.line);
    const some = counted(this.dealt, 'valid, distinct variant');
    const found = this.root.isSpent ? `The sheet has only ${some}` : `Only ${some} could be found`;
    const cause = worst
      ? `The most draws, ${worst.count} of ${this.tried}, were rejected by ${worst.what} on line ${worst.line}.`
      : 'No check rejected any draw.';
    const hint = !this.root.pick
      ? 'The sheet has no `pick`. Write a datum as `pick(value, from, to, step)`, or ask for one variant.'
      : worst
        ? 'Widen the range of a `pick`, or loosen that line. A check must hold for every variant, not only for the typed values.'
        : 'Widen the range of a `pick`, take a smaller step, or add another `pick`.';
    return new DrawFault(`${found}, and ${wanted} ${wanted === 1 ? 'is' : 'are'} wanted. ${cause} ${hint}`);
  }

  /** The draw of the next variant, in a class of `wanted`. Throws a `DrawFault`. */
  next(wanted: number): Draw {
    const variant = this.dealt + 1;
    const limit = this.tried + MOST_REJECTIONS;
    let spare: { leaf: Branch; attempt: number } | undefined;
    let repeats = 0;
    for (let attempt = 0; attempt < MOST_ATTEMPTS && this.tried < limit && !this.root.isSpent; attempt++) {
      const leaf = this.known(variant, attempt) ?? this.explore(variant, attempt);
      if (leaf.answers === undefined) continue;
      const isNew = !this.answers.has(leaf.answers);
      if (isNew || !spare) spare = { leaf, attempt };
      if (isNew || ++repeats >= MOST_REPEATS) break;
    }
    if (!spare) throw this.shortage(wanted);
    this.answers.add(spare.leaf.answers!);
    spend(spare.leaf);
    this.dealt++;
    return this.drawOf(variant, spare.attempt, []);
  }
}
