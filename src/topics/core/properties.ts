import { earthPressureAtRest } from '../../mechanics/mohr.js';
import { Problem } from '../problem.js';
import type { Amount, Block, Member, Shape, Step } from '../topic.js';
import { phaseWorking } from './phase-working.js';
import { giverOf, phasesOf, undetermined } from './phases.js';
import { PHASE_FIELDS, type PhaseName, SOIL_FIELDS, SOIL_NAMES, type SoilName } from './soil-fields.js';

// The properties of a `soil` or a `layer`: given, taken from the layer's soil, or derived.

export function givenProperty(block: Block, name: SoilName): number | undefined {
  return giverOf(block, name)?.number(name);
}

interface Derivation {
  from: SoilName[];
  formula: string;
  compute(values: number[], gammaW: number): number;
}

const DERIVATIONS: Partial<Record<SoilName, Derivation[]>> = {
  K0: [
    {
      from: ["phi'", 'OCR'],
      formula: "(1 - sin(phi')) * OCR^sin(phi')",
      compute: ([phi, ocr]) => earthPressureAtRest(phi, ocr),
    },
  ],
  cv: [{ from: ['k', 'mv'], formula: 'k / (mv * gamma_w)', compute: ([k, mv], gammaW) => k / (mv * gammaW) }],
  k: [{ from: ['cv', 'mv'], formula: 'cv * mv * gamma_w', compute: ([cv, mv], gammaW) => cv * mv * gammaW }],
  mv: [{ from: ['k', 'cv'], formula: 'k / (cv * gamma_w)', compute: ([k, cv], gammaW) => k / (cv * gammaW) }],
  kh: [
    { from: ['k', 'ch', 'cv'], formula: 'k * ch / cv', compute: ([k, ch, cv]) => (k * ch) / cv },
    { from: ['ch', 'mv'], formula: 'ch * mv * gamma_w', compute: ([ch, mv], gammaW) => ch * mv * gammaW },
    { from: ['k'], formula: 'k', compute: ([k]) => k },
  ],
  ch: [
    { from: ['cv', 'kh', 'k'], formula: 'cv * kh / k', compute: ([cv, kh, k]) => (cv * kh) / k },
    { from: ['kh', 'mv'], formula: 'kh / (mv * gamma_w)', compute: ([kh, mv], gammaW) => kh / (mv * gammaW) },
    { from: ['cv'], formula: 'cv', compute: ([cv]) => cv },
  ],
};

function derive(block: Block, name: SoilName): { value: number; step: Step } | undefined {
  // The horizontal pair may rest on derived vertical values; nothing else rests on a derived one.
  const isHorizontal = (each: SoilName): boolean => each === 'kh' || each === 'ch';
  const read = (each: SoilName): number | undefined =>
    each === 'OCR' || (isHorizontal(name) && !isHorizontal(each)) ? property(block, each) : givenProperty(block, each);
  for (const { from, formula, compute } of DERIVATIONS[name] ?? []) {
    if (from.some((each) => each !== 'OCR' && !isHorizontal(name) && !giverOf(block, each))) continue;
    if (from.length === 1 && name === 'ch' && giverOf(block, 'kh')) continue;
    const values = from.map(read);
    if (!values.every((value) => value !== undefined)) continue;
    const value = compute(values, block.gammaW);
    const amounts = from.map((each, index): [string, Amount] => [each, [values[index], SOIL_FIELDS[each].type]]);
    const remark = from.length === 1 ? { en: 'taken as isotropic', ja: '等方とみなす' } : undefined;
    return {
      value,
      step: {
        name,
        formula,
        values: { ...Object.fromEntries(amounts), gamma_w: [block.gammaW, 'unitWeight'] },
        result: [value, SOIL_FIELDS[name].type],
        remark,
      },
    };
  }
  return undefined;
}

/** `undefined` if the inputs do not determine it. */
export function property(block: Block, name: SoilName): number | undefined {
  if (name in PHASE_FIELDS) return phasesOf(block).values[name as PhaseName];
  if (name === 'OCR' && !giverOf(block, 'OCR')) return giverOf(block, 'p_c') ? undefined : 1;
  return givenProperty(block, name) ?? derive(block, name)?.value;
}

/** Throws if the inputs do not determine it. `purpose` names what needs it: "the rate of settlement". */
export function requireProperty(block: Block, name: SoilName, purpose?: string): number {
  const value = property(block, name);
  if (value !== undefined) return value;
  if (name in PHASE_FIELDS) throw undetermined(block, name as PhaseName);
  if (giverOf(block, 'p_c') && (name === 'OCR' || (name === 'K0' && giverOf(block, "phi'")))) {
    throw new Problem(
      `With \`p_c\`, \`${name}\` varies with depth.`,
      'Ask for the stresses and `OCR` at a point: `site.at(5 m).OCR`.',
      'missing-input',
    );
  }
  const problem = block.missing(name, purpose);
  const others = DERIVATIONS[name]?.[0].from.filter((each) => each !== 'OCR').map((each) => `\`${each}\``);
  if (!others) throw problem;
  throw Object.assign(
    new Problem(problem.message, `${problem.hint!.slice(0, -1)}, or give ${others.join(' and ')}.`, problem.code),
    { fixes: problem.fixes },
  );
}

export function propertyWorking(block: Block, name: SoilName): Step[] {
  if (name in PHASE_FIELDS) return phaseWorking(block, name as PhaseName);
  const step = giverOf(block, name) ? undefined : derive(block, name)?.step;
  return step ? [step] : [];
}

export function isCompressible(block: Block): boolean {
  return Boolean(giverOf(block, 'mv') ?? giverOf(block, 'Cc') ?? (giverOf(block, 'k') && giverOf(block, 'cv')));
}

/** Faults among a soil's or a layer's own inputs. */
export function validateSoil(block: Block): void {
  const both = (a: SoilName, b: SoilName): boolean => block.has(a) && block.has(b);
  if (both('cu', 'cu_ratio'))
    block.info('This soil has both `cu` and `cu_ratio`; a point takes `cu`.', 'Remove one of the two.', 'cu_ratio');
  if (both('OCR', 'p_c'))
    throw block.error('`OCR` and `p_c` both state the past stress.', 'Give only one of the two.', 'p_c');
  if (both('Cc', 'Cs') && block.number('Cs') > block.number('Cc'))
    block.warn('`Cs` is greater than `Cc`.', 'A soil swells far less than it compresses. Are the two swapped?', 'Cs');
  const [k, mv, cv] = (['k', 'mv', 'cv'] as const).map((name) => givenProperty(block, name));
  if (
    k &&
    mv &&
    cv &&
    ['k', 'mv', 'cv'].some((name) => block.has(name)) &&
    Math.abs(k / (mv * block.gammaW) / cv - 1) > 0.05
  ) {
    block.info(
      `\`k\` and \`mv\` give \`cv\` = ${block.display.show(k / (mv * block.gammaW), 'diffusivity')}, which differs from the \`cv\` given.`,
      'Steady flow uses `k`; consolidation uses `cv` and `mv`.',
      'cv',
    );
  }
  phasesOf(block);
}

/** What a `soil` and a `layer` have in common. Its model is the block. */
export const soilShape: Shape<Block> = {
  name: 'soil',
  meaning: { en: 'soil', ja: '土' },
  members: Object.fromEntries(
    SOIL_NAMES.map((name): [string, Member<Block>] => [
      name,
      {
        ...SOIL_FIELDS[name],
        get: (block) => requireProperty(block, name),
        working: (block) => propertyWorking(block, name),
      },
    ]),
  ),
  summary: [],
};
