import { formatSheet } from '../format/format.js';
import { LIMITS } from '../limits.js';
import { blockLines, type Draft, groupedBy, isUsable, sortedBy } from './draft.js';
import { strataOf, strikeLines, strikesOf, waterTableOf } from './ground.js';
import { Hole } from './hole.js';
import { densitiesOf, measuredLines, measuredTables } from './measurements.js';
import { oedometerTests } from './oedometer.js';
import { AgsFault, type AgsFile, type Notice, readAgs } from './read.js';
import { type Row, written } from './row.js';
import { shearTests, triaxialTests } from './strength.js';
import { compactionTests, gradingTests } from './tests.js';
import { asHeading, asProse, asString, comment, counted, Names, oneLine, wrapped } from './text.js';
import { type Comparison, tryTest } from './trial.js';

export interface Imported {
  sheet: string;
  /** How many of each thing the sheet holds, by its noun. */
  counts: Map<string, number>;
  /** What the sheet keeps only as a comment. */
  comments: Notice[];
  /** Rows and values that could not be read as they stand. */
  notices: Notice[];
  /** The groups of data that have no place in a sheet, with their counts of rows. */
  skippedGroups: Map<string, number>;
  comparisons: (Comparison & { kind: string; name: string })[];
}

const GROUPS = new Set(
  'PROJ LOCA GEOL WSTG WSTD SAMP LNMC LLPL LDEN RDEN IDEN LPDN CMPG CMPT SHBG SHBT TRIG TRIT TREG TRET CONG CONS GRAG GRAT'.split(
    ' ',
  ),
);
/** These describe the file, not the ground. */
const BOOKKEEPING = new Set(['ABBR', 'DICT', 'FILE', 'TRAN', 'TYPE', 'UNIT']);
const TESTS = [compactionTests, shearTests, triaxialTests, oedometerTests, gradingTests];
const MOST_NOTICES_IN_SHEET = 200;

class Writer {
  readonly counts = new Map<string, number>();
  readonly comments: Notice[] = [];
  readonly comparisons: Imported['comparisons'] = [];
  /** Each is followed by an empty line. */
  readonly paragraphs: string[] = [];
  private readonly names = new Names();
  private length = 0;

  private add(lines: string[]): void {
    if (lines.length === 0) return;
    this.paragraphs.push(lines.join('\n'));
    this.length += this.paragraphs[this.paragraphs.length - 1].length;
    if (this.length > LIMITS.sheetBytes) throw tooLarge();
  }

  private count(noun: string, more = 1): void {
    if (more > 0) this.counts.set(noun, (this.counts.get(noun) ?? 0) + more);
  }

  holes(holes: Hole[]): void {
    // Each hole gets its own name before any test can take it.
    const names = holes.map(({ id }) => this.names.take(id));
    holes.forEach((hole, index) => this.hole(hole, names[index]));
  }

  private hole(hole: Hole, name: string): void {
    const leaveOut = (line: number, what: string, reason: string): void =>
      void this.comments.push({ line, message: `${hole.id}, ${what}: ${reason}.` });
    const [location] = hole.rows('LOCA');
    const densities = densitiesOf(hole);
    const strata = strataOf(hole, densities, leaveOut);
    const strikes = strikesOf(hole);
    const water = waterTableOf(strikes);
    const surface = location?.amount('LOCA_GL', 'm');
    this.count('hole');
    this.count('stratum', strata.count);
    this.count('weighed stratum', strata.weighed);
    this.count('water strike', strikes.filter(({ isPlaceholder }) => !isPlaceholder).length);

    this.add([`## ${asHeading(hole.id)}`]);
    const about = [describe(location), strata.count > 0 ? water.basis : 'The file logs no strata here.'];
    this.add(wrapped('>', about.join(' ')));
    this.add(
      ['LOCA_REM', 'LOCA_TERM'].flatMap((heading) => (location?.text(heading) ? comment(location.text(heading)) : [])),
    );
    const levels = [
      ...(surface ? [`surface = ${written(surface)}`] : []),
      ...(water.depth ? [`water_table = ${written(water.depth)}`] : []),
    ];
    this.add(strata.count > 0 ? blockLines(`ground ${name}`, [...levels, ...strata.lines]) : strata.lines);
    if (strikes.length > 0) this.add(strikeLines(this.names.take(`${name}_water_strikes`), strikes));
    for (const table of measuredTables(hole, densities)) {
      this.add(measuredLines(this.names.take(`${name}_${table.what}`), table));
      this.count(table.what, table.rows.filter(isUsable).length);
      for (const { line, fault } of table.rows)
        if (fault) leaveOut(line, `a row of its ${table.what.replace('_', ' ')}`, fault);
    }
    const drafts = TESTS.flatMap((testsOf) => testsOf(hole));
    for (const draft of sortedBy(drafts, ({ depth }) => depth?.si)) this.test(draft, name);
  }

