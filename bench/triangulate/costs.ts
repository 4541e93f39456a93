// What triangulating costs beside its time a cell: starting, garbage, and a larger map.
import { HexMap, createTriangulator } from '../../src/index';
import { gridOf } from '../../src/map/hex-map';
import { packNoise } from '../../src/mesh/noise-table';
import { meshTables } from '../../src/mesh/tables';
import { builtInNoise } from '../../src/noise/texture';
import { chunksOf } from '../../src/triangulate/chunk-order';
import { drain } from './audit';
import { poolContender, simdContender } from './contenders';
import type { Report, Startup } from './report';
import { backendRunner } from './throughput';
import { type Pause, takeTurns, timed } from './timing';

/** Written at the end of each buffer, to know it when it comes back from a worker. */
const MARK = 0x600dbeef;
const GARBAGE_PASSES = 4;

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
    for (let warmUp = 1; warmUp < GARBAGE_PASSES; warmUp++) await pass();
    return await pass();
  } finally {
    backend.dispose();
  }
}

export async function measureScale(maps: HexMap[], rounds: number, pause: Pause): Promise<Report['scale']> {
  const runners = [];
  for (const map of maps) {
    const name = `${map.columns}×${map.rows}`;
    await pause(name);
    const backend = await simdContender.create(gridOf(map));
    const bytes = await drain(backend.meshes(chunksOf(map)));
    runners.push({ ...backendRunner(name, backend, [...chunksOf(map)], bytes), bytes });
  }
  const timings = await takeTurns(runners, rounds, pause);
  return runners.map(({ bytes }, place) => {
    const { medianMs, runs } = timings[place];
    const cells = maps[place].columns * maps[place].rows;
    return {
      side: maps[place].columns,
      nanosecondsPerCell: (1e6 * medianMs) / cells,
      bytesPerCell: bytes / cells,
      runs,
    };
  });
}
