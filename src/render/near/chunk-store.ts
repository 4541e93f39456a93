// The chunks that have, or are about to have, a mesh on the GPU, and the room that those meshes take.
import { modulo } from '../../core/math';
import type { MapShape, Position, Region } from '../../hex/coordinates';
import { MAX_SIDE } from '../../map/grid';
import { CHUNK_SIDE } from '../../mesh/format';
import type { ChunkLayout } from '../../mesh/layout';
import { WindowAtlas } from '../../triangulate/atlas';
import type { GpuMemory } from '../gpu-memory';
import { type Block, Heap } from './heap';

export const MAX_CHUNKS_ACROSS = MAX_SIDE / CHUNK_SIDE;
/** No mesh of a whole chunk is smaller, and none is larger. */
const LEAST_CHUNK_BYTES = 128 * 1024;
const MOST_CHUNK_BYTES = 1536 * 1024;

export interface Mesh {
  layout: ChunkLayout;
  block: Block;
  /** In the window atlas. */
  slot: number;
  /** The cells that it was made from. */
  window: Int32Array;
}

/** Its position is that of its first cell. */
export interface Chunk extends Position {
  readonly chunkIndex: number;
  shown: Mesh | null;
  /** When it was first shown, by the renderer's clock. */
  shownAt: number;
  /** A newer mesh, which waits for those of the same edit. */
  next: Mesh | null;
  /** Rises whenever a cell in its window changes, so that a late result can be told from a current one. */
  version: number;
  /** The version whose cells were last compared with its meshes'. */
  checkedVersion: number;
  /** The shown mesh no longer matches the cells. */
  isOutdated: boolean;
  isBuilding: boolean;
  /** The frame that last wanted it. */
  wantedIn: number;
  /** There was no room for it, so the far field stands in. */
  isCrowdedOut: boolean;
}

export class ChunkStore {
  readonly buffer: GPUBuffer;
  readonly atlas: WindowAtlas;
  /** A bit for each chunk that is shown, by which the far field knows where to sink. */
  readonly shownBuffer: GPUBuffer;
  readonly chunks = new Map<number, Chunk>();
  /** In the whole map. */
  readonly chunkCount: number;
  /** The chunks that this frame wants are never evicted. */
  frame = 0;
  readonly #heap: Heap;
  readonly #freeSlots: number[];
  readonly #shownBits = new Int32Array(MAX_CHUNKS_ACROSS ** 2 / 32);
  readonly #queue: GPUQueue;

