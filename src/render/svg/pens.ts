import type { Dash, Fill, Pen, Tone } from '../../figures/figure.js';
import { rounded } from './text.js';

// Colours for paper are attributes, so that a saved figure needs no style sheet. A theme overrides them by class:
// `s-TONE` is a stroke and `f-TONE` a fill.

const COLOURS: Record<string, string> = {
  ink: '#1f2328',
  faint: '#737b85',
  grid: '#e3e6ea',
  paper: '#ffffff',
  water: '#1769aa',
  wash: '#d6e9f8',
  shade: '#eceef1',
  solid: '#aab0b8',
  sand: '#f7edcf',
  gravel: '#ece3d3',
  silt: '#e9e6d6',
  clay: '#dfe3dc',
  hatch: '#e6e6e6',
  t0: '#9a3412',
  t1: '#1d63b8',
  t2: '#18794e',
  t3: '#7e3fb0',
  t4: '#946800',
  t5: '#be2a6b',
};

export function toneName(tone: Tone | string = 'ink'): string {
  return typeof tone === 'number' ? `t${tone % 6}` : tone;
}

/** The attributes for a stroke and a fill, each by its name or `undefined` for none. */
export function paint(stroke: string | undefined, fill: string | undefined): string {
  const classes = [stroke && `s-${stroke}`, fill && `f-${fill}`].filter(Boolean).join(' ');
  return `class="${classes}"${stroke ? ` stroke="${COLOURS[stroke]}"` : ''} fill="${fill ? COLOURS[fill] : 'none'}"`;
}

const DASHES: Record<Dash, string> = { solid: '', dashed: '6 4', dotted: '1.5 3' };
const SERIES_DASHES = ['', '7 3', '2 3', '9 3 2 3', '4 4', '12 4', '9 3 2 3 2 3'];

export function strokeOf({ tone, dash, weight }: Pen): string {
  const pattern = dash ? DASHES[dash] : typeof tone === 'number' ? SERIES_DASHES[tone % 7] : '';
  const width =
    weight === 'bold' ? 3 : weight === 'thin' || tone === 'faint' ? 0.9 : typeof tone === 'number' ? 1.8 : 1.3;
  return `${paint(toneName(tone), undefined)} stroke-width="${width}"${pattern && ` stroke-dasharray="${pattern}"`}`;
}

const MARKERS = [
  'm-3.4 0a3.4 3.4 0 1 0 6.8 0a3.4 3.4 0 1 0-6.8 0',
  'm-3-3h6v6h-6z',
  'm0-4.2l4 7h-8z',
  'm0-4.2l4.2 4.2-4.2 4.2-4.2-4.2z',
  'm0 4.2l4-7h-8z',
];

export function markers(
  points: readonly (readonly [number, number])[],
  tone: Tone | undefined,
  hollow = false,
): string {
  const shape = MARKERS[typeof tone === 'number' ? tone % MARKERS.length : 0];
  const path = points.map(([x, y]) => `M${rounded(x)} ${rounded(y)}${shape}`).join('');
  return `<path d="${path}" ${paint(toneName(tone), hollow ? 'paper' : toneName(tone))} stroke-width="1.2"/>`;
}

/** Each hatching as the size of its tile and the path in it. */
export const HATCHES: Partial<Record<Fill, [number, number, string]>> = {
  sand: [12, 12, 'M2 2h1M8 4h1M4 8h1M10 10h1'],
  clay: [20, 12, 'M1 3h9M11 9h8'],
  silt: [18, 12, 'M1 3h6M12 3h1M4 9h1M10 9h6'],
  gravel: [
    20,
    18,
    'M3 5a2.4 2 0 1 0 4.8 0a2.4 2 0 1 0-4.8 0M13 13a1.8 1.8 0 1 0 3.6 0a1.8 1.8 0 1 0-3.6 0M14 4h1M5 14h1',
  ],
  hatch: [8, 8, 'M0 8L8 0M-1 1L1-1M7 9L9 7'],
};
