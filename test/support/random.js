/** `npm run fuzz` runs the same tests as `npm test`, for longer. */
export const IS_LONG = import.meta.env.MODE === 'fuzz';

/** Options for fast-check, seeded so that a failure repeats. */
export function seeded(numRuns, seed = 1925) {
  return { seed, numRuns: IS_LONG ? 40 * numRuns : numRuns };
}

/** A seeded source of random choices (Park and Miller's generator). */
export function chooser(seed) {
  let state = (Math.abs(seed * 2654435761) % 2147483646) + 1;
  const below = (count) => Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * count);
  return { below, oneOf: (options) => options[below(options.length)] };
}
