import { Complex, Register } from './complex.js';
import { areaOf, indexAt, type Piece, sum } from './pieces.js';

// Linear one-dimensional consolidation of slow layers in contact:
//
//   mv ∂u/∂t = ∂/∂z (cv mv ∂u/∂z) − mv λ u + mv f(z) dr/dt
//
// u is the excess pore pressure, λ the rate of radial flow to drains, f the change in effective stress in the long
// term, and r(t) the share of it that has been applied. Pressure and flow are continuous from layer to layer.
// Wherever f is linear, the Laplace transform of u is known exactly, so there is no mesh and no time step.

export interface Stretch extends Piece {
  /** Counted from the top of the deposit. */
  layer: number;
  mv: number;
  cv: number;
  radialRate: number;
}

export interface Deposit {
  stretches: Stretch[];
  drainedTop: boolean;
  drainedBase: boolean;
}

const ZERO = new Complex(0);

/**
 * The upper half of Talbot's contour for t = 1, with the constants of Trefethen, Weideman and Schmelzer.
 * An inverse is the real part of Σ weight × transform(s / t) / t, with an error of about 1e-11.
 */
const CONTOUR = Array.from({ length: 10 }, (_, index) => {
  const [count, angle] = [20, (Math.PI * (index + 0.5)) / 10];
  const cot = 1 / Math.tan(0.6407 * angle);
  const s = new Complex(0.5017 * angle * cot - 0.6122, 0.2645 * angle).scaled(count);
  const slope = new Complex(0.5017 * (cot - 0.6407 * angle * (1 + cot * cot)), 0.2645);
  return { s, weight: s.exp().times(slope).times(new Complex(0, -2)) };
});

const MEAN = [31 / 362880, -17 / 20160, 1 / 120, -1 / 12, 1];
const SHORTFALL = [127 / 604800, -31 / 15120, 7 / 360, -1 / 6, 0];

/** Sets `mean` to tanh(x/2) / (x/2) and `shortfall` to x / sinh x − 1. Series serve where the closed forms cancel. */
function hyperbolics(square: Complex, mean: Register, shortfall: Register): void {
  if (square.abs() < 0.01) {
    mean.setPolynomial(MEAN, square);
    shortfall.setPolynomial(SHORTFALL, square);
    return;
  }
  const x = square.sqrt();
  const decay = x.scaled(-1).exp();
  mean.set(decay).scale(1, 1).multiply(x).invert().multiply(decay.scaled(-2, 2));
  shortfall.set(decay).multiply(decay).scale(-1, 1).invert().multiply(x).multiply(decay).scale(2, -1);
}

/**
 * The transform of u at one s. In each stretch it is f / (s + λ) plus hyperbolic functions of x, where
 * x² = (s + λ) h² / cv. The lists hold pairs of real and imaginary parts.
 */
interface Transform {
  s: Complex;
  /** At the ends of the stretches. */
  nodes: number[];
  /** The `mean` of each stretch, which turns the values at its ends into an integral. */
  means: number[];
}

const registers = (count: number): Register[] => Array.from({ length: count }, () => new Register(0));

/**
 * Continuity of flow gives a tridiagonal system. It is eliminated as a ladder of conductances (`through` a stretch,
 * and into its `storage`), which subtracts nothing, so that a contrast in permeability costs no figures. On the way
 * down, all that lies above a node is summed up in an `admittance` and an `inflow`.
 */
function transformAt({ stretches, drainedTop, drainedBase }: Deposit, s: Complex): Transform {
  const count = stretches.length;
  const [nodes, means, shares] = [count + 1, count, count].map((length) => new Array<number>(2 * length));
  const [rate, square, mean, shortfall, through, storage, tilt, pivot, own, share, admittance, inflow] = registers(12);
  for (let index = 0; index < count; index++) {
    const { top, bottom, from, to, mv, cv, radialRate } = stretches[index];
    const height = bottom - top;
    const conductance = (cv * mv) / height;
    const capacity = (mv * height) / 2;
    rate.set(s).scale(1, radialRate);
    hyperbolics(square.set(rate).scale((height * height) / cv), mean, shortfall);
    through.set(shortfall).scale(conductance, conductance);
    storage.set(rate).multiply(mean).scale(capacity);
    tilt
      .set(rate)
      .invert()
      .multiply(shortfall)
      .scale(conductance * (from - to));
    // The node above is `own` plus `share` times the node below.
    if (drainedTop && index === 0) admittance.set(storage).add(through);
    else {
      admittance.add(storage);
      pivot.set(admittance).add(through).invert();
      own
        .set(inflow)
        .add(mean, capacity * from)
        .add(tilt)
        .multiply(pivot);
      admittance.multiply(share.set(through).multiply(pivot)).add(storage);
    }
    inflow
      .set(through)
      .multiply(own)
      .add(mean, capacity * to)
      .add(tilt, -1);
    own.store(nodes, index);
    share.store(shares, index);
    mean.store(means, index);
  }
  const node = drainedBase ? inflow.set(ZERO) : inflow.multiply(admittance.invert());
  node.store(nodes, count);
  for (let index = count - 1; index >= 0; index--)
    node.multiply(share.load(shares, index)).add(own.load(nodes, index)).store(nodes, index);
  return { s, nodes, means };
}

/** Adds the real part of `weight` times the transform of u, integrated over each layer, to `areas`. */
function integrate({ s, nodes, means }: Transform, weight: Complex, stretches: Stretch[], areas: number[]): void {
  const [particular, ends, other] = registers(3);
  for (let index = 0; index < stretches.length; index++) {
    const { layer, top, bottom, from, to, radialRate } = stretches[index];
    particular
      .set(s)
      .scale(1, radialRate)
      .invert()
      .scale(from + to);
    ends
      .load(nodes, index)
      .add(other.load(nodes, index + 1))
      .add(particular, -1);
    ends.multiply(other.load(means, index)).add(particular).multiply(weight);
    areas[layer] += (ends.re * (bottom - top)) / 2;
  }
}

