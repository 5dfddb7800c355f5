import type { Axis, Figure, Mark, Pen } from '../../figures/figure.js';
import { escapeMarkup } from '../escape.js';
import { gutterOf, layOut, type PlacedPanel, TICK_SPACING } from './layout.js';
import { MarkPainter } from './marks.js';
import { HATCHES, markers, paint, strokeOf } from './pens.js';
import { FONT_SIZE, plainText, richText, rounded, textWidth } from './text.js';

export function axisTitle({ label, unit }: Pick<Axis, 'label' | 'unit'>): string {
  return unit.text ? `${label} (${unit.text})`.trim() : label;
}

function text(x: number, y: number, content: string, anchor = 'middle', more = ''): string {
  return `<text x="${rounded(x)}" y="${rounded(y)}" text-anchor="${anchor}" ${paint(undefined, 'ink')}${more}>${richText(content)}</text>`;
}

function axesOf({ panel, left, top, right, bottom, x, y }: PlacedPanel): { under: string; over: string } {
  const framed = !panel.x.hidden;
  let [grid, strokes, texts] = ['', '', ''];
  if (!panel.x.hidden) {
    const [edge, out] = panel.x.opposite ? [top, -1] : [bottom, 1];
    for (const tick of x.ticks(TICK_SPACING.x)) {
      grid += `M${rounded(tick.pixel)} ${rounded(top)}V${rounded(bottom)}`;
      strokes += `M${rounded(tick.pixel)} ${rounded(edge)}v${out * (tick.text ? 4 : 2)}`;
      if (tick.text) texts += text(tick.pixel, edge + 4 + out * 12, tick.text);
    }
    texts += text((left + right) / 2, edge + 4 + out * 29, axisTitle(panel.x));
  }
  if (!panel.y.hidden) {
    const [edge, out] = panel.y.opposite ? [right, 1] : [left, -1];
    strokes += `M${rounded(edge)} ${rounded(top)}V${rounded(bottom)}`;
    for (const tick of y.ticks(TICK_SPACING.y)) {
      if (framed) grid += `M${rounded(left)} ${rounded(tick.pixel)}H${rounded(right)}`;
      strokes += `M${rounded(edge)} ${rounded(tick.pixel)}h${out * (tick.text ? 4 : 2)}`;
      if (tick.text) texts += text(edge + out * 7, tick.pixel + 4, tick.text, out < 0 ? 'end' : 'start');
    }
    texts += `<g transform="translate(${rounded(edge + out * (gutterOf(y) - 7) + 4)} ${rounded((top + bottom) / 2)}) rotate(-90)">${text(0, 0, axisTitle(panel.y))}</g>`;
  }
  if (framed) strokes += `M${rounded(left)} ${rounded(top)}H${rounded(right)}V${rounded(bottom)}H${rounded(left)}z`;
  if (panel.title)
    texts += text(
      (left + right) / 2,
      top - (!panel.x.hidden && panel.x.opposite ? 46 : 9),
      panel.title,
      'middle',
      ' font-weight="600"',
    );
  return {
    under: grid && `<path d="${grid}" ${paint('grid', undefined)}/>`,
    over: (strokes && `<path d="${strokes}" ${strokeOf({ tone: 'faint' })}/>`) + texts,
  };
}

function isPrinted({ slider }: Figure, { frame }: Mark): boolean {
  return frame === undefined || (slider?.printed.includes(frame) ?? true);
}

