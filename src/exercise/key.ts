import { Presenter } from '../sheet/present.js';
import type { BlockResult, Entry, Item, SheetResult, ShownProse, ValueResult } from '../sheet/result.js';
import type { Run } from '../sheet/run.js';
import { rangeOf } from '../sheet/findings.js';
import type { Display } from '../units/display.js';
import { formatNumber, unitSuffix } from '../units/numbers.js';
import { translated } from './choices.js';
import { formulaIn, formulaOfValue, isPick } from './formulas.js';
import { displayOf, marginOf, type Question, questionHead, questionsOf } from './questions.js';
import { givenValue } from './student-view.js';

/** The answers that earn the marks: `198.9 to 207.1 kPa`. */
export function acceptedText(question: Question, display: Display): string {
  const found = marginOf(question);
  if (!found) return String(question.answer?.value ?? '');
  const [low, high] = [-1, 1].map((sign) =>
    formatNumber(found.value + sign * found.margin, Math.max(4, display.digits)),
  );
  const span = low === high ? low : display.say({ en: `${low} to ${high}`, ja: `${low} ～ ${high}` });
  return span + unitSuffix(question.answer!.unit ?? '');
}

/** In a key a drawn value is a datum like any other; the `pick` that chose it would only distract. */
function withoutPicks<Block extends BlockResult>(block: Block, display: Display): Block {
  const plain = (entry: Entry): Entry => {
    const formula = formulaIn(entry.formula?.text);
    return {
      ...entry,
      shown: translated(entry, display),
      formula: formula && isPick(formula) ? undefined : entry.formula,
    };
  };
  return {
    ...block,
    inputs: block.inputs.map(plain),
    children: block.children.map((child) => withoutPicks(child, display)),
  };
}

function workedAnswer({ item: { range } }: Question, { world }: Run): ValueResult | undefined {
  const statement = world.program.scope.root.statements.find(
    (each) => each.is === 'block' && rangeOf(each).line === range.line && rangeOf(each).column === range.column,
  );
  const formula = statement?.is === 'block' && world.handle(statement).node.inputs.get('answer')?.value;
  return formula ? new Presenter(world, 'working').value(formula, formula) : undefined;
}

/** The whole sheet, with each question followed by its worked answer and the range that is accepted. */
export function keyView(run: Run): SheetResult {
  const { result } = run;
  const display = displayOf(result);
  const questions = new Map<Item, Question>(questionsOf(result).map((question) => [question.item, question]));
  const items = result.items.flatMap((item): Item[] => {
    const question = questions.get(item);
    if (question) {
      const { range } = item;
      const worked = workedAnswer(question, run);
      const accepted: ShownProse[] = [
        { is: 'markdown', text: display.say({ en: 'Accept ', ja: '許容範囲：' }) },
        { is: 'live', range, source: '', shown: { text: acceptedText(question, display), tex: '' } },
      ];
      return [
        { is: 'prose', range, parts: [questionHead(question, display), ...question.text] },
        ...(worked ? [{ is: 'value', ...worked, range } as const] : []),
        { is: 'prose', range, parts: accepted },
      ];
    }
    if (item.is === 'block') return [withoutPicks(item, display)];
    if (item.is !== 'value' || !item.name || !item.shown) return [item];
    const formula = formulaOfValue(item);
    return [formula && isPick(formula) ? givenValue(item, item.shown) : item];
  });
  return { ...result, items };
}
