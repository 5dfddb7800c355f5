import type { CompletionItemKind, MarkupContent } from 'vscode-languageserver';
import type { Words } from '../../units/display.js';

/** A completion, before it is fitted to the client. Offers are listed best first. */
export interface Offer {
  label: string;
  kind: CompletionItemKind;
  /** What is written, if not the label. */
  snippet?: string;
  /** Where the replaced text starts and ends, if not at the word being typed. */
  start?: number;
  end?: number;
  /** Its meaning. */
  detail?: Words | string;
  documentation?: MarkupContent;
  /** The name whose current value shows beside it. */
  key?: string;
  /** What a user may type for it, if not only the label. */
  filter?: string;
}

export function literally(text: string): string {
  return text.replace(/[$}\\]/g, '\\$&');
}

/** Numbers the stops of a snippet, which are written `${#:text}` and `${#|a,b|}`. */
export function numbered(snippet: string): string {
  let stops = 0;
  return snippet.replaceAll('${#', () => `\${${++stops}`);
}

/** For a client without snippets: each stop gives way to its first text. */
export function withoutStops(snippet: string): string {
  return snippet.replace(
    /\\(.)|\$\{\d+\|([^,|]*).*?\|\}|\$\{\d+:((?:\\.|[^}\\])*)\}|\$\d/g,
    (_, escapedCharacter?: string, choice?: string, text?: string) =>
      escapedCharacter ?? choice ?? text?.replace(/\\(.)/g, '$1') ?? '',
  );
}
