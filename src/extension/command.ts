import { execFile } from 'node:child_process';
import { type ExtensionContext, l10n, ProgressLocation, window } from 'vscode';

export interface Outcome {
  status: number;
  stdout: string;
  stderr: string;
}

export function commandPath(context: ExtensionContext): string {
  return context.asAbsolutePath('dist/cli/soil.js');
}

/**
 * Runs the bundled `soil`, so that the editor and the terminal write the same files. If it is cancelled or
 * cannot do its work, the user is told and the result is `undefined`.
 */
export async function runSoil(
  context: ExtensionContext,
  title: string,
  args: string[],
  folder: string,
): Promise<Outcome | undefined> {
  const outcome = await window.withProgress(
    { location: ProgressLocation.Notification, title, cancellable: true },
    (_progress, token) =>
      new Promise<Outcome | undefined>((resolve) => {
        const env = { ...process.env, ELECTRON_RUN_AS_NODE: '1', NO_COLOR: '1' };
        const child = execFile(
          process.execPath,
          [commandPath(context), ...args],
          { cwd: folder, env, maxBuffer: 2 ** 28 },
          (error, stdout, stderr) => {
            const status = !error ? 0 : typeof error.code === 'number' ? error.code : 2;
            resolve(token.isCancellationRequested ? undefined : { status, stdout, stderr });
          },
        );
        token.onCancellationRequested(() => child.kill());
      }),
  );
  if (!outcome || outcome.status < 2) return outcome;
  void window.showErrorMessage(plainMessage(outcome.stderr) || l10n.t('The soil command stopped unexpectedly.'));
  return undefined;
}

/** A notification turns `[text](target)` into a link, which could run a command; a sheet's text must not. */
export function plainMessage(text: string): string {
  return text.trim().slice(0, 1000).replaceAll('](', '] (');
}
