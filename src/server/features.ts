import type {
  ClientCapabilities,
  Connection,
  ServerCapabilities,
  TextDocumentIdentifier,
  TextDocumentPositionParams,
} from 'vscode-languageserver';
import { coloursOf, LEGEND } from './colours.js';
import { completionsAt, TRIGGERS } from './completion/completion.js';
import { formattingEdits } from './formatting.js';
import { hoverAt } from './hover.js';
import { Navigation } from './navigation.js';
import type { OpenSheet } from './open-sheet.js';
import { flattened, foldsOf, outlineOf } from './outline.js';
import { signatureAt } from './signature.js';
import type { Workspace } from './workspace.js';

/** Answers the requests that never wait for a slow block, and says what they are. */
export function offerFeatures(
  connection: Connection,
  workspace: Workspace,
  { textDocument: client }: ClientCapabilities,
): ServerCapabilities {
  const inSheet =
    <Params extends { textDocument: TextDocumentIdentifier }, T>(answer: (sheet: OpenSheet, params: Params) => T) =>
    (params: Params): T | null => {
      const sheet = workspace.sheets.get(params.textDocument.uri);
      return sheet ? answer(sheet, params) : null;
    };
  const atCursor = <Params extends TextDocumentPositionParams, T>(
    answer: (sheet: OpenSheet, offset: number, params: Params) => T,
  ): ((params: Params) => T | null) =>
    inSheet((sheet, params: Params) => answer(sheet, sheet.document.offsetAt(params.position), params));
  const from = (sheet: OpenSheet, offset: number): Navigation => new Navigation(workspace, sheet, offset);
  const snippets = client?.completion?.completionItem?.snippetSupport ?? false;

  connection.onCompletion(
    atCursor((sheet, offset, { context }) =>
      completionsAt(sheet, offset, { snippets, trigger: context?.triggerCharacter }),
    ),
  );
  connection.onHover(atCursor(hoverAt));
  connection.onSignatureHelp(atCursor(({ program }, offset) => signatureAt(program, offset)));
  connection.onDefinition(atCursor((sheet, offset) => from(sheet, offset).definition()));
  connection.onReferences(
    atCursor((sheet, offset, { context }) => from(sheet, offset).references(context.includeDeclaration)),
  );
  connection.onDocumentHighlight(atCursor((sheet, offset) => from(sheet, offset).highlights()));
  connection.onPrepareRename(atCursor((sheet, offset) => from(sheet, offset).prepareRename()));
  connection.onRenameRequest(atCursor((sheet, offset, { newName }) => from(sheet, offset).rename(newName)));
  connection.onDocumentSymbol(
    inSheet(({ uri, program }) => {
      const outline = outlineOf(program.scope.root);
      return client?.documentSymbol?.hierarchicalDocumentSymbolSupport ? outline : flattened(uri, outline);
    }),
  );
  connection.onFoldingRanges(inSheet(({ program }) => foldsOf(program.scope.root)));
  connection.languages.semanticTokens.on(
    (params) => inSheet(({ program }) => coloursOf(program.scope))(params) ?? { data: [] },
  );
  connection.onDocumentFormatting(inSheet(({ document }) => formattingEdits(document)));
  connection.onDocumentRangeFormatting(inSheet(({ document }, { range }) => formattingEdits(document, range)));

  return {
    completionProvider: { triggerCharacters: TRIGGERS },
    hoverProvider: true,
    signatureHelpProvider: { triggerCharacters: ['(', ','], retriggerCharacters: ['='] },
    definitionProvider: true,
    referencesProvider: true,
    documentHighlightProvider: true,
    renameProvider: { prepareProvider: true },
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    semanticTokensProvider: { legend: LEGEND, full: true },
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
  };
}
