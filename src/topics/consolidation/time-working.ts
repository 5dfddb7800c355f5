import { sum } from '../../mechanics/pieces.js';
import { degreeOfConsolidation, timeFactorFor } from '../../mechanics/terzaghi.js';
import type { Words } from '../../units/display.js';
import { cellOf } from '../core/drains.js';
import { givenProperty } from '../core/properties.js';
import type { Amount, Step } from '../topic.js';
import type { Course } from './course.js';
import { drainDepth, facesOf, type LinearLayer, RIGID, type Run } from './flow.js';
import { SERIES } from './functions.js';
import { elapsed, shareApplied } from './history.js';
import { LAYER, STAGE, sumStep } from './settlement-working.js';
import { lawOf } from './vertical.js';

const THEORY: Words = {
  en: 'Linear one-dimensional consolidation: saturated soil, Darcy flow, small strain and no creep. In each stage a layer has one cv and one secant mv, and pressure and flow are continuous between layers.',
  ja: '線形一次元圧密理論：飽和土、Darcy 則、微小ひずみを仮定し、二次圧密は含まない。各段階で層ごとに cv と割線 mv を一定とし、層境界で水圧と流量は連続とする。',
};
const SOLUTION: Words = {
  en: 'exact layer solutions in the Laplace domain, inverted on Talbot’s contour; error in U below 0.01 %',
  ja: 'Laplace 領域の厳密解を Talbot 法で逆変換。圧密度の誤差は 0.01 % 未満',
};
const FACES = {
  drained: { en: 'drained', ja: '排水' },
  sealed: { en: 'sealed', ja: '非排水' },
  joined: { en: 'continuous', ja: '連続' },
};

/** The longest way that water has to go to leave a run vertically. */
function drainagePath({ vertical }: Course, run: Run): number | null {
  const { drainedTop, drainedBase } = facesOf(vertical.ground, run);
  const thickness = vertical.layers[run[run.length - 1]].bottom - vertical.layers[run[0]].top;
  return drainedTop || drainedBase ? thickness / (Number(drainedTop) + Number(drainedBase)) : null;
}

function movingRuns(course: Course, layers: number[]): Run[] {
  const runs = course.runsAmong(layers.filter((layer) => lawOf(course.vertical.layers[layer].block)));
  return runs.filter((run) => course.events.some((event) => course.pulses(event, run).length > 0));
}

/** How each layer drains, and the constants that the theory takes for it. */
export function drainageWorking(course: Course, layers: number[], runs = movingRuns(course, layers)): Step[] {
  const { ground, stage, layers: all } = course.vertical;
  const { display } = stage;
  const free = layers.filter((layer) => all[layer].drainage === 'free' && lawOf(all[layer].block));
  const names = free.map((layer) => all[layer].block.name).join(', ');
  const atOnce = {
    note: { en: `Draining freely, and so settling at once: ${names}.`, ja: `排水層のため即時に沈下する層：${names}。` },
  };
  if (runs.length === 0) return free.length > 0 ? [atOnce] : [];
  const faces = runs.flatMap((run) => {
    const { drainedTop, drainedBase } = facesOf(ground, run);
    const face = (isOuter: boolean, drained: boolean): string =>
      display.say(FACES[!isOuter ? 'joined' : drained ? 'drained' : 'sealed']);
    return run.map((layer, at) => {
      const { block, top, bottom } = all[layer];
      const path = run.length === 1 ? drainagePath(course, run) : null;
      return [block.name, bottom - top, face(at === 0, drainedTop), face(at === run.length - 1, drainedBase), path];
    });
  });
  const joined = runs
    .filter((run) => run.length > 1)
    .map((run): Step => {
      const [first, last] = [run[0], run[run.length - 1]].map((layer) => all[layer].block.name);
      return {
        note: {
          en: `The layers from ${first} to ${last} drain through one another, so none has a drainage path of its own; they are solved together.`,
          ja: `${first} から ${last} までの層は互いを通って排水するため、層ごとの排水距離はなく、一体として解く。`,
        },
      };
    });
  const hasDrains = runs.some((run) => drainDepth(ground) > all[run[0]].top + 1e-9);
  const constants = course.events.flatMap((event) =>
    runs.flatMap((run) =>
      course.pulses(event, run).flatMap((pulse) =>
        pulse.layers.map(({ mv, cv, ch, settlement }, at) => {
          const { block } = all[run[at]];
          const rates = mv > RIGID ? [mv, cv, ch ?? null] : [0, givenProperty(block, 'cv') ?? null, null];
          return [event.block.name, block.name, settlement, ...rates.slice(0, hasDrains ? 3 : 2)];
        }),
      ),
    ),
  );
  const reach = display.show(Math.min(drainDepth(ground), all[runs.at(-1)!.at(-1)!].bottom), 'length');
  const isotropic = runs
    .flatMap((run) => run.map((layer) => all[layer]))
    .filter(
      ({ block, top }) =>
        top < drainDepth(ground) - 1e-9 && !(givenProperty(block, 'ch') ?? givenProperty(block, 'kh')),
    )
    .map(({ block }) => block.name)
    .join(', ');
  const radial = (): Step => {
    const { diameter, factor } = cellOf(ground.children('drains')[0]);
    const cell = `de = ${display.show(diameter, 'length')}, μ = ${display.show(factor, 'ratio')}`;
    return {
      note: {
        en: `Down to ${reach}, the excess pressure also flows to the drains, at the rate 8 ch / (μ de²), where ${cell} (Hansbo).`,
        ja: `深さ ${reach} までは、過剰間隙水圧が 8 ch / (μ de²) の割合でドレーンへも消散する（Hansbo、${cell}）。`,
      },
    };
  };
  return [
    { note: THEORY },
    {
      columns: [
        { heading: LAYER },
        { heading: 'H', kind: 'length' },
        { heading: { en: 'top', ja: '上面' } },
        { heading: { en: 'base', ja: '下面' } },
        { heading: { en: 'drainage path', ja: '排水距離' }, kind: 'length' },
      ],
      rows: faces,
    },
    ...joined,
    {
      columns: [
        { heading: STAGE },
        { heading: LAYER },
        { heading: 'S', kind: 'settlement' },
        { heading: 'mv', kind: 'compressibility' },
        ...(hasDrains ? ['cv', 'ch'] : ['cv']).map((heading) => ({ heading, kind: 'diffusivity' as const })),
      ],
      rows: constants,
    },
    ...(hasDrains ? [radial()] : []),
    ...(isotropic
      ? [
          {
            note: {
              en: `With neither ch nor kh, ch is taken as cv: ${isotropic}.`,
              ja: `ch も kh もないため ch = cv とする層：${isotropic}。`,
            },
          },
        ]
      : []),
    ...(free.length > 0 ? [atOnce] : []),
  ];
}