  constructor(
    memory: GpuMemory,
    private readonly shape: MapShape,
    bytes: number,
  ) {
    const chunkCount = (this.chunkCount = Math.ceil(shape.columns / CHUNK_SIDE) * Math.ceil(shape.rows / CHUNK_SIDE));
    // Twice over, since an edit's new meshes are built beside the old.
    const byteLength = Math.floor(Math.min(bytes, 2 * chunkCount * MOST_CHUNK_BYTES) / 256) * 256;
    const slots = Math.min(Math.ceil(byteLength / LEAST_CHUNK_BYTES), 2 * chunkCount);
    this.buffer = memory.buffer(
      'mesh heap',
      byteLength,
      GPUBufferUsage.VERTEX | GPUBufferUsage.INDEX | GPUBufferUsage.STORAGE,
    );
    this.shownBuffer = memory.buffer('shown chunks', this.#shownBits.byteLength, GPUBufferUsage.STORAGE);
    this.atlas = new WindowAtlas(memory.device, slots);
    this.#heap = new Heap(byteLength);
    this.#freeSlots = Array.from({ length: slots }, (_, slot) => slot);
    this.#queue = memory.device.queue;
  }

  /** The chunk at this place in the grid of chunks, which this frame wants. */
  want(chunkColumn: number, chunkRow: number): Chunk {
    const chunkIndex = chunkRow * MAX_CHUNKS_ACROSS + chunkColumn;
    let chunk = this.chunks.get(chunkIndex);
    if (!chunk) {
      chunk = {
        chunkIndex,
        column: chunkColumn * CHUNK_SIDE,
        row: chunkRow * CHUNK_SIDE,
        shown: null,
        shownAt: 0,
        next: null,
        version: 0,
        checkedVersion: 0,
        isOutdated: false,
        isBuilding: false,
        wantedIn: 0,
        isCrowdedOut: false,
      };
      this.chunks.set(chunkIndex, chunk);
    }
    chunk.wantedIn = this.frame;
    return chunk;
  }

  find(chunkColumn: number, chunkRow: number): Chunk | undefined {
    return this.chunks.get(chunkRow * MAX_CHUNKS_ACROSS + chunkColumn);
  }

  holds(chunk: Chunk): boolean {
    return this.chunks.get(chunk.chunkIndex) === chunk;
  }

  /** Raises the version of every chunk whose window holds any of these cells. */
  touch({ column, row, columns, rows }: Region): void {
    const lastRow = Math.floor((row + rows) / CHUNK_SIDE);
    for (let chunkRow = Math.floor(Math.max(row - 1, 0) / CHUNK_SIDE); chunkRow <= lastRow; chunkRow++) {
      for (let cell = column - 1, previous = -1; cell <= column + columns; cell++) {
        const chunkColumn = Math.floor(
          (this.shape.wrap ? modulo(cell, this.shape.columns) : Math.max(cell, 0)) / CHUNK_SIDE,
        );
        if (chunkColumn === previous) continue;
        previous = chunkColumn;
        const chunk = this.find(chunkColumn, chunkRow);
        if (chunk) chunk.version++;
      }
    }
  }

  /** Makes room for the chunk's next mesh, evicting the least recently wanted. Null if there is none to be had. */
  reserve(chunk: Chunk, layout: ChunkLayout, window: Int32Array): Mesh | null {
    this.dropNext(chunk);
    let block: Block | null;
    while (this.#freeSlots.length === 0 || !(block = this.#heap.allocate(layout.byteLength))) {
      const victim = this.#leastRecentlyWanted();
      if (victim) this.evict(victim);
      else if (chunk.shown) this.#hide(chunk);
      else return null;
    }
    chunk.next = { layout, block, slot: this.#freeSlots.pop()!, window };
    this.atlas.write(chunk.next.slot, window);
    return chunk.next;
  }

  dropNext(chunk: Chunk): void {
    this.#release(chunk.next);
    chunk.next = null;
  }

  showNext(chunk: Chunk, clock: number): void {
    if (!chunk.shown) {
      chunk.shownAt = clock;
      this.#markShown(chunk, true);
    }
    this.#release(chunk.shown);
    chunk.shown = chunk.next;
    chunk.next = null;
    chunk.isOutdated = false;
  }

  evict(chunk: Chunk): void {
    this.dropNext(chunk);
    this.#hide(chunk);
    this.chunks.delete(chunk.chunkIndex);
  }

  dispose(): void {
    this.atlas.destroy();
  }

  #hide(chunk: Chunk): void {
    if (chunk.shown) this.#markShown(chunk, false);
    this.#release(chunk.shown);
    chunk.shown = null;
    chunk.isOutdated = false;
  }

  #leastRecentlyWanted(): Chunk | undefined {
    let oldest: Chunk | undefined;
    for (const chunk of this.chunks.values()) {
      if (chunk.wantedIn < (oldest?.wantedIn ?? this.frame)) oldest = chunk;
    }
    return oldest;
  }

  #release(mesh: Mesh | null): void {
    if (!mesh) return;
    this.#heap.free(mesh.block);
    this.#freeSlots.push(mesh.slot);
  }

  #markShown({ chunkIndex }: Chunk, isShown: boolean): void {
    const [word, bit] = [chunkIndex >> 5, 1 << (chunkIndex & 31)];
    this.#shownBits[word] = isShown ? this.#shownBits[word] | bit : this.#shownBits[word] & ~bit;
    this.#queue.writeBuffer(this.shownBuffer, 4 * word, this.#shownBits, word, 1);
  }
}
