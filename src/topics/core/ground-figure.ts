import { axis, hiddenAxis, rectangle } from '../../figures/axes.js';
import type { Axis, Figure, Fill, Mark, Panel, Point } from '../../figures/figure.js';
import type { Zone } from '../../mechanics/groundwater.js';
import type { Display } from '../../units/display.js';
import { attempt } from '../problem.js';
import type { Block } from '../topic.js';
import type { Profile } from './profile.js';
import { isCompressible } from './properties.js';

const FILL_WORDS: [RegExp, Fill][] = [
  [/gravel|礫|れき/gi, 'gravel'],
  [/sand|砂/gi, 'sand'],
  [/silt|loam|シルト|ローム/gi, 'silt'],
  [/clay|peat|粘|泥/gi, 'clay'],
  [/rock|stone|岩/gi, 'hatch'],
];

/** The hatching follows the soil that the layer's words name last ("silty SAND"), or else how it behaves. */
export function fillOf(layer: Block): Fill {
  const description = attempt(() => layer.text('description')) ?? '';
  const words =
    description.match(/\b[A-Z]{4,}\b/g)?.join(' ') ??
    `${description} ${attempt(() => layer.block('soil')?.name) ?? ''} ${layer.name}`;
  const found = FILL_WORDS.flatMap(([pattern, fill]) =>
    [...words.matchAll(pattern)].map(({ index }) => ({ index, fill })),
  );
  return found.sort((a, b) => b.index - a.index)[0]?.fill ?? (attempt(() => isCompressible(layer)) ? 'clay' : 'sand');
}

export function depthAxis(display: Display, top: number, bottom: number): Axis {
  return axis(display, { en: 'Depth', ja: '深さ' }, 'length', { domain: [top, bottom], reverse: true });
}

/** From a little above the highest water down to the base. */
export function depthRange({ layers, water, bottom }: Profile): [number, number] {
  const highest = Math.min(0, water.table, ...layers.map(({ level }) => level ?? 0));
  return [highest - 0.06 * (bottom - highest), bottom];
}

/** The strata log, on a horizontal scale from 0 to 1: hatched layers, the water table and standpipes. */
export function strataMarks({ layers, water, bottom }: Profile): Mark[] {
  const marks: Mark[] = water.table < 0 ? [{ is: 'area', points: rectangle(0, 1, water.table, 0), fill: 'water' }] : [];
  for (const { block, top, bottom: base } of layers)
    marks.push({ is: 'area', points: rectangle(0, 1, top, base), fill: fillOf(block), outline: true });
  if (water.table <= bottom)
    marks.push(
      {
        is: 'line',
        points: [
          [0, water.table],
          [1, water.table],
        ],
        tone: 'water',
      },
      { is: 'water', at: [0.14, water.table] },
    );
  layers
    .filter(({ level }) => level !== undefined && level <= bottom)
    .forEach(({ level, top, bottom: base }, index) => {
      const x = 0.92 - 0.11 * (index % 4);
      marks.push(
        {
          is: 'line',
          points: [
            [x, Math.max(level!, (top + base) / 2)],
            [x, level!],
          ],
          tone: 'water',
          weight: 'bold',
        },
        { is: 'water', at: [x, level!] },
      );
    });
  for (const { block, top, bottom: base } of layers) {
    const text = block.key
      ? block.name
      : (attempt(() => block.text('description') ?? block.block('soil')?.name) ?? block.name);
    marks.push({
      is: 'label',
      at: [0.5, (top + base) / 2],
      text: text.length > 22 ? `${text.slice(0, 21)}…` : text,
      side: 'center',
      optional: true,
    });
  }
  return marks;
}

function curve(profile: Profile, stress: (depth: number, zone: Zone) => number): Point[] {
  const points: Point[] = [];
  for (const zone of profile.zones) {
    const ends = attempt(() => [zone.top, zone.bottom].map((depth): Point => [stress(depth, zone), depth]));
    if (!ends) break;
    points.push(...ends);
  }
  return points.filter((point, index) => point.join() !== points[index - 1]?.join());
}

/** The first ground's log, beside the σ, u and σ′ profiles of all. */
export function groundFigure(grounds: { profile: Profile; label: string }[]): Figure {
  const [{ profile: first }] = grounds;
  const { display } = first.ground;
  const ranges = grounds.map(({ profile }) => depthRange(profile));
  const y = depthAxis(
    display,
    Math.min(...ranges.map(([top]) => top)),
    Math.max(...ranges.map(([, bottom]) => bottom)),
  );
  const height = Math.min(520, 260 + 12 * first.layers.length);
  const quantities: [string, (profile: Profile, depth: number, zone: Zone) => number][] = [
    [display.say({ en: 'Total σ_{v}', ja: '全応力 σ_{v}' }), (profile, depth) => profile.totalStress(depth)],
    [
      display.say({ en: 'Pore pressure u', ja: '間隙水圧 u' }),
      (profile, depth, zone) => profile.porePressure(depth, zone),
    ],
    [
      display.say({ en: 'Effective σ′_{v}', ja: '有効応力 σ′_{v}' }),
      (profile, depth, zone) => profile.totalStress(depth) - profile.porePressure(depth, zone),
    ],
  ];
  const curves = quantities.map(([, stress], index) =>
    grounds.map(({ profile }): Point[] => {
      const points = curve(profile, (depth, zone) => stress(profile, depth, zone));
      return profile.water.table < 0 && index < 2 ? [[0, profile.water.table], ...points] : points;
    }),
  );
  const all = curves.flat(2).map(([stress]) => stress);
  const [least, most] = [all.reduce((a, b) => Math.min(a, b), 0), all.reduce((a, b) => Math.max(a, b), 1000)];
  const panels = quantities.map(([label], index): Panel => {
    const marks: Mark[] = first.layers.map(({ top }) => ({ is: 'rule', y: top, tone: 'faint', dash: 'dotted' }));
    curves[index].forEach((points, which) =>
      marks.push({
        is: 'line',
        points,
        tone: grounds.length > 1 ? which : index,
        dash: grounds.length > 1 ? undefined : 'solid',
        legend: grounds.length > 1 ? grounds[which].label : undefined,
        readout: grounds.length > 1 ? undefined : label,
      }),
    );
    const corners = grounds.length > 1 ? [] : curves[index][0].filter(([stress]) => Math.abs(stress) > 1e-6).reverse();
    for (const at of corners.slice(0, 30))
      marks.push({ is: 'label', at, text: display.show(at[0], 'stress').split(' ')[0], side: 'right', optional: true });
    return {
      width: 150,
      height,
      x: { label, unit: display.unit('stress'), domain: [least * 1.3, most * 1.25], opposite: true },
      y: { ...y, hidden: true },
      marks,
    };
  });
  const names = grounds.map(({ label }) => label).join(', ');
  const title = display.say({ en: `Strata and stresses of ${names}`, ja: `${names} の土層と応力分布` });
  const strata = first.layers.map(
    ({ block, top, bottom }) => `${block.name} ${display.show(top, 'length')}–${display.show(bottom, 'length')}`,
  );
  const log: Panel = { width: 140, height, x: hiddenAxis(0, 1), y, marks: strataMarks(first) };
  return {
    title,
    description: `${title}: ${strata.join(', ')}.`,
    panels: [log, ...panels.filter((_, index) => curves[index].some((points) => points.length > 1))],
  };
}
