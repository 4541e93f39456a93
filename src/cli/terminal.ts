// Results go to standard output. Progress, warnings and errors go to standard error.
import type { Task } from 'hexscape';

const BAR_WIDTH = 24;
const REDRAW_MS = 80;
const CLEAR_LINE = '\r\x1b[K';

let isBarShown = false;

/** Names and messages may quote a file, whose control characters a terminal would obey. */
function printable(text: string): string {
  return text.replace(/[^\P{Cc}\n]/gu, (character) => `\\x${character.charCodeAt(0).toString(16).padStart(2, '0')}`);
}

export function clearProgress(): void {
  if (isBarShown) process.stderr.write(CLEAR_LINE);
  isBarShown = false;
}

export function print(text: string): void {
  clearProgress();
  process.stdout.write(`${printable(text)}\n`);
}

export function tell(text: string): void {
  clearProgress();
  process.stderr.write(`${printable(text)}\n`);
}

export function figure(count: number): string {
  return count.toLocaleString('en-US', { maximumFractionDigits: 0 });
}

export function terminalTask(signal: AbortSignal, isQuiet: boolean): Task {
  if (isQuiet) return { signal };
  let nextDraw = 0;
  function onProgress(fraction: number, stage: string): void {
    if (performance.now() < nextDraw) return;
    nextDraw = performance.now() + REDRAW_MS;
    const bar = '█'.repeat(Math.round(fraction * BAR_WIDTH)).padEnd(BAR_WIDTH, '░');
    const line = `${bar} ${String(Math.floor(100 * fraction)).padStart(3)}% ${stage}`;
    // A line that wrapped could not be drawn over.
    process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || Infinity) - 1));
    isBarShown = true;
  }
  const onWarning = (message: string) => tell(`warning: ${message}`);
  return { signal, onWarning, ...(process.stderr.isTTY && process.env.TERM !== 'dumb' && { onProgress }) };
}
