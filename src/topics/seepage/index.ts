import type { Area } from '../topic.js';

export const seepage: Area = { topics: [], functions: {}, charts: [] };
