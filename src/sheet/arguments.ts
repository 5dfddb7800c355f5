import { counted } from '../plural.js';
import type { Expression, ExpressionOf } from '../syntax/tree.js';
import { fault } from './findings.js';
import { unknownName } from './suggest.js';

export interface Slot {
  name: string;
  optional?: boolean;
}

/** The arguments of a call in the order of its parameters. Throws a `Problem`. */
export function matchArguments(call: ExpressionOf<'call'>, slots: readonly Slot[]): (Expression | undefined)[] {
  const usage = (): string =>
    `Call it as \`${call.name.written}(${slots.map(({ name, optional }) => (optional ? `${name} = …` : name)).join(', ')})\`.`;
  const matched: (Expression | undefined)[] = slots.map(() => undefined);
  for (const { name, value } of call.arguments) {
    if (!name) continue;
    const index = slots.findIndex((slot) => slot.name === name.key);
    if (index < 0)
      throw unknownName(
        name,
        'arguments',
        `\`${call.name.written}\` has no argument called \`${name.written}\`.`,
        slots.map((slot) => slot.name),
        usage(),
      );
    if (matched[index]) throw fault(name, 'arguments', `\`${name.written}\` is given twice.`, usage());
    matched[index] = value;
  }
  call.arguments.forEach(({ name, value }, position) => {
    if (name) return;
    if (position >= slots.length)
      throw fault(
        value,
        'arguments',
        `\`${call.name.written}\` takes ${counted(slots.length, 'argument')}, not ${call.arguments.length}.`,
        usage(),
      );
    if (matched[position])
      throw fault(value, 'arguments', `\`${slots[position].name}\` is given twice: here, and by its name.`, usage());
    matched[position] = value;
  });
  const absent = slots.find((slot, index) => !slot.optional && !matched[index]);
  if (absent) throw fault(call, 'arguments', `\`${call.name.written}\` needs \`${absent.name}\`.`, usage());
  return matched;
}
