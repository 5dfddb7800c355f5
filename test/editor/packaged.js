// The packaged extension, installed in the workbench and worked as a user would, in a folder that is not trusted.
import assert from 'node:assert/strict';
import { existsSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { after, before, test } from 'node:test';
import { until, Window } from './window.js';
import { startWorkbench } from './workbench.js';

const SHEET = `# Stresses
z_w = 10 m
gamma_w = 10 kN/m3
ground site {
  water_table = z_w
  layer sand { thickness = 30 m; gamma_t = 18 kN/m3; gamma_sat = 20 kN/m3; K0 = 0.5 }
}
s = site.at(20 m).sigma_v
check s < 390 kPa
soil wrong { gamma_t = 1.8 t/m3 }
stress element { sigma_v = 200 kPa; sigma_h = 100 kPa }

> <img src="x" onerror="document.title = 'ran'"> [link](javascript:alert(1)) $\\href{https://example.com}{x}$
ground soft {
  water_table = 0 m; base = "drained"; figure = false
  layer clay { thickness = 4 m; gamma = 16 kN/m3; mv = 1 m2/MN; cv = 2 m2/year }
}
stage fill { after = soft; load { q = 50 kPa } }
${Array.from({ length: 90 }, (_, index) => `x${index} = ${index} m + 1 m`).join('\n')}
`;

const folder = realpathSync(mkdtempSync(join(tmpdir(), 'soil-packaged-')));
let workbench, window, page, preview;

const section = (text) => preview.locator('section', { hasText: text }).first();
const scrolled = () => preview.locator('body').evaluate(() => globalThis.scrollY);
const isAtTop = async (locator) => Math.abs(await locator.evaluate((each) => each.getBoundingClientRect().top)) < 40;

before(async () => {
  writeFileSync(join(folder, 'a.soil'), SHEET);
  workbench = await startWorkbench(resolve('soilsheet.vsix'), { restricted: true });
  window = await Window.open(workbench, folder, 'a.soil');
  ({ page, preview } = window);
});

after(async () => {
  await workbench?.stop();
  rmSync(folder, { recursive: true, force: true });
});

test('Restricted Mode shows results, errors and the count of checks', async () => {
  await page.locator('.statusbar-item', { hasText: 'Restricted Mode' }).waitFor();
  await window.line('380 kPa').waitFor();
  await page.locator('.squiggly-error').waitFor();
  await page.locator('.statusbar-item', { hasText: '1/1 checks pass' }).waitFor();
});

test('the title button opens the preview, with formulas, figures and errors', async () => {
  await page.locator('.editor-actions [aria-label^="Open Preview"]').click();
  await preview.locator('.answer .katex-html', { hasText: '380' }).waitFor();
  await preview.locator('figure svg[role="img"][aria-label*="site"]').waitFor();
  await preview.locator('.diagnostic.error', { hasText: 'tf/m3' }).waitFor();
  const strut = await preview
    .locator('.katex-strut')
    .first()
    .evaluate(({ style }) => style.height);
  assert.match(strut, /em$/);
  await until(
    () => preview.locator('body').evaluate(() => [...document.fonts].some(({ status }) => status === 'loaded')),
    'fonts',
  );
});

test('markup in prose stays text', async () => {
  assert.match(await section('onerror').innerText(), /<img src="x"/);
  assert.equal(await preview.locator('.prose :is(img, a)').count(), 0);
});

test('an edit changes the results, and redraws only those', async () => {
  await preview.locator('section').evaluateAll((all) => all.forEach((each) => (each.dataset.old = '')));
  await window.goToLine(2);
  await page.keyboard.press('Shift+End');
  await page.keyboard.insertText('z_w = 2 m');
  // 2 m × 18 kN/m³ + 18 m × 20 kN/m³
  await window.line('396 kPa').waitFor();
  await preview.locator('.answer .katex-html', { hasText: '396' }).waitFor();
  await preview.locator('.check .outcome.failed').waitFor();
  await page.locator('.statusbar-item', { hasText: '0/1 checks pass' }).waitFor();
  await preview.locator('main[aria-busy="false"]').waitFor();
  const redrawn = await preview.locator('section:not([data-old])').evaluateAll((all) => all.map(({ id }) => id));
  assert.deepEqual(redrawn, ['item-1', 'item-3', 'item-4', 'item-5']);
});

test('a click on an error goes to its line, where a quick fix mends it', async () => {
  await preview.locator('.diagnostic.error').click();
  await window.cursorAt(10);
  await page.keyboard.press('F8');
  await page.keyboard.press('Escape');
  await page.keyboard.press('Control+.');
  await page.locator('.action-widget .monaco-list-row', { hasText: 'tf/m3' }).waitFor();
  await page.keyboard.press('Enter');
  await window.line('1.8 tf/m3').waitFor();
  await preview.locator('.diagnostic.error').waitFor({ state: 'detached' });
});

test('members complete on a half-typed line', async () => {
  await window.goToLine(12);
  await page.keyboard.type('r = element.rad', { delay: 60 });
  await page.locator('.suggest-widget .monaco-list-row.focused', { hasText: 'radius' }).waitFor();
  await page.keyboard.press('Tab');
  await window.line(/element\.radius.*50\skPa/).waitFor();
});

test('a Mohr circle reads out its planes, by mouse and by keyboard', async () => {
  const figure = preview.locator('figure', { hasText: 'Mohr' });
  await figure.scrollIntoViewIfNeeded();
  const circle = await figure.locator('[data-panel="0"] [clip-path] path.s-t0').first().boundingBox();
  await page.mouse.move(circle.x + circle.width / 2, circle.y);
  await figure.locator('.readout', { hasText: /θ: 4[456]° σ: 1[45]\d.* τ: (50|49\.9\d) kPa/ }).waitFor();
  assert.equal(await figure.locator('.pointer path').count(), 2);
  await page.mouse.move(0, 0);
  await figure.locator('.readout').waitFor({ state: 'hidden' });
  await figure.press('ArrowUp');
  await figure.locator('.readout').waitFor();
  await figure.press('Enter');
  await window.cursorAt(11);
});

test('the slider picks one isochrone', async () => {
  const figure = preview.locator('figure', { has: preview.locator('.slider') }).first();
  const shown = () =>
    figure
      .locator('[data-frame]:not([display])')
      .evaluateAll((all) => [...new Set(all.map(({ dataset }) => dataset.frame))]);
  assert.ok((await shown()).length > 1);
  await figure.locator('input').fill('3');
  assert.deepEqual(await shown(), ['3']);
});

test('a figure and its data can be saved', async () => {
  // At the base, 2 m × 18 kN/m³ + 28 m × 20 kN/m³ = 596 kPa.
  for (const [button, name, start] of [
    ['SVG', 'f.svg', /^<svg xmlns/],
    ['CSV', 'f.csv', /^\ufeffseries,[^]*,596,/],
  ]) {
    await preview.locator('figure').first().locator('button', { hasText: button }).click();
    const input = page.locator('.quick-input-box input');
    await until(async () => (await input.inputValue()).endsWith(name.slice(1)), 'the dialog');
    await input.fill(join(folder, name));
    await input.press('Enter');
    const text = await until(() => existsSync(join(folder, name)) && readFileSync(join(folder, name), 'utf8'), name);
    assert.match(text, start);
  }
});

test('working folds', async () => {
  await preview.getByLabel('Fold working').check();
  assert.equal(await preview.locator('.working[open]').count(), 0);
  await preview.locator('.working > summary').first().click();
  assert.equal(await preview.locator('.working[open]').count(), 1);
});

test('the preview and the editor scroll together', async () => {
  await page.waitForTimeout(600);
  await window.goToLine(70);
  await until(async () => {
    const top = await window.topLine();
    return top > 19 && isAtTop(preview.locator('section.is-value').nth(top - 19 + 4));
  }, 'the preview to follow');
  await preview
    .locator('section.is-value')
    .nth(4 + 11)
    .evaluate((each) => each.scrollIntoView());
  await until(async () => Math.abs((await window.topLine()) - 30) <= 1, 'the editor to follow');
});

test('an edit keeps the scroll position, and so does a reload', async () => {
  const top = await scrolled();
  await window.line('x25 =').click();
  await page.keyboard.press('End');
  await page.keyboard.insertText(' + 1000 m');
  await preview.locator('.answer .katex-html', { hasText: '1026' }).waitFor();
  assert.ok(Math.abs((await scrolled()) - top) < 2);
  await page.keyboard.press('Control+S');
  await until(() => readFileSync(join(folder, 'a.soil'), 'utf8').includes('1000 m'), 'the save');
  await Promise.all([page.waitForEvent('load'), window.command('Developer: Reload Window')]);
  await preview.locator('.answer .katex-html', { hasText: '1026' }).waitFor();
  await until(() => isAtTop(preview.locator('section.is-value').nth(4 + 11)), 'the same place');
});
