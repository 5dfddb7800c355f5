import { counted } from '../plural.js';
import { formatNumber } from '../units/numbers.js';
import type { CheckChange, CheckSide, InputChange, Move, SheetDifference } from './difference.js';

// The order and wording of a difference, which the terminal and Markdown share.

/** `code` is a sheet's own text; `words` are ours, or a message. */
export type Piece = { code: string } | { words: string; tone?: 'error' | 'good' | 'warning' };

export interface CheckLine {
  pieces: Piece[];
  details: Piece[][];
}

export interface Row {
  name: string;
  /** Where it stands, if not in the sheet. */
  file?: string;
  old: Piece;
  new: Piece;
  change: string;
  dependsOn: string[];
}

export type Section = { title: string } & ({ lines: CheckLine[] } | { rows: Row[]; isResults: boolean });

const LONGEST = 400;
const ELEMENTS_SHOWN = 8;

function code(text: string): Piece {
  return { code: text.length > LONGEST ? `${text.slice(0, LONGEST)}…` : text };
}

function percentText(percent?: number): string {
  if (percent === undefined) return '';
  const size = Math.abs(percent);
  return `${percent < 0 ? '-' : '+'}${size >= 1 && size < 1e6 ? size.toFixed(1) : formatNumber(size, 2)} %`;
}

function outcome({ passed }: CheckSide, past: boolean): string {
  if (passed === null) return past ? 'not evaluated' : 'cannot be evaluated';
  return passed ? (past ? 'passed' : 'passes') : past ? 'failed' : 'fails';
}

function checkLine({ old, new: current, change, flipped, dependsOn }: CheckChange, lead: Piece): CheckLine {
  const { text, line } = (current ?? old)!;
  const isReworded = old && current && change !== 'same' && old.text !== text;
  const state = (label: string, side: CheckSide | undefined, past: boolean): Piece[][] =>
    side
      ? [
          [
            { words: `${label} ${outcome(side, past)}${side.numbers ? ':' : ''}` },
            ...(side.numbers ? [code(side.numbers)] : []),
          ],
        ]
      : [];
  const remark = flipped && change !== 'same' ? `, ${change}` : '';
  return {
    pieces: [
      lead,
      ...(isReworded ? [code(old.text), { words: '→' }] : []),
      code(text),
      { words: `(${current ? '' : 'old '}line ${line}${remark})` },
    ],
    details: [
      ...state('before,', old, true),
      ...state('now', current, false),
      ...(dependsOn.length > 0 ? [[{ words: 'depends on' }, code(listed(dependsOn))]] : []),
    ],
  };
}

export function listed(names: string[]): string {
  return names.length > 12 ? `${names.slice(0, 10).join(', ')} and ${names.length - 10} more` : names.join(', ');
}

function flipLine(check: CheckChange): CheckLine {
  const { passed } = check.new!;
  const [words, tone] =
    passed === null
      ? (['? no longer evaluated', 'warning'] as const)
      : passed
        ? (['✓ now passes', 'good'] as const)
        : (['✗ now fails', 'error'] as const);
  return checkLine(check, { words, tone });
}

function rowsOf(name: string, move: Move, absent: string, more: Partial<Row>): Row[] {
  const side = (text?: string, lacking = absent): Piece => (text === undefined ? { words: lacking } : code(text));
  const { elements = [], elementCount = 0 } = move;
  const row = { name, old: side(move.old?.text), new: side(move.new?.text), dependsOn: [], ...more };
  if (elements.length === 0) return [{ ...row, change: percentText(move.percent) }];
  const rows = elements.slice(0, ELEMENTS_SHOWN).map((each) => ({
    ...row,
    name: `${name}[${each.index}]`,
    old: side(each.old, 'none'),
    new: side(each.new, 'none'),
    change: percentText(each.percent),
  }));
  const change = move.percent === undefined ? '' : `up to ${percentText(move.percent)}`;
  return elementCount > rows.length
    ? [...rows, { ...row, name: `${name} (${elementCount} values in all)`, change }]
    : rows;
}

function inputRows(input: InputChange): Row[] {
  return rowsOf(input.name, input, input.old ? 'removed' : 'not given', { file: input.file });
}

function isCalledOut({ change }: CheckChange): boolean {
  return change === 'removed' || change === 'loosened' || change === 'rewritten';
}

