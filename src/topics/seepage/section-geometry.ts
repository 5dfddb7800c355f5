import { type Geometry, type Permeability, snapper, soilTopAt, type Span } from '../../mechanics/seepage/geometry.js';
import { stackOf } from '../core/profile.js';
import { requireProperty } from '../core/properties.js';
import { derived } from '../memo.js';
import type { Block } from '../topic.js';

// Reads a section's blocks into plain geometry, and refuses what cannot be built.

const MOST_PARTS = 200;
const MOST_LAYERS = 1000;

type Owned<Part> = Part & { block: Block };

/** The shape of a section, without its permeabilities. */
export interface Layout {
  layers: Owned<{ top: number; bottom: number }>[];
  structures: Owned<Geometry['structures'][number]>[];
  piles: Owned<Geometry['piles'][number]>[];
  zones: Owned<Span & { top: number; bottom: number }>[];
  excavation: number;
  base: number;
  /** Coordinates that are closer than this are one. */
  tolerance: number;
}

function length(block: Block, value: number): string {
  return block.display.show(value, 'length', 6);
}

function required(block: Block, input: string): number {
  const value = block.optional(input);
  if (value !== undefined) return value;
  const { message, hint } = block.missing(input);
  throw block.error(message, hint!);
}

function partsOf(section: Block): Layout {
  const stack = stackOf(section);
  const [structures, piles, zones] = ['structure', 'pile', 'zone'].map((kind) => section.children(kind));
  if (structures.length + piles.length + zones.length > MOST_PARTS || stack.length > MOST_LAYERS)
    throw section.error(
      `A section is limited to ${MOST_LAYERS} layers, and to ${MOST_PARTS} structures, piles and zones.`,
      'Merge those that are alike.',
    );
  section.spend(200 * (stack.length + structures.length + piles.length + zones.length));
  const tolerance = 1e-8 * stack[stack.length - 1].bottom;
  const [snapX, snapDepth] = [snapper(tolerance), snapper(tolerance, [0])];
  const layers = stack.map(({ block, top, bottom }) => ({ block, top: snapDepth(top), bottom: snapDepth(bottom) }));
  const base = layers[layers.length - 1].bottom;

  const depthOf = (block: Block, input: string): number => {
    const depth = snapDepth(required(block, input));
    if (depth >= 0 && depth <= base) return depth;
    throw block.error(
      `\`${block.name}\` is outside the ground: its \`${input}\` is ${length(block, depth)}, ${depth < 0 ? 'above the surface' : `below the impervious base at ${length(block, base)}`}.`,
      `Depths are measured down from \`surface\`, from 0 to ${length(block, base)} here.`,
      input,
    );
  };
  const spanOf = (block: Block): Span => {
    const [from, to] = ['from', 'to'].map((input) => snapX(required(block, input)));
    if (from < to) return { from, to };
    throw block.error(
      from === to
        ? `\`${block.name}\` has no width: \`from\` and \`to\` are both ${length(block, from)}.`
        : `In \`${block.name}\`, \`to\` (${length(block, to)}) is before \`from\` (${length(block, from)}).`,
      from === to ? 'A wall of no thickness is a `pile`.' : 'x runs from left to right, so `to` must be the greater.',
      'to',
    );
  };
  const excavation = snapDepth(section.number('excavation'));
  if (excavation >= base)
    throw section.error(
      `The excavation (${length(section, excavation)}) leaves no soil above the impervious base at ${length(section, base)}.`,
      '`excavation` is the depth of the downstream bed below `surface`.',
      'excavation',
    );
  return {
    layers,
    base,
    tolerance,
    excavation,
    structures: structures.map((block) => ({ block, ...spanOf(block), depth: depthOf(block, 'depth') })),
    piles: piles.map((block) => {
      const [x, depth] = [snapX(required(block, 'x')), depthOf(block, 'depth')];
      // Under a structure, a depth of zero is no pile at all, which is where a sweep of the depth begins.
      if (depth > 0 || structures.length > 0) return { block, x, depth };
      throw block.error(
        `\`${block.name}\` does not enter the ground.`,
        'Give it a `depth` above zero, or remove it.',
        'depth',
      );
    }),
    zones: zones.map((block) => {
      const [span, top, bottom] = [spanOf(block), depthOf(block, 'top'), depthOf(block, 'bottom')];
      if (top < bottom) return { block, ...span, top, bottom };
      throw block.error(
        `In \`${block.name}\`, \`bottom\` (${length(block, bottom)}) is not below \`top\` (${length(block, top)}).`,
        'Both are depths below `surface`, not elevations.',
        'bottom',
      );
    }),
  };
}

