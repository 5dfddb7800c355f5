import type { ExtensionContext } from 'vscode';
import { LanguageClient, TransportKind } from 'vscode-languageclient/node.js';
import { commandPath } from './command.js';

/** The client of `soil lsp`. It is not yet started. */
export function createClient(context: ExtensionContext): LanguageClient {
  return new LanguageClient(
    'soil',
    'Soilsheet',
    { module: commandPath(context), args: ['lsp'], transport: TransportKind.stdio },
    {
      documentSelector: ['file', 'untitled'].map((scheme) => ({ language: 'soil', scheme })),
      synchronize: { configurationSection: 'soil' },
    },
  );
}
