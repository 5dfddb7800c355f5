import {
  type DocumentSymbol,
  type FoldingRange,
  FoldingRangeKind,
  type SymbolInformation,
  SymbolKind,
} from 'vscode-languageserver';
import { type Span, textOf } from '../syntax/source.js';
import type { ParsedSheet, Statement } from '../syntax/tree.js';
import { spanRange } from './places.js';

function brief(span: Span): string {
  const text = textOf({ ...span, end: Math.min(span.end, span.start + 200) }).replace(/\s+/g, ' ');
  return text.length > 60 ? `${text.slice(0, 59)}…` : text;
}

function symbolOf(statement: Statement, isNested: boolean): DocumentSymbol | undefined {
  const symbol = (name: string, kind: SymbolKind, head: Span, detail?: string): DocumentSymbol => ({
    name,
    kind,
    detail,
    range: spanRange(statement),
    selectionRange: spanRange(head),
  });
  if (statement.is === 'heading')
    return { ...symbol(statement.text || '#', SymbolKind.String, statement), children: [] };
  if (statement.is === 'definition' && !isNested)
    return symbol(statement.name.written, SymbolKind.Variable, statement.name, brief(statement.value));
  if (statement.is === 'function')
    return symbol(statement.name.written, SymbolKind.Function, statement.name, brief(statement.body));
  if (statement.is !== 'block' || statement.kind.key === '') return undefined;
  const { name, kind, items } = statement;
  const children = items.flatMap((item) => (item.is === 'block' && symbolOf(item, true)) || []);
  return { ...symbol((name ?? kind).written, SymbolKind.Struct, name ?? kind, name && kind.written), children };
}

/** Headings hold what follows them, up to the next heading of their level. */
export function outlineOf({ statements }: ParsedSheet): DocumentSymbol[] {
  const top: DocumentSymbol[] = [];
  const sections: { level: number; symbol: DocumentSymbol }[] = [];
  for (const statement of statements) {
    if (statement.is === 'heading') while ((sections.at(-1)?.level ?? 0) >= statement.level) sections.pop();
    const { end } = spanRange(statement);
    for (const section of sections) section.symbol.range.end = end;
    const symbol = symbolOf(statement, false);
    if (symbol) (sections.at(-1)?.symbol.children ?? top).push(symbol);
    if (statement.is === 'heading') sections.push({ level: statement.level, symbol: symbol! });
  }
  return top;
}

/** For a client that takes no tree. */
export function flattened(uri: string, symbols: DocumentSymbol[], containerName?: string): SymbolInformation[] {
  return symbols.flatMap(({ name, kind, range, children = [] }) => [
    { name, kind, containerName, location: { uri, range } },
    ...flattened(uri, children, name),
  ]);
}

function statementFolds(statement: Statement): FoldingRange[] {
  const { start, end } = spanRange(statement);
  if (statement.is !== 'block') return [{ startLine: start.line, endLine: end.line }];
  // The closing brace stays in view.
  const closesAlone = /^\s*[}｝]/.test(statement.source.lineText(end.line + 1));
  return [
    { startLine: start.line, endLine: end.line - Number(closesAlone) },
    ...statement.items.flatMap(statementFolds),
  ];
}

function sectionFolds(symbols: DocumentSymbol[]): FoldingRange[] {
  return symbols
    .filter(({ kind }) => kind === SymbolKind.String)
    .flatMap(({ range, children = [] }) => [
      { startLine: range.start.line, endLine: range.end.line, kind: FoldingRangeKind.Region },
      ...sectionFolds(children),
    ]);
}

function commentFolds({ source, tokens }: ParsedSheet): FoldingRange[] {
  const folds: FoldingRange[] = [];
  tokens.forEach(({ type, start }, at) => {
    if (type !== 'COMMENT' || (at > 0 && tokens[at - 1].type !== 'NL')) return;
    const line = source.position(start).line - 1;
    if (folds.at(-1)?.endLine === line - 1) folds[folds.length - 1].endLine = line;
    else folds.push({ startLine: line, endLine: line, kind: FoldingRangeKind.Comment });
  });
  return folds;
}

/** Sections, blocks, prose, statements over several lines, and runs of comments. */
export function foldsOf(sheet: ParsedSheet): FoldingRange[] {
  return [...sectionFolds(outlineOf(sheet)), ...sheet.statements.flatMap(statementFolds), ...commentFolds(sheet)]
    .filter(({ startLine, endLine }) => endLine > startLine)
    .sort((a, b) => a.startLine - b.startLine);
}
