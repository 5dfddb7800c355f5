import type { Amount, Block, Step } from '../topic.js';
import { known, type SoilPoint, type Worked } from '../core/point.js';
import { stackOf } from '../core/profile.js';
import { property, propertyWorking } from '../core/properties.js';
import { derived } from '../memo.js';
import { Problem } from '../problem.js';
import { difference, formula, MOST_TERMS, porePressure, saturatedWeight, stated, totalStress } from './common.js';

// Darcy's law for layers in series. Each has the resistance R = H / (k A), and loses the head Q R.

export interface ColumnLayer {
  block: Block;
  /** Counted from 1, as in the working. */
  number: number;
  top: number;
  bottom: number;
  area: number;
  k: Worked;
  /** The resistance from the top of the column down to the layer's top, and down to its bottom. */
  above: number;
  through: number;
}

export interface ColumnFlow {
  block: Block;
  layers: ColumnLayer[];
  height: number;
  resistance: number;
  headTop: Worked;
  headBottom: Worked;
  /** Never negative. */
  flow: Worked;
  /** 1 for downward flow, -1 for upward, 0 for none. */
  sense: number;
}

type Part = Pick<ColumnLayer, 'number' | 'top' | 'bottom' | 'area' | 'k'>;

function resistanceOf({ top, bottom, area, k }: Part): number {
  return (bottom - top) / (k.value * area);
}

/** A result whose formula holds the resistance of some layers, which `text` is given written out. */
export function withResistance(
  name: string,
  text: (resistance: string) => string,
  parts: Part[],
  terms: Parameters<typeof formula>[2],
  result: Amount,
): Worked {
  if (parts.length > MOST_TERMS) return stated(name, result, { en: 'layers in series', ja: '層に直交する流れ' });
  const sum = parts.map(({ number }) => `H_${number} / (k_${number} * A_${number})`).join(' + ');
  const own = parts.flatMap(({ number, top, bottom, k, area }) => [
    [`H_${number}`, [bottom - top, 'length']] as const,
    [`k_${number}`, [k, 'velocity']] as const,
    [`A_${number}`, [area, 'area']] as const,
  ]);
  return formula(name, text(sum), { ...terms, ...Object.fromEntries(own) }, result);
}

function requireOneUnknown(column: Block, layers: Block[]): void {
  const unknowns = [
    ...['head_top', 'head_bottom', 'Q'].filter((input) => !column.has(input)).map((input) => `\`${input}\``),
    ...layers.filter((layer) => property(layer, 'k') === undefined).map(({ name }) => `the \`k\` of \`${name}\``),
  ];
  if (unknowns.length === 0)
    throw column.error(
      `\`${column.name}\` has no unknown: both heads, \`Q\` and every \`k\` are given, which is one too many.`,
      'Leave out the one to be solved for.',
    );
  if (unknowns.length > 1) {
    const listed = unknowns.length > 5 ? [...unknowns.slice(0, 4), `${unknowns.length - 4} more`] : unknowns;
    throw column.error(
      `\`${column.name}\` has ${unknowns.length} unknowns: ${listed.slice(0, -1).join(', ')} and ${listed.at(-1)}.`,
      'Only one can be solved for. Give all the others.',
    );
  }
}

