import type { Figure } from '../figures/figure.js';
import { escapeMarkup } from '../render/escape.js';
import { proseHtml } from '../render/html/prose.js';
import { textHtml } from '../render/html/text.js';
import { plainText } from '../render/svg/text.js';
import type { BlockResult, Item, ShownProse, ShownTable } from '../sheet/result.js';

// Moodle has none of our style sheets, and typesets `\( \)` itself. So its HTML is plain, and its math stays TeX.

function math(tex: string): string {
  return `\\(${escapeMarkup(tex.replaceAll('\\allowbreak', ''))}\\)`;
}

export function moodleProse(parts: ShownProse[]): string {
  return proseHtml(
    parts.map((part) => {
      if (part.is !== 'math') return part;
      const tex = part.display ? `\\[${part.tex}\\]` : `\\(${part.tex}\\)`;
      return { is: 'markdown', text: tex.replace(/\s+/g, ' ').replace(/[!-/:-@[-`{-~]/g, '\\$&') };
    }),
  );
}

function tableOf(rows: string[][]): string {
  const lines = rows.map(
    (cells) => `<tr>${cells.map((cell) => `<td style="padding:0 1em 0 0">${cell}</td>`).join('')}</tr>`,
  );
  return rows.length > 0 ? `<table>${lines.join('')}</table>` : '';
}

function dataRows({ columns, rows, omitted }: ShownTable): string[][] {
  const lines = rows.map((row) => row.map(textHtml));
  if (omitted > 0) lines.splice(-5, 0, ['…']);
  return [columns.map(({ heading, unit }) => `${math(heading.tex)} ${escapeMarkup(unit && `(${unit})`)}`), ...lines];
}

/** `embed` takes a figure into the question, and gives its address. */
function blockHtml(block: BlockResult, embed: (figure: Figure) => string): string {
  const inputs = block.inputs.map(({ meaning, symbol, shown }) => [
    textHtml(meaning),
    symbol === '{}' ? '' : math(symbol),
    textHtml(typeof shown?.value === 'string' ? shown.value : (shown?.text ?? '?')),
  ]);
  return [
    `<p>${textHtml(block.meaning)} <b>${escapeMarkup(block.name ?? '')}</b></p>`,
    tableOf(inputs),
    block.table ? tableOf(dataRows(block.table)) : '',
    ...block.children.map((child) => `<div style="margin-left:2em">${blockHtml(child, embed)}</div>`),
    ...block.figures.map(
      (figure) => `<p><img src="${embed(figure)}" alt="${escapeMarkup(plainText(figure.description))}"></p>`,
    ),
  ].join('');
}

/** An item of the student's view. */
export function moodleHtml(item: Item, embed: (figure: Figure) => string): string {
  switch (item.is) {
    case 'heading':
      return `<h4>${escapeMarkup(item.text)}</h4>`;
    case 'prose':
      return moodleProse(item.parts);
    case 'value':
      return `<p>${math(item.sides[0].tex)} = ${textHtml(item.shown!.text)}</p>`;
    case 'block':
      return blockHtml(item, embed);
    default:
      return '';
  }
}
