import type { Unit } from '../units/unit.js';

// A figure as plain data. Coordinates are in SI; each axis carries the unit that it is read in.
// In any text, `_{…}` is a subscript. Nothing else is markup.

export type Point = readonly [x: number, y: number];

export interface Axis {
  /** Without the unit, which is added. */
  label: string;
  unit: Pick<Unit, 'text' | 'factor' | 'offset'>;
  /** Low end first. Without it, the axis spans the marks and ends on round numbers. */
  domain?: readonly [number, number];
  log?: boolean;
  /** Grows downward, or to the left. */
  reverse?: boolean;
  /** The span includes zero. */
  zero?: boolean;
  /** On the top or right edge. */
  opposite?: boolean;
  hidden?: boolean;
}

/** A series has its own colour, dash and marker, so that it can be told apart in greyscale too. */
export type Tone = 'ink' | 'faint' | 'water' | number;
export type Dash = 'solid' | 'dashed' | 'dotted';
export type Fill = 'sand' | 'clay' | 'silt' | 'gravel' | 'solid' | 'hatch' | 'water' | 'paper' | 'shade';

export interface Pen {
  tone?: Tone;
  /** By default, that of the series. */
  dash?: Dash;
  weight?: 'thin' | 'bold';
  /** Puts the mark in the legend, the pointer's readout and the figure's CSV. */
  legend?: string;
  /** As `legend`, for a mark that needs no entry in the legend. */
  readout?: string;
}

export type Mark = { frame?: number } & (
  | ({ is: 'line'; points: Point[] } & Pen)
  | ({ is: 'dots'; points: Point[]; hollow?: boolean } & Pen)
  | ({ is: 'circle'; center: Point; radius: number; upperHalf?: boolean } & Pen)
  | ({ is: 'arrow'; from: Point; to: Point; bothEnds?: boolean } & Pen)
  /** A line across the whole panel. */
  | ({ is: 'rule'; x?: number; y?: number } & Pen)
  | { is: 'area'; points: Point[]; fill: Fill; outline?: boolean }
  /** The water-table symbol, with its tip at the point. */
  | { is: 'water'; at: Point }
  /**
   * A label moves from its `side` of the point to where it covers nothing; an `optional` one may be left out.
   * A `pinned` one stays centred on its point, as a contour's value must.
   */
  | { is: 'label'; at: Point; text: string; side?: Side; tone?: Tone; optional?: boolean; pinned?: boolean }
);

export type Side = 'center' | 'left' | 'right' | 'above' | 'below';

/** What pointing at a panel reads out, beyond the lines and dots that have a legend. */
export type Probe =
  /** A Mohr circle: pointing round it shows the plane through the pole, and on the panel numbered `element`. */
  | { is: 'mohr'; circles: { name: string; center: number; radius: number; pole: Point }[]; element?: number }
  /** Values on a grid, as `values[row * xs.length + column]`; `null` where there is no soil. */
  | {
      is: 'field';
      xs: number[];
      ys: number[];
      fields: { label: string; unit: Axis['unit']; values: (number | null)[] }[];
    };

export interface Panel {
  /** The size of the plotting area in pixels. With their axes, a row's panels should fit in about 720. */
  width: number;
  height: number;
  /** Panels stand side by side, unless one starts a new row. */
  newRow?: boolean;
  title?: string;
  x: Axis;
  y: Axis;
  /** One scale for both axes, so that circles are round. The panel shrinks in one direction to suit. */
  equal?: boolean;
  /** Marks may run outside the domains; they are then cut at the edge. */
  marks: Mark[];
  probe?: Probe;
}

export interface Figure {
  title: string;
  /** The text alternative: what the figure shows, with its main numbers. */
  description: string;
  panels: Panel[];
  /** Marks with a `frame` are picked out by a slider in the preview. On paper, the `printed` frames show. */
  slider?: { label: string; frames: string[]; printed: number[] };
}
