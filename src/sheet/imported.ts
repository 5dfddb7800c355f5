import { textOf } from '../syntax/source.js';
import type { Expression, Statement } from '../syntax/tree.js';
import { directDependencies, usedBy } from './dependencies.js';
import { rangeOf } from './findings.js';
import { Presenter } from './present.js';
import type { Item } from './result.js';
import type { Declaration, Scope } from './scope.js';
import { printExpression } from './typeset.js';
import type { World } from './world.js';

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
function declarationsInUse(scope: Scope): Set<Declaration> {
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

/** The definitions and blocks that a sheet uses from each of its imports, so that a report holds all its inputs. */
export function importedItems(world: World): { name: string; items: Item[] }[] {
  const { scope, checker } = world.program;
  const used = declarationsInUse(scope);
  const presenter = new Presenter(world, 'working');
  const itemOf = (statement: Statement, declaration: Declaration): Item => {
    const [{ name }, range] = [declaration, rangeOf(statement)];
    if (declaration.is === 'block') return { is: 'block', ...presenter.block(world.handle(declaration.statement)) };
    if (declaration.is === 'broken') return { is: 'broken', range, source: textOf(statement) };
    if (declaration.is === 'value') {
      const compute: Parameters<Presenter['value']>[3] = () => ({
        type: checker.declared(declaration),
        value: world.declared(declaration),
      });
      return { is: 'value', ...presenter.value(statement, declaration.value, name, compute) };
    }
    const parameters = declaration.parameters.map((each) => ({ value: { ...each, is: 'name' as const, name: each } }));
    const head = printExpression({ ...name, is: 'call', name, arguments: parameters });
    return { is: 'function', range, name: name.written, sides: [head, printExpression(declaration.body)] };
  };
  return scope.sheets.slice(1).flatMap(({ source, statements }) => {
    const items = statements.flatMap((statement) => {
      const declaration = scope.declarationOf(statement);
      if (!declaration || !used.has(declaration)) return [];
      return presenter.guarded(statement, () => itemOf(statement, declaration)) ?? [];
    });
    return items.length > 0 ? { name: source.path, items } : [];
  });
}
