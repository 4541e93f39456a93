// A large world's biomes: the tutorial's matrix, with tree lines, oases, beaches and forests. Tuned by eye.
import { lerp } from '../../core/math';
import { hasRiver, isUnderwater, waterLevelOf } from '../../map/cell-bits';
import { findNeighbors } from '../around';
import * as biomes from '../biomes';
import { GRASS, MUD, SAND, SNOW, STONE, coverWord } from '../biomes';
import { Noise, frameOf, octavesBetween } from '../noise';
import { Random, chanceAt } from '../random';
import { LEVEL, type World } from '../world';
import { FieldRow } from './plan';

/** For each plant level of the matrix, the value of the woods' noise above which there is forest. */
const FOREST_ABOVE = [0.72, 0.3, 0.08, -0.3];
/** Where the stone and the snow begin, as shares of the lowlands' levels. */
const [TREE_LINE, SNOW_LINE] = [0.76, 0.9];
/** How far the stone comes down along a chain with no `mountainHeight`, which would otherwise show only as spots. */
const CHAIN_SCREE = 0.2;
const [FRESH_WATER, SEA] = [1, 2];

/** The values along one row of everything that decides its cover. */
type Layers = Record<'temperatures' | 'rains' | 'woodlands' | 'chains' | 'patches' | 'woods' | 'copses', Float64Array>;

const around = new Int32Array(6);

/** Which kinds of water are in or beside a cell. */
function waterNear(world: World, cellIndex: number): number {
  const { words, settings } = world;
  let water = 0;
  findNeighbors(world, cellIndex, around);
  for (let direction = 0; direction < 6; direction++) {
    const form = words[2 * (around[direction] < 0 ? cellIndex : around[direction])];
    if (hasRiver(form)) water |= FRESH_WATER;
    else if (isUnderwater(form)) water |= waterLevelOf(form) > settings.waterLevel ? FRESH_WATER : SEA;
  }
  return water;
}

function landCover(world: World, cellIndex: number, layers: Layers, column: number): number {
  const { settings } = world;
  const span = settings.elevationMaximum - settings.waterLevel + 1;
  const altitude = world.heights[cellIndex] / LEVEL - settings.waterLevel;
  const patch = layers.patches[column];
  const atSea = layers.temperatures[column];
  const rain = layers.rains[column];
  const temperature = atSea * (1 - 0.4 * Math.min(altitude / span, 1)) + 0.2 * settings.temperatureJitter * patch;
  // Taller mountains have their lines higher up, the more so in warm lands.
  const lift = settings.mountainHeight * lerp(0.24, 0.5, atSea);
  if (temperature < biomes.FREEZING || (altitude > SNOW_LINE * span + lift + 0.4 * patch && rain > 0.02)) return SNOW;
  const chance = chanceAt(world.seed, cellIndex);
  const scree = CHAIN_SCREE * layers.chains[column] * Math.max(span - settings.mountainHeight, 0);
  if (altitude > TREE_LINE * span + 0.36 * lift - scree + 0.4 * patch) return coverWord(STONE, chance < 0.1 ? 1 : 0);

  // Little evaporates in the cold, so it takes less rain to keep the desert away.
  let moisture = rain * (1 + 0.25 * patch) + 0.45 * Math.max(0.42 - temperature, 0);
  const mayBeBeach = altitude < 1 && patch < -0.1;
  const water = mayBeBeach || moisture < biomes.ARID ? waterNear(world, cellIndex) : 0;
  if (water & FRESH_WATER && moisture < biomes.ARID) moisture += 0.05 + 0.07 * chance;
  const biome = biomes.biomeAt(temperature, moisture);
  const terrain = biomes.terrainOfBiome(biome);
  if (terrain === SAND && altitude > (0.62 + 0.12 * patch) * span) return STONE;
  if (terrain === SAND || (terrain === GRASS && mayBeBeach && water & SEA))
    return coverWord(SAND, water !== 0 && chance < 0.3 ? 1 : 0);

  const isTaiga = terrain === MUD && temperature > 0.14;
  const plants = Math.min(biomes.plantsOfBiome(biome) + (isTaiga ? 1 : 0), biomes.MAX_DENSITY);
  const woods = 0.36 * layers.woodlands[column] + 0.5 * layers.woods[column] + 0.8 * layers.copses[column];
  const depth = woods + 0.14 * (chance - 0.5) - FOREST_ABOVE[plants];
  return coverWord(terrain, depth > 0.14 ? 3 : depth > 0 ? 2 : depth > -0.09 || chance < 0.035 ? 1 : 0);
}

function coverRow(world: World, row: number, layers: Layers): void {
  const { columns, words } = world;
  for (let column = 0, cellIndex = row * columns; column < columns; column++, cellIndex++) {
    words[2 * cellIndex + 1] = isUnderwater(words[2 * cellIndex])
      ? biomes.underwaterTerrain(world, cellIndex, layers.temperatures[column] < biomes.FREEZING, SAND)
      : landCover(world, cellIndex, layers, column);
  }
}

export function coverRows(world: World, firstRow: number, endRow: number): void {
  const { plan } = world;
  const frame = frameOf(world.fullSize);
  const random = new Random(world.seed, 'cover');
  const patches = new Noise(random, frame, 18 * frame.cell, 3, 0.7);
  const woods = new Noise(random, frame, 0.035, Math.max(octavesBetween(0.035, 24 * frame.cell), 1), 0.7);
  const copses = new Noise(random, frame, 9 * frame.cell, 2, 0.5);
  const fields = [plan.temperature, plan.moisture, plan.woodland, plan.mountains].map(
    (field) => new FieldRow(world, field),
  );
  for (let row = firstRow; row < endRow; row++) {
    const [temperatures, rains, woodlands, chains] = fields.map((field) => field.moveTo(row));
    coverRow(world, row, {
      temperatures,
      rains,
      woodlands,
      chains,
      patches: patches.alongRow(world, row),
      woods: woods.alongRow(world, row),
      copses: copses.alongRow(world, row),
    });
  }
}
