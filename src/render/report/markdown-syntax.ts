import { withoutControls } from '../escape.js';

// Writes GitHub's Markdown so that a user's text stays text.

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;' };

/** Escapes all that could be markup within a line. */
export function escapeInline(text: string): string {
  return withoutControls(text)
    .replace(/[\\`*[\]~$#]|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu, '\\$&')
    .replace(/[&<>]/g, (mark) => ENTITIES[mark]);
}

/** Text for one line, or one cell of a table. */
export function markdownText(text: string): string {
  return escapeInline(text.replace(/\s*[\r\n]\s*/g, ' '));
}

export function codeSpan(text: string): string {
  const content = withoutControls(text).replace(/\s*\n\s*/g, ' ');
  if (content.trim() === '') return '';
  const longest = (content.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  const [fence, pad] = ['`'.repeat(longest + 1), longest > 0 ? ' ' : ''];
  return fence + pad + content + pad + fence;
}

export function codeBlock(text: string, language = ''): string {
  const content = withoutControls(text);
  const fence = '`'.repeat((content.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), 3));
  return `${fence}${language}\n${content}\n${fence}`;
}

/** The cells are Markdown already. `rules` align the columns. */
export function markdownTable(headings: string[], rows: string[][], rules = headings.map(() => '---')): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [headings, rules, ...rows].map(line).join('\n');
}

/** One of our own messages or labels, in which backticks mark code and `_{…}` is a subscript. */
export function labelMarkdown(text: string): string {
  return text
    .split(/(`[^`]+`|_\{[^}]*\})/)
    .map((part, index) =>
      index % 2 === 0
        ? markdownText(part)
        : part.startsWith('`')
          ? codeSpan(part.slice(1, -1))
          : `<sub>${markdownText(part.slice(2, -1))}</sub>`,
    )
    .join('');
}

/** Text that begins a line must not begin a list, a heading or a table there. */
export function guardLineStarts(markdown: string): string {
  return markdown.replace(/^[ \t]*([-+=|:])/gm, '\\$1').replace(/^[ \t]*(\d+)([.)])(?=\s|$)/gm, '$1\\$2');
}

/** GitHub reads `<` as a tag before it reads the TeX, and has no `\allowbreak`. */
export function githubTex(tex: string): string {
  return tex
    .replace(/\\allowbreak\b ?/g, '')
    .replaceAll('<', '\\lt ')
    .replaceAll('>', '\\gt ');
}
