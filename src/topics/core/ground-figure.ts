import { axis, hiddenAxis, rectangle } from '../../figures/axes.js';
import type { Axis, Figure, Fill, Mark, Panel, Point } from '../../figures/figure.js';
import type { Zone } from '../../mechanics/groundwater.js';
import type { Display, Words } from '../../units/display.js';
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

/** The soil that the words name last ("silty sand"), or that a log's description puts in capitals ("SAND with clay"). */
export function fillNamed(description: string, names: string): Fill | undefined {
  const last = (words: string): Fill | undefined =>
    FILL_WORDS.flatMap(([pattern, fill]) => [...words.matchAll(pattern)].map(({ index }) => ({ index, fill }))).sort(
      (a, b) => b.index - a.index,
    )[0]?.fill;
  return last(description.match(/\b[A-Z]{4,}\b/g)?.join(' ') ?? '') ?? last(`${description} ${names}`);
}

/** The hatching follows a layer's words, or else how it behaves. */
export function fillOf(layer: Block): Fill {
  const description = attempt(() => layer.text('description')) ?? '';
  const names = `${attempt(() => layer.block('soil')?.name) ?? ''} ${layer.name}`;
  const isSealed = layer.parent?.kind === 'ground' && attempt(() => layer.text('drainage')) === 'sealed';
  return fillNamed(description, names) ?? (isSealed ? 'hatch' : attempt(() => isCompressible(layer)) ? 'clay' : 'sand');
}

export function depthAxis(display: Display, top: number, bottom: number): Axis {
  return axis(display, { en: 'Depth', ja: '深さ' }, 'length', { domain: [top, bottom], reverse: true });
}

/** From a little above the highest water down to the base. */
export function depthRange({ layers, water, bottom }: Profile): [number, number] {
  const highest = Math.min(0, water.table, ...layers.map(({ level }) => level ?? 0));
  return [highest - 0.06 * (bottom - highest), bottom];
}

function upright(x: number, top: number, bottom: number): Point[] {
  return [
    [x, top],
    [x, bottom],
  ];
}

/** As much of a description as fits across the log: the words that lead up to the name of its soil. */
function shortened(text: string): string {
  const size = (part: string): number =>
    part.length + (part.match(/[\u3000-\u9fff\uff00-\uffef]/g)?.length ?? 0) + (part.match(/[A-Z]/g)?.length ?? 0) / 3;
  if (size(text) <= 22) return text;
  // A range of grain size goes first, and "slightly" goes with its word: a part of either would mislead.
  const plain = text.slice(0, 200).replace(/\b(?:fine|medium) (?:to|and) (?:medium|coarse) /gi, '');
  const named = /^.*?(?:\b[A-Z]{4,}(?: [A-Z]{4,})?\b|(?=[、。]))/.exec(plain)?.[0];
  let kept = named || text.slice(0, 22);
  if (size(kept) <= 22 && named) return kept;
  while (size(kept) > 20) kept = named ? kept.replace(/^(?:(?:very |slightly )?\S+ +|.)/i, '') : kept.slice(0, -1);
  return named ? `…${kept}` : `${kept}…`;
}

/** Hatched layers and the water table, between two horizontal positions. */
export function layerMarks({ layers, water, bottom }: Profile, left: number, right: number): Mark[] {
  const across = (share: number): number => left + share * (right - left);
  const band = (top: number, base: number): Point[] => rectangle(left, right, top, base);
  const marks: Mark[] = water.table < 0 ? [{ is: 'area', points: band(water.table, 0), fill: 'water' }] : [];
  for (const { block, top, bottom: base } of layers)
    marks.push({ is: 'area', points: band(top, base), fill: fillOf(block), outline: true });
  if (water.table <= bottom) {
    const level = (depth: number): Point[] => band(depth, depth).slice(0, 2);
    marks.push(
      { is: 'line', points: level(water.table), tone: 'water' },
      { is: 'water', at: [across(0.06), water.table] },
    );
    if (water.capillaryRise > 0 && water.table > 0)
      marks.push({
        is: 'line',
        points: level(Math.max(0, water.table - water.capillaryRise)),
        tone: 'water',
        dash: 'dotted',
      });
  }
  return marks;
}

/**
 * Each layer's name in its middle, down to `bottom`, with its description below where there is room for two lines.
 * A name stays in its own layer or is left out, and the thicker layers have first claim.
 */
