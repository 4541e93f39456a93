// Every contender on one map.
import type { Position } from '../../src/hex/coordinates';
import type { CellGrid } from '../../src/map/grid';
import type { Backend } from '../../src/triangulate/backend';
import { chunksOf } from '../../src/triangulate/chunk-order';
import type { Gpu } from '../../src/triangulate/gpu';
import { type Tally, demandSame, drain, tallyOf, total } from './audit';
import type { Contender } from './contenders';
import { gpuRunners } from './gpu-runners';
import { copyRunner } from './limit';
import type { Result, Timing } from './report';
import { type Pause, type Runner, takeTurns, timed } from './timing';

export interface Setting {
  /** The plain loop comes first: it is what the others are compared with. */
  contenders: Contender[];
  gpu: Gpu | undefined;
  rounds: number;
  pause: Pause;
}

type Entry = Runner & { facts: Omit<Result, keyof Timing | 'contender'> };

/** How many chunks of a map are timed, at most: all of a 1024×1024 one, but few for a GPU that is really a CPU. */
const MOST_CHUNKS = 4096;
const MOST_SOFTWARE_CHUNKS = 16;
/** Prime, and so out of step with the rows of chunks. */
const SAMPLE_STRIDE = 7919;

function sample<Item>(items: readonly Item[], most: number): readonly Item[] {
  if (items.length <= most) return items;
  const places = Array.from({ length: most }, (_, number) => (number * SAMPLE_STRIDE) % items.length);
  return places.sort((a, b) => a - b).map((place) => items[place]);
}

function backendRunner(name: string, backend: Backend, chunks: readonly Position[], bytes: number): Runner {
  const run = async () => demandSame(name, 'length', await drain(backend.meshes(chunks.values())), bytes);
  return { name, run: () => timed(run) };
}

export async function measureThroughput(
  grid: CellGrid,
  { contenders, gpu, rounds, pause }: Setting,
): Promise<Result[]> {
  const allChunks = sample([...chunksOf(grid)], MOST_CHUNKS);
  const cleanUps: (() => void)[] = [];
  let expected: Tally[] | undefined;

  /** The audit is also the warm-up. */
  async function enter({ name, kind, create }: Contender): Promise<Entry[]> {
    const most = kind === 'compute' && gpu!.isSoftware ? MOST_SOFTWARE_CHUNKS : MOST_CHUNKS;
    const chunks = sample(allChunks, most);
    const start = performance.now();
    const backend = await create(grid);
    cleanUps.push(() => backend.dispose());
    let firstChunkMs;
    const tallies = [];
    for await (const mesh of backend.meshes(chunks.values())) {
      firstChunkMs ??= performance.now() - start;
      tallies.push(tallyOf(grid, mesh));
    }
    const made = total(tallies);
    demandSame(name, 'hash', made.hash, total(sample((expected ??= tallies), most)).hash);
    const entry = { ...backendRunner(name, backend, chunks, made.bytes), facts: { kind, ...made, firstChunkMs } };
    if (kind !== 'compute') return [entry];
    const { runners, destroy } = await gpuRunners(gpu!, grid, chunks, made.bytes);
    cleanUps.push(destroy);
    return [entry, ...runners.map((runner) => ({ ...runner, facts: { kind, ...made } }))];
  }

  try {
    const entries: Entry[] = [];
    for (const contender of contenders) {
      await pause(contender.name);
      entries.push(...(await enter(contender)));
    }
    const copy = copyRunner(expected!.map(({ bytes }) => bytes));
    entries.push({ ...copy, facts: { kind: 'limit', ...total(expected!), hash: undefined } });
    const timings = await takeTurns(entries, rounds, pause);
    return entries.map(({ name, facts }, place) => ({ contender: name, ...facts, ...timings[place] }));
  } finally {
    for (const cleanUp of cleanUps) cleanUp();
  }
}
