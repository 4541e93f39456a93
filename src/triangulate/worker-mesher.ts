// Triangulates on a pool of workers, several chunks to a message, into buffers that go round and round.
import source from '../../workers/triangulate.ts?worker-source';
import { HexscapeError } from '../core/error';
import { clamp } from '../core/math';
import type { Position } from '../hex/coordinates';
import { type CellGrid, canShareMemory } from '../map/grid';
import { meshTables } from '../mesh/tables';
import { WINDOW_WORDS, readWindow } from '../mesh/window';
import { WorkerPool, coreCount } from '../pool/worker-pool';
import { disposedError } from './backend';
import type { MesherOptions } from './inline-mesher';
import { type Batch, type BatchResult, type MeshJobs, type Setup, createMeshJobs } from './mesh-jobs';

export interface WorkerMesherOptions extends MesherOptions {
  workers?: number;
  workerUrl?: string | URL;
  /** Larger batches cost less a chunk, and smaller ones answer sooner. */
  batchSize?: number;
}

export interface WorkerMesher {
  /** How many chunks are worth having in flight. */
  readonly capacity: number;
  /** Chunks that are asked for together travel together, this many at most. */
  readonly batchSize: number;
  /** The chunk whose first cell is (column, row), from cells read at some moment before the promise resolves. */
  mesh(column: number, row: number): Promise<Uint8Array>;
  /** Hands back the very array that `mesh` gave, so that its memory can be used again. */
  release(bytes: Uint8Array): void;
  /** Stops the workers. Unfinished chunks are rejected with the code `disposed`. */
  dispose(): void;
}

interface Order extends Position {
  resolve(bytes: Uint8Array): void;
  reject(error: unknown): void;
}

/** A message costs about as much as a chunk, so it carries several. */
const DEFAULT_BATCH_SIZE = 8;
/** One at work, one waiting at the worker, and one on its way back. */
const BATCHES_PER_WORKER = 3;
/** Beyond this many, memory is the limit. */
const MOST_DEFAULT_WORKERS = 8;

class PooledMesher implements WorkerMesher {
  readonly capacity: number;
  readonly batchSize: number;
  readonly #workers: number;
  readonly #setup: Setup;
  readonly #pool: WorkerPool<MeshJobs>;
  readonly #orders: Order[] = [];
  readonly #spares: ArrayBuffer[] = [];
  /** The meshes in each buffer that have not been released. */
  readonly #lent = new WeakMap<ArrayBufferLike, Set<Uint8Array>>();
  readonly #warned = new Set<string>();
  #standIn: Promise<MeshJobs> | undefined;
  #inFlight = 0;
  #isDisposed = false;

  constructor(
    private readonly grid: CellGrid,
    private readonly options: WorkerMesherOptions,
  ) {
    const { columns, rows, wrap, words } = grid;
    const isShared = canShareMemory() && words.buffer instanceof SharedArrayBuffer;
    this.#workers = options.workers ?? clamp(coreCount() - 1, 1, MOST_DEFAULT_WORKERS);
    this.batchSize = options.batchSize ?? DEFAULT_BATCH_SIZE;
    this.capacity = this.#workers * BATCHES_PER_WORKER * this.batchSize;
    this.#setup = {
      shape: { columns, rows, wrap },
      tables: meshTables(),
      words: isShared ? words : undefined,
      simd: options.simd,
      noise: options.noise,
    };
    this.#pool = new WorkerPool<MeshJobs>({
      script: { source, url: options.workerUrl },
      size: this.#workers,
      setup: { name: 'setUp', input: this.#setup },
      depth: 2,
    });
  }

  mesh(column: number, row: number): Promise<Uint8Array> {
    return new Promise((resolve, reject) => {
      if (this.#orders.push({ column, row, resolve, reject }) === 1) queueMicrotask(() => this.#sendOrders());
    });
  }

  release(bytes: Uint8Array): void {
    const lent = this.#lent.get(bytes.buffer);
    const isLastOfBuffer = lent?.delete(bytes) && lent.size === 0;
    if (isLastOfBuffer && !this.#isDisposed && this.#spares.length < 2 * this.#workers * BATCHES_PER_WORKER) {
      this.#spares.push(bytes.buffer as ArrayBuffer);
    }
  }

  dispose(): void {
    this.#isDisposed = true;
    this.#spares.length = 0;
    this.#pool.dispose(disposedError());
  }

  /** A few chunks, as from a brush stroke, are shared out so that every worker gets some. */
  #sendOrders(): void {
    this.#inFlight += this.#orders.length;
    const size = Math.min(this.batchSize, Math.ceil(this.#inFlight / this.#workers));
    while (this.#orders.length > 0) void this.#fill(this.#orders.splice(0, size));
  }

  async #fill(orders: Order[]): Promise<void> {
    try {
      const { buffer, byteLengths, warning } = await this.#run(() => this.#batchOf(orders));
      if (warning) this.#warnOnce(warning);
      let end = 0;
      const meshes = byteLengths.map((length) => new Uint8Array(buffer, (end += length) - length, length));
      this.#lent.set(buffer, new Set(meshes));
      orders.forEach((order, place) => order.resolve(meshes[place]));
    } catch (error) {
      for (const order of orders) order.reject(error);
    } finally {
      this.#inFlight -= orders.length;
    }
  }

  #batchOf(orders: Order[]): Batch {
    const chunks = orders.map(({ column, row }) => ({ column, row }));
    const spare = this.#spares.pop();
    if (this.#setup.words) return { chunks, spare };
    const windows = new Int32Array(chunks.length * WINDOW_WORDS);
    chunks.forEach(({ column, row }, place) =>
      readWindow(this.grid, column, row, windows.subarray(place * WINDOW_WORDS)),
    );
    return { chunks, spare, windows };
  }

  async #run(makeBatch: () => Batch): Promise<BatchResult> {
    try {
      return await this.#pool.run('meshBatch', makeBatch, { transfer: ({ spare }: Batch) => (spare ? [spare] : []) });
    } catch (error) {
      if (!(error instanceof HexscapeError) || error.code !== 'worker-unavailable') throw error;
      const jobs = await (this.#standIn ??= this.#workInline(error));
      if (this.#isDisposed) throw disposedError();
      return jobs.meshBatch(makeBatch(), { transfer: () => {} });
    }
  }

  async #workInline(reason: HexscapeError): Promise<MeshJobs> {
    this.#warnOnce(
      `${reason.message} Triangulation runs on this thread instead. ` +
        "Allow blob: in the page's worker-src, or serve the worker's script and pass its address as workerUrl.",
    );
    const jobs = createMeshJobs();
    await jobs.setUp(this.#setup);
    return jobs;
  }

  #warnOnce(message: string): void {
    if (this.#isDisposed || this.#warned.has(message)) return;
    this.#warned.add(message);
    this.options.onWarning?.(message);
  }
}

/** Resolves at once: chunks that are asked for while the workers start simply wait for them. */
export async function createWorkerMesher(grid: CellGrid, options: WorkerMesherOptions = {}): Promise<WorkerMesher> {
  return new PooledMesher(grid, options);
}
