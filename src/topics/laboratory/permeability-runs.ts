import { derived } from '../memo.js';
import type { Amount, Block, Step } from '../topic.js';
import { completeRows, firstGiven, seriesOf } from './rows.js';

export const CONSTANT_HEAD = 'constant head';
export const FALLING_HEAD = 'falling head';

export interface Run {
  row: number;
  permeability: number;
  temperature?: number;
  /** Constant head: the gradient and the velocity. Falling head: the time and the logarithm of the heads' ratio. */
  plotted: readonly [number, number];
  formula: string;
  values: Record<string, Amount>;
}

export function isFalling(block: Block): boolean {
  const type = block.text('type');
  if (type === undefined) throw block.missing('type', 'the permeability');
  return type === FALLING_HEAD;
}

/** The area of the specimen or of the standpipe, which may be given by a diameter. */
function areaOf(block: Block, prefix: '' | 'pipe_'): { area: number; steps: Step[] } {
  const [area, diameter] = [block.optional(`${prefix}area`), block.optional(`${prefix}diameter`)];
  if (diameter === undefined) {
    if (area === undefined) throw block.missing(`${prefix}area`, 'the permeability');
    return { area, steps: [] };
  }
  const circle = (Math.PI * diameter ** 2) / 4;
  if (area !== undefined && Math.abs(area / circle - 1) > 0.01)
    throw block.error(
      `\`${prefix}diameter\` gives an area of ${block.display.show(circle, 'specimenArea')}, but \`${prefix}area\` is ${block.display.show(area, 'specimenArea')}.`,
      'Give only one of the two.',
      `${prefix}area`,
    );
  if (area !== undefined) return { area, steps: [] };
  const [name, symbol] = prefix ? ['a', 'd'] : ['A', 'D'];
  const values: Record<string, Amount> = { [symbol]: [diameter, 'specimenLength'] };
  return { area: circle, steps: [{ name, formula: `pi * ${symbol}^2 / 4`, values, result: [circle, 'specimenArea'] }] };
}

/** The runs, and the working for the areas that they share. */
export const runsOf = derived((block: Block): { runs: Run[]; steps: Step[] } => {
  const falling = isFalling(block);
  const names = ['time', ...(falling ? ['head_start', 'head_end'] : ['head', 'volume'])];
  const absent = ['length', ...names].find((name) => !firstGiven(block, name));
  if (absent) throw block.missing(absent, `a ${block.text('type')} test`);
  const length = block.number('length');
  const specimen = areaOf(block, '');
  const pipe = falling ? areaOf(block, 'pipe_') : undefined;
  const temperatures = seriesOf(block, 'temperature');
  const isTabled = [...names, 'temperature'].some((name) => block.column(name));
  const rows = completeRows(
    block,
    block.column('temperature') && !names.some((name) => block.column(name)) ? [...names, 'temperature'] : names,
    '',
  );
  const runs = rows.map(({ row, values: [time, first, second] }): Run => {
    const temperature = typeof temperatures === 'object' ? (temperatures[row] ?? undefined) : temperatures;
    const common: Record<string, Amount> = {
      L: [length, 'specimenLength'],
      A: [specimen.area, 'specimenArea'],
      t: [time, 'time'],
    };
    if (!pipe) {
      const plotted = [first / length, second / (specimen.area * time)] as const;
      const values: Run['values'] = { ...common, h: [first, 'specimenLength'], V: [second, 'specimenVolume'] };
      return {
        row,
        temperature,
        plotted,
        values,
        permeability: plotted[1] / plotted[0],
        formula: 'V * L / (A * h * t)',
      };
    }
    if (second >= first)
      throw block.error(
        'The head must fall, but `head_end` is not below `head_start`.',
        'Give both as heights above the outflow level.',
        isTabled ? { row } : 'head_end',
      );
    const fall = Math.log(first / second);
    return {
      row,
      temperature,
      plotted: [time, fall],
      permeability: (pipe.area * length * fall) / (specimen.area * time),
      formula: 'a * L / (A * t) * ln(h_1 / h_2)',
      values: {
        ...common,
        a: [pipe.area, 'specimenArea'],
        h_1: [first, 'specimenLength'],
        h_2: [second, 'specimenLength'],
      },
    };
  });
  return { runs, steps: [...specimen.steps, ...(pipe?.steps ?? [])] };
});
