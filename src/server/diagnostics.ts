import {
  type CodeAction,
  CodeActionKind,
  type Diagnostic as LspDiagnostic,
  DiagnosticSeverity,
  type Range,
} from 'vscode-languageserver';
import type { Diagnostic } from '../sheet/result.js';
import { toRange } from './places.js';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

export function toDiagnostic(diagnostic: Diagnostic): LspDiagnostic {
  const { severity, code, message, hint } = diagnostic;
  return {
    range: toRange(diagnostic),
    severity: SEVERITIES[severity],
    code,
    source: 'soil',
    message: hint ? `${message}\n${hint}` : message,
  };
}

/** The fixes of every diagnostic on the lines of the range. One with no rival is preferred, for "auto fix". */
export function quickFixes(uri: string, diagnostics: Diagnostic[], { start, end }: Range): CodeAction[] {
  return diagnostics
    .filter(({ line, endLine }) => line - 1 <= end.line && start.line <= endLine - 1)
    .flatMap((diagnostic) =>
      (diagnostic.fixes ?? []).map(({ title, range, text }, _, all) => ({
        title,
        kind: CodeActionKind.QuickFix,
        diagnostics: [toDiagnostic(diagnostic)],
        isPreferred: all.length === 1,
        edit: { changes: { [uri]: [{ range: toRange(range), newText: text }] } },
      })),
    );
}
