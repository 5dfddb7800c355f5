import { nearlyEqual } from '../sheet/operators.js';
import type { Expression, ExpressionOf } from '../syntax/tree.js';
import { derived } from '../topics/memo.js';
import { bare, canonical, impliedTolerances, isTyped, termsOf } from './canonical.js';
import type { Strictness } from './difference.js';
import { blockKey, reach, type Snapshot, usersIn } from './facts.js';
import { countShared, pairUp } from './pairs.js';
import { read, usesOf } from './probe.js';

// Whether a check now lets through what it did not before. The side of a comparison that both versions share is its
// subject, and the rest gives the range that the subject may lie in. A limit that is computed is worked out from the new
// inputs in both versions: a stronger footing loosens no check, but a smaller factor of safety typed in it does.

type Comparison = ExpressionOf<'comparison'>;

const RANK: Strictness[] = ['same', 'tightened', 'rewritten', 'loosened'];
const OPPOSITE = { same: 'same', tightened: 'loosened', rewritten: 'rewritten', loosened: 'tightened' } as const;
/** The usual names of a factor of safety. Any other plain number, such as a count of piles, is part of the design. */
const SAFETY_FACTOR = /^(?:F_?o?S|S_?F)(?:$|_)|safety_?factor|factor_?of_?safety|安全率/i;
/** How many names a condition is followed through. */
const DEEPEST = 8;

function worst(verdicts: Strictness[]): Strictness {
  return RANK[verdicts.reduce((most, each) => Math.max(most, RANK.indexOf(each)), 0)];
}

const termSet = derived((node: Expression) => new Set(termsOf(node)));

/** From 0, for conditions about different things. */
export function likeness(old: Expression, current: Expression): number {
  const [a, b] = [bare(old), bare(current)];
  const [before, after] = [termSet(a), termSet(b)];
  const shared = countShared(before, after);
  if (shared === 0) return 0;
  const share = shared / Math.max(before.size, after.size);
  const isContained = shared === Math.min(before.size, after.size);
  if (a.is !== 'comparison' || b.is !== 'comparison') return isContained ? share : 0;
  const sameSide = (first: Expression, second: Expression): boolean =>
    !isTyped(first) && canonical(first) === canonical(second);
  if (!isContained && !sameSide(a.left, b.left)) return 0;
  return share + (sameSide(a.left, b.left) ? 1 : 0) + (a.operator[0] === b.operator[0] ? 0.5 : 0);
}

function operands(expression: Expression, operator: string): Expression[] {
  const node = bare(expression);
  return node.is === 'logic' && node.operator === operator
    ? [node.left, node.right].flatMap((side) => operands(side, operator))
    : [node];
}

/** What each element of the subject is allowed. `width` is the tolerance, or its share for `within`. */
interface Allowed {
  low: number;
  high: number;
  open: boolean;
  width?: number;
  share?: number;
}

function judgeRange(old: Allowed, current: Allowed): Strictness {
  const order = (a: number, b: number): number =>
    a === b || (Number.isFinite(a - b) && nearlyEqual(a, b)) ? 0 : Math.sign(a - b);
  // At one and the same end, `<=` reaches further than `<`.
  const atEnd = (end: number): number => (Number.isFinite(end) ? Number(old.open) - Number(current.open) : 0);
  const lower = order(old.low, current.low) || atEnd(old.low);
  const higher = order(current.high, old.high) || atEnd(old.high);
  if (lower === 0 && higher === 0) return 'same';
  if (lower >= 0 && higher >= 0) return 'loosened';
  if (lower <= 0 && higher <= 0) return 'tightened';
  // The target has moved. It is looser if the tolerance has grown as well.
  const measure = old.share !== undefined && current.share !== undefined ? 'share' : 'width';
  const [before, after] = [old[measure], current[measure]];
  return before !== undefined && order(after ?? Infinity, before) > 0 ? 'loosened' : 'rewritten';
}

export class Judge {
  private readonly users: Map<string, Set<string>>;

  constructor(
    private readonly before: Snapshot,
    private readonly after: Snapshot,
  ) {
    this.users = usersIn(before, after);
  }

  judge(old: Expression, current: Expression, depth = 0): Strictness {
    const [a, b] = [this.spelledOut(old, this.before, depth), this.spelledOut(current, this.after, depth)];
    const next = a === bare(old) && b === bare(current) ? depth : depth + 1;
    for (const operator of ['and', 'or']) {
      const [olds, news] = [operands(a, operator), operands(b, operator)];
      if (olds.length + news.length === 2) continue;
      const pairs = pairUp(olds, news, canonical, likeness);
      const [lost, gained] = [pairs.some((pair) => !pair.new), pairs.some((pair) => !pair.old)];
      const count: Strictness = lost === gained ? (lost ? 'rewritten' : 'same') : lost ? 'loosened' : 'tightened';
      return worst([
        operator === 'and' ? count : OPPOSITE[count],
        ...pairs.flatMap((pair) => (pair.old && pair.new ? this.judge(pair.old, pair.new, next) : [])),
      ]);
    }
    if (a.is === 'unary' && b.is === 'unary') return OPPOSITE[this.judge(a.operand, b.operand, next)];
    const verdict = a.is === 'comparison' && b.is === 'comparison' ? this.judgeComparison(a, b) : undefined;
    if (b.is === 'comparison' && canonical(a) === canonical(b) && this.hasSmallerFactor(b)) return 'loosened';
    if (canonical(a) === canonical(b)) return verdict ?? 'same';
    return b.is === 'truth' && b.value ? 'loosened' : (verdict ?? 'rewritten');
  }

