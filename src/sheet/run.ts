import { type Source, textOf } from '../syntax/source.js';
import type { Statement } from '../syntax/tree.js';
import { TOPICS } from '../topics/index.js';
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
  const imported = scope.sheets
    .slice(1)
    .flatMap(({ statements }) => statements.filter((statement) => scope.declarationOf(statement)))
    .map((statement) => present(silent, statement));
  const items = scope.root.statements.map((statement) => present(presenter, statement));
  for (const finding of checker.suspects.values()) findings.add(finding);

  const kinds = new Set(
    scope.sheets.flatMap(({ statements }) =>
      statements.flatMap((each) => (each.is === 'block' ? [each.kind.key] : [])),
    ),
  );
  const methods = [...kinds].flatMap((kind) => {
    const { method, meaning, sources = [] } = TOPICS.get(kind) ?? {};
    return method ? [{ kind, meaning: world.display.say(meaning!), method: world.display.say(method), sources }] : [];
  });
  return {
    world,
    result: {
      file: source.path,
      settings: world.settings,
      items,
      imported,
      diagnostics: findings.diagnostics(),
      methods,
      dependencies: [...scope.dependencies],
    },
  };
}

export function runSheet(source: Source, files: Files, options?: RunOptions): SheetResult {
  return openSheet(source, files, options).result;
}