/** The permeability that makes the measured flow lose the whole difference of head. */
function solvedPermeability(
  column: Block,
  layer: Omit<Part, 'k'> & { block: Block },
  others: Part[],
  lost: Worked,
): Worked {
  const { display } = column;
  const [given, { block, number, top, bottom, area }] = [column.number('Q'), layer];
  if (given === 0 || lost.value === 0)
    throw column.error(
      `The \`k\` of \`${block.name}\` cannot be found ${given === 0 ? 'without a flow' : 'while the two heads are equal'}.`,
      'Give its `k` and leave out `Q`, or give the heads and the flow of a test.',
      'Q',
    );
  if (given < 0 && column.number('head_top') > column.number('head_bottom'))
    throw column.error(
      'A negative `Q` flows upward, but the head is higher at the top.',
      'Remove the sign, or check the heads.',
      'Q',
    );
  const flow = Math.abs(given);
  const elsewhere = flow * others.reduce((sum, part) => sum + resistanceOf(part), 0);
  if (difference(lost.value, elsewhere) <= 0)
    throw column.error(
      `No \`k\` of \`${block.name}\` lets this much through: the other layers alone would lose ${display.show(elsewhere, 'length')} of head, and the heads differ by ${display.show(lost.value, 'length')}.`,
      'Check `Q`, the heads, the areas and the other permeabilities.',
      'Q',
    );
  const rest = lost.value - elsewhere;
  const terms = { ΔH: [lost, 'length'], Q: [flow, 'flow'] } as const;
  const left = withResistance(`Δh_${number}`, (sum) => `ΔH - Q * (${sum})`, others, terms, [rest, 'length']);
  const loss = others.length > 0 ? `Δh_${number}` : 'ΔH';
  return formula(
    `k_${number}`,
    `Q * H_${number} / (A_${number} * ${loss})`,
    {
      Q: [flow, 'flow'],
      [`H_${number}`]: [bottom - top, 'length'],
      [`A_${number}`]: [area, 'area'],
      [loss]: [others.length > 0 ? left : lost, 'length'],
    },
    [(flow * (bottom - top)) / (area * rest), 'velocity'],
  );
}

export const flowOf = derived((column: Block): ColumnFlow => {
  const stack = stackOf(column);
  column.spend(200 * stack.length);
  requireOneUnknown(
    column,
    stack.map(({ block }) => block),
  );
  const [top, bottom, given] = ['head_top', 'head_bottom', 'Q'].map((input) => column.optional(input));
  const fall = top === undefined || bottom === undefined ? undefined : difference(top, bottom);
  const sense = Math.sign(fall ?? given!);
  const lost = (): Worked =>
    formula(
      'ΔH',
      sense < 0 ? 'h_bottom - h_top' : 'h_top - h_bottom',
      { h_top: [top!, 'length'], h_bottom: [bottom!, 'length'] },
      [Math.abs(fall!), 'length'],
    );

  const parts = stack.map((layer, index) => {
    const value = property(layer.block, 'k');
    const k = value === undefined ? undefined : { value, steps: (): Step[] => propertyWorking(layer.block, 'k') };
    return { ...layer, number: index + 1, area: layer.block.number('area'), k };
  });
  let resistance = 0;
  const layers = parts.map((part): ColumnLayer => {
    const k = part.k ?? solvedPermeability(column, part, parts.filter((other) => other !== part) as Part[], lost());
    const above = resistance;
    resistance += resistanceOf({ ...part, k });
    return { ...part, k, above, through: resistance };
  });

  if (!(resistance > 0 && resistance < Infinity))
    throw column.error(
      `The sizes or permeabilities of \`${column.name}\` are too large or too small to work with.`,
      'Check the exponents and the units.',
    );

  const flow =
    given === undefined
      ? withResistance('Q', (sum) => `ΔH / (${sum})`, layers, { ΔH: [lost(), 'length'] }, [
          Math.abs(fall!) / resistance,
          'flow',
        ])
      : known(Math.abs(given));
  const headFrom = (name: string, other: string, head: number, rise: number): Worked =>
    withResistance(
      name,
      (sum) => `${other} ${rise < 0 ? '-' : '+'} Q * (${sum})`,
      layers,
      { [other]: [head, 'length'], Q: [flow, 'flow'] },
      [difference(head, -rise * flow.value * resistance), 'length'],
    );
  return {
    block: column,
    layers,
    height: layers[layers.length - 1].bottom,
    resistance,
    headTop: top === undefined ? headFrom('h_top', 'h_bottom', bottom!, sense) : known(top),
    headBottom: bottom === undefined ? headFrom('h_bottom', 'h_top', top!, -sense) : known(bottom),
    flow,
    sense,
  };
});

