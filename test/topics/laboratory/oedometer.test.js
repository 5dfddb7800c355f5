import { expect, test } from 'vitest';
import { expectLab, figuresOf, scatter, table } from './support.js';

/** A clay with Cs = 0.05 and Cc = 0.4, taken along a path of stresses in kPa. */
function clay(path, yieldStress = 200) {
  let greatest = yieldStress;
  return path.map((stress) => {
    greatest = Math.max(greatest, stress);
    return [stress, 1.2 - 0.05 * Math.log10(stress / 10) - 0.35 * Math.log10(greatest / yieldStress)];
  });
}

const LOADS = [12.5, 25, 50, 100, 200, 400, 800, 1600];
const block = (rows, inputs = '', header = "sigma_v' [kPa] | e") =>
  `oedometer o { ${inputs}\n${table(header, rows)}\n}`;
const INDICES = 'check o.Cc == 0.4 and o.Cs == 0.05';

test('loops and a row at zero stress leave the indices as they are', () => {
  const path = [12.5, 25, 50, 100, 200, 400, 100, 25, 100, 400, 800, 200, 800, 1600, 400, 100];
  const result = expectLab(`${block([[0, 1.2], ...clay(path), [0, 1]], "sigma_v0' = 80 kPa")}
${INDICES}
check o.p_c == 200 kPa and o.OCR == 2.5 and o.e_0 == 1.2
check o.mv[6] == 0.4 * log10(2) / (1 + o.e[6]) / 200 kPa and o.sigma_mean[6] == 300 kPa
oedometer work like o { method = "Becker" }
check work.p_c ~= 200 kPa within 1 %
oedometer steps like o { method = "Pacheco Silva" }
plot o, work`);
  const methods = result.items[0].working.at(-2).rows.map(([method]) => method);
  expect(methods).toEqual(['Casagrande (adopted)', 'Pacheco Silva', 'Becker']);
  expect(figuresOf(result)).toHaveLength(5);
});

test('Pacheco Silva’s construction matches its closed form on two straight lines', () => {
  // With e0 − e(p_c) = 0.12, the virgin line reaches e0 at 0.3 log cycles before p_c.
  const rows = clay(LOADS);
  expectLab(`${block(rows, `method = "Pacheco Silva"; e_0 = ${rows[4][1] + 0.12}`)}
check o.p_c ~= 200 kPa * 10^(-0.3 * 0.05 / 0.4) within 0.01 %`);
});

test.each([60, 120, 150, 300, 500])('a corner at %d kPa, between two loads, is found', (stress) => {
  expectLab(`${block(clay(LOADS, stress), 'e_0 = 1.21')}
oedometer work like o { method = "Becker" }
oedometer steps like o { method = "Pacheco Silva" }
check o.Cc == 0.4
check o.p_c ~= ${stress} kPa within 17 %
check [work.p_c, steps.p_c] ~= ${stress} kPa within 8 %`);
});

test.each([1, -1])('strain of sign %d gives the void ratios', (sign) => {
  const rows = clay([...LOADS, 400]).map(([stress, e]) => [stress, (sign * 100 * (1.21 - e)) / 2.21]);
  expectLab(`${block(rows, 'e_0 = 1.21', "sigma_v' [kPa] | strain [%]")}\n${INDICES}`);
  expectLab(`${block(rows, '', "sigma_v' [kPa] | strain [%]")}\no.Cc // error: e_0`);
});

test('loading alone may come in any order, and gives `Cs` only from a stated range', () => {
  const rows = clay(LOADS);
  for (const order of [
    [3, 0, 7, 5, 1, 6, 2, 4],
    [7, 6, 5, 4, 3, 2, 1, 0],
  ])
    expectLab(`${block(
      order.map((index) => rows[index]),
      '// info: in order of stress',
    )}
check o.Cc == 0.4 and o.p_c == 200 kPa
o.Cs // error: Cs_range
oedometer early like o { Cs_range = [100, 10] kPa }
check early.Cs == 0.05`);
});

test('strains beside void ratios must agree with them', () => {
  expectLab(`oedometer o { e_0 = 1; sigma_v' = [10, 100] kPa; e = [0.98, 0.8]; strain = [1, 10] % }
oedometer other like o { e = o.e; strain = [1, 20] % } // warning: disagree`);
});

test('a small unloading is not taken for a row out of order', () => {
  expectLab(`${block(clay([...LOADS, 1000]))}\n${INDICES}`);
});

test('the fitted ranges can be set', () => {
  expectLab(`${block(clay(LOADS), 'bend = 100 kPa')}
// The bisector from 100 kPa falls at 0.025, and meets the line that falls at 0.4 from 200 kPa.
check o.p_c ~= 100 kPa * 2^(0.35 / 0.375) within 1 %
oedometer wide like o { Cc_range = [100, 400] kPa }
check wide.Cc == (0.05 + 0.4) / 2
oedometer a like o { Cc_range = [500, 900] kPa } // error: fewer than two
oedometer b like o { Cs_range = [500] kPa } // error: two different values
oedometer c like o { bend = 5 MPa } // error: outside
oedometer d like o { initial_range = [0, 20] kPa } // error: fewer than two`);
});

test('a straight curve has no `p_c`, and a mistyped row is pointed out', () => {
  expectLab(`${block(clay(LOADS, 10))}\ncheck o.Cc == 0.4\no.p_c // error: does not steepen`);
  expectLab(`oedometer o {
  | sigma_v' [kPa] | e |
  | 50 | 1.10 |
  | 100 | 1.08 |
  | 200 | 1.20 | // warning: rises
  | 400 | 0.90 |
}`);
});

test('thousands of noisy readings give the same soil, whether the load moves or is held', () => {
  const noise = scatter();
  const ramp = (from, to, count) =>
    Array.from({ length: count }, (_, index) => from * (to / from) ** (index / (count - 1)));
  const moving = clay([...ramp(5, 1600, 2000), ...ramp(1600, 100, 500)]);
  const ends = clay([...LOADS, 400, 100]);
  const held = ends.flatMap(([stress, e], step) =>
    Array.from({ length: 200 }, (_, index) => [stress, e + ((ends[step - 1]?.[1] ?? 1.2) - e) * Math.exp(-index / 20)]),
  );
  for (const rows of [moving, held]) {
    const csv = [
      'Stress (kPa),Void ratio',
      ...rows.map(([stress, e]) => [stress + 2 * noise(), e + 0.002 * noise()]),
    ].join('\n');
    const text = `oedometer o { data = "log.csv" }
check o.Cc ~= 0.4 within 1 % and o.Cs ~= 0.05 within 2 % and o.p_c ~= 200 kPa within 4 %`;
    expectLab(text, { files: { 'log.csv': csv } });
  }
});
