import { LIMITS } from '../limits.js';
import { blockLines, groupedBy, type Line, sortedBy, tableLines } from './draft.js';
import type { Hole } from './hole.js';
import type { Measurement } from './measurements.js';
import { type Amount, amountOf, decimalsOf, type Row, spelling, written } from './row.js';
import { asString, comment, counted } from './text.js';

export interface Strike {
  row: Row;
  depth?: Amount;
  /** In order of time. */
  readings: { after?: Amount; level: Amount }[];
  remarks: string;
  /** A depth of zero with no reading: some programs write this to hold a remark, even "no water". */
  isPlaceholder: boolean;
}

export function strikesOf(hole: Hole): Strike[] {
  const byDepth = groupedBy([...hole.rows('WSTG'), ...hole.rows('WSTD')], (row) =>
    String(row.amount('WSTG_DPTH', 'm')?.si),
  );
  const strikes = [...byDepth.values()].map((rows): Strike => {
    const depth = rows[0].amount('WSTG_DPTH', 'm');
    const readings = rows.flatMap((row) => {
      const level = row.amount('WSTD_POST', 'm');
      return level ? [{ after: row.amount('WSTD_NMIN', 'min'), level }] : [];
    });
    const remarks = [...new Set(rows.map((row) => row.text(`${row.group}_REM`)))].filter(Boolean).join('; ');
    const isPlaceholder = !depth || (depth.si === 0 && readings.every(({ level }) => level.si === 0));
    return { row: rows[0], depth, readings: sortedBy(readings, ({ after }) => after?.si), remarks, isPlaceholder };
  });
  return sortedBy(strikes, ({ depth }) => depth?.si);
}

export function strikeLines(name: string, strikes: Strike[]): string[] {
  const rows = strikes.flatMap(({ depth, readings, remarks, isPlaceholder }): Line[] =>
    isPlaceholder
      ? []
      : (readings.length > 0 ? readings : [undefined]).map((reading, at) => ({
          cells: [depth, reading?.after, reading?.level],
          remark: at === 0 ? remarks : undefined,
        })),
  );
  const notes = strikes
    .filter(({ isPlaceholder }) => isPlaceholder)
    .flatMap(({ row, depth, remarks }) =>
      comment(
        `Line ${row.line} records water ${depth ? `at ${written(depth)} with no level` : 'with no depth'}, which is not taken as a strike.${remarks && ` Its remark: ${remarks}`}`,
      ),
    );
  return [
    ...notes,
    ...(rows.length > 0 ? blockLines(`table ${name}`, tableLines(['depth', 'after', 'level'], rows)) : []),
  ];
}

/** The water table that the shallowest strike suggests, and the words that say so. */
export function waterTableOf(strikes: Strike[]): { depth?: Amount; basis: string } {
  const strike = strikes.find(({ isPlaceholder }) => !isPlaceholder);
  if (!strike)
    return { basis: 'No water strike gives a level, so the ground counts as dry until `water_table` is given.' };
  const last = strike.readings.at(-1);
  const caveat = 'The water table is put there, though it may not be a standing level.';
  // Some programs write zero for a reading that was not taken.
  if (!last || last.level.si === 0)
    return { depth: strike.depth, basis: `Water was first struck at ${written(strike.depth!)}. ${caveat}` };
  const time = last.after ? `after ${written(last.after)}` : 'later';
  return {
    depth: last.level,
    basis: `Water was first struck at ${written(strike.depth!)}, and ${time} stood at ${written(last.level)}. ${caveat}`,
  };
}

/** Logs give the principal soil or rock in capitals. */
const PRINCIPAL =
  /\b(MADE GROUND|TOPSOIL|FILL|CONCRETE|PEAT|CLAY|SILT|SAND|GRAVEL|COBBLES|BOULDERS|CHALK|COAL|BASALT|GRANITE|SHALE|[A-Z]{3,5}STONE)\b/;

function unitWeightLines(densities: Amount[]): string[] {
  if (densities.length === 0) return ['// No unit weight was measured in this stratum.'];
  if (densities.length === 1) return [`rho_t = ${written(densities[0])}  // one specimen`];
  const { unit } = densities[0];
  const list = densities.map((each) => (each.unit.factor === unit.factor ? each : amountOf(each.si, unit)).digits);
  return [`rho_t = mean([${list.join(', ')}] ${spelling(unit)})  // ${counted(densities.length, 'specimen')}`];
}

