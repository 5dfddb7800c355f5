import { type Draft, isUsable, type Line, type Reported, sortedBy, tableLines } from './draft.js';
import type { Hole, TestRows } from './hole.js';
import { densityFault, limitsIn } from './measurements.js';
import { type Amount, type Row, type Usual, written } from './row.js';
import { comment } from './text.js';

// The compaction and grading tests of a hole, and what all tests share.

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

export function stated(row: Row | undefined, values: [label: string, heading: string, Usual][]): string {
  return reportedIn(row, values)
    .map(({ output, amount }) => `${output} ${written(amount)}`)
    .join(', ');
}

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
  // With no limits a grading counts as non-plastic, which would make a clay a silt.
  const unknown = `PL = "unknown"  // this sample has ${candidates.length > 1 ? 'several sets of' : 'no usable'} limits`;
  const inputs = [
    ...(liquid ? [`LL = ${written(liquid)}`] : []),
    liquid && plastic ? `PL = ${written(plastic)}` : isNonPlastic ? 'PL = "NP"' : unknown,
  ];
  const fractions = stated(test.general, [
    ['cobbles', 'GRAG_VCRE', '%'],
    ['gravel', 'GRAG_GRAV', '%'],
    ['sand', 'GRAG_SAND', '%'],
    ['fines', 'GRAG_FINE', '%'],
  ]);
  const theirs = fractions ? comment(`The laboratory's fractions, split at 63, 2 and 0.063 mm: ${fractions}.`) : [];
  return {
    ...draftOf('grading', hole, test, [...theirs, ...inputs], ['size', 'passing'], lines),
    reported: reportedIn(test.general, [
      ['D30', 'GRAG_D30', 'mm'],
      ['D60', 'GRAG_D60', 'mm'],
      ['Cu', 'GRAG_UC', ''],
      ['C_curvature', 'GRAG_CC', ''],
    ]),
  };
}

export function gradingTests(hole: Hole): Draft[] {
  return hole.tests('GRAG', 'GRAT').map((test) => gradingTest(hole, test));
}
