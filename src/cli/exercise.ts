import type { Command } from 'commander';

export function exerciseCommand(_program: Command): void {}
