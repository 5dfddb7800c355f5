import { filesInMemory } from '../sheet/files.js';
import type { Diagnostic } from '../sheet/result.js';
import { Source } from '../syntax/source.js';
import { canonical, isTyped } from './canonical.js';
import { Causes } from './causes.js';
import type { Changes, CheckChange, CheckSide, DiagnosticChange, ResultChange } from './difference.js';
import type { CheckFact, ResultFact, Snapshot, Version } from './facts.js';
import { describeEdit, type Edit, findEdits } from './inputs.js';
import { type Pair, pairByKey, pairUp } from './pairs.js';
import { EXHAUSTED } from './probe.js';
import { moveOf, sameReading } from './reading.js';
import { takeSnapshot, valuesInside } from './snapshot.js';
import { Judge, likeness } from './strictness.js';

function namesOf(edits: Edit[]): string[] {
  return edits.map(({ name }) => name);
}

function sideOf({ result }: CheckFact): CheckSide {
  const { range, condition, numbers, passed } = result;
  return { line: range.line, text: condition.text, numbers: numbers?.text, passed: passed ?? null };
}

function compareChecks(before: Snapshot, after: Snapshot, causes: Causes): CheckChange[] {
  const judge = new Judge(before, after);
  const pairs = pairUp(
    before.checks,
    after.checks,
    ({ condition }) => canonical(condition),
    (a, b) => likeness(a.condition, b.condition),
  );
  return pairs.flatMap(({ old, new: current }): CheckChange | [] => {
    const sides = { old: old && sideOf(old), new: current && sideOf(current) };
    if (!old || !current) return { change: old ? 'removed' : 'added', flipped: false, ...sides, dependsOn: [] };
    const [change, flipped] = [
      judge.judge(old.condition, current.condition),
      old.result.passed !== current.result.passed,
    ];
    if (change === 'same' && !flipped) return [];
    const values = valuesInside(current.condition).flatMap((node) => (isTyped(node) ? [] : canonical(node)));
    const dependsOn = namesOf(causes.of({ uses: [...old.uses, ...current.uses] }, values));
    return { change, flipped, ...sides, dependsOn };
  });
}

/** A typed value that has become a computed one, or the reverse, is a result in both versions. */
function completed(key: string, pair: Pair<ResultFact>, before: Snapshot, after: Snapshot): Pair<ResultFact> {
  const known = (pair.new ?? pair.old)!;
  const standIn = ({ inputs }: Snapshot): ResultFact | undefined => {
    const typed = inputs.get(key);
    if (typed?.kind === 'input') return { ...known, reading: typed.reading, input: key };
    return known.holder !== undefined && inputs.has(known.holder) ? { ...known, reading: undefined } : undefined;
  };
  return { old: pair.old ?? standIn(before), new: pair.new ?? standIn(after) };
}

function compareResults(before: Snapshot, after: Snapshot, causes: Causes): ResultChange[] {
  // A value may stand alone and in a check as well.
  const listed = new Set<string>();
  return [...pairByKey(before.results, after.results)].flatMap(([key, pair]) => {
    const { old, new: current } = completed(key, pair, before, after);
    if (!old || !current || sameReading(old.reading, current.reading)) return [];
    const edits = causes.of({ uses: [...old.uses, ...current.uses], input: current.input ?? old.input }, [key]);
    // With no edit behind it, a slight move is the rounding of a retyped unit, passed through an iteration.
    if (edits.length === 0 && sameReading(old.reading, current.reading, 1e-6, 1e-9)) return [];
    const move = moveOf(old.reading, current.reading, after.world.display);
    const line = [current.name, move.old?.text, move.new?.text].join('\n');
    if (listed.has(line)) return [];
    listed.add(line);
    return { name: current.name, ...move, dependsOn: namesOf(edits) };
  });
}

/** A message is the same one if only its numbers and spacing differ. */
function compareDiagnostics(before: Snapshot, after: Snapshot): DiagnosticChange[] {
  const [olds, news] = [before, after].map(({ result }) =>
    result.diagnostics.filter(({ severity }) => severity !== 'info'),
  );
  const identity = ({ code, message }: Diagnostic): string => code + message.replace(/[\d\s.]/g, '');
  return pairUp(olds, news, identity, () => 0).flatMap(({ old, new: current }) => {
    if (old && current) return [];
    const { severity, line, message } = (current ?? old)!;
    return { change: current ? 'added' : 'removed', severity: severity as 'error' | 'warning', line, message };
  });
}

/** A version that is missing counts as an empty sheet. */
export function compareVersions(old?: Version, current?: Version): Changes {
  const empty = { source: new Source('', ''), files: filesInMemory() };
  const before = takeSnapshot(old ?? empty);
  const after = takeSnapshot(current ?? empty, before);
  const edits = findEdits(before, after);
  const causes = new Causes(before, after, old && current ? edits : []);
  const changes = {
    checks: compareChecks(before, after, causes),
    inputs: edits.map((edit) => describeEdit(edit, before, after, after.world.display)),
    results: compareResults(before, after, causes),
    diagnostics: compareDiagnostics(before, after),
  };
  if (EXHAUSTED.has(before.world) || EXHAUSTED.has(after.world)) {
    const message = 'This sheet reached the limit of work, so some of its results were not compared.';
    changes.diagnostics.push({ change: 'added', severity: 'warning', line: 1, message });
  }
  return changes;
}
