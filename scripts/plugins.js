import { createRequire } from 'node:module';
import { dirname } from 'node:path';

const messages = createRequire(import.meta.url).resolve('vscode-jsonrpc/lib/common/messages.js');

/**
 * Langium's parser takes a few classes from the whole language-server protocol, which is CommonJS and so cannot be
 * trimmed. Giving it only those spares `soil run` from loading the rest.
 */
export const leanLangium = {
  name: 'lean-langium',
  setup(bundler) {
    const only = (names, file) => () => ({
      contents: `export { ${names} } from './${file}';`,
      resolveDir: dirname(messages),
    });
    bundler.onResolve({ filter: /^vscode-languageserver-protocol$/ }, ({ importer }) =>
      /node_modules.langium./.test(importer) ? { path: messages } : undefined,
    );
    bundler.onLoad(
      { filter: /langium.lib.utils.cancellation\.js$/ },
      only('CancellationToken, CancellationTokenSource', 'cancellation.js'),
    );
    bundler.onLoad({ filter: /langium.lib.utils.event\.js$/ }, only('Emitter, Event', 'events.js'));
  },
};

/** Every browser that VS Code runs on reads WOFF2, so KaTeX's fonts in older formats are left out. */
export const onlyWoff2 = {
  name: 'only-woff2',
  setup: (bundler) => bundler.onResolve({ filter: /\.(woff|ttf)$/ }, ({ path }) => ({ path, external: true })),
};
