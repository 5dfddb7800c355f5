import type { Command } from 'commander';

export function lspCommand(_program: Command): void {}
