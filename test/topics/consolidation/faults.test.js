import { test } from 'vitest';
import { expectSheet } from '../../support/sheets.js';

const SITE = `
  ground site {
    water_table = 0 m
    layer soft { thickness = 6 m; gamma_sat = 17 kN/m3; e = 1.2; Cc = 0.4; cv = 2 m2/year; K0 = 0.5 }
    layer sand { thickness = 2 m; gamma_sat = 20 kN/m3 }
  }
  stage fill { after = site; load { q = 30 kPa } }`;

test('a missing input is an error only where it is needed', () => {
  expectSheet(`${SITE}
    stage off { after = fill; load { q = -10 kPa } }
    a = off.settlement                     // error: \`Cs\`
    check off.at(3 m).d_sigma == 20 kPa
    ground deep like site { layer lower { thickness = 2 m; gamma_sat = 17 kN/m3; mv = 1 m2/MN } }
    stage both like fill { after = deep }
    check both.soft.time_to(50 %) == fill.time_to(50 %)
    check both.at(9 m, t = 0 s).u_excess == 30 kPa
    b = both.time_to(50 %)                 // error: \`base\`
    ground based like deep { base = "sealed" }
    stage again like fill { after = based }
    c = again.lower.U_at(1 year)           // error: \`cv\`
    ground bare { layer soft { thickness = 2 m; gamma_t = 17 kN/m3; Cc = 0.4 } }
    stage d like fill { after = bare }
    d.settlement                           // error: \`e\`
    ground idle { layer soft { thickness = 2 m; gamma_t = 17 kN/m3; cv = 1 m2/year } }
    stage e like fill { after = idle }     // info: does not settle
    e.U_at(1 year)                         // error: \`mv\` or \`Cc\``);
});

test('states that soil cannot reach are refused', () => {
  expectSheet(`${SITE}
    ground elastic like site { layer soft { mv = 1 m2/MN; sublayers = 1 } }
    stage lifted { after = elastic; aquifer { layer = elastic.sand; water_level = -5 m } } // info: in sand falls
    a = lifted.settlement                  // error: effective stress
    b = lifted.at(6 m).sigma_v'            // error: zero or below
    stage dug { after = site; load { q = -100 kPa } }
    c = dug.settlement                     // error: effective stress
    stage crushed { after = site; load { q = 100 MPa } }
    d = crushed.settlement                 // error: no voids
    stage squeezed { after = elastic; load { q = 600 kPa } }
    e = squeezed.settlement_at(1 day)      // error: no voids
    f = fill.time_to(100 %)                // error: 100 %
    g_1 = Tv(120 %)                        // error: 100 %
    h = U(-1)                              // error: at least 0
    i = fill.U_at(-1 day)                  // error: at least 0
    j = fill.at(9 m)                       // error: below`);
});

test('what the theory does not give is refused', () => {
  expectSheet(`${SITE}
    stage post { after = fill; start = 1 year; load { shape = "point"; P = 100 kN } }
    a = post.settlement                    // error: unbounded
    b = post.at(0 m).d_sigma               // error: unbounded
    c = post.at(2 m).sigma_h               // error: horizontal stress
    plot post.at(2 m)                      // error: horizontal stress
    check fill.at(2 m).sigma_h' == site.at(2 m).sigma_h' + 15 kPa
    plot fill.at(2 m), fill.at(2 m, t = 1 year)
    ground shut like site { top = "sealed"; layer sand { drainage = "sealed" } }
    stage trapped like fill { after = shut } // info: cannot drain
    d = trapped.U_at(1 year)               // error: cannot drain`);
});

test('a fault in a stage or a load is marked there, and costs only what rests on it', () => {
  expectSheet(`${SITE}
    ground other like site { }
    stage a { load { q = 1 kPa } }                                                    // error: after
    stage b { after = c }                                                             // error: cycle
    stage c { after = b }
    b.settlement + c.settlement
    stage d { after = site; load { q = 1 kPa; width = 2 m } }                         // error: shape = "strip"
    stage e { after = site; load { shape = "rectangle"; q = 1 kPa; width = 2 m } }    // error: \`length\`
    stage f { after = site; load { shape = "circle"; q = 1 kPa; P = 1 kN; diameter = 2 m } } // error: only one
    stage h { after = site; load { shape = "point"; q = 1 kPa } }                     // error: takes \`P\`
    stage i { after = site; load { shape = "strip"; P = 1 kN; width = 1 m } }         // error: per length
    stage j { after = site; load { shape = "point"; P = 1 kN/m } }                    // error: is a force
    stage k { after = site; load { shape = "embankment"; q = 1 kPa; crest = 9 m; width = 3 m } } // error: wider
    stage l { after = site; load { shape = "strip"; q = 1 kPa; width = 1 m; diameter = 1 m } }   // warning: not use
    stage n { after = site; aquifer { layer = site.soft; water_level = 1 m } }        // error: drain freely
    stage o { after = site; aquifer { layer = other.sand; water_level = 1 m } }       // error: not a layer of
    stage p { after = site; aquifer { layer = site.sand } }                           // error: water_level
    stage q { after = fill; start = 2 year }
    stage r { after = q; start = 1 year }                                             // error: before
    stage u { after = site; load { } }                                                // error: \`q\`
    d.settlement + n.settlement
    check fill.settlement > 0 m`);
});

test('drains that cannot be built are refused', () => {
  expectSheet(`${SITE}
    ground a like site { drains { pattern = "square"; spacing = 1 m; diameter = 66 m } }  // error: do not fit
    ground b like site { drains { pattern = "square"; spacing = 1 m; diameter = 66 mm; smear_diameter = 2 m; smear_ratio = 2 } } // error: between
    ground c like site { drains { pattern = "square"; spacing = 1 m; diameter = 66 mm; smear_ratio = 2 } }
    stage s like fill { after = c }
    s.U_at(1 year)                                                                        // error: smear_diameter`);
});

test('10,000 sublayers work, and more are refused by name', () => {
  expectSheet(`${SITE}
    ground most like site { layer soft { sublayers = 10000 } }
    stage fine like fill { after = most }
    check fine.settlement ~= fill.settlement within 0.01 %
    ground over like site { layer soft { sublayers = 1e9 } }  // error: limit of 10
    stage never like fill { after = over }
    never.settlement`);
});
