import type { Area } from '../topic.js';
import { stageChart } from './chart.js';
import { functions } from './functions.js';
import { stage } from './stage.js';

export const consolidation: Area = { topics: [stage], functions, charts: [stageChart] };
