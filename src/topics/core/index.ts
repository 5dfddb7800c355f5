import type { Area } from '../topic.js';
import { ground, groundChart } from './ground.js';
import { mohrChart } from './mohr-chart.js';
import { settings, table } from './sheet-blocks.js';
import { soil, soilChart } from './soil.js';
import { stress } from './stress.js';

export const core: Area = {
  topics: [soil, ground, stress, table, settings],
  functions: {},
  charts: [mohrChart, soilChart, groundChart],
};
