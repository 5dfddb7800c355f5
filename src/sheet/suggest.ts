import { distance } from 'fastest-levenshtein';
import { replaceWith, type Span } from '../syntax/source.js';
import type { Problem } from '../topics/problem.js';
import { fault } from './findings.js';

/** Two swapped neighbours count as one slip, and a wrong case as less than one. */
function slips(typed: string, candidate: string): number {
  const [a, b] = [typed.toLowerCase(), candidate.toLowerCase()];
  if (a === b) return 0.5;
  const edits = distance(a, b);
  return edits === 2 && a.length === b.length && [...a].sort().join() === [...b].sort().join() ? 1 : edits;
}

export function nearest(typed: string, candidates: Iterable<string>): string | undefined {
  if (typed.length > 100) return undefined;
  let best: string | undefined;
  let least = typed.length < 3 ? 1 : typed.length < 7 ? 1.5 : 2.5;
  let tried = 0;
  for (const candidate of candidates) {
    if (++tried > 2000) break;
    if (Math.abs(candidate.length - typed.length) > Math.max(1, least) || candidate === typed) continue;
    const count = candidate === `${typed}'` || typed === `${candidate}'` ? 0.4 : slips(typed, candidate);
    if (count < least) [best, least] = [candidate, count];
  }
  return best;
}

export function listed(names: readonly string[], last = 'and'): string {
  const quoted = names.map((name) => `\`${name}\``);
  return quoted.length < 2 ? quoted.join('') : `${quoted.slice(0, -1).join(', ')} ${last} ${quoted.at(-1)}`;
}

/** A name that is not known, with the nearest one that is, or else the `otherwise` hint. */
export function unknownName(
  name: Span & { key: string },
  code: string,
  message: string,
  candidates: Iterable<string>,
  otherwise: string,
): Problem {
  const near = nearest(name.key, candidates);
  return near
    ? fault(name, code, message, `Did you mean \`${near}\`?`, [replaceWith(name, near)])
    : fault(name, code, message, otherwise);
}
