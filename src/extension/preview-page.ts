import { randomBytes } from 'node:crypto';
import { env, l10n, Uri, type Webview } from 'vscode';
import { escapeMarkup } from '../render/escape.js';
import type { Labels } from './messages.js';

/** The empty page. It may load only its own script, style sheet and fonts, from `folder`. */
export function previewPage(webview: Webview, folder: Uri): string {
  const nonce = randomBytes(16).toString('base64');
  const link = (name: string): string => escapeMarkup(webview.asWebviewUri(Uri.joinPath(folder, name)).toString());
  const labels: Labels = {
    fold: l10n.t('Fold working'),
    student: l10n.t("Student's view"),
    saveSvg: l10n.t('Save as SVG'),
    saveCsv: l10n.t('Save data as CSV'),
    all: l10n.t('overview'),
    empty: l10n.t('This sheet is empty. Its results will show here as you type.'),
    arrowKeys: l10n.t('The arrow keys move the pointer.'),
  };
  const policy = `default-src 'none'; script-src 'nonce-${nonce}'; style-src ${webview.cspSource}; font-src ${webview.cspSource}; base-uri 'none'; form-action 'none'`;
  return `<!doctype html>
<html lang="${escapeMarkup(env.language)}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="stylesheet" href="${link('preview.css')}">
</head>
<body data-labels="${escapeMarkup(JSON.stringify(labels))}">
<script nonce="${nonce}" src="${link('preview.js')}"></script>
</body>
</html>`;
}
