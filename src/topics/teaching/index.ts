import type { Area } from '../topic.js';

export const teaching: Area = { topics: [], functions: {}, charts: [] };
