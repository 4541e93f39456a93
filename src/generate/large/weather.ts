// A large world's climate: the tutorial's water cycle, run over a miniature so that it spans continents.
import { clamp, lerp, smoothstep } from '../../core/math';
import { type MapShape, positionOf } from '../../hex/coordinates';
import { OUTER_TO_INNER } from '../../hex/metrics';
import { latitudeWarmth } from '../biomes';
import { Noise, frameOf } from '../noise';
import { Random } from '../random';
import { runWaterCycle } from '../water-cycle';
import { LEVEL, type World } from '../world';
import { sampleField } from './plan';

/** Cells along each side of the miniature of a square map: about the size for which the cycle was made. */
const MINIATURE_SIDE = 60;
/** The share of the mean moisture that reaches every place. */
const FAR_RAIN = 0.08;
const SAMPLES_ACROSS = 5;
/** The miniature's levels, whatever the map's are. */
const MINIATURE_LEVELS = { waterLevel: 3, elevationMaximum: 8 };
/** How far given land is taken to go on beyond the map, in the miniature's cells. Even, so that odd rows stay odd. */
const SURROUNDINGS = 18;

/** Each cell of the miniature is sea if most of its part of the map is, and otherwise nearly as high as its peak. */
function miniatureOf({ columns, rows, heights, settings }: World, shape: MapShape): Int8Array {
  const { waterLevel, elevationMaximum } = MINIATURE_LEVELS;
  const scale = (elevationMaximum - waterLevel + 1) / (settings.elevationMaximum - settings.waterLevel + 1);
  return Int8Array.from({ length: shape.columns * shape.rows }, (_, cellIndex) => {
    let [dry, sum, peak] = [0, 0, 0];
    for (let sample = 0; sample < SAMPLES_ACROSS * SAMPLES_ACROSS; sample++) {
      const x = (cellIndex % shape.columns) + ((sample % SAMPLES_ACROSS) + 0.5) / SAMPLES_ACROSS;
      const y = Math.floor(cellIndex / shape.columns) + (Math.floor(sample / SAMPLES_ACROSS) + 0.5) / SAMPLES_ACROSS;
      const height = heights[Math.floor((y * rows) / shape.rows) * columns + Math.floor((x * columns) / shape.columns)];
      const altitude = height / LEVEL - settings.waterLevel;
      if (altitude < 0) continue;
      dry++;
      sum += altitude;
      peak = Math.max(peak, altitude);
    }
    if (2 * dry < SAMPLES_ACROSS * SAMPLES_ACROSS) return waterLevel - 1;
    return Math.min(waterLevel + Math.floor(lerp(sum / dry, peak, 0.3) * scale), elevationMaximum);
  });
}

/** The miniature's moisture. No cloud blows in over an edge, so given land is widened, or its edges would be desert. */
function rainOver(world: World, shape: MapShape): Float64Array {
  const { columns, rows, wrap } = shape;
  const south = world.kind === 'dress' ? SURROUNDINGS : 0;
  const west = wrap ? 0 : south;
  const wider = { columns: columns + 2 * west, rows: rows + 2 * south, wrap };
  const miniature = miniatureOf(world, shape);
  const elevations = Int8Array.from({ length: wider.columns * wider.rows }, (_, cellIndex) => {
    const { column, row } = positionOf(wider, cellIndex);
    return miniature[clamp(row - south, 0, rows - 1) * columns + clamp(column - west, 0, columns - 1)];
  });
  const rain = runWaterCycle(wider, elevations, { ...world.settings, ...MINIATURE_LEVELS });
  return Float64Array.from(miniature, (_, cellIndex) => {
    const { column, row } = positionOf(shape, cellIndex);
    return rain[(row + south) * wider.columns + column + west];
  });
}

/** How latitude scales the rain: wet at the equator and in the temperate belt, dry in between. */
function rainBelt(warmth: number): number {
  return 1 + 0.9 * smoothstep(0.78, 0.97, warmth) - 0.56 * smoothstep(0.2, 0.04, Math.abs(warmth - 0.68));
}

/** Fills in the plan's moisture, woodland and temperature. */
export function runWeather(world: World): void {
  const { plan, settings } = world;
  const frame = frameOf(world.fullSize);
  const shape = {
    columns: Math.max(Math.round(MINIATURE_SIDE * frame.width), 3),
    rows: Math.ceil((MINIATURE_SIDE * frame.height) / OUTER_TO_INNER),
    wrap: frame.wrap,
  };
  const rain = rainOver(world, shape);
  const random = new Random(world.seed, 'weather');
  const [warpX, warpY] = [new Noise(random, frame, 0.05, 2), new Noise(random, frame, 0.05, 2)];
  const swings = new Noise(random, frame, 0.25, 4, 0.55);
  const showers = new Noise(random, frame, 0.12, 3, 0.6);
  // In its 40 turns the cycle brings nothing to the middle of a continent.
  const farRain = (FAR_RAIN * rain.reduce((sum, moisture) => sum + moisture)) / rain.length;
  const isPlanet = world.kind !== 'dress';

  for (let row = 0, sample = 0; row < plan.rows; row++) {
    const northing = (row + 0.5) / plan.rows;
    const warmth = latitudeWarmth(settings, northing);
    // The poles themselves are sea, so the cold has to reach further to leave ice on land.
    const atSea = lerp(
      settings.lowTemperature,
      settings.highTemperature,
      isPlanet ? clamp(1.22 * warmth - 0.1, 0, 1) : warmth,
    );
    const [shiftsX, shiftsY, swingRow, showerRow] = [warpX, warpY, swings, showers].map((layer) =>
      layer.alongRow(plan, row),
    );
    for (let column = 0; column < plan.columns; column++, sample++) {
      const easting = (column + 0.5) / plan.columns;
      const swing = swingRow[column];
      const shower = showerRow[column];
      const shiftX = (0.012 * shiftsX[column]) / frame.width;
      const shiftY = (0.012 * shiftsY[column]) / frame.height;
      const belt = isPlanet ? rainBelt(warmth + 0.15 * swing) : 1;
      const moisture = farRain + sampleField(shape, rain, easting + shiftX, northing + shiftY);
      plan.moisture[sample] = moisture * belt * (1 + 0.36 * shower);
      plan.woodland[sample] = shower;
      plan.temperature[sample] = atSea + 1.1 * swing * settings.temperatureJitter;
    }
  }
}
