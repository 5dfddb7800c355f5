import { axis } from '../../figures/axes.js';
import type { Figure, Mark, Panel, Point, Probe } from '../../figures/figure.js';
import { type Position, sampled, type Window } from '../../mechanics/seepage/contours.js';
import type { Words } from '../../units/display.js';
import { bareNumber, difference, withMinus } from './common.js';
import { linesOf, type Net, netOf, windowOf } from './net-lines.js';
import { barrierMarks, BASE_BAND, groundMarks, type Scene, sceneLabels } from './net-scene.js';
import { headOf, type SectionFlow } from './section-flow.js';
import { discharge, onlySoil } from './section-results.js';
import { distanceAxis, upliftPanel } from './uplift-figure.js';

const WIDTH = 660;
/** The most pixels that the ground, and the water over it, may take. */
const TALLEST = { ground: 330, water: 170 };
const FLOW_LINE = { tone: 'water' } as const;
const EQUIPOTENTIAL = { tone: 0, dash: 'dashed', weight: 'thin' } as const;

function sceneOf({ surface, headUp, headDown }: SectionFlow, window: Window): Scene {
  const width = window.right - window.left;
  const pixel = Math.max(width / WIDTH, window.bottom / TALLEST.ground);
  const extra = (WIDTH * pixel - width) / 2;
  const highest = surface + TALLEST.water * pixel;
  const up = Math.min(headUp, highest);
  const down =
    headUp > highest && headDown > highest - 20 * pixel ? highest - (headDown < headUp ? 20 * pixel : 0) : headDown;
  return { left: window.left - extra, right: window.right + extra, bottom: window.bottom, pixel, waters: [up, down] };
}

/** The point at a distance along a line, which is held within its length. */
function along(line: Point[], distance: number): Point {
  for (let index = 1; index < line.length; index++) {
    const [[x0, y0], [x1, y1]] = [line[index - 1], line[index]];
    const length = Math.hypot(x1 - x0, y1 - y0);
    if (distance < length) return [x0 + ((x1 - x0) * distance) / length, y0 + ((y1 - y0) * distance) / length];
    distance -= length;
  }
  return line[line.length - 1];
}

function lengthOf(line: Point[]): number {
  return line.slice(1).reduce((sum, [x, y], index) => sum + Math.hypot(x - line[index][0], y - line[index][1]), 0);
}

/**
 * An equipotential that reaches the bottom is labelled under it, at a tick. Where they crowd, some go
 * without. One that leaves by a side is labelled on the line.
 */
function headLabels(
  flow: SectionFlow,
  net: Net,
  scene: Scene,
  equipotentials: { share: number; lines: Point[][] }[],
): Mark[] {
  const { left, right, bottom, pixel } = scene;
  const [floor, { tone }] = [flow.surface - bottom, EQUIPOTENTIAL];
  // Enough figures to tell one line from the next.
  const decade = (length: number): number => Math.floor(Math.log10(length / flow.block.display.unit('length').factor));
  const greatest = Math.max(Math.abs(flow.headUp), Math.abs(flow.headDown));
  const digits = Math.min(9, Math.max(3, decade(greatest) - decade(flow.lost.value / net.drops) + 2));
  const ends = equipotentials.flatMap(({ share, lines }, index) => {
    const downward = lines.map((line) => (line[0][1] > line[line.length - 1][1] ? line.toReversed() : line));
    const [line] = downward.sort((a, b) => a[0][1] - b[0][1]);
    const text = bareNumber(flow.block.display, difference(flow.headDown, -share * flow.lost.value), 'length', digits);
    return line ? [{ line, x: line[0][0], text, index, half: (3.7 * text.length + 3) * pixel }] : [];
  });
  const reaching = ends.filter(
    ({ line, x, half }) => line[0][1] < floor + pixel && left + half < x && x < right - half,
  );
  const kept: typeof ends = [];
  for (const end of [
    ...reaching.filter(({ index }) => index % 2 === 1),
    ...reaching.filter(({ index }) => index % 2 === 0),
  ])
    if (kept.every((other) => Math.abs(other.x - end.x) > other.half + end.half)) kept.push(end);
  return [
    ...kept.flatMap(({ x, text }): Mark[] => [
      {
        is: 'line',
        points: [
          [x, floor],
          [x, floor - (BASE_BAND + 3) * pixel],
        ],
        tone,
        dash: 'solid',
        weight: 'thin',
      },
      {
        is: 'label',
        at: [x, floor - (BASE_BAND + 13) * pixel],
        text,
        side: 'center',
        tone,
        optional: true,
        pinned: true,
      },
    ]),
    ...ends
      .filter((end) => !reaching.includes(end))
      .map(({ line, x, text }): Mark => ({
        is: 'label',
        // The names of the layers stand at the left edge.
        at: along(line, Math.max(28 * pixel, x < left + pixel ? Math.min(110 * pixel, lengthOf(line) / 2) : 0)),
        text,
        side: 'center',
        tone,
        optional: true,
        pinned: true,
      })),
  ];
}

