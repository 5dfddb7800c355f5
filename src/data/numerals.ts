import { fold } from '../syntax/scanner.js';
import { parseNumeral } from '../units/numbers.js';

export type Mark = '.' | ',';

/** What one cell says, before it is known which decimal mark the file uses. */
export interface Reading {
  /** With `doubt`, the value if that mark is the decimal one. */
  value: number;
  /** The cell can only have this decimal mark. */
  proof?: Mark;
  /** As in `1,595`: this mark may as well stand between thousands. */
  doubt?: Mark;
  /** What follows the number, as in `15 %`. */
  suffix?: string;
}

/** Whether a cell of a table says that there is no value. */
export function isMissing(text: string): boolean {
  return text.length < 12 && /^(?:|-+|—|―|ー|N\.?P\.?|#?N\/A|N\.?A\.?|NaN|null)$/i.test(fold(text).trim());
}

const PLAIN = /^-?\d+(?:[.,]\d+)?(?:[eE][-+]?\d+)?$/;
const DOUBTFUL = /^[-+]?[1-9]\d{0,2}[.,]\d{3}$/;
const PARTS =
  /^([-+]?)\s?([.,]?\d(?:[\d.,]|[ '](?=\d{3}))*)((?:[eE][-+]?\d+|\s*[*x]\s*10(?:\^[-+]?\d+|[⁻⁺]?[⁰¹²³⁴-⁹]+))?)\s*(.*)$/;
const GROUPED = /^([1-9]\d{0,2}([.,' ])\d{3}(?:\2\d{3})*)(?:(?!\2)([.,])(\d+))?$/;

/** Reads a number as any country's spreadsheet shows it; `undefined` if the cell is not one. */
export function readNumeral(cell: string): Reading | undefined {
  if (cell.length > 100) return undefined;
  if (PLAIN.test(cell)) {
    const mark = cell.includes('.') ? '.' : cell.includes(',') ? ',' : undefined;
    const value = Number(mark === ',' ? cell.replace(',', '.') : cell);
    return mark && cell[cell.length - 4] === mark && DOUBTFUL.test(cell)
      ? { value, doubt: mark }
      : { value, proof: mark };
  }
  // Spreadsheets keep a number as text by writing `="0.5"` or `'0.5`.
  const match = PARTS.exec(
    fold(cell)
      .replace(/^="(.*)"$|^'/, '$1')
      .trim(),
  );
  if (!match || !/^(?:$|[%°℃\p{L}\u3380-\u33df])/u.test(match[4])) return undefined;
  const [, sign, digits, power, rest] = match;
  const suffix = rest || undefined;
  const valueOf = (plain: string): number => parseNumeral(sign + plain + power.replace('x', '*'))?.value ?? NaN;
  if (/^\d*(?:\.\d*|,\d+)?$/.test(digits)) {
    const mark = /[.,]/.exec(digits)?.[0] as Mark | undefined;
    const value = valueOf(digits.replace(',', '.'));
    return DOUBTFUL.test(digits) && !power ? { value, doubt: mark, suffix } : { value, proof: mark, suffix };
  }
  const [, whole, between, mark, fraction = ''] = GROUPED.exec(digits) ?? [];
  if (!whole) return undefined;
  const proof = (mark as Mark | undefined) ?? (between === '.' ? ',' : between === ',' ? '.' : undefined);
  return { value: valueOf(`${whole.replace(/\D/g, '')}.${fraction}`), proof, suffix };
}