  /** Whether a typed factor of safety has fallen, and with it the demand of a side that is calculated from it. */
  private hasSmallerFactor({ left, right, operator }: Comparison): boolean {
    const { before, after } = this;
    const hasFallen = (key: string): boolean => {
      const [old, current] = [before, after].map(({ inputs }) => inputs.get(key));
      const [from, to] = [old, current].map((fact) => (fact?.kind === 'input' ? fact.reading?.value : undefined));
      return SAFETY_FACTOR.test(key) && typeof from === 'number' && typeof to === 'number' && to < from;
    };
    return [left, right].some((side) => {
      const direct = usesOf(after.world, side);
      if (!/^[<>]/.test(operator) || (bare(side).is === 'name' && direct.some(hasFallen))) return false;
      if (direct.some(hasFallen)) return true;
      if (![...reach(direct, (key) => after.uses.get(key))].some(hasFallen)) return false;
      const [from, to] = [before, after].map(({ results }) => results.get(canonical(side))?.reading?.value);
      const isCeiling = operator.startsWith('<') === (side === right);
      return typeof from === 'number' && typeof to === 'number' && (isCeiling ? to > from : to < from);
    });
  }

  /** `check ok` is judged by the definition of `ok`. */
  private spelledOut(expression: Expression, snapshot: Snapshot, depth: number): Expression {
    const node = bare(expression);
    const named = node.is === 'name' && depth < DEEPEST && snapshot.world.program.scope.values.get(node.name.key);
    return named && named.is === 'value' ? this.spelledOut(named.value, snapshot, depth + 1) : node;
  }

  /** A stated criterion, such as `25 mm` or `S_allowed`, and not a dimension of the design, such as `B`. */
  private isCriterion(side: Expression, comparison: Comparison, snapshot: Snapshot): boolean {
    const { world, uses, inputs } = snapshot;
    const typedIn = (node: Expression): string | undefined => {
      const terms = new Set(termsOf(node));
      const fact = terms.size === 1 ? inputs.get([...terms][0]) : undefined;
      return fact && (fact.kind === 'input' || uses.get(fact.owner)?.length === 0) ? fact.owner : undefined;
    };
    if (usesOf(world, side).length === 0) return true;
    const [owner, other] = [typedIn(side), side === comparison.left ? comparison.right : comparison.left];
    if (owner === undefined || usesOf(world, other).length === 0) return false;
    if ((inputs.get(blockKey(owner))?.form ?? 'table') !== 'table') return false;
    // Of two typed values, the limit is the one on the right.
    if (side === comparison.left && typedIn(other) !== undefined) return false;
    // A criterion goes into no calculation, unless beside the subject, as in a utilisation.
    const subject = reach(usesOf(world, other), (key) => uses.get(key));
    const isBeside = (user: string): boolean => uses.get(user)?.some((key) => subject.has(key)) ?? true;
    return !subject.has(owner) && [...(this.users.get(owner) ?? [])].every(isBeside);
  }

  private allowed(comparison: Comparison, limit: Expression, snapshot: Snapshot): Allowed[] | undefined {
    const numbers = (node: Expression, isCriterion: boolean): number[] | undefined => {
      const values = [read((isCriterion ? snapshot : this.after).world, node)?.value].flat();
      return values.every((value) => typeof value === 'number') ? values : undefined;
    };
    const { operator, tolerance, left } = comparison;
    const limits = numbers(limit, this.isCriterion(limit, comparison, snapshot));
    const amounts =
      operator !== '~=' ? [0] : tolerance ? numbers(tolerance.amount, true) : impliedTolerances(comparison);
    if (!limits || !amounts || operator === '!=') return undefined;
    const length = Math.max(limits.length, amounts.length);
    return Array.from({ length }, (_, index) => {
      const [value, amount] = [limits[index % limits.length], amounts[index % amounts.length]];
      if (operator === '~=' || operator === '==') {
        const share = tolerance?.kind === 'within' ? amount : undefined;
        const width = share === undefined ? amount : share * Math.abs(value);
        return { low: value - width, high: value + width, open: false, width, share };
      }
      const isCeiling = operator.startsWith('<') !== (limit === left);
      const open = operator.length === 1;
      return isCeiling ? { low: -Infinity, high: value, open } : { low: value, high: Infinity, open };
    });
  }

  private judgeComparison(a: Comparison, b: Comparison): Strictness | undefined {
    const sidesOf = ({ left, right }: Comparison): [subject: Expression, limit: Expression][] => [
      [left, right],
      [right, left],
    ];
    const choices = sidesOf(a).flatMap(([subject, old]) =>
      sidesOf(b).flatMap(([other, current]) => (canonical(subject) === canonical(other) ? [{ old, current }] : [])),
    );
    const chosen = choices.find(({ old }) => this.isCriterion(old, a, this.before)) ?? choices[0];
    const olds = chosen && this.allowed(a, chosen.old, this.before);
    const news = chosen && this.allowed(b, chosen.current, this.after);
    if (!olds?.length || !news?.length || (olds.length !== news.length && olds.length > 1 && news.length > 1))
      return undefined;
    const length = Math.max(olds.length, news.length);
    const verdict = worst(
      Array.from({ length }, (_, at) => judgeRange(olds[at % olds.length], news[at % news.length])),
    );
    // Another formula that happens to give the same limit today is still another check.
    const isRetyped = isTyped(chosen.old) && isTyped(chosen.current);
    return verdict === 'same' && !isRetyped && canonical(a) !== canonical(b) ? 'rewritten' : verdict;
  }
}
