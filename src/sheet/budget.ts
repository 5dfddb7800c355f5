import { grouped, LIMITS } from '../limits.js';
import { Problem } from '../topics/problem.js';

function overBudget(): Problem {
  return new Problem(
    `This sheet needs more than the limit of ${grouped(LIMITS.work)} steps of work.`,
    'Use shorter lists, or fewer sweeps and function calls within one another.',
    'limit',
  );
}

function toppedUp(left: number): number {
  return Math.min(LIMITS.work, Math.max(left, 0) + LIMITS.workPerStatement);
}

/** Stops runaway work. Each statement brings a small allowance, so that cheap lines work even after an overrun. */
export class Budget {
  private left: number = LIMITS.work;
  private leftAside: number = LIMITS.work;
  private untilAsked = 0;
  private abandoned = false;

  /** Once `isAbandoned` has said that nobody waits for the result, all further work fails. */
  constructor(private readonly isAbandoned?: () => boolean) {}

  spend(steps: number): void {
    this.left -= steps;
    if (this.isAbandoned && (this.untilAsked -= steps) < 0) {
      this.untilAsked = 2000;
      this.abandoned ||= this.isAbandoned();
    }
    if (this.left < 0 || this.abandoned) throw overBudget();
  }

  /** The result of `work`, and the steps that it took. */
  counted<T>(work: () => T): { result: T; steps: number } {
    const before = this.left;
    return { result: work(), steps: before - this.left };
  }

  /** Refuses at once what is forecast to need the whole budget twice over. */
  foresee(steps: number): void {
    if (steps > 2 * LIMITS.work) throw overBudget();
  }

  /** Work for the presentation has a budget of its own, so that a result does not depend on how it is shown. */
  aside<T>(work: () => T): T {
    const { left } = this;
    this.left = this.leftAside;
    try {
      return work();
    } finally {
      this.leftAside = Math.max(this.left, 500);
      this.left = left;
    }
  }

  nextStatement(): void {
    this.left = toppedUp(this.left);
    this.leftAside = toppedUp(this.leftAside);
  }
}
