import { LIMITS } from '../../limits.js';
import { SOURCES } from '../sources.js';
import type { Block, Chart, Field, Topic } from '../topic.js';
import { phaseFigure } from './phase-figure.js';
import { soilShape, validateSoil } from './properties.js';
import { PHASE_NAMES, SOIL_FIELDS, SOIL_NAMES } from './soil-fields.js';

const view = { shape: soilShape, of: (block: Block): Block => block };

export const soil: Topic = {
  name: 'soil',
  meaning: soilShape.meaning,
  inputs: SOIL_FIELDS,
  members: {},
  view,
  summary: [...PHASE_NAMES, 'K0', 'mv', 'k', 'cv'],
  validate: validateSoil,
  figures: (block) => [phaseFigure(block)],
  method: {
    en: 'Phase relations. Each given value is one linear condition on the dry density, the porosity and the water volume; whatever the conditions determine is reported. Without K0, Jáky’s formula is used, with Mayne and Kulhawy’s factor for overconsolidation.',
    ja: '土の状態量の関係。与えた値を乾燥密度・間隙率・水の体積についての一次方程式とし、定まる量をすべて求める。K0 を与えない場合は Jáky の式に Mayne・Kulhawy の過圧密の補正を用いる。',
  },
  sources: [SOURCES.jaky, SOURCES.mayne],
};

export const soilChart: Chart = {
  accepts: [soilShape],
  draw: (subjects) => subjects.map(({ model }) => phaseFigure(model as Block)),
};

/** A `layer`, with what its host adds. Read its properties with `property` and `requireProperty`. */
export function layerTopic({
  inputs,
  members = {},
  summary = [],
}: Partial<Pick<Topic, 'inputs' | 'members' | 'summary'>>): Topic {
  const properties = SOIL_NAMES.map((name): [string, Field] => [
    name,
    { ...SOIL_FIELDS[name], needed: name === 'gamma_sat' },
  ]);
  return {
    name: 'layer',
    meaning: { en: 'layer', ja: '土層' },
    inputs: {
      thickness: {
        type: 'length',
        bounds: { above: 0, ...LIMITS.thickness },
        needed: true,
        example: '5 m',
        meaning: { en: 'thickness', ja: '層厚' },
      },
      soil: {
        type: { block: ['soil'] },
        meaning: { en: 'soil', ja: '土質' },
      },
      description: {
        type: 'text',
        example: '"Soft grey clay"',
        meaning: { en: 'description, shown in the strata log', ja: '土質名・記事' },
      },
      ...Object.fromEntries(properties),
      ...inputs,
    },
    members,
    view,
    summary,
    validate: validateSoil,
  };
}
