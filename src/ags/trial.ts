import { filesInMemory } from '../sheet/files.js';
import { itemsOf } from '../sheet/result.js';
import { runSheet } from '../sheet/run.js';
import { Source } from '../syntax/source.js';
import { blockLines, commentedOut, type Draft, type Reported } from './draft.js';
import { spelling, written } from './row.js';
import { comment, wrapped } from './text.js';

/** A result of the laboratory's, and ours in SI where we have one. */
export interface Comparison extends Reported {
  ours?: number;
}

export interface Tried {
  lines: string[];
  /** Why the test is only a comment. */
  fault?: string;
  comparisons: Comparison[];
}

/** Runs a block alone and asks it for outputs. The blocks themselves judge what they can fit, so no rule is kept twice. */
function ask(
  block: string[],
  name: string,
  outputs: string[],
): { fault?: string; answers: { value?: number; fault?: string }[] } {
  const text = [...block, ...outputs.map((output) => `${name}.${output}`)].join('\n');
  const result = runSheet(new Source('trial.soil', text), filesInMemory());
  const errors = new Map(
    result.diagnostics.filter(({ severity }) => severity === 'error').map(({ line, message }) => [line, message]),
  );
  const values = new Map(itemsOf(result, 'value').map(({ range, shown }) => [range.line, shown?.si]));
  return {
    fault: [...errors].find(([line]) => line <= block.length)?.[1],
    answers: outputs.map((_, index) => {
      const [value, fault] = [values.get(block.length + index + 1), errors.get(block.length + index + 1)];
      return { value: typeof value === 'number' ? value : undefined, fault };
    }),
  };
}

function theirs({ amount, heading }: Reported): string {
  return `${written(amount)} (${heading})`;
}

/** In SI: more than rounding or a laboratory's judgement in drawing a line can explain. */
const WIDE_GAPS = new Map([
  ["phi'", (3 * Math.PI) / 180],
  ["c'", 15e3],
  ['rho_d_max', 50],
]);

function isFarOff({ output, amount, ours }: Comparison): boolean {
  const allowed = output === 'cu' ? 0.1 * amount.si + amount.rounding : WIDE_GAPS.get(output);
  return ours !== undefined && allowed !== undefined && Math.abs(ours - amount.si) > allowed;
}

/** A test as a block followed by the laboratory's results beside ours, or else as a comment with the reason. */
export function tryTest(draft: Draft, name: string): Tried {
  const { kind, body, reported, essential, caution } = draft;
  const block = blockLines(`${kind} ${name}`, body);
  const outputs = [...reported.map(({ output }) => output), ...essential];
  const { fault: own, answers } = draft.fault ? { fault: draft.fault, answers: [] } : ask(block, name, outputs);
  const needed = answers.slice(reported.length);
  const isBarren = needed.length > 0 && needed.every(({ value }) => value === undefined);
  const fault = own ?? (isBarren ? (needed[0].fault ?? 'It gives no result.') : undefined);
  if (fault) {
    const results = reported.map((each) => `${each.output} = ${theirs(each)}`).join(', ');
    const lines = [
      ...commentedOut(`Kept as a comment. ${fault}`, block),
      ...(results ? comment(`laboratory: ${results}`) : []),
    ];
    return { lines, fault, comparisons: reported };
  }
  const comparisons = reported.map((each, index) => ({ ...each, ours: answers[index].value }));
  const beside = comparisons.flatMap((each, index) => {
    const { output, amount, ours } = each;
    if (ours === undefined)
      return comment(`laboratory: ${output} = ${theirs(each)}. We have none. ${answers[index].fault ?? ''}`);
    return `${name}.${output}${amount.unit.text && ` -> ${spelling(amount.unit)}`}  // laboratory: ${theirs(each)}`;
  });
  // Comments stay out of reports, so a wide gap is said in prose as well.
  const gaps = comparisons
    .filter(isFarOff)
    .map(
      ({ output, amount }) =>
        `The laboratory reports \`${output}\` as ${written(amount)}, which its readings do not bear out.`,
    );
  const cautions = [caution, ...gaps].filter(Boolean).join(' ');
  return { lines: [...(cautions ? wrapped('>', cautions) : []), ...block, ...beside], comparisons };
}
