import type { Finding, Fix, Source, Span } from '../syntax/source.js';
import { Problem } from '../topics/problem.js';
import type { Diagnostic, Range } from './result.js';

export function rangeOf(span: Span): Range {
  const end = span.source.position(span.end);
  return { ...span.source.position(span.start), endLine: end.line, endColumn: end.column };
}

export function fault(span: Span, code: string, message: string, hint?: string, fixes?: Fix[]): Problem {
  return Object.assign(new Problem(message, hint, code), { span, fixes });
}

/** Collects what there is to tell about one sheet, each thing once. */
export class Findings {
  private readonly found = new Map<string, Finding>();
  /** For each other file: its path as typed, and where it is brought in. */
  private readonly entrances = new Map<Source, { path: string; span: Span }>();

  constructor(private readonly root: Source) {}

  enter(source: Source, path: string, span: Span): void {
    this.entrances.set(source, { path, span });
  }

  /** `origin` is where a copied block has it from: a copy does not repeat what is said of its original. */
  add(finding: Finding, origin: Span = finding.span): void {
    const key = `${origin.source.path}:${origin.start}:${finding.message}`;
    if (origin === finding.span || !this.found.has(key)) this.found.set(key, finding);
  }

  report(problem: Problem, fallback: Span): Problem {
    const placed = problem.at(fallback);
    if (placed.reported) return placed;
    const { code, message, hint, fixes } = placed;
    this.add({ severity: 'error', code, message, hint, span: placed.span!, fixes });
    placed.reported = true;
    return placed;
  }

  error(span: Span, code: string, message: string, hint?: string, fixes?: Fix[]): void {
    this.add({ severity: 'error', code, message, hint, span, fixes });
  }

  /** In order of place. What lies in another file shows on the line that brings that file in. */
  diagnostics(): Diagnostic[] {
    // A block warns of a value that it cannot give only while nothing asks for it.
    const errors = new Set(
      [...this.found.values()].flatMap(({ severity, message }) => (severity === 'error' ? message : [])),
    );
    const told = [...this.found.values()].filter(
      ({ severity, message }) => severity !== 'warning' || !errors.has(message),
    );
    const all = told.map(({ span, fixes, ...finding }): Diagnostic => {
      let place = span;
      while (place.source !== this.root && this.entrances.has(place.source))
        place = this.entrances.get(place.source)!.span;
      if (place.source !== this.root) place = { source: this.root, start: 0, end: 0 };
      const path = this.entrances.get(span.source)?.path ?? span.source.path;
      const prefix = span.source === this.root ? '' : `In ${path}, line ${span.source.position(span.start).line}: `;
      const here = fixes?.filter((fix) => fix.span.source === this.root) ?? [];
      return {
        ...finding,
        ...rangeOf(place),
        message: prefix + finding.message,
        fixes:
          here.length > 0 ? here.map(({ title, span, text }) => ({ title, range: rangeOf(span), text })) : undefined,
      };
    });
    return all.sort((a, b) => a.line - b.line || a.column - b.column);
  }
}

/** A fault of our own costs one line too, and shows no stack trace. */
export function unforeseen(span: Span, error: unknown): Problem {
  if (error instanceof RangeError && /stack/.test(error.message))
    return fault(
      span,
      'limit',
      'This nests deeper than the limit of what can be evaluated.',
      'Give a value part-way a name of its own.',
    );
  return fault(
    span,
    'internal',
    `Soilsheet failed on this line: ${error instanceof Error ? error.message : String(error)}`,
    'This is a fault in Soilsheet. Please report it with the sheet.',
  );
}
