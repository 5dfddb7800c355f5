// Phase relations of a soil. Per unit volume, its state is the dry mass D (in masses of water), the void volume n
// and the water volume θ. Every phase quantity is a ratio of two linear forms in (D, n, θ, 1), so each given value
// is one linear condition, and a quantity is determined when it is the same for every state that meets them all.

type Vector = readonly [number, number, number, number];

/** Densities are relative to that of water. */
const FORMS = {
  specificGravity: [
    [1, 0, 0, 0],
    [0, -1, 0, 1],
  ],
  voidRatio: [
    [0, 1, 0, 0],
    [0, -1, 0, 1],
  ],
  porosity: [
    [0, 1, 0, 0],
    [0, 0, 0, 1],
  ],
  waterContent: [
    [0, 0, 1, 0],
    [1, 0, 0, 0],
  ],
  saturation: [
    [0, 0, 1, 0],
    [0, 1, 0, 0],
  ],
  airVoids: [
    [0, 1, -1, 0],
    [0, 0, 0, 1],
  ],
  bulkDensity: [
    [1, 0, 1, 0],
    [0, 0, 0, 1],
  ],
  dryDensity: [
    [1, 0, 0, 0],
    [0, 0, 0, 1],
  ],
  saturatedDensity: [
    [1, 1, 0, 0],
    [0, 0, 0, 1],
  ],
  buoyantDensity: [
    [1, 1, 0, -1],
    [0, 0, 0, 1],
  ],
} as const satisfies Record<string, readonly [Vector, Vector]>;

export type PhaseQuantity = keyof typeof FORMS;

export interface PhaseValue {
  quantity: PhaseQuantity;
  value: number;
}

const NEGLIGIBLE = 1e-10;

function dot(a: Vector, b: Vector): number {
  const sum = a[0] * b[0] + a[1] * b[1] + a[2] * b[2] + a[3] * b[3];
  return Math.abs(sum) < 1e-13 ? 0 : sum;
}

function combine(a: Vector, b: Vector, factor: number): Vector {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2], a[3] + factor * b[3]];
}

function largest(values: number[]): number {
  let best = 0;
  for (let index = 1; index < values.length; index++)
    if (Math.abs(values[index]) > Math.abs(values[best])) best = index;
  return best;
}

/** All the states that meet some conditions. */
export class PhaseState {
  constructor(
    private readonly basis: Vector[] = [
      [1, 0, 0, 0],
      [0, 1, 0, 0],
      [0, 0, 1, 0],
      [0, 0, 0, 1],
    ],
  ) {}

  /** `undefined` if the conditions leave it open. */
  get(quantity: PhaseQuantity): number | undefined {
    const above = this.basis.map((vector) => dot(FORMS[quantity][0], vector));
    const below = this.basis.map((vector) => dot(FORMS[quantity][1], vector));
    const pivot = largest(below);
    if (!(Math.abs(below[pivot]) > NEGLIGIBLE)) return undefined;
    const value = above[pivot] / below[pivot];
    return above.every((each, index) => Math.abs(each - value * below[index]) <= NEGLIGIBLE * (1 + Math.abs(value)))
      ? value
      : undefined;
  }

  /** False if the conditions can be met only by a soil of no volume. */
  get exists(): boolean {
    return this.basis.some((vector) => Math.abs(vector[3]) > NEGLIGIBLE);
  }

  with({ quantity, value }: PhaseValue): PhaseState {
    const [above, below] = FORMS[quantity];
    const residuals = this.basis.map((vector) => dot(combine(above, below, -value), vector));
    const pivot = largest(residuals);
    if (!(Math.abs(residuals[pivot]) > NEGLIGIBLE)) return this;
    return new PhaseState(
      this.basis.flatMap((vector, index) =>
        index === pivot ? [] : [combine(vector, this.basis[pivot], -residuals[index] / residuals[pivot])],
      ),
    );
  }
}

function stateOf(values: PhaseValue[]): PhaseState {
  return values.reduce((state, value) => state.with(value), new PhaseState());
}

/** The fewest of `values` that still determine a quantity. */
export function sufficientFor<Value extends PhaseValue>(values: Value[], quantity: PhaseQuantity): Value[] {
  return values.reduceRight((kept, value) => {
    const without = kept.filter((each) => each !== value);
    return stateOf(without).get(quantity) === undefined ? kept : without;
  }, values);
}

/** Takes the values in order. One that the earlier ones already determine is set aside, with what they imply. */
export function solvePhases<Value extends PhaseValue>(
  values: Value[],
): { state: PhaseState; used: Value[]; redundant: { given: Value; implied: number }[] } {
  let state = new PhaseState();
  const used: Value[] = [];
  const redundant = [];
  for (const given of values) {
    const implied = state.get(given.quantity);
    if (implied !== undefined) redundant.push({ given, implied });
    else {
      state = state.with(given);
      used.push(given);
    }
  }
  return { state, used, redundant };
}
