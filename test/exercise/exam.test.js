import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Handout } from '../../src/exercise/student-view.js';
import { Dealer } from '../../src/exercise/variants.js';
import { filesInMemory } from '../../src/sheet/files.js';
import { runSheet } from '../../src/sheet/run.js';
import { parseSheet } from '../../src/syntax/parse.js';
import { Source } from '../../src/syntax/source.js';

function handoutsOf(path, count) {
  const source = new Source(path, readFileSync(path, 'utf8'));
  const dealer = new Dealer(source, filesInMemory(), [parseSheet(source)], '7');
  return Array.from(
    { length: count },
    () => new Handout(runSheet(source, filesInMemory(), { draw: dealer.next(count) })),
  );
}

/** The numbers that a student reads, in the units that they are printed in. */
function printedIn(handout) {
  const numbersOf = ({ inputs, children }) => ({
    ...Object.fromEntries(inputs.map(({ name, shown }) => [name, parseFloat(shown.text)])),
    ...children.map(numbersOf),
  });
  const named = handout.sheet().items.filter(({ name }) => name);
  return Object.fromEntries(
    named.map((item) => [item.name, item.is === 'block' ? numbersOf(item) : parseFloat(item.shown.text)]),
  );
}

/** The paper, as a student would work it. */
function worked({ A, B, "B'": fill, C, D, E, gamma_w, sigma_3, q, rho_d_max }) {
  const [solids, water] = [A.M_s / A.rho_s, A.M - A.M_s];
  const [sand, clay] = [B[0], B[1]];
  const p0 =
    sand.gamma_t * B.water_table +
    (sand.gamma_sat - gamma_w) * (sand.thickness - B.water_table) +
    ((clay.gamma_sat - gamma_w) * clay.thickness) / 2;
  const resistances = [C[0], C[1]].map(({ thickness, k }) => (100 * thickness) / k);
  const resistance = resistances[0] + resistances[1];
  const [center, radius] = [(D.sigma_v + D.sigma_h) / 2, Math.hypot((D.sigma_v - D.sigma_h) / 2, D.tau)];
  const sine = q / (q + 2 * sigma_3);
  return [
    (100 * water) / A.M_s,
    A.V / solids - 1,
    (100 * water) / (A.V - solids),
    A.V - solids - water,
    p0,
    ((100 * clay.thickness * clay.Cc) / (1 + clay.e)) * Math.log10(1 + fill[0].q / p0),
    (365.25 * 0.848 * (clay.thickness / 2) ** 2) / clay.cv,
    (100 * (C[0].thickness + C[1].thickness)) / resistance,
    (60 * C[0].area * 100 * (C.head_bottom - C.head_top)) / resistance,
    ((C[0].gamma_sat / gamma_w - 1) * 100 * C[0].thickness * resistance) / resistances[0],
    center + radius,
    (Math.asin(sine) * 180) / Math.PI,
    center - radius / sine,
    (100 * E.rho_t) / (1 + E.w / 100) / rho_d_max,
    1 / (1 / E.rho_s + E.w / 100),
  ];
}

test('the examination paper can be worked from its handout, and is the same in both languages', () => {
  const [english, japanese] = ['en', 'ja'].map((language) => handoutsOf(`examples/exam-${language}.soil`, 10));
  english.forEach((handout, variant) => {
    const answers = handout.questions.map(({ answer }) => answer.value);
    const wanted = worked(printedIn(handout));
    expect(answers).toHaveLength(wanted.length);
    answers.forEach((answer, index) => expect(answer / wanted[index], handout.questions[index].name).toBeCloseTo(1, 3));
    expect(japanese[variant].questions.map(({ answer }) => answer.value)).toEqual(answers);
    expect(handout.omissions).toEqual([]);
    expect(handout.questions.reduce((sum, { marks }) => sum + marks, 0)).toBe(100);
  });
});
