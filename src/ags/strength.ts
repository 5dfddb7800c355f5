import { type Draft, isUsable, type Line, sortedBy } from './draft.js';
import type { Hole, TestRows } from './hole.js';
import { type Amount, amountOf, type Row, written } from './row.js';
import { draftOf, lineOf, reportedIn } from './tests.js';
import { comment } from './text.js';

// The shear-box and triaxial tests of a hole.

function byPressure(lines: Line[]): Line[] {
  return sortedBy(lines, ({ cells }) => cells[0]?.si);
}

export function shearTests(hole: Hole): Draft[] {
  return hole.tests('SHBG', 'SHBT', ['SHBG_TYPE', 'SHBG_COND', 'SHBG_PCOH', 'SHBG_PHI']).map((test) => {
    const lines = test.readings.flatMap((row) =>
      lineOf(
        row,
        [
          ['SHBT_NORM', 'kPa'],
          ['SHBT_PEAK', 'kPa'],
        ],
        [row.amount('SHBT_RES', 'kPa')],
      ),
    );
    return {
      ...draftOf('shear', hole, test, [], ['sigma', 'tau', 'tau_r'], byPressure(lines)),
      essential: ["phi'"],
      reported: reportedIn(test.general, [
        ["c'", 'SHBG_PCOH', 'kPa'],
        ["phi'", 'SHBG_PHI', 'deg'],
        ['residual.c', 'SHBG_RCOH', 'kPa'],
        ['residual.phi', 'SHBG_RPHI', 'deg'],
      ]),
    };
  });
}

function totalStressTest(hole: Hole, test: TestRows): Draft {
  const isUnconfined = /^U(?:N?C|CS)/i.test(test.general?.text('TRIG_TYPE') ?? '');
  const strengths: Amount[] = [];
  const lines = test.readings.flatMap((row): Line[] => {
    const [line] = lineOf(row, [
      ...(isUnconfined ? [] : [['TRIT_CELL', 'kPa'] as [string, 'kPa']]),
      ['TRIT_DEVF', 'kPa'],
    ]);
    const strength = row.amount('TRIT_CU', 'kPa');
    const remark = strength && `laboratory: cu ${written(strength)}`;
    if (!line)
      return strength ? [{ cells: [], fault: `line ${row.line} gives only the result, cu ${written(strength)}` }] : [];
    if (strength && isUsable(line)) strengths.push(strength);
    return [{ ...line, remark, fault: line.fault && [line.fault, remark].filter(Boolean).join('; ') }];
  });
  const columns = isUnconfined ? ['q'] : ['sigma_3', 'q'];
  const mean = strengths.reduce((sum, { si }) => sum + si, 0) / strengths.length;
  const isWhole = strengths.length > 0 && strengths.length === lines.filter(isUsable).length;
  const heading = strengths.length > 1 ? 'mean of TRIT_CU' : 'TRIT_CU';
  return {
    ...draftOf('triaxial', hole, test, [`type = "${isUnconfined ? 'UC' : 'UU'}"`], columns, byPressure(lines)),
    essential: ['cu'],
    reported: isWhole
      ? [{ output: 'cu', heading, amount: strengths.length > 1 ? amountOf(mean, strengths[0].unit, 1) : strengths[0] }]
      : reportedIn(test.general, [['cu', 'TRIG_CU', 'kPa']]),
  };
}

/** The pore pressure as shearing starts: as measured, else the cell pressure less the effective one. */
function startingPressure(row: Row): Amount | undefined {
  const [cell, effective] = [row.amount('TRET_CELL', 'kPa'), row.amount('TRET_CONP', 'kPa')];
  const derived =
    cell && effective && cell.si >= effective.si ? amountOf(cell.si - effective.si, cell.unit) : undefined;
  return row.amount('TRET_PWPI', 'kPa') ?? derived ?? row.amount('TRET_BACK', 'kPa');
}

/** `CU`, `CD`, their multistage forms `CUM` and `CDM`, and `CIUC`, `CADC` and their like. */
function drainageOf(code: string): 'CU' | 'CD' | undefined {
  if (/^C[IA]?U[CM]{0,2}\b|undrained/i.test(code) && !/unconsolidated/i.test(code)) return 'CU';
  return /^C[IA]?D[CM]{0,2}\b|\bdrained/i.test(code) ? 'CD' : undefined;
}

