import type { Entry, Shown } from '../sheet/result.js';
import { textTex } from '../sheet/typeset.js';
import { own } from '../topics/topic.js';
import type { Display } from '../units/display.js';

/** The texts that inputs choose from. A sheet spells them in English; a Japanese student should not have to. */
export const CHOICES_IN_JAPANESE: Record<string, string> = {
  auto: '自動',
  unknown: '未測定',
  free: '排水層',
  slow: '難透水層',
  sealed: '非排水（不透水）',
  drained: '排水',
  triangular: '正三角形配置',
  square: '正方形配置',
  wide: '全面',
  strip: '帯状',
  rectangle: '長方形',
  circle: '円形',
  embankment: '台形（盛土）',
  point: '集中荷重',
  standard: '標準プロクター',
  modified: '修正プロクター',
  'constant head': '定水位',
  'falling head': '変水位',
  'one-way': '片面排水',
  'two-way': '両面排水',
  CD: '圧密排水（CD）',
  CU: '圧密非排水（CU）',
  UU: '非圧密非排水（UU）',
  UC: '一軸圧縮',
};

/** An input's value in the sheet's language. */
export function translated({ name, shown }: Entry, { language }: Display): Shown | undefined {
  const value = shown?.value;
  const word =
    language === 'ja' && name !== 'description' && typeof value === 'string' && own(CHOICES_IN_JAPANESE, value);
  return word ? { text: word, tex: textTex(word), value: word } : shown;
}
