import { rectangle } from '../figures/axes.js';
import type { Fill, Mark, Point, Side } from '../figures/figure.js';
import type { BlockResult, Entry } from '../sheet/result.js';
import { fillNamed } from '../topics/core/ground-figure.js';
import type { Givens } from './givens.js';

/** A block as a sketch may know it. A value that the student is not given cannot be read here, even to draw it. */
export class Known {
  constructor(
    readonly block: BlockResult,
    private readonly givens: Givens,
  ) {}

  private entry(input: string): Entry | undefined {
    return this.block.inputs.find(({ name }) => name === input);
  }

  has(input: string): boolean {
    return this.entry(input) !== undefined;
  }

  /** In SI. `absent` stands in for an input that is left out, not for one that is withheld. */
  number(input: string, absent?: number): number | undefined {
    const entry = this.entry(input);
    if (!entry) return absent;
    const si = this.givens.disclosure(entry) === 'nothing' ? undefined : entry.shown?.si;
    return typeof si === 'number' ? si : undefined;
  }

  text(input: string): string | undefined {
    const entry = this.entry(input);
    const value = entry && this.givens.disclosure(entry) === 'value' ? entry.shown?.value : undefined;
    return typeof value === 'string' ? value : undefined;
  }

  /** As the handout's table prints it. */
  label(input: string): string {
    const entry = this.entry(input);
    const disclosure = entry && this.givens.disclosure(entry);
    return disclosure === 'value' ? entry!.shown!.text : disclosure === 'formula' ? entry!.formula!.text : '?';
  }

  /** As `label`, without a sign. */
  size(input: string): string {
    const text = this.label(input);
    if ((this.number(input) ?? 0) >= 0) return text;
    return this.givens.disclosure(this.entry(input)!) === 'value' ? text.replace(/^-/, '') : `|${text}|`;
  }

  children(kind: string): Known[] {
    return this.block.children.filter((child) => child.kind === kind).map((child) => new Known(child, this.givens));
  }

  reference(input: string): Known | undefined {
    const entry = this.entry(input);
    const block = entry && this.givens.disclosure(entry) === 'value' && this.givens.reference(this.block, input);
    return block ? new Known(block, this.givens) : undefined;
  }
}

export interface Stratum {
  layer: Known;
  name: string;
  fill: Fill;
  top: number;
  bottom: number;
}

/** The layers from the top down. One whose thickness is withheld is drawn as thick as the mean of the others. */
export function strataOf(host: Known): Stratum[] {
  const layers = host.children('layer');
  const known = layers.flatMap((layer) => layer.number('thickness') ?? []);
  const usual = known.length > 0 ? known.reduce((sum, each) => sum + each) / known.length : 10;
  let bottom = 0;
  return layers.map((layer, index) => {
    const soil = layer.reference('soil');
    const description = layer.text('description');
    const isCompressible = [layer, soil].some((each) => each?.has('Cc') || each?.has('mv'));
    const top = bottom;
    bottom += layer.number('thickness') ?? usual;
    return {
      layer,
      name: layer.block.name ?? description ?? soil?.block.name ?? `${layer.block.meaning} ${index + 1}`,
      fill:
        fillNamed(description ?? '', `${soil?.block.name ?? ''} ${layer.block.name ?? ''}`) ??
        (isCompressible ? 'clay' : 'sand'),
      top,
      bottom,
    };
  });
}

export function label(at: Point, text: string, side: Side = 'center'): Mark {
  return { is: 'label', at, text, side };
}

export function dimension(from: Point, to: Point, text: string, side: Side): Mark[] {
  const middle: Point = [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2];
  return [{ is: 'arrow', from, to, bothEnds: true, weight: 'thin' }, label(middle, text, side)];
}

export function level(left: number, right: number, y: number, style: 'water' | 'guide' | 'base'): Mark {
  const pens = {
    water: { tone: 'water' },
    guide: { dash: 'dashed', weight: 'thin' },
    base: { weight: 'bold' },
  } as const;
  return { is: 'line', points: [left, right].map((x) => [x, y]), ...pens[style] };
}

/** A hatched layer between two verticals, with its thickness written at `beside`. */
export function stratumMarks(
  { layer, fill, top, bottom }: Stratum,
  left: number,
  right: number,
  beside: number,
): Mark[] {
  return [
    { is: 'area', points: rectangle(left, right, top, bottom), fill, outline: true },
    ...dimension([beside, top], [beside, bottom], layer.label('thickness'), 'right'),
  ];
}
