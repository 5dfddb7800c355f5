import { itemsOf } from '../../src/sheet/result.js';
import { run } from './sheets.js';

/** Each value, check and block of a result, nested blocks included. */
export function partsOf(result) {
  const within = (part) => [part, ...(part.children ?? []).flatMap(within)];
  return result.items.flatMap(within);
}

/** The lines of built-in working whose numbers, typed into a sheet, do not give their printed result. */
export function falseWorking(result) {
  const equations = partsOf(result).flatMap(({ working = [] }) => working.filter(({ sides }) => sides?.length === 4));
  const lines = [
    ...new Set(equations.map(({ sides: [, , numbers, answer] }) => `check ${numbers.text} ~= ${answer.text}`)),
  ];
  const checks = itemsOf(run(lines.join('\n')), 'check');
  return lines.filter((_, index) => !checks.find(({ range }) => range.line === index + 1)?.passed);
}
