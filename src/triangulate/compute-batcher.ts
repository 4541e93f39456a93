// Runs the compute mesher with an atlas and a heap of its own, for callers that draw nothing.
import type { Position } from '../hex/coordinates';
import type { CellGrid } from '../map/grid';
import { meshTables } from '../mesh/tables';
import { WINDOW_WORDS, readWindow } from '../mesh/window';
import { WindowAtlas } from './atlas';
import { chunkCountOf } from './chunk-order';
import { type ComputeJob, MAX_JOBS, createComputeMesher } from './compute-mesher';
import type { MesherOptions } from './inline-mesher';

export interface ComputeBatcher {
  /** A buffer of this size holds any batch. */
  readonly heapBytes: number;
  /** Triangulates as many of the next chunks as fit, and queues a copy into `readBack`, if given. None are left at 0. */
  submit(
    positions: Iterator<Position>,
    readBack?: GPUBuffer,
    timestampWrites?: GPUComputePassTimestampWrites,
  ): { jobs: ComputeJob[]; byteLength: number };
  destroy(): void;
}

const MOST_HEAP_BYTES = 24 << 20;

export async function createComputeBatcher(
  device: GPUDevice,
  grid: CellGrid,
  options: MesherOptions = {},
): Promise<ComputeBatcher> {
  const atlas = new WindowAtlas(device, MAX_JOBS);
  const mesher = await createComputeMesher(device, grid, atlas, options);
  const { maxChunkBytes } = meshTables();
  const heapBytes = Math.min(MOST_HEAP_BYTES, chunkCountOf(grid) * maxChunkBytes);
  const heap = device.createBuffer({ size: heapBytes, usage: GPUBufferUsage.STORAGE | GPUBufferUsage.COPY_SRC });
  const cells = new Int32Array(WINDOW_WORDS);

  return {
    heapBytes,
    submit(positions, readBack, timestampWrites) {
      const jobs: ComputeJob[] = [];
      let byteLength = 0;
      while (jobs.length < MAX_JOBS && byteLength + maxChunkBytes <= heapBytes) {
        const next = positions.next();
        if (next.done) break;
        const { column, row } = next.value;
        readWindow(grid, column, row, cells);
        atlas.write(jobs.length, cells);
        const layout = mesher.measure(column, row, cells);
        jobs.push({ column, row, slot: jobs.length, byteOffset: byteLength, layout });
        byteLength += layout.byteLength;
      }
      if (jobs.length > 0) {
        const encoder = device.createCommandEncoder();
        mesher.encode(encoder, heap, jobs, timestampWrites);
        if (readBack) encoder.copyBufferToBuffer(heap, 0, readBack, 0, byteLength);
        device.queue.submit([encoder.finish()]);
      }
      return { jobs, byteLength };
    },
    destroy: () => [atlas, mesher, heap].forEach((resource) => resource.destroy()),
  };
}
