// Draws the plan's land, chains and hills. Sizes are in the frame's units; the numbers were tuned by eye.
import { clamp, lerp, modulo, smoothstep } from '../../core/math';
import { type Frame, Noise, columnOffset, frameOf } from '../noise';
import { Random } from '../random';
import { createRegions } from '../regions';
import type { Work, World } from '../world';
import { sampleField } from './plan';
import { Plates } from './plates';

/** Regions are laid out as on a map of this many cells a side, so a border of 5 is about 3% of a side. */
const REGION_SIDE = 160;
/** The short side of a long map counts as this many at least, or its borders would leave no room for land. */
const MIN_REGION_SIDE = 120;
/** How far inside a region its border starts to push the land down. */
const BORDER_REACH = 0.15;
const ROWS_PER_REPORT = 16;
const SURVEY_SIZE = 20_000;
/** Steps of this much of the width spread the survey evenly. */
const GOLDEN_SECTION = 0.6180339887498949;

function regionCells(length: number): number {
  return Math.max(Math.ceil(REGION_SIDE * length), MIN_REGION_SIDE);
}

/**
 * Gives how hard the borders press on a point: 0 deep inside a region, 1 on its side, and more in its corners,
 * which rounds them. Edges of the map that have no border do not press.
 */
function borderPressure({ settings, seed }: World, frame: Frame): (x: number, y: number) => number {
  const [columns, rows] = [regionCells(frame.width), regionCells(frame.height)];
  const side = (cell: number, count: number, length: number) =>
    cell === 0 ? -Infinity : cell === count ? Infinity : (cell / count) * length;
  const boxes = createRegions({ columns, rows, wrap: frame.wrap }, settings, seed).map((region) => ({
    west: side(region.column, columns, frame.width),
    east: side(region.column + region.columns, columns, frame.width),
    south: side(region.row, rows, frame.height),
    north: side(region.row + region.rows, rows, frame.height),
  }));
  return (x, y) => {
    if (frame.wrap) x = modulo(x, frame.width);
    let pressure = Infinity;
    for (const { west, east, south, north } of boxes) {
      const across = Math.max(1 - Math.min(x - west, east - x) / BORDER_REACH, 0);
      const up = Math.max(1 - Math.min(y - south, north - y) / BORDER_REACH, 0);
      pressure = Math.min(pressure, across * across + up * up);
    }
    return pressure;
  };
}

/** How far a point is from the nearest edge of the map that has a border, in widths of that border. */
function edgeDistance({ settings }: World, frame: Frame, x: number, y: number): number {
  const inBorders = (place: number, length: number, border: number) =>
    (Math.min(place, length - place) * regionCells(length)) / (length * border);
  const across = frame.wrap ? Infinity : inBorders(x, frame.width, settings.mapBorderX);
  return Math.min(across, inBorders(y, frame.height, settings.mapBorderZ));
}

/** Shifts the plan's land so that it is positive at the set share of the map's cells, as a survey of them finds it. */
function setSeaLevel({ plan, fullSize, settings }: World): void {
  const { columns, rows } = fullSize;
  const survey = Float32Array.from({ length: SURVEY_SIZE }, (_, place) => {
    const row = Math.floor((place * rows) / SURVEY_SIZE);
    const column = Math.floor(((place * GOLDEN_SECTION) % 1) * columns);
    return sampleField(plan, plan.land, (column + columnOffset(row)) / columns, (row + 0.5) / rows);
  });
  const seaLevel = survey.sort()[Math.floor(SURVEY_SIZE * (1 - settings.landPercentage / 100))];
  for (let sample = 0; sample < plan.land.length; sample++) plan.land[sample] -= seaLevel;
}

export function* drawContinents(world: World): Work {
  const { plan } = world;
  const frame = frameOf(world.fullSize);
  const plates = new Plates(frame, world.seed, world.settings);
  const pressureAt = borderPressure(world, frame);
  const random = new Random(world.seed, 'plan');
  const noise = (size: number, octaves: number, gain?: number) => new Noise(random, frame, size, octaves, gain);
  const [warpX, warpY] = [noise(0.34, 4, 0.62), noise(0.34, 4, 0.62)];
  const shores = noise(0.26, 5, 0.68);
  const isles = noise(0.045, 2, 0.6);
  const archipelagos = noise(0.35, 1);
  const ranges = noise(0.3, 1);
  const vigor = noise(0.17, 2);
  const uplands = noise(0.14, 2);
  const raggedness = noise(0.22, 1);
  const gulfs = noise(0.1, 3, 0.55);

  for (let row = 0, sample = 0; row < plan.rows; row++) {
    const y = ((row + 0.5) / plan.rows) * frame.height;
    const [shiftsX, shiftsY, strengths] = [warpX, warpY, vigor].map((layer) => layer.alongRow(plan, row));
    const [isleRow, scatters, uplandRow, raggedRow, gulfRow] = [isles, archipelagos, uplands, raggedness, gulfs].map(
      (layer) => layer.alongRow(plan, row),
    );
    for (let column = 0; column < plan.columns; column++, sample++) {
      const x = ((column + 0.5) / plan.columns) * frame.width;
      const bentX = x + 0.058 * shiftsX[column];
      const bentY = y + 0.058 * shiftsY[column];
      plates.sample(bentX, bentY);

      const strength = strengths[column];
      const chain = plates.collision * clamp(0.95 + 0.45 * strength, 0, 1);
      const oldRange = smoothstep(0.35, 0, Math.abs(ranges.at(bentX, bentY))) * smoothstep(0.1, -0.6, strength);
      const ragged = smoothstep(-0.6, 0.6, raggedRow[column]);
      const scatter = smoothstep(0.15, 0.7, scatters[column]);
      // The sea along the map's edge varies in width, or land that reached it would end in a ruled line.
      const edgeWidth = lerp(0.8, 3.6, smoothstep(-0.7, 1.1, gulfRow[column]));
      const edge = Math.max(1 - edgeDistance(world, frame, x, y) / edgeWidth, 0);

      let land = 0.27 * plates.crust + 0.34 * shores.at(lerp(x, bentX, 0.4), lerp(y, bentY, 0.4));
      land += 0.25 * chain - 0.95 * plates.rift - 0.85 * pressureAt(bentX, bentY);
      land += (0.02 + 0.07 * ragged + 0.34 * scatter * smoothstep(-0.05, -0.4, land)) * isleRow[column];
      land += 0.15 * scatter * smoothstep(-0.3, -0.7, land);
      plan.land[sample] = land - 1.5 * edge * edge;
      plan.mountains[sample] = Math.max(chain, 0.7 * oldRange);
      plan.hills[sample] = clamp(0.35 + 0.6 * uplandRow[column] + 1.2 * plan.mountains[sample], 0, 1);
      plan.raggedness[sample] = ragged;
    }
    if (row % ROWS_PER_REPORT === 0) yield row / plan.rows;
  }
  setSeaLevel(world);
}
