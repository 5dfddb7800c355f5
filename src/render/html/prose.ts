import MarkdownIt from 'markdown-it';
import type { ShownProse } from '../../sheet/result.js';
import { escapeMarkup, withoutControls } from '../escape.js';
import { proseMathHtml } from './math.js';
import { textHtml } from './text.js';

// Math and live values pass through Markdown as numbered slots, between two noncharacters.
const [OPEN, CLOSE] = ['\ufdd0', '\ufdd1'];
export const SLOT = /\ufdd0(\d+)\ufdd1/g;
const JAPANESE = '[\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}、。，．ー（）「」]';
const JAPANESE_LINE_END = new RegExp(`(?<=${JAPANESE})\\n(?=${JAPANESE})`, 'gu');

export type Slot = Exclude<ShownProse, { is: 'markdown' }>;

// No raw HTML and no images, so that nothing runs or loads; links only to the web and to mail.
export const markdown = new MarkdownIt({ html: false }).disable('image');
markdown.validateLink = (url): boolean => /^(?:https?:\/\/|mailto:)/i.test(url);
markdown.renderer.rules.text = (tokens, index, _options, environment): string =>
  escapeMarkup(tokens[index].content).replace(SLOT, (_, slot: string) =>
    slotHtml((environment as { slots: Slot[] }).slots[Number(slot)]),
  );

function slotHtml(slot: Slot | undefined): string {
  if (!slot) return '';
  if (slot.is === 'math') return proseMathHtml(slot.tex, slot.display);
  return slot.shown
    ? `<span class="live">${textHtml(slot.shown.text)}</span>`
    : `<code class="bad-math">${escapeMarkup(slot.source)}</code>`;
}

export function slotText(slot: Slot | undefined): string {
  return !slot ? '' : slot.is === 'math' ? `$${slot.tex}$` : (slot.shown?.text ?? slot.source);
}

/** The prose as Markdown, with a slot for each formula and live value. */
export function slotted(parts: ShownProse[]): { source: string; slots: Slot[] } {
  const slots: Slot[] = [];
  const source = parts
    .map((part) =>
      part.is === 'markdown'
        ? withoutControls(part.text).replace(/[\ufdd0\ufdd1]/g, '')
        : `${OPEN}${slots.push(part) - 1}${CLOSE}`,
    )
    .join('');
  return { source, slots };
}

export function proseHtml(parts: ShownProse[]): string {
  const { source, slots } = slotted(parts);
  const html = markdown
    .render(source, { slots })
    .replace(JAPANESE_LINE_END, '')
    // A slot in a code block or a link's title is plain text.
    .replace(SLOT, (_, slot: string) => escapeMarkup(slotText(slots[Number(slot)])));
  return `<div class="prose">${html}</div>`;
}
