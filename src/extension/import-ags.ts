import { dirname } from 'node:path';
import { type ExtensionContext, l10n, type OutputChannel, Uri, window } from 'vscode';
import { runSoil } from './command.js';
import { beside } from './sheets.js';

/** Writes a sheet from an AGS file and opens it. What was imported and skipped goes to `output`. */
export async function importAgs(
  context: ExtensionContext,
  output: OutputChannel,
  given?: unknown,
  givenTarget?: unknown,
): Promise<void> {
  const source =
    given instanceof Uri
      ? given
      : (await window.showOpenDialog({ title: l10n.t('Import AGS File'), filters: { AGS4: ['ags', 'AGS'] } }))?.[0];
  if (!source) return;
  // The dialog asks before it lets an existing file be chosen.
  const target =
    givenTarget instanceof Uri
      ? givenTarget
      : await window.showSaveDialog({ defaultUri: beside(source, '.soil'), filters: { Soilsheet: ['soil'] } });
  if (!target) return;
  const args = ['import', source.fsPath, '-o', target.fsPath, '--force'];
  const outcome = await runSoil(context, l10n.t('Importing…'), args, dirname(source.fsPath));
  if (!outcome) return;
  output.appendLine(outcome.stdout + outcome.stderr);
  output.show(true);
  if (outcome.status === 0) await window.showTextDocument(target);
  else void window.showErrorMessage(l10n.t('The file could not be imported. The Output panel says why.'));
}