/**
 * The one layer that moves, where a hand calculation gives the same: one sudden change at time zero, linear with
 * depth between two drained faces or else uniform.
 */
function textbookLayer(course: Course, layers: number[]): (LinearLayer & { path: number }) | undefined {
  const { vertical, events } = course;
  const moving = layers.filter((layer) => lawOf(vertical.layers[layer].block));
  const [run] = course.runsAmong(moving);
  if (moving.length !== 1 || run?.length !== 1 || events.length !== 1 || events[0].start + events[0].duration > 0)
    return undefined;
  const [pulses, path] = [course.pulses(events[0], run), drainagePath(course, run)];
  if (pulses.length !== 1 || path === null) return undefined;
  const [layer] = pulses[0].layers;
  const { top, bottom } = vertical.layers[run[0]];
  const [first, last] = [layer.change[0].from, layer.change[layer.change.length - 1].to];
  const slope = path < bottom - top && layer.radialRate === 0 ? (last - first) / (bottom - top) : 0;
  const fits = (value: number, depth: number): boolean =>
    Math.abs(value - first - slope * (depth - top)) <= 1e-9 * (Math.abs(first) + Math.abs(last));
  const isLinear = layer.change.every((piece) => fits(piece.from, piece.top) && fits(piece.to, piece.bottom));
  const isPierced = layer.radialRate === 0 || drainDepth(vertical.ground) > bottom - 1e-9;
  return isLinear && isPierced ? { ...layer, path } : undefined;
}

function textbookDegree(course: Course, layer: LinearLayer & { path: number }, time: number): Step[] {
  const factor = (layer.cv * time) / layer.path ** 2;
  const values: Record<string, Amount> = {
    cv: [layer.cv, 'diffusivity'],
    t: [time, 'time'],
    H_dr: [layer.path, 'length'],
    U_v: [degreeOfConsolidation(factor), 'percentage'],
  };
  const steps: Step[] = [
    { name: 'T_v', formula: 'cv * t / H_dr^2', values, result: [factor, 'ratio'] },
    { name: layer.ch ? 'U_v' : 'U', result: values.U_v, remark: SERIES },
  ];
  if (!layer.ch) return steps;
  const cell = cellOf(course.vertical.ground.children('drains')[0]);
  const more: Record<string, Amount> = {
    ...values,
    ch: [layer.ch, 'diffusivity'],
    d_e: [cell.diameter, 'length'],
    mu: [cell.factor, 'ratio'],
    T_h: [(layer.ch * time) / cell.diameter ** 2, 'ratio'],
    U_h: [-Math.expm1(-layer.radialRate * time), 'percentage'],
  };
  const degree = 1 - (1 - values.U_v[0]) * (1 - more.U_h[0]);
  return [
    ...steps,
    { name: 'T_h', formula: 'ch * t / d_e^2', values: more, result: more.T_h },
    { name: 'U_h', formula: '1 - exp(-8 * T_h / mu)', values: more, result: more.U_h },
    { name: 'U', formula: '1 - (1 - U_v) * (1 - U_h)', values: more, result: [degree, 'percentage'] },
  ];
}

