// The compute shader as a stream of meshes. Only this reads them back; the renderer draws them where they are.
import { HexscapeError, messageOf } from '../core/error';
import type { Position } from '../hex/coordinates';
import type { CellGrid } from '../map/grid';
import type { ChunkMesh } from '../mesh/unpack';
import { type Backend, disposedError } from './backend';
import { createComputeBatcher } from './compute-batcher';
import { requestGpu } from './gpu';
import type { MesherOptions } from './inline-mesher';

function gpuFailed(cause: unknown): HexscapeError {
  const message = `The GPU stopped triangulating (${messageOf(cause)}). Create another triangulator, or use the 'workers' back end.`;
  return new HexscapeError('gpu-failed', message, { cause });
}

export async function createBackendOn(device: GPUDevice, grid: CellGrid, options: MesherOptions): Promise<Backend> {
  const batcher = await createComputeBatcher(device, grid, options);
  const usage = GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST;
  let isDisposed = false;

  function startBatch(positions: Iterator<Position>, readBack: GPUBuffer) {
    const { jobs, byteLength } = batcher.submit(positions, readBack);
    const arrival = readBack.mapAsync(GPUMapMode.READ, 0, byteLength).catch((error) => {
      throw isDisposed ? disposedError() : gpuFailed(error);
    });
    // A failure is thrown when its turn comes, and is of no interest if the stream has ended by then.
    arrival.catch(() => {});
    return { jobs, byteLength, readBack, arrival };
  }

  return {
    async *meshes(positions): AsyncGenerator<ChunkMesh> {
      // The GPU fills one while the other is read.
      const readBacks = [0, 1].map(() => device.createBuffer({ size: batcher.heapBytes, usage }));
      // Bytes are copied out, because unmapping would take away the last chunk's before anyone asked for more.
      let copy = new Uint8Array(0);
      try {
        const batches = readBacks.map((readBack) => startBatch(positions, readBack));
        for (let batch; (batch = batches.shift()!).jobs.length > 0;) {
          await batch.arrival;
          if (copy.length < batch.byteLength) copy = new Uint8Array(Math.min(2 * batch.byteLength, batcher.heapBytes));
          copy.set(new Uint8Array(batch.readBack.getMappedRange(0, batch.byteLength)));
          batch.readBack.unmap();
          batches.push(startBatch(positions, batch.readBack));
          for (const { column, row, byteOffset, layout } of batch.jobs) {
            yield { column, row, bytes: copy.subarray(byteOffset, byteOffset + layout.byteLength) };
          }
        }
      } finally {
        for (const readBack of readBacks) readBack.destroy();
      }
    },
    dispose() {
      isDisposed = true;
      batcher.destroy();
    },
  };
}

export async function createComputeBackend(grid: CellGrid, options: MesherOptions): Promise<Backend> {
  const { device } = await requestGpu();
  const backend = await createBackendOn(device, grid, options).catch((error) => {
    device.destroy();
    throw gpuFailed(error);
  });
  return {
    meshes: backend.meshes,
    dispose() {
      backend.dispose();
      device.destroy();
    },
  };
}
