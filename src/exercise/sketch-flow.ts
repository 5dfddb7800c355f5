import { hiddenAxis, rectangle } from '../figures/axes.js';
import type { Mark, Panel } from '../figures/figure.js';
import type { Display } from '../units/display.js';
import { dimension, type Known, label, level, strataOf, stratumMarks } from './sketch-data.js';

// Depth below the top of the soil runs down the page.

/** The apparatus: its layers, the water above them, and a standpipe on the base. */
export function columnSketch(column: Known, display: Display): Panel | undefined {
  const strata = strataOf(column);
  const bottom = strata.at(-1)?.bottom;
  if (!bottom) return undefined;
  const sizes = strata.map(({ layer }) => Math.sqrt(layer.number('area', 1) ?? 1));
  const halves = sizes.map((size) => Math.max(0.35, size / Math.max(...sizes)));
  // A head that is to be found stands at a nominal height.
  const [above, below] = ['head_top', 'head_bottom'].map((key) => bottom - (column.number(key) ?? 1.25 * bottom));
  const sump = Math.max(bottom, below) + 0.12 * bottom;
  const head = (key: string, en: string, ja: string): string => `${display.say({ en, ja })} ${column.label(key)}`;
  const marks: Mark[] = [
    { is: 'area', points: rectangle(-halves[0], halves[0], Math.min(0, above), 0), fill: 'water', outline: true },
    ...strata.flatMap((stratum, index) => stratumMarks(stratum, -halves[index], halves[index], 1.15)),
    { is: 'water', at: [-0.5 * halves[0], above] },
    label([-halves[0], above], head('head_top', 'head', '全水頭'), 'left'),
    {
      is: 'line',
      points: [
        [0, bottom],
        [0, sump],
        [2.5, sump],
        [2.5, below],
      ],
      tone: 'water',
      weight: 'bold',
    },
    { is: 'water', at: [2.5, below] },
    label([2.6, below], head('head_bottom', 'head', '全水頭'), 'right'),
    level(-1.3, 1.3, bottom, 'guide'),
    label([-1.3, bottom], display.say({ en: 'datum', ja: '基準面' }), 'left'),
    ...strata.map(({ name, top, bottom: base }) => label([0, (top + base) / 2], name)),
  ];
  const top = Math.min(0, above, below);
  const margin = 0.08 * (sump - top);
  return { width: 520, height: 280, x: hiddenAxis(-3, 4.5), y: hiddenAxis(top - margin, sump + margin, true), marks };
}

/** The cross-section with its structures and water levels, and no flow net. */
export function sectionSketch(section: Known, display: Display): Panel | undefined {
  const strata = strataOf(section);
  const bottom = strata.at(-1)?.bottom;
  const [structures, piles, zones] = ['structure', 'pile', 'zone'].map((kind) => section.children(kind));
  const xs = [
    ...structures.flatMap((each) => [each.number('from'), each.number('to')]),
    ...piles.map((each) => each.number('x', 0)),
  ].filter((x) => x !== undefined);
  if (!bottom || xs.length === 0) return undefined;
  const [first, last] = [Math.min(...xs), Math.max(...xs)];
  const reach = Math.max(bottom, 0.5 * (last - first));
  const [left, right] = [first - reach, last + reach];
  const surface = section.number('surface', 0);
  const bed = section.number('excavation', 0) ?? 0;
  const [up, down] = ['head_up', 'head_down'].map((key, index) => {
    const head = section.number(key);
    return head === undefined || surface === undefined ? [-0.3 * bottom, bed][index] : surface - head;
  });
  const crest = Math.min(up, down, 0) - 0.08 * bottom;
  const pool = (from: number, to: number, depth: number, floor: number, key: string): Mark[] => [
    { is: 'area', points: rectangle(from, to, Math.min(depth, floor), floor), fill: 'water' },
    level(from, to, depth, 'water'),
    { is: 'water', at: [from + 0.15 * reach, depth] },
    label([from + 0.6 * reach, depth], `${display.say({ en: 'head', ja: '全水頭' })} ${section.label(key)}`, 'above'),
  ];
  const marks: Mark[] = strata.flatMap((stratum) => stratumMarks(stratum, left, right, right + 0.08 * reach));
  for (const zone of zones) {
    const edges = [
      zone.number('from', left),
      zone.number('to', right),
      zone.number('top', 0),
      zone.number('bottom', bottom),
    ];
    if (edges.includes(undefined)) continue;
    const [from, to, top, base] = edges as number[];
    const points = rectangle(Math.max(from, left), Math.min(to, right), top, Math.min(base, bottom));
    marks.push({ is: 'area', points, fill: 'hatch', outline: true });
  }
  if (bed > 0)
    marks.push(
      { is: 'area', points: rectangle(last, right + 0.01 * reach, -0.01 * bottom, bed), fill: 'paper' },
      ...dimension([right - 0.03 * reach, 0], [right - 0.03 * reach, bed], section.label('excavation'), 'left'),
    );
  marks.push(...pool(left, first, up, 0, 'head_up'), ...pool(last, right, down, bed, 'head_down'));
  for (const structure of structures) {
    const [from, to] = [structure.number('from'), structure.number('to')];
    if (from === undefined || to === undefined) continue;
    const depth = structure.number('depth', 0) ?? 0;
    marks.push(
      { is: 'area', points: rectangle(from, to, crest, depth), fill: 'shade', outline: true },
      ...dimension(
        [from, crest / 2],
        [to, crest / 2],
        `x = ${structure.label('from')} … ${structure.label('to')}`,
        'above',
      ),
    );
    if (depth > 0)
      marks.push(
        label(
          [(from + to) / 2, depth],
          `${display.say({ en: 'depth', ja: '根入れ' })} ${structure.label('depth')}`,
          'below',
        ),
      );
  }
  for (const pile of piles) {
    const [x, depth] = [pile.number('x', 0), pile.number('depth') ?? bottom / 2];
    if (x === undefined) continue;
    marks.push(
      { is: 'line', points: [structures.length > 0 ? 0 : crest, depth].map((y) => [x, y]), weight: 'bold' },
      label([x, depth], `${display.say({ en: 'depth', ja: '根入れ' })} ${pile.label('depth')}`, 'right'),
    );
  }
  const elevation = section.has('surface') ? section.label('surface') : display.show(0, 'length');
  marks.push(
    ...strata.map(({ name, top, bottom: base }) => label([left + 0.4 * reach, (top + base) / 2], name)),
    label([left, 0], `${display.say({ en: 'level', ja: '標高' })} ${elevation}`, 'left'),
    level(left, right, bottom, 'base'),
    label([(left + right) / 2, bottom], display.say({ en: 'impermeable base', ja: '不透水層' }), 'below'),
  );
  const [width, margin] = [right - left, 0.12 * (bottom - crest)];
  return {
    width: 640,
    height: 270,
    x: hiddenAxis(left - 0.2 * width, right + 0.16 * width),
    y: hiddenAxis(crest - margin, bottom + margin, true),
    marks,
  };
}
