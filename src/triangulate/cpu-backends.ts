// The inline mesher and the worker pool as streams of meshes.
import type { Position } from '../hex/coordinates';
import type { CellGrid } from '../map/grid';
import type { Backend } from './backend';
import { take } from './chunk-order';
import { type MesherOptions, createInlineMesher } from './inline-mesher';
import { type WorkerMesherOptions, createWorkerMesher } from './worker-mesher';

/** A stream has no frame to keep up with, so its batches can be larger than a view's. */
const STREAM_BATCH_SIZE = 16;

export async function createInlineBackend(grid: CellGrid, options: MesherOptions): Promise<Backend> {
  // A mesher has one output, so a stream borrows one for as long as it runs.
  const idle = [await createInlineMesher(grid, options)];
  return {
    async *meshes(positions) {
      const mesher = idle.pop() ?? (await createInlineMesher(grid, { ...options, onWarning: undefined }));
      try {
        for (const { column, row } of positions) yield { column, row, bytes: mesher.mesh(column, row) };
      } finally {
        if (idle.length === 0) idle.push(mesher);
      }
    },
    dispose: () => void idle.pop(),
  };
}

export async function createWorkerBackend(grid: CellGrid, options: WorkerMesherOptions): Promise<Backend> {
  const mesher = await createWorkerMesher(grid, { ...options, batchSize: STREAM_BATCH_SIZE });
  const order = ({ column, row }: Position) => {
    const arrival = mesher.mesh(column, row);
    // A failure is thrown when its turn comes, and is of no interest if the stream has ended by then.
    arrival.catch(() => {});
    return { column, row, arrival };
  };
  return {
    async *meshes(positions) {
      const ordered = take(positions, mesher.capacity).map(order);
      for (let next; (next = ordered.shift());) {
        const bytes = await next.arrival;
        if (ordered.length + mesher.batchSize <= mesher.capacity) {
          ordered.push(...take(positions, mesher.batchSize).map(order));
        }
        yield { column: next.column, row: next.row, bytes };
        mesher.release(bytes);
      }
    },
    dispose: () => mesher.dispose(),
  };
}
