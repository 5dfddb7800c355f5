import { indexAt, sum, valueIn } from '../../mechanics/pieces.js';
import { findRoot } from '../../mechanics/roots.js';
import { stressesAt } from '../../mechanics/settlement.js';
import { derived } from '../memo.js';
import { Problem } from '../problem.js';
import { cannotDrain, type Pulse, pulsesOf, type Run, runsOf } from './flow.js';
import { clockOf, elapsed, type Event, shareApplied } from './history.js';
import { byKey, lawOf, net, unbounded, type Vertical } from './vertical.js';

/** A layer counts as finished once this much of its earlier loading is left to come. */
const FINISHED = 0.01;

/** The course in time of the stages on one clock, below one plan position. Their effects are added together. */
export class Course {
  readonly events: Event[];
  private readonly runs: (Run | undefined)[];
  private readonly unloadings = byKey<Event | undefined>();
  private readonly spoilt = byKey<number[]>();
  private readonly charged = new Map<Pulse, Set<number>>();

  constructor(readonly vertical: Vertical) {
    this.events = clockOf(vertical.stage);
    this.runs = runsOf(vertical.ground);
  }

  runsAmong(layers: number[]): Run[] {
    return [...new Set(layers.flatMap((layer) => (this.runs[layer] ? [this.runs[layer]] : [])))];
  }

  pulses({ index }: Event, run: Run): Pulse[] {
    return pulsesOf(this.vertical.at(index), run);
  }

  /** Each time costs one solution, however often it is asked for. */
  private charge(pulse: Pulse, time: number): void {
    const times = this.charged.get(pulse) ?? new Set();
    if (!times.has(time)) this.vertical.stage.spend(100 + 30 * pulse.dissipation.deposit.stretches.length);
    this.charged.set(pulse, times.add(time));
  }

  /** The part of one stage's final settlement that each of these layers has made by a time. */
  private movements(event: Event, layers: number[], time: number): number[] {
    const [since, share] = [elapsed(event, time), shareApplied(event, time)];
    const vertical = this.vertical.at(event.index);
    vertical.stage.spend(5 * layers.length);
    return layers.map((layer) => {
      const step = vertical.step(layer);
      const { drainage, block } = vertical.layers[layer];
      if (!step || drainage === 'free') return share * (step?.settlement ?? 0);
      const run = this.runs[layer];
      if (!run) throw cannotDrain(block);
      const pulses = this.pulses(event, run);
      if (since <= 0) return 0;
      const at = layer - run[0];
      return sum(
        pulses.map((pulse) => {
          this.charge(pulse, since);
          return (
            share * pulse.layers[at].settlement - pulse.layers[at].compliance * pulse.dissipation.remaining(since)[at]
          );
        }),
      );
    });
  }

  /** The first stage that unloads a `Cc` layer before it has finished consolidating. */
  earlyUnloading(layer: number): Event | undefined {
    return this.unloadings(layer, () => {
      const law = lawOf(this.vertical.layers[layer].block);
      if (!law || 'mv' in law) return undefined;
      const steps = this.events.map(({ index }) => this.vertical.at(index).step(layer)!);
      return this.events.find((event, at) => {
        if (steps[at].unloaded.stress > -1e-3) return false;
        const loadings = steps.slice(0, at).flatMap(({ loaded }, earlier) => (loaded.settlement > 0 ? [earlier] : []));
        const toCome = loadings.map(
          (earlier) => steps[earlier].settlement - this.movements(this.events[earlier], [layer], event.start)[0],
        );
        return sum(toCome) > FINISHED * sum(loadings.map((earlier) => steps[earlier].loaded.settlement));
      });
    });
  }

  /** Water passes between the layers of a run, so a fault in one spoils all. */
  private requireLinear(layers: number[], time: number): void {
    if (this.events.length === 1) return;
    for (const asked of layers) {
      const together = this.runs[asked] ?? [asked];
      const spoilt = this.spoilt(together[0], () => together.filter((layer) => this.earlyUnloading(layer)));
      const layer = spoilt.find((each) => elapsed(this.earlyUnloading(each)!, time) >= 0);
      if (layer === undefined) continue;
      const event = this.earlyUnloading(layer)!;
      throw new Problem(
        `\`${this.vertical.layers[layer].block.name}\` is unloaded by \`${event.block.name}\` before it has finished consolidating, and linear theory cannot follow that in a soil with \`Cc\`.`,
        `Let \`${event.block.name}\` start after 99 % of the earlier settlement, or leave out its \`start\`; or describe the layer by \`mv\`.`,
        'domain',
      );
    }
  }

  /** The settlement of these layers by the stages that had finished when the clock started. */
  before(layers: number[]): number {
    return net(this.vertical.at(this.events[0].index - 1).steps(layers));
  }

  /** Their final movement in each stage on the clock. */
  finals(layers: number[]): number[] {
    return this.vertical.steps(layers).slice(-this.events.length);
  }

  /** Their movement by a time: a row for each stage, and in it a value for each layer. */
  table(layers: number[], time: number): number[][] {
    this.requireLinear(layers, time);
    return this.events.map((event) => this.movements(event, layers, time));
  }

  movement(layers: number[], time: number): number {
    return net(this.table(layers, time).flat());
  }

  /** Their final movement since the clock started, which a degree of consolidation is a share of. */
  whole(layers: number[]): number {
    this.requireLinear(layers, Infinity);
    const finals = this.events.flatMap(({ index }) =>
      layers.map((layer) => this.vertical.at(index).step(layer)?.settlement ?? 0),
    );
    const whole = net(finals);
    if (whole !== 0) return whole;
    const what = layers.length === 1 ? `\`${this.vertical.layers[layers[0]].block.name}\`` : 'The ground';
    const compressible = layers.some((layer) => lawOf(this.vertical.layers[layer].block));
    throw new Problem(
      `${what} has no final movement on the clock of \`${this.vertical.stage.name}\`, so it has no degree of consolidation.`,
      compressible ? 'Ask for `settlement_at(t)` instead.' : 'Only a layer with `mv` or `Cc` settles.',
      'domain',
    );
  }