/** What each stage and layer has done by a time, and the sum, which is called `name`. */
function progressSteps(course: Course, among: number[], time: number, name: string): Step[] {
  const { vertical, events } = course;
  const layers = among.filter((layer) => lawOf(vertical.layers[layer].block));
  const table = course.table(layers, time);
  const rows = events.flatMap((event, row) =>
    layers.map((layer, column) => {
      const [whole, made] = [vertical.at(event.index).step(layer)!.settlement, table[row][column]];
      const clock = [Math.max(0, elapsed(event, time)), shareApplied(event, time)];
      return [event.block.name, vertical.layers[layer].block.name, ...clock, whole === 0 ? null : made / whole, made];
    }),
  );
  const columns: Extract<Step, { columns: unknown }>['columns'] = [
    { heading: STAGE },
    { heading: LAYER },
    { heading: { en: 'elapsed', ja: '経過時間' }, kind: 'time' },
    { heading: { en: 'applied', ja: '載荷率' }, kind: 'percentage' },
    { heading: 'U', kind: 'percentage' },
    { heading: { en: 'settlement', ja: '沈下量' }, kind: 'settlement' },
  ];
  return [
    ...(rows.length > 1 ? [{ columns, rows }] : []),
    { name, result: [course.movement(layers, time), 'settlement'], remark: SOLUTION },
  ];
}

function degreeSteps(course: Course, layers: number[], time: number): Step[] {
  const textbook = textbookLayer(course, layers);
  if (textbook) return textbookDegree(course, textbook, time);
  const [made, whole] = [course.movement(layers, time), course.whole(layers)];
  const values: Record<string, Amount> = { S_t: [made, 'settlement'], S_f: [whole, 'settlement'] };
  const remark = { en: 'of the movement since the clock started', ja: '時間の起点からの沈下量に対する比' };
  return [
    ...progressSteps(course, layers, time, 'S_t'),
    { name: 'U', formula: 'S_t / S_f', values, result: [made / whole, 'percentage'], remark },
  ];
}

export function degreeWorking(course: Course, layers: number[], time: number): Step[] {
  return [...drainageWorking(course, layers), ...degreeSteps(course, layers, time)];
}

export function settlementAtWorking(course: Course, layers: number[], time: number): Step[] {
  const [before, made, whole] = [course.before(layers), course.movement(layers, time), sum(course.finals(layers))];
  const name = before === 0 ? 'S' : 'S_t';
  const textbook = whole === 0 ? undefined : textbookLayer(course, layers);
  const values: Record<string, Amount> = { U: [made / whole, 'percentage'], S_f: [whole, 'settlement'] };
  const steps: Step[] = textbook
    ? [...textbookDegree(course, textbook, time), { name, formula: 'U * S_f', values, result: [made, 'settlement'] }]
    : progressSteps(course, layers, time, name);
  const remark = { en: 'with the settlement before the clock started', ja: '時間の起点より前の沈下量を含む' };
  const total = sumStep('S', Object.entries({ S_0: before, S_t: made }), remark);
  return [...drainageWorking(course, layers), ...steps, ...(before === 0 ? [] : [total])];
}

export function timeWorking(course: Course, layers: number[], degree: number): Step[] {
  const result: Amount = [course.timeTo(layers, degree), 'time'];
  const textbook = textbookLayer(course, layers);
  if (!textbook || textbook.ch) {
    const remark = { en: 'found by Brent’s method; at this time:', ja: 'Brent 法で求めた。この時点では次のとおり' };
    return [
      ...drainageWorking(course, layers),
      { name: 't', result, remark },
      ...degreeSteps(course, layers, result[0]),
    ];
  }
  const values: Record<string, Amount> = {
    T_v: [timeFactorFor(degree), 'ratio'],
    H_dr: [textbook.path, 'length'],
    cv: [textbook.cv, 'diffusivity'],
  };
  return [
    ...drainageWorking(course, layers),
    { name: 'T_v', result: values.T_v, remark: SERIES },
    { name: 't', formula: 'T_v * H_dr^2 / cv', values, result },
  ];
}

export function excessWorking(course: Course, layer: number, time: number, value: number): Step[] {
  const step = (remark: Words): Step => ({ name: 'u_excess', result: [value, 'stress'], remark });
  const { drainage } = course.vertical.layers[layer];
  if (drainage === 'free') return [step({ en: 'the layer drains freely', ja: '排水層' })];
  if (drainage === 'sealed')
    return [step({ en: 'between the faces of a sealed layer', ja: '不透水層の上下面の間を補間' })];
  if (course.events.every((event) => elapsed(event, time) <= 0))
    return [step({ en: 'no water has drained yet', ja: '排水が始まる前' })];
  return [...drainageWorking(course, [], course.runsAmong([layer])), step(SOLUTION)];
}
