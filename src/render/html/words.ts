import type { Words } from '../../units/display.js';

/** The words of a calculation page that no topic declares. */
export const WORDS = {
  inputs: { en: 'Given', ja: '入力値' },
  outputs: { en: 'Results', ja: '計算結果' },
  working: { en: 'Working', ja: '計算過程' },
  figure: { en: 'Figure', ja: '図' },
  like: { en: 'based on', ja: '複製元' },
  imports: { en: 'Uses the definitions in', ja: '参照するシート' },
  moreRows: { en: 'more rows', ja: '行を省略' },
  checks: { en: 'Summary of checks', ja: '照査結果一覧' },
  condition: { en: 'Condition', ja: '照査式' },
  actual: { en: 'Value', ja: '計算値' },
  outcome: { en: 'Outcome', ja: '判定' },
  passed: { en: 'OK', ja: 'OK' },
  failed: { en: 'Fails', ja: 'NG' },
  failsAt: { en: 'fails at position', ja: '満たさない要素の番号' },
  undecided: { en: 'Not evaluated', ja: '判定不能' },
  line: { en: 'Line', ja: '行' },
  error: { en: 'Error', ja: 'エラー' },
  warning: { en: 'Warning', ja: '警告' },
  info: { en: 'Note', ja: '注' },
  project: { en: 'Project', ja: '件名' },
  author: { en: 'Author', ja: '作成者' },
  checker: { en: 'Checker', ja: '照査者' },
  revision: { en: 'Revision', ja: '版' },
  date: { en: 'Date', ja: '日付' },
} satisfies Record<string, Words>;
