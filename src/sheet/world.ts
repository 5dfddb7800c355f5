import { LIMITS } from '../limits.js';
import type { Span } from '../syntax/source.js';
import type { Name, StatementOf } from '../syntax/tree.js';
import { ALREADY_REPORTED, attempt } from '../topics/problem.js';
import type { Context } from '../topics/topic.js';
import { Display } from '../units/display.js';
import { BlockHandle } from './block-handle.js';
import { Cells } from './cells.js';
import { CONSTANTS, constantValue, SHEET_CONSTANTS } from './constants.js';
import { Evaluator } from './evaluate.js';
import { fault } from './findings.js';
import type { Program } from './program.js';
import type { Settings } from './result.js';
import type { Declaration } from './scope.js';
import type { Value } from './values.js';

interface Trial {
  parent: World;
  declaration: Declaration;
  value: number;
  /** The `solve` or `sweep` that makes it. */
  call: Span;
  depth: number;
  repeats: number;
}

const DEFAULT_SETTINGS: Settings = { units: 'si', digits: 4, language: 'en' };

/** The values of a sheet: as it is written, or in a trial with one definition replaced. */
export class World implements Context {
  readonly evaluator: Evaluator;
  readonly cells: Cells<Value>;
  private readonly handles = new Map<StatementOf<'block'>, BlockHandle>();
  private chosen?: { settings: Settings; display: Display };

  constructor(
    readonly program: Program,
    private readonly trial?: Trial,
  ) {
    this.evaluator = new Evaluator(this);
    this.cells = new Cells((problem, span) => (trial ? problem.at(span) : program.findings.report(problem, span)));
  }

  /** A trial keeps its warnings to itself, and its errors for the call that makes it. */
  get reports(): boolean {
    return !this.trial;
  }

  /** How many trials like this one the sweeps around it will make. */
  get repeats(): number {
    return this.trial?.repeats ?? 1;
  }

  /** `count` is the number of trials that the call will make, if it knows. */
  replacing(name: Name, value: number, call: Span, count = 1): World {
    const { scope, checker, dependents, budget } = this.program;
    const declaration = scope.values.get(name.key)!;
    budget.spend(40);
    for (let trial = this.trial; trial; trial = trial.parent.trial) {
      if (trial.call === call)
        throw fault(
          call,
          'cycle',
          'This call depends on its own result.',
          'Do not use the result in what it varies or evaluates.',
        );
    }
    const depth = (this.trial?.depth ?? 0) + 1;
    if (depth > LIMITS.nesting)
      throw fault(call, 'limit', `\`solve\` and \`sweep\` nest deeper than the limit of ${LIMITS.nesting}.`);
    if ([...checker.exponentNames].some((key) => dependents.of(declaration).has(scope.values.get(key)!))) {
      throw fault(
        name,
        'dimension-mismatch',
        `\`${name.written}\` sets the power of a unit, so it cannot be varied.`,
        'Divide by a reference value before raising, as in `(p / 100 kPa)^n`.',
      );
    }
    return new World(this.program, { parent: this, declaration, value, call, depth, repeats: this.repeats * count });
  }

  /** A top-level name or a constant. */
  named(key: string): Value {
    const { values } = this.program.scope;
    const declaration = values.get(key);
    if (declaration) return this.declared(declaration);
    return constantValue(key, (other) => (values.has(other) ? this.constant(other) : undefined));
  }

  declared(declaration: Declaration): Value {
    const { trial, program } = this;
    if (trial && !program.dependents.of(trial.declaration).has(declaration)) return trial.parent.declared(declaration);
    if (declaration.is === 'block') return this.handle(declaration.statement).thing;
    const { name } = declaration;
    return this.cells.get({
      key: declaration,
      name: name.written,
      span: name,
      compute: () => {
        program.checker.declared(declaration);
        if (declaration.is !== 'value') throw ALREADY_REPORTED;
        const value = this.replacement(declaration) ?? this.evaluator.evaluate(declaration.value);
        if (SHEET_CONSTANTS.includes(name.key))
          this.evaluator.validate(declaration.value, name.written, CONSTANTS[name.key], value);
        return value;
      },
    });
  }

  private replacement(declaration: Declaration): number | undefined {
    return (
      this.trial &&
      (this.trial.declaration === declaration ? this.trial.value : this.trial.parent.replacement(declaration))
    );
  }

  handle(statement: StatementOf<'block'>): BlockHandle {
    if (!this.handles.has(statement)) {
      const node = this.program.blocks.nodeOf(statement);
      if (!node) throw ALREADY_REPORTED;
      this.handles.set(statement, new BlockHandle(node, this));
    }
    return this.handles.get(statement)!;
  }

  /** A block that happens to be called `g` is no constant. */
  private constant(key: string): number | undefined {
    const declaration = this.program.scope.values.get(key);
    return declaration?.is === 'block' ? undefined : (this.named(key) as number);
  }

  private inForce(key: string): number {
    const { values } = this.program.scope;
    return this.constant(key) ?? constantValue(key, (other) => (values.has(other) ? this.constant(other) : undefined));
  }

  get gammaW(): number {
    return this.inForce('gamma_w');
  }

  get rhoW(): number {
    return this.inForce('rho_w');
  }

  get g(): number {
    return this.inForce('g');
  }

  spend(steps: number): void {
    this.program.budget.spend(steps);
  }

  /** Reads the sheet's own `settings`. Until then, and for one with an error, the defaults hold. */
  readSettings(): void {
    const [first, ...others] = this.program.scope.root.statements.filter(
      (each): each is StatementOf<'block'> => each.is === 'block' && each.kind.key === 'settings',
    );
    const settings: Record<string, unknown> = { ...DEFAULT_SETTINGS };
    const seen = new Set<string>();
    for (const statement of first ? [first, ...others] : []) {
      const block = attempt(() => this.handle(statement));
      for (const [key, { name }] of block?.node.inputs ?? []) {
        if (seen.has(key))
          this.program.findings.error(name, 'duplicate', `\`${key}\` is already set.`, 'Remove one of the two.');
        else if (key !== 'figure') settings[key] = attempt(() => block!.given(key)) ?? settings[key];
        seen.add(key);
      }
    }
    const { units, digits, language } = settings as unknown as Settings;
    if (settings.revision !== undefined) settings.revision = String(settings.revision);
    this.chosen = {
      settings: settings as unknown as Settings,
      display: new Display(units, Math.round(digits), language),
    };
  }

  get settings(): Settings {
    return this.trial?.parent.settings ?? this.chosen?.settings ?? DEFAULT_SETTINGS;
  }

  get display(): Display {
    return this.trial?.parent.display ?? this.chosen?.display ?? new Display();
  }
}
