import {
  type Disposable,
  Range,
  Selection,
  type TextEditor,
  TextEditorRevealType,
  type Uri,
  type ViewColumn,
  window,
  workspace,
} from 'vscode';

/** For this long, in milliseconds, after we scroll the editor or the user edits, its scrolling is not passed on. */
const QUIET = 500;

/** The editor's side of the preview's scroll sync and its clicks. Lines count from 1. */
export class EditorLink implements Disposable {
  private quietUntil = 0;
  private topLine = 0;
  private readonly listeners: Disposable[];

  constructor(
    private readonly uri: () => Uri | undefined,
    private readonly send: (line: number) => void,
  ) {
    this.listeners = [
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (contentChanges.length > 0 && document === this.editor?.document) this.hush();
      }),
      window.onDidChangeTextEditorVisibleRanges(({ textEditor, visibleRanges }) => {
        if (textEditor !== this.editor || visibleRanges.length === 0) return;
        const moved = visibleRanges[0].start.line !== this.topLine;
        this.topLine = visibleRanges[0].start.line;
        if (moved && Date.now() > this.quietUntil) this.sendPlace();
      }),
    ];
  }

  private get editor(): TextEditor | undefined {
    const uri = this.uri()?.toString();
    return [window.activeTextEditor, ...window.visibleTextEditors].find(
      (each) => each && each.document.uri.toString() === uri,
    );
  }

  private get isSynced(): boolean {
    return workspace.getConfiguration('soil.preview').get('scrollSync', true);
  }

  private hush(): void {
    this.quietUntil = Date.now() + QUIET;
  }

  sendPlace(): void {
    const top = this.editor?.visibleRanges[0];
    if (top && this.isSynced) this.send(top.start.line + 1);
  }

  scrollTo(line: number): void {
    const { editor } = this;
    if (!editor || !this.isSynced) return;
    // VS Code keeps some lines clear above one that it reveals at the top.
    const settings = workspace.getConfiguration('editor', editor.document);
    const sticky = settings.get('stickyScroll.enabled') ? settings.get('stickyScroll.maxLineCount', 5) : 0;
    const top = Math.max(0, Math.floor(line) - 1) + Math.max(sticky, settings.get('cursorSurroundingLines', 0));
    this.hush();
    editor.revealRange(new Range(top, 0, top, 0), TextEditorRevealType.AtTop);
  }

  /** Puts the cursor on the line. The sheet opens in `column` if no editor shows it. */
  async reveal(line: number, column: ViewColumn): Promise<void> {
    const document = await workspace.openTextDocument(this.uri()!);
    const { lineNumber, firstNonWhitespaceCharacterIndex: start } = document.lineAt(
      Math.max(0, Math.min(line, document.lineCount) - 1),
    );
    this.hush();
    const editor = await window.showTextDocument(document, this.editor?.viewColumn ?? column);
    this.hush();
    editor.selection = new Selection(lineNumber, start, lineNumber, start);
    editor.revealRange(editor.selection, TextEditorRevealType.InCenterIfOutsideViewport);
  }

  dispose(): void {
    for (const listener of this.listeners) listener.dispose();
  }
}
