import { expect, test } from 'vitest';
import { harm } from '../support/harm.js';
import { chooser, IS_LONG } from '../support/random.js';

// Formulas that are well formed but pay no heed to types: whatever the check lets through must evaluate.

const HEAD = `a = 2; L = 3 m; xs = [1, 0, -2]; T = 20 degC; name = "x"; angle = 30 deg; huge = 1e308
soil clay { Gs = 2.7; e = a }
stress s { sigma_v = a * 1 kPa; sigma_h = 1 kPa }
table t {
  | x | label |
  | 1 | p |
  |   |   |
  | 3 | q |
}
table none { | x | }
ground site { water_table = L; layer top { thickness = 9 m; soil = clay; w = 9 %; K0 = 1 } }
`;
const ATOMS =
  `a a L L xs xs T name angle huge clay s t site t.x t.x t.label none.x true false 0 1 -1 0.5 2 1e-320 site.top
  s.pole clay.e g pi [true,false,true] [s,s,s]`.split(/\s+/);
const FORMS = `# + #; # - #; # * #; # / #; #^#; -#; (#); not (#); # and #; # or #; # < #; # == #; # != #; # ~= 1.0;
  (# ~= # within #); (# ~= # +- #); (if # then # else #); (if # > # then # else #); [#]; [#, #, #]; [#, #, #] m; (#)[#];
  (# -> mm); (# -> %); (# -> degF); sqrt(#); abs(#); ln(#); exp(#); sin(#); atan2(#, #); min(#); max(#, #); sum(#); mean(#);
  count(#); round(#, #); range(#, #, #); interpolate(#, #, #); pick(#, #, #, #); sweep(#, a, #); sweep(#, L, xs * 1 m);
  solve(# == #, a, 1, 3); (#).e; (#).x; (#).sigma_1; (#).tau; (#).u; site.at(#); s.on_plane(#); (#).on_plane(#); U(#)`
  .split(';')
  .map((form) => form.trim());
const STATEMENTS = [
  'v@ = #',
  'v@ = #',
  'check #',
  'plot #, #',
  '> {#}',
  'soil b@ { e = # }',
  'table b@ { y = # }; b@.y',
];

function sheetOf({ below, oneOf }) {
  const formula = (depth, atoms) =>
    depth === 0 || below(4) === 0 ? oneOf(atoms) : oneOf(FORMS).replace(/#/g, () => formula(depth - 1, atoms));
  const lines = Array.from({ length: 60 }, (_, index) => {
    if (index % 3 === 0)
      return `f${index}(p, q) = ${formula(2, ['p', 'q', 'p', 'q', 'a'])}; f${index}(${formula(0, ATOMS)}, ${formula(1, ATOMS)})`;
    return oneOf(STATEMENTS)
      .replaceAll('@', index)
      .replace(/#/g, () => formula(1 + below(2), ATOMS));
  });
  return HEAD + lines.join('\n');
}

test('no formula gives a crash or a number that is none', { timeout: 1_200_000 }, () => {
  const found = [];
  for (let seed = 1; seed <= (IS_LONG ? 500 : 6); seed++) {
    const text = sheetOf(chooser(seed));
    const lines = text.slice(HEAD.length).split('\n');
    if (harm('sheet.soil', text).length > 0)
      found.push(
        `seed ${seed}`,
        ...lines.flatMap((line) => harm('sheet.soil', HEAD + line).map((what) => `${what} <= ${line}`)),
      );
  }
  expect(found).toEqual([]);
});
