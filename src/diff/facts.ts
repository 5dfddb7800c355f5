import type { Files } from '../sheet/files.js';
import type { CheckResult, SheetResult } from '../sheet/result.js';
import type { World } from '../sheet/world.js';
import type { Source, Span } from '../syntax/source.js';
import type { Expression } from '../syntax/tree.js';
import { countShared, pairUp } from './pairs.js';
import type { Reading } from './reading.js';

// One version of a sheet, taken apart into what can be compared. A key is the same in every version that has the
// thing, wherever it stands and however it is spelled. An owner is the key of a top-level definition or block.

export interface Version {
  source: Source;
  files: Files;
}

/** Something that the author states. */
export interface InputFact {
  name: string;
  kind: 'input' | 'formula' | 'block' | 'order';
  owner: string;
  /** Equal for two ways to write the same thing. */
  form: string;
  text: string;
  reading?: Reading;
  /** For `order`. */
  sequence?: string[];
  /** The key of the block that holds it. */
  parent?: string;
  /** The key of the input that `like` copies it from. */
  origin?: string;
  statement?: Span;
  /** The text to exchange to give it another version's value. */
  site?: Span;
  /** The data file that holds it: its path as typed, and its resolved name. */
  data?: { path: string; name: string };
}

export interface ResultFact {
  name: string;
  reading?: Reading;
  /** The owners that it uses directly. */
  uses: string[];
  /** The key of the input that is its own formula. */
  input?: string;
  /** The key of the block or definition that it is an output of. Its coming and going matter while that one stays. */
  holder?: string;
}

export interface CheckFact {
  condition: Expression;
  result: CheckResult;
  uses: string[];
}

interface Unnamed {
  key: string;
  traits: Set<string>;
}

export interface Snapshot {
  version: Version;
  world: World;
  result: SheetResult;
  inputs: Map<string, InputFact>;
  results: Map<string, ResultFact>;
  checks: CheckFact[];
  /** For each owner, the owners that it uses directly. */
  uses: Map<string, string[]>;
  /** The sheet's own owners, and those of its imports that it uses. */
  relevant: Set<string>;
  /** What has no name, by its group: the blocks of one kind and parent, or the lines that stand alone. */
  unnamed: Map<string, Unnamed[]>;
}

export function blockKey(path: string): string {
  return `${path}{}`;
}

/** All that can be reached from `starts`, themselves included. */
export function reach(starts: Iterable<string>, next: (key: string) => Iterable<string> | undefined): Set<string> {
  const found = new Set(starts);
  for (const key of found) for (const other of next(key) ?? []) found.add(other);
  return found;
}

/** For each owner, the owners that use it directly in either version. */
export function usersIn(before: Snapshot, after: Snapshot): Map<string, Set<string>> {
  const users = new Map<string, Set<string>>();
  for (const [user, used] of [...before.uses, ...after.uses])
    for (const key of used) users.set(key, (users.get(key) ?? new Set()).add(user));
  return users;
}

/** Keys for a group of things without names, given the traits of each. One takes that of its like in `reference`. */
export function unnamedKeys(
  snapshot: Snapshot,
  reference: Snapshot | undefined,
  group: string,
  all: string[][],
): string[] {
  const current = all.map((traits): Unnamed => ({ key: '', traits: new Set(traits) }));
  const pairs = pairUp(
    reference?.unnamed.get(group) ?? [],
    current,
    ({ traits }) => [...traits].sort().join(),
    (a, b) => 1 + countShared(a.traits, b.traits),
  );
  snapshot.unnamed.set(group, current);
  return current.map((each, at) => (each.key = pairs[at].old?.key ?? `${group}#${reference ? '+' : ''}${at}`));
}
