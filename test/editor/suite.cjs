// Runs inside VS Code's extension host, on an empty folder.
const assert = require('node:assert/strict');
const { execFileSync } = require('node:child_process');
const { readdirSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const { commands, languages, Position, Range, Uri, window, workspace, WorkspaceEdit } = require('vscode');

const pathOf = (name) => join(workspace.workspaceFolders[0].uri.fsPath, name);

async function open(name, text) {
  writeFileSync(pathOf(name), text);
  return (await window.showTextDocument(Uri.file(pathOf(name)), { preview: false })).document;
}

async function eventually(check) {
  for (const end = Date.now() + 45_000; ; await new Promise((done) => setTimeout(done, 100))) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

function expectHint({ uri }, pattern) {
  return eventually(async () => {
    const hints = await commands.executeCommand('vscode.executeInlayHintProvider', uri, new Range(0, 0, 999, 0));
    assert.match(hints.map(({ label }) => (typeof label === 'string' ? label : label[0].value)).join('\n'), pattern);
  });
}

function replace({ uri }, range, text) {
  const edit = new WorkspaceEdit();
  edit.replace(uri, range, text);
  return workspace.applyEdit(edit);
}

const tests = {
  async 'results follow an edit'() {
    const sheet = await open('a.soil', 'z = 5 m\nsigma = 18 kN/m3 * z\ncheck sigma < 100 kPa\n');
    await expectHint(sheet, /90 kPa[^]*✓/);
    await replace(sheet, new Range(0, 4, 0, 5), '6');
    await expectHint(sheet, /108 kPa[^]*✗/);
    await sheet.save();
  },

  async 'a sheet follows the sheet that it imports'() {
    const library = await open('library.soil', 'H = 2 m\n');
    const sheet = await open('b.soil', 'import "library.soil"\nx = 3 * H\n');
    await expectHint(sheet, /6 m/);
    await replace(library, new Range(0, 4, 0, 5), '7');
    await expectHint(sheet, /21 m/);
    await library.save();
  },

  async 'a wrong unit has a quick fix'() {
    const sheet = await open('c.soil', 'soil sand { gamma_t = 1.8 t/m3 }\n');
    await eventually(() => assert.equal(languages.getDiagnostics(sheet.uri).length, 1));
    const [{ range }] = languages.getDiagnostics(sheet.uri);
    const [fix] = await commands.executeCommand('vscode.executeCodeActionProvider', sheet.uri, range);
    await workspace.applyEdit(fix.edit);
    await eventually(() => assert.deepEqual(languages.getDiagnostics(sheet.uri), []));
    await sheet.save();
  },

  async 'members complete after a dot'() {
    const { uri } = await open('d.soil', 'soil sand { Gs = 2.7; e = 0.7 }\nx = sand.');
    await eventually(async () => {
      const { items } = await commands.executeCommand('vscode.executeCompletionItemProvider', uri, new Position(1, 9));
      assert.ok(items.some(({ label }) => (label.label ?? label) === 'gamma_sat'));
    });
  },

  async 'an example opens untitled, with its results and preview, and exports'() {
    await commands.executeCommand('soil.newFromExample', 'stress-at-depth.soil');
    const sheet = workspace.textDocuments.find(({ isUntitled }) => isUntitled);
    await expectHint(sheet, /380 kPa/);
    await eventually(() =>
      assert.ok(
        window.tabGroups.all.some(({ tabs }) => tabs.some(({ input }) => /soil\.preview/.test(input?.viewType))),
      ),
    );
    await commands.executeCommand('soil.exportReport', sheet.uri, Uri.file(pathOf('example.md')));
    assert.match(readFileSync(pathOf('example.md'), 'utf8'), /380/);
  },

  async 'Export Report writes the report'() {
    const { uri } = await open('e.soil', '# Tank base\nq = 900 kN / 12 m2\n');
    await commands.executeCommand('soil.exportReport', uri, Uri.file(pathOf('e.html')));
    assert.match(readFileSync(pathOf('e.html'), 'utf8'), /Tank base[^]*>75</);
  },

  async 'Export Exercise writes the variants'() {
    const { uri } = await open(
      'f.soil',
      'z = pick(4 m, 2 m, 8 m, 1 m)\nquestion a { text = "Twice {z}?"; answer = 2 * z }\n',
    );
    const choice = { variants: '2', seed: '7', target: Uri.file(pathOf('class')), pdf: false };
    await commands.executeCommand('soil.exportExercise', uri, choice);
    const written = readdirSync(pathOf('class'), { recursive: true });
    assert.ok(written.includes('answers.csv') && written.includes('moodle.xml'));
    assert.equal(written.filter((name) => name.endsWith('.html')).length, 4);
  },

  async 'Compare Results with HEAD shows what moved'() {
    const sheet = await open('g.soil', 'z = 5 m\nsigma = 18 kN/m3 * z\n');
    const git = (...args) =>
      execFileSync('git', ['-c', 'user.name=Test', '-c', 'user.email=test@example.com', ...args], { cwd: pathOf('') });
    git('init', '-q');
    git('add', 'g.soil');
    git('commit', '-qm', 'Add a sheet');
    await replace(sheet, new Range(0, 4, 0, 5), '6');
    await sheet.save();
    const shown = await commands.executeCommand('soil.compareWithHead', sheet.uri);
    assert.match((await workspace.openTextDocument(shown)).getText(), /90 kPa[^]*108 kPa/);
  },

  async 'Import AGS File writes a sheet and opens it'() {
    const rows = [
      ['GROUP', 'LOCA'],
      ['HEADING', 'LOCA_ID'],
      ['UNIT', ''],
      ['TYPE', 'ID'],
      ['DATA', 'BH1'],
      ['GROUP', 'GEOL'],
      ['HEADING', 'LOCA_ID', 'GEOL_TOP', 'GEOL_BASE', 'GEOL_DESC'],
      ['UNIT', '', 'm', 'm', ''],
      ['TYPE', 'ID', '2DP', '2DP', 'X'],
      ['DATA', 'BH1', '0.00', '2.50', 'Soft grey CLAY'],
    ];
    writeFileSync(pathOf('site.ags'), rows.map((row) => `"${row.join('","')}"\r\n`).join(''));
    await commands.executeCommand('soil.importAgs', Uri.file(pathOf('site.ags')), Uri.file(pathOf('site.soil')));
    await eventually(() =>
      assert.match(window.activeTextEditor.document.getText(), /ground BH1[^]*thickness = 2\.50? m/),
    );
  },
};

exports.run = async () => {
  let failed = 0;
  for (const [name, test] of Object.entries(tests)) {
    try {
      await test();
      console.log(`ok - ${name}`);
    } catch (error) {
      failed++;
      console.log(`not ok - ${name}\n${error.stack}`);
    }
  }
  if (failed > 0) throw new Error(`${failed} editor tests failed.`);
};
