import { type Draft, isUsable, type Line, type Reported, sortedBy } from './draft.js';
import type { Hole, TestRows } from './hole.js';
import { densityFault } from './measurements.js';
import { type Amount, type Row, written } from './row.js';
import { draftOf, lineOf, reportedIn, stated } from './tests.js';
import { comment } from './text.js';

interface Increment extends Line {
  row: Row;
  /** Its void ratio is the one that starts the next increment. */
  isRefined: boolean;
}

function numberOf(row: Row): number {
  return Number(/\d+(?:\.\d+)?/.exec(row.text('CONS_INCN'))?.[0]);
}

/** The void ratio that ends one increment starts the next, where files often give it another digit. */
function incrementOf(row: Row, following?: Row): Increment[] {
  const [line] = lineOf(row, [
    ['CONS_INCF', 'kPa'],
    ['CONS_INCE', ''],
  ]);
  if (!line) return [];
  const [stress, end] = line.cells;
  const next = following && numberOf(following) === numberOf(row) + 1 ? following.amount('CONS_IVR', '') : undefined;
  const isFuller =
    next && end && next.rounding < end.rounding && Math.abs(next.si - end.si) <= end.rounding + next.rounding;
  // Some files repeat the specimen's first void ratio on every row.
  const standsIn = !end && following?.text('CONS_IVR') !== row.text('CONS_IVR');
  if (stress && next && (standsIn || isFuller)) return [{ row, cells: [stress, next], isRefined: true }];
  return [{ ...line, row, isRefined: false }];
}

/** Puts the laboratory's `mv` beside ours where both span the same increment, and in the row's remark where not. */
function compare(increments: Increment[], hasInitial: boolean): Reported[] {
  // Our first `mv` is from zero stress if there is an `e_0`, and else from the first row.
  let [place, previous] = hasInitial ? [0, 0] : [-1, NaN];
  return increments.flatMap((increment) => {
    const { row } = increment;
    const isSameSpan = isUsable(increment) && numberOf(row) === previous + 1;
    if (isUsable(increment)) [place, previous] = [place + 1, numberOf(row)];
    const rates = stated(row, [
      ['cv by root time', 'CONS_CVRT', 'm2/yr'],
      ['cv by log time', 'CONS_CVLG', 'm2/yr'],
    ]);
    const theirs = [isSameSpan ? '' : stated(row, [['mv', 'CONS_INMV', 'm2/MN']]), rates].filter(Boolean).join(', ');
    increment.remark = theirs && `laboratory: ${theirs}`;
    return isSameSpan ? reportedIn(row, [[`mv[${place}]`, 'CONS_INMV', 'm2/MN']]) : [];
  });
}

/** Whether some unloading swells by hardly more than its void ratios are rounded. */
function isCoarse(points: Amount[][]): boolean {
  let peak = 0;
  return points.some(([stress, ratio], index) => {
    if (index === 0 || stress.si >= points[index - 1][0].si) peak = index;
    if (peak === index || points[index + 1]?.[0].si < stress.si) return false;
    const start = points[peak][1];
    return ratio.si - start.si < 3 * (ratio.rounding + start.rounding);
  });
}

function oedometerTest(hole: Hole, test: TestRows): Draft {
  const { general } = test;
  const rows = sortedBy(test.readings, numberOf);
  const increments = rows.flatMap((row, index) => incrementOf(row, rows[index + 1]));
  const initial =
    general?.amount('CONG_IVR', '') ?? (rows[0] && numberOf(rows[0]) <= 1 ? rows[0].amount('CONS_IVR', '') : undefined);
  const reported = compare(increments, initial !== undefined);
  const inputs = [
    ...(increments.some(({ isRefined }) => isRefined)
      ? comment('`e` is the void ratio that starts the next increment, where the file gives that more fully.')
      : []),
    ...(initial ? [`e_0 = ${written(initial)}`] : []),
  ];
  const draft = draftOf('oedometer', hole, test, inputs, ["sigma_v'", 'e'], increments);
  const doubt = densityFault(
    general?.amount('CONG_BDEN', 'Mg/m3'),
    general?.amount('CONG_DDEN', 'Mg/m3'),
    general?.amount('CONG_MCI', '%'),
  );
  const cautions = [
    doubt && `The void ratios of this specimen are in doubt: ${doubt}.`,
    isCoarse(increments.filter(isUsable).map(({ cells }) => cells as Amount[])) &&
      'This specimen swells by little more than the file rounds its void ratios, so `Cs` is rough.',
  ];
  const isOrdered = rows.every((row, index) => index === 0 || numberOf(row) > numberOf(rows[index - 1]));
  const disorder = 'Its increments are not numbered one by one, so their order is not known.';
  return {
    ...draft,
    reported,
    caution: cautions.filter(Boolean).join(' '),
    fault: draft.fault ?? (isOrdered ? undefined : disorder),
  };
}

export function oedometerTests(hole: Hole): Draft[] {
  return hole.tests('CONG', 'CONS').map((test) => oedometerTest(hole, test));
}
