import type { Value } from '../sheet/values.js';

/** Whether two tables, each given by its columns, hold the same rows in different orders. */
export function sameRows(olds: (Value | undefined)[], news: (Value | undefined)[]): boolean {
  const rowsOf = (columns: (Value | undefined)[]): string[] | undefined =>
    columns.length > 0 && columns.every((column) => Array.isArray(column))
      ? columns[0].map((_, row) =>
          columns.map(({ [row]: cell }) => (typeof cell === 'number' ? cell.toPrecision(12) : cell)).join('|'),
        )
      : undefined;
  const before = rowsOf(olds);
  const after = before && rowsOf(news);
  if (!before || before.length !== after?.length || before.every((row, index) => row === after[index])) return false;
  after.sort();
  return before.sort().every((row, index) => row === after[index]);
}
