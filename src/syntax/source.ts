/** The text of one file. */
export class Source {
  private starts?: number[];

  constructor(
    readonly path: string,
    readonly text: string,
  ) {}

  private get lineStarts(): number[] {
    if (!this.starts) {
      const lineEnd = /\r\n?|\n/g;
      this.starts = [0];
      while (lineEnd.test(this.text)) this.starts.push(lineEnd.lastIndex);
    }
    return this.starts;
  }

  /** Lines and columns count from 1; a column counts UTF-16 units, as editors do. */
  position(offset: number): { line: number; column: number } {
    const starts = this.lineStarts;
    let low = 0;
    let high = starts.length - 1;
    while (low < high) {
      const middle = (low + high + 1) >> 1;
      if (starts[middle] <= offset) low = middle;
      else high = middle - 1;
    }
    return { line: low + 1, column: offset - starts[low] + 1 };
  }

  lineText(line: number): string {
    const text = this.text.slice(this.lineStarts[line - 1], this.lineStarts[line]);
    return text.slice(0, text.endsWith('\r\n') ? -2 : text.endsWith('\n') || text.endsWith('\r') ? -1 : undefined);
  }
}

export interface Span {
  source: Source;
  start: number;
  end: number;
}

export function textOf(span: Span): string {
  return span.source.text.slice(span.start, span.end);
}

/** The source text in backticks, on one line and short enough for a message. */
export function quote(span: Span): string {
  const text = span.source.text.slice(span.start, Math.min(span.end, span.start + 200)).replace(/\s+/g, ' ');
  return `\`${text.length > 60 ? `${text.slice(0, 57)}…` : text}\``;
}

export function spanning(first: Span, last: Span): Span {
  return { source: first.source, start: first.start, end: last.end };
}

export type Severity = 'error' | 'warning' | 'info';

/** A quick fix: replace the span with the text. */
export interface Fix {
  title: string;
  span: Span;
  text: string;
}

export function replaceWith(span: Span, text: string): Fix {
  return { title: `Write ${text}`, span, text };
}

/** Something to tell the user about a place in a sheet. */
export interface Finding {
  severity: Severity;
  code: string;
  message: string;
  hint?: string;
  span: Span;
  fixes?: Fix[];
}
