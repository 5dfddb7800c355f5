import { axis } from '../../figures/axes.js';
import type { Figure, Mark, Panel, Point } from '../../figures/figure.js';
import { crossing, type Pair, spanOf } from '../../mechanics/fitting.js';
import { failurePlane, shearStrength } from '../../mechanics/strength.js';
import type { Display } from '../../units/display.js';
import { dots, figureOf, guide, label, line } from './drawing.js';
import type { Envelope } from './envelope.js';

/** Specimens with their envelope, or with its two branches. */
export interface Series {
  name: string;
  points?: Pair[];
  circles?: Pair[];
  envelopes: (Envelope | undefined)[];
  /** The normal stress at which the branches change. */
  divide?: number;
  isTotal?: boolean;
}

/** More circles than this would be a blur, and their tops show the scatter better. */
const MOST_CIRCLES = 40;

export function envelopeText({ cohesion, friction, suffix }: Envelope, display: Display): string {
  const mark = suffix === "'" ? '′' : suffix.replace(/_(.+)/, '_{$1}');
  return `c${mark} = ${display.show(cohesion, 'stress')}, φ${mark} = ${display.show(friction, 'angle')}`;
}

/** Two branches are solid on their own side of the change, and dotted beyond it. */
function envelopeMarks({ name, envelopes, divide }: Series, tone: number, right: number, display: Display): Mark[] {
  const lines = envelopes.flatMap((each) =>
    each ? [{ intercept: each.cohesion, slope: Math.tan(each.friction) }] : [],
  );
  const meeting = divide ?? (lines.length === 2 ? crossing(lines[0], lines[1]) : NaN);
  const change = meeting > 0 && meeting < right ? meeting : undefined;
  const marks = envelopes.flatMap((envelope, index): Mark[] => {
    if (!envelope) return [];
    const at = (normal: number): Point => [normal, shearStrength(envelope, normal)];
    const legend = `${name}: ${envelopeText(envelope, display)}`;
    const pen = { tone, legend, dash: index === 0 ? 'solid' : 'dashed' } as const;
    if (change === undefined) return [line([at(0), at(right)], pen)];
    const [own, other] = index === 0 ? [0, right] : [right, 0];
    return [line([at(own), at(change)], pen), line([at(change), at(other)], { tone, weight: 'thin', dash: 'dotted' })];
  });
  if (divide === undefined) return marks;
  return [
    ...marks,
    { is: 'rule', x: divide, tone: 'faint', dash: 'dashed' },
    label([divide, 0], `p_{c} = ${display.show(divide, 'stress')}`, 'right'),
  ];
}

/** The failure plane of the largest circle, from its pole at σ3 to where it faces the envelope. */
function planeMarks({ circles, envelopes, isTotal }: Series, display: Display): Mark[] {
  const envelope = envelopes.at(-1);
  if (!circles || !envelope || isTotal) return [];
  const [center, radius] = circles.reduce((most, circle) => (circle[0] > most[0] ? circle : most));
  const pole: Point = [center - radius, 0];
  const touch: Point = [center - radius * Math.sin(envelope.friction), radius * Math.cos(envelope.friction)];
  const text = `θ_{f} = ${display.show(failurePlane(envelope.friction), 'angle')}`;
  return [
    guide([pole, touch]),
    dots([touch], { hollow: true }),
    label([(pole[0] + touch[0]) / 2, touch[1] / 2], text, 'right'),
  ];
}

/** The greatest normal and shear stress among the specimens. */
export function extentOf(all: Series[]): Point {
  const corners = all.flatMap(({ points = [], circles = [] }) => [
    ...points,
    ...circles.map(([center, radius]): Point => [center + radius, radius]),
  ]);
  return [spanOf(corners, ([x]) => x)[1], spanOf(corners, ([, y]) => y)[1]];
}

export function seriesMarks(series: Series, tone: number, right: number, display: Display): Mark[] {
  const { points, circles = [], name, envelopes } = series;
  const fitted = envelopeMarks(series, tone, right, display);
  const first = envelopes.find((each) => each !== undefined);
  const legend = first ? `${name}: ${envelopeText(first, display)}` : name;
  if (points || circles.length > MOST_CIRCLES) return [...fitted, dots(points ?? circles, { tone, legend })];
  const arcs = circles.map(([center, radius]): Mark => ({
    is: 'circle',
    center: [center, 0],
    radius,
    upperHalf: true,
    tone,
    weight: 'thin',
    dash: 'solid',
    legend,
  }));
  return [...fitted, ...arcs];
}

