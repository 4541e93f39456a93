// The promises of `settled` and `snapshot`, none of which is ever left hanging.
import type { HexscapeError } from '../core/error';
import { renderError } from './graphics';

/** A snapshot whose frame is spoiled by a fault is taken again, this many times in all. */
const SNAPSHOT_ATTEMPTS = 8;

interface Waiter<Result> {
  resolve(result: Result): void;
  reject(error: unknown): void;
}

export class Waiters {
  /** By each, the version of the picture when it began to wait. */
  readonly #settling = new Map<Waiter<void>, number>();
  readonly #snapshots = new Set<Waiter<ImageData> & { attempts: number; isBeingRead: boolean }>();
  #settledVersion = -1;
  #ended: HexscapeError | null = null;

  get wantSettling(): boolean {
    return this.#settling.size > 0;
  }

  get wantSnapshot(): boolean {
    return this.#snapshots.size > 0 && [...this.#snapshots].some(({ isBeingRead }) => !isBeingRead);
  }

  settled(version: number): Promise<void> {
    return new Promise((resolve, reject) => {
      if (this.#ended) reject(this.#ended);
      else if (version <= this.#settledVersion) resolve();
      else this.#settling.set({ resolve, reject }, version);
    });
  }

  snapshot(): Promise<ImageData> {
    return new Promise((resolve, reject) => {
      if (this.#ended) reject(this.#ended);
      else this.#snapshots.add({ resolve, reject, attempts: 0, isBeingRead: false });
    });
  }

  /** The GPU has finished a whole and final picture of this version. */
  settle(version: number): void {
    this.#settledVersion = version;
    for (const [waiter, since] of this.#settling) {
      if (since <= version && this.#settling.delete(waiter)) waiter.resolve();
    }
  }

  /** Gives a frame's pixels to those that wait now. If that fails, they wait on. */
  async deliver(image: Promise<ImageData>, finished: Promise<number | null>): Promise<void> {
    const served = [...this.#snapshots].filter(({ isBeingRead }) => !isBeingRead);
    for (const waiter of served) waiter.isBeingRead = true;
    try {
      const [pixels, cost] = await Promise.all([image, finished]);
      if (cost === null) throw new Error('the GPU failed during each attempt at a snapshot.');
      served.forEach((waiter, place) => {
        this.#snapshots.delete(waiter);
        waiter.resolve(place === 0 ? pixels : structuredClone(pixels));
      });
    } catch (error) {
      for (const waiter of served) {
        waiter.isBeingRead = false;
        if (++waiter.attempts === SNAPSHOT_ATTEMPTS && this.#snapshots.delete(waiter))
          waiter.reject(renderError(error));
      }
    }
  }

  /** Rejects all that wait, and all that come later. */
  end(reason: HexscapeError): void {
    this.#ended = reason;
    for (const waiter of [...this.#settling.keys(), ...this.#snapshots]) waiter.reject(reason);
    this.#settling.clear();
    this.#snapshots.clear();
  }
}
