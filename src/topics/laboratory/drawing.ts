import type { Axis, Figure, Mark, Pen, Point, Side, Tone } from '../../figures/figure.js';
import { spanOf } from '../../mechanics/fitting.js';
import type { Display, Words } from '../../units/display.js';
import { attempt } from '../problem.js';
import type { AnyShape, Block, Subject } from '../topic.js';

export function line(points: readonly Point[], pen: Pen = {}): Mark {
  return { is: 'line', points: [...points], ...pen };
}

/** A line of a construction. */
export function guide(points: readonly Point[], dash: Pen['dash'] = 'dashed'): Mark {
  return line(points, { weight: 'thin', dash });
}

export function dots(points: readonly Point[], pen: Pen & { hollow?: boolean } = {}): Mark {
  return { is: 'dots', points: [...points], ...pen };
}

export function label(at: Point, text: string, side: Side, tone?: Tone, optional = false): Mark {
  return { is: 'label', at, text, side, tone, optional };
}

/** The span of some values, widened at each end by a share of itself. */
export function padded(values: readonly number[], below: number, above = below): [number, number] {
  const [low, high] = spanOf(values, (value) => value);
  const size = high - low || Math.abs(high) / 5 || 1;
  return [low - below * size, high + above * size];
}

/** Whole log cycles round some positive values. */
export function cycles(values: readonly number[], { factor }: Axis['unit']): [number, number] {
  const [low, high] = spanOf(values, (value) => Math.log10(value / factor));
  return [10 ** Math.floor(low + 1e-9) * factor, 10 ** Math.ceil(high + 0.02) * factor];
}

/** Points whose x is a common logarithm, as a logarithmic axis wants them. */
export function unlogged(points: readonly Point[]): Point[] {
  return points.map(([x, y]) => [10 ** x, y]);
}

/** `facts` are the figure's main numbers, for its text alternative. */
export function figureOf(display: Display, words: Words, facts: string[], panels: Figure['panels']): Figure {
  const title = display.say(words);
  return { title, description: `${[title, facts.join('; ')].filter(Boolean).join('. ')}.`, panels };
}

export interface Named {
  block: Block;
  name: string;
}

export function blocksAmong(subjects: Subject[], shape: AnyShape): Named[] {
  return subjects
    .filter((each) => each.shape === shape)
    .map(({ model, label }) => ({ block: model as Block, name: label }));
}

/** What `draw` gives, or nothing if it has a problem: the rest of the figure still stands. */
export function ifPossible<T>(draw: () => T[]): T[] {
  return attempt(draw) ?? [];
}
