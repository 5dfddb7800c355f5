import { itemsOf, type SheetResult } from '../sheet/result.js';

/** What `soil run --json` prints for one sheet. Fields may be added, but never changed or removed. */
export function resultJson(result: SheetResult): string {
  const values = itemsOf(result, 'value').flatMap(({ name, range, shown }) =>
    name !== undefined && shown
      ? [{ name, line: range.line, value: shown.value, unit: shown.unit, si: shown.si, text: shown.text }]
      : [],
  );
  const checks = itemsOf(result, 'check').flatMap(({ range, passed, condition, actual }) =>
    passed === undefined
      ? []
      : [{ line: range.line, passed, text: condition.text, actual: actual.map(({ shown }) => shown.text) }],
  );
  const diagnostics = result.diagnostics.map(({ severity, line, column, endLine, endColumn, code, message, hint }) => ({
    severity,
    line,
    column,
    endLine,
    endColumn,
    code,
    message,
    hint,
  }));
  return JSON.stringify({ format: 1, file: result.file, values, checks, diagnostics });
}
