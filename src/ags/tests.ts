import { type Draft, isUsable, type Line, type Reported, sortedBy, tableLines } from './draft.js';
import type { Hole, TestRows } from './hole.js';
import { densityFault, limitsIn } from './measurements.js';
import { type Amount, type Row, type Usual, written } from './row.js';
import { comment } from './text.js';

// The compaction, oedometer and grading tests of a hole.

/** What all drafts have in common. */
export function draftOf(
  kind: Draft['kind'],
  hole: Hole,
  test: TestRows,
  inputs: string[],
  columns: string[],
  lines: Line[],
): Draft {
  return {
    kind,
    depth: hole.depthOf(test.first).depth,
    line: test.first.line,
    body: [...hole.origin(test), ...inputs, ...tableLines(columns, lines)],
    reported: [],
    essential: [],
    fault: lines.some(isUsable) ? undefined : 'The file has no usable readings for it.',
  };
}

/** A row of readings that needs each of the `needed` headings; none if the row is blank. */
export function lineOf(row: Row, needed: [string, Usual][], more: (Amount | undefined)[] = []): Line[] {
  const cells = needed.map(([heading, usual]) => row.amount(heading, usual));
  if (needed.every(([heading]) => row.text(heading) === '')) return [];
  const lacking = needed.find((_, at) => !cells[at])?.[0];
  const found = lacking && row.text(lacking);
  const fault = lacking && `line ${row.line} has ${found ? `"${found.slice(0, 40)}" for` : 'no'} ${lacking}`;
  return [{ cells: [...cells, ...more], fault }];
}

export function reportedIn(row: Row | undefined, outputs: [output: string, heading: string, Usual][]): Reported[] {
  return outputs.flatMap(([output, heading, usual]) => {
    const amount = row?.amount(heading, usual);
    return amount ? [{ output, heading, amount }] : [];
  });
}

export function compactionTests(hole: Hole): Draft[] {
  return hole.tests('CMPG', 'CMPT').map((test) => {
    const lines = test.readings.flatMap((row) =>
      lineOf(row, [
        ['CMPT_MC', '%'],
        ['CMPT_DDEN', 'Mg/m3'],
      ]),
    );
    const solids = test.general?.amount('CMPG_PDEN', 'Mg/m3');
    const inputs = !solids
      ? []
      : densityFault(solids)
        ? comment(`The particle density is left out: ${densityFault(solids)}.`)
        : [`rho_s = ${written(solids)}${solids.isAssumed ? '  // assumed by the laboratory' : ''}`];
    return {
      ...draftOf(
        'compaction',
        hole,
        test,
        inputs,
        ['w', 'rho_d'],
        sortedBy(lines, ({ cells }) => cells[0]?.si),
      ),
      reported: reportedIn(test.general, [
        ['rho_d_max', 'CMPG_MAXD', 'Mg/m3'],
        ['w_opt', 'CMPG_MCOP', '%'],
      ]),
    };
  });
}

function stated(row: Row | undefined, values: [label: string, heading: string, Usual][]): string {
  return reportedIn(row, values)
    .map(({ output, amount }) => `${output} ${written(amount)}`)
    .join(', ');
}

