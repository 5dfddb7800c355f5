import { consolidation } from './consolidation/index.js';
import { core } from './core/index.js';
import { laboratory } from './laboratory/index.js';
import { seepage } from './seepage/index.js';
import { teaching } from './teaching/index.js';
import type { Area, Chart, Context, Member, Topic } from './topic.js';

export const AREAS: Record<string, Area> = { core, consolidation, seepage, laboratory, teaching };
const areas = Object.values(AREAS);

/** The kinds of block that may stand at the top level of a sheet. */
export const TOPICS: ReadonlyMap<string, Topic> = new Map(
  areas.flatMap(({ topics }) => topics.map((topic) => [topic.name, topic])),
);
export const TOPIC_FUNCTIONS: ReadonlyMap<string, Member<Context>> = new Map(
  areas.flatMap(({ functions }) => Object.entries(functions)),
);
export const CHARTS: readonly Chart[] = areas.flatMap(({ charts }) => charts);
