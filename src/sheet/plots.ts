import type { Axis, Figure, Mark, Point } from '../figures/figure.js';
import { LIMITS } from '../limits.js';
import { quote, textOf } from '../syntax/source.js';
import type { StatementOf } from '../syntax/tree.js';
import { CHARTS } from '../topics/index.js';
import type { Block, Numbers, Subject, Topic } from '../topics/topic.js';
import { sameDimension } from '../units/dimension.js';
import { fault } from './findings.js';
import { unitFor } from './show.js';
import { describeType, type NumberType } from './types.js';
import type { Thing } from './values.js';
import type { World } from './world.js';

function plotLists({ subjects }: StatementOf<'plot'>, types: NumberType[], world: World): Figure[] {
  const { display, evaluator } = world;
  const lists = subjects.map((subject) => evaluator.evaluate(subject) as Numbers);
  const [xs] = lists;
  const names = subjects.map((subject) => textOf(subject).replace(/\s+/g, ' '));
  const marks = lists.slice(1).flatMap((ys, tone): Mark[] => {
    const subject = subjects[tone + 1];
    if (ys.length !== xs.length)
      throw fault(
        subject,
        'list-length',
        `These lists differ in length: ${xs.length} and ${ys.length}.`,
        'Give one value for each value of the first list.',
      );
    if (!sameDimension(types[tone + 1].dimension, types[1].dimension))
      throw fault(
        subject,
        'dimension-mismatch',
        `${quote(subject)} cannot share an axis with ${quote(subjects[1])}.`,
        'Give it a plot of its own.',
      );
    const points = xs.flatMap((x, index): Point[] => (x === null || ys[index] === null ? [] : [[x, ys[index]]]));
    return [
      { is: 'line', points, tone, legend: names[tone + 1] },
      ...(points.length <= 60 ? [{ is: 'dots', points, tone } as const] : []),
    ];
  });
  const axisOf = (index: number, label: string): Axis => ({
    label,
    unit: unitFor(types[index], lists[index], display),
  });
  const ys = names.slice(1).join(', ');
  const title = display.say({ en: `${ys} against ${names[0]}`, ja: `${names[0]} と ${ys} の関係` });
  const description = display.say({ en: `${title}, ${xs.length} points.`, ja: `${title}（${xs.length} 点）。` });
  return [
    {
      title,
      description,
      panels: [
        {
          width: 520,
          height: 280,
          x: axisOf(0, names[0]),
          y: axisOf(1, lists.length > 2 && ys.length > 40 ? '' : ys),
          marks,
        },
      ],
    },
  ];
}

/** The figures of a `plot` statement. Throws a `Problem`. */
export function plot(statement: StatementOf<'plot'>, world: World): Figure[] {
  const { subjects } = statement;
  const types = subjects.map((subject) => world.program.checker.typeOf(subject));
  if (types.length > 1 && types.every((type) => type.is === 'number' && type.list))
    return plotLists(statement, types as NumberType[], world);
  const stray = types.findIndex(({ is }) => is !== 'object');
  if (stray >= 0)
    throw fault(
      subjects[stray],
      'plot',
      `${quote(subjects[stray])} is ${describeType(types[stray])}, which cannot be plotted here.`,
      'Plot blocks and points, or two lists: `plot xs, ys`.',
    );

  const all = subjects.flatMap((subject) => {
    const value = world.evaluator.evaluate(subject);
    const things = (Array.isArray(value) ? value : [value]) as (Thing | null)[];
    return things.flatMap((thing, index) =>
      thing ? [{ thing, label: textOf(subject) + (Array.isArray(value) ? `[${index + 1}]` : '') }] : [],
    );
  });
  if (all.length > LIMITS.plotted)
    throw fault(
      statement,
      'limit',
      `This plot has more objects than the limit of ${LIMITS.plotted}.`,
      'Split it into several plots.',
    );
  const chart = CHARTS.find(({ accepts }) =>
    all.every(({ thing }) => accepts.includes(thing.shape) || accepts.includes(thing.shape.view?.shape ?? thing.shape)),
  );
  if (chart) {
    const drawn = all.map(({ thing, label }): Subject => {
      const view = chart.accepts.includes(thing.shape) ? undefined : thing.shape.view;
      return { label, shape: view?.shape ?? thing.shape, model: view ? view.of(thing.model as never) : thing.model };
    });
    return chart.draw(drawn, world);
  }
  const own =
    all.length === 1 ? (all[0].thing.shape as Partial<Topic>).figures?.(all[0].thing.model as Block) : undefined;
  if (own?.length) return own;
  const kinds = [...new Set(types.map((type) => describeType({ ...type, list: false })))];
  throw fault(
    statement,
    'plot',
    kinds.length > 1
      ? `No figure holds ${kinds.join(' and ')} together.`
      : `There is no figure for ${kinds[0]}${all.length > 1 ? ' beside another' : ''}.`,
    all.length > 1 ? 'Give each its own `plot`.' : 'Plot two of its lists instead: `plot xs, ys`.',
  );
}
