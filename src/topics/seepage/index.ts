import type { Area } from '../topic.js';
import { column } from './column.js';
import { flownet } from './flownet.js';
import { section, upliftChart } from './section.js';

export const seepage: Area = { topics: [column, flownet, section], functions: {}, charts: [upliftChart] };