  /** No part of the movement of these layers takes longer than this to fall by a factor of e. */
  slowest(layers: number[]): number {
    const moving = layers.filter((layer) => lawOf(this.vertical.layers[layer].block));
    const pulses = this.runsAmong(moving).flatMap((run) => this.events.flatMap((event) => this.pulses(event, run)));
    return pulses.reduce((most, { dissipation }) => Math.max(most, dissipation.slowest), 0);
  }

  /** The movement can turn back where loading and unloading compete, or where a layer takes in another's water. */
  private isOneWay(layers: number[]): boolean {
    const asked = new Set(layers);
    if (!this.runsAmong(layers).every((run) => run.every((layer) => asked.has(layer)))) return false;
    const steps = this.events.flatMap(({ index }) =>
      layers.flatMap((layer) => this.vertical.at(index).step(layer) ?? []),
    );
    return steps.every(({ loaded }) => loaded.stress === 0) || steps.every(({ unloaded }) => unloaded.stress === 0);
  }

  /** Times that bracket every change of pace: each start and end of a stage, and ever longer spans after it. */
  private ladder(slowest: number, ratio: number): number[] {
    const kinks = [...new Set([0, ...this.events.flatMap(({ start, duration }) => [start, start + duration])])];
    const times = kinks
      .sort((a, b) => a - b)
      .flatMap((kink, index) => {
        const end = kinks[index + 1] ?? kink + 50 * slowest;
        const rungs = [end * (1 - 1e-11), end];
        for (let span = slowest * 50; span > slowest * 1e-8; span /= ratio)
          if (kink + span < end * (1 - 1e-9)) rungs.unshift(kink + span);
        return rungs;
      });
    return [0, ...times];
  }

  /** The first time at which the layers have made this share of their final movement. */
  timeTo(layers: number[], degree: number): number {
    const whole = this.whole(layers);
    const shortfall = (time: number): number => this.movement(layers, time) / whole - degree;
    const isOneWay = this.isOneWay(layers);
    const times = this.ladder(this.slowest(layers), isOneWay ? 4 : 1.7);
    let [short, reached] = [-1, times.length];
    while (reached - short > 1) {
      const next = isOneWay ? (short + reached) >> 1 : short + 1;
      if (shortfall(times[next]) >= 0) reached = next;
      else short = next;
    }
    if (reached === times.length) throw neverReached();
    const [low, high] = [times[short], times[reached]];
    return reached === 0 || high - low < 1e-10 * high ? high : findRoot(shortfall, low, high).root;
  }

  private excessIn(run: Run, depths: number[], time: number): number[] {
    const totals = depths.map(() => 0);
    for (const event of this.events) {
      const since = elapsed(event, time);
      if (since < 0 || (since === 0 && event.duration > 0)) continue;
      const parts = since === 0 ? [this.undrained(event, run, depths)] : [];
      for (const pulse of since > 0 ? this.pulses(event, run) : []) {
        this.charge(pulse, since);
        // What the inversion leaves of a pressure that has gone, or at a drained face, is rounding.
        const { stretches } = pulse.dissipation.deposit;
        const noise = 1e-8 * stretches.reduce((most, { from, to }) => Math.max(most, Math.abs(from), Math.abs(to)), 0);
        parts.push(pulse.dissipation.pressures(since, depths).map((value) => (Math.abs(value) < noise ? 0 : value)));
      }
      this.vertical.stage.spend(60 * depths.length);
      for (const part of parts) part.forEach((value, at) => (totals[at] += value));
    }
    return totals;
  }

  /** At the instant of a sudden change the water carries all of it, which needs no rate. */
  private undrained({ index }: Event, run: Run, depths: number[]): number[] {
    const vertical = this.vertical.at(index);
    return depths.map((depth) => {
      const layer = Math.min(run[run.length - 1], indexAt(vertical.layers, depth));
      const change = stressesAt(vertical.path(layer), depth).changes.at(-1)!;
      if (!Number.isFinite(change)) throw unbounded();
      return change;
    });
  }

  /** The excess pore pressure at depths within one layer. Across a sealed seam it runs from one face to the other. */
  excess(layer: number, depths: number[], time: number): number[] {
    const { layers } = this.vertical;
    const run = this.runs[layer];
    if (run) {
      this.requireLinear([layer], time);
      return this.excessIn(run, depths, time);
    }
    if (layers[layer].drainage === 'free') return depths.map(() => 0);
    if (lawOf(layers[layer].block)) throw cannotDrain(layers[layer].block);
    let [above, below] = [layer, layer];
    while (layers[above]?.drainage === 'sealed') above--;
    while (layers[below]?.drainage === 'sealed') below++;
    const [top, bottom] = [layers[above + 1].top, layers[below - 1].bottom];
    const from = layers[above] ? this.excess(above, [top], time)[0] : undefined;
    const to = layers[below] ? this.excess(below, [bottom], time)[0] : undefined;
    return depths.map((depth) => valueIn({ top, bottom, from: from ?? to ?? 0, to: to ?? from ?? 0 }, depth));
  }
}

export function neverReached(): Problem {
  return new Problem(
    'A degree of consolidation of 100 % is approached but never reached.',
    'Ask for less than 100 %, such as 90 % or 99 %.',
    'domain',
  );
}

export const courseOf = derived((vertical: Vertical) => new Course(vertical));
