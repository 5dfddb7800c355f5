import { derived } from '../memo.js';
import type { Amount, Block, Step } from '../topic.js';
import { phasesOf } from './phases.js';
import { PHASE_FIELDS, PHASE_NAMES, type PhaseName } from './soil-fields.js';

// The values come from the general solution. These textbook identities only tell how to reach them by hand.
// Each holds for densities as well, with `rho` for `gamma`.
const BY_WEIGHT = `
  gamma_d = gamma_t / (1 + w); gamma_t = gamma_d * (1 + w); w = gamma_t / gamma_d - 1
  e = Gs * gamma_w / gamma_d - 1; gamma_d = Gs * gamma_w / (1 + e); Gs = gamma_d * (1 + e) / gamma_w
  gamma_sat = (Gs + e) * gamma_w / (1 + e); gamma_t = (Gs + Sr * e) * gamma_w / (1 + e)
  e = (Gs * gamma_w - gamma_sat) / (gamma_sat - gamma_w); Gs = gamma_sat * (1 + e) / gamma_w - e
  e = (Gs * gamma_w - gamma_t) / (gamma_t - Sr * gamma_w); n = (gamma_sat - gamma_d) / gamma_w
  gamma_d = gamma_sat - n * gamma_w; gamma_sat = gamma_d + n * gamma_w; gamma_d = gamma_t - Sr * n * gamma_w
  n = w * gamma_d / (Sr * gamma_w); Sr = w * gamma_d / (n * gamma_w); va = (gamma_sat - gamma_t) / gamma_w
  gamma_t = gamma_sat - va * gamma_w; gamma_sat = gamma_t + va * gamma_w
  gamma_d = gamma_sat / (1 + w / Sr); gamma_d = Gs * gamma_w * (1 - va) / (1 + w * Gs)
  gamma_sat = gamma_t + (1 - Sr) * n * gamma_w; gamma_t = gamma_sat - (1 - Sr) * n * gamma_w`;

const IDENTITIES = `
  w = (M - M_s) / M_s; rho_t = M / V; rho_d = M_s / V; Gs = rho_s / rho_w; rho_s = Gs * rho_w
  n = e / (1 + e); e = n / (1 - n); Sr = w * Gs / e; w = Sr * e / Gs; e = w * Gs / Sr; Gs = Sr * e / w
  va = n * (1 - Sr); Sr = 1 - va / n; n = va / (1 - Sr)
  gamma' = gamma_sat - gamma_w; gamma_sat = gamma' + gamma_w
  ${BY_WEIGHT}
  ${BY_WEIGHT.replaceAll('gamma', 'rho')}
  ${['t', 'd', 'sat'].map((state) => `gamma_${state} = rho_${state} * gamma_w / rho_w; rho_${state} = gamma_${state} * rho_w / gamma_w`).join(';')}
  va = e * (1 - Sr) / (1 + e); Sr = 1 - va * (1 + e) / e
  M_s = M / (1 + w); M = M_s * (1 + w); V = M / rho_t; V = M_s / rho_d; M = rho_t * V; M_s = rho_d * V`
  .split(/[;\n]/)
  .filter((line) => line.trim())
  .map((line) => {
    const [name, formula] = line.split('=').map((side) => side.trim());
    const uses = [...new Set(formula.match(/[A-Za-z]\w*'?/g))];
    return {
      name: name as PhaseName,
      formula,
      uses,
      inputs: uses.filter((each) => !each.endsWith('_w')) as PhaseName[],
    };
  });

type Route = Map<PhaseName, { step: Step; inputs: PhaseName[] }>;

const routeOf = derived((block: Block): Route => {
  const { values, used } = phasesOf(block);
  const given = [...phasesOf(block).given];
  const amount = (name: string): Amount =>
    name === 'gamma_w'
      ? [block.gammaW, 'unitWeight']
      : name === 'rho_w'
        ? [block.rhoW, 'density']
        : [values[name as PhaseName]!, PHASE_FIELDS[name as PhaseName].type];
  const known = new Set<PhaseName>([...used, ...given.filter((name) => ['M', 'M_s', 'V'].includes(name))]);
  const route: Route = new Map();
  // An identity that would divide by zero in a dry or a saturated soil is of no use.
  const isSingular = (formula: string): boolean =>
    (values.Sr === 0 && /\/ \(?(Sr|w)\b/.test(formula)) ||
    (Math.abs((values.Sr ?? 0) - 1) < 1e-9 && formula.includes('/ (1 - Sr)'));
  for (;;) {
    const isOpen = (name: PhaseName): boolean =>
      values[name] !== undefined && !known.has(name) && !given.includes(name);
    const twinOf = (name: PhaseName): PhaseName | undefined =>
      given.find((each) => PHASE_FIELDS[name].replaces?.[0] === each);
    const next = IDENTITIES.find(({ name, formula, inputs }) => {
      const twin = twinOf(name);
      return (
        isOpen(name) &&
        !isSingular(formula) &&
        (twin ? inputs.length === 1 && inputs[0] === twin : inputs.every((input) => known.has(input)))
      );
    });
    const name = next?.name ?? PHASE_NAMES.find(isOpen);
    if (!name) return route;
    const remark = { en: `solved together from ${used.join(', ')}`, ja: `${used.join(', ')} から連立して求める` };
    const step: Step = next
      ? {
          name,
          formula: next.formula,
          values: Object.fromEntries(next.uses.map((each) => [each, amount(each)])),
          result: amount(name),
        }
      : { name, result: amount(name), remark };
    route.set(name, { step, inputs: next?.inputs ?? [] });
    if (!twinOf(name) || used.includes(twinOf(name)!)) known.add(name);
    else given.push(name);
  }
});

/** The steps from the given values to one that is derived. */
export function phaseWorking(block: Block, name: PhaseName): Step[] {
  const leg = routeOf(block).get(name);
  return leg ? [...leg.inputs.flatMap((input) => phaseWorking(block, input)), leg.step] : [];
}