function layerLines(name: string, top: Amount, base: Amount, description: string, more: string[]): string[] {
  const decimals = top.unit.factor === base.unit.factor ? Math.max(decimalsOf(top), decimalsOf(base)) : undefined;
  const isPlain = !/e/.test(top.digits + base.digits);
  const thickness = amountOf(base.si - top.si, base.unit, isPlain ? decimals : undefined);
  return blockLines(`layer ${name}`, [
    ...(description ? [`description = ${asString(description)}`] : []),
    `thickness = ${written(thickness)}  // ${written(top)} to ${written(base)}`,
    ...more,
  ]);
}

const SAME_DEPTH = LIMITS.thickness.min;

/** Why a stratum cannot follow those that have `reached` a depth, if it cannot. */
function faultOf(top?: Amount, base?: Amount, reached?: Amount): string | undefined {
  if (!top || !base) return `it has no ${top ? 'base' : 'top'}`;
  if (base.si <= top.si + SAME_DEPTH) return 'its base is not below its top';
  if (base.si > LIMITS.thickness.max) return 'its base is deeper than any hole';
  if (base.si > (reached?.si ?? 0) + SAME_DEPTH) return undefined;
  return `it lies ${reached ? 'within the stratum above' : 'above the surface'}`;
}

/** A hole's strata as layers, in depth order and each at its true depth. */
export function strataOf(
  hole: Hole,
  densities: Measurement[],
  leaveOut: (line: number, what: string, reason: string) => void,
): { lines: string[]; count: number; weighed: number } {
  const logged = hole
    .rows('GEOL')
    .map((row) => ({ row, top: row.amount('GEOL_TOP', 'm'), base: row.amount('GEOL_BASE', 'm') }));
  // Of two that start together, the thicker is the stratum and the thinner a band in it.
  const strata = sortedBy(
    sortedBy(logged, ({ base }) => base && -base.si),
    ({ top }) => top?.si,
  );
  const specimens = sortedBy(
    densities.filter(({ inPlace }) => inPlace),
    ({ cells }) => cells[0]!.si,
  );
  const result = { lines: [] as string[], count: 0, weighed: 0 };
  let reached: Amount | undefined;
  let next = 0;
  strata.forEach(({ row, top, base: ownBase }, index) => {
    const description = row.text('GEOL_DESC');
    const base = ownBase ?? strata[index + 1]?.top;
    const level = reached?.si ?? 0;
    const fault = faultOf(top, base, reached);
    if (fault || !top || !base) {
      const range = `${top ? written(top) : '?'} to ${ownBase ? written(ownBase) : '?'}`;
      result.lines.push(
        ...comment(`The stratum from ${range} (line ${row.line}) is left out: ${fault}. ${description}`),
      );
      return leaveOut(row.line, 'stratum', fault!);
    }
    const start = reached ?? amountOf(0, top.unit, decimalsOf(top));
    const notes = ownBase ? [] : comment('The file gives it no base, so it ends where the next stratum starts.');
    if (top.si > level + SAME_DEPTH) {
      const gap = comment('The file has no stratum here, and so no unit weight.');
      result.lines.push(...layerLines(`not_logged_${result.count + 1}`, start, top, 'Not logged', gap));
    } else if (top.si < level - SAME_DEPTH) {
      notes.push(
        ...comment(
          `The file starts it at ${written(top)}, which contradicts what lies above; the overlap is left out.`,
        ),
      );
      leaveOut(row.line, 'top of a stratum', 'it overlaps what lies above');
    }
    const own: Amount[] = [];
    for (; next < specimens.length && specimens[next].cells[0]!.si < base.si - SAME_DEPTH; next++)
      if (specimens[next].cells[0]!.si >= Math.max(top.si, level) - SAME_DEPTH) own.push(specimens[next].inPlace!);
    const principal = /^made ground/i.test(description)
      ? 'made ground'
      : (PRINCIPAL.exec(description)?.[1] ?? 'stratum');
    const name = `${principal.toLowerCase().replace(' ', '_')}_${++result.count}`;
    result.weighed += Number(own.length > 0);
    result.lines.push(
      ...layerLines(name, top.si < level ? start : top, base, description, [...notes, ...unitWeightLines(own)]),
    );
    reached = base;
  });
  return result;
}
