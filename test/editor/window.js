import { setTimeout as pause } from 'node:timers/promises';

/** Waits until `look` gives something truthy, and returns it. */
export async function until(look, what, seconds = 60) {
  for (const end = Date.now() + seconds * 1000; Date.now() < end; await pause(100)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

/** A workbench window, worked by keyboard and mouse. */
export class Window {
  constructor(page) {
    this.page = page;
    this.preview = page.frameLocator('iframe.webview').frameLocator('#active-frame');
  }

  static async open(workbench, folder, file, viewport) {
    const page = await workbench.newPage(viewport);
    // A window that is started on a file does not restore its other editors when it reloads.
    await page.goto(workbench.url(folder));
    await page.locator('.explorer-item', { hasText: file }).first().dblclick();
    await page.locator('.view-line').first().waitFor();
    return new Window(page);
  }

  /** A line of the editor, with its inlay hints. */
  line(text) {
    return this.page.locator('.view-line', { hasText: text }).first();
  }

  async pick(text, typed = text) {
    await this.page.locator('.quick-input-box input').fill(typed);
    await this.page.locator('.quick-input-list .monaco-list-row', { hasText: text }).first().click();
  }

  async command(title) {
    await this.page.keyboard.press('F1');
    await this.pick(title, `>${title}`);
  }

  async goToLine(number) {
    await this.page.locator('.tab', { hasText: '.soil' }).first().click();
    await this.page.keyboard.press('F1');
    await this.pick(`line ${number}`, `:${number}`);
    await this.cursorAt(number);
  }

  cursorAt(line) {
    return this.page.locator('.statusbar-item', { hasText: `Ln ${line},` }).waitFor();
  }

  async theme(name) {
    await this.command('Preferences: Color Theme');
    await this.page.locator('.quick-input-box input[placeholder*="Color Theme"]').waitFor();
    await this.pick(name);
  }

  async topLine() {
    return Math.min(...(await this.page.locator('.margin-view-overlays .line-numbers').allInnerTexts()).map(Number));
  }
}
