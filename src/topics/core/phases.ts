import { type PhaseQuantity, type PhaseValue, solvePhases, sufficientFor } from '../../mechanics/phases.js';
import { derived } from '../memo.js';
import { Problem } from '../problem.js';
import type { Block } from '../topic.js';
import { PHASE_FIELDS, PHASE_NAMES, type PhaseName, SOIL_FIELDS, type SoilName } from './soil-fields.js';

/** The block that gives a soil input: the layer itself, or else its `soil`. */
export function giverOf(block: Block, name: SoilName): Block | undefined {
  if (block.has(name)) return block;
  const soil = block.has('soil') ? block.block('soil') : undefined;
  return soil?.has(name) && !SOIL_FIELDS[name].replaces?.some((twin) => block.has(twin)) ? soil : undefined;
}

type StateName = Exclude<PhaseName, 'M' | 'M_s' | 'V'>;

/** In order of trust: where values are redundant, the earlier ones fix the state. */
const QUANTITIES: Record<StateName, PhaseQuantity> = {
  Gs: 'specificGravity',
  rho_s: 'specificGravity',
  w: 'waterContent',
  e: 'voidRatio',
  n: 'porosity',
  rho_t: 'bulkDensity',
  gamma_t: 'bulkDensity',
  rho_d: 'dryDensity',
  gamma_d: 'dryDensity',
  rho_sat: 'saturatedDensity',
  gamma_sat: 'saturatedDensity',
  "gamma'": 'buoyantDensity',
  Sr: 'saturation',
  va: 'airVoids',
};

function scaleOf(block: Block, name: PhaseName): number {
  return name.startsWith('rho') ? block.rhoW : name.startsWith('gamma') ? block.gammaW : 1;
}

interface Given extends PhaseValue {
  /** What it amounts to. */
  name: StateName;
  /** The inputs that it comes from. */
  inputs: PhaseName[];
}

export interface Phases {
  /** As given, or else as determined. */
  values: Partial<Record<PhaseName, number>>;
  given: PhaseName[];
  /** The inputs that fix the state. */
  used: PhaseName[];
  /** Inputs of which any one would determine a value that is open. */
  wouldSupply(name: PhaseName): PhaseName[];
}

function quoted(names: string[], last: string): string {
  const all = [...new Set(names)].map((name) => `\`${name}\``);
  return all.length < 2 ? all.join('') : `${all.slice(0, -1).join(', ')} ${last} ${all.at(-1)}`;
}

function conditionsOf(block: Block, values: Phases['values']): Given[] {
  const { M, M_s, V } = values;
  const condition = (name: StateName, value: number | undefined, ...inputs: PhaseName[]): Given[] =>
    value === undefined ? [] : [{ name, inputs, quantity: QUANTITIES[name], value: value / scaleOf(block, name) }];
  const conditions = [
    ...condition('w', M && M_s && M / M_s - 1, 'M', 'M_s'),
    ...condition('rho_d', M_s && V && M_s / V, 'M_s', 'V'),
    ...condition('rho_t', M && V && !M_s ? M / V : undefined, 'M', 'V'),
    ...(Object.keys(QUANTITIES) as StateName[]).flatMap((name) => condition(name, values[name], name)),
  ];
  // A layer's own values come before its soil's, and "dry" or "saturated" is a statement rather than a measurement.
  const rank = ({ name, value, inputs }: Given): number =>
    (inputs.some((input) => block.has(input)) ? 0 : 2) + (name === 'Sr' && (value === 0 || value === 1) ? 0 : 1);
  return conditions.sort((a, b) => rank(a) - rank(b));
}

const IMPOSSIBLE: [StateName, (value: number) => boolean][] = [
  ['e', (e) => e <= 0],
  ['n', (n) => n <= 0 || n >= 1],
  ['Gs', (Gs) => Gs <= 0],
  ['rho_d', (density) => density <= 0],
  ['w', (w) => w < -1e-9],
  ['Sr', (Sr) => Sr < -1e-9 || Sr > 1.03 + 1e-9],
  ['va', (va) => va < -0.03 || va >= 1],
];

