import { hiddenAxis, rectangle } from '../../figures/axes.js';
import type { Mark, Panel, Point } from '../../figures/figure.js';
import type { Display } from '../../units/display.js';
import type { StressState } from './stress.js';

/** A square element, centred on the origin with sides of 2, and the stresses on its faces. */
export function elementPanel(state: StressState, angles: number[], display: Display): Panel {
  const marks: Mark[] = [{ is: 'area', points: rectangle(-1, 1, 1, -1), fill: 'shade', outline: true }];
  const faces: [number, number, number, number][] = [
    [0, 1, state.vertical, state.shear],
    [0, -1, state.vertical, state.shear],
    [1, 0, state.horizontal, -state.shear],
    [-1, 0, state.horizontal, -state.shear],
  ];
  for (const [x, y, normal, shear] of faces) {
    const [near, far]: Point[] = [
      [1.35 * x, 1.35 * y],
      [2.1 * x, 2.1 * y],
    ];
    if (normal !== 0) marks.push({ is: 'arrow', from: normal > 0 ? far : near, to: normal > 0 ? near : far });
    const [dx, dy] = [-0.7 * y * Math.sign(shear), 0.7 * x * Math.sign(shear)];
    if (shear !== 0)
      marks.push({ is: 'arrow', from: [1.18 * x - dx, 1.18 * y - dy], to: [1.18 * x + dx, 1.18 * y + dy] });
  }
  for (const angle of angles) {
    const reach = 1 / Math.max(Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle)));
    const end: Point = [reach * Math.cos(angle), reach * Math.sin(angle)];
    marks.push(
      { is: 'line', points: [[-end[0], -end[1]], end], dash: 'dashed', weight: 'thin' },
      {
        is: 'label',
        at: [-1.45 * end[0], -1.45 * end[1]],
        text: display.show(angle, 'angle'),
        side: 'center',
        optional: true,
      },
    );
  }
  const prime = state.effective ? '′' : '';
  const text = (at: Point, words: string): Mark => ({ is: 'label', at, text: words, side: 'center' });
  const value = (si: number): string => display.show(si, 'stress');
  marks.push(
    text([0, 2.5], `σ${prime}_{v} = ${value(state.vertical)}`),
    { is: 'label', at: [2.15, 0.3], text: `σ${prime}_{h} =`, side: 'right' },
    { is: 'label', at: [2.15, -0.3], text: value(state.horizontal), side: 'right' },
  );
  if (state.shear !== 0) marks.push({ is: 'label', at: [0.35, 1.6], text: `τ = ${value(state.shear)}`, side: 'right' });
  return { width: 222, height: 156, equal: true, x: hiddenAxis(-2.3, 5.1), y: hiddenAxis(-2.3, 2.9), marks };
}
