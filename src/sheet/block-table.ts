import type { StatementOf } from '../syntax/tree.js';
import { type BlockNode, contains } from './blocks.js';
import { readDataFile } from './data-file.js';
import type { Findings } from './findings.js';
import type { Scope } from './scope.js';
import { readTypedTable } from './tables.js';

/** A copy's own inputs replace the columns of those names in the table that `like` brings. */
function dropReplacedColumns(node: BlockNode): void {
  const { table, inputs } = node;
  if (typeof table !== 'object') return;
  const columns = new Map([...table.columns].filter(([key]) => !inputs.has(key)));
  if (columns.size < table.columns.size) node.table = columns.size > 0 ? { ...table, columns } : undefined;
}

/** Gives a block the table that its rows or its `data` state, in place of any that `like` brings. */
export function addTable(node: BlockNode, rows: StatementOf<'row'>[], scope: Scope, findings: Findings): void {
  const { topic, statement, inputs } = node;
  const data = inputs.get('data');
  const ownData = data && contains(statement, data.name) ? data : undefined;
  if (rows.length === 0 && !ownData) return dropReplacedColumns(node);
  if (!topic.columns) {
    const hint = 'Put the rows in a `table name { … }` block.';
    return findings.error(rows[0], 'misplaced', `A \`${topic.name}\` block takes no table.`, hint);
  }
  node.table =
    (ownData ? readDataFile(ownData, rows, topic, scope, findings) : readTypedTable(rows, topic, findings)) ?? 'broken';
  if (!ownData) inputs.delete('data');
  for (const [key, input] of inputs) {
    const isList = typeof input.field.type === 'object' && 'list' in input.field.type;
    const isColumn = node.table !== 'broken' && node.table.columns.has(key);
    if (!contains(statement, input.name)) {
      if (isList || isColumn) inputs.delete(key);
    } else if (isColumn) {
      const message = `\`${input.name.written}\` is a column of the table as well.`;
      findings.error(input.name, 'duplicate', message, 'Remove one of the two.');
      node.table = 'broken';
    }
  }
}
