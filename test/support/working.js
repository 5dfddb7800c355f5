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

/** The lines of built-in working whose numbers, typed into a sheet, do not give their printed result. */
export function falseWorking(result) {
  const equations = partsOf(result).flatMap(({ working = [] }) => working.filter(({ sides }) => sides?.length === 4));
  const checkOf = ({ sides: [, , numbers, answer] }) =>
    `check ${numbers.text} ~= ${answer.text}${toleranceOf(answer.text, result.settings.digits)}`;
  const lines = [...new Set(equations.map(checkOf))];
  const checks = itemsOf(run(lines.join('\n')), 'check');
  return lines.filter((_, index) => !checks.find(({ range }) => range.line === index + 1)?.passed);
}
