import { isSound, type Item, type SheetResult, tally } from '../../sheet/result.js';
import type { Words } from '../../units/display.js';
import { anchorOf, tallyText } from '../html/summary.js';

// What a report holds, whatever its format.

export interface Report {
  result: SheetResult;
  /** The name of the sheet's file, without its folder. */
  name: string;
  /** What the sheet uses from each import. Paths are relative to the sheet, here and in `files`. */
  imports: { path: string; items: Item[] }[];
  /** The imports and data files that the hash covers besides the sheet. */
  files: string[];
  version: string;
  hash: string;
}

export const REPORT_WORDS = {
  contents: { en: 'Contents', ja: '目次' },
  imported: { en: 'Imported definitions', ja: '参照した定義' },
  methods: { en: 'Methods', ja: '計算方法' },
  sources: { en: 'Sources', ja: '出典' },
  hash: { en: 'SHA-256 of', ja: 'SHA-256 の対象：' },
} satisfies Record<string, Words>;

/** The first heading is the title if it is of the top level; otherwise the file gives its name. */
export function titleOf({ result, name }: Report): { text: string; index?: number } {
  const index = result.items.findIndex(({ is }) => is === 'heading');
  const item = result.items[index] as Item | undefined;
  return item?.is === 'heading' && item.level === 1 && item.text
    ? { text: item.text, index }
    : { text: name.replace(/\.soil$/i, '') };
}

/** What stands at the top of a sheet with errors or failed checks. */
export function warningOf({ result }: Report): string | undefined {
  const [counts, { language }] = [tally(result), result.settings];
  if (isSound(counts)) return undefined;
  const faults = tallyText({ ...counts, passed: 0, warnings: 0 }, language);
  const isWhole = counts.errors + counts.undecided === 0;
  return language === 'ja'
    ? `この計算書には要修正の箇所があります（${faults}）。${isWhole ? '' : '結果は不完全です。'}`
    : `This sheet does not pass: ${faults}.${isWhole ? '' : ' Its results are incomplete.'}`;
}

export interface Heading {
  text: string;
  /** From 0. */
  depth: number;
  anchor: string;
}

const LONG = { headings: 4, lines: 80 };
export const ANCHORS = { imported: 'imported', methods: 'methods' };

/** The contents of a long sheet, three levels deep; nothing for a short one. */
export function contentsOf(report: Report): Heading[] {
  const { items, settings, methods } = report.result;
  const title = titleOf(report).index;
  const all = items.flatMap((item, index) =>
    item.is === 'heading' && item.text && index !== title ? { ...item, anchor: anchorOf(index) } : [],
  );
  const isLong = all.length >= LONG.headings || (all.length >= 2 && items.at(-1)!.range.endLine >= LONG.lines);
  if (!isLong) return [];
  const levels = [...new Set(all.map(({ level }) => level))].sort((a, b) => a - b);
  let above = -1;
  const own = all.flatMap(({ text, level, anchor }) => {
    if (levels.indexOf(level) > 2) return [];
    above = Math.min(levels.indexOf(level), above + 1);
    return { text, depth: above, anchor };
  });
  const appendix = (key: keyof typeof ANCHORS, content: unknown[]): Heading[] =>
    content.length > 0 ? [{ text: REPORT_WORDS[key][settings.language], depth: 0, anchor: ANCHORS[key] }] : [];
  return [...own, ...appendix('imported', report.imports), ...appendix('methods', methods)];
}
