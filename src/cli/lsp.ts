import type { Command } from 'commander';

async function serve(): Promise<void> {
  // The server's calculating threads run this same command.
  const { isMainThread } = await import('node:worker_threads');
  if (isMainThread) (await import('../server/server.js')).startServer();
  else (await import('../server/calculation/worker.js')).startWorker();
}

export function lspCommand(program: Command): void {
  const command = program.command('lsp').description('run the language server on standard input and output');
  // Clients add these of their own accord.
  for (const flags of ['--stdio', '--clientProcessId <id>']) command.addOption(command.createOption(flags).hideHelp());
  command.action(serve);
}
