import { HexscapeError } from './error';

/** What every long job accepts. */
export interface Task {
  /** Stops the job, which then rejects with a `HexscapeError` whose code is `aborted`. */
  signal?: AbortSignal;
  /** Called with a fraction that rises from 0 to 1, and the name of the current stage. */
  onProgress?: (fraction: number, stage: string) => void;
  /** Called when the job succeeds with a flaw: a budget not met, a file mended. */
  onWarning?: (message: string) => void;
}

export function abortError(signal: AbortSignal): HexscapeError {
  return new HexscapeError('aborted', 'The task was aborted.', { cause: signal.reason });
}

export function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw abortError(signal);
}
