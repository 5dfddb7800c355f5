import type { Area } from '../topic.js';

export const consolidation: Area = { topics: [], functions: {}, charts: [] };
