import { isRuleRow } from '../sheet/tables.js';
import { parseSheet } from '../syntax/parse.js';
import { type Finding, Source, type Span } from '../syntax/source.js';
import type { ParsedSheet, Statement } from '../syntax/tree.js';
import { layOut } from './layout.js';

export interface Formatted {
  /** For each line of the text, what takes its place: a line with its end, or nothing. */
  lines: string[];
  /** The first syntax error. If there is one, the lines are as they were. */
  fault?: Finding;
}

const PLACES = new Set(['source', 'start', 'end', 'items']);
const MOST_ATTEMPTS = 20;

/** Each statement, nested ones too, with all that it says and nothing of where it stands. */
function meanings(statements: Statement[]): { span: Span; meaning: string }[] {
  return statements.flatMap((statement) => {
    const said = statement.is === 'row' && isRuleRow(statement) ? statement.cells.length : statement;
    const meaning = JSON.stringify(said, (key, value: unknown) => (PLACES.has(key) ? undefined : value));
    if (statement.is !== 'block') return { span: statement, meaning };
    return [{ span: statement.kind, meaning: meaning + statement.items.length }, ...meanings(statement.items)];
  });
}

/** Where the new text would be read differently. After a change in the count of statements, only the first is known. */
function departures(sheet: ParsedSheet, text: string): Span[] {
  const before = meanings(sheet.statements);
  const after = meanings(parseSheet(new Source('', text)).statements);
  const differing = before.filter(({ meaning }, at) => meaning !== after[at]?.meaning).map(({ span }) => span);
  if (before.length === after.length) return differing;
  return [differing[0] ?? before[before.length - 1].span];
}

/** Formats a sheet line by line. The new text is parsed, and a statement that would read differently stays as typed. */
export function formatLines(text: string): Formatted {
  const source = new Source('', text);
  const sheet = parseSheet(source);
  const typed = text.split(/(?<=\n|\r(?!\n))/);
  const [fault] = sheet.findings
    .filter(({ severity }) => severity === 'error')
    .sort((a, b) => a.span.start - b.span.start);
  if (fault) return { lines: typed, fault };

  const usualEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
  const endOf = (line: string): string => /(?:\r\n?|\n)$/.exec(line.slice(-2))?.[0] ?? usualEnd;
  const laidOut = layOut(sheet);
  const lines = typed.map((line, at) => (laidOut[at] === undefined ? '' : laidOut[at] + endOf(line)));
  // A warning about syntax rests on spacing, as in `[1,5, 2]`. To tidy its line would hide the slip.
  let kept = sheet.findings.map(({ span }) => span);
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    for (const { start, end } of kept) {
      for (let at = source.position(start).line - 1; at < source.position(end).line; at++)
        if (lines[at] !== '') lines[at] = source.lineText(at + 1) + endOf(typed[at]);
    }
    const formatted = lines.join('');
    kept = formatted === text ? [] : departures(sheet, formatted);
    if (kept.length === 0) return { lines };
  }
  return { lines: typed };
}

/** The sheet in its standard layout, with its own line ends. One with a syntax error comes back as it is. */
export function formatSheet(text: string): string {
  return formatLines(text).lines.join('');
}
