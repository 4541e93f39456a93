import { DIRECTION_NAMES, type MapShape, opposite } from '../hex/coordinates';
import { findNeighbors } from './around';
import type { GeneratorSettings } from './settings';

const CYCLES = 40;

class Air {
  readonly clouds: Float64Array;
  readonly moisture: Float64Array;

  constructor(cellCount: number) {
    this.clouds = new Float64Array(cellCount);
    this.moisture = new Float64Array(cellCount);
  }
}

function runCycle(shape: MapShape, elevations: Int8Array, settings: GeneratorSettings, now: Air, next: Air): void {
  const { waterLevel, evaporationFactor, precipitationFactor, windStrength } = settings;
  const downwind = opposite(DIRECTION_NAMES.indexOf(settings.windDirection));
  const around = new Int32Array(6);
  next.clouds.fill(0);
  next.moisture.fill(0);

  for (let cellIndex = 0; cellIndex < elevations.length; cellIndex++) {
    const isSea = elevations[cellIndex] < waterLevel;
    const surface = Math.max(elevations[cellIndex], waterLevel);
    const evaporation = evaporationFactor * (isSea ? 1 : now.moisture[cellIndex]);
    const vapor = now.clouds[cellIndex] + evaporation;
    // Higher air holds less, which is what casts rain shadows.
    const clouds = Math.min(vapor * (1 - precipitationFactor), 1 - surface / (settings.elevationMaximum + 1));
    let moisture = (isSea ? 1 : now.moisture[cellIndex] - evaporation) + vapor - clouds;

    const cloudShare = clouds / (5 + windStrength);
    const runoff = (moisture * settings.runoffFactor) / 6;
    const seepage = (moisture * settings.seepageFactor) / 6;
    findNeighbors(shape, cellIndex, around);
    for (let direction = 0; direction < 6; direction++) {
      const neighbor = around[direction];
      if (neighbor < 0) continue;
      next.clouds[neighbor] += direction === downwind ? cloudShare * windStrength : cloudShare;
      const rise = Math.max(elevations[neighbor], waterLevel) - surface;
      const drained = rise < 0 ? runoff : rise === 0 ? seepage : 0;
      moisture -= drained;
      next.moisture[neighbor] += drained;
    }
    next.moisture[cellIndex] += moisture;
  }
  for (let cellIndex = 0; cellIndex < elevations.length; cellIndex++)
    next.moisture[cellIndex] = Math.min(next.moisture[cellIndex], 1);
}

/** Each cell's moisture, from 0 to 1, once water has evaporated, blown about, rained and drained for a while. */
export function runWaterCycle(shape: MapShape, elevations: Int8Array, settings: GeneratorSettings): Float64Array {
  let [now, next] = [new Air(elevations.length), new Air(elevations.length)];
  now.moisture.fill(settings.startingMoisture);
  for (let cycle = 0; cycle < CYCLES; cycle++) {
    runCycle(shape, elevations, settings, now, next);
    [now, next] = [next, now];
  }
  return now.moisture;
}
