import type { BlockResult, Item, ShownProse, ValueResult } from '../sheet/result.js';
import { parseExpression } from '../syntax/parse.js';
import { Source } from '../syntax/source.js';
import { childrenOf, type Expression, type ExpressionOf, ungrouped } from '../syntax/tree.js';
import { remembered } from '../topics/memo.js';

// A result prints each formula so that it reads back the same. These functions read them back.

const read = remembered(2000, (text: string) =>
  parseExpression({ source: new Source('', text), start: 0, end: text.length }, []),
);

/** Without outer brackets and `->`; `undefined` if the text is no expression. */
export function formulaIn(text: string | undefined): Expression | undefined {
  let node = text === undefined ? undefined : read(text);
  while (node?.is === 'group' || node?.is === 'conversion') node = node.is === 'group' ? ungrouped(node) : node.value;
  return node;
}

export function formulaOfValue({ name, sides }: ValueResult): Expression | undefined {
  return formulaIn(sides[name === undefined ? 0 : 1]?.text);
}

export function formulaOfLive({ source }: Extract<ShownProse, { is: 'live' }>): Expression | undefined {
  return formulaIn(source.slice(1, -1));
}

/** The expression and all its parts. */
export function partsOf(node: Expression): Expression[] {
  return [node, ...childrenOf(node).flatMap(partsOf)];
}

export function isPick(node: Expression): node is ExpressionOf<'call'> & { name: { key: 'pick' } } {
  return node.is === 'call' && !node.receiver && node.name.key === 'pick';
}

function livesIn(parts: ShownProse[]): (Expression | undefined)[] {
  return parts.flatMap((part) => (part.is === 'live' ? [formulaOfLive(part)] : []));
}

function formulasOfBlock({ inputs, prose, children }: BlockResult): (Expression | undefined)[] {
  return [
    // An input that names a block shows that name as its value.
    ...inputs.map(({ formula, shown }) =>
      formulaIn((formula ?? (shown?.value === undefined ? shown : undefined))?.text),
    ),
    ...Object.values(prose).flatMap(livesIn),
    ...children.flatMap(formulasOfBlock),
  ];
}

/** Every formula of an item. */
export function formulasOf(item: Item): Expression[] {
  const all = (): (Expression | undefined)[] => {
    switch (item.is) {
      case 'value':
        return item.given ? [] : [formulaOfValue(item)];
      case 'function':
        return [formulaIn(item.sides[1].text)];
      case 'check':
        return [formulaIn(item.condition.text)];
      case 'prose':
        return livesIn(item.parts);
      case 'block':
        return formulasOfBlock(item);
      default:
        return [];
    }
  };
  return all().filter((node) => node !== undefined);
}
