// A large world's biomes: the tutorial's matrix, with tree lines, oases, beaches and forests. Tuned by eye.
import { lerp } from '../../core/math';
import { elevationOf, hasRiver, isUnderwater, waterLevelOf } from '../../map/cell-bits';
import { findNeighbors } from '../around';
import * as biomes from '../biomes';
import { GRASS, MUD, SAND, SNOW, STONE, coverWord } from '../biomes';
import { Noise, frameOf } from '../noise';
import { Random, chanceAt } from '../random';
import { LEVEL, type World } from '../world';
import { FieldRow, columnOffset } from './plan';

/** For each plant level of the matrix, the value of the woods' noise above which there is forest. */
const FOREST_ABOVE = [0.85, 0.15, -0.05, -0.45];
const [BY_RIVER, BY_SEA] = [1, 2];

class Cover {
  readonly frame;
  readonly #patches: Noise;
  readonly #woods: Noise;
  readonly #salt: number;
  readonly #around = new Int32Array(6);

  constructor(private readonly world: World) {
    const frame = (this.frame = frameOf(world.fullSize));
    const random = new Random(world.seed, 'cover');
    this.#patches = new Noise(random, frame, 30 * frame.cell, 3, 0.65);
    this.#woods = new Noise(random, frame, 26 * frame.cell, 2, 0.6);
    this.#salt = random.salt();
  }

  ofLand(cellIndex: number, x: number, y: number, seaTemperature: number, rain: number): number {
    const { settings, heights, words } = this.world;
    const span = settings.elevationMaximum - settings.waterLevel + 1;
    const altitude = heights[cellIndex] / LEVEL - settings.waterLevel;
    const patch = this.#patches.at(x, y);
    const temperature =
      seaTemperature * (1 - 0.4 * Math.min(altitude / span, 1)) + 0.18 * settings.temperatureJitter * patch;

    // Both lines lie lower in cold lands.
    const lift = settings.mountainHeight * seaTemperature;
    if (altitude > 0.86 * span + 0.52 * lift + 0.4 * patch && rain > 0.04) return SNOW;
    const water = this.#waterNear(cellIndex);
    // Little evaporates in the cold, so it takes less rain to keep the desert away.
    const moisture = rain * (1 + 0.25 * patch) + 0.6 * Math.max(0.45 - temperature, 0) + (water & BY_RIVER ? 0.13 : 0);
    const biome = biomes.biomeAt(temperature, moisture);
    const terrain = biomes.terrainOfBiome(biome);
    const chance = chanceAt(this.#salt, cellIndex);
    if (terrain === SNOW) return SNOW;
    if (altitude > 0.72 * span + 0.16 * lift + 0.4 * patch) return coverWord(STONE, Number(chance < 0.1));
    if (terrain === SAND) return altitude > (0.55 + 0.12 * patch) * span ? STONE : SAND;
    const isLow = elevationOf(words[2 * cellIndex]) === settings.waterLevel;
    if (water & BY_SEA && isLow && terrain === GRASS && patch < -0.1) return coverWord(SAND, Number(chance < 0.25));

    const plants = biomes.plantsOfBiome(biome) + Number(terrain === MUD && temperature > 0.17);
    const depth = this.#woods.at(x, y) + lerp(-0.08, 0.08, chance) - FOREST_ABOVE[Math.min(plants, biomes.MAX_DENSITY)];
    if (depth > 0) return coverWord(terrain, depth > 0.16 ? 3 : 2);
    return coverWord(terrain, Number(depth > -0.1 || chance < (water & BY_RIVER ? 0.3 : 0.03)));
  }

  #waterNear(cellIndex: number): number {
    const { words, settings } = this.world;
    let water = hasRiver(words[2 * cellIndex]) ? BY_RIVER : 0;
    findNeighbors(this.world, cellIndex, this.#around);
    for (let direction = 0; direction < 6; direction++) {
      if (this.#around[direction] < 0) continue;
      const form = words[2 * this.#around[direction]];
      if (hasRiver(form)) water |= BY_RIVER;
      else if (isUnderwater(form)) water |= waterLevelOf(form) > settings.waterLevel ? BY_RIVER : BY_SEA;
    }
    return water;
  }
}

export function coverRows(world: World, firstRow: number, endRow: number): void {
  const { columns, rows, words, plan } = world;
  const cover = new Cover(world);
  const fields = [plan.temperature, plan.moisture].map((field) => new FieldRow(world, field));
  for (let row = firstRow; row < endRow; row++) {
    const [temperatures, moistures] = fields.map((field) => field.moveTo(row));
    const y = ((row + 0.5) / rows) * cover.frame.height;
    for (let column = 0, cellIndex = row * columns; column < columns; column++, cellIndex++) {
      const x = ((column + columnOffset(row)) / columns) * cover.frame.width;
      words[2 * cellIndex + 1] = isUnderwater(words[2 * cellIndex])
        ? biomes.underwaterTerrain(world, cellIndex, temperatures[column], SAND)
        : cover.ofLand(cellIndex, x, y, temperatures[column], moistures[column]);
    }
  }
}
