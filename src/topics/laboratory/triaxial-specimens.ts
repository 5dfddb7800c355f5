import type { Pair } from '../../mechanics/fitting.js';
import { derived } from '../memo.js';
import { Problem } from '../problem.js';
import type { Block, Step } from '../topic.js';
import { note } from './declare.js';
import { completeRows, firstGiven, missingColumn } from './rows.js';

const HEADER = '| sigma_3 [kPa] | q [kPa] | u [kPa] |';

export const TRIAXIAL_TYPES = ['CD', 'CU', 'UU', 'UC'];

export function typeOf(block: Block): string {
  const type = block.text('type');
  if (type === undefined) throw block.missing('type', 'reading a triaxial test');
  return type;
}

export interface TriaxialSpecimen {
  row: number;
  /** The cell pressure less the back pressure. */
  confining: number;
  deviator: number;
  /** The pore pressure at failure less the back pressure, where it is known. */
  excess?: number;
}

export const specimensOf = derived((block: Block): TriaxialSpecimen[] => {
  const type = typeOf(block);
  const show = (stress: number): string => block.display.show(stress, 'stress');
  const load = firstGiven(block, 'q', 'sigma_1');
  if (!load) throw missingColumn(block, ['q', 'sigma_1'], HEADER);
  const isUnconfined = type === 'UC' && !firstGiven(block, 'sigma_3');
  const [pores, majors] = [block.column('u'), block.column('sigma_1')];
  const rows = completeRows(block, [load, 'u_0', ...(isUnconfined ? [] : ['sigma_3'])], HEADER);
  // The pore pressure of a drained specimen is its back pressure, under either name.
  const poreIsBack = type === 'CD' && !firstGiven(block, 'u_0');
  return rows.map(({ row, values: [value, stated, cell = 0] }) => {
    const back = (poreIsBack ? pores?.[row] : undefined) ?? stated;
    const deviator = load === 'q' ? value : value - cell;
    const [pore, major] = [pores?.[row] ?? (type === 'CD' ? back : undefined), majors?.[row]];
    if (deviator <= 0)
      throw block.error(
        `\`sigma_1\` = ${show(value)} is not above \`sigma_3\` = ${show(cell)}.`,
        'If the column is the deviator stress, name it `q`.',
        { row },
      );
    if (major && Math.abs(major - cell - deviator) > 0.01 * major)
      throw block.error(
        `\`sigma_1\` - \`sigma_3\` is ${show(major - cell)}, but \`q\` is ${show(deviator)}.`,
        'Correct the row, or keep one of `q` and `sigma_1`.',
        { row },
      );
    if (type === 'UC' && cell > 0)
      throw block.error(
        `An unconfined test has no cell pressure, but \`sigma_3\` is ${show(cell)}.`,
        'For a confined, undrained test, write `type = "UU"`.',
        { row },
      );
    if (Math.max(back, pore ?? 0) > cell * (1 + 1e-9)) {
      const [name, pressure] = stated > cell ? ['u_0', back] : ['u', pore!];
      throw block.error(
        `\`${name}\` = ${show(pressure)} is above the cell pressure of ${show(cell)}, so the effective stress is negative.`,
        '`sigma_3` is the whole cell pressure, back pressure included.',
        { row },
      );
    }
    return { row, confining: cell - back, deviator, excess: pore === undefined ? undefined : pore - back };
  });
});

/** The specimens whose pore pressure is known. */
export const measuredSpecimens = derived((block: Block): TriaxialSpecimen[] => {
  const all = specimensOf(block);
  const measured = all.filter(({ excess }) => excess !== undefined);
  if (measured.length === 0)
    throw new Problem(
      `The effective stresses in \`${block.name}\` are not known: it has no pore pressure \`u\` at failure.`,
      'Add a column `u [kPa]`, or use the total stress results `c`, `phi` and `cu`.',
      'missing-input',
    );
  const blank = all.find(({ excess }) => excess === undefined);
  if (blank)
    block.info(
      'This row has no `u`, so it counts only in total stress.',
      'A blank cell is a missing value, not zero.',
      { row: blank.row },
    );
  const odd = measured.find(({ excess, deviator }) => excess! > 2 * deviator || excess! < -deviator);
  if (odd && typeOf(block) === 'CU')
    block.info(
      `This row gives \`A_f\` = ${block.display.show(odd.excess! / odd.deviator, 'ratio')}, which few soils have.`,
      '`u` is the whole pore pressure at failure. If the test had a back pressure, give it as `u_0`.',
      { row: odd.row },
    );
  return measured;
});

export function circleOfSpecimen({ confining, deviator, excess = 0 }: TriaxialSpecimen, effective: boolean): Pair {
  return [confining - (effective ? excess : 0) + deviator / 2, deviator / 2];
}

export function specimenSteps(block: Block): Step[] {
  const specimens = specimensOf(block);
  const hasPores = specimens.some(({ excess }) => excess);
  const headings = ['sigma_c', 'q', 's', 't', ...(hasPores ? ['Delta_u', "sigma_3'", "s'"] : [])];
  const formulas = `σc = σ3 − u0, s = σc + q/2, t = q/2${hasPores ? ', Δu = u − u0, σ′3 = σ3 − u, s′ = s − Δu' : ''}`;
  return [
    note(
      `Each circle at failure has the centre s and the radius t: ${formulas}.`,
      `破壊時の応力円の中心を s、半径を t とする：${formulas}。`,
    ),
    {
      columns: headings.map((heading) => ({ heading, kind: 'stress' })),
      rows: specimens.map((specimen) => {
        const { confining, deviator, excess } = specimen;
        const effective =
          excess === undefined ? [null, null, null] : [excess, confining - excess, circleOfSpecimen(specimen, true)[0]];
        return [confining, deviator, ...circleOfSpecimen(specimen, false), ...(hasPores ? effective : [])];
      }),
    },
  ];
}
