/** Calls back once, at the next display frame or after a time, whichever was asked for and comes first. */
export class Alarm {
  #frame: number | null = null;
  #timer: ReturnType<typeof setTimeout> | null = null;
  #dueMs = Infinity;

  constructor(private readonly callback: () => void) {}

  atNextFrame(): void {
    // Not every browser has display frames in a worker.
    if (typeof requestAnimationFrame === 'function') this.#frame ??= requestAnimationFrame(this.#ring);
    else this.after(1000 / 60);
  }

  after(ms: number): void {
    const dueMs = performance.now() + ms;
    if (dueMs >= this.#dueMs) return;
    if (this.#timer !== null) clearTimeout(this.#timer);
    this.#timer = setTimeout(this.#ring, ms);
    this.#dueMs = dueMs;
  }

  cancel(): void {
    if (this.#frame !== null) cancelAnimationFrame(this.#frame);
    if (this.#timer !== null) clearTimeout(this.#timer);
    this.#frame = this.#timer = null;
    this.#dueMs = Infinity;
  }

  readonly #ring = () => {
    this.cancel();
    this.callback();
  };
}
