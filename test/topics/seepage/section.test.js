import { expect, test } from 'vitest';
import { filesInMemory } from '../../../src/sheet/files.js';
import { openSheet } from '../../../src/sheet/run.js';
import { Source } from '../../../src/syntax/source.js';
import { sectionFlowOf } from '../../../src/topics/seepage/section-flow.js';
import { expectSheet, run } from '../../support/sheets.js';

const sheet = ({ head = 4, k = 1e-4, depth = 5 } = {}) => `D = ${depth} m
section wall {
  head_up = ${head} m; head_down = 0 m
  layer sand { thickness = 10 m; k = ${k} m/s; gamma_sat = 20 kN/m3 }
  pile { x = 0 m; depth = D }
}
`;

function solutionOf(text) {
  const { world, result } = openSheet(new Source('sheet.soil', text), filesInMemory());
  expect(result.diagnostics).toEqual([]);
  return sectionFlowOf(world.named('wall').model).solution;
}

test('only a change of shape solves a section again', () => {
  const first = solutionOf(sheet());
  expect(solutionOf(`# A heading\n${sheet()}p = wall.at(2 m, 3 m)`) === first).toBe(true);
  expect(solutionOf(sheet({ head: 3, k: 7e-6 })) === first).toBe(true);
  expect(solutionOf(sheet({ depth: 6 })) === first).toBe(false);
  expectSheet(`${sheet()}check solve(wall.shape_factor == 0.7346, D, 1 m, 9 m) ~= 2.500 m`);
  expect(solutionOf(sheet()) === first, 'the trials of `solve` do not push it out').toBe(true);
});

test('a sweep of the depth of a cutoff may run from nothing to the base', () => {
  expectSheet(`${sheet()}section weir like wall { structure { from = 0 m; to = 20 m } }
    S = sweep(weir.shape_factor, D, [0, 10] m)
    check S[1] ~= 0.34695
    check S[2] == 0`);
});

test('the working names the method and the estimated errors', () => {
  const { working } = expectSheet(sheet()).items[1];
  const text = working.map(({ text, remark }) => text ?? remark).join('\n');
  expect(text).toMatch(/Finite elements .* estimated error is at most 0\.0\d+ %/);
  expect(text).toMatch(/greatest on the downstream bed, at x = 0 m; estimated error 0\.0\d+ %/);
});

test('a section with too many corners is refused, and the rest of the sheet works', () => {
  const piles = Array.from({ length: 60 }, (_, at) => `pile { x = ${at} m; depth = ${1 + at / 10} m }`).join('\n');
  const { diagnostics, items } = run(
    `${sheet()}section comb like wall {\nstructure { from = 0 m; to = 60 m }\n${piles}\n}\ncheck wall.shape_factor ~= 0.500`,
  );
  expect(diagnostics.map(({ message }) => message)).toEqual(['`comb` has too many tips and corners to be solved.']);
  expect(items.at(-1).passed).toBe(true);
});
