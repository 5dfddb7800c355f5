import type { SheetResult } from '../sheet/result.js';

// What the extension and the preview page say to each other. Lines count from 1, and may have a fraction.

export type ToPreview =
  | { is: 'result'; uri: string; result: SheetResult; student: boolean }
  | { is: 'outdated' }
  | { is: 'fault'; message: string }
  | { is: 'scroll'; line: number };

export type FromPreview =
  | { is: 'ready'; restored: boolean }
  | { is: 'scrolled'; line: number }
  | { is: 'reveal'; line: number }
  | { is: 'student'; on: boolean }
  | { is: 'save'; format: 'svg' | 'csv'; name: string; content: string };

/** What the page keeps over a reload of the window. */
export interface PreviewState {
  uri?: string;
  student?: boolean;
  folded?: boolean;
  /** The section at the top of the view, and how far its top lies above it. */
  top?: { index: number; offset: number };
}

/** The page's own controls, in the editor's language. */
export type Labels = Record<'fold' | 'student' | 'saveSvg' | 'saveCsv' | 'all' | 'empty' | 'arrowKeys', string>;
