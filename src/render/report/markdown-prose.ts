import type { ShownProse } from '../../sheet/result.js';
import { withoutControls } from '../escape.js';
import { proseMathHtml } from '../html/math.js';
import { markdown, SLOT, type Slot, slotted, slotText } from '../html/prose.js';
import { codeBlock, codeSpan, escapeInline, githubTex, guardLineStarts, markdownTable } from './markdown-syntax.js';

// Prose is parsed and written out again, so that only the constructs below reach whatever renders the report.

type Token = ReturnType<typeof markdown.parse>[number];

/** Commands that link, load, draw over other things, or define what later formulas would then mean. */
const ACTIVE_TEX =
  /\\(?:[gex]?def|let|futurelet|global|(?:re)?newcommand|providecommand|href|url|includegraphics|html[A-Z]\w*|m?kern|raisebox|rule|(?:math)?[lrc]lap)(?![A-Za-z])|[`$]/;
const MARKS: Record<string, string> = { em: '*', strong: '**', s: '~~' };

function mathMarkdown(tex: string, display: boolean): string {
  if (ACTIVE_TEX.test(tex) || !proseMathHtml(tex, false).startsWith('<span class="katex"')) return codeSpan(tex);
  const line = withoutControls(tex)
    .replace(/(?<!\\)%.*/g, '')
    .replace(/\s+/g, ' ');
  return `$\`${display ? '\\displaystyle ' : ''}${githubTex(line).trim()}\`$`;
}

class Writer {
  private at = 0;

  constructor(
    private readonly tokens: Token[],
    private readonly slots: Slot[],
  ) {}

  private plain(text: string): string {
    return text.replace(SLOT, (_, index: string) => slotText(this.slots[Number(index)]));
  }

  private text(content: string): string {
    return escapeInline(content).replace(SLOT, (match, index: string, offset: number, whole: string) => {
      const slot = this.slots[Number(index)] as Slot | undefined;
      if (!slot) return '';
      if (slot.is === 'live')
        return slot.shown ? escapeInline(slot.shown.text).replace(/\s+/g, ' ') : codeSpan(slot.source);
      // GitHub sees math only where no letter touches its dollars.
      const gap = (next = ' '): string => (/[\s(),.;:]/.test(next) ? '' : ' ');
      return gap(whole[offset - 1]) + mathMarkdown(slot.tex, slot.display) + gap(whole[offset + match.length]);
    });
  }

  private inline(children: Token[]): string {
    let [out, target] = ['', ''];
    for (const token of children) {
      const { type, tag, content } = token;
      if (type === 'link_open') {
        target = String(token.attrGet('href')).replace(/[()\\|]/g, (mark) => `%${mark.charCodeAt(0).toString(16)}`);
        // After `!`, a link would be an image.
        out = `${out.replace(/!$/, '&#33;')}[`;
      } else if (type === 'link_close') out += `](${target})`;
      else if (type === 'code_inline') out += (out.endsWith('`') ? ' ' : '') + codeSpan(this.plain(content));
      else if (type === 'softbreak') out += '\n';
      else if (type === 'hardbreak') out += '\\\n';
      else out += MARKS[tag] ?? this.text(content);
    }
    return out;
  }

  /** The blocks up to the end of the enclosing one. */
  blocks(): string[] {
    const found: string[] = [];
    for (let token = this.tokens[this.at++]; token && token.nesting >= 0; token = this.tokens[this.at++])
      found.push(this.block(token));
    return found;
  }

  private block(token: Token): string {
    if (token.type === 'inline') return this.inline(token.children ?? []);
    if (token.type === 'hr') return '***';
    if (token.nesting === 0) return codeBlock(this.plain(token.content).replace(/\n$/, ''));
    const inner = this.blocks();
    switch (token.tag) {
      case 'p':
        return guardLineStarts(inner.join(''));
      case 'blockquote':
        return inner.join('\n\n').replace(/^/gm, '> ');
      case 'ul':
      case 'ol':
        return inner
          .map((item, index) => {
            const marker = token.tag === 'ul' ? '- ' : `${Number(token.attrGet('start') ?? 1) + index}. `;
            return marker + item.replace(/\n(?=.)/g, `\n${' '.repeat(marker.length)}`);
          })
          .join('\n');
      case 'li':
        return inner.join('\n\n');
      // Cells hold no line end or NUL, so these keep a table's shape until it is whole.
      case 'tr':
        return inner.join('\0');
      case 'thead':
      case 'tbody':
        return inner.join('\n');
      case 'table': {
        const [headings, ...rows] = inner.flatMap((part) => part.split('\n')).map((row) => row.split('\0'));
        return markdownTable(headings, rows);
      }
      default:
        return (
          (/^h\d$/.test(token.tag) ? `${'#'.repeat(Number(token.tag[1]))} ` : '') + inner.join('').replaceAll('\n', ' ')
        );
    }
  }
}

export function proseMarkdown(parts: ShownProse[]): string {
  const { source, slots } = slotted(parts);
  return new Writer(markdown.parse(source, {}), slots).blocks().join('\n\n');
}
