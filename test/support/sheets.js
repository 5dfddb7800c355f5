import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { filesInMemory } from '../../src/sheet/files.js';
import { itemsOf } from '../../src/sheet/result.js';
import { runSheet } from '../../src/sheet/run.js';
import { Source } from '../../src/syntax/source.js';

/** Runs a sheet's text. `files` holds the texts of the files beside it. */
export function run(text, { files, ...options } = {}) {
  return runSheet(new Source('sheet.soil', text), filesInMemory(files), options);
}

/** The SI value of each definition, for a sheet that must have no error. */
export function valuesOf(text, options) {
  const result = run(text, options);
  expect(result.diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return Object.fromEntries(itemsOf(result, 'value').map(({ name, shown }) => [name, shown.si ?? shown.value]));
}

/**
 * Where a result departs from its sheet's markers. `// error: TEXT`, `// warning: TEXT` and `// info: TEXT` want
 * that diagnostic on their line, with the text in its message or hint; `// fails` wants the check to fail.
 * Every other check must pass, and no other line may have an error or a warning.
 */
export function departures(text, result) {
  return text.split(/\r?\n/).flatMap((source, index) => {
    const line = index + 1;
    const [, wanted, needle] = /\/\/ (error|warning|info):\s*(.*?)\s*$/.exec(source) ?? [];
    const here = result.diagnostics.filter((diagnostic) => diagnostic.line === line);
    const faults = here
      .filter(({ severity, code }) => code === 'internal' || (severity !== 'info' && severity !== wanted))
      .map(({ severity, message }) => `unexpected ${severity}: ${message}`);
    if (
      wanted &&
      !here.some(({ severity, message, hint }) => severity === wanted && `${message} ${hint}`.includes(needle))
    ) {
      faults.push(
        `wanted ${wanted} "${needle}", got ${JSON.stringify(here.map(({ message, hint }) => `${message} ${hint}`))}`,
      );
    }
    const check = itemsOf(result, 'check').find(({ range }) => range.line === line);
    if (/^\s*check\s/.test(source) && wanted !== 'error' && check?.passed !== !/\/\/ fails\s*$/.test(source)) {
      faults.push(`check is ${check?.passed}: ${check?.numbers?.text}`);
    }
    return faults.map((fault) => `line ${line} (${source.trim()}): ${fault}`);
  });
}

/** Runs a sheet's text in full, and holds it to its markers. */
export function expectSheet(text, options) {
  const result = run(text, { detail: 'figures', ...options });
  expect(departures(text, result)).toEqual([]);
  return result;
}

/** Each diagnostic of a sheet, as `line severity: message hint`. */
export function said(text, options) {
  return run(text, options).diagnostics.map(
    ({ line, severity, message, hint }) => `${line} ${severity}: ${message}${hint ? ` ${hint}` : ''}`,
  );
}

/** The last value of a sheet as it prints, with its working. */
export function printed(text) {
  const { sides } = itemsOf(run(text, { detail: 'working' }), 'value').at(-1);
  return sides.map((side) => side.text).join(' = ');
}

/** A sheet after one of the quick fixes of its first diagnostic. */
export function fixed(text, choice = 0) {
  const { range, text: replacement } = run(text).diagnostics[0].fixes[choice];
  const offset = (line, column) =>
    text
      .split('\n')
      .slice(0, line - 1)
      .reduce((sum, each) => sum + each.length + 1, column - 1);
  return (
    text.slice(0, offset(range.line, range.column)) + replacement + text.slice(offset(range.endLine, range.endColumn))
  );
}

/** Every sheet that comes with the project. */
export function allSheets() {
  return [...filesUnder('examples', '.soil'), ...filesUnder('test/sheets', '.soil')];
}

export function filesUnder(folder, ending) {
  return readdirSync(folder, { recursive: true })
    .filter((name) => name.endsWith(ending))
    .sort()
    .map((name) => join(folder, name));
}
