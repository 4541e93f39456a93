// From heights to whole elevations. The sea and the land each have their own scale, so that the coast is exact.
import { clamp } from '../../core/math';
import { MAX_LEVEL } from '../../map/cell';
import type { HeightmapOptions } from '../options';
import type { Pacer } from '../pacer';
import { unsupported } from '../refusals';
import { guessSeaLevel } from './sea-level';

/** The generator's own, so that imported land can be edited like generated land. */
const USUAL_WATER_LEVEL = 3;
const [FEWEST_SEA_LEVELS, MOST_SEA_LEVELS] = [3, 5];
/** The mean rise from one land cell to the next, in levels. At this, tuned by eye, only steep ground has cliffs. */
const PLEASING_SLOPE = 0.4;
const [FEWEST_LAND_LEVELS, MOST_LAND_LEVELS] = [5, 40];
const SURVEYED_CELLS = 65_536;

interface Levels {
  elevationMaximum: number;
  /** That of the lowest ground where there is no sea. */
  waterLevel: number;
  elevationOf(height: number): number;
}

async function rangeOf(
  heights: Float32Array,
  pacer: Pacer,
): Promise<{ lowest: number; highest: number; hasGaps: boolean }> {
  const range = { lowest: Infinity, highest: -Infinity, hasGaps: false };
  await pacer.overRange(heights.length, (start, end) => {
    for (let cellIndex = start; cellIndex < end; cellIndex++) {
      const height = heights[cellIndex];
      if (height < range.lowest) range.lowest = height;
      if (height > range.highest) range.highest = height;
      if (Number.isNaN(height)) range.hasGaps = true;
    }
  });
  if (range.lowest <= range.highest) return range;
  throw unsupported('This picture has no heights: it is transparent, or not in the encoding chosen. Check both.');
}

/** Evenly spread cells, enough for a mean or a histogram. */
function surveyedCells({ length }: Float32Array): number[] {
  const count = Math.min(length, SURVEYED_CELLS);
  return Array.from({ length: count }, (_, place) => Math.floor((place * length) / count));
}

function meanLandSlope(heights: Float32Array, columns: number, coast: number): number {
  let [sum, count] = [0, 0];
  for (const cellIndex of surveyedCells(heights)) {
    for (const other of [(cellIndex + 1) % columns ? cellIndex + 1 : -1, cellIndex + columns]) {
      if (!(heights[cellIndex] > coast && heights[other] > coast)) continue;
      sum += Math.abs(heights[other] - heights[cellIndex]);
      count++;
    }
  }
  return count ? sum / count : 0;
}

export async function chooseLevels(
  heights: Float32Array,
  columns: number,
  isMetres: boolean,
  options: HeightmapOptions,
  pacer: Pacer,
): Promise<Levels> {
  const { lowest, highest, hasGaps } = await rangeOf(heights, pacer);
  function defaultSeaLevel(): number {
    if (isMetres) return 0;
    // What is cut out of a grey picture is its sea.
    if (hasGaps || lowest === highest) return -Infinity;
    const survey = [lowest, highest, ...surveyedCells(heights).map((cellIndex) => heights[cellIndex])];
    return guessSeaLevel(Float32Array.from(survey).sort());
  }
  const seaLevel = Math.fround(options.seaLevel === undefined ? defaultSeaLevel() : (options.seaLevel ?? -Infinity));
  const hasSea = seaLevel >= lowest || (hasGaps && options.seaLevel !== null);
  const coast = clamp(seaLevel, lowest, highest);
  const [depth, rise] = [coast - lowest, highest - coast];

  const slope = meanLandSlope(heights, columns, seaLevel);
  const landLevels = clamp(
    slope ? Math.round((PLEASING_SLOPE * rise) / slope) : 0,
    FEWEST_LAND_LEVELS,
    MOST_LAND_LEVELS,
  );
  const seaLevels = hasSea
    ? clamp(Math.round(rise ? (landLevels * depth) / rise : Infinity), FEWEST_SEA_LEVELS, MOST_SEA_LEVELS)
    : 0;
  let { elevationMinimum: minimum, elevationMaximum: maximum } = options;
  // Within a range that is given, the coast keeps its place between the deepest and the highest ground.
  const submerged =
    minimum !== undefined && maximum !== undefined
      ? Math.round(((maximum - minimum) * depth) / (depth + rise || 1))
      : seaLevels;
  minimum ??= clamp(
    Math.min(USUAL_WATER_LEVEL, (maximum ?? Infinity) - FEWEST_LAND_LEVELS) - seaLevels,
    -MAX_LEVEL,
    MAX_LEVEL,
  );
  maximum ??= Math.min(minimum + seaLevels + landLevels, MAX_LEVEL);
  const waterLevel = hasSea ? clamp(minimum + submerged, minimum + 1, maximum) : minimum;

  const seaScale = depth ? (waterLevel - 1 - minimum) / depth : 0;
  const landScale = rise ? (maximum - waterLevel) / rise : 0;
  return {
    elevationMaximum: maximum,
    waterLevel,
    elevationOf(height) {
      if (height > seaLevel) return waterLevel + Math.round((height - coast) * landScale);
      return minimum + (Number.isNaN(height) ? 0 : Math.round((height - lowest) * seaScale));
    },
  };
}
