import { axis, hiddenAxis } from '../../figures/axes.js';
import type { Axis, Figure, Mark, Panel, Point } from '../../figures/figure.js';
import { areaOf, sum } from '../../mechanics/pieces.js';
import type { Display } from '../../units/display.js';
import type { Unit } from '../../units/unit.js';
import { boundaryRules, depthAxis, depthRange, logHeight, strataMarks } from '../core/ground-figure.js';
import { attempt } from '../problem.js';
import { courseOf } from './course.js';
import { shareApplied } from './history.js';
import { type Part, settlementAt } from './outputs.js';
import { depthsIn, lastProfile } from './profile-figure.js';
import { lawOf } from './vertical.js';

interface Span {
  first: number;
  /** By now all but 5 % of the movement is over. A linear axis that ran on further would squeeze the rest. */
  most: number;
  last: number;
}

/** The times between which a part moves; `undefined` if it does so at once or not at all. */
function spanOf({ vertical, layers }: Part): Span | undefined {
  const course = courseOf(vertical);
  const steps = course.events.flatMap(({ index }) => layers.map((layer) => vertical.at(index).step(layer)));
  const size = sum(steps.map((step) => (step ? step.loaded.settlement - step.unloaded.settlement : 0)));
  const applied = Math.max(...course.events.map(({ start, duration }) => start + duration));
  const slowest = course.slowest(layers);
  if (size === 0 || slowest + applied === 0) return undefined;
  const final = sum(course.finals(layers));
  const within = (share: number): number => {
    let rest = 2 ** Math.ceil(Math.log2(4 * slowest));
    while (
      rest > 1e-9 * (slowest + applied) &&
      Math.abs(course.movement(layers, applied + rest / 2) - final) < share * size
    )
      rest /= 2;
    return Math.max(applied + rest, 1.25 * applied);
  };
  const [most, last] = [within(0.05), within(0.005)];
  const early = (time: number): number => Math.abs(course.movement(layers, time) - course.movement(layers, 0));
  let first = most / 100;
  while (first > most / 1e6 && early(first) > 0.06 * size) first /= 3;
  return { first, most, last };
}

function timesFor({ vertical }: Part, { first, most, last }: Span): number[] {
  const times = Array.from({ length: 49 }, (_, index) => first * (last / first) ** (index / 48));
  times.push(...Array.from({ length: 13 }, (_, index) => (most * index) / 12));
  const { events } = courseOf(vertical);
  const shares = events.length > 8 ? [0.01] : [0.002, 0.008, 0.02, 0.04, 0.07];
  for (const { start, duration } of events) {
    const kinks = new Set([start, start + duration].filter((time) => time > 0));
    for (const kink of kinks) times.push(kink * (1 - 1e-9), kink, ...shares.map((share) => kink + share * most));
    if (duration > 0) times.push(...[0.1, 0.3, 0.5, 0.75].map((share) => start + share * duration));
  }
  return [...new Set(times)].filter((time) => time <= last * (1 + 1e-9)).sort((a, b) => a - b);
}

/** The change in long-term effective stress so far, averaged over the layers that settle. */
function loadHistory({ vertical, layers }: Part, times: number[]): Point[] {
  const { events } = courseOf(vertical);
  const moving = layers.filter((layer) => lawOf(vertical.layers[layer].block));
  const thickness = sum(moving.map((layer) => vertical.layers[layer].bottom - vertical.layers[layer].top));
  const means = vertical.history
    .slice(1)
    .map((_, at) => sum(moving.map((layer) => areaOf(vertical.at(at + 1).change(layer)))) / thickness);
  const before = sum(means.slice(0, -events.length));
  const at = (time: number): number =>
    before + sum(events.map((event) => shareApplied(event, time) * means[event.index - 1]));
  return [[0, before], ...times.map((time): Point => [time, at(time)])];
}

const TIME = { en: 'Time', ja: '時間' };

function milestones(part: Part, tone: number, isAlone: boolean, unit: Unit): { marks: Mark[]; texts: string[] } {
  const { display } = part.vertical.stage;
  const found = [50, 90].flatMap((percent) => {
    const time = attempt(() => courseOf(part.vertical).timeTo(part.layers, percent / 100));
    if (!time) return [];
    const at: Point = [time, settlementAt(part, time)];
    return [{ at, name: `t_{${percent}}`, text: `t_{${percent}} = ${display.show(time, unit, 3)}` }];
  });
  const labels = found.map(({ at, name, text }): Mark => ({
    is: 'label',
    at,
    text: isAlone ? text : name,
    tone,
    optional: true,
  }));
  return {
    marks: [{ is: 'dots', points: found.map(({ at }) => at), tone }, ...labels],
    texts: found.map(({ text }) => text),
  };
}

