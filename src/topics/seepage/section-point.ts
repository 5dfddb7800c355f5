import { exponentAt } from '../../mechanics/seepage/corners.js';
import { barrierOf, keyLines, snapper } from '../../mechanics/seepage/geometry.js';
import { gradientAt, type Place, placeOf, valueAt } from '../../mechanics/seepage/readings.js';
import { depthAsked, effectiveStress, type Worked, workedMember } from '../core/point.js';
import { STRESS_FIELDS } from '../core/soil-fields.js';
import { Problem } from '../problem.js';
import type { Shape } from '../topic.js';
import { difference, FLOW_FIELDS, formula, porePressure, stated, totalStress } from './common.js';
import type { SectionFlow } from './section-flow.js';
import { isStill, methodSteps, shutOff, USELESS } from './section-results.js';

export interface SectionPoint {
  flow: SectionFlow;
  x: number;
  depth: number;
  place: Place;
}

function besideHint({ block }: SectionFlow, x: number): string {
  const [left, right] = [-0.001, 0.001].map((offset) => Number((x + offset).toFixed(6)));
  const inMetres = block.display.unit('length').factor === 1;
  return `Ask just to one side${inMetres ? `, at x = ${left} m or ${right} m` : ''}.`;
}

export function sectionPoint(flow: SectionFlow, askedX: number, askedDepth?: number, elevation?: number): SectionPoint {
  const { block, layout, solution, surface } = flow;
  const { base, tolerance, piles, structures } = layout;
  if ((askedDepth === undefined) === (elevation === undefined))
    throw new Problem(
      '`at` needs x, and either a depth or an elevation.',
      'Write `at(10 m, 5 m)` or `at(x = 10 m, elevation = 30 m)`.',
      'arguments',
    );
  block.spend(100);
  const { xs, depths } = keyLines(solution.geometry);
  const x = snapper(tolerance, xs)(askedX);
  const depth = snapper(tolerance, depths)(depthAsked(block, surface, base, askedDepth, elevation));
  const show = (length: number): string => block.display.show(length, 'length', 6);

  const structure = structures.findLast(
    (each) => each.from <= x && x <= each.to && (depth < each.depth || each.depth === base),
  );
  const place = placeOf(solution.lattice, x, depth, 1) ?? placeOf(solution.lattice, x, depth, -1);
  if (!place && structure)
    throw new Problem(
      `This point is inside the structure \`${structure.block.name}\`.`,
      `Its base is at a depth of ${show(structure.depth)}, elevation ${show(surface - structure.depth)}.`,
      'out-of-range',
    );
  if (!place)
    throw new Problem(
      'This point is in the excavation, above the downstream bed.',
      `Depths are measured from \`surface\`: the bed is at ${show(layout.excavation)}, elevation ${show(surface - layout.excavation)}.`,
      'out-of-range',
    );
  const pile = piles.find((each) => each.x === x && (depth < each.depth || each.depth === base));
  if (pile)
    throw new Problem(
      `This point is on the line of the pile \`${pile.block.name}\`, whose two faces have different heads.`,
      besideHint(flow, x),
      'out-of-range',
    );
  return { flow, x, depth, place };
}

function head({ flow, place }: SectionPoint): Worked {
  const { solution, headDown, lost } = flow;
  const share = valueAt(solution.lattice, solution.head, place);
  if (isNaN(share)) throw shutOff('The soil here');
  const remark = { en: 'share of ΔH that is left here, from the solution', ja: '数値解による、この点に残る ΔH の割合' };
  return formula(
    'h',
    'h_down + r * ΔH',
    {
      h_down: [headDown, 'length'],
      r: [stated('r', [share, 'ratio'], remark, () => methodSteps(flow)), 'ratio'],
      ΔH: [lost, 'length'],
    },
    [difference(headDown, -share * lost.value), 'length'],
  );
}

function pressure(point: SectionPoint): Worked {
  const { surface, block } = point.flow;
  return porePressure(head(point), difference(surface, point.depth), block.gammaW);
}

