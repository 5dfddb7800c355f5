import type { Figure } from '../../figures/figure.js';
export function stageFigures(): Figure[] { return []; }