export function layerLabels({ layers }: Profile, x: number, bottom: number, lineHeight: number): Mark[] {
  return layers
    .map(({ block, top, bottom: base }) => ({ block, top, thickness: Math.min(base, bottom) - top }))
    .filter(({ thickness }) => thickness > 0)
    .sort((a, b) => b.thickness - a.thickness)
    .flatMap(({ block, top, thickness }) => {
      const description = attempt(() => block.text('description'));
      const name = block.key ? block.name : (description ?? attempt(() => block.block('soil')?.name) ?? block.name);
      const lines = block.key && description && thickness > 2.1 * lineHeight ? [name, description] : [name];
      return lines.map((text, line): Mark => {
        const depth = top + thickness / 2 + (lines.length > 1 ? (line - 0.5) * lineHeight : 0);
        return { is: 'label', at: [x, depth], text: shortened(text), side: 'center', optional: true, pinned: true };
      });
    });
}

/** The strata log, on a horizontal scale from 0 to 1. */
export function strataMarks(profile: Profile): Mark[] {
  const drains = profile.ground.children('drains').flatMap((block) => {
    const reach = Math.min(profile.bottom, attempt(() => block.optional('depth')) ?? Infinity);
    return [0.14, 0.26, 0.74, 0.86].map((x): Mark => ({ is: 'line', points: upright(x, 0, reach), dash: 'dashed' }));
  });
  const standpipes = profile.layers
    .filter(
      ({ level }, index, all) => level !== undefined && level <= profile.bottom && level !== all[index + 1]?.level,
    )
    .flatMap(({ level, top, bottom }, index): Mark[] => {
      const x = 0.94 - 0.11 * (index % 4);
      return [
        { is: 'line', points: upright(x, Math.max(level!, (top + bottom) / 2), level!), tone: 'water', weight: 'bold' },
        { is: 'water', at: [x, level!] },
      ];
    });
  // With room for a load drawn above the surface.
  const span = profile.bottom - Math.min(depthRange(profile)[0], -0.18 * profile.bottom);
  const labels = layerLabels(profile, 0.5, profile.bottom, (15 * span) / logHeight(profile));
  return [...layerMarks(profile, 0, 1), ...drains, ...standpipes, ...labels];
}

/** The corners of a curve that have room for their value, the deepest first. Both sides of a jump have. */
function corners(points: Point[], lineHeight: number): Point[] {
  const kept: Point[] = [];
  for (const point of points.filter(([stress]) => Math.abs(stress) > 1e-6).reverse()) {
    const gap = (kept.at(-1)?.[1] ?? Infinity) - point[1];
    if (gap > lineHeight || (gap === 0 && Math.abs(kept.at(-1)![0] - point[0]) > 1)) kept.push(point);
  }
  return kept;
}

export const STRESS_TITLES: Words[] = [
  { en: 'Total σ_{v}', ja: '全応力 σ_{v}' },
  { en: 'Pore pressure u', ja: '間隙水圧 u' },
  { en: 'Effective σ′_{v}', ja: '有効応力 σ′_{v}' },
];

export function boundaryRules({ layers }: Profile): Mark[] {
  return layers.map(({ top }) => ({ is: 'rule', y: top, tone: 'faint', dash: 'dotted' }));
}

export function logHeight({ layers }: Profile): number {
  return Math.min(520, 260 + 12 * layers.length);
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
  const height = logHeight(first);
  const stresses: ((profile: Profile, depth: number, zone: Zone) => number)[] = [
    (profile, depth) => profile.totalStress(depth),
    (profile, depth, zone) => profile.porePressure(depth, zone),
    (profile, depth, zone) => profile.effectiveStress(depth, zone),
  ];
  const curves = stresses.map((stress, index) =>
    grounds.map(({ profile }): Point[] => {
      const points = curve(profile, (depth, zone) => stress(profile, depth, zone));
      return profile.water.table < 0 && index < 2 ? [[0, profile.water.table], ...points] : points;
    }),
  );
  const all = curves.flat(2).map(([stress]) => stress);
  const [least, most] = [all.reduce((a, b) => Math.min(a, b), 0), all.reduce((a, b) => Math.max(a, b), 1000)];
  const panels = STRESS_TITLES.map((words, index): Panel => {
    const label = display.say(words);
    const marks: Mark[] = boundaryRules(first);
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
    const labelled = grounds.length > 1 ? [] : corners(curves[index][0], (13 * (y.domain![1] - y.domain![0])) / height);
    for (const at of labelled) {
      const text = display.show(at[0], 'stress').split(' ')[0].replace(/^-/, '−');
      marks.push({ is: 'label', at, text, side: 'right', optional: true });
    }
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
