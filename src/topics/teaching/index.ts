import type { Area } from '../topic.js';
import { question } from './question.js';

export const teaching: Area = { topics: [question], functions: {}, charts: [] };