/** The real part of `weight` times the transform of u, along one stretch. */
function pressureIn(
  { s, nodes }: Transform,
  weight: Complex,
  index: number,
  stretch: Stretch,
): (along: number) => number {
  const { top, bottom, from, to, cv, radialRate } = stretch;
  const response = weight.over(s.scaled(1, radialRate));
  const square = s.scaled(1, radialRate).scaled((bottom - top) ** 2 / cv);
  const particular = response.re;
  const upper = new Register(0).load(nodes, index).multiply(weight).add(response, -from);
  const lower = new Register(0)
    .load(nodes, index + 1)
    .multiply(weight)
    .add(response, -to);
  if (square.abs() < 1e-5) {
    const ratio = (share: number): Complex => square.scaled((share * (share * share - 1)) / 6, share);
    return (along) =>
      particular * (from + along * (to - from)) + upper.times(ratio(1 - along)).re + lower.times(ratio(along)).re;
  }
  // Two waves, each dying away from its own face, so that nothing overflows.
  const x = square.sqrt();
  const across = x.scaled(-1).exp();
  const echo = across.times(across).scaled(-1, 1);
  const [down, up] = [upper.minus(lower.times(across)).over(echo), lower.minus(upper.times(across)).over(echo)];
  const wave = (size: Complex, along: number): number =>
    x.re * along > 40
      ? 0
      : Math.exp(-x.re * along) * (size.re * Math.cos(x.im * along) + size.im * Math.sin(x.im * along));
  return (along) => particular * (from + along * (to - from)) + wave(down, along) + wave(up, 1 - along);
}

/** A result at one time is the real part of a weighted sum over transforms. */
type Moment = { transform: Transform; weight: Complex }[];

/** The most numbers that one deposit keeps for later questions. */
const KEPT = 20_000;

/** The excess pressure that one change leaves in a deposit, applied evenly over `duration`. Time must be positive. */
export class Dissipation {
  /** The integral of f over each layer. */
  readonly areas: number[] = [];
  /** No part of the pressure takes longer than this to fall by a factor of e, if the deposit can drain at all. */
  readonly slowest: number;
  private readonly known = new Map<string, number[]>();
  private readonly moments = new Map<number, Moment>();
  private kept = 0;

  constructor(
    readonly deposit: Deposit,
    private readonly duration = 0,
  ) {
    const { stretches, drainedTop, drainedBase } = deposit;
    for (const stretch of stretches) this.areas[stretch.layer] = (this.areas[stretch.layer] ?? 0) + areaOf([stretch]);
    const storage = sum(stretches.map(({ top, bottom, mv }) => mv * (bottom - top)));
    const resistance = sum(stretches.map(({ top, bottom, mv, cv }) => (bottom - top) / (mv * cv)));
    const radial = sum(stretches.map(({ top, bottom, mv, radialRate }) => mv * radialRate * (bottom - top)));
    this.slowest = 2 * storage * (resistance + (drainedTop || drainedBase ? 0 : 1 / radial));
  }

  /** The response to a sudden change, or with `rise` its integral over time, divided by `rise`. */
  private inverse(time: number, rise?: number): Moment {
    return CONTOUR.map(({ s, weight }) => ({
      transform: transformAt(this.deposit, s.scaled(1 / time)),
      weight: rise ? weight.over(s.scaled(rise)) : weight.scaled(1 / time),
    }));
  }

  private solve(time: number): Moment {
    const { duration } = this;
    // A ramp is the difference of two endless ones. Long afterwards they cancel, and it acts as a step at its middle.
    if (duration < 1e-3 * time) return this.inverse(time - duration / 2);
    const ended = time - duration > 1e-12 * duration ? this.inverse(time - duration, -duration) : [];
    return [...this.inverse(time, duration), ...ended];
  }

  private momentAt(time: number): Moment {
    if (!this.moments.has(time)) {
      if (this.moments.size * this.deposit.stretches.length > 30) this.moments.clear();
      this.moments.set(time, this.solve(time));
    }
    return this.moments.get(time)!;
  }

  private recall(key: string, compute: () => number[]): number[] {
    let values = this.known.get(key);
    if (!values) {
      if (this.kept > KEPT + 200 * this.areas.length) {
        this.known.clear();
        this.kept = 0;
      }
      this.known.set(key, (values = compute()));
      this.kept += values.length + 10;
    }
    return values;
  }

  /** The integral of the excess pressure over each layer. */
  remaining(time: number): number[] {
    return this.recall(`${time}`, () => {
      const areas = this.areas.map(() => 0);
      for (const { transform, weight } of this.solve(time)) integrate(transform, weight, this.deposit.stretches, areas);
      return areas;
    });
  }

  pressures(time: number, depths: readonly number[]): number[] {
    const { stretches } = this.deposit;
    return this.recall(`${time} ${depths.join()}`, () => {
      const moment = this.momentAt(time);
      let [index, terms] = [-1, [] as ((along: number) => number)[]];
      return depths.map((depth) => {
        const holder = indexAt(stretches, depth);
        const stretch = stretches[holder];
        if (holder !== index)
          terms = moment.map(({ transform, weight }) => pressureIn(transform, weight, holder, stretch));
        index = holder;
        const along = Math.min(1, Math.max(0, (depth - stretch.top) / (stretch.bottom - stretch.top)));
        return terms.reduce((pressure, term) => pressure + term(along), 0);
      });
    });
  }
}
