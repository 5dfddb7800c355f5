import { basename } from 'node:path';
import { commands, env, type ExtensionContext, l10n, type TextDocument, Uri, window, workspace } from 'vscode';
import { plainMessage, runSoil } from './command.js';
import { beside, withSaved } from './sheets.js';

/** The options for printing to PDF, from the settings. */
function printOptions(document: TextDocument): string[] {
  const settings = workspace.getConfiguration('soil.report', document);
  const browser = settings.get<string>('browser');
  return ['--paper', settings.get('paper', 'a4'), ...(browser ? ['--browser', browser] : [])];
}

async function offerToOpen(shown: Thenable<string | undefined>, target: Uri, isFolder = false): Promise<void> {
  if (!(await shown)) return;
  if (env.remoteName) await commands.executeCommand('revealInExplorer', target);
  else if (isFolder) await commands.executeCommand('revealFileInOS', target);
  else await env.openExternal(target);
}

export async function exportReport(context: ExtensionContext, document: TextDocument, given?: Uri): Promise<void> {
  await withSaved(document, async ({ args, folder }) => {
    const formats = [
      { label: 'PDF', ending: 'pdf', description: l10n.t('to print and sign') },
      { label: 'HTML', ending: 'html', description: l10n.t('one self-contained file') },
      { label: 'Markdown', ending: 'md', description: l10n.t('with SVG figures beside it') },
    ];
    const format = given ? undefined : await window.showQuickPick(formats, { title: l10n.t('Export Report') });
    const target =
      given ??
      (format &&
        (await window.showSaveDialog({
          defaultUri: beside(document.uri, `.${format.ending}`),
          filters: { [format.label]: [format.ending] },
        })));
    if (!target) return;
    const all = ['report', ...args, '-o', target.fsPath, ...printOptions(document)];
    const outcome = await runSoil(context, l10n.t('Writing the report…'), all, folder);
    if (!outcome) return;
    const name = plainMessage(basename(target.fsPath));
    const shown =
      outcome.status === 0
        ? window.showInformationMessage(l10n.t('Wrote {0}.', name), l10n.t('Open'))
        : window.showWarningMessage(
            l10n.t('Wrote {0}. The sheet has errors or failed checks, and the report says so.', name),
            l10n.t('Open'),
          );
    void offerToOpen(shown, target);
  });
}

export interface ExerciseChoice {
  variants: string;
  seed: string;
  target: Uri;
  pdf: boolean;
}

function askNumber(prompt: string, value: string, least: number): Thenable<string | undefined> {
  return window.showInputBox({
    title: l10n.t('Export Exercise'),
    prompt,
    value,
    validateInput: (text) =>
      /^\d+$/.test(text) && Number(text) >= least ? undefined : l10n.t('Type a whole number, {0} or more.', least),
  });
}

async function askExercise(document: TextDocument): Promise<ExerciseChoice | undefined> {
  const variants = await askNumber(l10n.t('How many variants?'), '30', 1);
  const seed = variants && (await askNumber(l10n.t('Seed: the same seed gives the same variants.'), '1', 0));
  const format = seed && (await window.showQuickPick(['HTML', 'HTML + PDF'], { title: l10n.t('Export Exercise') }));
  const folders =
    format &&
    (await window.showOpenDialog({
      title: l10n.t('Folder for the handouts and keys'),
      defaultUri: Uri.joinPath(beside(document.uri, ''), '..'),
      canSelectFiles: false,
      canSelectFolders: true,
    }));
  return folders ? { variants, seed, target: folders[0], pdf: format !== 'HTML' } : undefined;
}

export async function exportExercise(
  context: ExtensionContext,
  document: TextDocument,
  given?: ExerciseChoice,
): Promise<void> {
  await withSaved(document, async ({ args, folder }) => {
    const choice = given ?? (await askExercise(document));
    if (!choice) return;
    const { variants, seed, target, pdf } = choice;
    const all = [
      'exercise',
      ...args,
      '--variants',
      variants,
      '--seed',
      seed,
      '-o',
      target.fsPath,
      ...(pdf ? ['--pdf', ...printOptions(document)] : []),
    ];
    const outcome = await runSoil(context, l10n.t('Writing the exercise…'), all, folder);
    if (!outcome) return;
    if (outcome.status !== 0) return void window.showErrorMessage(plainMessage(outcome.stderr || outcome.stdout));
    const message = l10n.t('Wrote {0} variants to {1}.', variants, plainMessage(target.fsPath));
    void offerToOpen(window.showInformationMessage(message, l10n.t('Open')), target, true);
  });
}
