import { expect, test } from 'vitest';
import { expectSheet } from '../../support/sheets.js';
import { partsOf } from '../../support/working.js';

const SITE = `
  gamma_w = 10 kN/m3
  ground site {
    water_table = 0 m; base = "drained"; figure = false
    layer soft { thickness = 10 m; gamma_sat = 20 kN/m3; mv = 1 m2/MN; cv = 25 m2/year }
  }`;
const figuresOf = (text) => partsOf(expectSheet(text)).flatMap(({ figures = [] }) => figures);
const lines = (panel) => panel.marks.filter(({ is }) => is === 'line');

test('a wide fill draws its profiles, its settlement with t50 and t90, and its isochrones', () => {
  const [profiles, curve, isochrones] = figuresOf(`${SITE}\n stage fill { after = site; load { q = 40 kPa } }`);
  const atBase = (panel) => lines(panel).map(({ points }) => Math.round(points.at(-1)[0] / 1000));
  expect(profiles.panels.slice(1).map(atBase)).toEqual([
    [200, 240, 240],
    [100, 140, 100],
    [100, 100, 140],
  ]);
  expect(curve.panels.map(({ x }) => Boolean(x.log))).toEqual([false, true, false, true]);
  expect(curve.description).toContain('S = 400 mm, t_{50} = 0.197 year, t_{90} = 0.848 year');
  const frames = lines(isochrones.panels[1]);
  expect(frames.map(({ frame }) => frame)).toEqual([...isochrones.slider.frames.keys()]);
  const peaks = frames.map(({ points }) => Math.round(Math.max(...points.map(([pressure]) => pressure))));
  expect(peaks[0]).toBe(40_000);
  expect(peaks).toEqual(peaks.toSorted((a, b) => b - a));
  expect(peaks.at(-1)).toBeLessThan(2000);
});

test('each line of a stress bulb lies where the stress has its value', () => {
  const [bulb] = figuresOf(`${SITE}\n stage wall { after = site; load { shape = "strip"; q = 100 kPa; width = 2 m } }`);
  const deepest = lines(bulb.panels[0])
    .filter(({ legend }) => legend?.includes('Δσ'))
    .map(({ points }) => Math.max(...points.map(([, depth]) => depth)));
  const onAxis = (z) => (200 / Math.PI) * (Math.atan(1 / z) + z / (1 + z * z));
  expect(deepest.slice(0, 4).map((depth) => Math.round(onAxis(depth)))).toEqual([75, 50, 30, 20]);
});

test('plot overlays stages in time, or their stresses where they have no rate', () => {
  const [inTime, stresses] = figuresOf(`${SITE}
    stage a { after = site; figure = false; load { q = 40 kPa } }
    stage b like a { duration = 1 year }
    plot a, b, b.soft
    plot site, a`);
  expect(lines(inTime.panels[2]).map(({ legend }) => legend)).toEqual(['a', 'b', 'b.soft']);
  expect(lines(stresses.panels[3]).map(({ legend }) => legend)).toEqual(['site', 'a']);
});

test('a Japanese sheet has no English in its figures and working', () => {
  const result = expectSheet(`settings { language = "ja" }
    ground 敷地 {
      water_table = 0 m; base = "sealed"
      layer 上 { thickness = 5 m; gamma_sat = 17 kN/m3; e = 2; Cc = 0.5; cv = 2 m2/year }
      layer 下 { thickness = 5 m; gamma_sat = 17 kN/m3; mv = 1 m2/MN; cv = 2 m2/year }
      drains { pattern = "square"; spacing = 2 m; diameter = 5 cm }
    }
    stage 盛土 { after = 敷地; load { shape = "embankment"; q = 50 kPa; crest = 8 m; width = 20 m } }
    盛土.time_to(80 %)
    盛土.at(3 m, t = 30 day)`);
  const words = JSON.stringify(
    partsOf(result).map(({ figures = [], working = [] }) => [
      figures.map(({ title, description, panels }) => [
        title,
        description,
        panels.map(({ x, y }) => [x.label, y.label]),
      ]),
      working.map(({ text, remark, rows }) => [text, remark, rows]),
    ]),
  );
  expect(words).toContain('排水');
  expect(words.replace(/null|year|\b[A-Z][a-z]+/g, '').match(/[a-z]{4,}/g)).toBeNull();
});