function netMarks(flow: SectionFlow, net: Net, scene: Scene): { lines: Mark[]; labels: Mark[] } {
  const { display } = flow.block;
  const { left, right, bottom, pixel } = scene;
  const { equipotentials, flowLines } = linesOf(flow.solution, net, { left, right, bottom });
  const drawn = (line: Position[]): Point[] => line.map(([x, depth]) => [x, flow.surface - depth]);
  const arrows = flowLines.map(drawn).flatMap((line): Mark[] => {
    const length = lengthOf(line);
    if (length < 40 * pixel) return [];
    return [0.22, 0.78].map((share) => ({
      is: 'arrow',
      from: along(line, share * length - 3 * pixel),
      to: along(line, share * length + 3 * pixel),
      ...FLOW_LINE,
    }));
  });

  const unit = display.unit('length');
  const labels = headLabels(
    flow,
    net,
    scene,
    equipotentials.map(({ share, lines }) => ({ share, lines: lines.map(drawn) })),
  );
  const legends = {
    flow: display.say({ en: 'Flow line', ja: '流線' }),
    head: display.say({
      en: `Equipotential, with its total head (${unit.text})`,
      ja: `等ポテンシャル線と全水頭 (${unit.text})`,
    }),
  };
  return {
    lines: [
      { is: 'line', points: [], ...FLOW_LINE, legend: legends.flow },
      { is: 'line', points: [], ...EQUIPOTENTIAL, legend: legends.head },
      ...equipotentials.flatMap(({ lines }) =>
        lines.map((line): Mark => ({ is: 'line', points: drawn(line), ...EQUIPOTENTIAL })),
      ),
      ...flowLines.map((line): Mark => ({ is: 'line', points: drawn(line), ...FLOW_LINE })),
      ...arrows,
    ],
    labels,
  };
}

function probeOf(flow: SectionFlow, scene: Scene): Probe {
  const { display, gammaW } = flow.block;
  const { columns, depths, head } = sampled(flow.solution, scene, 12 * scene.pixel, 2);
  const rows = depths.map((_, row) => depths.length - 1 - row);
  const values = (of: (head: number, elevation: number) => number): (number | null)[] =>
    rows.flatMap((row) =>
      columns.map((_, column) => {
        const share = head[column * depths.length + row];
        return isNaN(share) ? null : Number(of(headOf(flow, share), flow.surface - depths[row]).toPrecision(7));
      }),
    );
  return {
    is: 'field',
    xs: columns.map(({ x, side }) => (side < 0 ? x - 1e-6 * scene.pixel : x)),
    ys: rows.map((row) => flow.surface - depths[row]),
    fields: [
      {
        label: display.say({ en: 'Total head h', ja: '全水頭 h' }),
        unit: display.unit('length'),
        values: values((h) => h),
      },
      {
        label: display.say({ en: 'Pore pressure u', ja: '間隙水圧 u' }),
        unit: display.unit('stress'),
        values: values((h, elevation) => difference(h, elevation) * gammaW),
      },
    ],
  };
}

