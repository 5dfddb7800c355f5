import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { Handout, studentView } from '../../src/exercise/student-view.js';
import { figureSvg } from '../../src/render/svg/figure.js';
import { painter, resultText } from '../../src/render/terminal.js';
import { run } from '../support/sheets.js';

const viewOf = (text, options) => studentView(run(text, { detail: 'figures', ...options }));
const textOf = (text, options) => resultText(viewOf(text, options), painter(false), true);
const ask = (answer, text = 'Find it.') => `\nquestion { text = "${text}"; answer = ${answer} }\n`;

const GROUND = `
# Stresses
gamma_w = 10 kN/m3
z = pick(7 m, 5 m, 9 m, 1 m)
soil sand { gamma_t = 17 kN/m3; gamma_sat = 21 kN/m3; K0 = 0.5 }
ground site { water_table = 3 m; layer top { soil = sand; thickness = 11 m } }
p = site.at(z)`;

test('nothing derived is anywhere in the view', () => {
  const view = viewOf(`${GROUND}
secret(x) = 2 * x
total = p.sigma_v
total
expected = 135 kPa // never shown
check total == expected
plot p
> The total stress is {total}, at {p}.
broken = = 135${ask("p.sigma_v'")}`);
  // 135, 40 and 95 kPa at the point; 219, 80 and 139 kPa at the base.
  const json = JSON.stringify(view, (key, value) => (key === 'range' || key === 'points' ? undefined : value));
  expect(json).not.toMatch(/\b(135|40|95|219|80|139)(000)?\b|sigma|pick|secret|expected|never/);
  expect(view.items.map(({ is }) => is)).toEqual(['heading', 'value', 'value', 'block', 'block', 'prose', 'prose']);
  expect(view.diagnostics).toEqual([]);
});

test('the given data and the marks are there', () => {
  const text = textOf(`${GROUND}\n> At {z}, {site.top.K0} and {sand.gamma}.${ask('p.u')}`);
  for (const wanted of ['z = 7 m', 'gamma_sat = 21 kN/m³', 'thickness = 11 m', 'At 7 m, 0.5 and 17 kN/m³', '(1 mark)'])
    expect(text).toContain(wanted);
});

test('an input is shown if it is typed, drawn or quoted, as a formula if it is a simple sum, and otherwise not', () => {
  const text = textOf(`
H = 13 m
soil a { Gs = 2.65; e = pick(0.8, 0.5, 0.9, 0.1) }
ground site {
  layer one { thickness = H / 2 - 1 m; Gs = a.Gs; gamma_d = a.gamma_d }
  layer two { thickness = H + pick(1 m, 1 m, 2 m, 1 m); gamma_t = 2.65 * gamma_w / 1.8 * a.e }
}${ask('site.one.e')}`);
  for (const wanted of ['thickness = H / 2 - 1 m\n', 'Gs = 2.65\n    gamma_d = ?', 'thickness = 14 m', 'gamma_t = ?'])
    expect(text).toContain(wanted);
  expect(text).not.toContain('5.5');
});

test.each([
  ['e = pick(0.77, 0.5, 0.9, 0.01)\nsoil a { Gs = 2.7; e = e }\n> {e} {a.e}', 'a.e'],
  ['soil a { Gs = 2.7; e = 0.77 }\nsoil b like a { w = 10 % }\nwanted = a.e', 'wanted -> %'],
  ['x = 0.77', '(x)'],
  ['', '0.77'],
])('a datum that is itself the answer is withheld: %j', (sheet, answer) => {
  expect(JSON.stringify(viewOf(sheet + ask(answer)))).not.toContain('77');
});

test('a question may state a derived value, but never an answer, and the author is told of each blank', () => {
  const sheet = `${GROUND}
question first { text = "The total is {p.sigma_v}. Find u."; answer = p.u }
question second { text = "With {first.answer}, or {p.u -> MPa}, find the rest."; answer = p.sigma_v' }
> So it is {p.sigma_h}.`;
  expect(textOf(sheet)).toContain('The total is 135 kPa');
  expect(textOf(sheet)).not.toMatch(/40|0\.04|87\.5/);
  expect(new Handout(run(sheet)).omissions.map(({ line }) => line)).toEqual([9, 9, 10]);
});

