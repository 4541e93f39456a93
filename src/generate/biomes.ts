// What temperature and moisture make of a cell, at any size of map.
import { PLANT_SHIFT, elevationOf, waterLevelOf } from '../map/cell-bits';
import { findNeighbors } from './around';
import type { GeneratorSettings } from './settings';
import type { World } from './world';

export const [SAND, GRASS, MUD, STONE, SNOW] = [0, 1, 2, 3, 4];
export const MAX_DENSITY = 3;

export const [FREEZING, COOL, WARM] = [0.1, 0.3, 0.6];
export const [ARID, DRY, WET] = [0.12, 0.28, 0.85];

// Rows run from cold to hot, columns from dry to wet.
// prettier-ignore
const TERRAINS = [
  SAND, SNOW,  SNOW,  SNOW,
  SAND, MUD,   MUD,   MUD,
  SAND, GRASS, GRASS, GRASS,
  SAND, GRASS, GRASS, GRASS,
];
// prettier-ignore
const PLANTS = [
  0, 0, 0, 0,
  0, 0, 1, 2,
  0, 0, 1, 2,
  0, 1, 2, 3,
];

/** A place in the biome matrix. */
export function biomeAt(temperature: number, moisture: number): number {
  const row = temperature < FREEZING ? 0 : temperature < COOL ? 1 : temperature < WARM ? 2 : 3;
  return 4 * row + (moisture < ARID ? 0 : moisture < DRY ? 1 : moisture < WET ? 2 : 3);
}

export function terrainOfBiome(biome: number): number {
  return TERRAINS[biome];
}

export function plantsOfBiome(biome: number): number {
  return PLANTS[biome];
}

export function coverWord(terrain: number, plants: number): number {
  return terrain | (plants << PLANT_SHIFT);
}

/** From 0 at a pole to 1 at the equator; `northing` runs from 0 on the map's south edge to 1 on its north edge. */
export function latitudeWarmth({ hemisphere }: GeneratorSettings, northing: number): number {
  if (hemisphere === 'both') return 1 - Math.abs(2 * northing - 1);
  return hemisphere === 'north' ? 1 - northing : northing;
}

const around = new Int32Array(6);

/** Beaches lie below gentle shores and rocks below cliffs. Inlets, and shallows away from land, have `openFloor`. */
function shallowsTerrain(world: World, cellIndex: number, openFloor: number): number {
  const surface = waterLevelOf(world.words[2 * cellIndex]);
  let cliffs = 0;
  let slopes = 0;
  findNeighbors(world, cellIndex, around);
  for (let direction = 0; direction < 6; direction++) {
    const rise = around[direction] < 0 ? -1 : elevationOf(world.words[2 * around[direction]]) - surface;
    if (rise === 0) slopes++;
    else if (rise > 0) cliffs++;
  }
  if (cliffs + slopes > 3) return GRASS;
  return cliffs > 0 ? STONE : slopes > 0 ? SAND : openFloor;
}

export function underwaterTerrain(world: World, cellIndex: number, isFreezing: boolean, openFloor = GRASS): number {
  const elevation = elevationOf(world.words[2 * cellIndex]);
  const depth = world.settings.waterLevel - elevation;
  if (depth > 1) return elevation < 0 ? STONE : MUD;
  const terrain = depth === 1 ? shallowsTerrain(world, cellIndex, openFloor) : GRASS;
  return terrain === GRASS && isFreezing ? MUD : terrain;
}
