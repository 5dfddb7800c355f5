import { test } from 'vitest';
import { expectLab, scatter, table, terzaghi } from './support.js';

const MINUTES = [0, 0.1, 0.25, 0.5, 1, 2, 4, 8, 15, 30, 60, 120, 240, 480, 1440];

/** Settlement in mm of a 20 mm specimen that drains both ways, with cv in m²/year. */
function readings(minutes, cv, creep = 0) {
  return minutes.map((time) => {
    const factor = (cv * time) / 525960 / 1e-4;
    return [time, time === 0 ? 0 : 0.05 + 0.8 * terzaghi(factor) + creep * Math.log10(1 + factor)];
  });
}

const SPECIMEN = 'height = 20 mm; drainage = "two-way"';
const block = (rows, more = '') =>
  `oedometer_step s { ${SPECIMEN}; ${more}\n${table('t [min] | settlement [mm]', rows)}\n}`;
const both = (cv, share) => `check [s.root_time.cv, s.log_time.cv] ~= ${cv} m2/year within ${share} %`;

test.each([0.3, 1, 3, 10, 30])('Terzaghi’s curve for cv = %d m²/year gives it back', (cv) => {
  expectLab(`${block(readings(MINUTES, cv))}\n${both(cv, 4)}`);
  expectLab(`${block(readings(MINUTES, cv, 0.06))}\n${both(cv, 6)}`);
});

test('the sign, the zero of the dial and the order of the rows do not matter', () => {
  const rows = readings(MINUTES, 2);
  expectLab(`${block(rows)}
oedometer_step dial like s {\n${table('t [min] | settlement [mm]', rows.map(([time, d]) => [time, 12 - d]).reverse())}\n}
check dial.root_time.cv == s.root_time.cv and dial.log_time.t50 == s.log_time.t50
oedometer_step single like s { drainage = "one-way" }
check single.log_time.cv == 4 * s.log_time.cv`);
});

test('a noisy logger’s file gives the same answer', () => {
  const noise = scatter();
  const minutes = Array.from({ length: 6000 }, (_, index) => index / 12);
  const csv = [
    '経過時間 (min),沈下量 (mm)',
    ...readings(minutes, 2).map(([time, d]) => [time, (0.01 * noise() - d).toFixed(3)]),
  ];
  expectLab(`oedometer_step s { ${SPECIMEN}; data = "log.csv" }\n${both(2, 4)}`, {
    files: { 'log.csv': csv.join('\n') },
  });
});

test('the fitted ranges can be set', () => {
  expectLab(`${block(readings(MINUTES, 2), 'root_range = [15, 120] s; primary_range = [8, 15] min; secondary_range = [2, 24] hr')}
${both(2, 4)}
oedometer_step late like s { root_range = [4, 15] min }
check late.root_time.cv < 0.9 * s.root_time.cv
oedometer_step none like s { root_range = [3, 5] min } // error: fewer than two`);
});

test('a construction that the readings cannot support is refused', () => {
  expectLab(`${block(readings(MINUTES.slice(0, 8), 2))}
s.root_time.cv // error: end before 90 %
s.log_time.cv // error: end before the curve flattens`);
  expectLab(`${block(readings(MINUTES, 300))}
s.root_time.cv // error: first half
s.log_time.cv // error: first half`);
  expectLab(`${block(readings([0, 1, 2], 2))}\ns.log_time.t50 // error: at least 5`);
  expectLab(`${block(MINUTES.map((time) => [time, 1]))}\ns.log_time.t50 // error: does not change`);
});

test('a construction that rests on too little gets a warning', () => {
  const sparse = [0, 0.25, 1, 4, 9, 16, 36, 60, 120, 1440];
  expectLab(block(readings(sparse, 0.1), '// warning: gap between the readings'));
  const minutes = Array.from({ length: 200 }, (_, index) => index / 2);
  expectLab(block(readings(minutes, 300, 0.15), '// warning: only creep'));
});

test('a mistyped reading is pointed out', () => {
  const text = block(readings(MINUTES, 2).map(([time, d]) => [time, time === 120 ? 0.085 : d]));
  expectLab(text.replace('0.085 |', '0.085 | // warning: goes back'));
});
