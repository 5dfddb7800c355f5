import { AREAS } from '../../src/topics/index.js';

/** Every kind of block in an area, each followed by the kinds that nest in it: `{ topic, parent }`. */
export function blocksOf(area) {
  const within = (topic, parent) => [
    { topic, parent },
    ...(topic.children ?? []).flatMap((child) => within(child, topic)),
  ];
  return area.topics.flatMap((topic) => within(topic));
}

export const BLOCKS = Object.values(AREAS).flatMap(blocksOf);

/** The shapes that are not blocks, such as a point, in the order in which they are met. */
export function resultShapes() {
  const topics = new Set(BLOCKS.map(({ topic }) => topic));
  const found = new Set(topics);
  for (const shape of found) {
    const members = Object.values(shape.members).map(({ type }) => type.shape);
    for (const next of [shape.view?.shape, shape.named?.shape, ...members]) if (next) found.add(next);
  }
  return [...found].filter((shape) => !topics.has(shape));
}

/** Every name that a shape declares, with its field: inputs, columns and outputs. */
export function fieldsOf(shape) {
  const columns = typeof shape.columns === 'object' ? shape.columns : {};
  return [shape.inputs ?? {}, columns, shape.members].flatMap((fields) => Object.entries(fields));
}

export function markdownTable(headings, rows) {
  const line = (cells) => `| ${cells.map((cell) => String(cell).replaceAll('|', '\\|')).join(' | ')} |`;
  return rows.length === 0 ? '' : [headings, headings.map(() => '---'), ...rows].map(line).join('\n');
}

export const code = (text) => `\`${text}\``;

/** A declared meaning as Markdown: `_{…}` is a subscript there too. */
export const said = (text) => text.replace(/_\{([^}]*)\}/g, '<sub>$1</sub>');
