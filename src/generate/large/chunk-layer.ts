// The tutorial's raised and sunken chunks, scattered over a large world to give it detail of the same grain.
import { cellIndexAt, columnOfCube, cubeX } from '../../hex/coordinates';
import { ChunkGrower, drawRise } from '../chunks';
import { Random } from '../random';
import type { World } from '../world';

/** Growing each chunk anew would cost more than all the rest of the land, so a few are grown and reused. */
const SHAPE_COUNT = 48;
/** No chunk reaches further from its centre: 200 cells fill a radius of 8, and jitter adds 1. */
const REACH = 10;
/** How many chunks lie over a cell, on average. */
const COVERAGE = 1.3;

/** Each shape lists its cells as pairs of steps from its centre: along cube x, then along the rows. */
function growShapes({ settings, seed }: World): number[][] {
  const side = 2 * REACH + 1;
  const grower = new ChunkGrower({ columns: side, rows: side, wrap: false }, settings, new Random(seed, 'chunkShapes'));
  return Array.from({ length: SHAPE_COUNT }, () => {
    const steps: number[] = [];
    grower.grow(REACH, REACH, (cellIndex) => {
      const row = Math.floor(cellIndex / side);
      steps.push(cubeX(cellIndex % side, row) - cubeX(REACH, REACH), row - REACH);
      return 'take';
    });
    return steps;
  });
}

/** The levels that chunks add to each cell of a band of rows. Any two bands agree where they meet. */
export function scatterChunks(world: World, firstRow: number, endRow: number): Int8Array {
  const { columns, settings } = world;
  const rises = new Int8Array((endRow - firstRow) * columns);
  const shapes = growShapes(world);
  const chunksPerRow = (2 * COVERAGE * columns) / (settings.chunkSizeMin + settings.chunkSizeMax);

  for (let centerRow = firstRow - REACH; centerRow < endRow + REACH; centerRow++) {
    const random = new Random(world.seed, 'chunkPlaces', centerRow);
    for (let left = Math.floor(chunksPerRow + random.next()); left > 0; left--) {
      const centerX = cubeX(random.below(columns), centerRow);
      const rise = (random.chance(settings.sinkProbability) ? -1 : 1) * drawRise(settings, random);
      const steps = shapes[random.below(SHAPE_COUNT)];
      for (let place = 0; place < steps.length; place += 2) {
        const row = centerRow + steps[place + 1];
        if (row < firstRow || row >= endRow) continue;
        const cellIndex = cellIndexAt(world, columnOfCube(centerX + steps[place], row), row);
        if (cellIndex >= 0) rises[cellIndex - firstRow * columns] += rise;
      }
    }
  }
  return rises;
}

/** What `scatterChunks` adds to a cell on average. */
export function meanChunkRise({ settings }: World): number {
  return COVERAGE * (1 - 2 * settings.sinkProbability) * (1 + settings.highRiseProbability);
}
