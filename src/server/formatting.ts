import { Range, type TextEdit } from 'vscode-languageserver';
import type { TextDocument } from 'vscode-languageserver-textdocument';
import { formatLines } from '../format/format.js';

/** One edit for each line that changes, so that the cursor and the marks of other lines stay put. */
export function formattingEdits(document: TextDocument, within?: Range): TextEdit[] {
  const first = within?.start.line ?? 0;
  const last = within ? Math.max(first, within.end.line - Number(within.end.character === 0)) : Infinity;
  return formatLines(document.getText()).lines.flatMap((newText, line) => {
    const end = document.positionAt(document.offsetAt({ line: line + 1, character: 0 }));
    const range = Range.create({ line, character: 0 }, end);
    return line < first || line > last || document.getText(range) === newText ? [] : { range, newText };
  });
}
