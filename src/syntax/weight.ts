import { grouped, LIMITS, LIST_LIMIT } from '../limits.js';

/** What is counted inside one pair of brackets. */
interface Level {
  /** Of the value being read, and the most of any value before it. */
  operators: number;
  most: number;
  /** Each `if` holds all that follows it. */
  choices: number;
  /** Signs and powers hold what follows them, up to the next other operator. */
  prefixes: number;
  values: number;
  /** The nesting outside the brackets. */
  depth: number;
}

const level = (depth: number): Level => ({ operators: 0, most: 0, choices: 0, prefixes: 0, values: 1, depth });

/** Holds an expression to the limits that keep its tree shallow enough to walk. */
export class Weight {
  private readonly outer: Level[] = [];
  private top = level(0);
  private tooMany?: string;

  private get depth(): number {
    const { depth, choices, prefixes } = this.top;
    return depth + choices + Math.max(0, prefixes - 1);
  }

  open(): void {
    this.outer.push(this.top);
    this.top = level(this.depth + 1);
  }

  close(): void {
    const { operators, most } = this.top;
    this.top = this.outer.pop()!;
    this.top.operators += Math.max(operators, most);
  }

  choice(): void {
    this.top.choices++;
  }

  prefix(): void {
    this.top.prefixes++;
  }

  operator(type: string): void {
    this.top.operators++;
    if (type === '^') this.top.prefixes++;
    else if (!['(', '[', '.', 'SUPERSCRIPT'].includes(type)) this.top.prefixes = 0;
  }

  comma(isList: boolean): void {
    const { top } = this;
    top.most = Math.max(top.most, top.operators);
    top.operators = top.choices = top.prefixes = 0;
    top.values++;
    if (top.values > (isList ? LIMITS.listLength : LIMITS.operators))
      this.tooMany = isList ? LIST_LIMIT : `This has more arguments than the limit of ${grouped(LIMITS.operators)}.`;
  }

  /** The limit that has been passed, as a message. */
  excess(): string | undefined {
    if (this.depth > LIMITS.nesting) return `This is nested more deeply than the limit of ${LIMITS.nesting}.`;
    if (this.top.operators > LIMITS.operators)
      return `This formula has more operators than the limit of ${grouped(LIMITS.operators)}.`;
    return this.tooMany;
  }
}
