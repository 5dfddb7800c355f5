import { LIMITS } from '../limits.js';
import { parseSheet } from '../syntax/parse.js';
import { Source, textOf } from '../syntax/source.js';
import type { Expression, Name, ParsedSheet, Statement, StatementOf } from '../syntax/tree.js';
import { FileFault, type Files } from './files.js';
import type { Findings } from './findings.js';

export type Declaration =
  | { is: 'value'; name: Name; value: Expression }
  | { is: 'block'; name: Name; statement: StatementOf<'block'> }
  | { is: 'function'; name: Name; parameters: Name[]; body: Expression }
  /** Its line has a syntax error, or the name is defined in two ways. */
  | { is: 'broken'; name: Name };

export type DeclarationOf<Is extends Declaration['is']> = Extract<Declaration, { is: Is }>;

/** The top-level names of a sheet and of all that it imports. */
export class Scope {
  readonly values = new Map<string, Declaration>();
  readonly functions = new Map<string, Declaration>();
  /** The sheet itself, then its imports. */
  readonly sheets: ParsedSheet[] = [];
  /** The files that were asked for, by their resolved names. */
  readonly dependencies = new Set<string>();
  /** An import failed, so an unknown name may well be one of its own. */
  incomplete = false;
  private readonly declared = new Map<Statement, Declaration>();

  constructor(
    readonly root: ParsedSheet,
    readonly files: Files,
    private readonly findings: Findings,
  ) {
    let name = root.source.path;
    try {
      name = files.resolve(name.split(/[\\/]/).pop()!, name);
    } catch (fault) {
      if (!(fault instanceof FileFault)) throw fault;
    }
    this.load(root, [{ name, path: name.split(/[\\/]/).pop()! }]);
  }

  /** What a statement declares, unless an earlier one has taken the name. */
  declarationOf(statement: Statement): Declaration | undefined {
    return this.declared.get(statement);
  }

  private load(sheet: ParsedSheet, trail: { name: string; path: string }[]): void {
    this.sheets.push(sheet);
    for (const finding of sheet.findings) this.findings.add(finding);
    for (const statement of sheet.statements) {
      if (statement.is === 'import') this.import(statement, trail);
      else if (statement.is === 'broken' && /^import\s+[^=\s]/i.test(textOf(statement))) this.incomplete = true;
    }
    for (const statement of sheet.statements) this.declare(statement);
  }

  private import({ path }: StatementOf<'import'>, trail: { name: string; path: string }[]): void {
    try {
      const name = this.files.resolve(path.value, path.source.path);
      const loop = trail.findIndex((step) => step.name === name);
      if (loop >= 0) {
        const names = [...trail.slice(loop).map((step) => step.path), path.value].join(' → ');
        this.findings.error(
          path,
          'import-cycle',
          `These sheets import one another in a cycle: ${names}.`,
          'Move what they share into a third sheet.',
        );
        return;
      }
      if (this.dependencies.has(name)) return;
      this.dependencies.add(name);
      if (trail.length > LIMITS.nesting)
        throw new FileFault(`Imports nest deeper than the limit of ${LIMITS.nesting}.`);
      const source = new Source(name, this.files.readText(name, LIMITS.sheetBytes));
      this.findings.enter(source, path.value, path);
      this.load(parseSheet(source), [...trail, { name, path: path.value }]);
    } catch (fault) {
      if (!(fault instanceof FileFault)) throw fault;
      this.incomplete = true;
      this.findings.error(
        path,
        'import',
        `"${path.value}" cannot be imported. ${fault.message}`,
        fault.hint ?? 'The path is relative to this sheet.',
      );
    }
  }

  private declare(statement: Statement): void {
    const declaration = declarationIn(statement);
    if (!declaration) return;
    const isFunction = statement.is === 'function' || (statement.is === 'broken' && statement.isFunction);
    const names = isFunction ? this.functions : this.values;
    const { name } = declaration;
    const first = names.get(name.key);
    if (!first) names.set(name.key, declaration);
    if (!first || repeatsImport(first, declaration)) this.declared.set(statement, first ?? declaration);
    else if (declaration.is !== 'broken') {
      const line = `line ${first.name.source.position(first.name.start).line}`;
      const where =
        first.name.source === name.source ? `on ${line}` : `in ${first.name.source.path.split(/[\\/]/).pop()}, ${line}`;
      this.findings.error(
        name,
        'duplicate',
        `\`${name.written}\` is already defined ${where}.`,
        'Each name is defined once. Give this one another name, or remove one of the two.',
      );
    }
  }
}

/** Two sheets may both state a constant such as `gamma_w`, if they state it alike. */
function repeatsImport(first: Declaration, second: Declaration): boolean {
  if (first.is !== 'value' || second.is !== 'value' || first.name.source === second.name.source) return false;
  return textOf(first.value).replace(/\s/g, '') === textOf(second.value).replace(/\s/g, '');
}

function declarationIn(statement: Statement): Declaration | undefined {
  switch (statement.is) {
    case 'definition':
      return { is: 'value', name: statement.name, value: statement.value };
    case 'function':
      return { is: 'function', name: statement.name, parameters: statement.parameters, body: statement.body };
    case 'block':
      return statement.name && { is: 'block', name: statement.name, statement };
    case 'broken':
      return statement.name && { is: 'broken', name: statement.name };
    default:
      return undefined;
  }
}
