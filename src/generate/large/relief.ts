// Each cell's height: the plan, with detail added down to the size of a cell. The numbers were tuned by eye.
import { clamp, lerp, smoothstep } from '../../core/math';
import { elevationOf } from '../../map/cell-bits';
import { Noise, frameOf, octavesBetween } from '../noise';
import { Random } from '../random';
import { LEVEL, type World } from '../world';
import { meanChunkRise, scatterChunks } from './chunk-layer';
import { FieldRow, PLAN_SIDE } from './plan';

/** How quickly the plan's `land` typically changes across a coast, per unit of the frame. */
const COAST_GRADIENT = 9;
/** Values of `land` above which the coast's noise has no effect, and at which the shallows and the shelf end. */
const [INLAND, SHALLOWS, SHELF] = [0.3, -0.06, -0.17];
/** The value of `land` at which the ocean floor begins. */
const ABYSS = -0.4;
/** The size, in cells, of the bends that slight unevenness puts in a river. */
const MEANDER_SIZE = 6;

/**
 * Frays the plan's `land` along a row, by noise and by chunks. Deep water is left calm.
 * `perCell` is how much `land` typically changes from one cell of a coast to the next.
 */
function frayCoasts(
  lands: Float64Array,
  raggedness: Float64Array,
  noise: Float64Array,
  chunks: Float64Array,
  perCell: number,
) {
  for (let column = 0; column < lands.length; column++) {
    const land = lands[column];
    if (land < ABYSS || land > INLAND) continue;
    const fading = smoothstep(INLAND, INLAND / 2, land) * lerp(0.3, 1, smoothstep(SHELF, SHALLOWS, land));
    const frayed = land + fading * lerp(0.03, 0.1, raggedness[column]) * noise[column];
    lands[column] = frayed + 0.9 * chunks[column] * perCell * smoothstep(5 * perCell, 0, Math.abs(frayed));
  }
}

/** In levels below the sea's surface: shallows, a shelf, a slope, and the floor `deepest` levels down. */
function depthAt(land: number, deepest: number): number {
  const depth = land > SHALLOWS ? 0.5 : land > SHELF ? 1.5 : lerp(2, deepest - 1, (land - SHELF) / (ABYSS - SHELF));
  return clamp(depth, 0.5, deepest - 0.5);
}

/** The values along one row of everything that shapes the land. */
type Layers = Record<
  'lands' | 'mountains' | 'hills' | 'chunks' | 'swells' | 'meanders' | 'spines' | 'ridges' | 'peaks',
  Float64Array
>;

function writeHeights({ settings, heights, columns }: World, row: number, layers: Layers, perCell: number): void {
  const { lands, mountains, hills, chunks, swells, meanders, spines, ridges, peaks } = layers;
  const { waterLevel, mountainHeight } = settings;
  const span = settings.elevationMaximum - waterLevel + 1;
  const deepest = waterLevel - settings.elevationMinimum;

  for (let column = 0, cellIndex = row * columns; column < columns; column++, cellIndex++) {
    const land = lands[column];
    if (land < 0) {
      heights[cellIndex] = Math.floor((waterLevel - depthAt(land, deepest)) * LEVEL);
      continue;
    }
    const cellsInland = land / perCell;
    const hilliness = hills[column];
    const rolling = (0.1 + 0.14 * hilliness) * (1 + swells[column]) + (0.04 + 0.08 * hilliness) * chunks[column];
    let altitude = span * ((0.28 * land) / (land + 0.4) + Math.min(0.3 + cellsInland / 7, 1) * Math.max(rolling, 0));

    if (mountains[column] > 0) {
      const bulk = smoothstep(0, 1, mountains[column]) * Math.min(cellsInland / 8, 1);
      const spine = bulk * (0.3 + 0.95 * spines[column]);
      // Spurs and peaks keep their full size out to the foot of the chain, where they become foothills.
      const spur = Math.min(1.45 * spine, 1) * ridges[column] * (0.9 + 0.65 * peaks[column]);
      altitude = lerp(altitude, 0.4 * span + 0.3 * chunks[column], 0.8 * bulk);
      altitude +=
        span * (0.1 * bulk + 0.26 * spine + 0.28 * spur) + mountainHeight * (0.27 * spine * bulk + 0.78 * spur);
    }
    altitude += 0.16 * (1 + meanders[column]);
    heights[cellIndex] =
      waterLevel * LEVEL + clamp(Math.floor(altitude * LEVEL), 0, (span + mountainHeight) * LEVEL - 1);
  }
}

export function shapeRelief(world: World, firstRow: number, endRow: number): void {
  const { columns, plan } = world;
  const frame = frameOf(world.fullSize);
  const random = new Random(world.seed, 'relief');
  const downTo = (size: number, cells: number, gain: number) =>
    new Noise(random, frame, size, octavesBetween(size, cells * frame.cell), gain);
  const inCells = (size: number, octaves: number, gain?: number) =>
    new Noise(random, frame, size * frame.cell, octaves, gain);
  const coast = downTo(3 / PLAN_SIDE, 3.2, 0.66);
  const spines = new Noise(random, frame, 0.055, Math.max(octavesBetween(0.055, 40 * frame.cell), 1), 0.7);
  const [swells, meanders, ridges, peaks] = [
    inCells(36, 3, 0.6),
    inCells(MEANDER_SIZE, 1),
    inCells(15, 2, 0.35),
    inCells(8, 1),
  ];
  const fields = [plan.land, plan.raggedness, plan.mountains, plan.hills].map((field) => new FieldRow(world, field));
  const perCell = COAST_GRADIENT * frame.cell;
  // Chunks are smaller than a preview's cells.
  const chunkRises = world.kind === 'preview' ? null : scatterChunks(world, firstRow, endRow);
  const meanRise = meanChunkRise(world);
  const chunks = new Float64Array(columns);

  for (let row = firstRow; row < endRow; row++) {
    const [lands, raggedness, mountains, hills] = fields.map((field) => field.moveTo(row));
    for (let column = 0; chunkRises && column < columns; column++)
      chunks[column] = chunkRises[(row - firstRow) * columns + column] - meanRise;
    frayCoasts(lands, raggedness, coast.alongRow(world, row), chunks, perCell);
    const layers = {
      lands,
      mountains,
      hills,
      chunks,
      swells: swells.alongRow(world, row),
      meanders: meanders.alongRow(world, row),
      spines: spines.ridgesAlongRow(world, row),
      ridges: ridges.ridgesAlongRow(world, row),
      peaks: peaks.alongRow(world, row),
    };
    writeHeights(world, row, layers, perCell);
  }
}

/** Takes the heights from cells that are given, with enough unevenness within each level to steer rivers. */
export function readRelief(world: World, firstRow: number, endRow: number): void {
  const { columns, heights, words } = world;
  const frame = frameOf(world);
  const meanders = new Noise(new Random(world.seed, 'relief'), frame, 2 * MEANDER_SIZE * frame.cell, 2, 0.7);
  for (let row = firstRow; row < endRow; row++) {
    const unevenness = meanders.alongRow(world, row);
    for (let column = 0, cellIndex = row * columns; column < columns; column++, cellIndex++) {
      const withinLevel = Math.floor(clamp(0.5 + 0.3 * unevenness[column], 0, 0.99) * LEVEL);
      heights[cellIndex] = elevationOf(words[2 * cellIndex]) * LEVEL + withinLevel;
    }
  }
}
