import { columnsOf } from '../width.js';

const TOKEN = /\\[a-zA-Z]+|\\.|[^]/gu;
const BREAKS = new Set([
  '+',
  '-',
  '=',
  '<',
  '>',
  '\\times',
  '\\le',
  '\\ge',
  '\\ne',
  '\\approx',
  '\\pm',
  '\\allowbreak',
]);
const UNSEEN = /^(?:[_^]|\\(?:,|math\w+|text|operatorname|big[lr]|displaystyle))$/;

/** About how many characters wide the widest part of a formula is that no line break can divide. */
export function longestPiece(tex: string): number {
  const tokens = tex.match(TOKEN) ?? [];
  let [at, longest] = [0, 0];
  const run = (depth: number): number => {
    let width = 0;
    while (at < tokens.length && depth < 200) {
      const token = tokens[at++];
      if (token === '}' || token === '\\right') {
        if (depth > 0) break;
      } else if (token === '{' || token === '\\left') width += run(depth + 1);
      else if (/^\\d?frac$/.test(token) && tokens[at] === '{') {
        const [above, below] = [0, 1].map(() => (tokens[at] === '{' && ++at ? run(depth + 1) : 0));
        width += Math.max(above, below);
      } else if (BREAKS.has(token)) width = depth > 0 ? width + 2.2 : 0;
      else if (!UNSEEN.test(token)) width += token === ' ' ? 0.3 : token.startsWith('\\') ? 1 : columnsOf(token);
      if (depth === 0) longest = Math.max(longest, width);
    }
    return width;
  };
  run(0);
  return longest;
}
