import type { Position, Range } from 'vscode-languageserver';
import { rangeOf } from '../sheet/findings.js';
import type { Range as SheetRange } from '../sheet/result.js';
import type { Span } from '../syntax/source.js';

// A sheet counts lines and columns from 1, and LSP from 0.

export function endOf({ endLine, endColumn }: SheetRange): Position {
  return { line: endLine - 1, character: endColumn - 1 };
}

export function toRange(range: SheetRange): Range {
  return { start: { line: range.line - 1, character: range.column - 1 }, end: endOf(range) };
}

export function spanRange(span: Span): Range {
  return toRange(rangeOf(span));
}

export function isAfter(a: Position, b: Position): boolean {
  return a.line > b.line || (a.line === b.line && a.character > b.character);
}

/** Ends count, as a cursor at the end of a word is on it. */
export function touches(span: Pick<Span, 'start' | 'end'> | undefined, offset: number): boolean {
  return span !== undefined && span.start <= offset && offset <= span.end;
}
