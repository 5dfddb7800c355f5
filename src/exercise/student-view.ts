import { constantValue, SHEET_CONSTANTS } from '../sheet/constants.js';
import type { BlockResult, Entry, Item, ItemOf, Printed, SheetResult, Shown, ShownProse } from '../sheet/result.js';
import { show } from '../sheet/show.js';
import { numberOfKind } from '../sheet/types.js';
import { join, printName, textTex } from '../sheet/typeset.js';
import type { Display } from '../units/display.js';
import { formatNumber, numberTex, unitSuffix, unitTex } from '../units/numbers.js';
import { translated } from './choices.js';
import { formulaIn, formulaOfLive, formulasOf, isPick, partsOf } from './formulas.js';
import { Givens } from './givens.js';
import { answerOf, displayOf, isQuestion, type Question, questionHead, questionsOf } from './questions.js';
import { sketchesOf } from './sketch.js';

// Everything here is built up from what a student may see, never copied and then cut down. A field that is added to
// a result therefore stays out of the handout.

const BLANK = '\\_'.repeat(10);
const UNKNOWN: Shown = { text: '?', tex: '?' };
/** A name such as `water_table` is no symbol: a student has its meaning beside it, and never types it. */
const SPELLED_OUT = /^\\(?:mathrm|text)\{[a-z\\_]+\}$/;
/** The blocks whose results rest on the weight of water. */
const WET = ['soil', 'ground', 'column', 'flownet', 'section'];

/** Something that the handout leaves out, and that its author may have meant it to show. */
export interface Omission {
  line: number;
  message: string;
}

/** A long list is shortened in a report, but a student needs all of it. */
function inFull(shown: Shown): Shown {
  const { value, unit = '', text, tex, si } = shown;
  if (!Array.isArray(value) || !text.includes('…')) return { text, tex, value, unit: shown.unit, si };
  const elements = value.map((each): Printed => {
    const printed = typeof each === 'number' ? formatNumber(each, 6) : String(each ?? '–');
    return { text: printed, tex: typeof each === 'number' ? numberTex(printed) : textTex(printed) };
  });
  const list = join(elements, ', ', ',\\ \\allowbreak ');
  return { text: `[${list.text}]${unitSuffix(unit)}`, tex: `[${list.tex}]${unitTex(unit)}`, value, unit, si };
}

/** The student's side of one run of a sheet. */
export class Handout {
  readonly questions: Question[];
  readonly givens: Givens;
  readonly display: Display;
  readonly omissions: Omission[] = [];
  /** What each item of the sheet becomes, in order; those that are left out are missing. */
  readonly parts = new Map<Item, Item[]>();

  constructor(private readonly result: SheetResult) {
    this.questions = questionsOf(result);
    this.givens = new Givens(result);
    this.display = displayOf(result);
    const { items } = result;
    const imported = result.imported.flatMap((sheet) => sheet.items);
    // A value that only a check reads is an expected result or a limit on the draw, not a datum.
    const checked = this.givens.support(items.filter(({ is }) => is === 'check'));
    const isRoot = (item: Item): boolean =>
      item.is === 'block' ? item.kind !== 'table' || !checked.has(item) : item.is !== 'check' && !checked.has(item);
    const constants = SHEET_CONSTANTS.flatMap((key) => this.givens.named(key) ?? []);
    const used = this.givens.support([...items.filter(isRoot), ...constants]);
    let borrowed = imported.filter((item) => used.has(item) && !isQuestion(item));
    for (const item of items) {
      if (item.is === 'import') {
        for (const each of borrowed) this.add(each, item);
        borrowed = [];
      } else if (used.has(item)) this.add(item, item);
    }
  }

  private add(item: Item, place: Item): void {
    if (this.givens.solution.has(item)) return;
    const seen = this.item(item);
    this.noteHiddenDraw(item, seen, place);
    if (!seen) return;
    const water = seen.is === 'block' && WET.includes(seen.kind) ? this.water(place) : [];
    this.parts.set(item, [...water, { ...seen, range: place.range }]);
  }

  /** A draw that changes the answers and shows nowhere would leave the student no way to reach them. */
  private noteHiddenDraw(item: Item, seen: Item | undefined, { range }: Item): void {
    const formulas = isQuestion(item) ? [formulaIn(answerOf(item)?.formula?.text)] : seen ? [] : formulasOf(item);
    if (formulas.some((node) => node && !isPick(node) && partsOf(node).some(isPick)))
      this.omissions.push({
        line: range.line,
        message: 'The handout does not show what this `pick` draws. Give it a definition of its own.',
      });
  }

  /** The unit weight of water, before the first block that needs it, unless the sheet states it. */
  private water({ range }: Item): Item[] {
    const isStated = (item: Item): boolean => item.is === 'block' && WET.includes(item.kind);
    const defined = this.givens.named('gamma_w');
    if ((defined?.is === 'value' && this.givens.isGiven(defined)) || [...this.parts.keys()].some(isStated)) return [];
    const valueOf = (key: string): number | undefined => {
      const item = this.givens.named(key);
      return item?.is === 'value' ? (item.shown?.si as number | undefined) : undefined;
    };
    const shown = show(
      valueOf('gamma_w') ?? constantValue('gamma_w', valueOf),
      numberOfKind('unitWeight'),
      this.display,
    );
    return defined && this.isAnswer(shown) ? [] : [givenValue({ range, name: 'gamma_w' }, shown)];
  }

