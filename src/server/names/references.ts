import type { Program } from '../../sheet/program.js';
import { type Mention, placeKey } from './mention.js';
import { mentionsOf } from './mentions.js';

/** A mention, and the sheet through whose eyes it was found. */
export interface Sighting extends Mention {
  program: Program;
}

function identityOf({ definition, field, topic, callable }: Mention): unknown {
  return definition ? placeKey(definition) : (field ?? topic ?? callable?.name);
}

function grouped(sightings: Sighting[], keyOf: (mention: Mention) => unknown): Map<unknown, Sighting[]> {
  const groups = new Map<unknown, Sighting[]>();
  for (const sighting of sightings) {
    const key = keyOf(sighting);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(sighting);
  }
  return groups;
}

/**
 * All mentions of the same thing as this one. One place can stand for several things, as a layer does in a copied
 * ground, and then their mentions all belong together.
 */
export function relatives(mention: Mention, programs: Program[]): Sighting[] {
  const all = programs.flatMap((program) => mentionsOf(program).map((each) => ({ ...each, program })));
  const byPlace = grouped(all, ({ name }) => placeKey(name));
  const byIdentity = grouped(all, identityOf);
  const found = new Set(byPlace.get(placeKey(mention.name)));
  for (const sighting of found) {
    const identity = identityOf(sighting);
    const others = identity === undefined ? [] : (byIdentity.get(identity) ?? []);
    byIdentity.delete(identity);
    for (const other of [...others, ...byPlace.get(placeKey(sighting.name))!]) found.add(other);
  }
  return [...found];
}

/** One for each place, in order. */
export function distinct<T extends Mention>(mentions: T[]): T[] {
  return [...new Map(mentions.map((each) => [placeKey(each.name), each])).values()].sort(({ name: a }, { name: b }) =>
    a.source.path === b.source.path ? a.start - b.start : a.source.path < b.source.path ? -1 : 1,
  );
}

export function isDefinition({ name, definition }: Mention): boolean {
  return definition !== undefined && placeKey(definition) === placeKey(name);
}
