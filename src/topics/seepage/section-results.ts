import { grouped } from '../../limits.js';
import {
  barrierOf,
  closureOf,
  isSameSoil,
  meanPermeability,
  type Permeability,
  type Span,
} from '../../mechanics/seepage/geometry.js';
import { nodeCount } from '../../mechanics/seepage/grid.js';
import { underside } from '../../mechanics/seepage/readings.js';
import type { Worked } from '../core/point.js';
import { Problem } from '../problem.js';
import type { Block, Step } from '../topic.js';
import { criticalGradient, difference, formula, stated } from './common.js';
import { headOf, percent, type SectionFlow, sectionFlowOf } from './section-flow.js';

/** A gradient whose estimated error is above this share is not given at all. */
export const USELESS = 0.1;

export function methodSteps({ solution }: SectionFlow): Step[] {
  if (closureOf(solution.geometry)) {
    const en = 'The barrier reaches the impervious base, so nothing flows and each side has the head of its own bed.';
    return [{ note: { en, ja: '遮水体が不透水基盤に達しているため流れはなく、両側の水頭はそれぞれの水位に等しい。' } }];
  }
  const [nodes, error] = [grouped(nodeCount(solution.lattice)), percent(solution.error)];
  const { degree } = solution.lattice;
  const note = {
    en: `Finite elements of degree ${degree} on ${nodes} nodes, solved for the head and for the stream function. These bound the flow from above and below: its estimated error is at most ${error}.`,
    ja: `${degree} 次の有限要素（${nodes} 節点）で水頭と流れ関数を解いた。両者は流量の上界と下界を与え、推定誤差は ${error} 以下である。`,
  };
  return [{ note }];
}

/** The soil of a section that has only one. */
export function onlySoil({ solution: { geometry } }: SectionFlow): Permeability | undefined {
  const [first, ...others] = [...geometry.layers, ...geometry.zones];
  return others.every((soil) => isSameSoil(soil, first)) ? first : undefined;
}

export function shapeFactor(flow: SectionFlow): Worked {
  const soil = onlySoil(flow);
  if (!soil)
    throw new Problem(
      `\`${flow.block.name}\` has soils of different permeability, and a shape factor is defined for one soil only.`,
      'Use `q`.',
      'domain',
    );
  const remark = { en: 'shape factor Nf / Nd, from the solution', ja: '数値解による形状係数 Nf / Nd' };
  return stated('S', [flow.solution.flow / meanPermeability(soil), 'ratio'], remark, () => methodSteps(flow));
}

export function discharge(flow: SectionFlow): Worked {
  const { solution, scale, lost } = flow;
  const soil = onlySoil(flow);
  const result = [solution.flow * scale * lost.value, 'flowPerLength'] as const;
  if (!soil) {
    const remark = {
      en: 'flow per unit difference of head, from the solution',
      ja: '数値解による単位水頭差あたりの流量',
    };
    const conductance = stated('C', [solution.flow * scale, 'velocity'], remark, () => methodSteps(flow));
    return formula('q', 'C * ΔH', { C: [conductance, 'velocity'], ΔH: [lost, 'length'] }, result);
  }
  return formula(
    'q',
    `S * ${soil.k === soil.kh ? 'k' : 'sqrt(k * kh)'} * ΔH`,
    {
      S: [shapeFactor(flow), 'ratio'],
      k: [soil.k * scale, 'velocity'],
      kh: [soil.kh * scale, 'velocity'],
      ΔH: [lost, 'length'],
    },
    result,
  );
}

export function isStill({ solution, lost }: SectionFlow): boolean {
  return solution.flow === 0 || lost.value === 0;
}

/** Says why a report shows no exit gradient. */
export function unboundedNote(flow: SectionFlow): Step[] {
  const note = {
    en: 'The toe does not reach below the downstream bed, so the exit gradient is unbounded in theory.',
    ja: '下流端に根入れがないため、出口動水勾配は理論上無限大になる。',
  };
  return isStill(flow) || flow.solution.exit ? [] : [{ note }];
}

