// One-dimensional compression of an element of soil. Strain is reckoned on the first thickness, compression positive.

export interface LinearLaw {
  mv: number;
  /** The first void ratio, if it is known. */
  e?: number;
}

/** Straight lines of e against log σ′: `Cs` below the greatest stress so far, and `Cc` beyond it. */
export interface LogarithmicLaw {
  Cc: number;
  Cs?: number;
  OCR?: number;
  p_c?: number;
  /** The first void ratio, or a point on the compression line. */
  e: number | { e: number; stress: number };
}

export type Law = LinearLaw | LogarithmicLaw;

/** Why a layer has no settlement. */
export class Fault {
  constructor(
    readonly is: 'tension' | 'no voids' | 'no swelling index' | 'unbounded',
    readonly depth: number,
    /** The effective stress, or for `no voids` the strain. */
    readonly value = 0,
  ) {}
}

/** An element during the last of its changes of effective stress. */
export interface Element {
  before: number;
  change: number;
  /** The greatest effective stress before the change. */
  greatest: number;
  /** The first void ratio. */
  e?: number;
  strain: number;
  /** Since the first state. */
  totalStrain: number;
}

export function firstYieldStress({ OCR = 1, p_c = 0 }: Pick<LogarithmicLaw, 'OCR' | 'p_c'>, stress: number): number {
  return Math.max(OCR * stress, p_c);
}

/** Takes an element from its first effective stress through each change in turn. Throws a `Fault`. */
export function compress(law: Law, depth: number, first: number, changes: readonly number[]): Element {
  const element: Element = { before: first, change: 0, greatest: first, e: undefined, strain: 0, totalStrain: 0 };
  const swelling = (from: number, to: number): number => {
    if ('mv' in law || Math.abs(to - from) <= 1e-9 * from) return 0;
    if (law.Cs === undefined) throw new Fault('no swelling index', depth);
    return law.Cs * Math.log10(to / from);
  };
  if ('mv' in law) element.e = law.e;
  else {
    if (first <= 0) throw new Fault('tension', depth, first);
    const yielding = (element.greatest = firstYieldStress(law, first));
    element.e =
      typeof law.e === 'number'
        ? law.e
        : law.e.e - law.Cc * Math.log10(yielding / law.e.stress) + swelling(first, yielding);
    if (element.e <= 0) throw new Fault('no voids', depth);
  }
  for (const change of changes) {
    const before = (element.before += element.change);
    const greatest = (element.greatest = Math.max(element.greatest, before));
    const after = before + (element.change = change);
    if ('mv' in law) element.strain = law.mv * change;
    else {
      if (after <= 0) throw new Fault('tension', depth, after);
      const virgin = after > greatest ? law.Cc * Math.log10(after / greatest) : 0;
      element.strain = (swelling(before, Math.min(after, greatest)) + virgin) / (1 + element.e!);
    }
    element.totalStrain += element.strain;
  }
  return element;
}

/** The compressibility along a line of this index, where the element stood before its last change. */
export function tangentCompressibility(index: number, { before, e }: Element): number {
  return index / (Math.LN10 * (1 + e!) * before);
}
