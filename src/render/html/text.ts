import { escapeMarkup } from '../escape.js';

/** Plain text, with `_{…}` as subscripts, `` `…` `` as code, and `1.5e-5` as a power of ten. */
export function textHtml(text: string): string {
  return escapeMarkup(text).replace(
    /`([^`]+)`|_\{([^}]*)\}|(?<![\w.])(\d+(?:\.\d+)?)e(-?\d+)(?!\w)/g,
    (_, code?: string, below?: string, mantissa?: string, power?: string) => {
      if (code !== undefined) return `<code>${code}</code>`;
      return below !== undefined ? `<sub>${below}</sub>` : `${mantissa}×10<sup>${power!.replace('-', '−')}</sup>`;
    },
  );
}

/** A meaning as a label. One that starts with a symbol, such as x or cv, keeps its case. */
export function capitalised(text: string): string {
  return text.replace(/^[a-z](?=[a-z]{2})/, (letter) => letter.toUpperCase());
}
