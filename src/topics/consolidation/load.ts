import { cornerInfluence, type Load, stressUnder } from '../../mechanics/boussinesq.js';
import { derived } from '../memo.js';
import { Problem } from '../problem.js';
import { type Amount, type Block, type Field, NOT_NEGATIVE, POSITIVE, type Step, type Topic } from '../topic.js';

type Shape = Load['shape'];

const SIZES: Record<Shape, string[]> = {
  wide: [],
  strip: ['width'],
  rectangle: ['width', 'length'],
  circle: ['diameter'],
  embankment: ['crest', 'width'],
  point: [],
};
const SIZE_NAMES = ['width', 'length', 'diameter', 'crest'];

/** What a total load is divided by to give its pressure. */
function footprint(block: Block, shape: Shape): { formula: string; size: number } {
  if (shape === 'circle') return { formula: 'pi * D^2 / 4', size: (Math.PI * block.number('diameter') ** 2) / 4 };
  if (isPerLength(block)) return { formula: 'B', size: block.number('width') };
  return { formula: 'B * L', size: block.number('width') * block.number('length') };
}

function isPerLength(block: Block): boolean {
  return block.has('P') && block.isOfKind('P', 'forcePerLength');
}

function requireInputs(block: Block, shape: Shape): void {
  const sizes = [...SIZES[shape]];
  const stray = SIZE_NAMES.find((name) => block.has(name) && !sizes.includes(name));
  if (shape === 'wide' && (stray || block.has('P')))
    throw block.error(
      `A load of unlimited extent has no \`${stray ?? 'P'}\`.`,
      `Give it a \`shape\`, such as \`shape = "${stray === 'diameter' ? 'circle' : stray === 'crest' ? 'embankment' : !stray ? 'point' : block.has('length') ? 'rectangle' : 'strip'}"\`, or give only \`q\`.`,
      stray ?? 'P',
    );
  if (block.has('q') && block.has('P'))
    throw block.error('`q` and `P` both state the size of this load.', 'Give only one of the two.', 'P');
  const [wanted, other] = shape === 'point' ? ['P', 'q'] : ['q', 'P'];
  if (block.has(other) && (shape === 'point' || shape === 'embankment'))
    throw block.error(
      `A load of shape "${shape}" takes \`${wanted}\`, not \`${other}\`.`,
      shape === 'point' ? 'Give the force: `P = 500 kN`.' : 'Give the pressure under the crest: `q = 80 kPa`.',
      other,
    );
  if (isPerLength(block) && shape !== 'strip')
    throw block.error(`\`P\` of a ${shape} load is a force, not a force per length.`, 'Write it as `500 kN`.', 'P');
  if (shape === 'strip' && block.has('P') && !isPerLength(block)) {
    if (!block.has('length'))
      throw block.error(
        'A strip has no end, so its `P` is a force per length.',
        'Write it as `200 kN/m`, or give the `length` that carries this force.',
        'P',
      );
    sizes.push('length');
  }
  const absent = [...sizes, ...(block.has(other) ? [] : [wanted])].find((name) => !block.has(name));
  if (absent) {
    const { message, hint } = block.missing(absent, `a load of shape "${shape}"`);
    throw block.error(message, hint!);
  }
  const unused = SIZE_NAMES.find((name) => block.has(name) && !sizes.includes(name));
  if (unused)
    block.warn(`A load of shape "${shape}" does not use \`${unused}\`.`, 'Remove it, or change the `shape`.', unused);
  if (shape === 'embankment' && block.number('crest') > block.number('width') * (1 + 1e-9))
    throw block.error(
      'The `crest` of this embankment is wider than its base.',
      '`crest` is the width at the top, and `width` that at the base.',
      'crest',
    );
}

export const loadOf = derived((block: Block): Load => {
  const shape = block.text('shape') as Shape;
  requireInputs(block, shape);
  const place = { shape, x: block.number('x'), y: block.number('y') };
  if (shape === 'point') return { ...place, shape, P: block.number('P') };
  const q = block.optional('q') ?? block.number('P') / footprint(block, shape).size;
  return { ...place, q, ...Object.fromEntries(SIZES[shape].map((name) => [name, block.number(name)])) } as Load;
});

function pressureWorking(block: Block): Step[] {
  const load = loadOf(block);
  if (load.shape === 'point' || !block.has('P')) return [];
  const values: Record<string, Amount> = { P: [block.number('P'), isPerLength(block) ? 'forcePerLength' : 'force'] };
  for (const [symbol, name] of Object.entries({ B: 'width', L: 'length', D: 'diameter' }))
    if (block.has(name)) values[symbol] = [block.number(name), 'length'];
  const { formula } = footprint(block, load.shape);
  return [{ name: 'q', formula: formula === 'B' ? 'P / B' : `P / (${formula})`, values, result: [load.q, 'stress'] }];
}

