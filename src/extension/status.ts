import { type ExtensionContext, l10n, StatusBarAlignment, ThemeColor, Uri, window, workspace } from 'vscode';
import { isSound, type Tally } from '../sheet/result.js';

/** The count of the active sheet's checks, in the status bar. */
export class CheckCount {
  private readonly item = window.createStatusBarItem('soil.checks', StatusBarAlignment.Left);
  private readonly tallies = new Map<string, Tally>();

  constructor(context: ExtensionContext) {
    this.item.name = l10n.t('Soilsheet checks');
    this.item.command = 'soil.openPreview';
    context.subscriptions.push(
      this.item,
      window.onDidChangeActiveTextEditor(() => this.refresh()),
      workspace.onDidCloseTextDocument(({ uri }) => {
        this.tallies.delete(uri.toString());
        this.refresh();
      }),
    );
  }

  update(uri: Uri, tally: Tally): void {
    this.tallies.set(uri.toString(), tally);
    this.refresh();
  }

  private refresh(): void {
    const tally = this.tallies.get(window.activeTextEditor?.document.uri.toString() ?? '');
    if (!tally) return this.item.hide();
    const { passed, failed, undecided, errors } = tally;
    const total = passed + failed + undecided;
    const count = total === 0 ? l10n.t('No checks') : l10n.t('{0}/{1} checks pass', passed, total);
    this.item.text = `$(${isSound(tally) ? 'pass' : 'error'}) ${count}`;
    this.item.tooltip = l10n.t(
      'Passed: {0}, failed: {1}, not evaluated: {2}, errors: {3}',
      passed,
      failed,
      undecided,
      errors,
    );
    this.item.backgroundColor = failed > 0 ? new ThemeColor('statusBarItem.errorBackground') : undefined;
    this.item.show();
  }
}
