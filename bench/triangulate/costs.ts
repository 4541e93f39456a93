// What triangulating costs beside its time a cell: starting, garbage, and a larger map.
import { HexMap, type Position, createTriangulator } from '../../src/index';
import { gridOf } from '../../src/map/hex-map';
import { packNoise } from '../../src/mesh/noise-table';
import { meshTables } from '../../src/mesh/tables';
import { builtInNoise } from '../../src/noise/texture';
import { chunksOf, take } from '../../src/triangulate/chunk-order';
import { cellsIn, drain } from './audit';
import { poolContender, simdContender } from './contenders';
import type { Report, Startup } from './report';
import { type Pause, timed } from './timing';

/** Written at the end of each buffer, to know it when it comes back from a worker. */
const MARK = 0x600dbeef;
const WARM_UP_PASSES = 3;

/** Tables and noise are made once, so this means something only before anything else has run. */
export async function measureStartup(workers: number): Promise<Startup> {
  const map = HexMap.create({ columns: 1, rows: 1 });
  const tablesMs = await timed(meshTables);
  const noiseMs = await timed(() => packNoise(builtInNoise()));
  const start = performance.now();
  const triangulator = await createTriangulator(map, { backend: 'workers', workers });
  const poolMs = performance.now() - start;
  triangulator.dispose();
  return { tablesMs, noiseMs, poolMs };
}

export async function measureGarbage(map: HexMap, workers: number): Promise<Report['garbage']> {
  const backend = await poolContender(workers).create(gridOf(map));
  async function pass() {
    const counts = { chunks: 0, newBuffers: 0 };
    for await (const { bytes } of backend.meshes(chunksOf(map))) {
      const lastWord = new Int32Array(bytes.buffer, bytes.buffer.byteLength - 4);
      counts.chunks++;
      counts.newBuffers += Number(lastWord[0] !== MARK);
      lastWord[0] = MARK;
    }
    return counts;
  }
  try {
    for (let warmUp = 0; warmUp < WARM_UP_PASSES; warmUp++) await pass();
    return await pass();
  } finally {
    backend.dispose();
  }
}

async function startWorld(map: HexMap) {
  const backend = await simdContender.create(gridOf(map));
  const sums = { ms: 0, bytes: 0, cells: 0 };
  const mesh = (chunks: Position[]) => drain(backend.meshes(chunks.values()));
  return {
    mesh,
    async time(chunks: Position[]) {
      sums.ms += await timed(async () => (sums.bytes += await mesh(chunks)));
      for (const chunk of chunks) sums.cells += cellsIn(map, chunk);
    },
    finish() {
      backend.dispose();
      const { ms, bytes, cells } = sums;
      return { side: map.columns, nanosecondsPerCell: (1e6 * ms) / cells, bytesPerCell: bytes / cells };
    },
  };
}

/** All of the large map, in slices that take turns with the whole small one, so that both meet the same disturbances. */
export async function measureScale(smallMap: HexMap, largeMap: HexMap, pause: Pause): Promise<Report['scale']> {
  const [small, large] = [await startWorld(smallMap), await startWorld(largeMap)];
  const smallChunks = [...chunksOf(smallMap)];
  const largeChunks = chunksOf(largeMap);
  for (let pass = 0; pass < WARM_UP_PASSES; pass++) for (const world of [small, large]) await world.mesh(smallChunks);
  for (let slice; (slice = take(largeChunks, smallChunks.length)).length > 0;) {
    await pause(`row ${slice[0].row} of ${largeMap.rows}`);
    await small.time(smallChunks);
    await large.time(slice);
  }
  return [small.finish(), large.finish()];
}
