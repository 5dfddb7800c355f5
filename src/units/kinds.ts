import { type Dimension, sameDimension, times } from './dimension.js';
import { type Unit, unit } from './unit.js';

export const UNIT_SYSTEMS = ['si', 'gravitational', 'us'] as const;
export type UnitSystem = (typeof UNIT_SYSTEMS)[number];

/**
 * Each kind of quantity: what a message calls it, its usual unit in SI, gravitational and US practice, and
 * other units in common use. Where kinds share a dimension, the first is the one that a bare result takes.
 */
const KINDS = {
  ratio: ['a plain number', '', '', ''],
  count: ['a whole number', '', '', ''],
  percentage: ['a percentage', '%', '%', '%'],
  length: ['a length', 'm', 'm', 'ft', 'cm', 'mm', 'in'],
  settlement: ['a length', 'mm', 'cm', 'in', 'm', 'ft'],
  specimenLength: ['a length', 'mm', 'cm', 'in', 'm'],
  grainSize: ['a length', 'mm', 'mm', 'mm', 'um', 'in'],
  area: ['an area', 'm2', 'm2', 'ft2', 'cm2', 'mm2', 'in2'],
  specimenArea: ['an area', 'cm2', 'cm2', 'in2', 'mm2', 'm2'],
  volume: ['a volume', 'm3', 'm3', 'ft3', 'L', 'cm3', 'mL', 'yd3'],
  specimenVolume: ['a volume', 'cm3', 'cm3', 'ft3', 'mL', 'L', 'm3', 'in3'],
  mass: ['a mass', 'kg', 'kg', 'lb', 'g', 't'],
  specimenMass: ['a mass', 'g', 'g', 'lb', 'kg'],
  density: ['a density', 't/m3', 't/m3', 'lb/ft3', 'g/cm3', 'Mg/m3', 'kg/m3'],
  unitWeight: ['a unit weight', 'kN/m3', 'tf/m3', 'pcf', 'gf/cm3'],
  stress: ['a stress', 'kPa', 'tf/m2', 'psf', 'kN/m2', 'MPa', 'kgf/cm2', 'ksf', 'tsf', 'psi'],
  energyDensity: ['an energy per volume', 'kJ/m3', 'cm*kgf/cm3', 'ft*lbf/ft3'],
  force: ['a force', 'kN', 'tf', 'kip', 'N', 'MN', 'kgf', 'lbf'],
  forcePerLength: ['a force per length', 'kN/m', 'tf/m', 'kip/ft', 'lbf/ft'],
  moment: ['a moment or an energy', 'kN*m', 'tf*m', 'kip*ft'],
  energy: ['an energy', 'kJ', 'kJ', 'ft*lbf', 'J'],
  time: ['a time', 'day', 'day', 'day', 'year', 'month', 'week', 'hr', 'min', 's'],
  velocity: ['a velocity or a permeability', 'm/s', 'cm/s', 'ft/day', 'm/day', 'm/year'],
  acceleration: ['an acceleration', 'm/s2', 'm/s2', 'ft/s2'],
  diffusivity: ['an area per time', 'm2/year', 'cm2/day', 'ft2/day', 'm2/day', 'm2/s', 'cm2/s', 'ft2/year'],
  flowPerLength: ['a flow per length', 'm3/day/m', 'm3/day/m', 'ft3/day/ft', 'm3/s/m', 'L/s/m'],
  flow: ['a flow', 'm3/s', 'cm3/s', 'ft3/day', 'm3/day', 'm3/hr', 'L/s', 'L/min'],
  compressibility: ['a compressibility', 'm2/MN', 'cm2/kgf', 'ft2/kip', 'm2/kN', 'kPa^-1', 'm2/tf'],
  viscosity: ['a viscosity', 'Pa*s', 'Pa*s', 'psf*s'],
  angle: ['an angle', 'deg', 'deg', 'deg', 'rad'],
  temperature: ['a temperature', 'degC', 'degC', 'degF'],
} as const satisfies Record<string, readonly [string, string, string, string, ...string[]]>;

export type Kind = keyof typeof KINDS;
export const KIND_NAMES = Object.keys(KINDS) as Kind[];

