import { lerp } from '../../core/math';
import { elevationOf, hasRiver, isUnderwater } from '../../map/cell-bits';
import { viewElevationOf } from '../../travel/sight';
import * as biomes from '../biomes';
import { Noise, frameOf } from '../noise';
import { Random } from '../random';
import type { World } from '../world';

/** The size, in cells, and the strength of the swings in temperature, both as in the tutorial's noise texture. */
const JITTER_SIZE = 24;
const JITTER_STRENGTH = 0.7;

function landCover({ settings }: World, form: number, temperature: number, moisture: number): number {
  const { elevationMaximum, waterLevel } = settings;
  const biome = biomes.biomeAt(temperature, moisture);
  let terrain = biomes.terrainOfBiome(biome);
  if (terrain === biomes.SAND) {
    if (elevationOf(form) >= elevationMaximum - ((elevationMaximum - waterLevel) >> 1)) terrain = biomes.STONE;
  } else if (elevationOf(form) === elevationMaximum) terrain = biomes.SNOW;
  const plants = Math.min(biomes.plantsOfBiome(biome) + Number(hasRiver(form)), biomes.MAX_DENSITY);
  return biomes.coverWord(terrain, terrain === biomes.SNOW ? 0 : plants);
}

/** Gives every cell the terrain type and plants of its biome. */
export function coverSmallMap(world: World, moisture: Float64Array): void {
  const { words, columns, rows, settings } = world;
  const frame = frameOf(world);
  const jitter = new Noise(new Random(world.seed, 'jitter'), frame, JITTER_SIZE * frame.cell, 3);
  const levels = settings.elevationMaximum - settings.waterLevel + 1;

  for (let row = 0, cellIndex = 0; row < rows; row++) {
    const atSea = lerp(settings.lowTemperature, settings.highTemperature, biomes.latitudeWarmth(settings, row / rows));
    const swings = jitter.alongRow(world, row);
    for (let column = 0; column < columns; column++, cellIndex++) {
      const form = words[2 * cellIndex];
      const altitude = (viewElevationOf(form) - settings.waterLevel) / levels;
      const temperature = atSea * (1 - altitude) + swings[column] * JITTER_STRENGTH * settings.temperatureJitter;
      words[2 * cellIndex + 1] = isUnderwater(form)
        ? biomes.underwaterTerrain(world, cellIndex, temperature < biomes.FREEZING)
        : landCover(world, form, temperature, moisture[cellIndex]);
    }
  }
}
