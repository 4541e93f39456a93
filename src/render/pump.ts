/** Background work takes about this much of the main thread at a time, and then leaves it alone for this long. */
const SLICE_MS = 1;
const REST_MS = 8;

/** Does a little work; false if it had none. */
export type Chore = () => boolean;

/**
 * Runs streaming in short slices between frames. It keeps time for itself, so that it neither makes a hitch
 * when frames are fast nor crawls when they are slow.
 */
export class Pump {
  readonly #chores = new Set<Chore>();
  #timer: ReturnType<typeof setTimeout> | undefined;
  /** Main-thread time spent so far. */
  busyMs = 0;

  constructor(private readonly onError: (error: unknown) => void) {}

  /** Runs `chore` again and again until it has nothing to do. Chores take turns. */
  wake(chore: Chore): void {
    this.#chores.add(chore);
    this.#timer ??= setTimeout(this.#run, 0);
  }

  forget(chore: Chore): void {
    this.#chores.delete(chore);
  }

  stop(): void {
    this.#chores.clear();
    clearTimeout(this.#timer);
    this.#timer = undefined;
  }

  readonly #run = (): void => {
    const start = performance.now();
    // A chore that is added back moves to the end of the set, and so comes round again.
    for (const chore of this.#chores) {
      this.#chores.delete(chore);
      try {
        if (chore()) this.#chores.add(chore);
      } catch (error) {
        this.onError(error);
      }
      if (performance.now() - start >= SLICE_MS) break;
    }
    this.busyMs += performance.now() - start;
    this.#timer = this.#chores.size > 0 ? setTimeout(this.#run, REST_MS) : undefined;
  };
}