/** A new check that does not pass is as urgent as one that flipped. */
function isNewFailure({ change, new: current }: CheckChange): boolean {
  return change === 'added' && current!.passed !== true;
}

export function sectionsOf({ checks, inputs, results, diagnostics, status }: SheetDifference): Section[] {
  const isWhole = status === 'added' || status === 'deleted';
  const lines = (title: string, chosen: CheckChange[], tone?: 'error' | 'warning'): Section => ({
    title,
    lines: chosen.map((check) => checkLine(check, { words: `${tone ? '! ' : ''}${check.change}`, tone })),
  });
  const flipped = checks.filter((check) => check.flipped);
  const messages = (change: string): CheckLine[] =>
    diagnostics
      .filter((each) => each.change === change)
      .map(({ severity, line, message }) => ({
        pieces: [
          { words: severity, tone: change === 'added' ? severity : undefined },
          { words: `(${change === 'added' ? '' : 'old '}line ${line}) ${message}` },
        ],
        details: [],
      }));
  const sections: Section[] = [
    {
      title: 'Checks that flipped',
      lines: flipped.toSorted((a, b) => Number(a.new!.passed === true) - Number(b.new!.passed === true)).map(flipLine),
    },
    lines('New checks that do not pass', checks.filter(isNewFailure), 'error'),
    lines('Checks that ask less, or something else', checks.filter(isCalledOut), 'warning'),
    { title: 'New errors and warnings', lines: messages('added') },
    { title: 'Changed inputs and formulas', rows: isWhole ? [] : inputs.flatMap(inputRows), isResults: false },
    {
      title: 'Results that moved',
      rows: results.flatMap((result) => rowsOf(result.name, result, 'no value', { dependsOn: result.dependsOn })),
      isResults: true,
    },
    lines(
      'Checks added or tightened',
      checks.filter((check) => !isWhole && !check.flipped && !isCalledOut(check) && !isNewFailure(check)),
    ),
    { title: 'Errors and warnings that are gone', lines: isWhole ? [] : messages('removed') },
  ];
  return sections.filter((section) => ('rows' in section ? section.rows : section.lines).length > 0);
}

/** What is said of the sheet as a whole, after its name. */
export function statusOf({ status, checks, inputs, results }: SheetDifference): string {
  if (status === 'added') return `added, with ${counted(checks.length, 'check')}`;
  if (status === 'deleted') return `deleted, with ${counted(checks.length, 'check')}`;
  if (status === 'changed') return '';
  return checks.length + inputs.length + results.length > 0 ? 'renamed' : 'renamed, with the same results';
}

export const NO_CHANGE = 'No change in inputs, results or checks.';

export function totalsOf(sheets: SheetDifference[]): string {
  const checks = sheets.flatMap((sheet) => sheet.checks);
  const kept = sheets.filter(({ status }) => status === 'changed' || status === 'renamed');
  const some = (count: number, noun: string, what: string): string[] =>
    count > 0 ? [`${counted(count, noun)} ${what}`] : [];
  const errors = sheets.flatMap(({ diagnostics }) =>
    diagnostics.filter(({ change, severity }) => change === 'added' && severity === 'error'),
  );
  const parts = [
    ...some(checks.filter(({ flipped }) => flipped).length, 'check', 'flipped'),
    ...some(checks.filter(isNewFailure).length, 'new check', 'not passing'),
    ...['removed', 'loosened', 'rewritten'].flatMap((what) =>
      some(checks.filter(({ change }) => change === what).length, 'check', what),
    ),
    ...some(errors.length, 'error', 'introduced'),
    ...some(kept.flatMap(({ inputs }) => inputs).length, 'input', 'changed'),
    ...some(kept.flatMap(({ results }) => results).length, 'result', 'moved'),
  ];
  return `${counted(sheets.length, 'sheet')} differ${sheets.length === 1 ? 's' : ''}${parts.length > 0 ? `: ${parts.join(', ')}` : ''}.`;
}

/** Sheets whose checks need a look come first. */
export function byUrgency(sheets: SheetDifference[]): SheetDifference[] {
  const rank = ({ checks }: SheetDifference): number =>
    checks.some((check) => check.flipped)
      ? 0
      : checks.some((check) => isCalledOut(check) || isNewFailure(check))
        ? 1
        : 2;
  return sheets.toSorted((a, b) => rank(a) - rank(b));
}
