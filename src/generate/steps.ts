// The generator's stages, in order, for each kind of map.
import { erode } from './erosion';
import { drawContinents } from './large/continents';
import { coverRows } from './large/cover';
import { readRelief, shapeRelief } from './large/relief';
import { runRivers } from './large/rivers';
import { runWeather } from './large/weather';
import { settle } from './settlements/settle';
import { coverSmallMap } from './small/cover';
import { raiseLand } from './small/land';
import { wanderRivers } from './small/rivers';
import { runWaterCycle } from './water-cycle';
import { LEVEL_SHIFT, type Recipe, type Warn, type Work, type World, writeLevels } from './world';

/** A large world is worked in bands of this many rows, however many workers there are. */
const BAND_ROWS = 32;

export interface Step {
  /** The name that `onProgress` is given. */
  stage: string;
  /** Roughly its share of the time. */
  weight: number;
  /** Its parts may run in any order, or at once. */
  parts: number;
  run(world: World, part: number, warn: Warn): Work;
}

function whole(stage: string, weight: number, run: (world: World, warn: Warn) => Work): Step {
  return { stage, weight, parts: 1, run: (world, _, warn) => run(world, warn) };
}

function atOnce(stage: string, weight: number, run: (world: World, warn: Warn) => void): Step {
  return whole(stage, weight, function* (world, warn) {
    run(world, warn);
    yield 1;
  });
}

function smallSteps(): Step[] {
  // A small map is never shared out, so its steps can hand things on.
  let moisture: Float64Array;
  return [
    whole('land', 4, raiseLand),
    atOnce('erosion', 1, (world) => erode(world, 0, world.rows)),
    atOnce('climate', 4, (world) => {
      const elevations = Int8Array.from(world.heights, (height) => height >> LEVEL_SHIFT);
      writeLevels(world, 0, world.rows);
      moisture = runWaterCycle(world, elevations, world.settings);
    }),
    atOnce('rivers', 1, (world, warn) => wanderRivers(world, moisture, warn)),
    atOnce('biomes', 1, (world) => coverSmallMap(world, moisture)),
  ];
}

function largeSteps({ kind, rows }: Recipe): Step[] {
  type Band = (world: World, firstRow: number, endRow: number) => void;
  const banded = (stage: string, weight: number, run: Band, firstBand = 0, stride = 1): Step => ({
    stage,
    weight,
    parts: Math.ceil((Math.ceil(rows / BAND_ROWS) - firstBand) / stride),
    *run(world, part) {
      const firstRow = (firstBand + part * stride) * BAND_ROWS;
      run(world, firstRow, Math.min(firstRow + BAND_ROWS, rows));
      yield 1;
    },
  });
  const land =
    kind === 'dress'
      ? [banded('land', 5, readRelief)]
      : [whole('continents', 6, drawContinents), banded('land', 18, shapeRelief)];
  const erosion = kind === 'large' ? [banded('erosion', 3, erode, 0, 2), banded('erosion', 3, erode, 1, 2)] : [];
  return [
    ...land,
    ...erosion,
    atOnce('climate', 2, runWeather),
    banded('rivers', 2, writeLevels),
    whole('rivers', 35, runRivers),
    banded('biomes', 9, coverRows),
  ];
}

export function stepsOf(recipe: Recipe): Step[] {
  const isSmall = recipe.kind === 'small';
  const steps = isSmall ? smallSteps() : largeSteps(recipe);
  return recipe.settlements ? [...steps, whole('settlements', isSmall ? 2 : 20, settle)] : steps;
}

/** Turns progress within a step into progress through them all. */
export function overallProgress(steps: Step[], stepIndex: number, fraction: number): number {
  const sum = (some: Step[]) => some.reduce((total, { weight }) => total + weight, 0);
  return (sum(steps.slice(0, stepIndex)) + steps[stepIndex].weight * fraction) / sum(steps);
}

/** Runs every step on this thread, and pauses often with its progress and stage. */
export function* runSteps(world: World, warn: Warn): Generator<[number, string], void, void> {
  const steps = stepsOf(world);
  for (const [stepIndex, step] of steps.entries()) {
    yield [overallProgress(steps, stepIndex, 0), step.stage];
    for (let part = 0; part < step.parts; part++) {
      for (const fraction of step.run(world, part, warn))
        yield [overallProgress(steps, stepIndex, (part + fraction) / step.parts), step.stage];
    }
  }
}
