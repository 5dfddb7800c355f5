import { expect, test } from 'vitest';
import { itemsOf } from '../../../src/sheet/result.js';
import { expectSheet, run } from '../../support/sheets.js';

test('what is determined is available when the rest is not', () => {
  expectSheet(`soil a { gamma = 18 kN/m3; w = 20 % }
    check a.gamma_d == 15 kN/m3 and a.gamma_t == a.gamma
    check a.rho == 18 kN/m3 / 9.81 m/s2
    a.e // error: \`Gs\``);
});

test('redundant values warn beyond 1 %, and name each other', () => {
  expectSheet(`soil near { e = 1; n = 50.4 % }
    soil far { e = 1; n = 50.6 % }                          // warning: \`e\` gives \`n\` = 50 %
    soil three { Gs = 2.7; e = 0.7; w = 15 %; gamma_t = 19 kN/m3 } // warning: \`Gs\`, \`w\` and \`e\`
    soil specimen { M = 180 g; V = 120 cm3; rho_t = 1.8 t/m3 }     // warning: \`M\` and \`V\``);
});

test('an impossible state is an error, and an unlikely one a warning', () => {
  expectSheet(`soil a { Gs = 2.5; e = 0.5; w = 20 % }
    soil b { Gs = 2.5; e = 0.5; w = 20.6 % }              // warning: 103 %
    soil c { Gs = 2.5; e = 0.5; w = 20.7 % }              // error: Sr
    soil d { gamma_d = 20 kN/m3; gamma_sat = 18 kN/m3 }   // error: impossible
    soil f { gamma_t = 21 kN/m3; gamma_sat = 18 kN/m3 }   // error: impossible
    soil i { M = 100 g; M_s = 120 g }                     // error: impossible
    soil j { Gs = 2.7; gamma_t = 30 kN/m3 }               // error: lighter than its own solids
    soil l { e = -1 }                                     // error: more than 0
    soil tiny { cv = 1e-300 m2/s } // error: too small
    soil vast { cu = 1e300 Pa } // error: too large
    soil o { Gs = 27 }                                    // warning: unlike any soil
    soil p { rho_t = 1800 g/cm3 }                         // warning: unlike any soil
    soil q { gamma_sat = 8 kN/m3 }                        // warning: float
    soil r { Cc = 0.04; Cs = 0.5 }                        // warning: swapped
    soil peat { Gs = 1.4; w = 900 %; Sr = 100 % }
    soil tailings { Gs = 4.9; e = 0.6; Sr = 100 % }`);
});

test('K0, and the one that is missing of k, mv and cv', () => {
  expectSheet(`gamma_w = 10 kN/m3
    soil a { phi' = 30 deg; k = 1e-9 m/s; mv = 0.5 m2/MN }
    soil b { phi' = 30 deg; OCR = 4; cv = 2e-7 m2/s; mv = 0.5 m2/MN; Cr = 0.05 }
    soil c { phi' = 30 deg; K0 = 0.7; cv = 2e-7 m2/s; k = 1e-9 m/s }
    check [a.K0, b.K0, c.K0] == [0.5, 1, 0.7]
    check a.cv == 2e-7 m2/s and b.k == 1e-9 m/s and c.mv == 0.5 m2/MN
    check b.Cs == 0.05
    soil d { OCR = 2; p_c = 100 kPa } // error: only one`);
});

test('working takes no more figures than an exact result needs', () => {
  const [block] = itemsOf(run('soil a { Gs = 2.5; e = 0.7; w = 14.4 % }', { detail: 'working' }), 'block');
  const { sides } = block.working.find(({ sides }) => sides[0].text === 'va');
  expect(sides.slice(2).map(({ text }) => text)).toEqual(['41.18 % × (1 - 51.43 %)', '20 %']);
});

test('the phase diagram is to scale', () => {
  const [{ figures }] = itemsOf(expectSheet('soil a { Gs = 2.5; e = 1; Sr = 60 % }'), 'block');
  const areas = figures[0].panels[0].marks.filter(({ is }) => is === 'area');
  expect(areas.map(({ points }) => Math.max(...points.map(([, y]) => y)))).toEqual(
    [0.5, 0.8, 1].map((top) => expect.closeTo(top, 9)),
  );
});
