import { withoutControls } from '../render/escape.js';
import type { Paint } from '../render/terminal.js';
import { columnsOf, padded } from '../render/width.js';
import type { SheetDifference } from './difference.js';
import { listed, NO_CHANGE, type Piece, type Row, sectionsOf, statusOf, totalsOf } from './outline.js';

/** Longer cells run on, and do not push the other rows across the screen. */
const WIDEST_ALIGNED = 44;

function plain(piece: Piece): string {
  return withoutControls('code' in piece ? piece.code : piece.words).replace(/\s+/g, ' ');
}

function rowLines(rows: Row[], paint: Paint): string[] {
  const cells = rows.map((row) => [
    plain({ code: row.name }),
    `${plain(row.old)} → ${plain(row.new)}`,
    row.change,
    row.file ? `in ${row.file}` : row.dependsOn.length > 0 ? `from ${listed(row.dependsOn)}` : '',
  ]);
  const widths = [0, 1, 2].map((at) =>
    cells
      .map((row) => columnsOf(row[at]))
      .reduce((most, width) => (width > WIDEST_ALIGNED ? most : Math.max(most, width)), 0),
  );
  return cells.map((row) => {
    const start = widths.map((width, at) => (columnsOf(row[at]) > width ? row[at] : padded(row[at], width)));
    return `  ${start.filter(Boolean).join('  ')}  ${row[3] && paint('dim', row[3])}`.trimEnd();
  });
}

function sheetText(sheet: SheetDifference, paint: Paint): string {
  const say = (pieces: Piece[]): string =>
    pieces.map((piece) => ('tone' in piece && piece.tone ? paint(piece.tone, plain(piece)) : plain(piece))).join(' ');
  const status = statusOf(sheet);
  const head = `==> ${sheet.oldFile ? `${sheet.oldFile} → ` : ''}${sheet.file}${status && ` (${status})`} <==`;
  const sections = sectionsOf(sheet).map((section) => {
    const lines =
      'rows' in section
        ? rowLines(section.rows, paint)
        : section.lines.flatMap(({ pieces, details }) => [
            `  ${say(pieces)}`,
            ...details.map((each) => `      ${say(each)}`),
          ]);
    return [paint('bold', section.title), ...lines].join('\n');
  });
  return [paint('bold', head), ...sections].join('\n\n');
}

export function differenceText(sheets: SheetDifference[], paint: Paint): string {
  if (sheets.length === 0) return NO_CHANGE;
  return [...sheets.map((sheet) => sheetText(sheet, paint)), totalsOf(sheets)].join('\n\n');
}
