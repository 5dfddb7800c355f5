import { resolve } from 'node:path';
import katex from 'katex';
import { filesOnDisk } from '../../src/files/disk.js';
import { resultJson } from '../../src/render/json.js';
import { figureSvg } from '../../src/render/svg/figure.js';
import { diagnosticText, painter, resultText } from '../../src/render/terminal.js';
import { runSheet } from '../../src/sheet/run.js';
import { Source } from '../../src/syntax/source.js';
import { partsOf, texIn } from './working.js';

/** What no sheet may cause, however it is typed. */
export function harm(path, text) {
  const source = new Source(path, text);
  const result = runSheet(source, filesOnDisk(resolve('.')), { detail: 'figures' });
  const paint = painter(false);
  const output = [
    resultText(result, paint, true),
    resultJson(result),
    ...result.diagnostics.map((diagnostic) => diagnosticText(diagnostic, source, paint)),
    ...partsOf(result).flatMap(({ figures = [] }) =>
      figures.flatMap((figure) => [figure.description, figureSvg(figure)]),
    ),
  ].join('\n');
  const isTypeset = (tex) =>
    !katex.renderToString(tex, { strict: 'ignore', throwOnError: false, output: 'mathml' }).includes('katex-error');
  const formulas = result.items
    .filter(({ is }) => is !== 'prose')
    .map((item) => ({ ...item, prose: undefined, working: undefined }));
  return [
    ...result.diagnostics
      .filter(({ code, message }) => code === 'internal' || message === 'This line cannot be read.')
      .map(({ line, message }) => `line ${line}: ${message}`),
    ...(output.match(/.{0,60}(\bNaN|Infinity|\bundefined\b|\[object ).{0,40}/g) ?? []).slice(0, 2),
    ...[...new Set(texIn(formulas))].filter((tex) => !isTypeset(tex)),
  ];
}
