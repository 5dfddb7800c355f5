import { describe, expect, test } from 'vitest';
import { figureSvg } from '../../../src/render/svg/figure.js';
import { expectSheet } from '../../support/sheets.js';
import { partsOf } from '../../support/working.js';

const WALL = `section wall {
  head_up = 4 m; head_down = 0 m
  layer sand { thickness = 10 m; k = 1e-4 m/s; gamma_sat = 20 kN/m3 }
  pile sheet { x = 0 m; depth = 5 m }
}
`;
const DAM = `gamma_w = 10 kN/m3
section dam {
  surface = 35 m; head_up = 65 m; head_down = 35 m; Nd = 15
  layer sand { thickness = 35 m; k = 1e-5 m/s; gamma_sat = 20 kN/m3 }
  structure body { from = 0 m; to = 80 m; depth = 5 m }
}
`;

const figuresOf = (text) => partsOf(expectSheet(text)).flatMap(({ figures = [] }) => figures);
const curves = ({ marks }, isWanted) =>
  marks.filter((mark) => mark.is === 'line' && mark.points.length > 1 && isWanted(mark)).map(({ points }) => points);
const equipotentials = (panel) => curves(panel, ({ dash }) => dash === 'dashed');
const flowLines = (panel) => curves(panel, ({ tone, points }) => tone === 'water' && points.length > 2);
const labels = ({ marks }) => marks.flatMap(({ is, text }) => (is === 'label' ? [text] : []));

/** Where two lines cross, and the cosine of the angle between them. */
function crossing(first, second) {
  const segments = (line) => line.slice(1).map(([x, y], at) => [...line[at], x - line[at][0], y - line[at][1]]);
  for (const [x, y, dx, dy] of segments(first)) {
    for (const [u, v, du, dv] of segments(second)) {
      const shares = [(u - x) * dv - (v - y) * du, (u - x) * dy - (v - y) * dx].map(
        (area) => area / (dx * dv - dy * du),
      );
      if (shares.every((share) => share >= 0 && share <= 1))
        return {
          at: [x + shares[0] * dx, y + shares[0] * dy],
          cosine: (dx * du + dy * dv) / Math.hypot(dx, dy) / Math.hypot(du, dv),
        };
    }
  }
}