export function exitGradient(flow: SectionFlow): Worked {
  const { block, solution, lost, layout } = flow;
  if (isStill(flow)) return stated('i_exit', [0, 'ratio'], { en: 'nothing flows', ja: '流れがない' });
  const { exit } = solution;
  if (!exit)
    throw new Problem(
      `The exit gradient is unbounded in theory, because the toe of \`${block.name}\` does not reach below the downstream bed.`,
      `Add a cutoff at the toe, a \`pile\` at x = ${block.display.show(barrierOf(layout).to, 'length', 6)}, or embed the structure. Any number would depend on the mesh alone.`,
      'unbounded',
    );
  if (!(exit.error <= USELESS * exit.up))
    throw new Problem(
      `The exit gradient of \`${block.name}\` cannot be found to any useful accuracy.`,
      'See the warning on the section.',
      'accuracy',
    );
  const [x, error] = [block.display.show(exit.x, 'length'), percent(exit.error / exit.up)];
  const remark = {
    en: `greatest on the downstream bed, at x = ${x}; estimated error ${error}`,
    ja: `下流側地表面での最大値（x = ${x}）。推定誤差 ${error}`,
  };
  return stated('i_exit', [exit.up * lost.value, 'ratio'], remark, () => methodSteps(flow));
}

export function pipingFactor(flow: SectionFlow): Worked {
  const { layers, excavation } = flow.layout;
  const exit = exitGradient(flow);
  if (exit.value === 0)
    throw new Problem(
      `Nothing flows under \`${flow.block.name}\`, so its factor against piping is unbounded.`,
      'Check `exit_gradient` instead, which is 0.',
      'unbounded',
    );
  const critical = criticalGradient(layers.find(({ bottom }) => bottom > excavation)!.block);
  return formula('F', 'i_c / i_exit', { i_exit: [exit, 'ratio'], i_c: [critical, 'ratio'] }, [
    critical.value / exit.value,
    'ratio',
  ]);
}

export function shutOff(what: string): Problem {
  return new Problem(
    `${what} is shut off from both water levels by barriers that reach the base, so its head is not defined.`,
    'Stop one of them short of the base.',
    'domain',
  );
}

export function structureOf(structure: Block): { flow: SectionFlow; span: Span } {
  const flow = sectionFlowOf(structure.parent!);
  return { flow, span: flow.layout.structures.find(({ block }) => block === structure)! };
}

/** The pore pressure along the underside of a structure, at these shares of each cell; by default, for integration. */
export function pressuresUnder(
  structure: Block,
  shares?: { at: number; weight: number }[],
): { x: number; width: number; head: number; elevation: number; u: number }[] {
  const { flow, span } = structureOf(structure);
  return underside(flow.solution, span, shares).map(({ x, depth, head: share, width }) => {
    if (depth >= flow.layout.base)
      throw new Problem(
        `\`${structure.name}\` rests on the impervious base, where the water pressure is not defined.`,
        'Uplift is found only where there is soil under a structure.',
        'domain',
      );
    if (isNaN(share)) throw shutOff(`Soil under \`${structure.name}\``);
    const [head, elevation] = [headOf(flow, share), flow.surface - depth];
    return { x, width, head, elevation, u: difference(head, elevation) * structure.gammaW };
  });
}

export function uplift(structure: Block): Worked {
  const [{ span }, points] = [structureOf(structure), pressuresUnder(structure)];
  const width = span.to - span.from;
  const [head, elevation] = (['head', 'elevation'] as const).map(
    (name) =>
      points[0][name] + points.reduce((sum, point) => sum + (point[name] - points[0][name]) * point.width, 0) / width,
  );
  const remark = {
    en: 'mean total head along the base, by finite elements',
    ja: '有限要素解による、底面に沿う全水頭の平均',
  };
  return formula(
    'U',
    '(h_m - z_e) * gamma_w * B',
    {
      h_m: [stated('h_m', [head, 'length'], remark), 'length'],
      z_e: [elevation, 'length'],
      gamma_w: [structure.gammaW, 'unitWeight'],
      B: [width, 'length'],
    },
    [difference(head, elevation) * structure.gammaW * width, 'forcePerLength'],
  );
}

export function upliftLine(structure: Block): Worked {
  const force = uplift(structure);
  if (force.value === 0)
    throw new Problem(
      `There is no uplift on \`${structure.name}\`, so it has no line of action.`,
      'Its `uplift` is 0.',
      'domain',
    );
  const { from } = structureOf(structure).span;
  const moment = pressuresUnder(structure).reduce((sum, { x, u, width }) => sum + (x - from) * u * width, 0);
  const remark = { en: 'centroid of the pressure along the base', ja: '底面の水圧分布の図心' };
  return stated('x_U', [difference(from, -moment / force.value), 'length'], remark, force.steps);
}