test.each(['Solution', 'Worked solutions', '2. Answer', '解答', '解答例１'])(
  'a part headed "%s" is for the key alone',
  (heading) => {
    const text = textOf(`
# Paper
## Answer all questions
a = 3 m
> Use {hidden} and {later}.
## ${heading}
> Square it.
hidden = 99 m
### Detail
soil x { e = 0.99 }
question { text = "Still asked?"; answer = a^2 }
## Next
later = 5 m`);
    expect(text).not.toMatch(/99|Square|Detail/);
    for (const wanted of ['a = 3 m', 'Still asked?', 'and 5 m', 'later = 5 m']) expect(text).toContain(wanted);
  },
);

test('the unit weight of water is stated once where the sheet leaves it to the default', () => {
  expect(textOf('g = 9.8 m/s2\nsoil a { e = 1 }\nsoil b { e = 2 }').match(/gamma_w = .*/g)).toEqual([
    'gamma_w = 9.8 kN/m³',
  ]);
});

test('a long list is given in full', () => {
  const numbers = Array.from({ length: 20 }, (_, index) => index + 1).join(', ');
  expect(textOf(`xs = [${numbers}] m${ask('sum(xs)')}`)).toContain(`[${numbers}] m`);
});

test('imported data are given if the sheet uses them', () => {
  const files = { 'soils.soil': 'soil sand { gamma_t = 17 kN/m3 }\nsoil peat { gamma_t = 11 kN/m3 }' };
  const text = textOf(
    `import "soils.soil"\nground g { layer { soil = sand; thickness = 2 m } }${ask('g.at(1 m).sigma_v')}`,
    { files },
  );
  expect(text).toContain('gamma_t = 17 kN/m³');
  expect(text).not.toContain('peat');
});

test('a half-typed sheet has a view', () => {
  const view = viewOf(
    'a = b\nb = a\nsoil s { e = s.e; Gs = }\nground g { layer { soil = g } }\nquestion { text = "{a}" }\nquestion q { answer = q.answer }',
  );
  expect(view.items.filter(({ is }) => is === 'prose')).toHaveLength(2);
});

test('a sketch neither shows nor is scaled by what is withheld', () => {
  const sketch = (load) =>
    viewOf(
      `ground g { layer a { thickness = 3 m; gamma_t = 20 kN/m3 }; layer b { thickness = sqrt(${load} m2); gamma_t = 20 kN/m3 } }`,
    ).items.at(-1).figures;
  expect(sketch(4)).toHaveLength(1);
  expect(sketch(4)).toEqual(sketch(81));
});

test('a stress is sketched as its element, without the circle', () => {
  const [{ figures }] = viewOf('stress s { sigma_v = 120 kPa; sigma_h = 200 kPa; tau = 30 kPa }').items;
  expect(figures[0].description).toContain('120 kPa');
  expect(JSON.stringify(figures)).not.toMatch(/circle|probe|210|110/);
});

test('what a block or a function makes of a pick is a result, and the author hears of a draw that nobody sees', () => {
  const sheet = `${GROUND}
deep = site.at(pick(10 m, 9 m, 11 m, 1 m))
total = site.at(pick(10 m, 9 m, 11 m, 1 m)).sigma_v
f(x) = x * pick(2, 1, 3, 1)
k = round(10^pick(-5, -6, -4, 1), 1e-6) * 1 m/s
soil wet { e = 0.5; w = sand.va / 4 }${ask('f(total) * pick(2, 1, 3, 1) + deep.u')}`;
  expect(textOf(sheet)).not.toMatch(/198|deep|total/);
  expect(textOf(sheet)).toContain('k = 1e-5 m/s');
  expect(new Handout(run(sheet)).omissions.map(({ line }) => line)).toEqual([8, 9, 10, 12, 13]);
});

test('a Japanese handout translates the choices, and leaves a description as it is typed', () => {
  const text = textOf(
    'settings { language = "ja" }\nground g { base = "drained"; layer { thickness = 1 m; description = "slow" } }',
  );
  expect(text).toContain('base = 排水');
  expect(text).toContain('description = "slow"');
});

test('a question that is imported is not asked', () => {
  const files = { 'a.soil': 'question old { text = "Old?"; answer = 7 * 11 }' };
  expect(textOf(`import "a.soil"${ask('old.answer + 1')}`, { files })).not.toMatch(/Old|77/);
});

test.each(['consolidation', 'excavation'])('the sketches of the %s example can be drawn', (name) => {
  const figures = viewOf(readFileSync(`examples/${name}.soil`, 'utf8')).items.flatMap((item) => item.figures ?? []);
  expect(figures.length).toBeGreaterThan(1);
  for (const figure of figures) expect(figureSvg(figure)).not.toMatch(/NaN|Infinity|undefined/);
});
