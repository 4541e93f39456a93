// The compute shader as the renderer uses it: the meshes stay on the GPU.
import type { Position } from '../../src/hex/coordinates';
import type { CellGrid } from '../../src/map/grid';
import { createComputeBatcher } from '../../src/triangulate/compute-batcher';
import type { Gpu } from '../../src/triangulate/gpu';
import { demandSame } from './audit';
import { computeName } from './contenders';
import { type Runner, timed } from './timing';

const TIMESTAMP_BYTES = 8;
/** The most that a query set may hold. */
const MOST_TIMESTAMPS = 4096;

/** The sum of the times between each pair of timestamps. */
async function readMilliseconds(device: GPUDevice, querySet: GPUQuerySet, count: number): Promise<number> {
  const size = count * TIMESTAMP_BYTES;
  const resolved = device.createBuffer({ size, usage: GPUBufferUsage.QUERY_RESOLVE | GPUBufferUsage.COPY_SRC });
  const readBack = device.createBuffer({ size, usage: GPUBufferUsage.MAP_READ | GPUBufferUsage.COPY_DST });
  const encoder = device.createCommandEncoder();
  encoder.resolveQuerySet(querySet, 0, count, resolved, 0);
  encoder.copyBufferToBuffer(resolved, 0, readBack, 0, size);
  device.queue.submit([encoder.finish()]);
  await readBack.mapAsync(GPUMapMode.READ);
  const stamps = new BigInt64Array(readBack.getMappedRange());
  const nanoseconds = stamps.reduce((sum, stamp, place) => (place % 2 ? sum + stamp : sum - stamp), 0n);
  resolved.destroy();
  readBack.destroy();
  return Number(nanoseconds) / 1e6;
}

/** The same batches as the contender that reads back, whose bytes are the ones audited. */
export async function gpuRunners(gpu: Gpu, grid: CellGrid, chunks: readonly Position[], expectedBytes: number) {
  const { device } = gpu;
  const batcher = await createComputeBatcher(device, grid);
  const hasTimestamps = device.features.has('timestamp-query');
  const querySet = hasTimestamps ? device.createQuerySet({ type: 'timestamp', count: MOST_TIMESTAMPS }) : undefined;

  /** Returns how many timestamps were written. */
  function submitAll(querySet?: GPUQuerySet): number {
    const positions = chunks.values();
    for (let stamps = 0, bytes = 0; ; stamps += 2) {
      const writes = querySet && { querySet, beginningOfPassWriteIndex: stamps, endOfPassWriteIndex: stamps + 1 };
      const { byteLength } = batcher.submit(positions, undefined, writes);
      bytes += byteLength;
      if (byteLength > 0) continue;
      demandSame('compute', 'length', bytes, expectedBytes);
      return stamps;
    }
  }

  const runners: Runner[] = [
    {
      name: computeName(gpu, 'left on the GPU'),
      run: () => timed(() => (submitAll(), device.queue.onSubmittedWorkDone())),
    },
  ];
  if (querySet) {
    runners.push({
      name: computeName(gpu, 'by timestamps'),
      run: () => readMilliseconds(device, querySet, submitAll(querySet)),
    });
  }
  return { runners, destroy: () => (batcher.destroy(), querySet?.destroy()) };
}
