import { blockLines, commentedOut, isUsable, type Line, sortedBy, tableLines } from './draft.js';
import type { Hole } from './hole.js';
import { type Amount, type Row, written } from './row.js';

// Densities, water contents and limits: one table of each for a hole.

/** The first cell is the depth. */
export interface Measurement extends Line {
  line: number;
  /** A bulk density that stands for the ground in place. */
  inPlace?: Amount;
}

/** Where densities are found: the group, its heading for the water content, its general group, and what it is. */
const DENSITIES = [
  ['LDEN', 'LDEN_MC', 'LDEN', 'density test'],
  ['RDEN', 'RDEN_MC', 'RDEN', 'rock density test'],
  ['TRIT', 'TRIT_IMC', 'TRIG', 'triaxial specimen'],
  ['TRET', 'TRET_IMC', 'TREG', 'triaxial specimen'],
  ['CONG', 'CONG_MCI', 'CONG', 'oedometer specimen'],
  ['SHBT', 'SHBT_MCI', 'SHBG', 'shear-box specimen'],
] as const;

/** In kg/m³. The lightest peat and the heaviest rock lie well inside. */
const POSSIBLE_DENSITY = { least: 50, most: 6000 };

/** Why a specimen's densities and water content cannot all be true. */
export function densityFault(bulk?: Amount, dry?: Amount, water?: Amount): string | undefined {
  const odd = [bulk, dry].find(
    (each) => each && !(each.si > POSSIBLE_DENSITY.least && each.si < POSSIBLE_DENSITY.most),
  );
  if (odd) return `no soil has a density of ${written(odd)}`;
  if (water && water.si < 0) return 'the water content is negative';
  if (bulk && dry && dry.si > bulk.si + bulk.rounding + dry.rounding) return 'the dry density exceeds the bulk density';
  if (bulk && dry && water) {
    const implied = dry.si * (1 + water.si);
    const allowed = 0.02 * bulk.si + bulk.rounding + dry.rounding * (1 + water.si) + dry.si * water.rounding;
    if (Math.abs(implied - bulk.si) > allowed)
      return `the dry density and the water content give a bulk density of ${(implied / 1000).toFixed(2)} Mg/m3`;
  }
  const waterMass = bulk && water ? (bulk.si * water.si) / (1 + water.si) : bulk && dry ? bulk.si - dry.si : 0;
  return waterMass > 1020 ? 'the water alone would more than fill the specimen' : undefined;
}

function measurement(
  hole: Hole,
  row: Row,
  cells: (Amount | undefined)[],
  fault?: string,
  remark?: string,
): Measurement {
  const { depth, doubt } = hole.depthOf(row);
  return {
    line: row.line,
    cells: [depth, ...cells],
    fault: fault ?? (depth ? undefined : 'it has no depth'),
    remark: [remark, doubt].filter(Boolean).join('; '),
  };
}

/** A shear-box specimen, or one from a bag, counts as undisturbed only where the laboratory says so. */
function isDisturbed(row: Row, general?: Row): boolean {
  const condition = general?.text(`${general.group}_COND`) ?? '';
  if (/^(?:undisturbed|intact|natural)/i.test(condition)) return false;
  if (/remou?ld|compact|reconstit|disturbed/i.test(condition)) return true;
  return row.group === 'SHBT' || (!row.group.endsWith('DEN') && /^(?:L?B|D)$/i.test(row.text('SAMP_TYPE')));
}

