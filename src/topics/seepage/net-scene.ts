import { rectangle } from '../../figures/axes.js';
import type { Mark, Point } from '../../figures/figure.js';
import type { Window } from '../../mechanics/seepage/contours.js';
import { barrierOf } from '../../mechanics/seepage/geometry.js';
import { fillOf } from '../core/ground-figure.js';
import { withMinus } from './common.js';
import type { SectionFlow } from './section-flow.js';

// The ground, the water and the barrier of a section, in x and elevation.

export interface Scene extends Window {
  /** The length of one pixel. */
  pixel: number;
  /** The elevations at which the two waters are drawn: deep water is cut short. */
  waters: [up: number, down: number];
}

/** The height in pixels of the hatching that stands for the impervious base. */
export const BASE_BAND = 7;

type Structure = SectionFlow['layout']['structures'][number];

/** The structure that is drawn holding the water back. A sheet gives only what lies below the surface. */
function damOf({ layout: { structures, base } }: SectionFlow): Structure | undefined {
  const bulk = ({ from, to, depth }: Structure): number => (to - from) * (depth + 0.01 * base) * (depth + 0.01 * base);
  const isKey = (inner: Structure): boolean =>
    structures.some(({ from, to }) => from <= inner.from && inner.to <= to && to - from > inner.to - inner.from);
  return structures.filter((each) => !isKey(each)).sort((a, b) => bulk(b) - bulk(a))[0];
}

/** What lies under the net. */
export function groundMarks(flow: SectionFlow, { left, right, bottom, pixel, waters }: Scene): Mark[] {
  const { layout, surface } = flow;
  const { to } = barrierOf(layout);
  const bed = surface - layout.excavation;
  const divide = damOf(flow)?.from ?? to;
  const level = (from: number, until: number, y: number): Mark => ({
    is: 'line',
    points: [
      [from, y],
      [until, y],
    ],
    tone: 'water',
  });
  /** The part of a rectangle that is in view and has not been dug out. */
  const inGround = (from: number, until: number, top: number, base: number): Point[] => {
    const [start, end, floor] = [Math.max(from, left), Math.min(until, right), Math.min(base, bottom)];
    const [step, dug] = [Math.max(start, Math.min(end, to)), Math.min(floor, Math.max(top, layout.excavation))];
    const corners = [
      [start, top],
      [step, top],
      [step, dug],
      ...(dug < floor
        ? [
            [end, dug],
            [end, floor],
          ]
        : []),
      [start, floor],
    ];
    return corners.slice(step === start ? 2 : 0).map(([x, depth]) => [x, surface - depth]);
  };
  return [
    ...layout.layers
      .filter(({ top }) => top < bottom)
      .map(({ block, top, bottom: base }): Mark => ({
        is: 'area',
        points: inGround(-Infinity, Infinity, top, base),
        fill: fillOf(block),
        outline: true,
      })),
    ...layout.zones
      .filter((zone) => zone.from < right && zone.to > left)
      .map((zone): Mark => ({
        is: 'area',
        points: inGround(zone.from, zone.to, zone.top, zone.bottom),
        fill: 'shade',
        outline: true,
      })),
    { is: 'area', points: rectangle(left, divide, waters[0], surface), fill: 'water' },
    { is: 'area', points: rectangle(divide, to, Math.max(surface, waters[1]), surface), fill: 'water' },
    { is: 'area', points: rectangle(to, right, waters[1], bed), fill: 'water' },
    level(left, divide, waters[0]),
    level(waters[1] > surface ? divide : to, right, waters[1]),
    {
      is: 'line',
      points: [
        [left, surface],
        [to, surface],
        [to, bed],
        [right, bed],
      ],
    },
    ...(bottom < layout.base
      ? []
      : [
          {
            is: 'area',
            points: rectangle(left, right, surface - bottom, surface - bottom - BASE_BAND * pixel),
            fill: 'hatch',
            outline: true,
          } as const,
        ]),
  ];
}

