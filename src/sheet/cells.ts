import type { Span } from '../syntax/source.js';
import { Problem } from '../topics/problem.js';
import { fault } from './findings.js';

/** Something that is worked out at most once: a definition, or a block's input. */
export interface Cell<T> {
  key: object;
  name: string;
  span: Span;
  compute(): T;
}

/** Unwinds the stack, so that a cell deep in a chain is computed first. */
class Deferral<T> {
  constructor(
    readonly owner: Cells<T>,
    readonly cell: Cell<T>,
  ) {}
}

const DEEPEST = 24;

/** Lazy values that find their own cycles, and follow a chain of any length on a short stack. */
export class Cells<T> {
  private readonly known = new Map<object, T | Problem>();
  /** The cells being computed, outermost first; those that wait for a deferred cell stay here. */
  private readonly chain: Cell<T>[] = [];
  private readonly active = new Set<object>();
  private depth = 0;

  /** `settle` sees each problem at the cell where it arises, and returns what the cell fails with. */
  constructor(private readonly settle: (problem: Problem, span: Span) => Problem) {}

  get(cell: Cell<T>): T {
    if (!this.known.has(cell.key)) {
      if (this.active.has(cell.key)) throw this.cycle(cell);
      if (this.depth === 0) this.drive(cell);
      else if (this.depth < DEEPEST) this.compute(cell);
      else throw new Deferral(this, cell);
    }
    const value = this.known.get(cell.key);
    if (value instanceof Problem) throw value;
    return value as T;
  }

  private cycle(cell: Cell<T>): Problem {
    const names = this.chain
      .slice(this.chain.findIndex(({ key }) => key === cell.key))
      .map(({ name }) => `\`${name}\``);
    const path = [...(names.length > 20 ? [...names.slice(0, 19), '…'] : names), names[0]].join(' → ');
    if (names.every((name) => name.endsWith('()`')))
      return fault(
        cell.span,
        'cycle',
        `${names[0]} calls itself: ${path}.`,
        'There is no recursion. Use a list with `sum`, or `solve`.',
      );
    return fault(
      cell.span,
      'cycle',
      `${names[0]} depends on itself: ${path}.`,
      'Give the new value a name of its own, or find the unknown with `solve`.',
    );
  }

  private truncate(length: number): void {
    for (const { key } of this.chain.splice(length)) this.active.delete(key);
  }

  private drive(first: Cell<T>): void {
    const waiting = [{ cell: first, base: 0 }];
    try {
      while (waiting.length > 0) {
        const { cell, base } = waiting[waiting.length - 1];
        this.truncate(base);
        try {
          this.compute(cell);
          waiting.pop();
        } catch (signal) {
          if (!(signal instanceof Deferral) || signal.owner !== this) throw signal;
          // Each cell on the way resumes on an empty stack, so one with many inputs is not unwound for each.
          for (let at = base + 1; at < this.chain.length; at++) waiting.push({ cell: this.chain[at], base: at });
          waiting.push({ cell: signal.cell as Cell<T>, base: this.chain.length });
        }
      }
    } finally {
      this.truncate(0);
    }
  }

  private compute(cell: Cell<T>): void {
    const base = this.chain.length;
    this.chain.push(cell);
    this.active.add(cell.key);
    this.depth++;
    try {
      this.known.set(cell.key, cell.compute());
    } catch (problem) {
      if (!(problem instanceof Problem)) throw problem;
      this.known.set(cell.key, this.settle(problem, cell.span));
    } finally {
      this.depth--;
    }
    this.truncate(base);
  }
}
