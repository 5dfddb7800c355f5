import { columnsOf } from '../render/width.js';
import { isRuleRow } from '../sheet/tables.js';
import { fold } from '../syntax/scanner.js';
import type { Statement, StatementOf } from '../syntax/tree.js';

type Row = StatementOf<'row'>;

/** `rule` is the column's cell in a Markdown rule row: `--:` aligns right, and `:-:` centres. */
function aligned(text: string, width: number, rule = ''): string {
  const spare = width - columnsOf(text);
  const before = !rule.endsWith(':') ? 0 : rule.startsWith(':') ? spare >> 1 : spare;
  return ' '.repeat(before) + text + ' '.repeat(spare - before);
}

function ruled(rule: string, width: number): string {
  return (rule.startsWith(':') ? ':' : '-') + '-'.repeat(width - 2) + (rule.endsWith(':') ? ':' : '-');
}

function alignTable(rows: Row[], texts: Map<number, string>): void {
  const rules = rows.find(isRuleRow)?.cells.map(({ text }) => fold(text));
  const widths: number[] = [];
  for (const row of rows) {
    const isRule = isRuleRow(row);
    row.cells.forEach(({ text }, at) => (widths[at] = Math.max(widths[at] ?? 1, isRule ? 3 : columnsOf(text))));
  }
  for (const row of rows) {
    const isRule = isRuleRow(row);
    const cells = row.cells.map(({ text }, at) =>
      isRule ? ruled(fold(text), widths[at]) : aligned(text, widths[at], rules?.[at]),
    );
    texts.set(row.start, `|${cells.map((cell) => ` ${cell} |`).join('')}`);
  }
}

/** The text of each row with its table's columns aligned, by where the row starts. */
export function alignedRows(statements: Statement[], texts = new Map<number, string>()): Map<number, string> {
  alignTable(
    statements.filter((statement) => statement.is === 'row'),
    texts,
  );
  for (const statement of statements) if (statement.is === 'block') alignedRows(statement.items, texts);
  return texts;
}
