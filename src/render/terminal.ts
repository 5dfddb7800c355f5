import { counted } from '../plural.js';
import type {
  BlockResult,
  CheckResult,
  Diagnostic,
  Entry,
  Item,
  SheetResult,
  ShownProse,
  ShownTable,
  Tally,
  WorkingLine,
} from '../sheet/result.js';
import type { Source } from '../syntax/source.js';
import { withoutControls } from './escape.js';
import { columnsOf, padded } from './width.js';

const CODES = { bold: 1, dim: 2, error: 31, good: 32, warning: 33, info: 36 };
export type Paint = (style: keyof typeof CODES, text: string) => string;

/** Text from a sheet passes through here, so it cannot steer the terminal. */
export function painter(colour: boolean): Paint {
  return (style, text) => (colour ? `\u001b[${CODES[style]}m${withoutControls(text)}\u001b[0m` : withoutControls(text));
}

/** `file:line:column`, the line with its place marked, the message and the hint. */
export function diagnosticText(
  { severity, line, column, endLine, endColumn, message, hint }: Diagnostic,
  source: Source,
  paint: Paint,
): string {
  const from = column > 100 ? column - 40 : 0;
  const text = source
    .lineText(line)
    .slice(from, from + 160)
    .replaceAll('\t', ' ');
  const before = text.slice(0, column - 1 - from);
  const marked = text.slice(before.length, endLine === line ? endColumn - 1 - from : undefined);
  const gutter = ' '.repeat(String(line).length);
  return [
    `${paint('bold', `${source.path}:${line}:${column}:`)} ${paint(severity, `${severity}:`)} ${withoutControls(message)}`,
    ` ${paint('dim', `${line} |`)} ${withoutControls(text)}`,
    ` ${paint('dim', `${gutter} |`)} ${' '.repeat(columnsOf(before))}${paint(severity, '^'.repeat(Math.max(1, columnsOf(marked))))}`,
    ...(hint ? [` ${gutter} ${paint('info', 'hint:')} ${withoutControls(hint)}`] : []),
  ].join('\n');
}

export function checkText({ passed, condition, actual, failsAt }: CheckResult, paint: Paint): string {
  const mark = passed === undefined ? paint('warning', '?') : passed ? paint('good', '✓') : paint('error', '✗');
  const where =
    failsAt && `fails at value${failsAt.length > 1 ? 's' : ''} ${failsAt.join(', ')}${failsAt.length > 9 ? ', …' : ''}`;
  const values = [actual.map(({ shown }) => shown.text).join(', '), where].filter(Boolean).join('; ');
  return `${mark} ${withoutControls(condition.text)}${values && `  ${paint('dim', `(${values})`)}`}`;
}

export function countText({ passed, failed, undecided, errors, warnings }: Tally): string {
  return `${counted(passed, 'check')} passed, ${failed} failed${undecided > 0 ? `, ${undecided} not evaluated` : ''}; ${counted(errors, 'error')}, ${counted(warnings, 'warning')}`;
}

function indented(lines: string[]): string[] {
  return lines.map((line) => `  ${line}`);
}

function tableLines({ columns, rows, omitted }: ShownTable): string[] {
  const all = [columns.map(({ heading, unit }) => (unit ? `${heading.text} [${unit}]` : heading.text)), ...rows];
  const widths = columns.map((_, index) => Math.max(...all.map((row) => columnsOf(row[index]))));
  const lines = all.map((row) => `| ${row.map((cell, index) => padded(cell, widths[index])).join(' | ')} |`);
  if (omitted > 0) lines.splice(-5, 0, `… ${omitted} more rows`);
  return lines;
}

function workingLines(working: WorkingLine[]): string[] {
  return working.flatMap((line) => {
    if (line.is === 'equation')
      return [line.sides.map(({ text }) => text).join(' = ') + (line.remark ? `  (${line.remark})` : '')];
    return line.is === 'note' ? [line.text] : tableLines(line);
  });
}

function entryText({ name, formula, shown }: Entry): string {
  return [name, formula?.text, shown?.text ?? '?'].filter(Boolean).join(' = ');
}

export function proseText(parts: ShownProse[]): string {
  return parts
    .map((part) =>
      part.is === 'markdown' ? part.text : part.is === 'math' ? `$${part.tex}$` : (part.shown?.text ?? part.source),
    )
    .join('');
}

/** Built-in working where it is asked for; otherwise only its tables, which hold results found nowhere else. */
function blockLines(block: BlockResult, withWorking: boolean): string[] {
  return [
    [block.kind, block.name, block.like && `like ${block.like}`].filter(Boolean).join(' '),
    ...indented([
      ...Object.entries(block.prose).map(([name, parts]) => `${name}: ${proseText(parts)}`),
      ...block.inputs.map(entryText),
      ...(block.table ? tableLines(block.table) : []),
      ...block.children.flatMap((child) => blockLines(child, withWorking)),
      ...workingLines(block.working.filter(({ is }) => withWorking || is === 'table')),
      ...block.outputs.map((entry) => `→ ${entryText(entry)}`),
    ]),
  ];
}

function itemLines(item: Item, paint: Paint, withWorking: boolean): string[] {
  const plain = (lines: string[]): string[] => lines.map(withoutControls);
  switch (item.is) {
    case 'heading':
      return ['', paint('bold', `${'#'.repeat(item.level)} ${item.text}`), ''];
    case 'prose':
      return proseText(item.parts)
        .split('\n')
        .map((line) => paint('dim', `> ${line}`));
    case 'function':
      return plain([item.sides.map(({ text }) => text).join(' = ')]);
    case 'value': {
      const worked = item.working.some(({ is }) => is === 'equation');
      const sides = [...item.sides.map(({ text }) => text), ...(item.shown ? [] : ['?'])].join(' = ');
      return plain([
        sides,
        ...indented([
          ...(withWorking || worked ? workingLines(item.working) : []),
          ...item.entries.map((entry) => `→ ${entryText(entry)}`),
        ]),
      ]);
    }
    case 'check':
      return [checkText(item, paint), ...(withWorking ? plain(indented(workingLines(item.working))) : [])];
    case 'block':
      return plain(blockLines(item, withWorking));
    default:
      return [];
  }
}

/** Every result of a sheet, in its order. It holds no line numbers, so that two versions compare well. */
export function resultText(result: SheetResult, paint: Paint, withWorking: boolean): string {
  const lines = result.items.flatMap((item, index) => {
    const apart = index > 0 && item.range.line > result.items[index - 1].range.endLine + 1;
    return [...(apart ? [''] : []), ...itemLines(item, paint, withWorking)];
  });
  return lines
    .join('\n')
    .replace(/\n{3,}/g, '\n\n')
    .trim();
}
