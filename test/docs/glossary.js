import { CONSTANTS } from '../../src/sheet/constants.js';
import { TOPIC_FUNCTIONS } from '../../src/topics/index.js';
import { CONCEPTS } from './concepts.js';
import { BLOCKS, code, fieldsOf, markdownTable, resultShapes, said } from './declarations.js';

/** Each pair of an English and a Japanese term once, with the names that it goes by and where they stand. */
function termRows() {
  const terms = new Map();
  const add = ({ en, ja }, name, owner) => {
    const key = `${en.toLowerCase()}\n${ja}`;
    if (!terms.has(key)) terms.set(key, { en, ja, names: new Set(), owners: new Set() });
    terms.get(key).names.add(name);
    if (owner) terms.get(key).owners.add(owner);
  };
  const topics = BLOCKS.map(({ topic }) => topic).filter(({ name }) => name !== 'settings');
  for (const topic of topics) add(topic.meaning, `${topic.name} { }`);
  for (const shape of [...topics, ...resultShapes()])
    for (const [name, { meaning }] of fieldsOf(shape)) add(meaning, name, shape.name);
  for (const [name, { meaning }] of TOPIC_FUNCTIONS) add(meaning, `${name}()`);
  for (const [name, { meaning }] of Object.entries(CONSTANTS)) add(meaning, name);
  return [...terms]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([, { en, ja, names, owners }]) => [
      said(en),
      said(ja),
      [...names].map(code).join(', '),
      [...owners].join(', '),
    ]);
}

export function glossaryPage() {
  return [
    '# Glossary / 用語集',
    'The terms that reports, figures and handouts use, in English and Japanese. `npm run docs` generates this page from the declarations in `src/topics` and from `test/docs/concepts.js`; edit those.',
    '計算書・図・演習問題に使われる用語の英和対照です。シートに `settings { language = "ja" }` と書くと、日本語で出力されます。',
    '## Principles / 基本事項',
    ...CONCEPTS.flatMap(({ term, en, ja, example }) => [
      `### ${term.en} / ${term.ja}`,
      `${en} See [${example}.soil](../examples/${example}.soil).`,
      ja,
    ]),
    '## Terms / 用語',
    markdownTable(['English', '日本語', 'Name / 名前', 'In / 使う場所'], termRows()),
  ].join('\n\n');
}
