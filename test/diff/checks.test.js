import fc from 'fast-check';
import { expect, test } from 'vitest';
import { changes } from './support.js';

const NAMES = 'a = 5\nb = 2 * a\nxs = [1, 2] * a\n';
const verdicts = (old, current) => changes(old, current).checks.map(({ change }) => change);
const verdict = (old, current) => verdicts(`${NAMES}check ${old}`, `${NAMES}check ${current}`);

test.each([
  ['b <= 20', 'b <= 30'],
  ['b >= 3', 'b >= 2'],
  ['20 >= b', 'b <= 30'],
  ['b < 20', 'b <= 20'],
  ['b == 10', 'b >= 10'],
  ['b == 10', 'b ~= 10.0'],
  ['b ~= 10.00', 'b ~= 10.0'],
  ['b ~= 10 within 1 %', 'b ~= 10 within 5 %'],
  ['b ~= 10 +- 0.1', 'b ~= 10 within 5 %'],
  ['b > 1 and a > 1', 'b > 1'],
  ['b > 1', 'b > 1 or a > 1'],
  ['b > 1 and a > 1', 'b > 1 or a > 1'],
  ['b > 2 and a > 1', 'a > 1 and b > 1'],
  ['not (b > 20)', 'not (b > 30)'],
  ['a <= b / 3', 'a <= b / 2'],
  ['b >= 11', '1.2 * b >= 11'],
  ['xs <= [6, 11]', 'xs <= [6, 12]'],
  ['xs <= [6, 11]', 'xs <= 11'],
])('%s to %s is loosened, and the reverse is tightened', (strict, loose) => {
  expect(verdict(strict, loose)).toEqual(['loosened']);
  expect(verdict(loose, strict)).toEqual(['tightened']);
});

test.each([
  ['b ~= 10', 'b ~= 12'],
  ['b <= 20', 'b >= 5'],
  ['b != 3', 'b != 4'],
  ['b <= 20', 'b - a <= 30'],
  ['a <= b', 'a <= b * b / 10'],
])('%s to %s is rewritten', (old, current) => expect(verdict(old, current)).toEqual(['rewritten']));

test('a check that is deleted, commented out or made about something else is removed', () => {
  expect(verdicts(`${NAMES}check a > 1`, `${NAMES}// check a > 1`)).toEqual(['removed']);
  expect(verdict('a > 1', 'b > 1')).toEqual(['added', 'removed']);
  expect(verdict('a > 1', 'true')).toEqual(['added', 'removed']);
});

test('a check that passes only because it was loosened is both flipped and loosened', () => {
  expect(changes(`${NAMES}check b < 8`, `${NAMES}check b < 12`).checks).toMatchObject([
    { flipped: true, change: 'loosened' },
  ]);
});

test('two checks on one value keep their partners when they change places', () => {
  expect(verdicts(`${NAMES}check b > 1\ncheck b < 20`, `${NAMES}check b < 15\ncheck b > 0`)).toEqual([
    'tightened',
    'loosened',
  ]);
});

test.each([
  'check b <= limit',
  'check limit >= b',
  'ok = b <= limit\ncheck ok',
  'check b ~= 12 +- limit',
  'check b <= 1.1 * limit',
  'used = b / limit\ncheck b <= limit',
])('a limit with a name loosens %s', (check) => {
  const { checks } = changes(`${NAMES}limit = 20\n${check}`, `${NAMES}limit = 30\n${check}`);
  expect(checks).toMatchObject([{ change: 'loosened', dependsOn: ['limit'] }]);
});

test.each(['check 50 kPa <= capacity', 'check load <= capacity', 'check B >= 1 m', 'check load / 1 kN/m3 / 40 <= B'])(
  'a stronger design does not loosen %s',
  (check) => {
    const sheet = (width) => `B = ${width} m\nload = 50 kPa\ncapacity = B * 30 kN/m3\n${check}`;
    expect(verdicts(sheet(2), sheet(3))).toEqual([]);
  },
);

test('a check that lets a new value through is never passed over or called tighter', () => {
  const holds = {
    '<': (x, y) => x < y,
    '<=': (x, y) => x <= y,
    '>': (x, y) => x > y,
    '>=': (x, y) => x >= y,
    '==': (x, y) => x === y,
  };
  const condition = fc.array(fc.tuple(fc.constantFrom(...Object.keys(holds)), fc.integer({ min: 0, max: 4 })), {
    minLength: 1,
    maxLength: 2,
  });
  const joined = fc.tuple(condition, fc.constantFrom('and', 'or'));
  const text = ([parts, word]) => parts.map(([operator, limit]) => `b ${operator} ${limit}`).join(` ${word} `);
  const allows = ([parts, word], x) =>
    parts[word === 'and' ? 'every' : 'some'](([operator, limit]) => holds[operator](x, limit));
  const samples = Array.from({ length: 13 }, (_, index) => index / 2 - 1);
  fc.assert(
    fc.property(joined, joined, (old, current) => {
      fc.pre(samples.some((x) => allows(current, x) && !allows(old, x)));
      expect(['loosened', 'rewritten', 'removed']).toContain(verdict(text(old), text(current)).at(-1));
    }),
    { seed: 7, numRuns: 400 },
  );
});

test.each(['q <= q_ult / FS', 'FS * q <= q_ult', 'q <= q_allowed', 'q_ult / q >= FS'])(
  'a smaller factor of safety loosens %s, and a count of piles does not',
  (condition) => {
    const sheet = (factor, piles) =>
      `FS = ${factor}\nn = ${piles}\nq = 200 kPa / n\nq_ult = 600 kPa\nq_allowed = q_ult / FS\ncheck ${condition}`;
    expect(verdicts(sheet(3, 4), sheet(2, 4))).toEqual(['loosened']);
    expect(verdicts(sheet(3, 4), sheet(3, 5))).toEqual([]);
    expect(verdicts(sheet(2, 4), sheet(3, 4))).not.toContain('loosened');
  },
);
