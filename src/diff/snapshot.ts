import { BlockHandle } from '../sheet/block-handle.js';
import { directDependencies } from '../sheet/dependencies.js';
import { expressionsOf } from '../sheet/dependencies.js';
import { itemsOf } from '../sheet/result.js';
import { openSheet } from '../sheet/run.js';
import type { Declaration } from '../sheet/scope.js';
import { printExpression } from '../sheet/typeset.js';
import { Thing } from '../sheet/values.js';
import { textOf } from '../syntax/source.js';
import { childrenOf, type Expression, type Statement, type StatementOf } from '../syntax/tree.js';
import { bare, canonical, isTyped, termsOf } from './canonical.js';
import { BlockFacts } from './block-facts.js';
import { reach, type ResultFact, type Snapshot, unnamedKeys, type Version } from './facts.js';
import { ask, outputsOf, ownerOf, read, usesOf } from './probe.js';

/** An object counts as its outputs. A block has its own place, whatever else names it. */
function addResult({ world, results }: Snapshot, key: string, fact: ResultFact): void {
  const value = fact.reading?.value;
  if (results.has(key)) return;
  if (!(value instanceof Thing)) results.set(key, fact);
  else if (!(value.model instanceof BlockHandle && value.model.thing === value))
    for (const [path, reading] of outputsOf(world, value))
      results.set(`${key}.${path}`, { ...fact, name: `${fact.name}.${path}`, reading, holder: fact.input });
}

function addExpression(snapshot: Snapshot, node: Expression): void {
  const { world, inputs, results } = snapshot;
  const key = canonical(node);
  if (isTyped(node) || inputs.has(key) || results.has(key)) return;
  const fact = { name: printExpression(node).text, reading: read(world, node), uses: usesOf(world, node) };
  addResult(snapshot, key, fact);
}

/** The sides of a condition's comparisons, and the outputs of blocks that they are made of. */
export function valuesInside(expression: Expression, isSide = false): Expression[] {
  const node = bare(expression);
  if (node.is === 'member' || node.is === 'call' || node.is === 'index') return [expression];
  return [
    ...(isSide ? [expression] : []),
    ...childrenOf(node).flatMap((child) => valuesInside(child, node.is === 'comparison')),
  ];
}

function addDeclaration(snapshot: Snapshot, statement: Statement, declaration: Declaration): void {
  const { world, inputs } = snapshot;
  const [owner, name] = [ownerOf(declaration), declaration.name.written];
  if (declaration.is === 'value') {
    const { value } = declaration;
    const reading = ask(world, () => ({
      type: world.program.checker.declared(declaration),
      value: world.declared(declaration),
    }));
    const [kind, text] = [isTyped(value) ? 'input' : 'formula', printExpression(value).text] as const;
    inputs.set(owner, { name, kind, owner, form: canonical(value), text, reading, statement, site: value });
  } else if (declaration.is === 'function') {
    const { parameters, body } = declaration;
    const form = `${parameters.map(({ key }) => key)}:${canonical(body)}`;
    const text = `${name}(${parameters.map(({ written }) => written).join(', ')}) = ${printExpression(body).text}`;
    inputs.set(owner, { name: `${name}()`, kind: 'formula', owner, form, text, statement, site: statement });
  } else if (declaration.is === 'broken') {
    const text = textOf(statement).replace(/^[^=]*=\s*/, '');
    inputs.set(owner, { name, kind: 'formula', owner, form: `?${text.replace(/\s/g, '')}`, text, statement });
  }
}