describe('a flow net', () => {
  test('of the half-depth pile has four channels and eight labelled drops, at true scale', () => {
    const [{ panels }] = figuresOf(WALL);
    expect(panels).toHaveLength(1);
    expect(panels[0].title).toMatch(/N_\{f\} = 4, +N_\{d\} = 8, +Δh = 0.5 m/);
    expect(panels[0].equal).toBe(true);
    expect([flowLines(panels[0]).length, equipotentials(panels[0]).length]).toEqual([3, 7]);
    expect(labels(panels[0])).toEqual(
      expect.arrayContaining(['0.5', '1', '1.5', '2', '2.5', '3', '3.5', '4 m', '0 m']),
    );
    for (const line of flowLines(panels[0])) {
      expect(line[0][0]).toBeLessThan(0);
      expect(line.at(-1)[0]).toBeCloseTo(-line[0][0], 2);
      expect(Math.min(...line.map(([, y]) => y))).toBeLessThan(-5);
    }
  });

  test('has square cells, whose sides cross at right angles', () => {
    const [net] = figuresOf(DAM)[0].panels;
    const grid = flowLines(net).map((line) => equipotentials(net).map((other) => crossing(line, other)));
    expect([grid.length, grid[0].length]).toEqual([3, 14]);
    for (const { cosine } of grid.flat()) expect(Math.abs(cosine)).toBeLessThan(0.08);
    const side = (a, b) => Math.hypot(a.at[0] - b.at[0], a.at[1] - b.at[1]);
    for (let row = 1; row < 3; row++) {
      for (let column = 1; column < 14; column++) {
        const [a, b, c, d] = [
          grid[row - 1][column - 1],
          grid[row - 1][column],
          grid[row][column],
          grid[row][column - 1],
        ];
        expect(Math.abs((side(a, b) + side(c, d)) / (side(b, c) + side(d, a)) - 1)).toBeLessThan(0.05);
      }
    }
  });

  test('reads out head and pore pressure, and nothing inside a structure', () => {
    const { xs, ys, fields } = figuresOf(DAM)[0].panels[0].probe;
    const read = (x, y) => fields.map(({ values }) => values[ys.indexOf(y) * xs.length + xs.indexOf(x)]);
    expect(read(40, 30)).toEqual([50, 200e3]);
    expect(read(40, 32.5)).toEqual([null, null]);
    for (const lines of [xs, ys]) expect(lines.every((line, at) => at === 0 || line > lines[at - 1])).toBe(true);
  });

  test('reads a different head on each face of a pile', () => {
    const { xs, ys, fields } = figuresOf(WALL)[0].panels[0].probe;
    const face = (ys.length - 1) * xs.length + xs.indexOf(0);
    expect(fields[0].values.slice(face - 1, face + 1)).toEqual([4, 0]);
  });

  test('says why its cells are not square', () => {
    const [, stretched, grouted] = figuresOf(`${WALL}
      section a like wall { layer sand { kh = 4e-4 m/s } }
      section b like wall { zone { from = -1 m; to = 1 m; bottom = 10 m; k = 1e-8 m/s } }`);
    expect(stretched.description).toContain('= 0.5');
    expect(grouted.description).toContain('not square');
  });

  test.each([
    'head_up = 0 m',
    'head_up = 900 m; head_down = 899 m',
    'pile sheet { depth = 10 m }',
    'excavation = 4 m; head_down = -4 m',
    'layer sand { thickness = 5000 m }',
    'structure { from = 0 m; to = 3000 m }',
    'structure { from = 0 m; to = 3 m; depth = 1 m }; pile { x = 3 m; depth = 10 m }; pile sheet { depth = 10 m }',
  ])('is drawn, in Japanese too, with %s', (change) => {
    const figure = figuresOf(
      `settings { language = "ja"; units = "us" }\n${WALL}section other like wall { ${change} }`,
    )[1];
    expect(figure.title).toBe('other の流線網');
    expect(figureSvg(figure)).not.toMatch(/NaN|Infinity|undefined|Elevation|Flow/);
  });
});

test('uplift diagrams overlay, and step at a pile', () => {
  const figure = figuresOf(`${DAM}
    section cut like dam { pile { x = 20 m; depth = 35 m } }
    plot dam.body, cut.body`).at(-1);
  const [open, cut] = figure.panels[0].marks;
  expect([open.legend, cut.legend]).toEqual(['dam.body: U = 16000 kN/m', 'cut.body: U = 10000 kN/m']);
  expect(cut.points.filter(([x]) => x === 20).map(([, u]) => u)).toEqual([350e3, 50e3]);
  expect(open.points[0][1] + open.points.at(-1)[1]).toBeCloseTo(400e3, 0);
});

test('a column shows its three heads and three stresses; without unit weights, only the pore pressure', () => {
  const [weighed, bare] = figuresOf(`gamma_w = 10 kN/m3
    column a { head_top = 3 m; head_bottom = -1 m; layer { thickness = 2 m; k = 1e-4 m/s; gamma_sat = 20 kN/m3 } }
    column b { head_top = 3 m; head_bottom = -1 m; layer { thickness = 2 m; k = 1e-4 m/s } }`);
  const atBase = ({ panels }) =>
    Object.fromEntries(
      panels.flatMap(({ marks }) =>
        marks.filter(({ legend }) => legend).map(({ legend, points }) => [legend, points.at(-1)[0]]),
      ),
    );
  const heads = { 'Total head': -1, 'Pressure head': -1, 'Elevation head': 0, 'Pore pressure u': -10e3 };
  expect(atBase(bare)).toEqual(heads);
  expect(atBase(weighed)).toEqual({ ...heads, 'Total σ_{v}': 50e3, 'Effective σ′_{v}': 60e3 });
});

test.each([70, 400])('the net under a base %i m long on 6 m of sand has a flow line', (length) => {
  const [{ panels }] = figuresOf(`section weir {
  head_up = 25 m; head_down = 0.5 m
  layer sand { thickness = 6 m; k = 1e-4 m/s; gamma_sat = 20 kN/m3 }
  structure apron { from = 0 m; to = ${length} m; depth = 0 m }
}`);
  expect(flowLines(panels[0]).length).toBeGreaterThan(0);
});