/** The head lost in a layer, whichever way the water flows. */
export function lossIn({ flow }: ColumnFlow, layer: ColumnLayer): Worked {
  return withResistance(`Δh_${layer.number}`, (own) => `Q * ${own}`, [layer], { Q: [flow.value, 'flow'] }, [
    flow.value * resistanceOf(layer),
    'length',
  ]);
}

function headAt({ layers, headTop, flow, sense }: ColumnFlow, layer: ColumnLayer, depth: number): Worked {
  const within = { ...layer, bottom: depth };
  const value = difference(headTop.value, sense * flow.value * (layer.above + resistanceOf(within)));
  const steps = (): Step[] => {
    const passed = [...layers.slice(0, layer.number - 1), ...(depth > layer.top ? [within] : [])];
    const terms = { h_top: [headTop, 'length'], Q: [flow, 'flow'] } as const;
    return passed.length === 0 || sense === 0
      ? formula('h', 'h_top', { h_top: terms.h_top }, [value, 'length']).steps()
      : withResistance('h', (sum) => `h_top ${sense < 0 ? '+' : '-'} Q * (${sum})`, passed, terms, [
          value,
          'length',
        ]).steps();
  };
  return { value, steps };
}

export function pointIn(column: ColumnFlow, depth: number): SoilPoint {
  const { block, layers, height, headTop } = column;
  const layer = layers.find(({ bottom }) => depth < bottom - 1e-9) ?? layers[layers.length - 1];
  const elevation = difference(height, depth);
  return {
    layer: layer.block,
    elevation,
    totalStress: () => totalStress(layers, difference(headTop.value, height), 0, depth),
    porePressure: () => porePressure(headAt(column, layer, depth), elevation, block.gammaW),
  };
}

/** The state at the top of the column and at the bottom of each layer. Stresses need the unit weights. */
export function levelsOf(column: ColumnFlow): { elevation: number; head: number; u: number }[] {
  const { block, layers, height } = column;
  return [{ layer: layers[0], depth: 0 }, ...layers.map((layer) => ({ layer, depth: layer.bottom }))].map(
    ({ layer, depth }) => {
      const [elevation, head] = [difference(height, depth), headAt(column, layer, depth).value];
      return { elevation, head, u: difference(head, elevation) * block.gammaW };
    },
  );
}

/** The total stress at each of `levelsOf`. */
export function stressesOf({ block, layers, height, headTop }: ColumnFlow): number[] {
  let stress = Math.max(0, difference(headTop.value, height)) * block.gammaW;
  return [
    stress,
    ...layers.map((layer) => (stress += (layer.bottom - layer.top) * saturatedWeight(layer.block).value)),
  ];
}

export interface Boiling {
  column: ColumnFlow;
  /** For the bottom of each layer: its effective stress in still water, and the head difference that cancels it. */
  trials: { layer: ColumnLayer; still: number; share: number; head: number }[];
  first: Boiling['trials'][number];
}

/**
 * The head at the bottom is raised while the top is under water. Effective stress is linear within a layer, so it
 * first reaches zero at the bottom of one; where several reach it together, the highest is named.
 */
export function boilingOf(column: ColumnFlow): Boiling {
  const { block, layers, resistance } = column;
  const stresses = stressesOf(column);
  const trials = layers.map((layer) => {
    const still = difference(stresses[layer.number] - stresses[0], layer.bottom * block.gammaW);
    if (still <= 0)
      throw new Problem(
        `The soil down to the bottom of \`${layer.block.name}\` is no heavier than water, so it floats without any flow.`,
        "Check its unit weight: a submerged one is given as `gamma'`.",
        'domain',
      );
    const share = layer.through / resistance;
    return { layer, still, share, head: still / (block.gammaW * share) };
  });
  return {
    column,
    trials,
    first: trials.reduce((least, trial) => (trial.head < least.head * (1 - 1e-9) ? trial : least)),
  };
}
