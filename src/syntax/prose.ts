import { fold } from './scanner.js';
import type { Span } from './source.js';
import type { Expression, ProsePart } from './tree.js';

/**
 * An escape, a code span, display math, inline math or a live value. As in Pandoc, inline math has no space just
 * inside its dollars and no digit after them, so "$5 and $6" stays text.
 */
const SPECIAL = /\\[^\n]|`[^`\n]+`|\$\$([^$]+)\$\$|\$(?!\s)((?:\\.|[^$\\\n])+)(?<!\s)\$(?!\d)|\{([^{}\n]*)\}/g;

/** Splits lines of prose into Markdown, math and live values. */
export function readProse(lines: Span[], parse: (span: Span) => Expression | undefined): ProsePart[] {
  const { source } = lines[0];
  const text = lines.map(({ start, end }) => source.text.slice(start, end)).join('\n');
  const parts: ProsePart[] = [];
  let done = 0;
  let line = 0;
  let lineOffset = 0;
  for (const match of text.replace(/[｛｝]/g, fold).matchAll(SPECIAL)) {
    const [whole, display, inline, live] = match;
    if (display === undefined && inline === undefined && live === undefined) continue;
    if (match.index > done) parts.push({ is: 'markdown', text: text.slice(done, match.index) });
    done = match.index + whole.length;
    if (live === undefined) {
      parts.push({ is: 'math', tex: display ?? inline, display: display !== undefined });
      continue;
    }
    while (match.index > lineOffset + lines[line].end - lines[line].start) {
      lineOffset += lines[line].end - lines[line].start + 1;
      line++;
    }
    const start = lines[line].start + match.index - lineOffset;
    const span = { source, start, end: start + whole.length };
    parts.push({ is: 'live', span, expression: parse({ source, start: start + 1, end: span.end - 1 }) });
  }
  if (done < text.length) parts.push({ is: 'markdown', text: text.slice(done) });
  return parts;
}