export function isKind(name: unknown): name is Kind {
  return typeof name === 'string' && Object.hasOwn(KINDS, name);
}

export function dimensionOf(kind: Kind): Dimension {
  return unit(KINDS[kind][1]).dimension;
}

const kindByDimension = new Map<string, Kind | undefined>();

export function kindOf(dimension: Dimension): Kind | undefined {
  const key = dimension.join();
  if (!kindByDimension.has(key)) {
    kindByDimension.set(
      key,
      KIND_NAMES.find((kind) => sameDimension(dimensionOf(kind), dimension)),
    );
  }
  return kindByDimension.get(key);
}

/** Spellings of the units in common use for a kind, the system's own first. */
export function usualUnits(kind: Kind, system: UnitSystem = 'si'): string[] {
  const [, ...spellings] = KINDS[kind];
  return [...new Set([spellings[UNIT_SYSTEMS.indexOf(system)], ...spellings])];
}

/** Times span too many orders for one unit. Each unit here serves up to the given count of itself. */
const TIME_LADDER: [string, number][] = [
  ['s', 120],
  ['min', 120],
  ['hr', 48],
  ['day', 730],
];

/** The unit that a result of this kind shows in. `size` (in SI) matters only for times. */
export function usualUnit(kind: Kind, system: UnitSystem, size = 0): Unit {
  if (kind === 'time' && size !== 0) {
    const rung = TIME_LADDER.find(([name, most]) => Math.abs(size) < most * unit(name).factor * (1 - 1e-9));
    return unit(rung?.[0] ?? 'year');
  }
  return unit(KINDS[kind][UNIT_SYSTEMS.indexOf(system) + 1]);
}

function powerText(symbol: string, power: number): string {
  if (Math.abs(power - 1) < 1e-9) return symbol;
  for (let denominator = 1; denominator <= 12; denominator++) {
    const numerator = Math.round(power * denominator);
    if (Math.abs(power * denominator - numerator) > 1e-9) continue;
    return denominator === 1 ? `${symbol}^${numerator}` : `${symbol}^(${numerator}/${denominator})`;
  }
  return `${symbol}^${power.toFixed(12).replace(/0+$/, '')}`;
}

/** The usual unit for a dimension, composed from force or mass, length and time where no kind has it. */
export function unitForDimension(dimension: Dimension, system: UnitSystem, size = 0): Unit {
  const kind = kindOf(dimension);
  if (kind) return usualUnit(kind, system, size);
  const byForce = dimension[0] * dimension[2] < 0 && Math.abs(dimension[2]) >= 2 * Math.abs(dimension[0]) - 1e-9;
  const rest = byForce ? times(dimension, dimensionOf('force'), -dimension[0]) : dimension;
  const powers: [string, number][] = [
    [usualUnits(byForce ? 'force' : 'mass', system)[0], dimension[0]],
    [usualUnits('length', system)[0], rest[1]],
    ['s', rest[2]],
    ['rad', rest[3]],
  ];
  const above = powers.filter(([, power]) => power > 1e-9).map(([symbol, power]) => powerText(symbol, power));
  const below = powers.filter(([, power]) => power < -1e-9);
  const text =
    above.length > 0
      ? [above.join('*'), ...below.map(([symbol, power]) => powerText(symbol, -power))].join('/')
      : below.map(([symbol, power]) => powerText(symbol, power)).join('*');
  return unit(text);
}

export function nounOf(kind: Kind): string {
  return KINDS[kind][0];
}

/** "a stress", or "a quantity in kN/m⁴". */
export function describeDimension(dimension: Dimension): string {
  const kind = kindOf(dimension);
  return kind ? nounOf(kind) : `a quantity in ${unitForDimension(dimension, 'si').text}`;
}

const IMPLIED_KINDS = new Map(
  (['percentage', 'energyDensity', 'energy', 'flowPerLength'] as const).flatMap((kind) =>
    usualUnits(kind).map((text): [string, Kind] => [unit(text).text, kind]),
  ),
);

/** The kind that a typed unit implies where its dimension alone would suggest another: `kJ/m3` is no stress. */
export function kindImpliedBy(typed: Unit): Kind | undefined {
  return IMPLIED_KINDS.get(typed.text);
}