const TOO_HEAVY = 'Even iron ore is only about five times as heavy as water. Check the decimal point and the unit.';

/** Possible, but almost surely a slip. Densities are relative to that of water. */
const UNLIKELY: [StateName, (value: number) => boolean, string][] = [
  ['Gs', (Gs) => Gs > 8, TOO_HEAVY],
  ['gamma_t', (density) => density > 6, TOO_HEAVY],
  ['gamma_d', (density) => density > 6, TOO_HEAVY],
  ['gamma_sat', (density) => density > 6, TOO_HEAVY],
  ['gamma_sat', (density) => density < 0.95, "It would float. A submerged unit weight is given as `gamma'`."],
  ['Gs', (Gs) => Gs < 0.95, 'Its solids would float. Check these values and their units.'],
];

function solve(block: Block): Phases {
  const soil = block.has('soil') ? block.block('soil') : undefined;
  const inherited = soil && phasesOf(soil);
  if (inherited && !PHASE_NAMES.some((name) => block.has(name))) return inherited;
  block.spend(1500);
  const given = PHASE_NAMES.filter((name) => giverOf(block, name));
  const values: Phases['values'] = Object.fromEntries(given.map((name) => [name, giverOf(block, name)!.number(name)]));
  const { state, used, redundant } = solvePhases(conditionsOf(block, values));
  const show = (name: StateName, value: number): string =>
    `\`${name}\` = ${block.display.show(value * scaleOf(block, name), PHASE_FIELDS[name].type)}`;
  const causes = (name: StateName): PhaseName[] =>
    sufficientFor(used, QUANTITIES[name]).flatMap(({ inputs }) => inputs);
  const claim = (name: StateName, value: number): string => {
    const inputs = causes(name);
    return inputs.length === 1 && inputs[0] === name
      ? `This soil has ${show(name, value)}`
      : `${quoted(inputs, 'and')} give${inputs.length > 1 ? '' : 's'} ${show(name, value)}`;
  };
  const placeOf = (name: StateName): string | undefined => causes(name).findLast((input) => block.has(input));

  for (const [name, isImpossible] of IMPOSSIBLE) {
    const value = name === 'Sr' && (values.Sr ?? 0) > 1.03 ? values.Sr : state.get(QUANTITIES[name]);
    if (value === undefined || !isImpossible(value)) continue;
    const hint =
      name === 'Sr' || name === 'va'
        ? 'The water must fit in the voids: `Sr` is at most 100 %. Check these values and their units.'
        : 'Check these values and their units.';
    throw block.error(
      `${value === values.Sr ? `This soil has ${show(name, value)}` : claim(name, value)}, which is impossible.`,
      hint,
      placeOf(name),
    );
  }
  if (!state.exists)
    throw block.error(`No soil has these values of ${quoted(given, 'and')}.`, 'Check these values and their units.');
  const solids = state.get('specificGravity');
  const heavier = used.find(
    ({ name, value }) => /^(rho|gamma)_(t|d)$/.test(name) && value >= Math.max(solids ?? Infinity, 1),
  );
  if (heavier)
    throw block.error(
      `${claim(heavier.name, heavier.value)}, which is impossible with ${show('Gs', solids!)}.`,
      'A soil is lighter than its own solids. Check these values and their units.',
      placeOf(heavier.name),
    );
  for (const [name, isUnlikely, hint] of UNLIKELY) {
    const value = state.get(QUANTITIES[name]);
    if (value === undefined || !isUnlikely(value) || !placeOf(name)) continue;
    // A layer may be of lightweight fill.
    if (value < 1 && block.kind === 'layer') continue;
    block.warn(`${claim(name, value)}, which is unlike any soil.`, hint, placeOf(name));
    break;
  }
  const excess = state.get('saturation') === undefined ? 'va' : 'Sr';
  const amount = state.get(QUANTITIES[excess]);
  if (amount !== undefined && (excess === 'Sr' ? amount > 1 + 1e-9 : amount < -1e-9)) {
    block.warn(
      `${claim(excess, amount)}: more water than the voids hold.`,
      'Rounding can explain an `Sr` of up to 103 %. For a saturated soil, give `Sr = 100 %` in place of one value.',
      placeOf(excess),
    );
  }
  for (const { given: extra, implied } of redundant) {
    const involved = [...extra.inputs, ...causes(extra.name)];
    const margin = extra.name === 'va' ? 0.01 * (state.get('porosity') ?? 0.3) : 0.01 * Math.abs(extra.value);
    if (Math.abs(extra.value - implied) <= margin + 1e-9 || !involved.some((input) => block.has(input))) continue;
    const message = `${claim(extra.name, implied)}, but ${extra.inputs.length > 1 ? `${quoted(extra.inputs, 'and')} give` : 'the soil is given'} ${show(extra.name, extra.value)}.`;
    if (involved.every((input) => block.has(input)))
      block.warn(message, 'These disagree by more than 1 %. Remove or correct one of them.', extra.inputs[0]);
    else block.info(message, "The layer's own value wins over its soil's.");
  }

  for (const [name, quantity] of Object.entries(QUANTITIES) as [StateName, PhaseQuantity][]) {
    // A density and its unit weight are one value, so either follows the other as given.
    const twin = redundant.find(
      (each) => each.given.quantity === quantity && each.given.inputs.every((input) => block.has(input)),
    );
    const value = twin?.given.value ?? state.get(quantity);
    if (value !== undefined) values[name] ??= value * scaleOf(block, name);
  }
  // So are these, even where the one that is given is redundant.
  if (given.includes('e') && !given.includes('n')) values.n = values.e! / (1 + values.e!);
  if (given.includes('n') && !given.includes('e')) values.e = values.n! / (1 - values.n!);
  if (values.gamma_sat !== undefined && !given.includes("gamma'")) values["gamma'"] = values.gamma_sat - block.gammaW;
  const [w, rho_t, rho_d] = (['w', 'rho_t', 'rho_d'] as const).map((name) => {
    const value = state.get(QUANTITIES[name]);
    return value && value * scaleOf(block, name);
  });
  values.V ??= (values.M && rho_t && values.M / rho_t) || (values.M_s && rho_d && values.M_s / rho_d) || undefined;
  values.M_s ??=
    (values.M && w !== undefined && values.M / (1 + w)) || (values.V && rho_d && values.V * rho_d) || undefined;
  values.M ??=
    (values.M_s && w !== undefined && values.M_s * (1 + w)) || (values.V && rho_t && values.V * rho_t) || undefined;

  const wouldSupply = (name: PhaseName): PhaseName[] => {
    if (!(name in QUANTITIES))
      return (values.M ?? values.M_s ?? values.V)
        ? (['w', 'rho_t', 'rho_d'] as const).filter((each) => values[each] === undefined)
        : ['M', 'M_s', 'V'];
    const open = (['Gs', 'e', 'w', 'Sr', 'gamma_t', 'gamma_d', 'gamma_sat'] as const).filter(
      (each) => values[each] === undefined,
    );
    const enough = open.filter(
      (each) =>
        state.with({ quantity: QUANTITIES[each], value: 0.4321 }).get(QUANTITIES[name as StateName]) !== undefined,
    );
    return [...new Set([name, ...enough])];
  };
  return { values, given, used: used.flatMap(({ inputs }) => inputs), wouldSupply };
}

/** For a `soil` or a `layer`. Throws if the state is impossible. */
export const phasesOf: (block: Block) => Phases = derived(solve);

export function undetermined(block: Block, name: PhaseName): Problem {
  const options = phasesOf(block).wouldSupply(name);
  const hint =
    options.length > 1
      ? `Give ${quoted(options, 'or')}.`
      : `Give \`${name}\`, or three independent values such as \`Gs\`, \`e\` and \`Sr\`.`;
  const problem = new Problem(
    `\`${name}\` (${PHASE_FIELDS[name].meaning.en}) does not follow from what \`${block.name}\` is given${options.length > 1 ? `; it needs ${quoted(options, 'or')}` : ''}.`,
    hint,
    'missing-input',
  );
  problem.fixes = options.slice(0, 4).flatMap((option) => block.missing(option).fixes ?? []);
  return problem;
}
