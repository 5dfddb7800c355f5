import type { Mark, Side } from '../../figures/figure.js';
import type { Box } from './layout.js';
import { textWidth } from './text.js';

const HEIGHT = 14;
const CELL = 4;
const DIRECTIONS: Record<Side, [number, number]> = {
  center: [0, 0],
  right: [1, 0],
  left: [-1, 0],
  above: [0, -1],
  below: [0, 1],
};
const AROUND = [
  [1, 0],
  [1, -1],
  [0, -1],
  [-1, -1],
  [-1, 0],
  [-1, 1],
  [0, 1],
  [1, 1],
];

function overlap(a: Box, b: Box): number {
  return (
    Math.max(0, Math.min(a.right, b.right) - Math.max(a.left, b.left)) *
    Math.max(0, Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top))
  );
}

/** Finds each label a place in its panel where it covers no other label, and as little ink as it can. */
export class LabelPlacer {
  private readonly inked = new Set<number>();
  private readonly taken: Box[] = [];

  constructor(private readonly bounds: Box) {}

  /** Notes a line of pixels that labels should keep off. */
  avoid(points: readonly (readonly [number, number])[]): void {
    points.forEach(([x, y], index) => {
      const [fromX, fromY] = points[index - 1] ?? [x, y];
      const steps = Math.min(500, Math.ceil(Math.hypot(x - fromX, y - fromY) / (CELL / 2)) || 1);
      for (let step = 1; step <= steps; step++) {
        this.inked.add(
          Math.floor((fromX + ((x - fromX) * step) / steps) / CELL) * 4096 +
            Math.floor((fromY + ((y - fromY) * step) / steps) / CELL),
        );
      }
    });
  }

  reserve(box: Box): void {
    this.taken.push(box);
  }

  private inkIn({ left, top, right, bottom }: Box): number {
    let count = 0;
    for (let column = Math.round(left / CELL); column < Math.round(right / CELL); column++) {
      for (let row = Math.round(top / CELL); row < Math.round(bottom / CELL); row++)
        if (this.inked.has(column * 4096 + row)) count++;
    }
    return count;
  }

  /** `undefined` for an optional label that has no clear place near its point. */
  place(x: number, y: number, { text, side = 'right', optional, pinned }: Mark & { is: 'label' }): Box | undefined {
    const half = textWidth(text) / 2;
    const [wantX, wantY] = DIRECTIONS[side];
    const at = (centerX: number, centerY: number, cost: number): Box & { cost: number } => ({
      left: centerX - half,
      right: centerX + half,
      top: centerY - HEIGHT / 2,
      bottom: centerY + HEIGHT / 2,
      cost,
    });
    const candidates = pinned
      ? [at(x, y, 0)]
      : side === 'center'
        ? [0, -8, 8, -15, 15, ...(optional ? [] : [-30, 30])].map((shift) => at(x, y + shift, Math.abs(shift) / 4))
        : (optional ? [7, 12] : [7, 12, 22, 36]).flatMap((gap) =>
            AROUND.map(([dx, dy]) =>
              at(
                x + dx * (half + (dy ? gap * 0.7 : gap)),
                y + dy * (HEIGHT / 2 + (dx ? gap * 0.5 : gap)),
                gap / 4 + Math.hypot(dx - wantX, dy - wantY) * 1.5,
              ),
            ),
          );
    let best: { box: Box; cost: number; blocked: number; ink: number } | undefined;
    for (const candidate of candidates) {
      const shift =
        Math.max(0, this.bounds.left + 1 - candidate.left) - Math.max(0, candidate.right - this.bounds.right + 1);
      const box = { ...candidate, left: candidate.left + shift, right: candidate.right + shift };
      const outside = Math.max(0, this.bounds.top - box.top, box.bottom - this.bounds.bottom) * 2 * half;
      const blocked = this.taken.reduce((sum, other) => sum + overlap(box, other), outside);
      const ink = this.inkIn(box);
      const cost = candidate.cost + Math.abs(shift) / 6 + ink * 2.5 + (blocked > 0 ? 40 + blocked : 0);
      if (!best || cost < best.cost) best = { box, cost, blocked, ink };
    }
    if (optional && (best!.blocked > 0 || (best!.ink > 3 && side !== 'center' && !pinned))) return undefined;
    this.taken.push({ ...best!.box, left: best!.box.left - 2, right: best!.box.right + 2 });
    return best!.box;
  }
}
