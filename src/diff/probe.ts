import { usedBy } from '../sheet/dependencies.js';
import { outputOf } from '../sheet/members.js';
import type { Declaration } from '../sheet/scope.js';
import { numberOfKind, typeOfField } from '../sheet/types.js';
import { Thing } from '../sheet/values.js';
import type { World } from '../sheet/world.js';
import type { Expression } from '../syntax/tree.js';
import { Problem } from '../topics/problem.js';
import type { Step } from '../topics/topic.js';
import type { Reading } from './reading.js';

// Asks a sheet that has been run for its values.

/** The sheets that ran out of work while they were being asked. */
export const EXHAUSTED = new WeakSet<World>();

/** The result of `work`, or `undefined` if the sheet cannot give it. The run has reported what the user must know. */
export function ask<T>(world: World, work: () => T): T | undefined {
  const { budget } = world.program;
  try {
    budget.nextStatement();
    return budget.aside(work);
  } catch (problem) {
    if (problem instanceof Problem && problem.code === 'limit') EXHAUSTED.add(world);
    if (problem instanceof Problem || problem instanceof RangeError) return undefined;
    throw problem;
  }
}

export function read(world: World, node: Expression): Reading | undefined {
  return ask(world, () => ({ type: world.program.checker.typeOf(node), value: world.evaluator.evaluate(node) }));
}

export function ownerOf({ is, name }: Declaration): string {
  return is === 'function' ? `${name.key}()` : name.key;
}

export function usesOf({ program }: World, node: Expression): string[] {
  return [...usedBy(node, program.scope)].map(ownerOf);
}

/**
 * The outputs of an object that have a value, by their paths: those of its summary, or with `all` every one that needs no
 * argument.
 */
export function outputsOf(world: World, thing: Thing, all = false): Map<string, Reading> {
  const { shape } = thing;
  const paths = new Set([...shape.summary, ...(shape.view?.shape.summary ?? [])]);
  for (const [key, { parameters, type }] of Object.entries({ ...shape.view?.shape.members, ...shape.members })) {
    if (parameters || !all) continue;
    if (typeof type !== 'object' || 'list' in type) paths.add(key);
    else if ('shape' in type) for (const inner of type.shape.summary) paths.add(`${key}.${inner}`);
  }
  const outputs = new Map<string, Reading>();
  for (const path of paths) {
    ask(world, () => {
      const keys = path.split('.');
      const last = keys.pop()!;
      const holder = keys.reduce((outer, key) => world.evaluator.member(outer, key) as Thing, thing);
      const value = world.evaluator.invoke(world.evaluator.invocation(holder, last, []));
      const type = typeOfField(outputOf(holder.shape, last)!.member.type);
      if (!(value instanceof Thing) && type.is !== 'unknown') outputs.set(path, { value, type });
    });
  }
  return outputs;
}

/** The numbers in tables of working. A row is known by its cells up to the first number, such as a layer and a depth. */
export function cellsOf({ display }: World, steps: Step[]): { key: string; name: string; reading: Reading }[] {
  const repeats = new Map<string, number>();
  return steps.flatMap((step) => {
    if (!('rows' in step)) return [];
    const headings = step.columns.map(({ heading }) => (typeof heading === 'string' ? heading : heading.en));
    return step.rows.flatMap((row) => {
      const lead = row.slice(0, row.findIndex((cell) => typeof cell === 'number') + 1);
      const place = lead.map((cell, at) =>
        typeof cell === 'number' ? `${headings[at]} = ${display.show(cell, step.columns[at].kind ?? 'ratio')}` : cell,
      );
      const identity = lead.map((cell) => (typeof cell === 'number' ? cell.toPrecision(9) : cell)).join();
      const repeat = (repeats.get(identity) ?? 0) + 1;
      repeats.set(identity, repeat);
      return row.flatMap((value, at) =>
        at < lead.length || typeof value !== 'number' || !Number.isFinite(value)
          ? []
          : {
              key: `${identity}#${repeat}|${headings[at]}`,
              name: `${headings[at]} (${[...place, ...(repeat > 1 ? [`row ${repeat}`] : [])].join(', ')})`,
              reading: { value, type: numberOfKind(step.columns[at].kind ?? 'ratio') },
            },
      );
    });
  });
}
