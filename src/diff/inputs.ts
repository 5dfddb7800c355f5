import type { Display } from '../units/display.js';
import type { InputChange } from './difference.js';
import type { InputFact, Snapshot } from './facts.js';
import { type Pair, pairByKey } from './pairs.js';
import { INPUT_TOLERANCE, moveOf, sameReading } from './reading.js';

/** One edit by the author. */
export interface Edit extends Pair<InputFact> {
  key: string;
  name: string;
  /** Its own key, and those of what it carries along: the inputs of a new block, and copies made by `like`. */
  keys: Set<string>;
  owners: Set<string>;
}

function sameOrder(olds: string[] = [], news: string[] = []): boolean {
  const [before, after] = [new Set(olds), new Set(news)];
  return olds.filter((key) => after.has(key)).join() === news.filter((key) => before.has(key)).join();
}

export function sameInput(old?: InputFact, current?: InputFact): boolean {
  // An added or removed layer is an edit of its own.
  if ((old ?? current)?.kind === 'order') return sameOrder(old?.sequence, current?.sequence);
  if (!old || !current) return old === current;
  return old.kind === 'input' && current.kind === 'input' && old.reading && current.reading
    ? sameReading(old.reading, current.reading, INPUT_TOLERANCE)
    : old.form === current.form;
}

/** What was changed in the sheet, and in those parts of its imports that it uses. */
export function findEdits(before: Snapshot, after: Snapshot): Edit[] {
  const changed = new Map(
    [...pairByKey(before.inputs, after.inputs)].filter(
      ([, { old, new: current }]) =>
        [before, after].some(({ relevant }) => relevant.has((current ?? old)!.owner)) && !sameInput(old, current),
    ),
  );
  const carrier = (key: string): string => {
    const { old, new: current } = changed.get(key)!;
    const { parent, origin } = (current ?? old)!;
    if (parent !== undefined && changed.has(parent) && !(changed.get(parent)!.old && changed.get(parent)!.new))
      return carrier(parent);
    const source = origin === undefined ? undefined : changed.get(origin);
    const follows = source && !source.old === !old && !source.new === !current && (!old || old.origin === origin);
    return follows ? carrier(origin!) : key;
  };
  const edits = new Map<string, Edit>();
  for (const [key, pair] of changed) {
    const { name } = (pair.new ?? pair.old)!;
    if (carrier(key) === key) edits.set(key, { ...pair, key, name, keys: new Set(), owners: new Set() });
  }
  for (const [key, { old, new: current }] of changed) {
    const edit = edits.get(carrier(key))!;
    edit.keys.add(key);
    edit.owners.add((current ?? old)!.owner);
  }
  return [...edits.values()];
}

export function describeEdit(edit: Edit, before: Snapshot, after: Snapshot, display: Display): InputChange {
  const { old, new: current, name } = edit;
  const { statement, data, kind } = (current ?? old)!;
  const home = statement?.source === (current ? after : before).version.source ? undefined : statement?.source;
  const [first, second] = [old, current].map((fact) => (fact?.kind === 'input' ? fact.reading : undefined));
  const move = moveOf(first, second, display, true);
  const side = (fact?: InputFact, amount?: InputChange['old']): InputChange['old'] =>
    fact && { ...amount, text: amount && (fact.form === '|' || Array.isArray(amount.value)) ? amount.text : fact.text };
  let worked: InputChange['old'];
  // A formula that comes or goes has no move among the results, so its value is given here.
  const lone = old && current ? undefined : (current ?? old)!;
  if (lone?.kind === 'formula' && lone.reading && lone.reading.type.is !== 'object') {
    const amount = moveOf(undefined, lone.reading, display).new!;
    worked = { ...amount, text: `${lone.text} = ${amount.text}` };
  }
  return {
    name,
    change: !old ? 'added' : current ? 'changed' : 'removed',
    kind: old?.kind === 'formula' ? 'formula' : kind,
    file: data?.path ?? home?.path.split(/[\\/]/).pop(),
    line: data ? undefined : statement?.source.position(statement.start).line,
    ...move,
    old: (old && worked) ?? side(old, move.old),
    new: (current && worked) ?? side(current, move.new),
  };
}
