import { contours } from 'd3-contour';
import { axis, rectangle } from '../../figures/axes.js';
import type { Figure, Mark, Point } from '../../figures/figure.js';
import { breadthOf, type Load, stressUnderAll } from '../../mechanics/boussinesq.js';
import type { Display } from '../../units/display.js';
import { depthAxis, layerLabels, layerMarks } from '../core/ground-figure.js';
import { remembered } from '../memo.js';
import { lastProfile } from './profile-figure.js';
import type { Vertical } from './vertical.js';

const [COLUMNS, ROWS] = [81, 49];

interface Window {
  loads: Load[];
  y: number;
  left: number;
  right: number;
  bottom: number;
}

const fieldOf = remembered(30, ({ loads, y, left, right, bottom }: Window) => {
  const xs = Array.from({ length: COLUMNS }, (_, index) => left + ((right - left) * index) / (COLUMNS - 1));
  // Rows crowd towards the surface, where the stress changes fastest.
  const ys = Array.from({ length: ROWS }, (_, index) => bottom * Math.max(1e-3, (index / (ROWS - 1)) ** 1.5));
  const values = ys.flatMap((depth) => xs.map((x) => stressUnderAll(loads, x, y, depth)));
  return { xs, ys, values };
});

/** The lines on which the field has a value. A contour is closed along the edge of the grid; that part is dropped. */
function isobars({ xs, ys, values }: ReturnType<typeof fieldOf>, level: number): Point[][] {
  const signed = values.map((value) => value * Math.sign(level));
  const rings = contours().size([COLUMNS, ROWS]).contour(signed, Math.abs(level)).coordinates.flat();
  const read = (scale: number[], place: number): number => {
    const index = Math.min(scale.length - 2, Math.floor(place - 0.5));
    return scale[index] + (place - 0.5 - index) * (scale[index + 1] - scale[index]);
  };
  const lines = rings.flatMap((ring) => {
    const parts: Point[][] = [[]];
    for (const [column, row] of ring) {
      if (column < 0.5 || row < 0.5 || column > COLUMNS - 0.5 || row > ROWS - 0.5) parts.push([]);
      else parts[parts.length - 1].push([read(xs, column), read(ys, row)]);
    }
    // A ring starts anywhere, so its last part runs on into its first.
    return parts.length > 1 ? [[...parts.pop()!, ...parts[0]], ...parts.slice(1)] : parts;
  });
  return lines.filter((line) => line.length > 1);
}

/** Round stresses in the sheet's unit, from the greatest down to about a twentieth of it. */
function levelsUpTo(greatest: number, display: Display): number[] {
  const { factor } = display.unit('stress');
  const size = Math.abs(greatest) / factor;
  const power = Math.floor(Math.log10(size));
  const rounds = [0, -1, -2].flatMap((shift) =>
    [7.5, 5, 3, 2, 1].map((digit) => ({ level: digit * 10 ** (power + shift), least: digit === 7.5 ? 0.3 : 0.045 })),
  );
  return rounds
    .filter(({ level, least }) => level < 0.95 * size && level > least * size)
    .map(({ level }) => level * factor * Math.sign(greatest));
}

function loadMarks(load: Load, y: number, base: number, height: number, display: Display): Mark[] {
  const size = load.shape === 'point' ? load.P : load.q;
  const text = load.shape === 'point' ? display.show(size, 'force') : display.show(size, 'stress');
  const top = base - height;
  const arrow = (x: number): Mark => ({
    is: 'arrow',
    from: [x, size < 0 ? base : top],
    to: [x, size < 0 ? top : base],
  });
  const label: Mark = { is: 'label', at: [load.x, top], text, side: 'above', optional: true };
  if (load.shape === 'point') return [arrow(load.x), label];
  const half = breadthOf(load) / 2;
  const crest = load.shape === 'embankment' ? load.crest / 2 : half;
  const outline = rectangle(-1, 1, top, base).map(([side, depth]): Point => [
    load.x + side * (depth === top ? crest : half),
    depth,
  ]);
  const reach = load.shape === 'rectangle' ? load.length / 2 : load.shape === 'circle' ? half : Infinity;
  if (Math.abs(load.y - y) > reach) return [{ is: 'line', points: [...outline, outline[0]], dash: 'dashed' }, label];
  const arrows = (crest > height ? [-0.7, 0, 0.7] : [0]).map((share) => arrow(load.x + share * crest));
  return [{ is: 'area', points: outline, fill: 'shade', outline: true }, ...arrows, label];
}