/** Why the cells are not square, if they are not. */
function cellRemark(flow: SectionFlow, { squareIn }: Net): Words | undefined {
  if (squareIn === undefined)
    return {
      en: 'Channels of equal flow; the cells are not square',
      ja: '各流管の流量は等しいが、網目は正方形ではない',
    };
  const { k, kh } = flow.solution.geometry.layers[squareIn];
  const { name } = flow.layout.layers[squareIn].block;
  const [en, ja] = onlySoil(flow) ? ['', ''] : [` in ${name}`, `${name} の`];
  if (k === kh) return en ? { en: `Cells are square${en}`, ja: `${ja}網目が正方形` } : undefined;
  const factor = flow.block.display.show(Math.sqrt(k / kh), 'ratio', 3);
  return {
    en: `Cells${en} are square once x is scaled by √(k/k_{h}) = ${factor}`,
    ja: `x を √(k/k_{h}) = ${factor} 倍すると${ja}網目は正方形`,
  };
}

function captionOf(flow: SectionFlow, net: Net | undefined): string {
  const { display } = flow.block;
  const q = `q = ${display.show(discharge(flow).value, 'flowPerLength')}`;
  if (!net) return display.say({ en: `No flow: ${q}`, ja: `流れなし：${q}` });
  const channels = Number(net.channels.toFixed(2));
  return `N_{f} = ${channels},  N_{d} = ${net.drops},  Δh = ${display.show(flow.lost.value / net.drops, 'length')},  ${q}`;
}

export function netFigure(flow: SectionFlow): Figure {
  const { block, layout, surface } = flow;
  const { display } = block;
  const net = netOf(flow);
  const scene = sceneOf(flow, windowOf(flow, net));
  const { left, right, bottom, pixel, waters } = scene;
  const { lines, labels } = net ? netMarks(flow, net, scene) : { lines: [], labels: [] };
  const { levels, names } = sceneLabels(flow, scene);
  const cut = withMinus(display.show(surface - layout.base, 'length'));
  const remarks = [
    net && cellRemark(flow, net),
    bottom < layout.base && { en: `The impervious base is at ${cut}`, ja: `不透水基盤の標高は ${cut}` },
  ].flatMap((words) => (words ? [display.say(words)] : []));
  const floor = surface - bottom - (BASE_BAND + (net ? 23 : 0)) * pixel;
  const [low, high] = [floor - 18 * remarks.length * pixel, waters[0] + 24 * pixel];
  const notes = remarks.map((text, index): Mark => ({
    is: 'label',
    at: [(left + right) / 2, floor - (10 + 17 * index) * pixel],
    text,
    side: 'center',
  }));

  const x = distanceAxis(display, [left, right]);
  const structures = layout.structures.map((structure) => structure.block);
  const under = upliftPanel(structures, x, WIDTH);
  const caption = captionOf(flow, net);
  const panel: Panel = {
    width: WIDTH,
    height: (high - low) / pixel,
    title: caption,
    equal: true,
    x,
    y: axis(display, { en: 'Elevation', ja: '標高' }, 'length', { domain: [low, high] }),
    marks: [
      ...groundMarks(flow, scene),
      ...lines,
      ...barrierMarks(flow, scene),
      ...levels,
      ...notes,
      ...labels,
      ...names,
    ],
    probe: probeOf(flow, scene),
  };
  const title = display.say({ en: `Flow net of ${block.name}`, ja: `${block.name} の流線網` });
  return {
    title,
    description: [`${title}: ${caption}`, ...remarks].join('. ') + '.',
    panels: under ? [panel, under] : [panel],
  };
}
