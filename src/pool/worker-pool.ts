import { HexscapeError, messageOf } from '../core/error';
import type { Jobs, Reply, Request } from './protocol';
import { type Thread, type WorkerScript, startThread } from './thread';

export const MAX_WORKERS = 64;
const DEFAULT_SILENCE_MS = 20_000;
/** A job that has killed this many workers will kill the next one too. */
const MAX_ATTEMPTS = 3;
const SETUP_JOB_ID = -1;

export interface PoolOptions<Work extends Jobs> {
  script: WorkerScript;
  size: number;
  /** A job that every worker runs first, replacements too. */
  setup?: { [Name in keyof Work]: { name: Name; input: Parameters<Work[Name]>[0] } }[keyof Work];
  /** How many jobs a worker is given at once. With more than one, it never waits for the next. */
  depth?: number;
  /** A worker that has work, and says nothing for this long, is replaced. */
  silenceMs?: number;
}

export interface RunOptions {
  /** Buffers to move with the input. A job that moves any cannot be sent twice, so `input` must then be a function. */
  transfer?: (input: never) => ArrayBuffer[];
  onProgress?: (fraction: number, stage: string) => void;
}

interface Job extends RunOptions {
  jobId: number;
  name: string;
  input: unknown;
  attempts: number;
  resolve(output: never): void;
  reject(error: unknown): void;
}

interface Member {
  thread: Thread;
  ready: boolean;
  jobs: Job[];
  watchdog?: ReturnType<typeof setTimeout>;
}

export function coreCount(): number {
  return (
    globalThis.navigator?.hardwareConcurrency ??
    globalThis.process?.getBuiltinModule?.('node:os').availableParallelism() ??
    2
  );
}

/**
 * Runs jobs on workers, in the order given. A worker that crashes or falls silent is replaced and its jobs are redone.
 * If workers cannot start at all, every job is rejected with the code `worker-unavailable`.
 */
export class WorkerPool<Work extends Jobs> {
  readonly #members = new Set<Member>();
  readonly #waiting: Job[] = [];
  #nextJobId = 0;
  /** Once a worker has started, the script is known to be sound, and others get more than one chance to. */
  #spareStarts = 0;
  #closed: HexscapeError | null = null;

  constructor(private readonly options: PoolOptions<Work>) {
    for (let count = 0; count < options.size && !this.#closed; count++) this.#hire();
  }

  /** `input` may be a function that makes it, which is called each time that the job is sent. */
  run<Name extends keyof Work & string>(
    name: Name,
    input: Parameters<Work[Name]>[0] | (() => Parameters<Work[Name]>[0]),
    options?: RunOptions,
  ): Promise<Awaited<ReturnType<Work[Name]>>> {
    return new Promise((resolve, reject) => {
      if (this.#closed) return reject(this.#closed);
      this.#waiting.push({ ...options, jobId: this.#nextJobId++, name, input, attempts: 0, resolve, reject });
      this.#dispatch();
    });
  }

  /** Stops the workers at once, and rejects whatever is unfinished. */
  dispose(reason = new HexscapeError('disposed', 'The workers were stopped before they finished.')): void {
    this.#closed ??= reason;
    const unfinished = [...this.#members].flatMap((member) => this.#dismiss(member));
    for (const job of [...unfinished, ...this.#waiting.splice(0)]) job.reject(reason);
  }

  #hire(): void {
    try {
      const member: Member = {
        ready: false,
        jobs: [],
        thread: startThread(
          this.options.script,
          (reply) => this.#members.has(member) && this.#hear(member, reply),
          (reason) => this.#members.has(member) && this.#replace(member, reason),
        ),
      };
      this.#members.add(member);
      this.#watch(member);
    } catch (error) {
      this.#giveUp(messageOf(error));
    }
  }

  #giveUp(reason: string): void {
    this.dispose(new HexscapeError('worker-unavailable', `A worker could not start: ${reason}.`));
  }

  #dismiss(member: Member): Job[] {
    this.#members.delete(member);
    clearTimeout(member.watchdog);
    member.thread.terminate();
    return member.jobs;
  }

  #replace(member: Member, reason: string): void {
    if (!member.ready && this.#spareStarts-- === 0) return this.#giveUp(reason);
    const jobs = this.#dismiss(member);
    if (jobs.length > 0 && ++jobs[0].attempts >= MAX_ATTEMPTS) {
      jobs
        .shift()!
        .reject(new HexscapeError('worker-failed', `A job stopped ${MAX_ATTEMPTS} workers in turn: ${reason}.`));
    }
    this.#waiting.unshift(...jobs);
    this.#hire();
    this.#dispatch();
  }

  #welcome(member: Member): void {
    member.ready = true;
    this.#spareStarts = MAX_ATTEMPTS - 1;
  }

  #hear(member: Member, reply: Reply): void {
    if (reply.type === 'ready') {
      const { setup } = this.options;
      if (setup) member.thread.post({ jobId: SETUP_JOB_ID, ...setup } as Request, []);
      else this.#welcome(member);
    } else if (reply.jobId === SETUP_JOB_ID) {
      if (reply.type === 'failed') return this.#giveUp(reply.message);
      if (reply.type === 'done') this.#welcome(member);
    } else if (reply.type === 'progress') {
      try {
        member.jobs[0].onProgress?.(reply.fraction, reply.stage);
      } catch (error) {
        // Thrown from a message handler, it would end a Node process.
        console.error('A Hexscape progress listener threw:', error);
      }
    } else {
      const job = member.jobs.shift()!;
      if (reply.type === 'done') job.resolve(reply.output as never);
      else job.reject(new HexscapeError(reply.code, reply.message));
    }
    this.#watch(member);
    this.#dispatch();
  }

  #dispatch(): void {
    for (let load = 0; load < (this.options.depth ?? 1); load++) {
      for (const member of this.#members) {
        if (this.#waiting.length > 0 && member.ready && member.jobs.length === load)
          this.#send(member, this.#waiting.shift()!);
      }
    }
  }

  #send(member: Member, job: Job): void {
    try {
      const input = typeof job.input === 'function' ? job.input() : job.input;
      member.thread.post({ jobId: job.jobId, name: job.name, input }, job.transfer?.(input as never) ?? []);
    } catch (error) {
      job.reject(error);
      return void queueMicrotask(() => this.#dispatch());
    }
    if (member.jobs.push(job) === 1) this.#watch(member);
  }

  #watch(member: Member): void {
    clearTimeout(member.watchdog);
    if (!this.#members.has(member)) return;
    const busy = !member.ready || member.jobs.length > 0;
    member.thread.setBusy(busy);
    if (!busy) return;
    const { silenceMs = DEFAULT_SILENCE_MS } = this.options;
    member.watchdog = setTimeout(() => this.#replace(member, `it said nothing for ${silenceMs} ms`), silenceMs);
  }
}
