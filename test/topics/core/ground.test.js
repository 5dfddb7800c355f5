import { expect, test } from 'vitest';
import { itemsOf } from '../../../src/sheet/result.js';
import { expectSheet } from '../../support/sheets.js';
import { falseWorking } from '../../support/working.js';

const SOILS = `
  gamma_w = 10 kN/m3
  soil sand { gamma_t = 17 kN/m3; gamma_sat = 20 kN/m3; phi' = 30 deg }
  soil clay { gamma_t = 17 kN/m3; gamma_sat = 18 kN/m3; mv = 1 m2/MN; k = 1e-9 m/s }`;

/** Each expected value is worked by hand in its check. */
function expectByHand(text) {
  expect(falseWorking(expectSheet(`${SOILS}\n${text}`))).toEqual([]);
}

test('dry ground, standing water and elevations', () => {
  expectByHand(`
    ground dry { surface = 30 m; layer a { soil = sand; thickness = 10 m } }
    check dry.at(4 m).sigma_v' == 68 kPa
    check dry.at(elevation = 26 m).u == 0 kPa
    ground lake like dry { water_table = -3 m }
    check lake.at(0 m).sigma_v' == 0 kPa
    check lake.at(4 m).sigma_v == 30 kPa + 80 kPa
    check lake.at(4 m).sigma_v' == 40 kPa
    check lake.at(10 m).h == 33 m
    lake.at(11 m)                   // error: below
    lake.at(elevation = 31 m)       // error: above`);
});

test('the capillary zone is saturated and in suction, up to the surface at most', () => {
  expectByHand(`
    ground site { water_table = 3 m; capillary_rise = 1 m; layer a { soil = sand; thickness = 10 m } }
    check site.at(1.9 m).u == 0 kPa
    check site.at(2 m).u == -10 kPa
    check site.at(2.5 m).sigma_v' == 34 kPa + 10 kPa + 5 kPa
    check site.at(5 m).sigma_v == 34 kPa + 60 kPa
    ground wet like site { capillary_rise = 5 m }
    check wet.at(0 m).sigma_v' == 30 kPa
    ground deep like site { water_table = 10.5 m }
    check deep.at(10 m).u == -5 kPa`);
});

test('head is lost through slow layers in proportion to thickness over k, or all in a sealed one', () => {
  expectByHand(`
    ground site {
      water_table = 0 m
      layer a { soil = clay; thickness = 4 m }
      layer b { soil = clay; thickness = 4 m; k = 3e-9 m/s }
      layer c { soil = sand; thickness = 2 m; water_level = -4 m }
      layer d { soil = sand; thickness = 2 m }
      layer e { soil = clay; thickness = 2 m }
    }
    check site.at([2, 4, 6, 8, 11, 14] m).h == [1.5, 3, 3.5, 4, 4, 4] m
    ground lined like site { layer b { drainage = "sealed" } }
    check lined.at([4, 6, 8] m).h == [0, 2, 4] m
    ground capped like site { top = "sealed"; layer c { water_level = 0.5 m } }
    check capped.at(4 m).h == -0.5 m`);
});

test('perched water drains to zero pressure at the base of the clay', () => {
  expectByHand(`
    ground site {
      water_table = 10 m
      layer a { soil = sand; thickness = 3 m; water_level = 1 m }
      layer b { soil = clay; thickness = 4 m }
      layer c { soil = sand; thickness = 5 m }
    }
    check site.at([3, 5, 8, 12] m).u == [20, 10, 0, 20] kPa
    check site.at(12 m).sigma_v == (17 + 40 + 72 + 51 + 40) * 1 kPa`);
});

test('a drained base has the level of the nearest free layer, not of a slow one', () => {
  expectByHand(`
    ground site {
      water_table = 0 m; base = "drained"
      layer a { soil = sand; thickness = 4 m }
      layer b { soil = clay; thickness = 2 m; water_level = -1 m }
      layer c { soil = clay; thickness = 2 m }
    }
    check site.at([5, 7, 8] m).h == [1, 0.5, 0] m
    ground rock like site { base = "sealed" }
    check rock.at(8 m).h == 1 m`);
});

test('K0 is given, or follows from the friction angle and the past stress at the point', () => {
  expectByHand(`
    ground site {
      water_table = 0 m
      layer a { soil = sand; thickness = 2 m }
      layer b { soil = sand; thickness = 2 m; K0 = 0.8; cu_ratio = 0.3 }
      layer c { soil = sand; thickness = 20 m; p_c = 200 kPa }
    }
    check site.at(1 m).sigma_h == 15 kPa
    check site.at(2 m).sigma_h' == 16 kPa
    check site.at(3 m).cu == 9 kPa
    check site.at(5 m).OCR == 4
    check site.at(5 m).effective.radius ~= 0 kPa +- 1e-6 Pa
    check site.at(22 m).total.sigma_3 == 110 kPa + 220 kPa
    site.at(1 m).cu                 // error: cu_ratio`);
});

test('water that would lift the ground, and levels that cannot differ, are pointed out', () => {
  expectByHand(`
    ground site {
      water_table = 0 m
      layer a { soil = clay; thickness = 2 m; K0 = 0.5 }                // warning: lift
      layer b { soil = sand; thickness = 2 m; water_level = -3 m }
    }
    check site.at(2 m).sigma_v' == -14 kPa
    site.at(1.9 m).sigma_h                                              // error: negative
    ground mixed {
      layer a { soil = sand; thickness = 2 m; water_level = 1 m }
      layer b { soil = sand; thickness = 2 m; water_level = 0 m }       // error: different water levels
    }`);
});

test('strata without unit weights draw their log, and fail only when a stress is asked for', () => {
  const result = expectSheet(`
    ground hole {
      water_table = 2 m
      layer { thickness = 1 m; description = "MADE GROUND of brick and sand" }
      layer { thickness = 4 m; description = "Soft grey sandy CLAY" }
      layer { thickness = 2 m; description = "Clayey GRAVEL with sand" }
    }
    check hole.at(4 m).u == 2 m * gamma_w
    hole.at(4 m).sigma_v            // error: gamma_t`);
  const [log] = itemsOf(result, 'block')[0].figures[0].panels;
  expect(log.marks.flatMap(({ fill }) => fill ?? [])).toEqual(['sand', 'clay', 'gravel']);
});

test.each([
  ['Medium dense gravelly very clayey fine to coarse SAND with cobbles', '…very clayey SAND'],
  ['Firm brown slightly gravelly CLAY', '…CLAY'],
])('the log shortens "%s" by whole phrases', (description, label) => {
  const { items } = expectSheet(`ground site { layer one { thickness = 5 m; description = "${description}" } }`);
  expect(items[0].figures[0].panels[0].marks.map(({ text }) => text)).toContain(label);
});

test("`gamma'` follows a redundant `gamma_sat`, as the effective stress does", () => {
  const result = expectSheet(`soil sand { Gs = 2.7; e = 0.8; gamma_sat = 19.2 kN/m3 }
ground site { water_table = 0 m; layer bed { soil = sand; thickness = 2 m } }
check sand.gamma' == 9.39 kN/m3 and site.at(1 m).sigma_v' == 9.39 kPa`);
  expect(falseWorking(result)).toEqual([]);
});
