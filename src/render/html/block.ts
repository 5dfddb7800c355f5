import type { BlockResult, Entry } from '../../sheet/result.js';
import type { Words } from '../../units/display.js';
import { escapeMarkup } from '../escape.js';
import { formulaHtml, symbolHtml } from './math.js';
import type { Page } from './page.js';
import { proseHtml } from './prose.js';
import { capitalised, textHtml } from './text.js';
import { WORDS } from './words.js';
import { foldHtml, linesHtml, MISSING, tableHtml } from './working.js';

/** How many nested blocks stand side by side in one table. */
const ABREAST = 4;

/** A text of more characters than this does not fit in one of their columns. */
const LONGEST_ABREAST = 24;

function meaningHtml(meaning: string): string {
  return textHtml(capitalised(meaning));
}

function valueHtml({ formula, shown, symbol }: Entry): string {
  if (typeof shown?.value === 'string' && !formula) return `<span class="plain">${escapeMarkup(shown.value)}</span>`;
  const value = shown ? formulaHtml(shown) : MISSING;
  return formula && formula.text !== shown?.text && formula.tex !== symbol
    ? `${formulaHtml(formula)} = ${value}`
    : value;
}

function labelHtml({ meaning, symbol, name }: Entry): string {
  return `<th scope="row">${meaningHtml(meaning)}</th><td class="symbol">${symbolHtml(symbol, name)}</td>`;
}

export function entriesHtml(entries: Entry[], caption: Words | undefined, page: Page): string {
  if (entries.length === 0) return '';
  const rows = entries.map(
    (entry) => `<tr${page.place(entry.range)}>${labelHtml(entry)}<td class="value">${valueHtml(entry)}</td></tr>`,
  );
  return `<table class="entries">${caption ? `<caption>${page.say(caption)}</caption>` : ''}<tbody>${rows.join('')}</tbody></table>`;
}

/** Nested blocks of one kind, such as a ground's layers, as a column each. */
function abreastHtml(blocks: BlockResult[], page: Page): string {
  const isLong = ({ shown }: Entry): boolean =>
    typeof shown?.value === 'string' && shown.value.length > LONGEST_ABREAST;
  const below = new Set(blocks.flatMap(({ inputs }) => inputs.filter(isLong).map(({ name }) => name)));
  const texts = blocks.flatMap(({ name = '', inputs }) =>
    inputs
      .filter((entry) => below.has(entry.name))
      .map(
        (entry) =>
          `<p class="described"${page.place(entry.range)}><b>${escapeMarkup(name)}</b> ${valueHtml(entry)}</p>`,
      ),
  );
  const rows = (which: 'inputs' | 'outputs'): string => {
    const labels = new Map(blocks.flatMap((block) => block[which].map((entry) => [entry.name, entry] as const)));
    for (const name of below) labels.delete(name);
    const lines = [...labels].map(([name, label]) => {
      const cells = blocks.map((block) => {
        const entry = block[which].find((each) => each.name === name);
        return `<td class="value"${page.place(entry?.range ?? block.range)}>${entry ? valueHtml(entry) : '–'}</td>`;
      });
      return `<tr>${labelHtml(label)}${cells.join('')}</tr>`;
    });
    if (which === 'outputs' && lines.length > 0)
      lines.unshift(`<tr><th class="group" colspan="${blocks.length + 2}">${page.say(WORDS.outputs)}</th></tr>`);
    return lines.join('');
  };
  const names = blocks.map(({ name = '', range }) => `<th scope="col"${page.place(range)}>${escapeMarkup(name)}</th>`);
  return `<div class="scroll"><table class="entries abreast"><thead><tr><th class="group" colspan="2">${meaningHtml(blocks[0].meaning)}</th>${names.join('')}</tr></thead><tbody>${rows('inputs')}${rows('outputs')}</tbody></table></div>${texts.join('')}`;
}

function isSimple({ table, children, prose, figures }: BlockResult): boolean {
  return !table && children.length + figures.length + Object.keys(prose).length === 0;
}

function childrenHtml(children: BlockResult[], page: Page): string {
  const runs: BlockResult[][] = [];
  for (const child of children) {
    const last = runs.at(-1);
    if (last && last.length < ABREAST && last[0].kind === child.kind && isSimple(last[0]) && isSimple(child))
      last.push(child);
    else runs.push([child]);
  }
  return runs.map((run) => (isSimple(run[0]) ? abreastHtml(run, page) : blockHtml(run[0], page))).join('');
}

function headHtml({ meaning, name, like }: BlockResult, page: Page): string {
  const named = name ? ` <b>${escapeMarkup(name)}</b>` : '';
  const origin = like ? ` <span class="remark">${page.say(WORDS.like)} ${escapeMarkup(like)}</span>` : '';
  return `<div class="block-head"><span class="kind">${meaningHtml(meaning)}</span>${named}${origin}</div>`;
}

export function blockHtml(block: BlockResult, page: Page): string {
  const inputs = entriesHtml(block.inputs, WORDS.inputs, page);
  const outputs = entriesHtml(block.outputs, WORDS.outputs, page);
  const between = (block.table ? tableHtml(block.table, page) : '') + childrenHtml(block.children, page);
  for (const { working } of [block, ...block.children]) page.unseen(working);
  const nested = block.children
    .filter((child) => isSimple(child) && child.working.length > 0)
    .map((child) => headHtml(child, page) + linesHtml(child.working, page));
  return [
    `<div class="block"${page.place(block.range)}>`,
    headHtml(block, page),
    ...Object.values(block.prose).map(proseHtml),
    between ? inputs + between + outputs : `<div class="pair">${inputs}${outputs}</div>`,
    foldHtml(linesHtml(block.working, page) + nested.join(''), page),
    page.figuresHtml(block.figures),
    '</div>',
  ].join('');
}
