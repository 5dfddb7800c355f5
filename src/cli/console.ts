import { withoutControls } from '../render/escape.js';
import { type Paint, painter } from '../render/terminal.js';

export const EXIT = { well: 0, faulty: 1, wrongCall: 2 } as const;

/** A wrong call. Its message is printed, and the command exits with 2. */
export class CallFault extends Error {}

export function paintFor(stream: NodeJS.WriteStream): Paint {
  return painter(Boolean(stream.isTTY) && !process.env.NO_COLOR && process.env.TERM !== 'dumb');
}

let progressShown = false;

/** One line that rewrites itself, on a terminal only. Anything else that is printed clears it. */
export function showProgress(text: string): void {
  if (!process.stderr.isTTY) return;
  process.stderr.write(`\r\u001b[K${withoutControls(text).slice(0, (process.stderr.columns || 80) - 1)}`);
  progressShown = text !== '';
}

export function print(text: string): void {
  if (progressShown) showProgress('');
  process.stdout.write(`${text}\n`);
}

export function printError(text: string): void {
  if (progressShown) showProgress('');
  process.stderr.write(`soil: ${withoutControls(text)}\n`);
}

/** Keeps the worst status so far. */
export function raiseStatus(status: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}