  private test(draft: Draft, holeName: string): void {
    const { kind, depth, line } = draft;
    const name = this.names.take(`${holeName}_${kind}${depth ? `_${written(depth).replace(' ', '')}` : ''}`);
    const { lines, fault, comparisons } = tryTest(draft, name);
    this.add(lines);
    for (const each of comparisons) this.comparisons.push({ ...each, kind, name });
    const omitted = draft.body.flatMap((text) => /^\/\/ \|.*\| {2}Left out: (.*)/.exec(text)?.[1] ?? []);
    if (fault) this.comments.push({ line, message: `${name}: ${fault}` });
    else {
      this.count(kind);
      for (const reason of omitted) this.comments.push({ line, message: `${name}, a reading: ${reason}.` });
    }
  }
}

function tooLarge(): AgsFault {
  return new AgsFault(
    `Its sheet would be larger than the limit of ${LIMITS.sheetBytes / 2 ** 20} MB. Import fewer holes at a time, with --hole.`,
  );
}

function describe(location?: Row): string {
  if (!location) return 'The file has no LOCA row for this hole.';
  const [east, north, level, depth] = ['NATE', 'NATN', 'GL', 'FDEP'].map((field) =>
    location.amount(`LOCA_${field}`, 'm'),
  );
  const facts = [
    location.text('LOCA_TYPE') && `Type ${asProse(location.text('LOCA_TYPE'))}.`,
    depth && `Final depth ${written(depth)}.`,
    level ? `Ground level ${written(level)}.` : 'No ground level is given.',
    east && north && `Easting ${written(east)}, northing ${written(north)}.`,
  ];
  return facts.filter(Boolean).join(' ');
}

function holesIn({ groups }: AgsFile, wanted: string[]): Hole[] {
  const rows = [...groups].flatMap(([group, all]) => (group === 'PROJ' ? [] : all));
  const byHole = groupedBy(rows, (row) => row.text('LOCA_ID'));
  for (const row of byHole.get('') ?? []) row.tell(row.line, `A row of ${row.group} is skipped: it names no hole.`);
  byHole.delete('');
  // Padding the numbers puts BH2 before BH10, in any locale.
  const keyed = [...byHole.keys()].map((id) => ({ id, key: id.replace(/\d+/g, (digits) => digits.padStart(12, '0')) }));
  const ids = keyed.sort((a, b) => (a.key < b.key ? -1 : 1)).map(({ id }) => id);
  if (ids.length === 0) throw new AgsFault('It holds no holes that can be read.');
  const chosen = wanted.map((wish) => {
    const alike = ids.filter((id) => id.toLowerCase() === oneLine(wish).toLowerCase());
    const id = alike.length === 1 ? alike[0] : alike.find((each) => each === wish);
    const list = ids.slice(0, 60).join(', ') + (ids.length > 60 ? ` and ${ids.length - 60} more` : '');
    if (id === undefined) throw new AgsFault(`It has no hole ${wish}. Its holes are ${list}.`);
    return id;
  });
  return [...new Set(chosen.length > 0 ? chosen : ids)].map((id) => new Hole(id, byHole.get(id)!));
}

function opening(project: Row | undefined, fileName: string, notices: Notice[]): string[] {
  const title = project?.text('PROJ_NAME') || project?.text('PROJ_ID') || fileName;
  const facts = Object.entries({ ID: 'Project', LOC: 'Location', CLNT: 'Client', CONT: 'Contractor', ENG: 'Engineer' })
    .map(([field, label]) => [label, project?.text(`PROJ_${field}`).replace(/\.$/, '')])
    .flatMap(([label, text]) => (text ? [`${label}: ${asProse(text)}.`] : []));
  const warning =
    notices.length > 0 ? 'Some of the file could not be read as it stands; the comments below name the lines.' : '';
  const told = notices
    .slice(0, MOST_NOTICES_IN_SHEET)
    .flatMap(({ line, message }) => comment(`Line ${line}: ${message}`));
  const more = notices.length - MOST_NOTICES_IN_SHEET;
  return [
    [`# ${asHeading(title) || 'Ground investigation'}`],
    project?.text('PROJ_NAME') ? [`settings { project = ${asString(title)} }`] : [],
    wrapped('>', `Imported from ${asProse(fileName)}. ${facts.join(' ')} ${warning}`),
    [...told, ...(more > 0 ? comment(`And ${counted(more, 'more line')}.`) : [])],
  ].flatMap((lines) => (lines.length > 0 ? [lines.join('\n')] : []));
}

/** Turns the text of an AGS4 file into a sheet, of all its holes or of those named. Throws an `AgsFault`. */
export function importAgs(text: string, fileName: string, holes: string[] = []): Imported {
  const file = readAgs(text, GROUPS);
  const writer = new Writer();
  writer.holes(holesIn(file, holes));
  const byLine = (all: Notice[]): Notice[] => sortedBy(all, ({ line }) => line);
  const notices = byLine([...file.notices.values()]);
  const sheet = formatSheet(
    `${[...opening(file.groups.get('PROJ')?.[0], fileName, notices), ...writer.paragraphs].join('\n\n')}\n`,
  );
  if (new TextEncoder().encode(sheet).length > LIMITS.sheetBytes) throw tooLarge();
  return {
    sheet,
    counts: writer.counts,
    comments: byLine(writer.comments),
    notices,
    skippedGroups: new Map([...file.others].filter(([group]) => !BOOKKEEPING.has(group))),
    comparisons: writer.comparisons,
  };
}
