import { UNIT_SYSTEMS } from '../../units/kinds.js';
import type { Field, Topic } from '../topic.js';

export const table: Topic = {
  name: 'table',
  meaning: { en: 'table', ja: '表' },
  inputs: {},
  columns: 'any',
  members: {},
  summary: [],
};

const text = (en: string, ja: string): Field => ({ type: 'text', meaning: { en, ja } });

export const settings: Topic = {
  name: 'settings',
  meaning: { en: 'settings', ja: '設定' },
  inputs: {
    units: {
      ...text('units that results show in', '結果の単位系'),
      choices: UNIT_SYSTEMS,
      default: 'si',
      needed: true,
    },
    digits: {
      type: 'count',
      bounds: { min: 1, max: 15 },
      default: 4,
      example: '4',
      meaning: { en: 'significant figures shown', ja: '有効数字の桁数' },
    },
    language: { ...text('language of labels and working', '表示言語'), choices: ['en', 'ja'], default: 'en' },
    project: text('project', '件名'),
    author: text('author', '作成者'),
    checker: text('checker', '照査者'),
    revision: { type: 'count', choices: [], example: '"A"', meaning: { en: 'revision', ja: '版' } },
    date: text('date', '日付'),
  },
  members: {},
  summary: [],
};