function verticalStress({ flow, x, depth }: SectionPoint): Worked {
  const { layout, surface, headUp, headDown } = flow;
  const { from, to } = barrierOf(layout);
  const over = layout.structures.find((each) => each.from < x && x < each.to) ?? layout.structures[0];
  if (from < x && x < to)
    throw new Problem(
      `The vertical stress under \`${over.block.name}\` depends on its weight, which a section does not know.`,
      'Take `u` here, and work out the total stress from the bearing pressure.',
      'domain',
    );
  if (from === to && x === from)
    throw new Problem(
      'The vertical stress differs on the two sides of the pile above this point.',
      besideHint(flow, x),
      'domain',
    );
  const [bed, water] = x <= from ? [0, headUp] : [layout.excavation, headDown];
  if (depth < bed)
    throw new Problem('This point is on the face of the excavation, under the barrier.', 'Take `u` here.', 'domain');
  return totalStress(layout.layers, difference(water, surface - bed), bed, depth);
}

export function effectiveStressAt(point: SectionPoint): Worked {
  return effectiveStress({
    layer: point.flow.layout.layers[0].block,
    elevation: point.flow.surface - point.depth,
    totalStress: () => verticalStress(point),
    porePressure: () => pressure(point),
  });
}

/** The parts of the gradient, downstream and upward. */
function components(point: SectionPoint): { i_x: [Worked, 'ratio']; i_z: [Worked, 'ratio'] } {
  const { flow, x, depth, place } = point;
  const { solution, lost, layout } = flow;
  const none = { across: 0, up: 0, size: 0, error: 0 };
  const { xs } = solution.lattice;
  const isCalm = isStill(flow) || x < xs[0] || x > xs[xs.length - 1];
  if (!isCalm && exponentAt(solution.geometry, x, depth) < 1)
    throw new Problem(
      'The gradient is unbounded in theory at this tip or corner.',
      'Ask a little way from it, or divide the loss of head between two points by their distance.',
      'unbounded',
    );
  const { across, up, size, error } = isCalm ? none : gradientAt(solution, place);
  // Where the water all but stands, a large share of nothing is no fault.
  const typical = Math.min(1, solution.flow / place.soil.k) / layout.base;
  if (error > USELESS * Math.max(size, 0.01 * typical))
    throw new Problem(
      'The gradient here cannot be found to any useful accuracy.',
      'Ask further from the tips and corners.',
      'accuracy',
    );
  const within = flow.block.display.show(Math.max(error, 1e-5 * size) * lost.value, 'ratio', 1);
  const part = (name: string, value: number, en: string, ja: string): [Worked, 'ratio'] => {
    const remark = { en: `${en}; estimated error ±${within}`, ja: `${ja}。推定誤差 ±${within}` };
    const significant = size > error && Math.abs(value) > Math.min(error, 1e-3 * size) ? value * lost.value : 0;
    return [stated(name, [significant, 'ratio'], remark, () => methodSteps(flow)), 'ratio'];
  };
  return {
    i_x: part('i_x', across, 'gradient downstream', '下流向きの動水勾配'),
    i_z: part('i_z', up, 'gradient upward', '上向きの動水勾配'),
  };
}

function gradient(point: SectionPoint): Worked {
  const parts = components(point);
  return formula('i', 'sqrt(i_x^2 + i_z^2)', parts, [Math.hypot(parts.i_x[0].value, parts.i_z[0].value), 'ratio']);
}

function velocity(point: SectionPoint): Worked {
  const [k, kh] = [point.place.soil.k, point.place.soil.kh].map((share) => share * point.flow.scale);
  if (k === kh) {
    const i = gradient(point);
    return formula('v', 'k * i', { k: [k, 'velocity'], i: [i, 'ratio'] }, [k * i.value, 'velocity']);
  }
  const parts = components(point);
  return formula('v', 'sqrt((kh * i_x)^2 + (k * i_z)^2)', { ...parts, k: [k, 'velocity'], kh: [kh, 'velocity'] }, [
    Math.hypot(kh * parts.i_x[0].value, k * parts.i_z[0].value),
    'velocity',
  ]);
}

export const sectionPointShape: Shape<SectionPoint> = {
  name: 'point of a section',
  meaning: { en: 'head, stresses and flow at a point', ja: '断面内の点の水頭・応力・流れ' },
  members: {
    h: workedMember(STRESS_FIELDS.h, head),
    u: workedMember(STRESS_FIELDS.u, pressure),
    sigma_v: workedMember(STRESS_FIELDS.sigma_v, verticalStress),
    "sigma_v'": workedMember(STRESS_FIELDS["sigma_v'"], effectiveStressAt),
    i: workedMember(FLOW_FIELDS.i, gradient),
    v: workedMember(FLOW_FIELDS.v, velocity),
  },
  summary: ['h', 'u', 'sigma_v', "sigma_v'", 'i', 'v'],
};
