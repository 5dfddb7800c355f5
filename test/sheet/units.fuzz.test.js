import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect, test } from 'vitest';
import { filesOnDisk } from '../../src/files/disk.js';
import { runSheet } from '../../src/sheet/run.js';
import { parseSheet } from '../../src/syntax/parse.js';
import { Source } from '../../src/syntax/source.js';
import { childrenOf, literalOf } from '../../src/syntax/tree.js';
import { kindOf, UNIT_SYSTEMS, usualUnits } from '../../src/units/kinds.js';
import { parseUnit } from '../../src/units/unit.js';
import { chooser, IS_LONG } from '../support/random.js';
import { allSheets } from '../support/sheets.js';
import { partsOf } from '../support/working.js';

/** Another unit of the same dimension, and the way from the one to the other. */
function otherUnit(text, { oneOf }) {
  const from = parseUnit(text);
  const kind = from && from.offset === 0 && kindOf(from.dimension);
  if (!kind || kind === 'ratio') return undefined;
  const to = oneOf(usualUnits(kind));
  return { to, convert: (value) => (value * from.factor) / parseUnit(to).factor };
}

function expressionEdits(node, random) {
  // The digits on the right of `~=` are its tolerance.
  if (node.is === 'comparison' && node.operator === '~=') return expressionEdits(node.left, random);
  const literal = (node.is === 'number' || node.is === 'list') && node.unit && literalOf(node);
  const other = literal && otherUnit(node.unit.text, random);
  if (!other) return childrenOf(node).flatMap((child) => expressionEdits(child, random));
  const values = literal.map(({ numeral }) => other.convert(numeral.value)).join(', ');
  return [[node, `${node.is === 'list' ? `[${values}]` : values} ${other.to} `]];
}

function tableEdits([header, ...rows], random) {
  return (rows.length > 0 ? header.cells : []).flatMap((heading, column) => {
    const [, name, unit] = /^(.*)\[(.*)\]$/.exec(heading.text) ?? [];
    const other = unit && otherUnit(unit, random);
    const cells = rows.map(({ cells }) => cells[column]).filter((cell) => /\d/.test(cell?.text));
    if (!other || cells.some(({ text }) => Number.isNaN(Number(text)))) return [];
    return [
      [heading, `${name}[${other.to}]`],
      ...cells.map((cell) => [cell, String(other.convert(Number(cell.text)))]),
    ];
  });
}

function statementEdits(statement, random) {
  if (statement.is !== 'block') {
    const expression = statement.value ?? statement.body ?? statement.condition;
    return expression ? expressionEdits(expression, random) : [];
  }
  const rows = statement.items.filter(({ is }) => is === 'row');
  return [...tableEdits(rows, random), ...statement.items.flatMap((item) => statementEdits(item, random))];
}

/** The sheet with each quantity typed in a unit drawn at random, and its results shown in a system drawn too. */
function retyped(source, random) {
  const edits = parseSheet(source).statements.flatMap((statement) => statementEdits(statement, random));
  const text = edits
    .sort(([a], [b]) => b.start - a.start)
    .reduce((text, [{ start, end }, replacement]) => text.slice(0, start) + replacement + text.slice(end), source.text);
  return /\bunits *=/.test(text) ? text : `${text}\nsettings { units = "${random.oneOf(UNIT_SYSTEMS)}" }`;
}

function resultsOf(path, text) {
  const result = runSheet(new Source(path, text), filesOnDisk(resolve('.')), { detail: 'working' });
  return partsOf(result).flatMap((part) =>
    [...(part.is === 'value' ? [part] : []), ...(part.outputs ?? []), ...(part.entries ?? [])]
      .flatMap(({ name, shown }) => [shown?.si].flat().map((si) => ({ what: `${part.name} ${name}`, si })))
      .concat(part.is === 'check' ? { what: part.condition.text, si: Number(part.passed) } : []),
  );
}

// A seepage section is slow to solve, and sheets of mistakes are about the units as typed.
const sheets = allSheets()
  .map((path) => [path, readFileSync(path, 'utf8')])
  .filter(([, text]) => !/\/\/ (error|warning):/.test(text) && (IS_LONG || !/^section /m.test(text)));

test.each(sheets)('the results of %s do not depend on its units', (path, text) => {
  const wanted = resultsOf(path, text);
  for (let seed = 1; seed <= (IS_LONG ? 12 : 1); seed++) {
    const found = resultsOf(path, retyped(new Source(path, text), chooser(seed)));
    expect(found.length).toBe(wanted.length);
    const differs = ({ si }, index) =>
      !Object.is(si, found[index].si) && !(Math.abs(si - found[index].si) <= 1e-7 * Math.abs(si));
    expect(
      wanted.flatMap((each, index) => (differs(each, index) ? `${each.what}: ${each.si}, ${found[index].si}` : [])),
      `seed ${seed}`,
    ).toEqual([]);
  }
});