function effectiveStressTest(hole: Hole, test: TestRows): Draft {
  const code = test.general?.text('TREG_TYPE') ?? '';
  const type = drainageOf(code);
  const notes: string[] = [];
  const doubts: string[] = [];
  const has = (heading: string) => (row: Row) => row.amount(heading, 'kPa') !== undefined;
  const readings = test.readings.filter(
    (row) => row.text('TRET_DEVF') + row.text('TRET_CELL') + row.text('TRET_CONP') !== '',
  );
  // A drained test keeps the effective pressure that it was consolidated to.
  const isNet = type === 'CD' && !readings.every(has('TRET_PWPF')) && readings.every(has('TRET_CONP'));
  if (isNet) notes.push('`sigma_3` is the effective pressure TRET_CONP: the cell pressure less the back pressure.');
  else if (readings.some((row) => !has('TRET_PWPI')(row) && startingPressure(row)))
    notes.push('Where the file has no TRET_PWPI, `u_0` is TRET_CELL less TRET_CONP, or else TRET_BACK.');
  const lines = readings.flatMap((row): Line[] => {
    const [cell, effective] = [row.amount('TRET_CELL', 'kPa'), row.amount('TRET_CONP', 'kPa')];
    const [start, atFailure] = [startingPressure(row), row.amount('TRET_PWPF', 'kPa')];
    const pore = isNet ? [] : [atFailure ?? (type === 'CD' ? start : undefined), start];
    const [line] = lineOf(
      row,
      [
        [isNet ? 'TRET_CONP' : 'TRET_CELL', 'kPa'],
        ['TRET_DEVF', 'kPa'],
      ],
      pore,
    );
    if (!line) return [];
    if (!isNet && !start && !atFailure)
      line.fault ??= `line ${row.line} gives no pore pressure, so the cell pressure may include a back pressure`;
    if (
      !isNet &&
      cell &&
      start &&
      effective &&
      Math.abs(cell.si - start.si - effective.si) > Math.max(0.25 * effective.si, 15e3)
    )
      doubts.push(
        `a cell pressure of ${written(cell)} less a pore pressure of ${written(start)} is not its effective pressure, ${written(effective)}`,
      );
    // No soil dilates enough for this, so the file most likely gives the rise in pore pressure.
    const deviator = line.cells[1];
    if (!isNet && start && atFailure && deviator && start.si - atFailure.si > Math.max(0.75 * deviator.si, 15e3))
      doubts.push(
        `a pore pressure of ${written(start)} cannot fall to ${written(atFailure)} under ${written(deviator)}, so TRET_PWPF may be an excess`,
      );
    return [line];
  });
  const inputs = [...notes.flatMap(comment), ...(type ? [`type = "${type}"`] : [])];
  const draft = draftOf('triaxial', hole, test, inputs, ['sigma_3', 'q', 'u', 'u_0'], byPressure(lines));
  const unknown = code
    ? `Its type, ${code.slice(0, 40)}, is not a consolidated compression test.`
    : 'The file does not give its type.';
  return {
    ...draft,
    essential: ["phi'", ...(type === 'CU' ? ['cu'] : [])],
    fault:
      draft.fault ??
      (!type ? unknown : doubts.length > 0 ? `Its pressures contradict each other: ${doubts[0]}.` : undefined),
    reported: reportedIn(test.general, [
      ["c'", 'TREG_COH', 'kPa'],
      ["phi'", 'TREG_PHI', 'deg'],
    ]),
  };
}

export function triaxialTests(hole: Hole): Draft[] {
  return [
    ...hole.tests('TRIG', 'TRIT', ['TRIG_TYPE', 'TRIG_COND']).map((test) => totalStressTest(hole, test)),
    ...hole
      .tests('TREG', 'TRET', ['TREG_TYPE', 'TREG_COND', 'TREG_COH', 'TREG_PHI'])
      .map((test) => effectiveStressTest(hole, test)),
  ];
}
