import { hiddenAxis, rectangle } from '../figures/axes.js';
import type { Mark, Panel, Point } from '../figures/figure.js';
import type { Display } from '../units/display.js';
import { dimension, type Known, label, level, strataOf, type Stratum, stratumMarks } from './sketch-data.js';

// Depth runs down the page, and the soil spans 0 to 1 across it. Nothing is to scale.

/** A depth that a question asks about. */
export interface Asked {
  depth: number;
  text: string;
}

function waterMarks(source: Known | undefined, bottom: number): Mark[] {
  const table = source?.number('water_table');
  if (!source || table === undefined || table > bottom) return [];
  const marks: Mark[] = [level(-0.06, 1, table, 'water'), { is: 'water', at: [0.08, table] }];
  if (table < 0) marks.unshift({ is: 'area', points: rectangle(0, 1, table, 0), fill: 'water' });
  if (table !== 0) marks.push(...dimension([-0.04, 0], [-0.04, table], source.size('water_table'), 'left'));
  return marks;
}

function standpipe({ top, bottom }: Stratum, source: Known, index: number, display: Display): Mark[] {
  const depth = source.number('water_level');
  const middle = (top + bottom) / 2;
  if (depth === undefined || depth > middle) return [];
  const size = source.size('water_level');
  const words =
    depth < 0 ? { en: `${size} above ground`, ja: `地表面上 ${size}` } : { en: `${size} down`, ja: `深さ ${size}` };
  const x = 0.94 - 0.07 * (index % 4);
  return [
    { is: 'line', points: [middle, depth].map((y) => [x, y]), tone: 'water', weight: 'bold' },
    { is: 'water', at: [x, depth] },
    label([x - 0.015, depth], display.say(words), 'left'),
  ];
}

function drainMarks(ground: Known, bottom: number): Mark[] {
  const depth = ground.children('drains')[0]?.number('depth', bottom);
  if (depth === undefined) return [];
  const ends = [0, Math.min(depth, bottom)];
  return [0.2, 0.32, 0.68, 0.83].map((x) => ({ is: 'line', points: ends.map((y) => [x, y]), dash: 'dashed' }));
}

/** One load in its share of the surface, `height` tall and standing on `base`. */
function loadMarks(load: Known, left: number, right: number, height: number): Mark[] {
  const shape = load.text('shape') ?? 'wide';
  const [middle, span] = [(left + right) / 2, right - left];
  const half = shape === 'point' ? 0 : span * (shape === 'wide' ? 0.5 : shape === 'embankment' ? 0.18 : 0.25);
  const count = shape === 'point' ? 1 : Math.max(3, Math.round(half * 24));
  const isLifted = (load.number('q') ?? load.number('P') ?? 1) < 0;
  const arrows = Array.from({ length: count }, (_, index): Mark => {
    const x = middle + (count === 1 ? 0 : half * ((2 * index) / (count - 1) - 1));
    return { is: 'arrow', from: [x, isLifted ? 0 : -height], to: [x, isLifted ? -height : 0] };
  });
  const toe = shape === 'embankment' ? 0.42 * span : half;
  const outline = [
    [middle - toe, 0],
    [middle - half, -height],
    [middle + half, -height],
    [middle + toe, 0],
  ] as const;
  const size = load.has('P') ? 'P' : 'q';
  return [
    ...arrows,
    { is: 'line', points: [...outline], weight: 'thin' },
    label([middle, -height], `${size} = ${load.label(size)}`, 'above'),
  ];
}

/** Gives each layer room for its name, at the cost of the thick ones. The surface and the base stay where they are. */
function stretching(strata: Stratum[]): (depth: number) => number {
  const total = strata.at(-1)!.bottom;
  const sizes = strata.map(({ top, bottom }) => Math.max(bottom - top, total / (4 + strata.length)));
  const sum = (count: number): number => sizes.slice(0, count).reduce((all, size) => all + size, 0);
  return (depth) => {
    const index = strata.findIndex(({ bottom }) => depth <= bottom);
    if (depth <= 0 || index < 0) return depth;
    const { top, bottom } = strata[index];
    return ((sum(index) + (sizes[index] * (depth - top)) / (bottom - top)) * total) / sum(sizes.length);
  };
}

function moved(mark: Mark, stretch: (depth: number) => number): Mark {
  const move = ([x, y]: Point): Point => [x, stretch(y)];
  if ('points' in mark) return { ...mark, points: mark.points.map(move) };
  if (mark.is === 'arrow') return { ...mark, from: move(mark.from), to: move(mark.to) };
  return 'at' in mark ? { ...mark, at: move(mark.at) } : mark;
}

/** A ground with its water, after the given stages, and the loads that the last of them adds. */
export function groundSketch(ground: Known, stages: Known[], asked: Asked[], display: Display): Panel | undefined {
  const strata = strataOf(ground);
  const bottom = strata.at(-1)?.bottom;
  if (!bottom) return undefined;
  const latest = [...stages].reverse();
  const aquifers = latest.flatMap((stage) => stage.children('aquifer'));
  const loads = (latest[0]?.children('load') ?? []).sort((a, b) => (a.number('x') ?? 0) - (b.number('x') ?? 0));
  const marks: Mark[] = [
    ...strata.flatMap((stratum) => stratumMarks(stratum, 0, 1, 1.04)),
    ...waterMarks(
      [...latest, ground].find((each) => each.has('water_table')),
      bottom,
    ),
    ...drainMarks(ground, bottom),
    ...strata.flatMap((stratum, index) => {
      const changed = aquifers.find((each) => each.reference('layer')?.block.name === stratum.layer.block.name);
      return standpipe(stratum, changed ?? stratum.layer, index, display);
    }),
    ...loads.flatMap((load, index) =>
      loadMarks(load, (index + 0.02) / loads.length, (index + 0.98) / loads.length, 0.13 * bottom),
    ),
    ...strata.map(({ name, top, bottom: base }) => label([0.5, (top + base) / 2], name)),
  ];
  for (const { depth, text } of asked.filter((each) => each.depth >= 0 && each.depth <= bottom))
    marks.push(level(-0.02, 1, depth, 'guide'), label([-0.03, depth], text, 'left'));
  const base = ground.text('base');
  if (base === 'sealed') marks.push(level(0, 1, bottom, 'base'));
  if (base) {
    const words = base === 'sealed' ? { en: 'impermeable base', ja: '不透水層' } : { en: 'drained base', ja: '排水層' };
    marks.push(label([0.5, bottom], display.say(words), 'below'));
  }
  const highest = Math.min(...marks.flatMap((mark) => (mark.is === 'line' ? mark.points.map(([, y]) => y) : [])), 0);
  const margin = 0.1 * (bottom - highest);
  const stretch = stretching(strata);
  return {
    width: 560,
    height: Math.min(460, 200 + 25 * strata.length + (loads.length > 0 ? 40 : 0)),
    x: hiddenAxis(-0.3, 1.3),
    y: hiddenAxis(highest - margin, bottom + margin, true),
    marks: marks.map((mark) => moved(mark, stretch)),
  };
}
