import type { StatementOf } from '../syntax/tree.js';
import type { Topic } from '../topics/topic.js';
import type { Input } from './blocks.js';
import type { Findings } from './findings.js';
import type { Scope } from './scope.js';
import type { Table } from './tables.js';

/** The rows that `data = "file.csv"` names; `undefined` once a fault has been reported. */
export function readDataFile(
  data: Input,
  _header: StatementOf<'row'>[],
  _topic: Topic,
  _scope: Scope,
  findings: Findings,
): Table | undefined {
  findings.error(data.name, 'data', 'Rows cannot be read from a file.', 'Type them in the sheet.');
  return undefined;
}
