import { painter, resultText } from '../../render/terminal.js';
import type { BlockHandle } from '../../sheet/block-handle.js';
import { memberType } from '../../sheet/check-members.js';
import { Presenter } from '../../sheet/present.js';
import type { Run } from '../../sheet/run.js';
import { show } from '../../sheet/show.js';
import type { Type } from '../../sheet/types.js';
import { Thing, type Value } from '../../sheet/values.js';
import type { World } from '../../sheet/world.js';
import { parseExpression } from '../../syntax/parse.js';
import { Source } from '../../syntax/source.js';
import type { Expression, Name } from '../../syntax/tree.js';
import { attempt } from '../../topics/problem.js';
import { inOtherUnits } from '../conversions.js';
import { type Mention, typeOfBlock } from '../names/mention.js';
import { mentionAt } from '../names/mentions.js';

// The values behind hover and completion.

export interface Explanation {
  /** Name, formula, numbers and result. */
  equation: string;
  /** The working of built-in results, and an object's members. */
  working: string[];
  otherUnits: string[];
}

interface Subject {
  name?: Name;
  formula: Expression;
  compute(): { value: Value; type: Type };
}

const MOST_STEPS = 16;

function subjectOf(world: World, mention: Mention): Subject | undefined {
  const { checker } = world.program;
  const { name, declaration, expression, within, child, space } = mention;
  const bare: Expression = { ...name, is: 'name', name };
  if (within) {
    const [top, ...inner] = within;
    const handle = (): BlockHandle => inner.reduce((outer, node) => outer.child(node), world.handle(top.statement));
    if (child)
      return { formula: bare, compute: () => ({ type: typeOfBlock(child), value: handle().child(child).thing }) };
    const node = within[within.length - 1];
    const formula = [...node.inputs.values()].find((input) => input.name === name)?.value;
    const compute: Subject['compute'] = () => ({
      type: memberType(checker, typeOfBlock(node), name),
      value: world.evaluator.member(handle().thing, name.key),
    });
    return { name: formula && name, formula: formula ?? bare, compute };
  }
  const formula = space === 'values' ? bare : expression;
  if (!formula) return undefined;
  const compute: Subject['compute'] = () => ({
    type: checker.typeOf(formula),
    value: world.evaluator.evaluate(formula),
  });
  return declaration?.is === 'value' ? { name, formula: declaration.value, compute } : { formula, compute };
}

/** The name at an offset; `null` if it has no value. */
export function explain({ world, result }: Run, offset: number): Explanation | null {
  const mention = mentionAt(world.program, offset);
  const subject = mention && subjectOf(world, mention);
  const computed = subject && attempt(subject.compute);
  if (!computed) return null;
  const item = new Presenter(world, 'working').value(mention.name, subject.formula, subject.name, () => computed);
  const text = resultText({ ...result, items: [{ is: 'value', ...item }] }, painter(false), true);
  const [equation, ...lines] = text.split('\n').map((line) => line.trim());
  const { value, type } = computed;
  const members = lines.filter((line) => line.startsWith('→'));
  const steps = lines.filter((line) => !line.startsWith('→'));
  // The last steps are the ones that give the result.
  const omitted = steps.length - MOST_STEPS;
  const shownSteps = omitted > 1 ? [`… ${omitted} earlier lines`, ...steps.slice(omitted)] : steps;
  return {
    equation,
    working: [...members, ...shownSteps],
    otherUnits: type.is === 'number' && typeof value === 'number' ? inOtherUnits(value, type, world.display) : [],
  };
}

/** The values of an object's members, or without `receiver` of top-level names, where they have one. */
export function valuesOf({ world }: Run, keys: string[], receiver?: string): (string | undefined)[] {
  const source = new Source('', receiver ?? '');
  const span = { source, start: 0, end: source.text.length };
  const owner = receiver === undefined ? undefined : parseExpression(span, []);
  return keys.map((key) =>
    attempt(() => {
      const name = { ...span, key, written: key };
      const node: Expression = owner ? { ...span, is: 'member', receiver: owner, name } : { ...span, is: 'name', name };
      const type = world.program.checker.typeOf(node);
      if (type.is === 'object') return undefined;
      const value = world.evaluator.evaluate(node);
      return value instanceof Thing ? undefined : show(value, type, world.display).text;
    }),
  );
}
