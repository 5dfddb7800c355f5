import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type ExtensionContext, l10n, type QuickPickItem, type TextDocument, window, workspace } from 'vscode';

interface Example extends QuickPickItem {
  text: string;
}

/** The examples that stand alone; an untitled copy has no folder to read other files from. */
async function examplesIn(folder: string): Promise<Example[]> {
  const names = (await readdir(folder)).filter((name) => name.endsWith('.soil')).sort();
  const all = await Promise.all(
    names.map(async (name): Promise<Example> => {
      const text = await readFile(join(folder, name), 'utf8');
      const prose = /^>.*(?:\r?\n>.*)*/m.exec(text)?.[0].replace(/\s*^>\s*/gm, ' ') ?? '';
      return {
        label: /^#+ *(.*)/m.exec(text)?.[1] ?? name,
        description: name,
        detail: prose.replace(/[*{}$]/g, '').trim(),
        text,
      };
    }),
  );
  const first = ({ description }: Example): number => Number(description === 'stress-at-depth.soil');
  return all.filter(({ text }) => !/^\s*(?:import|data *=) *"/m.test(text)).sort((a, b) => first(b) - first(a));
}

/** Opens a copy of an example as an untitled sheet. `name` is its file name, if it is already chosen. */
export async function newFromExample(context: ExtensionContext, name?: unknown): Promise<TextDocument | undefined> {
  const examples = await examplesIn(context.asAbsolutePath('examples'));
  const chosen =
    examples.find(({ description }) => description === name) ??
    (await window.showQuickPick(examples, {
      title: l10n.t('New Sheet from Example'),
      matchOnDescription: true,
      matchOnDetail: true,
    }));
  if (!chosen) return undefined;
  const document = await workspace.openTextDocument({ language: 'soil', content: chosen.text });
  await window.showTextDocument(document);
  return document;
}