/** The finite loads on the section through the stage's plan position, with the stress bulb that they give. */
export function sectionFigure(vertical: Vertical): Figure | undefined {
  const { history, stage, x, y } = vertical;
  const { display, name } = stage;
  const loads = history.flatMap((state) => state.loads).filter(({ shape }) => shape !== 'wide');
  if (loads.length === 0) return undefined;
  stage.spend(2 * COLUMNS * ROWS * loads.length);
  const profile = lastProfile(vertical);
  const edges = loads.flatMap((load) => [load.x - breadthOf(load) / 2, load.x + breadthOf(load) / 2]);
  const [from, to] = [Math.min(x, ...edges), Math.max(x, ...edges)];
  const isLong = loads.some(({ shape }) => shape === 'strip' || shape === 'embankment');
  const bottom = Math.min(profile.bottom, (isLong ? 8 : 4) * (to - from) || profile.bottom / 2);
  const half = Math.max(0.7 * (to - from), 0.75 * bottom);
  const [left, right] = [(from + to) / 2 - half, (from + to) / 2 + half];
  const field = fieldOf({ loads, y, left, right, bottom });
  // Under a point load, the levels are those of a little way down.
  const below = field.values.slice(loads.some(({ shape }) => shape === 'point') ? COLUMNS * Math.round(ROWS / 3.5) : 0);
  const greatest = below.reduce((most, value) => (Math.abs(value) > Math.abs(most) ? value : most), 0);
  const bulb = (Math.abs(greatest) > 1e-3 ? levelsUpTo(greatest, display) : []).flatMap((level) =>
    isobars(field, level).flatMap((points, index): Mark[] => {
      const inside = points.filter(
        ([across, depth]) => depth < 0.9 * bottom && Math.abs(across - left - half) < 0.93 * half,
      );
      const at = inside.reduce((deepest, point) => (point[1] > deepest[1] ? point : deepest), inside[0] ?? points[0]);
      const text = display.show(level, 'stress').split(' ')[0];
      const legend = display.say({ en: 'Equal Δσ', ja: '等応力線 Δσ' }) + ` (${display.unit('stress').text})`;
      return [
        { is: 'line', points, tone: 0, weight: 'thin', legend },
        ...(index < 4 && points.length > 8
          ? [{ is: 'label', at, text, side: 'center', tone: 0, optional: true, pinned: true } as const]
          : []),
      ];
    }),
  );
  // A load that stands on an earlier one is drawn on top of it.
  const height = Math.max(0.09 * bottom, 0.07 * half);
  const tiers: number[] = [];
  for (const load of loads) {
    const under = tiers.filter(
      (_, index) => Math.abs(loads[index].x - load.x) <= (breadthOf(loads[index]) + breadthOf(load)) / 2 - 1e-9,
    );
    tiers.push(Math.min(3, Math.max(-1, ...under) + 1));
  }
  const drawn = loads.flatMap((load, index) => {
    const marks = loadMarks(load, y, -tiers[index] * height, height, display);
    return marks.map((mark): Mark =>
      mark.is === 'label' && tiers.some(Boolean)
        ? { ...mark, at: [load.x + breadthOf(load) / 2, mark.at[1] + height / 2], side: 'right' }
        : mark,
    );
  });
  const top = -(Math.max(...tiers) + 1.9) * height;
  const strata = layerMarks(profile, left, right).filter(
    (mark) => mark.is !== 'water' || (mark.at[1] > top && mark.at[1] < bottom),
  );
  const reported: Mark = {
    is: 'line',
    points: [0, bottom].map((depth): Point => [x, depth]),
    tone: 'faint',
    dash: 'dashed',
    legend: display.say({ en: 'Place reported', ja: '着目点' }),
  };
  const title = display.say({ en: `Loads and stress bulb of ${name}`, ja: `${name} の載荷重と圧力球根` });
  const section = `y = ${display.show(y, 'length')}`;
  const description = display.say({
    en: `${title}: lines of equal vertical stress from the finite loads, on the section at ${section}.`,
    ja: `${title}：${section} の断面における、有限の荷重による鉛直増加応力の等値線。`,
  });
  return {
    title,
    description,
    panels: [
      {
        width: 620,
        height: 380,
        equal: true,
        x: axis(display, { en: 'x', ja: 'x' }, 'length', { domain: [left, right] }),
        y: depthAxis(display, top, bottom),
        marks: [...strata, reported, ...drawn, ...bulb, ...layerLabels(profile, right - 0.2 * half, bottom, Infinity)],
        probe: {
          is: 'field',
          xs: field.xs,
          ys: field.ys,
          fields: [{ label: 'Δσ', unit: display.unit('stress'), values: field.values }],
        },
      },
    ],
  };
}
