import { type Amount, amountOf, spelling } from './row.js';
import { comment, oneLine } from './text.js';

/** A result of ours that the laboratory reports too. */
export interface Reported {
  /** What follows the block's dot: `phi'`, `mv[2]`. */
  output: string;
  /** The laboratory's heading. */
  heading: string;
  amount: Amount;
}

/** A test that is to become a block, if it can be fitted. */
export interface Draft {
  kind: 'compaction' | 'shear' | 'triaxial' | 'oedometer' | 'grading';
  depth?: Amount;
  /** Of its first row in the file. */
  line: number;
  /** The lines between its braces. */
  body: string[];
  reported: Reported[];
  /** Outputs of which it must give one, or else it is too incomplete. */
  essential: string[];
  /** What a reader of the report must know of it. */
  caution?: string;
  /** Why it cannot be a block, where that is known without trying. */
  fault?: string;
}

export interface Line {
  cells: (Amount | undefined)[];
  remark?: string;
  /** Why the row is kept only as a comment. */
  fault?: string;
}

export function isUsable({ fault }: Line): boolean {
  return fault === undefined;
}

/** A table. A column takes the unit of its first value, and one with no value is left out. */
export function tableLines(names: string[], lines: Line[]): string[] {
  const firstIn = (place: number): Amount | undefined => lines.find(({ cells }) => cells[place])?.cells[place];
  const places = [...names.keys()].filter(firstIn);
  if (places.length === 0)
    return lines.flatMap(({ fault, remark }) => comment(fault ? `Left out: ${fault}` : (remark ?? '')));
  const units = places.map((place) => firstIn(place)!.unit);
  const header = places.map((place, at) =>
    units[at].text ? `${names[place]} [${spelling(units[at])}]` : names[place],
  );
  const rows = lines.map(({ cells }) =>
    places.map((place, at) => {
      const amount = cells[place];
      return !amount
        ? ''
        : amount.unit.factor === units[at].factor
          ? amount.digits
          : amountOf(amount.si, units[at]).digits;
    }),
  );
  // The formatter aligns a table, but not one that ends up as a comment.
  const widths = header.map((heading, at) =>
    rows.reduce((most, row) => Math.max(most, row[at].length), heading.length),
  );
  const row = (cells: string[]): string => `| ${cells.map((cell, at) => cell.padEnd(widths[at])).join(' | ')} |`;
  return [
    row(header),
    ...lines.flatMap((line, at) =>
      isUsable(line) ? [line.remark ? `${row(rows[at])}  // ${oneLine(line.remark)}` : row(rows[at])] : [],
    ),
    ...lines.flatMap((line, at) => (isUsable(line) ? [] : [`// ${row(rows[at])}  Left out: ${oneLine(line.fault!)}`])),
  ];
}

export function blockLines(head: string, body: string[]): string[] {
  return [`${head} {`, ...body.map((line) => `  ${line}`), '}'];
}

export function commentedOut(reason: string, lines: string[]): string[] {
  return [...comment(reason), ...lines.map((line) => `// ${line}`)];
}

/** In the order of a number; those without one keep their order, last. */
export function sortedBy<T>(items: T[], numberOf: (item: T) => number | undefined): T[] {
  const keyed = items.map((item) => ({ item, key: numberOf(item) ?? NaN }));
  const rank = (key: number): number => (Number.isNaN(key) ? Number.MAX_VALUE : key);
  return keyed.sort((a, b) => rank(a.key) - rank(b.key)).map(({ item }) => item);
}

export function groupedBy<T>(items: T[], keyOf: (item: T) => string): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const key = keyOf(item);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(item);
  }
  return groups;
}
