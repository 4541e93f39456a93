/** Room in the heap. */
export interface Block {
  byteOffset: number;
  byteLength: number;
}

/** What a storage binding's offset must be a multiple of. */
const ALIGNMENT = 256;

/** Hands out room in one buffer: first fit, with neighbouring gaps joined. */
export class Heap {
  /** In order of address. */
  readonly #gaps: Block[];

  constructor(readonly byteLength: number) {
    this.#gaps = [{ byteOffset: 0, byteLength }];
  }

  allocate(bytes: number): Block | null {
    const byteLength = Math.ceil(bytes / ALIGNMENT) * ALIGNMENT;
    const place = this.#gaps.findIndex((gap) => gap.byteLength >= byteLength);
    if (place < 0) return null;
    const gap = this.#gaps[place];
    const block = { byteOffset: gap.byteOffset, byteLength };
    gap.byteOffset += byteLength;
    gap.byteLength -= byteLength;
    if (gap.byteLength === 0) this.#gaps.splice(place, 1);
    return block;
  }

  free(block: Block): void {
    const gaps = this.#gaps;
    const place = gaps.findLastIndex((gap) => gap.byteOffset < block.byteOffset) + 1;
    gaps.splice(place, 0, { ...block });
    for (const first of [place, place - 1]) {
      const [low, high] = [gaps[first], gaps[first + 1]];
      if (!low || !high || low.byteOffset + low.byteLength < high.byteOffset) continue;
      low.byteLength += high.byteLength;
      gaps.splice(first + 1, 1);
    }
  }
}
