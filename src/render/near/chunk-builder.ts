// Puts a chunk's next mesh into the store, by any of the three back ends.
import type { CellGrid } from '../../map/grid';
import type { ChunkLayout } from '../../mesh/layout';
import { readLayout } from '../../mesh/read-layout';
import { WINDOW_WORDS, readWindow } from '../../mesh/window';
import type { Backend } from '../contract';
import type { Services } from '../services';
import type { Chunk, ChunkStore, Mesh } from './chunk-store';

export interface ChunkBuilder {
  /** How many chunks make a good batch for `build`. */
  readonly batch: number;
  /** GPU memory of its own. */
  readonly bytes: number;
  /** Builds in time for the next frame. */
  build(chunks: Chunk[]): void;
  /** Only where there are workers. */
  workers?: {
    capacity: number;
    /** Gives the last step, which stores the result unless the cells changed meanwhile. */
    request(chunk: Chunk): Promise<() => void>;
  };
  dispose(): void;
}

export interface BuilderOptions {
  backend: Backend;
  workerUrl?: string | URL;
  onBuilt(): void;
}

export function windowOf(grid: CellGrid, { column, row }: Chunk): Int32Array {
  const window = new Int32Array(WINDOW_WORDS);
  readWindow(grid, column, row, window);
  return window;
}

/** Each back end loads on demand, since a view uses only one. */
export async function createChunkBuilder(
  services: Services,
  grid: CellGrid,
  store: ChunkStore,
  options: BuilderOptions,
): Promise<ChunkBuilder> {
  const { device, onWarning } = services;

  function reserve(chunk: Chunk, layout: ChunkLayout, window: Int32Array): Mesh | null {
    const mesh = store.reserve(chunk, layout, window);
    chunk.isCrowdedOut = !mesh;
    options.onBuilt();
    return mesh;
  }

  function upload(chunk: Chunk, bytes: Uint8Array): void {
    const mesh = reserve(chunk, readLayout(bytes), windowOf(grid, chunk));
    if (mesh) device.queue.writeBuffer(store.buffer, mesh.block.byteOffset, bytes as Uint8Array<ArrayBuffer>);
  }

  if (options.backend === 'compute') {
    const { createComputeMesher } = await import('../../triangulate/compute-mesher');
    const mesher = await createComputeMesher(device, grid, store.atlas, { onWarning });
    const submit = (chunks: Chunk[]) => {
      const jobs = chunks.flatMap((chunk) => {
        const { column, row } = chunk;
        const window = windowOf(grid, chunk);
        const mesh = reserve(chunk, mesher.measure(column, row, window), window);
        return mesh ? [{ column, row, slot: mesh.slot, byteOffset: mesh.block.byteOffset, layout: mesh.layout }] : [];
      });
      if (jobs.length === 0) return;
      const encoder = device.createCommandEncoder();
      mesher.encode(encoder, store.buffer, jobs);
      device.queue.submit([encoder.finish()]);
    };
    return {
      batch: 4,
      bytes: mesher.bytes,
      build(chunks) {
        for (let first = 0; first < chunks.length; first += mesher.maxJobs)
          submit(chunks.slice(first, first + mesher.maxJobs));
      },
      dispose: () => mesher.destroy(),
    };
  }

  // With workers too, the few chunks under a brush are built here: that takes less time than asking would.
  const { createInlineMesher } = await import('../../triangulate/inline-mesher');
  const inline = await createInlineMesher(grid, { onWarning });
  const builder: ChunkBuilder = {
    batch: 1,
    bytes: 0,
    build: (chunks) => chunks.forEach((chunk) => upload(chunk, inline.mesh(chunk.column, chunk.row))),
    dispose() {},
  };
  if (options.backend === 'inline') return builder;

  const { createWorkerMesher } = await import('../../triangulate/worker-mesher');
  const pool = await createWorkerMesher(grid, { workerUrl: options.workerUrl, onWarning });
  async function request(chunk: Chunk): Promise<() => void> {
    const { version } = chunk;
    const bytes = await pool.mesh(chunk.column, chunk.row);
    return () => {
      if (store.holds(chunk) && chunk.version === version && !chunk.next) upload(chunk, bytes);
      pool.release(bytes);
    };
  }
  return { ...builder, workers: { capacity: pool.capacity, request }, dispose: () => pool.dispose() };
}
