import type { Imported } from './import.js';
import type { Notice } from './read.js';
import { counted, oneLine } from './text.js';

/** Each count, with its noun for one and for several. */
const NOUNS: [string, string, string?][] = [
  ['hole', 'hole'],
  ['stratum', 'stratum', 'strata'],
  ['water strike', 'water strike'],
  ['densities', 'density', 'densities'],
  ['particle_densities', 'particle density', 'particle densities'],
  ['water_contents', 'water content'],
  ['limits', 'set of limits', 'sets of limits'],
  ['compaction', 'compaction test'],
  ['shear', 'shear-box test'],
  ['triaxial', 'triaxial test'],
  ['oedometer', 'oedometer test'],
  ['grading', 'grading'],
];
const MOST_LINES = 20;

function listOf(title: string, notices: Notice[]): string[] {
  if (notices.length === 0) return [];
  const more = notices.length - MOST_LINES;
  return [
    `${title} (${notices.length}):`,
    ...notices.slice(0, MOST_LINES).map(({ line, message }) => `  line ${line}: ${oneLine(message)}`),
    ...(more > 0 ? [`  and ${more} more; see the sheet's comments`] : []),
  ];
}

/** What an import took and what it left. */
export function summaryOf({ counts, comments, notices, skippedGroups }: Imported): string {
  const taken = NOUNS.flatMap(([key, one, many]) => (counts.has(key) ? [counted(counts.get(key)!, one, many)] : []));
  const unweighed = (counts.get('stratum') ?? 0) - (counts.get('weighed stratum') ?? 0);
  const groups = [...skippedGroups].sort().map(([group, rows]) => `${oneLine(group)} (${rows})`);
  return [
    `Imported ${taken.join(', ')}.`,
    ...(unweighed > 0 ? [`${counted(unweighed, 'stratum has', 'strata have')} no measured unit weight.`] : []),
    ...listOf('Kept as comments', comments),
    ...listOf('Skipped, or not read as it stands', notices),
    ...(groups.length > 0 ? [`Skipped groups, with their rows: ${groups.join(', ')}.`] : []),
    ...(comments.length + notices.length + groups.length === 0 ? ['Skipped nothing.'] : []),
  ].join('\n');
}
