import { nameKey } from '../syntax/names.js';
import type { Field } from '../topics/topic.js';

/** One form for spellings that differ in case, spaces, underscores or script. */
function loosely(label: string): string {
  return nameKey(label)
    .toLowerCase()
    .replace(/^%/, 'percent')
    .replace(/ at failure|破壊時の?/, '')
    .replace(/[\s_.]|(?<=\p{L})-(?=\p{L})/gu, '');
}

/** Titles from German laboratories and from loggers, by the English title that the topics declare. */
const OTHER_TITLES = new Map(
  Object.entries({
    'water content': 'Wassergehalt',
    'dry density': 'Trockendichte, Trockenwichte',
    'wet density': 'Feuchtdichte, Feuchtwichte',
    'void ratio': 'Porenzahl',
    'vertical stress': 'Spannung, Vertikalspannung, Auflast',
    'normal stress': 'Normalspannung',
    'shear stress': 'Scherspannung, Schubspannung, Scherfestigkeit',
    'cell pressure': 'Zelldruck, Zellendruck',
    'deviator stress': 'Deviatorspannung',
    'pore pressure': 'Porenwasserdruck',
    'particle size': 'Korngröße, Korndurchmesser, Maschenweite',
    'percentage passing': 'Siebdurchgang, Durchgang',
    time: 'Zeit, elapsed, time since start of stage',
    settlement: 'Setzung',
    temperature: 'Temperatur',
  }).flatMap(([title, others]) => others.split(', ').map((other) => [loosely(other), loosely(title)] as const)),
);

/** Gives the columns of a topic that a file's label may mean. Their units tell a density from a unit weight. */
export function columnFinder(columns: Record<string, Field>): (label: string) => string[] {
  const byName = new Map<string, string[]>();
  for (const [key, { aliases = [], headings = [], meaning }] of Object.entries(columns)) {
    const names = [key, key.replace("'", ''), ...aliases, meaning.en, meaning.ja, ...headings];
    for (const name of new Set(names.map(loosely))) byName.set(name, [...(byName.get(name) ?? []), key]);
  }
  const find = (label: string): string[] =>
    byName.get(loosely(label)) ?? byName.get(OTHER_TITLES.get(loosely(label))!) ?? [];
  return (label) => {
    if (find(label).length > 0) return find(label);
    // Words and a symbol, either way round: `Dry density, ρd`, `含水比w`, `w (water content)`.
    for (const { 0: joint, index } of label.matchAll(/[ ,:(]+|(?<=[\p{sc=Han}\p{sc=Hira}])(?=[A-Za-zΑ-ω])/gu)) {
      const parts = [label.slice(0, index), label.slice(index + joint.length).replace(/\)$/, '')];
      const [first, second] = parts.map(find);
      const common = first.filter((key) => second.includes(key));
      if (common.length > 0) return common;
      // A symbol that is none of the topic's own, as in `Settlement d`, adds nothing.
      if (first.length > 0 && second.length === 0 && parts[0].length > 1 && /^Δ?[A-Za-zΑ-ω]$/.test(parts[1]))
        return first;
    }
    return [];
  };
}
