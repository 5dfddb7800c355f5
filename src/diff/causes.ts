import { LIMITS } from '../limits.js';
import { FileFault } from '../sheet/files.js';
import { Source, type Span, textOf } from '../syntax/source.js';
import { blockKey, type InputFact, reach, type Snapshot, usersIn, type Version } from './facts.js';
import { type Edit, sameInput } from './inputs.js';
import { type Reading, sameReading } from './reading.js';
import { takeSnapshot } from './snapshot.js';

// Which edits a result depends on. The names in formulas tell exactly. A block is another matter: its total stress and
// its K0 lie in one object, and only one depends on the other's inputs. So where several edits reach a result through a
// block, each is tried alone, on the old sheet and taken back from the new one, and those that move nothing are left out.

/** Bounds on the trials for one sheet: their number, and the characters and data cells that they read. */
const TRIALS = { count: 48, characters: 1_000_000 };

/** What a result or a check uses, in either version. */
export interface User {
  uses: string[];
  input?: string;
}

function valueOf({ results, inputs }: Snapshot, key: string): Reading | undefined {
  return (results.get(key) ?? inputs.get(key))?.reading;
}

function withFile({ source, files }: Version, name: string, text: string): Version {
  if (name === source.path) return { source: new Source(name, text), files };
  const resolve = files.resolve.bind(files);
  return {
    source,
    files: { resolve, readText: (each, limit) => (each === name ? text : files.readText(each, limit)) },
  };
}

function withText(version: Version, { source, start, end }: Span, text: string): Version {
  return withFile(version, source.path, source.text.slice(0, start) + text + source.text.slice(end));
}

/** `base` with one input as the other version has it, if that can be done by exchanging text. */
function exchanged(base: Snapshot, other: Snapshot, own?: InputFact, wanted?: InputFact): Version | undefined {
  if (own && !wanted) return own.statement && withText(base.version, own.statement, '');
  if (own?.site && wanted?.site) return withText(base.version, own.site, textOf(wanted.site));
  if (!own?.data || !wanted?.data) return undefined;
  try {
    return withFile(base.version, own.data.name, other.version.files.readText(wanted.data.name, LIMITS.dataBytes));
  } catch (fault) {
    if (fault instanceof FileFault) return undefined;
    throw fault;
  }
}

export class Causes {
  /** For each owner, the edits that reach it, and whether they do so without passing through a block. */
  private readonly reaching = new Map<string, Map<Edit, boolean>>();
  private readonly byKey = new Map<string, Edit>();
  private readonly places = new Map<Edit, number>();
  private readonly tried = new Map<Edit, Map<string, boolean>>();
  private trialsLeft: number;

  constructor(
    private readonly before: Snapshot,
    private readonly after: Snapshot,
    edits: Edit[],
  ) {
    const [users, { reaching }] = [usersIn(before, after), this];
    const isPlain = (owner: string): boolean => ![before, after].some(({ inputs }) => inputs.has(blockKey(owner)));
    for (const edit of edits) {
      this.places.set(edit, this.places.size);
      for (const key of edit.keys) this.byKey.set(key, edit);
      const sure = reach([...edit.owners].filter(isPlain), (key) => [...(users.get(key) ?? [])].filter(isPlain));
      for (const owner of reach(edit.owners, (key) => users.get(key)))
        reaching.set(owner, (reaching.get(owner) ?? new Map()).set(edit, sure.has(owner)));
    }
    let size = after.world.program.scope.sheets.reduce((sum, { source }) => sum + source.text.length, 1);
    for (const { data, reading } of after.inputs.values())
      if (data && Array.isArray(reading?.value)) size += reading.value.length;
    this.trialsLeft = Math.min(TRIALS.count, Math.floor(TRIALS.characters / size));
  }

  /** For each result that the trials gave a value, whether the edit alone moved it. */
  private trial(edit: Edit): Map<string, boolean> {
    if (this.tried.has(edit)) return this.tried.get(edit)!;
    const moved = new Map<string, boolean>();
    this.tried.set(edit, moved);
    for (const [base, other, own, wanted] of [
      [this.after, this.before, edit.new, edit.old],
      [this.before, this.after, edit.old, edit.new],
    ] as const) {
      const version = exchanged(base, other, own, wanted);
      if (!version || this.trialsLeft-- <= 0) continue;
      const { inputs, results } = takeSnapshot(version, base);
      if (!sameInput(inputs.get(edit.key), wanted)) continue;
      for (const [key, { reading }] of results) {
        const usual = base.results.get(key)?.reading;
        if (reading && usual) moved.set(key, moved.get(key) || !sameReading(reading, usual));
      }
    }
    return moved;
  }

  /** The edits that `user` depends on, in the sheet's order. `results` are the keys of its values. */
  of(user: User, results: string[]): Edit[] {
    const found = new Map<Edit, boolean>();
    for (const owner of user.uses)
      for (const [edit, sure] of this.reaching.get(owner) ?? []) found.set(edit, sure || found.get(edit) === true);
    const own = user.input === undefined ? undefined : this.byKey.get(user.input);
    if (own) found.set(own, true);
    const all = [...found.keys()].sort((a, b) => this.places.get(a)! - this.places.get(b)!);
    const moved = results.filter((key) => !sameReading(valueOf(this.before, key), valueOf(this.after, key)));
    if (moved.length === 0 && results.some((key) => valueOf(this.after, key)))
      return all.filter((edit) => found.get(edit));
    if (all.length < 2) return all;
    const matters = (edit: Edit, key: string): boolean =>
      this.after.inputs.get(key)?.kind === 'input' ? edit.keys.has(key) : this.trial(edit).get(key) !== false;
    const kept = all.filter((edit) => found.get(edit) || moved.some((key) => matters(edit, key)));
    return kept.length > 0 ? kept : all;
  }
}