/** Settlement against linear and logarithmic time, under the load history; `undefined` if nothing takes time. */
export function settlementFigure(curves: { part: Part; label: string }[], display: Display): Figure | undefined {
  const spans = curves.flatMap(({ part }) => spanOf(part) ?? []);
  if (spans.length === 0) return undefined;
  const first = Math.min(...spans.map((span) => span.first));
  const [most, last] = (['most', 'last'] as const).map((end) => Math.max(...spans.map((span) => span[end])));
  const reached: number[] = [];
  const linear = axis(display, TIME, 'time', { domain: [0, most] });
  const isAlone = curves.length === 1;
  const [loads, settlements, summaries]: [Mark[], Mark[], string[]] = [[], [], []];
  curves.forEach(({ part, label }, tone) => {
    const times = timesFor(part, { first, most, last });
    const final = sum(part.vertical.steps(part.layers));
    const { marks, texts } = milestones(part, tone, isAlone, display.unit('time', most));
    const points = times.map((time): Point => [time, settlementAt(part, time)]);
    reached.push(final, ...points.map(([, settlement]) => settlement));
    loads.push({ is: 'line', points: loadHistory(part, times), tone, readout: `Δσ′ ${label}` });
    settlements.push({ is: 'line', points, tone, [isAlone ? 'readout' : 'legend']: label }, ...marks);
    if (isAlone) settlements.push({ is: 'rule', y: final, tone: 'faint', dash: 'dashed' });
    summaries.push([`${label}: S = ${display.show(final, 'settlement')}`, ...texts].join(', '));
  });
  const scales: Axis[] = [linear, { ...linear, domain: [first, last], log: true }];
  const load = axis(display, { en: 'Mean Δσ′', ja: '平均 Δσ′' }, 'stress', { zero: true });
  const [least, greatest] = [Math.min(...reached), Math.max(...reached)];
  const margin = 0.08 * (greatest - least);
  const domain = [least === 0 ? 0 : least - margin, greatest === 0 ? 0 : greatest + margin] as const;
  const settlement = axis(display, { en: 'Settlement', ja: '沈下量' }, 'settlement', { domain, reverse: true });
  const row = (y: Axis, height: number, marks: Mark[]): Panel[] =>
    scales.map((x, index) => ({ width: 290, height, newRow: index === 0, x, y, marks }));
  const names = curves.map(({ label }) => label).join(', ');
  const title = display.say({ en: `Settlement of ${names} against time`, ja: `${names} の時間–沈下曲線` });
  return {
    title,
    description: `${title}. ${summaries.join('; ')}.`,
    panels: [...row(load, 96, loads), ...row(settlement, 240, settlements)],
  };
}

/** Round times in the sheet's unit, five to each power of ten. */
function roundTimes(first: number, last: number, factor: number): number[] {
  const times: number[] = [];
  for (let power = Math.floor(Math.log10(first / factor)); 10 ** power * factor <= last; power++)
    times.push(...[1, 2, 3, 5, 7].map((digit) => Number(`${digit}e${power}`) * factor));
  return times.filter((time) => time >= first && time <= last);
}

/** The excess pore pressure against depth, with a frame for each of a series of times. */
export function isochroneFigure(part: Part): Figure | undefined {
  const { vertical } = part;
  const { display, name } = vertical.stage;
  const course = courseOf(vertical);
  const span = spanOf(part);
  if (!span || course.slowest(part.layers) === 0) return undefined;
  const { first, most, last } = span;
  const { start, duration } = course.events[course.events.length - 1];
  const unit = display.unit('time', most);
  const since = start > 0 ? (most - start) / 100 : Math.max(first, most / 1000);
  const offsets = roundTimes(since, last - start, unit.factor).filter(
    (offset) => Math.abs(offset - duration) > 1e-6 * offset,
  );
  const times = [...new Set([start, start + duration, ...offsets.map((offset) => start + offset)])].sort(
    (a, b) => a - b,
  );
  const peak = times.indexOf(start + duration);
  const later = [0.015, 0.06, 0.2, 0.5].map((share) =>
    times.findIndex((time) => time >= times[peak] + share * (most - times[peak])),
  );
  const printed = [...new Set([peak, ...later])].filter((frame) => frame >= 0);
  const frames = times.map((time) => `t = ${display.show(time, unit)}`);
  const depths = vertical.layers.map((_, layer) => depthsIn(vertical, layer));
  const lines = times.map((time, frame): Mark => {
    const points = depths.flatMap((within, layer) =>
      course.excess(layer, within, time).map((pressure, index): Point => [pressure, within[index]]),
    );
    return { is: 'line', points, frame, tone: Math.max(0, printed.indexOf(frame)), legend: frames[frame] };
  });
  const profile = lastProfile(vertical);
  const [y, height] = [depthAxis(display, ...depthRange(profile)), logHeight(profile)];
  const x = axis(display, { en: 'Excess pore pressure', ja: '過剰間隙水圧' }, 'stress', { zero: true, opposite: true });
  const title = display.say({ en: `Isochrones of ${name}`, ja: `${name} の過剰間隙水圧の等時曲線` });
  return {
    title,
    description: `${title}: ${printed.map((frame) => frames[frame]).join(', ')}.`,
    panels: [
      { width: 140, height, x: hiddenAxis(0, 1), y, marks: strataMarks(profile) },
      { width: 400, height, x, y: { ...y, hidden: true }, marks: [...boundaryRules(profile), ...lines] },
    ],
    slider: { label: display.say(TIME), frames, printed },
  };
}
