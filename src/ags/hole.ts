import { groupedBy } from './draft.js';
import { type Amount, type Row, written } from './row.js';
import { comment } from './text.js';

/** The rows of one test: its readings, and the row of its general group. */
export interface TestRows {
  general?: Row;
  readings: Row[];
  /** Any one of them, for the sample that they share. */
  first: Row;
}

/** `2.0` and `2.00` are one depth. */
function keyOf(row: Row, names: string[]): string {
  const texts = names.map((name) => row.text(name));
  return JSON.stringify(
    texts.map((text, at) => (/TOP|DPTH/.test(names[at]) && text !== '' && !isNaN(+text) ? +text : text)),
  );
}

const SAMPLE = ['SAMP_TOP', 'SAMP_REF', 'SAMP_TYPE', 'SAMP_ID'];

export function sampleKey(row: Row): string {
  return keyOf(row, SAMPLE);
}

/** One sample may be compacted with two efforts. */
function specimenKey(row: Row): string {
  return keyOf(row, [...SAMPLE, 'SPEC_REF', 'SPEC_DPTH', 'CMPG_TESN']);
}

/** A sample with no base in the file is taken to be no longer than a core run. */
const LONGEST_SAMPLE = 3;

/** All that a file says of one hole. */
export class Hole {
  private readonly groups: Map<string, Row[]>;
  private readonly indexes = new Map<string, Map<string, Row[]>>();

  constructor(
    readonly id: string,
    rows: Row[],
  ) {
    this.groups = groupedBy(rows, ({ group }) => group);
  }

  rows(group: string): Row[] {
    return this.groups.get(group) ?? [];
  }

  private indexed(group: string, key: (row: Row) => string): Map<string, Row[]> {
    const name = `${group} ${key === sampleKey}`;
    if (!this.indexes.has(name)) this.indexes.set(name, groupedBy(this.rows(group), key));
    return this.indexes.get(name)!;
  }

  /** The rows of a group for the sample that `row` is from. */
  ofSample(group: string, row: Row): Row[] {
    return this.indexed(group, sampleKey).get(sampleKey(row)) ?? [];
  }

  /** The row of a general group for the specimen of `row`, or else the only one for its sample. */
  generalOf(group: string, row: Row): Row | undefined {
    const ofSample = this.ofSample(group, row);
    return (
      this.indexed(group, specimenKey).get(specimenKey(row))?.[0] ?? (ofSample.length === 1 ? ofSample[0] : undefined)
    );
  }

  /** The depth of the specimen, or the top of its sample where that is missing or lies outside the sample. */
  depthOf(row: Row): { depth?: Amount; doubt?: string } {
    const [top, own] = [row.amount('SAMP_TOP', 'm'), row.amount('SPEC_DPTH', 'm')];
    if (!top || !own) return { depth: top ?? own };
    const base = this.ofSample('SAMP', row)[0]?.amount('SAMP_BASE', 'm');
    const deepest = base && base.si > top.si ? base.si : top.si + LONGEST_SAMPLE;
    if (own.si >= top.si - 0.011 && own.si <= deepest + 0.011) return { depth: own };
    return { depth: top, doubt: `the specimen's depth, ${written(own)}, lies outside its sample` };
  }

  /** A comment that says where a test is from. */
  origin({ general, first }: TestRows): string[] {
    const { depth, doubt } = this.depthOf(first);
    const sample = [first.text('SAMP_TYPE'), first.text('SAMP_REF') || first.text('SAMP_ID')].join(' ').trim();
    const place = `${sample ? `Sample ${sample}` : 'Sample'}${depth ? ` at ${written(depth)}` : ''}${doubt ? ` (${doubt})` : ''}`;
    const details = ['TYPE', 'COND', 'METH', 'REM'].map((field) => general?.text(`${general.group}_${field}`));
    const parts = [`${place}, line ${first.line}`, ...details, general?.text('SPEC_DESC')].filter(Boolean);
    return comment(`${parts.map((part) => part!.replace(/\.$/, '')).join('. ')}.`);
  }

  /**
   * The tests of a pair of groups. Some laboratories give each point of an envelope its own specimen, so with
   * `shared`, lone specimens of a sample that agree in those headings of the general group are one test.
   */
  tests(generalGroup: string, readingGroup: string, shared?: string[]): TestRows[] {
    const specimens = [...this.indexed(readingGroup, specimenKey).values()].map((readings) => ({
      readings,
      first: readings[0],
      general: this.generalOf(generalGroup, readings[0]),
    }));
    const sets = groupedBy(specimens, ({ readings, first, general }) =>
      shared && readings.length === 1
        ? sampleKey(first) + JSON.stringify(shared.map((name) => general?.text(name) ?? ''))
        : specimenKey(first),
    );
    const tests: TestRows[] = [...sets.values()].map((set) => ({
      ...set[0],
      readings: set.flatMap((each) => each.readings),
    }));
    const used = new Set(specimens.map(({ general }) => general));
    const bare = this.rows(generalGroup).filter(
      (row) => !used.has(row) && !(shared && this.ofSample(readingGroup, row).length > 0),
    );
    for (const [general] of groupedBy(bare, shared ? sampleKey : specimenKey).values())
      tests.push({ general, first: general, readings: [] });
    return tests;
  }
}