export function densitiesOf(hole: Hole): Measurement[] {
  const ofSamples = DENSITIES.flatMap(([group, waterHeading, generalGroup, source]) =>
    hole.rows(group).flatMap((row) => {
      const [bulk, dry] = [row.amount(`${group}_BDEN`, 'Mg/m3'), row.amount(`${group}_DDEN`, 'Mg/m3')];
      if (!bulk && !dry) return [];
      const water = row.amount(waterHeading, '%');
      const disturbed = isDisturbed(row, group === generalGroup ? row : hole.generalOf(generalGroup, row));
      const isAssumed = bulk?.isAssumed ?? dry?.isAssumed;
      const remark = `${source}${disturbed ? ', not undisturbed' : ''}${isAssumed ? ', assumed' : ''}`;
      const found = measurement(hole, row, [bulk, dry, water], densityFault(bulk, dry, water), remark);
      const counts = isUsable(found) && !disturbed && !isAssumed && !hole.depthOf(row).doubt;
      return [{ ...found, inPlace: counts ? bulk : undefined }];
    }),
  );
  const inField = hole.rows('IDEN').flatMap((row): Measurement[] => {
    const [depth, bulk, water] = [
      row.amount('IDEN_DPTH', 'm'),
      row.amount('IDEN_IDEN', 'Mg/m3'),
      row.amount('IDEN_MC', '%'),
    ];
    const fault = densityFault(bulk, undefined, water) ?? (depth ? undefined : 'it has no depth');
    const cells = [depth, bulk, undefined, water];
    return bulk
      ? [{ line: row.line, cells, fault, remark: 'field density test', inPlace: fault ? undefined : bulk }]
      : [];
  });
  return [...ofSamples, ...inField];
}

export interface Limits {
  liquid?: Amount;
  plastic?: Amount;
  isNonPlastic: boolean;
  remark: string;
  fault?: string;
}

export function limitsIn(row: Row): Limits {
  const given = ['LL', 'PL', 'PI'].map((field) => row.amount(`LLPL_${field}`, '%'));
  // Some programs write zero where a limit was not found.
  const [liquid, plastic, index] = given.map((each) => (each?.si === 0 ? undefined : each));
  const zeros = ['LL', 'PL'].filter((_, at) => given[at]?.si === 0).join(' and ');
  const isNonPlastic = ['LL', 'PL', 'PI'].some((field) => /^NP$/i.test(row.text(`LLPL_${field}`)));
  const remark = isNonPlastic ? 'NP: non-plastic' : zeros && `the file gives ${zeros} as 0, which is no limit`;
  const limits = { liquid, plastic, isNonPlastic, remark };
  if ([liquid, plastic].some((each) => each && each.si < 0)) return { ...limits, fault: 'a limit is negative' };
  if (!liquid || !plastic) return limits;
  if (plastic.si > liquid.si) return { ...limits, fault: 'the plastic limit exceeds the liquid limit' };
  // Limits above 100 % are reported to two figures.
  const allowed = 0.0151 + (liquid.si > 1 ? 0.1 : 0);
  if (index && Math.abs(liquid.si - plastic.si - index.si) > allowed)
    return { ...limits, fault: `the plasticity index is given as ${written(index)}, which is not LL - PL` };
  return limits;
}

function single(hole: Hole, group: string, heading: string, usual: '%' | 'Mg/m3'): Measurement[] {
  return hole.rows(group).flatMap((row) => {
    const amount = row.amount(heading, usual);
    if (!amount) return [];
    const fault = usual === '%' ? densityFault(undefined, undefined, amount) : densityFault(amount);
    return [measurement(hole, row, [amount], fault, amount.isAssumed ? 'assumed, not measured' : undefined)];
  });
}

export interface MeasuredTable {
  /** Ends the table's name. */
  what: string;
  columns: string[];
  rows: Measurement[];
}

export function measuredTables(hole: Hole, densities: Measurement[]): MeasuredTable[] {
  const limits = hole.rows('LLPL').flatMap((row) => {
    const { liquid, plastic, remark, fault } = limitsIn(row);
    if (!liquid && !plastic && !remark) return [];
    return [measurement(hole, row, [liquid, plastic], fault, remark)];
  });
  const tables = [
    { what: 'densities', columns: ['rho_t', 'rho_d', 'w'], rows: densities },
    { what: 'particle_densities', columns: ['rho_s'], rows: single(hole, 'LPDN', 'LPDN_PDEN', 'Mg/m3') },
    { what: 'water_contents', columns: ['w'], rows: single(hole, 'LNMC', 'LNMC_MC', '%') },
    { what: 'limits', columns: ['LL', 'PL'], rows: limits },
  ];
  return tables.filter(({ rows }) => rows.length > 0);
}

export function measuredLines(name: string, { columns, rows }: MeasuredTable): string[] {
  const sorted = sortedBy(rows, ({ cells }) => cells[0]?.si);
  const lines = blockLines(`table ${name}`, tableLines(['depth', ...columns], sorted));
  return rows.some(isUsable) ? lines : commentedOut('No row of this table can be used.', lines);
}
