// Each cell's height: the plan, with detail added down to the size of a cell. The numbers were tuned by eye.
import { clamp, lerp, smoothstep } from '../../core/math';
import { elevationOf } from '../../map/cell-bits';
import { Noise, frameOf, octavesBetween } from '../noise';
import { Random } from '../random';
import { LEVEL, type World } from '../world';
import { meanChunkRise, scatterChunks } from './chunk-layer';
import { FieldRow, PLAN_SIDE, columnOffset } from './plan';

/** How quickly the plan's `land` typically changes across a coast, per unit of the frame. */
const COAST_GRADIENT = 7;
/** Values of `land` at which the shallows end, the shelf ends, and the ocean floor begins. */
const [SHALLOWS, SHELF, ABYSS] = [-0.06, -0.17, -0.36];
/** The size, in cells, of the bends that slight unevenness puts in a river. */
const MEANDER_SIZE = 7;

class Relief {
  readonly frame;
  readonly #coast: Noise;
  readonly #hills: Noise;
  readonly #massifs: Noise;
  readonly #ridges: Noise;
  readonly #meanders: Noise;
  /** The levels from the sea's surface to the top of the lowlands, and down to its floor. */
  readonly #span: number;
  readonly #depth: number;
  readonly #mountainHeight: number;

  constructor({ fullSize, seed, settings }: World) {
    const frame = (this.frame = frameOf(fullSize));
    const random = new Random(seed, 'relief');
    const coastSize = 3 / PLAN_SIDE;
    this.#coast = new Noise(random, frame, coastSize, octavesBetween(coastSize, 5 * frame.cell), 0.6);
    this.#hills = new Noise(random, frame, 56 * frame.cell, 3, 0.55);
    this.#massifs = new Noise(random, frame, 110 * frame.cell, 1);
    this.#ridges = new Noise(random, frame, 42 * frame.cell, 3);
    this.#meanders = new Noise(random, frame, MEANDER_SIZE * frame.cell, 1);
    this.#span = settings.elevationMaximum - settings.waterLevel + 1;
    this.#depth = settings.waterLevel - settings.elevationMinimum;
    this.#mountainHeight = settings.mountainHeight;
  }

  /** The plan's `land`, frayed by noise and by chunks near the coast. Deep water is left calm. */
  fray(x: number, y: number, land: number, raggedness: number, chunkRise: number): number {
    if (land < ABYSS || land > 0.3) return land;
    const fading = smoothstep(0.3, 0.15, land) * lerp(0.3, 1, smoothstep(SHELF, SHALLOWS, land));
    const frayed = land + fading * lerp(0.015, 0.05, raggedness) * this.#coast.at(x, y);
    const perCell = COAST_GRADIENT * this.frame.cell;
    return frayed + 0.7 * chunkRise * perCell * smoothstep(5 * perCell, 0, Math.abs(frayed));
  }

  /** In levels below the sea's surface: shallows, a shelf, a slope and the floor. */
  depthAt(land: number): number {
    const depth =
      land > SHALLOWS ? 0.5 : land > SHELF ? 1.5 : lerp(2, this.#depth - 1, (land - SHELF) / (ABYSS - SHELF));
    return clamp(depth, 0.5, this.#depth - 0.5);
  }

  /** In levels above the sea's surface. */
  altitudeAt(x: number, y: number, land: number, mountains: number, hills: number, chunkRise: number): number {
    const span = this.#span;
    const cellsInland = land / (COAST_GRADIENT * this.frame.cell);
    const inland = Math.min(0.25 + cellsInland / 8, 1);
    const swell = 0.5 + 0.5 * this.#hills.at(x, y);
    const rolling = lerp(0.2, 0.5, hills) * swell + lerp(0.03, 0.11, hills) * chunkRise;
    let altitude = span * ((0.3 * land) / (land + 0.35) + inland * Math.max(rolling, 0));

    if (mountains > 0.02) {
      const bulk = smoothstep(0, 1, mountains * (1 + 0.3 * this.#massifs.at(x, y))) * Math.min(cellsInland / 10, 1);
      const ridge = this.#ridges.ridgesAt(x, y);
      altitude = lerp(altitude, 0.5 * span + 0.25 * chunkRise, 0.8 * bulk);
      altitude += bulk * (0.62 * span * ridge + this.#mountainHeight * bulk * lerp(0.1, 1.05, ridge));
    }
    altitude += 0.14 * (1 + this.#meanders.at(x, y));
    return clamp(altitude, 0, span + this.#mountainHeight - 1 / LEVEL);
  }
}

export function shapeRelief(world: World, firstRow: number, endRow: number): void {
  const { columns, rows, heights, plan } = world;
  const relief = new Relief(world);
  const fields = [plan.land, plan.raggedness, plan.mountains, plan.hills].map((field) => new FieldRow(world, field));
  // Chunks are smaller than a preview's cells.
  const chunkRises = world.kind === 'preview' ? null : scatterChunks(world, firstRow, endRow);
  const meanRise = meanChunkRise(world);

  for (let row = firstRow; row < endRow; row++) {
    const [lands, raggedness, mountains, hills] = fields.map((field) => field.moveTo(row));
    const y = ((row + 0.5) / rows) * relief.frame.height;
    for (let column = 0; column < columns; column++) {
      const x = ((column + columnOffset(row)) / columns) * relief.frame.width;
      const chunkRise = chunkRises ? chunkRises[(row - firstRow) * columns + column] - meanRise : 0;
      const land = relief.fray(x, y, lands[column], raggedness[column], chunkRise);
      const altitude =
        land < 0 ? -relief.depthAt(land) : relief.altitudeAt(x, y, land, mountains[column], hills[column], chunkRise);
      heights[row * columns + column] = Math.floor((world.settings.waterLevel + altitude) * LEVEL);
    }
  }
}

/** Takes the heights from cells that are given, with enough unevenness within each level to steer rivers. */
export function readRelief(world: World, firstRow: number, endRow: number): void {
  const { columns, rows, heights, words } = world;
  const frame = frameOf(world);
  const meanders = new Noise(new Random(world.seed, 'relief'), frame, 2 * MEANDER_SIZE * frame.cell, 2, 0.7);
  for (let row = firstRow; row < endRow; row++) {
    for (let column = 0, cellIndex = row * columns; column < columns; column++, cellIndex++) {
      const unevenness = meanders.at((column + columnOffset(row)) * frame.cell, ((row + 0.5) / rows) * frame.height);
      const withinLevel = Math.floor(clamp(0.5 + 0.3 * unevenness, 0, 0.99) * LEVEL);
      heights[cellIndex] = elevationOf(words[2 * cellIndex]) * LEVEL + withinLevel;
    }
  }
}
