import { codeSpan, markdownTable, markdownText } from '../render/report/markdown-syntax.js';
import type { SheetDifference } from './difference.js';
import { listed, NO_CHANGE, type Piece, type Row, type Section, sectionsOf, statusOf, totalsOf } from './outline.js';

/** A longer table is folded away, so that the checks above it stay in sight. */
const LONGEST_OPEN = 25;
/** GitHub refuses a comment of over 65,536 characters. */
const LONGEST_COMMENT = 60_000;

function say(...pieces: Piece[]): string {
  return pieces
    .map((piece) =>
      'code' in piece
        ? codeSpan(piece.code)
        : piece.tone
          ? `**${markdownText(piece.words)}**`
          : markdownText(piece.words),
    )
    .join(' ');
}

function tableOf(rows: Row[], isResults: boolean): string {
  return markdownTable(
    [isResults ? 'Result' : 'Input', 'Old → new', 'Change', ...(isResults ? ['Depends on'] : [])],
    rows.map((row) => [
      codeSpan(row.name) + (row.file ? ` in ${codeSpan(row.file)}` : ''),
      `${say(row.old)} → ${say(row.new)}`,
      row.change,
      ...(isResults ? [codeSpan(listed(row.dependsOn))] : []),
    ]),
  );
}

function sectionMarkdown(section: Section, mostRows: number): string {
  if ('lines' in section) {
    const items = section.lines.flatMap(({ pieces, details }) => [
      `- ${say(...pieces)}`,
      ...details.map((each) => `  - ${say(...each)}`),
    ]);
    return `#### ${section.title}\n\n${items.join('\n')}`;
  }
  const { title, rows, isResults } = section;
  const rest =
    rows.length > mostRows ? `\n\nAnd ${rows.length - mostRows} more, which \`soil diff\` prints as text.` : '';
  const table = tableOf(rows.slice(0, mostRows), isResults) + rest;
  const folded = `<details>\n<summary>${rows.length} rows</summary>\n\n${table}\n\n</details>`;
  return `#### ${title}\n\n${rows.length > LONGEST_OPEN ? folded : table}`;
}

function markdownOf(sheets: SheetDifference[], mostRows: number): string {
  const parts = sheets.flatMap((sheet) => {
    const status = statusOf(sheet);
    return [
      `### ${sheet.oldFile ? `${codeSpan(sheet.oldFile)} → ` : ''}${codeSpan(sheet.file)}${status && ` (${status})`}`,
      ...sectionsOf(sheet).map((section) => sectionMarkdown(section, mostRows)),
    ];
  });
  return [`**${totalsOf(sheets)}**`, ...parts].join('\n\n');
}

/** For a comment on a pull request. To fit one, tables are cut short; checks never are. */
export function differenceMarkdown(sheets: SheetDifference[]): string {
  let text = NO_CHANGE;
  for (const mostRows of sheets.length > 0 ? [Infinity, 200, 50, 10, 3] : []) {
    text = markdownOf(sheets, mostRows);
    if (text.length <= LONGEST_COMMENT) break;
  }
  return text;
}
