import { readdirSync } from 'node:fs';
import { CompletionItemKind } from 'vscode-languageserver';
import type { Cursor } from './cursor.js';
import type { Offer } from './offer.js';

/** The files and folders that a half-typed path can go on to. The sheet's own limits on reading hold here too. */
export function fileOffers({ program, source, word, offset }: Cursor, ending: RegExp): Offer[] {
  const typed = source.text.slice(word.start + 1, offset);
  const folder = typed.slice(0, typed.lastIndexOf('/') + 1);
  const { files } = program.scope;
  try {
    return readdirSync(files.resolve(folder || '.', source.path), { withFileTypes: true })
      .filter((entry) => !entry.name.startsWith('.') && (entry.isDirectory() || ending.test(entry.name)))
      .filter(({ name }) => folder !== '' || !source.path.replaceAll('\\', '/').endsWith(`/${name}`))
      .sort((a, b) => Number(a.isDirectory()) - Number(b.isDirectory()))
      .map((entry) => ({
        label: entry.isDirectory() ? `${entry.name}/` : entry.name,
        kind: entry.isDirectory() ? CompletionItemKind.Folder : CompletionItemKind.File,
        start: word.start + 1 + folder.length,
        end: word.type === 'STRING' ? word.end - 1 : offset,
      }));
  } catch {
    return [];
  }
}
