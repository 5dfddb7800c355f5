import { typeOfField } from '../sheet/types.js';
import { TOPIC_FUNCTIONS, TOPICS } from '../topics/index.js';
import type { AnyShape, Field, Member, Topic } from '../topics/topic.js';
import { type Dimension, sameDimension } from '../units/dimension.js';
import type { Words } from '../units/display.js';

/** Symbols in general use, which the topics declare only in a narrower sense. */
const GENERAL: Record<string, Field> = {
  "sigma'": { type: 'stress', meaning: { en: 'effective stress', ja: '有効応力' } },
};

let fieldsByName: Map<string, Field[]> | undefined;

function collect(): Map<string, Field[]> {
  const found = new Map<string, Field[]>();
  const shapes = new Set<AnyShape>(TOPICS.values());
  const add = (name: string, field: Field | Member<never>): void => {
    for (const key of [name, ...(field.aliases ?? [])]) found.set(key, [...(found.get(key) ?? []), field]);
    if (typeof field.type === 'object' && 'shape' in field.type) shapes.add(field.type.shape);
  };
  for (const shape of shapes) {
    const { inputs, columns, children = [] } = shape as Partial<Topic>;
    const fields = { ...(typeof columns === 'object' && columns), ...inputs, ...shape.members };
    for (const [name, field] of Object.entries(fields)) add(name, field);
    for (const inner of [...children, ...(shape.view ? [shape.view.shape] : [])]) shapes.add(inner);
  }
  for (const [name, member] of TOPIC_FUNCTIONS) add(name, member);
  for (const [name, field] of Object.entries(GENERAL)) found.set(name, [field]);
  return found;
}

/** What the topics mean by a symbol of this dimension, the commonest meaning first. */
export function usualMeanings(key: string, dimension: Dimension): Words[] {
  const fitting = ((fieldsByName ??= collect()).get(key) ?? []).filter((field) => {
    const type = typeOfField(field.type);
    return type.is === 'number' && sameDimension(type.dimension, dimension);
  });
  const count = ({ ja }: Words): number => fitting.filter(({ meaning }) => meaning.ja === ja).length;
  const meanings = fitting.map(({ meaning }) => meaning);
  return meanings
    .filter(({ ja }, at) => meanings.findIndex((other) => other.ja === ja) === at)
    .sort((a, b) => count(b) - count(a));
}
