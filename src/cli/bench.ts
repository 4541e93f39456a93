// A quick look at this machine, through the public API. `npm run bench` in a checkout is the full benchmark.
import { createHash } from 'node:crypto';
import { availableParallelism, cpus } from 'node:os';
import {
  type HexMap,
  HexscapeError,
  type Region,
  type Task,
  type TriangulatorOptions,
  createTriangulator,
  generateMap,
} from 'hexscape';
import { type Command, table, wholeFlag } from './command';
import { readMap, sourceOf } from './input';
import { figure, print } from './terminal';

const WORLD = { columns: 256, rows: 256, seed: 1, settlements: true };
/** Of a larger map only the middle is timed, or the plain loop would take minutes. */
const LONGEST_SIDE = 512;
const CHUNK_SIDE = 16;
const MOST_WORKERS = 64;
const USUAL_RUNS = 5;

function middleOf(map: HexMap): Region {
  const [columns, rows] = [Math.min(map.columns, LONGEST_SIDE), Math.min(map.rows, LONGEST_SIDE)];
  return { column: (map.columns - columns) >> 1, row: (map.rows - rows) >> 1, columns, rows };
}

function contendersFor(mostWorkers: number): [name: string, options: TriangulatorOptions][] {
  const poolSizes = [...[1, 2, 4, 8, 16, 32].filter((size) => size < mostWorkers), mostWorkers];
  return [
    ['plain loop', { backend: 'inline', simd: false }],
    ['SIMD', { backend: 'inline' }],
    ...poolSizes.map((workers): [string, TriangulatorOptions] => [
      `${workers} worker${workers > 1 ? 's' : ''}`,
      { backend: 'workers', workers },
    ]),
  ];
}

/** The first pass warms up and hashes the output, and is not timed. */
async function measure(map: HexMap, options: TriangulatorOptions, runs: number, afterPass: () => Promise<void>) {
  const regions = [middleOf(map)];
  const triangulator = await createTriangulator(map, options);
  try {
    const hash = createHash('sha256');
    let [cells, byteLength] = [0, 0];
    for await (const { column, row, bytes } of triangulator.chunks(regions)) {
      hash.update(bytes);
      byteLength += bytes.length;
      cells += Math.min(CHUNK_SIDE, map.columns - column) * Math.min(CHUNK_SIDE, map.rows - row);
    }
    const times: number[] = [];
    while (times.length < runs) {
      await afterPass();
      const start = performance.now();
      for await (const chunk of triangulator.chunks(regions)) void chunk;
      times.push(performance.now() - start);
    }
    const medianMs = times.sort((a, b) => a - b)[runs >> 1];
    return {
      cells,
      medianMs,
      cellsPerSecond: (1000 * cells) / medianMs,
      bytesPerCell: byteLength / cells,
      hash: hash.digest('hex').slice(0, 8),
    };
  } finally {
    triangulator.dispose();
  }
}

async function measureAll(map: HexMap, mostWorkers: number, runs: number, { signal, onProgress, onWarning }: Task) {
  const contenders = contendersFor(mostWorkers);
  const results = [];
  let passes = 0;
  for (const [name, options] of contenders) {
    async function afterPass(): Promise<void> {
      onProgress?.(passes++ / (runs * contenders.length), name);
      await new Promise(setImmediate);
      signal?.throwIfAborted();
    }
    results.push({ name, ...(await measure(map, { ...options, onWarning }, runs, afterPass)) });
  }
  return results;
}

export const bench: Command = {
  summary: 'Times each back end on a map file, or on a generated world.',
  operands: ['[file]'],
  flags: {
    workers: wholeFlag('the largest pool; by default one worker for each core', 1, MOST_WORKERS),
    runs: wholeFlag(`timed passes, of which the median counts; by default ${USUAL_RUNS}`, 1, 1000),
    json: { help: 'print JSON' },
  },
  examples: ['--runs 15', 'world.hexmap --workers 4 --json'],
  async run([name], values, task) {
    const { workers = Math.min(availableParallelism(), MOST_WORKERS), runs = USUAL_RUNS } = values as Record<
      string,
      number
    >;
    const map = await (name === undefined
      ? generateMap({ ...WORLD, ...task })
      : readMap(name, await sourceOf(name, task), {}, task));
    const contenders = await measureAll(map, workers, runs, task);
    const hardware = `${cpus()[0]?.model.trim() ?? 'unknown processor'}, ${availableParallelism()} cores, Node ${process.versions.node}`;
    const { columns, rows } = map;

    if (values.json) print(JSON.stringify({ hardware, columns, rows, runs, contenders }, null, 2));
    else {
      const [plain] = contenders;
      const lines = contenders.map(({ name, cellsPerSecond, bytesPerCell, hash }) => {
        return [
          name,
          figure(cellsPerSecond),
          (cellsPerSecond / plain.cellsPerSecond).toFixed(1),
          figure(bytesPerCell),
          hash,
        ];
      });
      print(`${name ?? 'A generated world'}: ${figure(plain.cells)} cells of ${columns} × ${rows}. ${hardware}.\n`);
      print(table([['', 'cells a second', '÷ plain', 'bytes a cell', 'hash'], ...lines]));
      print("\nThe compute shader needs a browser: use the viewer's benchmark page.");
    }
    if (new Set(contenders.map(({ hash }) => hash)).size > 1)
      throw new HexscapeError('mismatch', 'The back ends made different meshes, which is a bug. Please report it.');
  },
};
