import type { Language } from '../../units/display.js';
import { escapeMarkup } from '../escape.js';
import { mathStyle } from './fonts.js';
import blocks from './style/blocks.css';
import formulas from './style/formulas.css';
import print from './style/print.css';
import summary from './style/summary.css';
import text from './style/text.css';

const POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:; base-uri 'none'; form-action 'none'";

export interface DocumentParts {
  title: string;
  language: Language;
  /** HTML. */
  body: string;
  /** CSS, which follows that of the sheet. */
  style?: string;
}

/** One self-contained file, which loads nothing and runs nothing. */
export function documentHtml({ title, language, body, style = '' }: DocumentParts): string {
  return `<!doctype html>
<html lang="${language}">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeMarkup(title)}</title>
<style>${mathStyle(body)}
${text}${formulas}${blocks}${summary}${print}${style}</style>
</head>
<body>
<main class="sheet">
${body}
</main>
</body>
</html>
`;
}
