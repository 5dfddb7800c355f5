import { Complex } from './complex.js';
import { areaOf, indexAt, type Piece, sum, valueIn } from './pieces.js';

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
const ONE = new Complex(1);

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

/** tanh(x/2) / (x/2) and x / sinh x − 1, from x². Their series serve where the closed forms would cancel. */
function hyperbolics(square: Complex): { mean: Complex; shortfall: Complex } {
  if (square.abs() < 0.01) {
    const series = (a: number, b: number, c: number, d: number): Complex =>
      square.scaled(d, c).times(square).scaled(1, b).times(square).scaled(1, a).times(square);
    return {
      mean: series(-1 / 12, 1 / 120, -17 / 20160, 31 / 362880).scaled(1, 1),
      shortfall: series(-1 / 6, 7 / 360, -31 / 15120, 127 / 604800),
    };
  }
  const x = square.sqrt();
  const decay = x.scaled(-1).exp();
  const [less, more] = [decay.scaled(-1, 1), decay.scaled(1, 1)];
  return {
    mean: less.scaled(2).over(more.times(x)),
    shortfall: x.times(decay).over(less.times(more)).scaled(2, -1),
  };
}

/** The transform of u at one s. */
interface Transform {
  /** At the ends of the stretches. */
  nodes: Complex[];
  /** In each stretch, u is `response` × f plus hyperbolic functions of x = √`square`. */
  inner: { response: Complex; square: Complex; mean: Complex }[];
}

/**
 * Continuity of flow gives a tridiagonal system. It is eliminated as a ladder of conductances (`through` a stretch,
 * and into its `storage`), which subtracts nothing, so that a contrast in permeability costs no figures.
 */
function transformAt({ stretches, drainedTop, drainedBase }: Deposit, s: Complex): Transform {
  const inner: Transform['inner'] = [];
  const links: { own: Complex; share: Complex }[] = [];
  let [admittance, inflow] = [ZERO, ZERO];
  for (const { top, bottom, from, to, mv, cv, radialRate } of stretches) {
    const height = bottom - top;
    const rate = s.scaled(1, radialRate);
    const [response, square] = [ONE.over(rate), rate.scaled((height * height) / cv)];
    const { mean, shortfall } = hyperbolics(square);
    const conductance = (cv * mv) / height;
    const through = shortfall.scaled(conductance, conductance);
    const storage = rate.times(mean).scaled((mv * height) / 2);
    const tilt = shortfall.times(response).scaled(conductance * (from - to));
    const atTop = mean.scaled((mv * height * from) / 2).plus(tilt);
    const atBottom = mean.scaled((mv * height * to) / 2).minus(tilt);
    if (drainedTop && links.length === 0) {
      links.push({ own: ZERO, share: ZERO });
      [admittance, inflow] = [storage.plus(through), atBottom];
    } else {
      const above = admittance.plus(storage);
      const pivot = above.plus(through);
      const link = { own: inflow.plus(atTop).over(pivot), share: through.over(pivot) };
      links.push(link);
      admittance = storage.plus(link.share.times(above));
      inflow = atBottom.plus(through.times(link.own));
    }
    inner.push({ response, square, mean });
  }
  const nodes = [drainedBase ? ZERO : inflow.over(admittance)];
  for (const { own, share } of links.reverse()) nodes.push(own.plus(share.times(nodes[nodes.length - 1])));
  return { nodes: nodes.reverse(), inner };
}

function pressureIn({ nodes, inner }: Transform, index: number, stretch: Stretch, depth: number): Complex {
  const { response, square } = inner[index];
  const upper = nodes[index].minus(response.scaled(stretch.from));
  const lower = nodes[index + 1].minus(response.scaled(stretch.to));
  const particular = response.scaled(valueIn(stretch, depth));
  const along = Math.min(1, Math.max(0, (depth - stretch.top) / (stretch.bottom - stretch.top)));
  if (square.abs() < 1e-5) {
    const ratio = (share: number): Complex => square.scaled((share * (share * share - 1)) / 6, share);
    return particular.plus(upper.times(ratio(1 - along))).plus(lower.times(ratio(along)));
  }
  const x = square.sqrt();
  const [down, up] = [x.scaled(-along).exp(), x.scaled(along - 1).exp()];
  const whole = down.times(up);
  const waves = upper.times(down.minus(up.times(whole))).plus(lower.times(up.minus(down.times(whole))));
  return particular.plus(waves.over(whole.times(whole).scaled(-1, 1)));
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
      for (const { transform, weight } of this.solve(time)) {
        this.deposit.stretches.forEach(({ layer, top, bottom, from, to }, index) => {
          const { response, mean } = transform.inner[index];
          const particular = response.scaled(from + to);
          const ends = transform.nodes[index].plus(transform.nodes[index + 1]).minus(particular);
          areas[layer] += (particular.plus(ends.times(mean)).times(weight).re * (bottom - top)) / 2;
        });
      }
      return areas;
    });
  }

  pressures(time: number, depths: readonly number[]): number[] {
    const { stretches } = this.deposit;
    return this.recall(`${time} ${depths.join()}`, () => {
      const moment = this.momentAt(time);
      return depths.map((depth) => {
        const index = indexAt(stretches, depth);
        let pressure = 0;
        for (const { transform, weight } of moment)
          pressure += pressureIn(transform, index, stretches[index], depth).times(weight).re;
        return pressure;
      });
    });
  }
}
