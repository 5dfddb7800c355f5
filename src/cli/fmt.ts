import type { Command } from 'commander';

export function fmtCommand(_program: Command): void {}
