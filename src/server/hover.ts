import type { Hover } from 'vscode-languageserver';
import type { Program } from '../sheet/program.js';
import { describeType, numberIn } from '../sheet/types.js';
import { type Span, textOf } from '../syntax/source.js';
import { type Expression, ungrouped } from '../syntax/tree.js';
import { parseNumeral } from '../units/numbers.js';
import { parseUnit, toSI } from '../units/unit.js';
import type { Explanation } from './calculation/explain.js';
import { inOtherUnits } from './conversions.js';
import { bothLanguages, codeBlock, escaped, fieldFacts, markdown, topicFacts } from './describe.js';
import { displayOf } from './display.js';
import { usualMeanings } from './glossary.js';
import { memberReferent, type Mention } from './names/mention.js';
import { mentionAt } from './names/mentions.js';
import { likelyType, objectType, usageOf } from './names/typing.js';
import type { OpenSheet } from './open-sheet.js';
import { spanRange, touches } from './places.js';

const MOST_MEANINGS = 3;

/** A name of the user's own means what the member means that it is set to, or else what its symbol usually does. */
function meaningOfValue(program: Program, key: string, formula: Expression): string | undefined {
  let node = ungrouped(formula);
  while (node.is === 'conversion') node = ungrouped(node.value);
  if (node.is === 'member' || node.is === 'call') {
    const owner = objectType(program, node.receiver);
    const field = owner && memberReferent(program, owner, node.name.key)?.field;
    if (field) return bothLanguages(field.meaning);
  }
  const type = likelyType(program, formula);
  const usual = type?.is === 'number' ? usualMeanings(key, type.dimension).slice(0, MOST_MEANINGS) : [];
  if (usual.length > 0) return `Usually: ${usual.map(bothLanguages).join('; or ')}`;
  return type && type.is !== 'unknown' ? describeType(type) : undefined;
}

function meaningOf(
  program: Program,
  { name, field, topic, callable, declaration, space }: Mention,
): string | undefined {
  const words = field?.meaning ?? topic?.meaning ?? callable?.meaning;
  if (words) return bothLanguages(words);
  if (declaration?.is === 'value') return meaningOfValue(program, name.key, declaration.value);
  return space === 'parameters' ? 'a parameter of this function' : undefined;
}

/** The author's own note at the end of the line that defines a name. */
function remarkOn(program: Program, definition: Span | undefined): string | undefined {
  const tokens = program.scope.sheets.find(({ source }) => source === definition?.source)?.tokens;
  const end = tokens?.find(({ type, start }) => start > definition!.start && (type === 'NL' || type === 'COMMENT'));
  return end?.type === 'COMMENT'
    ? textOf({ ...end, source: definition!.source })
        .slice(2)
        .trim()
    : undefined;
}

function typedForm({ name, declaration, callable, topic, space }: Mention): string {
  if (declaration?.is === 'value') return `${name.written} = ${textOf(declaration.value).slice(0, 300)}`;
  if (declaration?.is === 'function') return `${usageOf(callable!)} = ${textOf(declaration.body).slice(0, 300)}`;
  if (callable) return usageOf(callable);
  return topic && space ? `${topic.name} ${name.written}` : name.written;
}

function nameHover(program: Program, mention: Mention, explanation: Explanation | null | undefined): Hover {
  const { field, topic, callable, definition } = mention;
  const display = displayOf(program);
  const meaning = meaningOf(program, mention);
  const remark = remarkOn(program, definition);
  const { equation, working = [], otherUnits = [] } = explanation ?? {};
  const heads = !equation || topic ? [typedForm(mention)] : callable ? [typedForm(mention), equation] : [equation];
  return {
    range: spanRange(mention.name),
    contents: markdown([
      codeBlock(heads.join('\n'), 'soil'),
      meaning && escaped(meaning),
      remark && escaped(remark),
      otherUnits.length > 0 && `= ${otherUnits.join(' = ')}`,
      working.length > 0 && codeBlock(working.join('\n'), 'text'),
      explanation === undefined && 'Its value is still being calculated.',
      field && (mention.within || !explanation) && fieldFacts(field, display),
      callable?.example && codeBlock(`check ${callable.example}`, 'soil'),
      ...(topic && !definition ? topicFacts(topic, display) : []),
    ]),
  };
}

/** A typed quantity, in other units. */
function quantityHover(program: Program, offset: number): Hover | null {
  const { source, tokens } = program.scope.root;
  const at = tokens.findIndex(
    ({ type, end }, index) => type === 'UNIT' && touches({ start: tokens[index - 1]?.start, end }, offset),
  );
  const unit = tokens[at - 1]?.type === 'NUMBER' ? parseUnit(tokens[at].text) : undefined;
  const numeral = unit && parseNumeral(tokens[at - 1].text);
  if (!unit || !numeral) return null;
  // A temperature scale has its own zero, so the sign belongs to the number.
  const isNegative = unit.offset !== 0 && tokens[at - 2]?.type === '-';
  const value = toSI(isNegative ? -numeral.value : numeral.value, unit);
  if (!Number.isFinite(value * 1e12)) return null;
  const span = { source, start: tokens[isNegative ? at - 2 : at - 1].start, end: tokens[at].end };
  const type = numberIn(unit, false);
  const equation = [textOf(span), ...inOtherUnits(value, type, displayOf(program))].join(' = ');
  return { range: spanRange(span), contents: markdown([codeBlock(equation, 'soil'), describeType(type)]) };
}

export async function hoverAt(sheet: OpenSheet, offset: number): Promise<Hover | null> {
  const { program } = sheet;
  const mention = mentionAt(program, offset);
  if (!mention) return quantityHover(program, offset);
  const hasValue = mention.expression ?? mention.within ?? mention.space === 'values';
  return nameHover(program, mention, hasValue ? await sheet.order('explain', offset, true) : null);
}
