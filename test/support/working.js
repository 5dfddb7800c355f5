import { itemsOf } from '../../src/sheet/result.js';
import { run } from './sheets.js';

/** Each value, check and block of a result, nested blocks included. */
export function partsOf(result) {
  const within = (part) => [part, ...(part.children ?? []).flatMap(within)];
  return result.items.flatMap(within);
}

/** `13880` at four figures is good to 5, though `~=` alone would allow only 0.5. */
function toleranceOf(answer, digits) {
  const [, whole, unit] = /^-?(\d+)((?: .*|°)?)$/.exec(answer) ?? [];
  return whole?.length > digits ? ` +- ${0.5 * 10 ** (whole.length - digits)}${unit}` : '';
}

/** Works a line's numbers as a sheet would; `undefined` if they need more, such as a function of the sheet. */
export function reworked(pairs, digits) {
  const lines = pairs.map(([numbers, answer]) => `check (${numbers}) ~= ${answer}${toleranceOf(answer, digits)}`);
  const passed = new Map(itemsOf(run(lines.join('\n')), 'check').map(({ range, passed }) => [range.line, passed]));
  return lines.map((line, index) => ({ line, passed: passed.get(index + 1) }));
}

/** The lines of working whose numbers, typed into a sheet, do not give their printed result. */
export function falseWorking(result) {
  const lastTwo = ({ sides }) => sides.slice(-2).map(({ text }) => text);
  const builtIn = partsOf(result).flatMap(({ working = [] }) => working.filter(({ sides }) => sides?.length === 4));
  const own = itemsOf(result, 'value').filter(({ sides, shown }) => sides.length === 4 && Number.isFinite(shown?.si));
  const distinct = (lines) => [...new Map(lines.map(lastTwo).map((pair) => [pair.join(), pair])).values()];
  const { digits } = result.settings;
  // A sheet may give a built-in function's name to one of its own.
  const hasFunctions = itemsOf(result, 'function').length > 0;
  return [
    ...reworked(distinct(builtIn), digits).filter(({ passed }) => !passed),
    ...reworked(distinct(own), digits).filter(
      ({ passed, line }) => passed === false && !(hasFunctions && /\w\(/.test(line)),
    ),
  ].map(({ line }) => line);
}

/** All the TeX in a result, but for its figures. */
export function texIn(value) {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) =>
    key === 'tex' || key === 'symbol' ? [inner] : key === 'figures' ? [] : texIn(inner),
  );
}
