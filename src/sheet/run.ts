import { type Source, textOf } from '../syntax/source.js';
import type { Statement } from '../syntax/tree.js';
import { TOPIC_FUNCTIONS, TOPICS } from '../topics/index.js';
import { declarationsInUse } from './dependencies.js';
import type { Files } from './files.js';
import { rangeOf } from './findings.js';
import type { Draw } from './pick.js';
import { plot } from './plots.js';
import { type Detail, Presenter } from './present.js';
import { Program } from './program.js';
import { applyReplacements } from './replacements.js';
import type { Item, SheetResult } from './result.js';
import { join, printExpression, printName } from './typeset.js';
import { World } from './world.js';

export interface RunOptions {
  detail?: Detail;
  /** Definitions that replace the sheet's own, each as `name = expression`. A bad one throws a `ReplacementFault`. */
  set?: string[];
  /** Makes the sheet an exercise variant. */
  draw?: Draw;
  /** Asked now and then. Once it is true the run ends quickly, and its result is of no use. */
  isAbandoned?: () => boolean;
}

/** A sheet that has been run. The world answers further questions about it, such as an editor has. */
export interface Run {
  result: SheetResult;
  world: World;
}

function itemOf(statement: Statement, world: World, presenter: Presenter): Item {
  const { scope, checker, findings, budget } = world.program;
  const range = rangeOf(statement);
  const broken: Item = { is: 'broken', range, source: textOf(statement) };
  const declaration = scope.declarationOf(statement);
  budget.nextStatement();
  switch (statement.is) {
    case 'heading':
      return { is: 'heading', range, level: statement.level, text: statement.text };
    case 'prose':
      return { is: 'prose', range, parts: presenter.prose(statement.parts) };
    case 'import':
      return { is: 'import', range, path: statement.path.value };
    case 'definition':
      if (declaration?.is !== 'value') return broken;
      return {
        is: 'value',
        ...presenter.value(statement, declaration.value, statement.name, () => ({
          type: checker.declared(declaration),
          value: world.declared(declaration),
        })),
      };
    case 'function': {
      if (declaration?.is !== 'function') return broken;
      presenter.guarded(statement, () => checker.declared(declaration));
      const name = printName(statement.name.written);
      const { text, tex } = join(
        statement.parameters.map(({ written }) => printName(written)),
        ', ',
      );
      return {
        is: 'function',
        range,
        name: name.text,
        sides: [{ text: `${name.text}(${text})`, tex: `${name.tex}(${tex})` }, printExpression(declaration.body)],
      };
    }
    case 'show':
      return { is: 'value', ...presenter.value(statement, statement.value) };
    case 'check':
      return { is: 'check', ...presenter.check(statement) };
    case 'plot':
      return {
        is: 'plot',
        range,
        source: textOf(statement),
        figures: presenter.guarded(statement, () => plot(statement, world)) ?? [],
      };
    case 'block':
      return statement.name && !declaration ? broken : { is: 'block', ...presenter.block(world.handle(statement)) };
    case 'row':
      findings.error(
        statement,
        'misplaced',
        'A table row belongs inside a block.',
        'Put the rows in `table name { … }`.',
      );
      return broken;
    case 'broken':
      return broken;
  }
}

function methodsOf({ program: { scope, checker }, display }: World): SheetResult['methods'] {
  const kinds = scope.sheets.flatMap(({ statements }) =>
    statements.flatMap((each) => (each.is === 'block' ? each.kind.key : [])),
  );
  const declared = [
    ...[...new Set(kinds)].map((kind) => [kind, TOPICS.get(kind)] as const),
    ...[...checker.calledFunctions].map((name) => [name, TOPIC_FUNCTIONS.get(name)] as const),
  ];
  return declared.flatMap(([kind, each]) =>
    each?.method
      ? { kind, meaning: display.say(each.meaning), method: display.say(each.method), sources: each.sources ?? [] }
      : [],
  );
}

export function openSheet(source: Source, files: Files, options: RunOptions = {}): Run {
  const { detail = 'values', set = [], draw, isAbandoned } = options;
  const program = new Program(source, files, draw, isAbandoned);
  const { scope, findings, checker } = program;
  applyReplacements(program, set, () => new Program(source, files));
  const world = new World(program);
  const presenter = new Presenter(world, detail);
  presenter.guarded({ source, start: 0, end: 0 }, () => world.readSettings());
  const present = (by: Presenter, statement: Statement): Item =>
    by.guarded(statement, () => itemOf(statement, world, by)) ?? {
      is: 'broken',
      range: rangeOf(statement),
      source: textOf(statement),
    };

  // What an imported sheet declares is evaluated for its diagnostics; its checks and settings stay its own.
  const silent = new Presenter(world, 'values');
  const worked = detail === 'values' ? silent : new Presenter(world, 'working');
  const used = scope.sheets.length > 1 ? declarationsInUse(scope) : undefined;
  const imported = scope.sheets.slice(1).flatMap(({ source: { path }, statements }) => {
    const inUse = statements.flatMap((statement) => {
      const declaration = scope.declarationOf(statement);
      if (declaration && used!.has(declaration)) return present(worked, statement);
      if (declaration) present(silent, statement);
      return [];
    });
    return inUse.length > 0 ? { name: path, items: inUse } : [];
  });
  const items = scope.root.statements.map((statement) => present(presenter, statement));
  for (const finding of checker.suspects.values()) findings.add(finding);

  return {
    world,
    result: {
      file: source.path,
      settings: world.settings,
      items,
      imported,
      diagnostics: findings.diagnostics(),
      methods: methodsOf(world),
      dependencies: [...scope.dependencies],
    },
  };
}

export function runSheet(source: Source, files: Files, options?: RunOptions): SheetResult {
  return openSheet(source, files, options).result;
}