function panelOf(marks: Mark[], [right, top]: Point, prime: string, display: Display, height = 300): Panel {
  return {
    width: 600,
    height,
    newRow: true,
    equal: true,
    x: axis(display, { en: `Normal stress σ${prime}`, ja: `垂直応力 σ${prime}` }, 'stress', {
      domain: [0, Math.max(right, 1.3 * top)],
    }),
    y: axis(display, { en: 'Shear stress τ', ja: 'せん断応力 τ' }, 'stress', { domain: [0, Math.max(top, right / 4)] }),
    marks,
  };
}

/** A panel for each group of series, all at one scale. */
export function strengthFigure(groups: Series[][], display: Display): Figure {
  const all = groups.flat();
  const [normal, shear] = extentOf(all);
  const top = 1.35 * shear || 1000;
  const right = Math.max(1.12 * normal, 1.3 * top);
  const panels = groups.map((group) => {
    const marks = group.flatMap((series) => [
      ...seriesMarks(series, all.indexOf(series), right, display),
      ...(group.length === 1 ? planeMarks(series, display) : []),
    ]);
    const prime = group.every(({ circles, isTotal }) => circles && !isTotal) ? '′' : '';
    return panelOf(marks, [right, top], prime, display, groups.length > 1 ? 220 : 300);
  });
  const facts = all.flatMap(({ name, envelopes }) =>
    envelopes.flatMap((each) => (each ? [`${name}: ${envelopeText(each, display)}`] : [])),
  );
  const title = all.some(({ circles }) => circles)
    ? { en: 'Mohr circles at failure, and their envelope', ja: '破壊時のモールの応力円と破壊包絡線' }
    : { en: 'Shear strength against normal stress', ja: '垂直応力とせん断強さの関係' };
  return figureOf(display, title, facts, panels);
}

/** Envelopes with no specimens. One alone shows a circle at failure, with its failure plane. */
export function envelopeFigure(named: { envelope: Envelope; name: string }[], display: Display): Figure {
  const right = Math.max(300e3, ...named.map(({ envelope }) => 6 * envelope.cohesion));
  const all = named.map(({ envelope, name }): Series => ({ name, envelopes: [envelope] }));
  if (named.length === 1) {
    const { cohesion, friction } = named[0].envelope;
    const center = (0.85 * right - cohesion * Math.cos(friction)) / (1 + Math.sin(friction));
    all[0].circles = [[center, 0.85 * right - center]];
  }
  const marks = all.flatMap((series, tone) => [
    ...seriesMarks(series, tone, right, display),
    ...planeMarks(series, display),
  ]);
  const top = Math.min(0.75 * right, 1.15 * Math.max(...named.map(({ envelope }) => shearStrength(envelope, right))));
  const facts = named.map(({ envelope, name }) => `${name}: ${envelopeText(envelope, display)}`);
  return figureOf(display, { en: 'Failure envelope', ja: '破壊包絡線' }, facts, [
    panelOf(marks, [right, top], '', display, 260),
  ]);
}

export function strengthGainFigure(points: Pair[], ratio: number, display: Display): Figure {
  const right = 1.15 * spanOf(points, ([stress]) => stress)[1];
  const text = `c_{u}/p = ${display.show(ratio, 'ratio')}`;
  return figureOf(
    display,
    { en: 'Undrained strength against consolidation pressure', ja: '圧密応力と非排水せん断強さの関係' },
    [text],
    [
      {
        width: 400,
        height: 190,
        x: axis(display, { en: 'Consolidation pressure σ_{3} − u_{0}', ja: '圧密応力 σ_{3} − u_{0}' }, 'stress', {
          domain: [0, right],
        }),
        y: axis(display, { en: 'c_{u} = q/2', ja: 'c_{u} = q/2' }, 'stress', { zero: true }),
        marks: [
          line(
            [
              [0, 0],
              [right, ratio * right],
            ],
            { tone: 0, readout: text },
          ),
          dots(points, { tone: 0, readout: 'q/2' }),
          label([0.7 * right, 0.7 * right * ratio], text, 'below', 0),
        ],
      },
    ],
  );
}
