const GREEK_NAMES =
  'alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega';

/** Each Greek letter with its spelled name. Final sigma precedes σ, and its capital's place in Unicode is empty. */
const SPELLED = new Map(
  GREEK_NAMES.split(' ').flatMap((name, index): [string, string][] => [
    [String.fromCharCode(0x3b1 + index), name],
    [String.fromCharCode(0x391 + index), name[0].toUpperCase() + name.slice(1)],
  ]),
);

/** Each spelled name with its letter. */
export const GREEK_LETTERS: ReadonlyMap<string, string> = new Map([...SPELLED].map(([letter, name]) => [name, letter]));

export const RESERVED_WORDS: ReadonlySet<string> = new Set(
  'check plot import like within if then else and or not true false'.split(' '),
);

/** The one form that all spellings of a name share: `σ'_v`, `σ′ᵥ` and `sigma_v'` all give `sigma_v'`. */
export function nameKey(written: string): string {
  if (/^\w+'*$/.test(written)) return written;
  const plain = written
    .replace(/_?[₀-₉ₐ-ₜᵢ-ᵪⱼ]+/g, (subscript) => (subscript.startsWith('_') ? subscript : `_${subscript}`))
    .normalize('NFKC')
    .replace(/∆/g, 'Δ')
    .replace(/[Α-ω]/g, (letter) => SPELLED.get(letter) ?? letter);
  const bare = plain.replace(/['′’‘]/g, '');
  return bare + "'".repeat(plain.length - bare.length);
}
