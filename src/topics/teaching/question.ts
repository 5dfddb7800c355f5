import { NOT_NEGATIVE, type Topic } from '../topic.js';

export const DEFAULT_MARKS = 1;
export const DEFAULT_TOLERANCE = 0.02;

export const question: Topic = {
  name: 'question',
  meaning: { en: 'question', ja: '設問' },
  inputs: {
    text: {
      type: 'prose',
      needed: true,
      example: '"What is the void ratio?"',
      meaning: { en: 'what is asked, with Markdown, math and live values', ja: '問題文' },
    },
    answer: {
      type: 'quantity',
      choices: [],
      needed: true,
      example: '0',
      meaning: { en: 'correct answer', ja: '正解' },
    },
    marks: {
      type: 'ratio',
      bounds: NOT_NEGATIVE,
      default: DEFAULT_MARKS,
      example: '4',
      meaning: { en: 'marks', ja: '配点' },
    },
    tolerance: {
      type: 'percentage',
      bounds: { min: 0, below: 1 },
      default: DEFAULT_TOLERANCE,
      example: '2 %',
      meaning: { en: 'error allowed, as a share of the answer', ja: '許容誤差（正解に対する割合）' },
    },
  },
  members: {},
  summary: [],
  validate: (block) => {
    if (!block.has('text')) throw block.missing('text');
    if (!block.has('answer'))
      throw block.error(
        'This question has no `answer`.',
        'Add `answer = …` with its formula. A task that has no single answer can stand in prose.',
      );
  },
};
