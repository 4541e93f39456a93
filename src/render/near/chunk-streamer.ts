// Decides which chunks to build, and when their meshes are shown.
import { FEATURE_BITS } from '../../map/cell-bits';
import type { CellGrid } from '../../map/grid';
import type { Services } from '../services';
import { type ChunkBuilder, windowOf } from './chunk-builder';
import type { Chunk, ChunkStore, Mesh } from './chunk-store';

/** A frame rebuilds this many edited chunks itself. More go to the background, and are shown together when all are done. */
const CHUNKS_PER_FRAME = 9;
/** A long stroke could keep outrunning the background, so after this long a frame finishes the job itself. */
const LONGEST_HOLD_SECONDS = 0.4;

/** Whether two windows give the same mesh. Terrain and the explored flag are the shaders' business. */
function haveSameShape(a: Int32Array, b: Int32Array): boolean {
  for (let word = 0; word < a.length; word += 2) {
    if (a[word] !== b[word] || (a[word + 1] ^ b[word + 1]) & FEATURE_BITS) return false;
  }
  return true;
}

function needsMesh(chunk: Chunk): boolean {
  return !chunk.next && (!chunk.shown || chunk.isOutdated) && !chunk.isCrowdedOut;
}

export class ChunkStreamer {
  #builder: ChunkBuilder | undefined;
  /** Most urgent last. */
  #backlog: Chunk[] = [];
  readonly #delivered: (() => void)[] = [];
  #requests = 0;
  #heldSince: number | null = null;
  #disposed = false;

  /** Until the builder is ready, the far field stands in for everything. */
  constructor(
    private readonly services: Services,
    private readonly grid: CellGrid,
    private readonly store: ChunkStore,
    builder: Promise<ChunkBuilder>,
  ) {
    builder.then(
      (ready) => {
        if (this.#disposed) return ready.dispose();
        this.#builder = ready;
        services.pump.wake(this.#work);
      },
      (error) => this.#disposed || services.onError(error),
    );
  }

  get bytes(): number {
    return this.#builder?.bytes ?? 0;
  }

  /** `needed` are in view, nearest first, and `soon` may come to be. True if all that are needed are shown as they should be. */
  update(needed: Chunk[], soon: Chunk[]): boolean {
    const { store } = this;
    const clock = this.services.clock();
    for (const chunk of store.chunks.values()) {
      const isWanted = chunk.wantedIn === store.frame;
      if (!isWanted && (chunk.version !== chunk.checkedVersion || chunk.isOutdated || !chunk.shown)) store.evict(chunk);
      else if (chunk.version !== chunk.checkedVersion) this.#compareWithCells(chunk);
    }
    // Off screen, an old mesh is simply dropped, lest it come into view beside new ones.
    for (const chunk of soon) if (chunk.isOutdated) store.evict(chunk);

    const edited = needed.filter((chunk) => chunk.isOutdated && !chunk.next);
    const isOverdue = this.#heldSince !== null && clock - this.#heldSince > LONGEST_HOLD_SECONDS;
    const isHeld = edited.length > CHUNKS_PER_FRAME && !isOverdue;
    this.#heldSince = isHeld ? (this.#heldSince ?? clock) : null;
    if (!isHeld) {
      this.#builder?.build(edited);
      for (const chunk of store.chunks.values()) if (chunk.next) store.showNext(chunk, clock);
    }

    const missing = needed.filter(needsMesh);
    this.#backlog = [...new Set([...edited, ...missing, ...soon])]
      .filter((chunk) => store.holds(chunk) && needsMesh(chunk))
      .reverse();
    if (this.#backlog.length > 0) this.services.pump.wake(this.#work);
    return !isHeld && missing.length === 0;
  }

  dispose(): void {
    this.#disposed = true;
    this.services.pump.forget(this.#work);
    this.#builder?.dispose();
  }

  #compareWithCells(chunk: Chunk): void {
    chunk.checkedVersion = chunk.version;
    chunk.isCrowdedOut = false;
    const window = windowOf(this.grid, chunk);
    const stillFits = (mesh: Mesh): boolean => {
      if (!haveSameShape(mesh.window, window)) return false;
      mesh.window = window;
      this.store.atlas.write(mesh.slot, window);
      return true;
    };
    if (chunk.next && !stillFits(chunk.next)) this.store.dropNext(chunk);
    if (chunk.shown) chunk.isOutdated = !stillFits(chunk.shown);
  }

  #take(count: number): Chunk[] {
    const chunks: Chunk[] = [];
    while (chunks.length < count && this.#backlog.length > 0) {
      const chunk = this.#backlog.pop()!;
      if (needsMesh(chunk) && !chunk.isBuilding) chunks.push(chunk);
    }
    return chunks;
  }

  readonly #work = (): boolean => {
    const builder = this.#builder;
    if (!builder) return false;
    if (!builder.workers) {
      const chunks = this.#take(builder.batch);
      if (chunks.length === 0) return false;
      builder.build(chunks);
      this.services.onNeedsFrame();
      return true;
    }
    this.#delivered.shift()?.();
    for (const chunk of this.#take(builder.workers.capacity - this.#requests)) {
      chunk.isBuilding = true;
      this.#requests++;
      const buildHere = () => () => this.store.holds(chunk) && builder.build([chunk]);
      void builder.workers
        .request(chunk)
        .catch(buildHere)
        .then((store) => this.#deliver(chunk, store));
    }
    return this.#delivered.length > 0;
  };

  #deliver(chunk: Chunk, store: () => unknown): void {
    if (this.#disposed) return;
    this.#delivered.push(() => {
      chunk.isBuilding = false;
      this.#requests--;
      store();
      this.services.onNeedsFrame();
    });
    this.services.pump.wake(this.#work);
  }
}
