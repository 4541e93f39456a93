/** What a worker can do, by name. Each job takes one input and may report progress. */
export type Jobs = Record<string, (input: never, context: JobContext) => unknown>;

export interface JobContext {
  /** Also shows that the worker is alive. */
  report(fraction: number, stage: string): void;
  /** Marks a buffer in the job's output to be moved rather than copied. */
  transfer(buffer: ArrayBuffer): void;
}

export interface Request {
  jobId: number;
  name: string;
  input: unknown;
}

export type Reply =
  | { type: 'ready' }
  | { type: 'progress'; jobId: number; fraction: number; stage: string }
  | { type: 'done'; jobId: number; output: unknown }
  | { type: 'failed'; jobId: number; code: string; message: string };

/** Node's module, or undefined in a browser. Asked for at run time, so that bundlers leave it alone. */
export function nodeThreads(): typeof import('node:worker_threads') | undefined {
  return globalThis.process?.getBuiltinModule?.('node:worker_threads');
}
