import type { Area } from '../topic.js';
import { compaction, compactionChart } from './compaction.js';
import { envelope } from './envelope.js';
import { grading, gradingChart } from './grading.js';
import { oedometer, oedometerChart } from './oedometer.js';
import { oedometerStep } from './oedometer-step.js';
import { permeability } from './permeability.js';
import { ESTIMATES } from './permeability-estimates.js';
import { shear } from './shear.js';
import { strengthChart } from './strength-chart.js';
import { triaxial } from './triaxial.js';

export const laboratory: Area = {
  topics: [compaction, triaxial, shear, envelope, permeability, oedometer, oedometerStep, grading],
  functions: ESTIMATES,
  charts: [compactionChart, strengthChart, oedometerChart, gradingChart],
};
