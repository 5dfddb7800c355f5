import { type Load, stressUnderAll } from '../../mechanics/boussinesq.js';
import { firstYieldStress } from '../../mechanics/compression.js';
import { sum } from '../../mechanics/pieces.js';
import { known, pointShape, type SoilPoint, type Worked, worked, workedMember } from '../core/point.js';
import type { Profile } from '../core/profile.js';
import { givenProperty } from '../core/properties.js';
import { Problem } from '../problem.js';
import type { Amount, Block, Shape, Step } from '../topic.js';
import { courseOf } from './course.js';
import { clockOf, shareApplied } from './history.js';
import { stressWorking } from './load.js';
import { excessWorking } from './time-working.js';
import { noSupport, unbounded, type Vertical } from './vertical.js';

function scaled(load: Load, share: number): Load {
  return load.shape === 'point' ? { ...load, P: load.P * share } : { ...load, q: load.q * share };
}

/** A point during or after a stage. Without a time, it is the long term. */
export class StagePoint implements SoilPoint {
  readonly layer: Block;
  readonly elevation: number;
  private readonly index: number;
  /** How much of each state's change has been made. */
  private readonly shares: number[];

  constructor(
    private readonly vertical: Vertical,
    private readonly depth: number,
    private readonly time?: number,
  ) {
    const { history, layers, ground, stage } = vertical;
    this.index = history[0].profile.zoneAt(depth).stratum;
    this.layer = layers[this.index].block;
    this.elevation = ground.number('surface') - depth;
    this.shares = history.map(() => 1);
    stage.spend(10 * history.length);
    if (time !== undefined) for (const event of clockOf(stage)) this.shares[event.index] = shareApplied(event, time);
  }

  private get loads(): Load[] {
    const { history } = this.vertical;
    return history.flatMap(({ loads }, at) =>
      this.shares[at] ? loads.map((load) => scaled(load, this.shares[at])) : [],
    );
  }

  /** A stress of the soil and water alone. While the water is being moved, it lies between those of two states. */
  private ofGround(name: string, read: (profile: Profile) => Worked): Worked {
    const { history } = this.vertical;
    const weights = new Map<Profile, number>();
    history.forEach(({ profile }, at) =>
      weights.set(profile, (weights.get(profile) ?? 0) + this.shares[at] - (this.shares[at + 1] ?? 0)),
    );
    const terms = [...weights].filter(([, weight]) => Math.abs(weight) > 1e-12);
    if (terms.length === 1) {
      const { value, steps } = read(terms[0][0]);
      return { value, steps: () => steps().map((step, at, all) => (at === all.length - 1 ? { ...step, name } : step)) };
    }
    const value = sum(terms.map(([profile, weight]) => weight * read(profile).value));
    const remark = { en: 'while the water level moves', ja: '水位の変化の途中' };
    return { value, steps: () => [{ name, result: [value, 'stress'], remark }] };
  }

  increase(): Worked {
    const { loads, depth } = this;
    const { x, y, stage } = this.vertical;
    stage.spend(10 * loads.length);
    const value = stressUnderAll(loads, x, y, depth);
    if (!Number.isFinite(value)) throw unbounded();
    const steps = (): Step[] => {
      if (loads.length === 1) return stressWorking('d_sigma', loads[0], x, y, depth);
      const result: Amount = [value, 'stress'];
      if (loads.length === 0 || loads.length > 12) return [{ name: 'd_sigma', result }];
      const names = loads.map((_, at) => `d_sigma_${at + 1}`);
      const values = loads.map((load, at): [string, Amount] => [
        names[at],
        [stressUnderAll([load], x, y, depth), 'stress'],
      ]);
      return [
        ...loads.flatMap((load, at) => stressWorking(names[at], load, x, y, depth)),
        { name: 'd_sigma', formula: names.join(' + '), values: Object.fromEntries(values), result },
      ];
    };
    return { value, steps };
  }

  excess(): Worked {
    const { time, index, depth } = this;
    if (time === undefined) return known(0);
    const course = courseOf(this.vertical);
    const [value] = course.excess(index, [depth], time);
    return { value, steps: () => excessWorking(course, index, time, value) };
  }

  totalStress(): Worked {
    const read = (profile: Profile): Worked => profile.workedTotalStress(this.depth);
    if (this.loads.length === 0) return this.ofGround('sigma_v', read);
    const [own, added] = [this.ofGround('sigma_v0', read), this.increase()];
    return worked('sigma_v', 'sigma_v0 + d_sigma', { sigma_v0: [own, 'stress'], d_sigma: [added, 'stress'] }, [
      own.value + added.value,
      'stress',
    ]);
  }

  porePressure(): Worked {
    const read = (profile: Profile): Worked => profile.workedPorePressure(this.depth);
    if (this.time === undefined) return this.ofGround('u', read);
    const [steady, excess] = [this.ofGround('u_s', read), this.excess()];
    return worked('u', 'u_s + u_excess', { u_s: [steady, 'stress'], u_excess: [excess, 'stress'] }, [
      steady.value + excess.value,
      'stress',
    ]);
  }

  private effectiveIn(vertical: Vertical, time?: number): number {
    const point = new StagePoint(vertical, this.depth, time);
    return point.totalStress().value - point.porePressure().value;
  }

  /** Over the states that have finished, and the moments at which a later stage on the clock began. */
  greatestStress(): number {
    const { vertical, time, layer } = this;
    const events = time === undefined ? [] : clockOf(vertical.stage);
    const finished = vertical.history
      .slice(0, events[0]?.index ?? -1)
      .map((_, at) => this.effectiveIn(vertical.at(at)));
    const begun = events.slice(1).filter(({ start }) => start <= time!);
    const past = { OCR: givenProperty(layer, 'OCR'), p_c: givenProperty(layer, 'p_c') };
    return [...finished, ...begun.map(({ index, start }) => this.effectiveIn(vertical.at(index - 1), start))].reduce(
      (most, stress) => Math.max(most, stress),
      firstYieldStress(past, finished[0]),
    );
  }

  requireAtRest(): void {
    const finite = this.loads.find(({ shape }) => shape !== 'wide');
    if (finite)
      throw new Problem(
        `The horizontal stress under a load of finite size ("${finite.shape}") is not computed: \`K0\` holds only under a wide load.`,
        'Ask for the vertical stresses, or enter a horizontal stress from elsewhere in a `stress` block.',
        'domain',
      );
  }

  requireSupport(effective: number): void {
    const { stage, history } = this.vertical;
    if (effective > 1e-3) return;
    if (effective > -1e-3 && (this.depth === 0 || history[0].profile.effectiveStress(this.depth) <= 1e-3)) return;
    throw noSupport(stage, `at a depth of ${stage.display.show(this.depth, 'length')}`, effective);
  }
}

export const stagePointShape: Shape<StagePoint> = {
  name: 'point of a stage',
  meaning: { en: 'stresses at a point, during or after a stage', ja: '施工段階における地中の点の応力' },
  members: {
    d_sigma: workedMember(
      {
        type: 'stress',
        symbol: '\\Delta\\sigma',
        meaning: { en: 'vertical stress from the loads', ja: '載荷重による鉛直増加応力' },
      },
      (point: StagePoint) => point.increase(),
    ),
    u_excess: workedMember(
      { type: 'stress', meaning: { en: 'excess pore pressure', ja: '過剰間隙水圧' } },
      (point: StagePoint) => point.excess(),
    ),
  },
  summary: ['sigma_v', 'u', "sigma_v'", 'd_sigma', 'u_excess'],
  view: { shape: pointShape, of: (point) => point },
};
