import type { Area } from '../topic.js';

export const laboratory: Area = { topics: [], functions: {}, charts: [] };
