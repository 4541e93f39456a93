import { ChunkGrower, drawRise } from '../chunks';
import { Random } from '../random';
import { createRegions } from '../regions';
import { LEVEL, LEVEL_SHIFT, type Warn, type Work, type World } from '../world';

/** When to give up on a land budget. Small chunks that often sink need about one round a cell. */
const MIN_ROUNDS = 10_000;
const ROUNDS_PER_CELL = 2;
const ROUNDS_PER_REPORT = 500;

/** Raises and sinks chunks of a flat sea floor until there is as much land as was asked for. */
export function* raiseLand(world: World, warn: Warn): Work {
  const { heights, settings } = world;
  const random = new Random(world.seed, 'land');
  const grower = new ChunkGrower(world, settings, random);
  const regions = createRegions(world, settings, world.seed);
  const budget = Math.round((heights.length * settings.landPercentage) / 100);
  const rounds = Math.max(MIN_ROUNDS, ROUNDS_PER_CELL * heights.length);
  let landCells = 0;

  for (let round = 0; round < rounds; round++) {
    const sign = random.chance(settings.sinkProbability) ? -1 : 1;
    for (const { column, row, columns, rows } of regions) {
      if (landCells === budget) return;
      const rise = sign * drawRise(settings, random);
      grower.grow(column + random.below(columns), row + random.below(rows), (cellIndex) => {
        const before = heights[cellIndex] >> LEVEL_SHIFT;
        const after = before + rise;
        if (after > settings.elevationMaximum || after < settings.elevationMinimum) return 'skip';
        heights[cellIndex] = after * LEVEL;
        landCells += Number(after >= settings.waterLevel) - Number(before >= settings.waterLevel);
        return landCells === budget ? 'stop' : 'take';
      });
    }
    if (round % ROUNDS_PER_REPORT === 0) yield round / rounds;
  }
  if (landCells < budget)
    warn(`Only ${landCells} of ${budget} land cells could be raised. Lower landPercentage, or narrow the borders.`);
}
