const RUN_SHIFT = 10;
const RUN_LENGTH = 1 << RUN_SHIFT;

/** A long array of zeros that takes memory only where it has been written to. */
export class SparseBytes {
  readonly #runs: (Uint8Array | null)[];

  constructor(length: number) {
    this.#runs = new Array(Math.ceil(length / RUN_LENGTH)).fill(null);
  }

  get(index: number): number {
    return this.#runs[index >> RUN_SHIFT]?.[index % RUN_LENGTH] ?? 0;
  }

  set(index: number, value: number): void {
    (this.#runs[index >> RUN_SHIFT] ??= new Uint8Array(RUN_LENGTH))[index % RUN_LENGTH] = value;
  }
}