function requireOneBarrier(section: Block, { structures, piles }: Layout): void {
  const [first, ...others] = [...structures, ...piles.map(({ block, x }) => ({ block, from: x, to: x }))].sort(
    (a, b) => a.from - b.from,
  );
  if (!first)
    throw section.error(
      `\`${section.name}\` has no barrier between the two heads.`,
      'Add a `pile { x = 0 m; depth = 5 m }` or a `structure { from = 0 m; to = 20 m; depth = 1 m }`.',
    );
  let last = first;
  for (const next of others) {
    if (next.from > last.to)
      throw next.block.error(
        `The ground is open between \`${last.block.name}\` and \`${next.block.name}\`, from x = ${length(section, last.to)} to ${length(section, next.from)}, and the head there is not defined.`,
        'Close the gap, or cover it with a `structure` (`depth = 0 m` is a slab on the surface). A section has only two water levels.',
        next.block.kind === 'pile' ? 'x' : 'from',
      );
    if (next.to > last.to) last = next;
  }
}

/** Parts that are hidden by others are more likely slips than meant. */
function reportHiddenParts(layout: Layout): void {
  const { structures, piles, zones } = layout;
  for (const pile of piles) {
    const around = structures.find(({ from, to, depth }) => from <= pile.x && pile.x <= to && pile.depth <= depth);
    if (around)
      pile.block.warn(
        `\`${pile.block.name}\` ends within \`${around.block.name}\`, so it changes nothing.`,
        "A pile's `depth` is measured from `surface`, not from the base of the structure.",
        'depth',
      );
  }
  for (const { block, from, to, depth } of structures) {
    const deeper = structures.find((other) => other.from < to && from < other.to && other.depth > depth);
    if (deeper)
      block.info(
        `\`${deeper.block.name}\` reaches below \`${block.name}\`, whose uplift includes the pressure under it where they overlap.`,
        'Do not add the two uplifts together.',
      );
  }
  const outline = { ...layout, layers: [], zones: [] };
  const edges = [...structures.flatMap(({ from, to }) => [from, to]), ...piles.map(({ x }) => x)];
  for (const { block, from, to, bottom } of zones) {
    if ([from, ...edges.filter((x) => from < x && x < to)].every((x) => soilTopAt(outline, x, 1) >= bottom))
      throw block.error(
        `\`${block.name}\` is outside the ground: it lies wholly within a structure or the excavation.`,
        '`top` and `bottom` are depths below `surface`.',
      );
  }
}

export const layoutOf = derived((section: Block): Layout => {
  const layout = partsOf(section);
  requireOneBarrier(section, layout);
  reportHiddenParts(layout);
  return layout;
});

/** Beyond this ratio of permeabilities, or of width to depth, rounding would spoil the solution. */
const GREATEST = { contrast: 1e30, anisotropy: 1e8, width: 1e6 };

/** The geometry, with permeabilities as multiples of `scale`, so that one solution serves for any `k` of one soil. */
export function geometryOf(section: Block): { geometry: Geometry; scale: number } {
  const { layers, structures, piles, zones, excavation, base } = layoutOf(section);
  const scale = requireProperty(layers[0].block, 'k', 'the flow');
  const permeabilityOf = (block: Block): Permeability => {
    const k = block.kind === 'zone' ? required(block, 'k') : requireProperty(block, 'k', 'the flow');
    const kh = block.kind === 'zone' ? (block.optional('kh') ?? k) : requireProperty(block, 'kh');
    const apart = (a: number, b: number): number => Math.max(a / b, b / a);
    if (apart(k, scale) > GREATEST.contrast || apart(kh, k) > GREATEST.anisotropy)
      throw block.error(
        `The permeabilities of \`${block.name}\` are too far ${apart(k, scale) > GREATEST.contrast ? 'from those of the top layer' : 'apart'} to be solved.`,
        'Check the exponents and the units. Clay is seldom below 1e-12 m/s.',
      );
    return { k: Number((k / scale).toPrecision(15)), kh: Number((kh / scale).toPrecision(15)) };
  };
  const remote = [...structures, ...zones, ...piles.map(({ block, x }) => ({ block, from: x, to: x }))].find(
    ({ from, to }) => Math.max(-from, to) > GREATEST.width * base,
  );
  if (remote)
    throw remote.block.error(
      `\`${remote.block.name}\` reaches too far from x = 0 for ground that is ${length(section, base)} deep.`,
      'Check the units, or measure x from the barrier.',
    );
  const geometry = {
    layers: layers.map(({ block, bottom }) => ({ bottom, ...permeabilityOf(block) })),
    structures: structures.map(({ from, to, depth }) => ({ from, to, depth })),
    piles: piles.map(({ x, depth }) => ({ x, depth })),
    zones: zones.map(({ block, ...extent }) => ({ ...extent, ...permeabilityOf(block) })),
    excavation,
  };
  return { geometry, scale };
}
