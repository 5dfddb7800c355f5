import { commands, type ExtensionContext, type TextDocument, Uri, window } from 'vscode';
import type { LanguageClient } from 'vscode-languageclient/node.js';
import { EVALUATED_NOTIFICATION, type EvaluatedParams } from '../server/protocol.js';
import { createClient } from './client.js';
import { Comparisons } from './compare.js';
import { newFromExample } from './examples.js';
import { type ExerciseChoice, exportExercise, exportReport } from './export.js';
import { importAgs } from './import-ags.js';
import { Preview } from './preview.js';
import { sheetFor } from './sheets.js';
import { CheckCount } from './status.js';

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  client = createClient(context);
  const preview = new Preview(context, client);
  const count = new CheckCount(context);
  const comparisons = new Comparisons(context);
  const output = window.createOutputChannel('Soilsheet: AGS');

  // A command's first argument may name the sheet. Its second, from a script, may answer its questions.
  const onSheet =
    (run: (document: TextDocument, answers: unknown) => unknown) =>
    async (given: unknown, answers: unknown): Promise<unknown> => {
      const document = await sheetFor(given, preview.uri);
      return document && run(document, answers);
    };
  const handlers: Record<string, (first: unknown, second: unknown) => unknown> = {
    'soil.openPreview': onSheet(({ uri }) => preview.open(uri)),
    'soil.openStudentView': onSheet(({ uri }) => preview.open(uri, true)),
    'soil.exportReport': onSheet((document, target) =>
      exportReport(context, document, target instanceof Uri ? target : undefined),
    ),
    'soil.exportExercise': onSheet((document, choice) =>
      exportExercise(
        context,
        document,
        choice instanceof Object && 'variants' in choice ? (choice as ExerciseChoice) : undefined,
      ),
    ),
    'soil.compareWithHead': onSheet((document) => comparisons.show(document)),
    'soil.importAgs': (source, target) => importAgs(context, output, source, target),
    'soil.newFromExample': async (name) => {
      const document = await newFromExample(context, name);
      if (document) preview.open(document.uri);
    },
  };
  context.subscriptions.push(
    output,
    ...Object.entries(handlers).map(([name, handler]) => commands.registerCommand(name, handler)),
    client.onNotification(EVALUATED_NOTIFICATION, ({ uri, tally }: EvaluatedParams) => {
      count.update(Uri.parse(uri), tally);
      preview.evaluated(Uri.parse(uri));
    }),
  );
  await client.start();
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}
