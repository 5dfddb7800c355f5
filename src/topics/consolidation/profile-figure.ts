import { hiddenAxis } from '../../figures/axes.js';
import type { Figure, Mark, Panel, Point } from '../../figures/figure.js';
import { sum } from '../../mechanics/pieces.js';
import { boundaryRules, depthAxis, depthRange, logHeight, strataMarks, STRESS_TITLES } from '../core/ground-figure.js';
import type { Profile } from '../core/profile.js';
import { attempt } from '../problem.js';
import { clockOf } from './history.js';
import { StagePoint } from './point.js';
import type { Vertical } from './vertical.js';

/** Depths at which to draw each layer: just inside every kink, and closer together towards it. */
export function depthsIn({ history, layers, x, y }: Vertical, layer: number): number[] {
  const bottom = layers[layers.length - 1].bottom;
  const profiles = new Set(history.map(({ profile }) => profile));
  const kinks = [...new Set([...profiles].flatMap((profile) => profile.zonesIn(layer).map(({ top }) => top)))];
  kinks.sort((a, b) => a - b);
  // The stress close under a point load would dwarf everything else.
  const isPricked = history.some(({ loads }) =>
    loads.some((load) => load.shape === 'point' && Math.hypot(load.x - x, load.y - y) < 0.02 * bottom),
  );
  const depths = kinks.flatMap((top, index) => {
    const height = (kinks[index + 1] ?? layers[layer].bottom) - top;
    const count = Math.ceil((layers.length > 30 ? 60 : 40) * (height / bottom) ** (layers.length > 30 ? 1 : 0.5));
    return Array.from({ length: count + 1 }, (_, step) => {
      const share = (1 - Math.cos((Math.PI * step) / count)) / 2;
      return top + 1e-8 + share * (height - 2e-8);
    });
  });
  return isPricked ? depths.filter((depth) => depth > 0.05 * bottom) : depths;
}

/** One set of profiles: the state at the end of `vertical`, at a time or in the long term. */
export interface Instant {
  label: string;
  vertical: Vertical;
  time?: number;
}

/** The σ, u and σ′ curves of an instant. A curve that cannot be had in full is left empty. */
function curvesOf({ vertical, time }: Instant): Point[][] {
  const depths = vertical.layers.flatMap((_, layer) => depthsIn(vertical, layer));
  const points = attempt(() => depths.map((depth) => new StagePoint(vertical, depth, time))) ?? [];
  const total = attempt(() => points.map((point) => point.totalStress().value)) ?? [];
  const pore = attempt(() => points.map((point) => point.porePressure().value)) ?? [];
  const effective = pore.length > 0 ? total.map((stress, index) => stress - pore[index]) : [];
  return [total, pore, effective].map((values) => values.map((value, index): Point => [value, depths[index]]));
}

/** The wide loads so far, as arrows on the surface between two horizontal positions. */
export function wideLoadMarks({ history, stage }: Vertical, left: number, right: number, height: number): Mark[] {
  const q = sum(history.flatMap(({ loads }) => loads.map((load) => (load.shape === 'wide' ? load.q : 0))));
  if (Math.abs(q) < 1e-6) return [];
  const arrows = [0.05, 0.27, 0.42, 0.58, 0.73, 0.95].map((share): Mark => {
    const x = left + share * (right - left);
    const [from, to] = q > 0 ? [-height, 0] : [0, -height];
    return { is: 'arrow', from: [x, from], to: [x, to] };
  });
  const text = `q = ${stage.display.show(q, 'stress')}`;
  return [
    ...arrows,
    { is: 'line', points: [left, right].map((x): Point => [x, -height]) },
    { is: 'label', at: [(left + right) / 2, -height], text, side: 'above' },
  ];
}

export function lastProfile({ history }: Vertical): Profile {
  return history[history.length - 1].profile;
}

/** The log of `shown` with its wide load, beside the profiles of each instant. */
export function profileFigure(title: string, shown: Vertical, instants: Instant[]): Figure {
  const { display } = shown.stage;
  const profile = lastProfile(shown);
  const loads = wideLoadMarks(shown, 0, 1, 0.08 * profile.bottom);
  const ranges = instants.map(({ vertical }) => depthRange(lastProfile(vertical)));
  const top = Math.min(loads.length > 0 ? -0.18 * profile.bottom : 0, ...ranges.map(([highest]) => highest));
  const y = depthAxis(display, top, Math.max(...ranges.map(([, bottom]) => bottom)));
  const height = logHeight(profile);
  const curves = instants.map(curvesOf);
  const all = curves.flat(2).map(([stress]) => stress);
  const [least, most] = [all.reduce((a, b) => Math.min(a, b), 0), all.reduce((a, b) => Math.max(a, b), 1000)];
  const panels = STRESS_TITLES.flatMap((words, which): Panel[] => {
    const lines = instants.flatMap(({ label }, tone): Mark[] =>
      curves[tone][which].length > 0 ? [{ is: 'line', points: curves[tone][which], tone, legend: label }] : [],
    );
    const domain = [least < -1 ? least - 0.05 * most : 0, most * 1.08] as const;
    const x = { label: display.say(words), unit: display.unit('stress'), domain, opposite: true };
    const marks = [...boundaryRules(profile), ...lines];
    return lines.length > 0 ? [{ width: 150, height, x, y: { ...y, hidden: true }, marks }] : [];
  });
  const log: Panel = { width: 140, height, x: hiddenAxis(0, 1), y, marks: [...strataMarks(profile), ...loads] };
  const atBase = instants.flatMap(({ label }, index) =>
    curves[index][2].slice(-1).map(([stress]) => `${label} ${display.show(stress, 'stress')}`),
  );
  const lead = display.say({ en: 'Effective stress at the base', ja: '底面の有効応力' });
  return {
    title,
    description: `${title}.${atBase[0] ? ` ${lead}: ${atBase.join(', ')}.` : ''}`,
    panels: [log, ...panels],
  };
}

export function beforeAndAfter(vertical: Vertical): Figure {
  const { stage, history } = vertical;
  const { display, name } = stage;
  const events = clockOf(stage);
  const { start, duration } = events[events.length - 1];
  const title = display.say({ en: `Stresses before and after ${name}`, ja: `${name} の前後の応力分布` });
  return profileFigure(title, vertical, [
    {
      label: display.say({ en: 'Before', ja: '直前' }),
      vertical: vertical.at(history.length - 2),
      time: events.length > 1 ? start : undefined,
    },
    { label: display.say({ en: 'Just after', ja: '直後' }), vertical, time: start + duration },
    { label: display.say({ en: 'Long term', ja: '長期' }), vertical },
  ]);
}
