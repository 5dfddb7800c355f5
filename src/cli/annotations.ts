import { isAbsolute, relative, resolve, sep } from 'node:path';
import { withoutControls } from '../render/escape.js';
import { itemsOf, type Range, type SheetResult } from '../sheet/result.js';

// GitHub Actions' workflow commands, which mark lines in a pull request.

function escapeData(text: string): string {
  return withoutControls(text.replaceAll('%', '%25').replaceAll('\r', '%0D').replaceAll('\n', '%0A'));
}

function escapeProperty(text: string): string {
  return escapeData(text).replaceAll(':', '%3A').replaceAll(',', '%2C');
}

/** GitHub wants a path from the top of the checkout, whatever folder the step runs in. */
function checkoutPath(file: string): string {
  const way = relative(process.env.GITHUB_WORKSPACE || '.', resolve(file));
  return (way.split(sep)[0] === '..' || isAbsolute(way) ? file : way).replaceAll(sep, '/');
}

function annotation(level: string, file: string, title: string, message: string, range: Range): string {
  const lines = `,line=${range.line},endLine=${range.endLine}`;
  // Columns count only within one line.
  const columns = range.line === range.endLine ? `,col=${range.column},endColumn=${range.endColumn}` : '';
  const place = `file=${escapeProperty(checkoutPath(file))}${lines}${columns}`;
  return `::${level} ${place},title=${escapeProperty(title)}::${escapeData(message)}`;
}

export function annotationsOf(result: SheetResult): string[] {
  const failed = itemsOf(result, 'check').filter(({ passed }) => passed === false);
  return [
    ...result.diagnostics.map((diagnostic) => {
      const { severity, code, message, hint } = diagnostic;
      const level = severity === 'info' ? 'notice' : severity;
      return annotation(level, result.file, code, hint ? `${message}\n${hint}` : message, diagnostic);
    }),
    ...failed.map(({ range, condition, numbers, failsAt }) => {
      const message = `${condition.text} does not hold${failsAt ? ` at ${failsAt.map((at) => `[${at}]`).join(', ')}` : ''}${numbers ? `: ${numbers.text}` : ''}`;
      return annotation('error', result.file, 'Check failed', message, range);
    }),
  ];
}
