import { parseSheet } from '../syntax/parse.js';
import { Source } from '../syntax/source.js';
import { attempt, Problem } from '../topics/problem.js';
import { sameDimension } from '../units/dimension.js';
import type { Program } from './program.js';
import { nearest } from './suggest.js';
import { describeType, type Type } from './types.js';

/** A replacement that does not fit the sheet. It is the caller's mistake, not the sheet's. */
export class ReplacementFault extends Error {}

/** Gives definitions new formulas before anything is evaluated. `fresh` makes the sheet again as it is written. */
export function applyReplacements(program: Program, replacements: string[], fresh: () => Program): void {
  if (replacements.length === 0) return;
  const original = fresh();
  for (const text of replacements) {
    const refuse = (reason: string): ReplacementFault => new ReplacementFault(`--set '${text}': ${reason}`);
    const { statements, findings } = parseSheet(new Source(`--set '${text}'`, text));
    const [statement] = statements;
    const slip = findings.find(({ severity }) => severity === 'error');
    if (slip || statements.length !== 1 || statement.is !== 'definition')
      throw refuse(`${slip ? `${slip.message} ` : ''}Write it as name=value, such as 'z_w=3 m'.`);
    const { name, value } = statement;
    const declaration = program.scope.values.get(name.key);
    if (declaration?.is !== 'value') {
      const near = nearest(name.key, program.scope.values.keys());
      throw refuse(
        `The sheet has no top-level definition called \`${name.written}\`.${near ? ` Did you mean \`${near}\`?` : ''}`,
      );
    }
    const before = attempt(() => original.checker.declared(original.scope.values.get(name.key)!));
    let after: Type | undefined;
    try {
      after = original.checker.typeOf(value);
    } catch (problem) {
      if (!(problem instanceof Problem)) throw problem;
      if (!problem.reported) throw refuse(`${problem.message} ${problem.hint ?? ''}`.trim());
    }
    const differs =
      before &&
      after &&
      (before.is !== after.is ||
        (before.is === 'number' && after.is === 'number' && !sameDimension(before.dimension, after.dimension)));
    if (differs && after)
      throw refuse(`\`${name.written}\` is ${describeType(before)} in the sheet, but this is ${describeType(after)}.`);
    program.findings.enter(value.source, value.source.path, declaration.name);
    declaration.value = value;
  }
}