  private item(item: Item): Item | undefined {
    const { range } = item;
    switch (item.is) {
      case 'heading':
        return { is: 'heading', range, level: item.level, text: item.text };
      case 'prose':
        return { is: 'prose', range, parts: this.prose(item.parts, false) };
      case 'value':
        return item.shown && this.givens.isGiven(item) ? givenValue(item, inFull(item.shown)) : undefined;
      case 'block': {
        if (isQuestion(item)) return this.question(this.questions.find((each) => each.item === item)!);
        const block = item.kind === 'settings' ? undefined : this.block(item);
        return block && { is: 'block', ...block, figures: sketchesOf(item, this) };
      }
      default:
        return undefined;
    }
  }

  private isAnswer({ si, value }: Shown): boolean {
    const values = [si ?? value].flat();
    return this.questions.some(({ answer }) => {
      const wanted = answer?.si ?? answer?.value;
      const isSame = (each: unknown): boolean =>
        typeof each === 'number' && typeof wanted === 'number'
          ? Math.abs(each - wanted) <= 1e-9 * Math.abs(wanted)
          : each === wanted;
      return values.some(isSame);
    });
  }

  /** A question's own text may state a derived value, as long as it is no answer. Other prose may not. */
  prose(parts: ShownProse[], isAsked: boolean): ShownProse[] {
    return parts.map((part) => {
      if (part.is !== 'live') return part;
      const { shown, range, source } = part;
      const isOpen =
        shown?.value !== undefined &&
        (this.givens.quotesGiven(formulaOfLive(part)) || (isAsked && !this.isAnswer(shown)));
      if (isOpen) return { is: 'live', range, source: '', shown: inFull(shown) };
      const reason = isAsked ? 'it is an answer' : "it is not a given. A question's `text` may state it";
      this.omissions.push({
        line: range.line,
        message: `\`${source}\` is left blank in the handout, because ${reason}.`,
      });
      return { is: 'markdown', text: BLANK };
    });
  }

  private question(question: Question): Item {
    const unit = question.answer?.unit;
    const answer = this.display.say({ en: 'Answer:', ja: '答：' });
    const parts: ShownProse[] = [
      questionHead(question, this.display),
      ...this.prose(question.text, true),
      { is: 'markdown', text: `\n\n${answer} ${BLANK}${BLANK}` },
    ];
    if (unit) parts.push({ is: 'math', tex: unitTex(unit), display: false });
    return { is: 'prose', range: question.item.range, parts };
  }

  private input(entry: Entry): Entry {
    const { name, symbol, meaning, formula } = entry;
    const disclosure = this.givens.disclosure(entry);
    const seen =
      disclosure === 'value'
        ? inFull(translated(entry, this.display)!)
        : disclosure === 'formula'
          ? { ...formula! }
          : UNKNOWN;
    return { name, symbol: SPELLED_OUT.test(symbol) ? '{}' : symbol, meaning, shown: seen };
  }

  /** `undefined` for a block that holds no datum. */
  private block(block: BlockResult): BlockResult | undefined {
    const { range, kind, meaning, name, table } = block;
    const inputs = block.inputs.filter((entry) => entry.name !== 'data').map((entry) => this.input(entry));
    const children = block.children.flatMap((child) => this.block(child) ?? []);
    if (!table && children.length === 0 && inputs.every(({ shown }) => shown === UNKNOWN)) return undefined;
    for (const entry of block.inputs)
      if (entry.range && this.givens.disclosure(entry) === 'nothing' && !this.givens.isSecret(entry))
        this.omissions.push({
          line: entry.range.line,
          message: `\`${entry.name}\` shows as "?" in the handout, because it is not a given. If students cannot work it out, state it in a question's \`text\`.`,
        });
    if (table?.omitted)
      this.omissions.push({
        line: range.line,
        message: `The handout leaves out ${table.omitted} rows of this long table. Hand out its data file too.`,
      });
    return { range, kind, meaning, name, inputs, prose: {}, table, outputs: [], working: [], children, figures: [] };
  }

  /** A sheet of these items alone. */
  sheet(items: Item[] = [...this.parts.values()].flat()): SheetResult {
    const { file, settings } = this.result;
    return { file, settings, items, imported: [], diagnostics: [], methods: [], dependencies: [] };
  }
}

/** A definition that shows its value and no formula. */
export function givenValue({ range, name }: Pick<ItemOf<'value'>, 'range' | 'name'>, shown: Shown): Item {
  const sides = [printName(name!), { text: shown.text, tex: shown.tex }];
  return { is: 'value', range, name, sides, given: true, shown, entries: [], working: [] };
}

/**
 * What a student may see of a sheet: its prose, its data, unsolved sketches and its questions. A block is sketched
 * where the result holds its figure.
 */
export function studentView(result: SheetResult): SheetResult {
  return new Handout(result).sheet();
}
