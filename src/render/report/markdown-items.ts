import type { Figure } from '../../figures/figure.js';
import type { BlockResult, Entry, Item, Printed, ShownTable, WorkingLine } from '../../sheet/result.js';
import { Page } from '../html/page.js';
import { capitalised } from '../html/text.js';
import { WORDS } from '../html/words.js';
import { plainText } from '../svg/text.js';
import { proseMarkdown } from './markdown-prose.js';
import {
  codeBlock,
  codeSpan,
  githubTex,
  guardLineStarts,
  labelMarkdown,
  markdownTable,
  markdownText,
} from './markdown-syntax.js';

/** GitHub does not wrap a formula, so a longer one is set as text. */
const LONGEST_TYPESET = 110;

/** A definition is typeset, unless it has text that GitHub's TeX would show with its escapes. */
function equationMarkdown(sides: Printed[], isMissing: boolean): string {
  const chain = (part: keyof Printed): string =>
    [...sides.map((side) => side[part]), ...(isMissing ? '?' : '')].join(' = ');
  const tex = chain('tex').replace(/\\text\{([^{}]*)\}/g, (whole) => whole.replaceAll('\\_', '}\\_\\text{'));
  const isPlain = chain('text').length > LONGEST_TYPESET || /\\text\{[^}]*[\\<>]|[`$]/.test(tex);
  return isPlain ? codeSpan(chain('text')) : codeBlock(githubTex(tex), 'math');
}

/** Writes items as paragraphs of Markdown. `figureLink` is the link to the file of a figure, by its number. */
export class MarkdownPage extends Page {
  constructor(
    language: Page['language'],
    private readonly figureLink: (number: number) => string,
  ) {
    super(language);
  }

  outcome(passed: boolean | undefined): string {
    if (passed === undefined) return `**? ${this.say(WORDS.undecided)}**`;
    return passed ? `✓ ${this.say(WORDS.passed)}` : `**✗ ${this.say(WORDS.failed)}**`;
  }

  private drawn(figures: Figure[]): string[] {
    return figures.flatMap((figure) => {
      const number = this.figures.push(figure);
      return [
        `![${markdownText(plainText(figure.description))}](${this.figureLink(number)})`,
        `**${this.say(WORDS.figure)} ${number}** ${labelMarkdown(figure.title)}`,
      ];
    });
  }

  private table({ columns, rows, omitted }: ShownTable): string {
    const lines = rows.map((row) => row.map(markdownText));
    if (omitted > 0)
      lines.splice(
        -5,
        0,
        columns.map((_, at) => (at === 0 ? `… ${omitted} ${this.say(WORDS.moreRows)}` : '…')),
      );
    const headings = columns.map(({ heading, unit }) =>
      labelMarkdown(unit ? `${heading.text} (${unit})` : heading.text),
    );
    return markdownTable(
      headings,
      lines,
      columns.map(() => '---:'),
    );
  }

  private entries(entries: Entry[], caption: string): string[] {
    const rows = entries.map(({ name, meaning, formula, shown }) => [
      labelMarkdown(capitalised(meaning)),
      codeSpan(name),
      (formula && formula.text !== shown?.text ? `${codeSpan(formula.text)} = ` : '') +
        markdownText(shown?.text ?? '?'),
    ]);
    return rows.length > 0 ? [markdownTable([caption, '', ''], rows)] : [];
  }

  /** Equations that follow one another share a block of text. */
  private working(lines: WorkingLine[]): string[] {
    const parts: (string | string[])[] = [];
    for (const line of lines) {
      const last = parts.at(-1);
      if (line.is === 'equation') {
        const text =
          line.sides.map((side) => side.text).join(' = ') + (line.remark ? `  (${plainText(line.remark)})` : '');
        if (Array.isArray(last)) last.push(text);
        else parts.push([text]);
      } else parts.push(line.is === 'note' ? guardLineStarts(labelMarkdown(line.text)) : this.table(line));
    }
    return parts.map((part) => (Array.isArray(part) ? codeBlock(part.join('\n'), 'text') : part));
  }

  private block(block: BlockResult, parent = ''): string[] {
    const { meaning, name, like, inputs, outputs, table, children, prose, working, figures } = block;
    const path = name ? parent + name : '';
    this.unseen(working);
    return [
      `**${labelMarkdown(capitalised(meaning))}** ${codeSpan(path)}${like ? ` (${this.say(WORDS.like)} ${codeSpan(like)})` : ''}`.trim(),
      ...Object.values(prose).map(proseMarkdown),
      ...this.entries(inputs, this.say(WORDS.inputs)),
      ...(table ? [this.table(table)] : []),
      ...children.flatMap((child) => this.block(child, path && `${path}.`)),
      ...(children.length > 0 && outputs.length + working.length > 0
        ? [`**${this.say(WORDS.outputs)}** ${codeSpan(path)}`.trim()]
        : []),
      ...this.entries(outputs, this.say(WORDS.outputs)),
      ...this.working(working),
      ...this.drawn(figures),
    ];
  }

  item(item: Item): string[] {
    switch (item.is) {
      case 'heading':
        this.newSection();
        return [`${'#'.repeat(Math.min(item.level, 6))} ${markdownText(item.text)}`];
      case 'prose':
        return [proseMarkdown(item.parts)];
      case 'import':
        return [`${this.say(WORDS.imports)} ${codeSpan(item.path)}`];
      case 'function':
        return [equationMarkdown(item.sides, false)];
      case 'value':
        return [
          equationMarkdown(item.sides, !item.shown),
          ...this.entries(item.entries, this.say(WORDS.outputs)),
          ...this.working(this.unseen(item.working)),
        ];
      case 'check': {
        const { passed, condition, numbers, failsAt, working } = item;
        const put = numbers && numbers.text !== condition.text ? ` (${codeSpan(numbers.text)})` : '';
        const where = failsAt
          ? ` ${this.say(WORDS.failsAt)} ${failsAt.join(', ')}${failsAt.length > 9 ? ', …' : ''}`
          : '';
        return [
          `${this.outcome(passed)} ${codeSpan(condition.text)}${put}${where}`,
          ...this.working(this.unseen(working)),
        ];
      }
      case 'block':
        return item.kind === 'settings' ? [] : this.block(item);
      case 'plot':
        return this.drawn(item.figures);
      case 'broken':
        return [codeBlock(item.source.replace(/\r\n?/g, '\n'), 'text')];
    }
  }
}
