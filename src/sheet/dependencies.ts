import { childrenOf, type Expression, type Statement } from '../syntax/tree.js';
import { TOPIC_FUNCTIONS } from '../topics/index.js';
import { SHEET_CONSTANTS } from './constants.js';
import type { Declaration, Scope } from './scope.js';

/** The declarations that an expression names. A constant, or a topic's function, rests on all the sheet's constants. */
export function usedBy(
  expression: Expression,
  scope: Scope,
  hidden: readonly string[] = [],
  used = new Set<Declaration>(),
): Set<Declaration> {
  const add = (declaration?: Declaration): unknown => declaration && used.add(declaration);
  const pending = [expression];
  for (let node = pending.pop(); node; node = pending.pop()) {
    for (const child of childrenOf(node)) pending.push(child);
    const isValue = node.is === 'name' && !hidden.includes(node.name.key);
    if (!(isValue || (node.is === 'call' && !node.receiver)) || !('name' in node)) continue;
    const { key } = node.name;
    const declaration = (isValue ? scope.values : scope.functions).get(key);
    if (declaration) add(declaration);
    else if (isValue ? SHEET_CONSTANTS.includes(key) : TOPIC_FUNCTIONS.has(key))
      for (const name of SHEET_CONSTANTS) add(scope.values.get(name));
  }
  return used;
}

/** What a declaration rests on directly. It errs toward too much: a block rests on all that any of its inputs does. */
export function directDependencies(declaration: Declaration, scope: Scope): Set<Declaration> {
  if (declaration.is === 'value') return usedBy(declaration.value, scope);
  if (declaration.is === 'function')
    return usedBy(
      declaration.body,
      scope,
      declaration.parameters.map(({ key }) => key),
    );
  const used = new Set<Declaration>();
  const visit = (statement: Statement): void => {
    if (statement.is === 'definition') usedBy(statement.value, scope, [], used);
    if (statement.is !== 'block') return;
    for (const key of [statement.like?.[0].key ?? '', ...SHEET_CONSTANTS])
      if (scope.values.has(key)) used.add(scope.values.get(key)!);
    statement.items.forEach(visit);
  };
  if (declaration.is === 'block') visit(declaration.statement);
  return used;
}

/** The expressions that a statement shows or tests without giving them a name. */
export function expressionsOf(statement: Statement): Expression[] {
  if (statement.is === 'show') return [statement.value];
  if (statement.is === 'check') return [statement.condition];
  if (statement.is === 'plot') return statement.subjects;
  return statement.is === 'prose'
    ? statement.parts.flatMap((part) => (part.is === 'live' && part.expression) || [])
    : [];
}

/** What the sheet itself declares, and all that it uses from its imports. */
export function declarationsInUse(scope: Scope): Set<Declaration> {
  const used = new Set<Declaration>();
  for (const statement of scope.root.statements) {
    const declaration = scope.declarationOf(statement);
    if (declaration) used.add(declaration);
    else if (statement.is === 'block') used.add({ is: 'block', name: statement.kind, statement });
    for (const expression of expressionsOf(statement)) usedBy(expression, scope, [], used);
  }
  for (const declaration of used) for (const other of directDependencies(declaration, scope)) used.add(other);
  return used;
}

/** Answers which declarations change when one does. */
export class Dependents {
  private direct?: Map<Declaration, Declaration[]>;
  private readonly closures = new Map<Declaration, Set<Declaration>>();

  constructor(private readonly scope: Scope) {}

  /** Includes the declaration itself. */
  of(declaration: Declaration): ReadonlySet<Declaration> {
    if (!this.direct) {
      const all = [...this.scope.values.values(), ...this.scope.functions.values()];
      this.direct = new Map(all.map((each) => [each, []]));
      for (const user of all)
        for (const used of directDependencies(user, this.scope)) this.direct.get(used)!.push(user);
    }
    if (!this.closures.has(declaration)) {
      const closure = new Set([declaration]);
      for (const each of closure) for (const user of this.direct.get(each)!) closure.add(user);
      this.closures.set(declaration, closure);
    }
    return this.closures.get(declaration)!;
  }
}
