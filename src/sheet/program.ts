import { parseSheet } from '../syntax/parse.js';
import type { Source } from '../syntax/source.js';
import { Blocks } from './blocks.js';
import { Budget } from './budget.js';
import { Checker } from './check.js';
import { Dependents } from './dependencies.js';
import type { Files } from './files.js';
import { Findings } from './findings.js';
import type { Draw } from './pick.js';
import { Scope } from './scope.js';

/** A sheet with its imports, and all that can be known of it without evaluating it. */
export class Program {
  readonly findings: Findings;
  readonly scope: Scope;
  readonly budget: Budget;
  readonly blocks: Blocks;
  readonly checker: Checker;
  readonly dependents: Dependents;

  constructor(
    source: Source,
    files: Files,
    readonly draw?: Draw,
    isAbandoned?: () => boolean,
  ) {
    this.budget = new Budget(isAbandoned);
    this.findings = new Findings(source);
    this.scope = new Scope(parseSheet(source), files, this.findings);
    this.blocks = new Blocks(this.scope, this.findings, this.budget);
    this.checker = new Checker(this.scope, this.blocks, this.findings, this.budget);
    this.dependents = new Dependents(this.scope);
  }
}
