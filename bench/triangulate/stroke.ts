// How long after an edit its meshes are ready.
import type { HexMap, Region } from '../../src/index';
import { gridOf } from '../../src/map/hex-map';
import type { ChunkMesh } from '../../src/mesh/unpack';
import type { Backend } from '../../src/triangulate/backend';
import { chunksOf } from '../../src/triangulate/chunk-order';
import { type Tally, demandSame, drain, tallyOf, total } from './audit';
import type { StrokeResult } from './report';
import type { Setting } from './throughput';
import { summarize, timed } from './timing';

const DABS = 32;
const RADIUS = 2;
/** Higher than any generated land, so that every dab changes something. */
const ELEVATION = 12;

/** Drags a brush north-east from the middle of the map, and then undoes it. Returns each dab's time. */
async function drag(map: HexMap, backend: Backend, use: (meshes: AsyncIterable<ChunkMesh>) => unknown) {
  let changed: Region[] = [];
  const stopListening = map.on('change', ({ regions }) => (changed = regions));
  const times = [];
  for (let dab = 0; dab < DABS; dab++) {
    const center = { column: (map.columns >> 1) + dab, row: (map.rows >> 1) + (dab >> 1) };
    const time = await timed(() => {
      map.apply({ type: 'set', ...center, radius: RADIUS, elevation: ELEVATION }, { merge: dab > 0 });
      return use(backend.meshes(chunksOf(map, changed)));
    });
    times.push(time);
  }
  stopListening();
  map.undo();
  return times;
}

export async function measureStroke(map: HexMap, { contenders, pause }: Setting): Promise<StrokeResult[]> {
  const results: StrokeResult[] = [];
  for (const { name, create } of contenders) {
    await pause(name);
    const backend = await create(gridOf(map));
    try {
      const tallies: Tally[] = [];
      await drag(map, backend, async (meshes) => {
        for await (const mesh of meshes) tallies.push(tallyOf(map, mesh));
      });
      const { hash } = total(tallies);
      demandSame(name, 'hash', hash, results[0]?.hash ?? hash);
      const times = await drag(map, backend, drain);
      results.push({ contender: name, ...summarize(times), slowestMs: Math.max(...times), hash });
    } finally {
      backend.dispose();
    }
  }
  return results;
}