function oedometerTest(hole: Hole, test: TestRows): Draft {
  const numberOf = (row: Row): number => Number(/\d+(?:\.\d+)?/.exec(row.text('CONS_INCN'))?.[0]);
  const rows = sortedBy(test.readings, numberOf);
  const notes: string[] = [];
  const reported: Reported[] = [];
  const initial =
    test.general?.amount('CONG_IVR', '') ??
    (rows[0] && numberOf(rows[0]) <= 1 ? rows[0].amount('CONS_IVR', '') : undefined);
  let refined = false;
  // Our first `mv` is from zero stress if there is an `e_0`, and else from the first row.
  let increment = initial ? 0 : -1;
  let lastUsed = initial ? 0 : NaN;
  const lines = rows.flatMap((row, index): Line[] => {
    const [line] = lineOf(row, [
      ['CONS_INCF', 'kPa'],
      ['CONS_INCE', ''],
    ]);
    if (!line) return [];
    // The void ratio that ends one increment starts the next, where files often give it another digit.
    const follows = rows[index + 1] && numberOf(rows[index + 1]) === numberOf(row) + 1;
    const [end, next] = [line.cells[1], follows ? rows[index + 1].amount('CONS_IVR', '') : undefined];
    if (
      next &&
      line.cells[0] &&
      (!end || (next.rounding < end.rounding && Math.abs(next.si - end.si) <= end.rounding + next.rounding))
    ) {
      [line.cells[1], line.fault, refined] = [next, undefined, true];
    }
    const isCompared = isUsable(line) && numberOf(row) === lastUsed + 1;
    if (isUsable(line)) [increment, lastUsed] = [increment + 1, numberOf(row)];
    if (isCompared) reported.push(...reportedIn(row, [[`mv[${increment}]`, 'CONS_INMV', 'm2/MN']]));
    const theirs = stated(row, [
      ...(isCompared ? [] : [['mv', 'CONS_INMV', 'm2/MN'] as [string, string, Usual]]),
      ['cv by root time', 'CONS_CVRT', 'm2/yr'],
      ['cv by log time', 'CONS_CVLG', 'm2/yr'],
    ]);

    return [{ ...line, remark: theirs && `laboratory: ${theirs}` }];
  });
  if (refined)
    notes.push(
      ...comment('`e` is the void ratio that starts the next increment, where the file gives that more fully.'),
    );
  const { general } = test;
  const doubt =
    general &&
    densityFault(
      general.amount('CONG_BDEN', 'Mg/m3'),
      general.amount('CONG_DDEN', 'Mg/m3'),
      general.amount('CONG_MCI', '%'),
    );
  const draft = draftOf(
    'oedometer',
    hole,
    test,
    [...notes, ...(initial ? [`e_0 = ${written(initial)}`] : [])],
    ["sigma_v'", 'e'],
    lines,
  );
  const isOrdered = rows.every((row, index) => index === 0 || numberOf(row) > numberOf(rows[index - 1]));
  return {
    ...draft,
    reported,
    caution: doubt ? `The void ratios of this specimen are in doubt: ${doubt}.` : undefined,
    fault:
      draft.fault ??
      (isOrdered ? undefined : 'Its increments are not numbered one by one, so their order is not known.'),
  };
}

export function oedometerTests(hole: Hole): Draft[] {
  return hole.tests('CONG', 'CONS').map((test) => oedometerTest(hole, test));
}

/** With fewer fines than this, the USCS symbol does not depend on the limits. */
const CLEAN = 0.05;

function gradingTest(hole: Hole, test: TestRows): Draft {
  const all = test.readings.flatMap((row) =>
    lineOf(row, [
      ['GRAT_SIZE', 'mm'],
      ['GRAT_PERP', '%'],
    ]),
  );
  // A sieve that was not used is often listed with no result.
  const lines = sortedBy(
    all.filter(({ cells, fault }) => !cells[0] || !fault?.includes('has no')),
    ({ cells }) => cells[0] && -cells[0].si,
  );
  const candidates = hole.ofSample('LLPL', test.first).map(limitsIn);
  const limits = candidates.length === 1 && !candidates[0].fault ? candidates[0] : undefined;
  const { liquid, plastic, isNonPlastic } = limits ?? {};
  const inputs =
    liquid && plastic
      ? [`LL = ${written(liquid)}`, `PL = ${written(plastic)}`]
      : comment(
          isNonPlastic
            ? 'The laboratory found this sample non-plastic (NP).'
            : 'The file has no one usable pair of limits for this sample.',
        );
  const fractions = stated(test.general, [
    ['cobbles', 'GRAG_VCRE', '%'],
    ['gravel', 'GRAG_GRAV', '%'],
    ['sand', 'GRAG_SAND', '%'],
    ['fines', 'GRAG_FINE', '%'],
  ]);
  const theirs = fractions ? comment(`The laboratory's fractions, split at 63, 2 and 0.063 mm: ${fractions}.`) : [];
  const finest = lines.findLast((line) => isUsable(line) && line.cells[0]!.si >= 0.06e-3)?.cells[1];
  const needsLimits = !(liquid && plastic) && !isNonPlastic && finest && finest.si >= CLEAN;
  return {
    ...draftOf('grading', hole, test, [...theirs, ...inputs], ['size', 'passing'], lines),
    reported: reportedIn(test.general, [
      ['D30', 'GRAG_D30', 'mm'],
      ['D60', 'GRAG_D60', 'mm'],
      ['Cu', 'GRAG_UC', ''],
      ['C_curvature', 'GRAG_CC', ''],
    ]),
    caution: needsLimits
      ? 'The limits of this sample are not known. Its group symbol holds only if its fines are non-plastic.'
      : undefined,
  };
}

export function gradingTests(hole: Hole): Draft[] {
  return hole.tests('GRAG', 'GRAT').map((test) => gradingTest(hole, test));
}