/** What lies over the net. */
export function barrierMarks(flow: SectionFlow, { pixel, waters }: Scene): Mark[] {
  const { layout, surface } = flow;
  const [dam, crest] = [damOf(flow), waters[0] + 8 * pixel];
  const outline = (structure: Structure): Point[] => {
    const { from, to, depth } = structure;
    const top = Math.max(surface, surface - depth + 5 * pixel);
    if (structure !== dam) return rectangle(from, to, top, surface - depth);
    const height = crest - surface;
    const shoulder = from + Math.min(0.25 * (to - from), Math.max(0.25 * height, 6 * pixel));
    const foot = to - from < 3 * height ? to : shoulder + height;
    return [[from, crest], [shoulder, crest], [foot, top], ...rectangle(from, to, top, surface - depth).slice(1)];
  };
  return [
    ...layout.structures.map((each): Mark => ({ is: 'area', points: outline(each), fill: 'solid', outline: true })),
    ...layout.piles.map(({ x, depth }): Mark => {
      const bases = layout.structures.filter(({ from, to }) => from < x && x < to).map((each) => each.depth);
      const top = dam ? surface - Math.min(depth, Math.max(0, ...bases)) : crest;
      return {
        is: 'line',
        points: [
          [x, top],
          [x, surface - depth],
        ],
        weight: 'bold',
      };
    }),
  ];
}

/** The water levels, which must be shown, and the names, which are shown where there is room. */
export function sceneLabels(
  flow: SectionFlow,
  { left, right, bottom, pixel, waters }: Scene,
): { levels: Mark[]; names: Mark[] } {
  const { block, layout, surface, headUp, headDown } = flow;
  const { display } = block;
  const level = (x: number, drawn: number, head: number, side: 'left' | 'right'): Mark[] => {
    const cut = drawn === head ? '' : display.say({ en: ' (not to scale)', ja: '（縮尺は任意）' });
    const at: Point = [x + (side === 'left' ? -4 : 4) * pixel, drawn + 9 * pixel];
    return [
      { is: 'water', at: [x, drawn] },
      { is: 'label', at, text: withMinus(display.show(head, 'length')) + cut, side, tone: 'water' },
    ];
  };
  const name = (text: string, x: number, y: number): Mark => ({
    is: 'label',
    at: [x, y],
    text,
    side: 'center',
    optional: true,
    pinned: true,
  });
  const dam = damOf(flow);
  const names = [
    ...layout.layers
      .filter((layer) => layer.block.key && layer.top < bottom)
      .map((layer) =>
        name(layer.block.name, left + 24 * pixel, surface - (layer.top + Math.min(bottom, layer.bottom)) / 2),
      ),
    ...layout.structures
      .filter((each) => each.block.key && each.to - each.from > 30 * pixel)
      .map((each) => {
        const fits = each.depth > 14 * pixel;
        const inDam = each === dam && each.to - each.from < 3 * (waters[0] - surface);
        const y = fits ? surface - each.depth / 2 : surface + (inDam ? 10 : 14) * pixel;
        return name(each.block.name, (each.from + each.to) / 2, y);
      }),
    ...layout.zones
      .filter((zone) => zone.block.key)
      .map((zone): Mark => {
        const [start, end, y] = [
          Math.max(left, zone.from),
          Math.min(right, zone.to),
          surface - (zone.top + zone.bottom) / 2,
        ];
        const isNarrow = end - start < 45 * pixel && zone.bottom - zone.top > end - start;
        return name(zone.block.name, isNarrow ? end + (8 + 4 * zone.block.name.length) * pixel : (start + end) / 2, y);
      }),
  ];
  return {
    levels: [
      ...level(left + 18 * pixel, waters[0], headUp, 'right'),
      ...level(right - 18 * pixel, waters[1], headDown, 'left'),
    ],
    names,
  };
}
