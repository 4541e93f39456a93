// Long jobs on the caller's thread run in short slices, so that a page keeps drawing and an abort is heard.
import { checkObject, refuse } from '../core/check';
import { clamp, lerp } from '../core/math';
import { type Task, throwIfAborted } from '../core/task';
import { SLICE_MS, nextTurn } from '../core/turns';

/** About a millisecond of the slowest loops, so that the clock is seldom read. */
const CELLS_PER_STEP = 16_384;

/** One task's progress, warnings and abort signal. */
export class Pacer {
  #stage = '';
  #from = 0;
  #to = 0;
  #reported = 0;
  #sliceEnd = performance.now() + SLICE_MS;

  /** `fields` are the options that the task has beside those of every task. */
  constructor(
    private readonly task: Task,
    fields: readonly string[] = [],
  ) {
    checkObject('options', task, [...fields, 'signal', 'onProgress', 'onWarning']);
    const { signal, onProgress, onWarning } = task;
    if (signal !== undefined && typeof signal?.aborted !== 'boolean') refuse('signal', 'an AbortSignal', signal);
    for (const [name, listener] of Object.entries({ onProgress, onWarning })) {
      if (listener !== undefined && typeof listener !== 'function') refuse(name, 'a function', listener);
    }
    throwIfAborted(signal);
  }

  get signal(): AbortSignal | undefined {
    return this.task.signal;
  }

  /** Begins a stage, which takes `share` of the progress that is left. */
  stage(name: string, share = 1): void {
    this.#stage = name;
    this.#from = this.#to;
    this.#to += (1 - this.#to) * share;
    this.report(0);
  }

  /** Says how much of the stage is done. */
  report(fraction: number): void {
    throwIfAborted(this.signal);
    this.#reported = clamp(lerp(this.#from, this.#to, Math.min(fraction, 1)), this.#reported, 1);
    this.task.onProgress?.(this.#reported, this.#stage);
  }

  /** Once the slice is used up, reports and lets other work run. */
  async breathe(fraction = 0): Promise<void> {
    if (performance.now() < this.#sliceEnd) return;
    this.report(fraction);
    await nextTurn();
    throwIfAborted(this.signal);
    this.#sliceEnd = performance.now() + SLICE_MS;
  }

  /** Works through a grid of cells or pixels, a band of rows at a time. */
  async overRows(
    { columns, rows }: { columns: number; rows: number },
    work: (firstRow: number, endRow: number) => void,
  ): Promise<void> {
    const step = Math.ceil(CELLS_PER_STEP / columns);
    for (let row = 0; row < rows; row += step) {
      const endRow = Math.min(row + step, rows);
      work(row, endRow);
      await this.breathe(endRow / rows);
    }
  }

  /** Works through bytes, tiles or the like, a run at a time. */
  async overRange(length: number, work: (start: number, end: number) => void): Promise<void> {
    await this.overRows({ columns: 1, rows: length }, work);
  }

  /** The task for another job that is the current stage. */
  subtask(): Task {
    // Such a job hears an abort by itself, and may report from a place where nothing must be thrown.
    const onProgress = (fraction: number) => this.signal?.aborted || this.report(fraction);
    return { signal: this.signal, onProgress, onWarning: this.task.onWarning };
  }

  warn(message: string): void {
    this.task.onWarning?.(message);
  }

  /** Reports the end of the task, and hands its result on. */
  finish<Result>(result: Result): Result {
    this.#reported = 1;
    this.report(1);
    throwIfAborted(this.signal);
    return result;
  }
}