/** The influence factor of a load over an area, by the form that a hand calculation would use. */
function influenceWorking(load: Exclude<Load, { shape: 'point' | 'wide' }>, x: number, y: number, z: number): Step[] {
  const result: Amount = [stressUnder({ ...load, x: 0, y: 0, q: 1 }, x, y, z), 'ratio'];
  if (z < 1e-9) return [{ name: 'I', result, remark: { en: 'at the surface', ja: '地表面' } }];
  if (load.shape === 'circle') {
    const values: Record<string, Amount> = { R: [load.diameter / 2, 'length'], z: [z, 'length'] };
    if (Math.hypot(x, y) < 1e-9) return [{ name: 'I', formula: '1 - (1 + (R / z)^2)^(-1.5)', values, result }];
    const remark = { en: 'circle, off its axis: elliptic integrals', ja: '円形荷重の中心軸外（楕円積分）' };
    return [{ name: 'I', result, remark }];
  }
  const [left, right] = [-load.width / 2 - x, load.width / 2 - x];
  if (load.shape === 'embankment') {
    const remark = {
      en: 'Osterberg: the crest and the two slopes, each integrated exactly',
      ja: 'Osterberg の影響値（天端と両法面を厳密に積分）',
    };
    return [{ name: 'I', result, remark }];
  }
  if (load.shape === 'strip') {
    const [from, to] = [Math.atan2(left, z), Math.atan2(right, z)];
    const values: Record<string, Amount> = { alpha: [to - from, 'angle'], delta: [from, 'angle'] };
    const remark = {
      en: 'the strip subtends α, starting at δ from the vertical',
      ja: 'α は帯状荷重を見込む角、δ は鉛直からその端までの角',
    };
    const formula = '(alpha / 1 rad + sin(alpha) * cos(alpha + 2 * delta)) / pi';
    return [{ name: 'I', formula, values, result, remark }];
  }
  const rows = [right, -left].flatMap((a) =>
    [load.length / 2 - y, load.length / 2 + y]
      .filter((b) => Math.abs(a) > 1e-9 && Math.abs(b) > 1e-9)
      .map((b) => [Math.abs(a), Math.abs(b), Math.abs(a) / z, Math.abs(b) / z, cornerInfluence(a, b, z)]),
  );
  const lengths = ['B', 'L'].map((heading) => ({ heading, kind: 'length' as const }));
  const remark = {
    en: 'Newmark: the sum over rectangles with a corner above the point, where m = B/z and n = L/z',
    ja: '長方形分割法（Newmark）。m = B/z、n = L/z',
  };
  return [
    { columns: [...lengths, { heading: 'm' }, { heading: 'n' }, { heading: 'I' }], rows },
    { name: 'I', result, remark },
  ];
}

/** The steps to the stress under one load, which they call `name`. */
export function stressWorking(name: string, load: Load, x: number, y: number, z: number): Step[] {
  const result: Amount = [stressUnder(load, x, y, z), 'stress'];
  if (load.shape === 'wide') return [{ name, result, remark: { en: 'wide load', ja: '広域の等分布荷重' } }];
  const [across, along] = [x - load.x, y - load.y];
  if (load.shape === 'point') {
    const values: Record<string, Amount> = {
      P: [load.P, 'force'],
      z: [z, 'length'],
      r: [Math.hypot(across, along), 'length'],
    };
    return [{ name, formula: '3 * P * z^3 / (2 * pi * (r^2 + z^2)^2.5)', values, result }];
  }
  const steps = influenceWorking(load, across, along, z);
  const factor = (steps.at(-1) as { result: Amount }).result;
  return [...steps, { name, formula: 'I * q', values: { I: factor, q: [load.q, 'stress'] }, result }];
}

const size = (en: string, ja: string, example: string, bounds = POSITIVE): Field => ({
  type: 'length',
  bounds,
  example,
  meaning: { en, ja },
});

export function planFields(en: string, ja: string): Record<'x' | 'y', Field> {
  const field = (axis: string): Field => ({
    type: 'length',
    default: 0,
    example: '0 m',
    meaning: { en: `${en}, along ${axis}`, ja: `${ja}の ${axis} 座標` },
  });
  return { x: field('x'), y: field('y') };
}

const pressure: Field = {
  type: 'stress',
  needed: true,
  example: '50 kPa',
  replaces: ['P'],
  meaning: { en: 'pressure', ja: '載荷圧力' },
};

export const load: Topic = {
  name: 'load',
  meaning: { en: 'surface load', ja: '載荷重' },
  inputs: {
    shape: {
      type: 'text',
      choices: Object.keys(SIZES),
      default: 'wide',
      meaning: { en: 'shape of the load', ja: '荷重の形状' },
    },
    q: pressure,
    P: {
      type: 'force',
      also: 'forcePerLength',
      example: '500 kN',
      replaces: ['q'],
      meaning: { en: 'total load', ja: '全荷重' },
    },
    width: size('width along x, at the base', 'x 方向の幅（底面）', '2 m'),
    length: size('length along y', 'y 方向の長さ', '3 m'),
    diameter: size('diameter', '直径', '4 m'),
    crest: size('width at the top of an embankment', '天端幅', '12 m', NOT_NEGATIVE),
    ...planFields('centre', '荷重中心'),
  },
  members: {
    q: {
      ...pressure,
      get: (block) => {
        const read = loadOf(block);
        if (read.shape === 'point') throw new Problem('A point load has no pressure `q`.', 'Ask for its `P`.');
        return read.q;
      },
      working: pressureWorking,
    },
  },
  summary: ['q'],
  validate: (block) => void loadOf(block),
};