function panelOf(figure: Figure, placed: PlacedPanel, id: string, index: number): string {
  const { left, top, right, bottom, panel } = placed;
  const painter = new MarkPainter(placed, id);
  const draw = (marks: Mark[]): string =>
    marks
      .map((mark) => {
        const shown = isPrinted(figure, mark);
        const drawn = mark.is === 'label' && !shown ? '' : painter.draw(mark, shown);
        return mark.frame === undefined
          ? drawn
          : `<g data-frame="${mark.frame}"${shown ? '' : ' display="none"'}>${drawn}</g>`;
      })
      .join('');
  const isClipped = ({ is }: Mark): boolean => is !== 'label' && is !== 'water' && is !== 'dots';
  const { under, over } = axesOf(placed);
  const clip = `<clipPath id="${id}-${index}"><path d="M${rounded(left - 1)} ${rounded(top - 1)}H${rounded(right + 1)}V${rounded(bottom + 1)}H${rounded(left - 1)}z"/></clipPath>`;
  const clipped = draw(panel.marks.filter(isClipped));
  const symbols = draw(panel.marks.filter((mark) => !isClipped(mark) && mark.is !== 'label'));
  return `<g data-panel="${index}">${clip}${under}<g clip-path="url(#${id}-${index})">${clipped}</g>${over}${symbols}${draw(panel.marks.filter(({ is }) => is === 'label'))}</g>`;
}

function legendOf(figure: Figure, top: number, width: number): { svg: string; height: number } {
  const entries = new Map<string, (Mark & Pen)[]>();
  for (const mark of figure.panels.flatMap(({ marks }) => marks)) {
    if ('legend' in mark && mark.legend && isPrinted(figure, mark))
      entries.set(mark.legend, [...(entries.get(mark.legend) ?? []), mark]);
  }
  let [svg, x, y] = ['', 12, top + 8];
  for (const [name, marks] of entries) {
    const label =
      textWidth(name) > width - 60
        ? `${name.slice(0, Math.floor((name.length * (width - 70)) / textWidth(name)))}…`
        : name;
    const length = 34 + textWidth(label);
    if (x > 12 && x + length > width) [x, y] = [12, y + 18];
    const [dots, line] = [marks.find((mark) => mark.is === 'dots'), marks.find(({ is }) => is !== 'dots')];
    if (line) svg += `<path d="M${rounded(x)} ${y}h28" ${strokeOf(line)}/>`;
    if (dots) svg += markers([[x + 14, y]], dots.tone, dots.hollow);
    svg += text(x + 34, y + 4, label, 'start');
    x += length + 16;
  }
  return { svg, height: entries.size > 0 ? y + 12 - top : 0 };
}

/** FNV-1a. Equal figures get equal ids, and different ones on a page do not clash. */
function digest(content: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < content.length; index++) hash = Math.imul(hash ^ content.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36);
}

/** A figure as one SVG element, which stands alone as a file too. */
export function figureSvg(figure: Figure): string {
  const { panels, width, height } = layOut(figure);
  const placeholder = '\u0001';
  const fills = new Set(
    figure.panels.flatMap(({ marks }) => marks.flatMap((mark) => (mark.is === 'area' ? [mark.fill] : []))),
  );
  const patterns = [...fills].map((fill) => {
    const [across, down, path] = HATCHES[fill] ?? [];
    return path
      ? `<pattern id="${placeholder}-${fill}" width="${across}" height="${down}" patternUnits="userSpaceOnUse"><path d="${path}" ${paint('faint', undefined)} stroke-width="${fill === 'sand' ? 1.2 : 0.7}"/></pattern>`
      : '';
  });
  const legend = legendOf(figure, height, width);
  const full = height + legend.height;
  const body = `<defs>${patterns.join('')}</defs><rect width="${width}" height="${full}" ${paint(undefined, 'paper')}/>${panels.map((placed, index) => panelOf(figure, placed, placeholder, index)).join('')}${legend.svg}`;
  const font = `font-family="'Segoe UI', 'Helvetica Neue', Arial, 'Noto Sans CJK JP', 'Hiragino Sans', 'Yu Gothic', sans-serif" font-size="${FONT_SIZE}"`;
  const alternative = escapeMarkup(plainText(figure.description));
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${full}" viewBox="0 0 ${width} ${full}" role="img" aria-label="${alternative}" ${font} stroke-linejoin="round"><desc>${alternative}</desc>${body.replaceAll(placeholder, `f${digest(body)}`)}</svg>`;
}
