import { realpathSync } from 'node:fs';
import { basename } from 'node:path';
import { filesOnDisk, isInside } from '../files/disk.js';
import { locate, pathsOfContent } from '../files/git.js';
import { countText, painter, resultText } from '../render/terminal.js';
import { FileFault } from '../sheet/files.js';
import { tally } from '../sheet/result.js';
import { runSheet } from '../sheet/run.js';
import { Source } from '../syntax/source.js';
import { CallFault, print } from './console.js';
import { loadSheet, type SheetOptions } from './sheets.js';

/** Git hands over an old version as a temporary file. Its imports lie beside the path that it had in the repository. */
function homeOf(path: string): { top: string; path: string } | undefined {
  try {
    const [{ top }, real] = [locate('.'), realpathSync(path)];
    if (isInside(top, real)) return undefined;
    const known = pathsOfContent(top, real);
    const home = known.find((each) => basename(path).endsWith(basename(each))) ?? known[0];
    return home === undefined ? undefined : { top, path: home };
  } catch (fault) {
    if (fault instanceof FileFault) return undefined;
    throw fault;
  }
}

function resultsOf(path: string, options: SheetOptions): string {
  const loaded = loadSheet(path, options);
  const home = /import|data/.test(loaded.source.text) ? homeOf(path) : undefined;
  const source = home ? new Source(home.path, loaded.source.text) : loaded.source;
  const result = runSheet(source, home ? filesOnDisk(options.root ?? home.top) : loaded.files, { detail: 'working' });
  const paint = painter(false);
  const parts = [
    result.dependencies.length > 0
      ? '// Imports and data are those of the working tree. `soil diff` follows them too.'
      : '',
    resultText(result, paint, false),
    result.diagnostics.map(({ severity, message }) => paint(severity, `${severity}: ${message}`)).join('\n'),
    countText(tally(result)),
  ];
  return parts.filter(Boolean).join('\n\n');
}

/** `soil run` for git: it prints no path or line number, and exits 0, because any other status stops `git diff`. */
export function textconv(paths: string[], options: SheetOptions): void {
  for (const path of paths) {
    try {
      print(resultsOf(path, options));
    } catch (fault) {
      if (!(fault instanceof CallFault)) throw fault;
      print(fault.message.replace(path, 'The sheet'));
    }
  }
}
