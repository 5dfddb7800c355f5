import {
  DocumentHighlightKind,
  type DocumentHighlight,
  type Location,
  LSPErrorCodes,
  Range,
  ResponseError,
  type TextEdit,
  type WorkspaceEdit,
} from 'vscode-languageserver';
import { FileFault } from '../sheet/files.js';
import type { Program } from '../sheet/program.js';
import type { Span } from '../syntax/source.js';
import { programsAround } from './names/importers.js';
import type { Mention } from './names/mention.js';
import { mentionAt } from './names/mentions.js';
import { distinct, isDefinition, relatives, type Sighting } from './names/references.js';
import { renamable, renameEdits } from './names/rename.js';
import type { OpenSheet } from './open-sheet.js';
import { spanRange, touches } from './places.js';
import type { Workspace } from './workspace.js';

/** The file that the text of an `import` or of `data` names. */
function fileAt({ scope }: Program, offset: number): string | undefined {
  const statement = scope.root.statements.find((each) => touches(each, offset));
  const items = statement?.is === 'block' ? statement.items : [];
  const data = items.find((item) => item.is === 'definition' && item.name.key === 'data');
  const path = statement?.is === 'import' ? statement.path : data?.is === 'definition' ? data.value : undefined;
  try {
    return path?.is === 'text' && touches(path, offset) ? scope.files.resolve(path.value, path.source.path) : undefined;
  } catch (fault) {
    if (fault instanceof FileFault) return undefined;
    throw fault;
  }
}

/** Definitions, references and renaming, from one place in an open sheet. */
export class Navigation {
  private readonly program: Program;
  private readonly mention?: Mention;

  constructor(
    private readonly workspace: Workspace,
    private readonly sheet: OpenSheet,
    private readonly offset: number,
  ) {
    this.program = sheet.program;
    this.mention = mentionAt(this.program, offset);
  }

  private locate(span: Span): Location {
    const { sheet, workspace } = this;
    const uri = span.source.path === sheet.home.path ? sheet.uri : workspace.uriOf(span.source.path);
    return { uri, range: spanRange(span) };
  }

  private async everywhere(mention: Mention): Promise<Sighting[]> {
    const { program, sheet, workspace } = this;
    const isLocal = !mention.definition || !sheet.isEditable;
    return relatives(mention, isLocal ? [program] : await programsAround(sheet, workspace));
  }

  /** A result that the sheet does not give itself leads to the block that gives it. */
  definition(): Location | null {
    const file = fileAt(this.program, this.offset);
    if (file) return { uri: this.workspace.uriOf(file), range: Range.create(0, 0, 0, 0) };
    const block = this.mention?.owner?.block?.statement;
    const span = this.mention?.definition ?? block?.name ?? block?.kind;
    return span ? this.locate(span) : null;
  }

  async references(withDefinition: boolean): Promise<Location[]> {
    const found = this.mention ? await this.everywhere(this.mention) : [];
    const definitions = new Set(found.filter(isDefinition).map(({ name }) => name));
    const wanted = found.filter(({ name }) => withDefinition || !definitions.has(name));
    return distinct(wanted).map(({ name }) => this.locate(name));
  }

  highlights(): DocumentHighlight[] {
    const { mention, program } = this;
    return distinct(mention ? relatives(mention, [program]) : [])
      .filter(({ name }) => name.source === program.scope.root.source)
      .map((each) => ({
        range: spanRange(each.name),
        kind: isDefinition(each) ? DocumentHighlightKind.Write : DocumentHighlightKind.Read,
      }));
  }

  prepareRename(): { range: Range; placeholder: string } {
    const { name } = renamable(this.mention);
    return { range: spanRange(name), placeholder: name.written };
  }

  async rename(newName: string): Promise<WorkspaceEdit> {
    const found = await this.everywhere(renamable(this.mention));
    if (this.sheet.program !== this.program)
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The sheet changed while it was being searched.');
    const changes: Record<string, TextEdit[]> = {};
    for (const { span, text } of renameEdits(found, newName)) {
      const { uri, range } = this.locate(span);
      (changes[uri] ??= []).push({ range, newText: text });
    }
    return { changes };
  }
}