/** A formula that stands alone is compared as a definition is, under the name of its line. */
function addLoneFormulas(snapshot: Snapshot, reference?: Snapshot): void {
  const { world, inputs, uses, relevant } = snapshot;
  const lines = world.program.scope.root.statements.filter(
    (each): each is StatementOf<'show'> => each.is === 'show' && bare(each.value).is !== 'name',
  );
  const traits = lines.map(({ value }) => [canonical(value), ...termsOf(value)]);
  unnamedKeys(snapshot, reference, '=', traits).forEach((owner, index) => {
    const { value: site, source, start } = lines[index];
    const [name, text] = [`line ${source.position(start).line}`, printExpression(site).text];
    const reading = read(world, site);
    inputs.set(owner, {
      name,
      kind: 'formula',
      owner,
      form: canonical(site),
      text,
      reading,
      statement: lines[index],
      site,
    });
    uses.set(owner, usesOf(world, site));
    relevant.add(owner);
    addResult(snapshot, owner, { name: text, reading, uses: uses.get(owner)!, input: owner });
  });
}

/** Runs a sheet and takes it apart. `reference` is the version that it will be compared with. */
export function takeSnapshot(version: Version, reference?: Snapshot): Snapshot {
  const { world, result } = openSheet(version.source, version.files);
  const { scope } = world.program;
  const snapshot: Snapshot = {
    version,
    world,
    result,
    inputs: new Map(),
    results: new Map(),
    checks: [],
    uses: new Map(),
    relevant: new Set(),
    unnamed: new Map(),
  };
  const { inputs, uses } = snapshot;
  const own = new Set(scope.root.statements);
  const statements = [...scope.sheets.slice(1), scope.root].flatMap((sheet) => sheet.statements);

  const handles = new Map<Statement, BlockHandle>();
  for (const statement of statements) {
    if (statement.is !== 'block' || statement.kind.key === 'settings') continue;
    if (statement.name ? scope.declarationOf(statement) : own.has(statement))
      ask(world, () => handles.set(statement, world.handle(statement)));
  }
  const blocks = new BlockFacts(snapshot, reference);
  const addresses = blocks.addresses([...handles.values()].map(({ node }) => node));

  const owners = new Map<Statement, string>();
  const used: string[] = [];
  for (const statement of statements) {
    const [block, declared] = [handles.get(statement), scope.declarationOf(statement)];
    const address = block && addresses.get(block.node);
    const declaration = address ? asDeclaration(block.node.statement) : declared;
    if (declaration) {
      const owner = address?.path ?? ownerOf(declaration);
      owners.set(statement, owner);
      uses.set(owner, [...directDependencies(declaration, scope)].map(ownerOf));
      if (address) blocks.add(block, address, owner);
      else addDeclaration(snapshot, statement, declaration);
    }
    if (!own.has(statement)) continue;
    const expressions = expressionsOf(statement);
    for (const key of [owners.get(statement) ?? [], ...expressions.map((node) => usesOf(world, node))].flat())
      used.push(key);
  }
  blocks.traceCopies();
  snapshot.relevant = reach(used, (owner) => uses.get(owner));

  for (const [statement, owner] of owners) {
    if (!snapshot.relevant.has(owner)) continue;
    const [block, fact] = [handles.get(statement), inputs.get(owner)];
    if (block) blocks.addOutputs(block, addresses.get(block.node)!, owner);
    else if (fact?.kind === 'formula' && !owner.endsWith('()'))
      addResult(snapshot, owner, { name: fact.name, reading: fact.reading, uses: uses.get(owner)!, input: owner });
  }
  addLoneFormulas(snapshot, reference);
  const outcomes = new Map(itemsOf(result, 'check').map((item) => [`${item.range.line}:${item.range.column}`, item]));
  for (const statement of own) {
    const shown = statement.is === 'check' ? valuesInside(statement.condition) : expressionsOf(statement);
    for (const node of shown) addExpression(snapshot, node);
    if (statement.is !== 'check') continue;
    const { line, column } = statement.source.position(statement.start);
    const [{ condition }, outcome] = [statement, outcomes.get(`${line}:${column}`)];
    if (outcome) snapshot.checks.push({ condition, result: outcome, uses: usesOf(world, condition) });
  }
  return snapshot;
}

/** A block without a name declares nothing, but rests on other names all the same. */
function asDeclaration(statement: StatementOf<'block'>): Declaration {
  return { is: 'block', name: statement.name ?? statement.kind, statement };
}
