// The height of the terrain at any point, worked out from the cells as the mesh would shape it.
import { lerp } from '../core/math';
import { cellCenter, cellIndexAt, columnOfCube, type Position } from '../hex/coordinates';
import {
  COLUMN_WIDTH,
  ELEVATION_STEP,
  ROW_HEIGHT,
  SOLID_FACTOR,
  TERRACES_PER_SLOPE,
  WATER_OFFSET,
} from '../hex/metrics';
import { elevationOf, isUnderwater, waterLevelOf } from '../map/cell-bits';
import type { CellGrid } from '../map/grid';
import { type Perturbation, createPerturbation } from '../noise/perturbation';
import type { Vector } from '../render/eye';

/** Each round cuts the error to about a fifth, and the mesh itself follows the noise only at its vertices. */
const UNPERTURB_ROUNDS = 3;
const BLEND = 1 - SOLID_FACTOR;
/** A point is in the corner between three cells when each has at least this share of it. */
const CORNER_SHARE = SOLID_FACTOR / 3;
const TERRACE_STEPS = 2 * TERRACES_PER_SLOPE + 1;

/** How much of a terraced slope's height is gained `fraction` of the way across it. */
function terrace(fraction: number): number {
  const step = Math.floor(fraction * TERRACE_STEPS);
  const risen = step & 1 ? (step + 1) / 2 : step / 2 + fraction * TERRACE_STEPS - step;
  return risen / (TERRACES_PER_SLOPE + 1);
}

function waterHeight(form: number): number {
  return isUnderwater(form) ? (waterLevelOf(form) + WATER_OFFSET) * ELEVATION_STEP : -Infinity;
}

/** One of the three cells around a point. */
class NearCell {
  column = 0;
  row = 0;
  share = 0;
  elevation = 0;
  land = 0;
  water = 0;

  place(cubeX: number, row: number, share: number): void {
    this.column = columnOfCube(cubeX, row);
    this.row = row;
    this.share = share;
  }
}

/** What terraces add to the plane through two cells, in a triangle where they have these shares. */
function terraceBulge(low: NearCell, lowShare: number, high: NearCell, highShare: number): number {
  const both = lowShare + highShare;
  if (high.elevation - low.elevation !== 1 || both <= 0) return 0;
  return (both * terrace(highShare / both) - highShare) * (high.land - low.land);
}

/** Terraces that fan out from `apex` to two cells that are level with each other. */
function fanHeight(apex: NearCell, left: NearCell, right: NearCell): number {
  const across = left.share + right.share;
  if (across <= 0) return apex.land;
  return lerp(apex.land, (left.land * left.share + right.land * right.share) / across, terrace(across));
}

//        high         Where a corner has a cliff, any terraces along low–middle or middle–high
//       /    \        collapse to the point `boundary`, which is on the cliff at the middle
//  boundary - middle  cell's elevation.
//       \    /
//        low
function cornerHeight(low: NearCell, middle: NearCell, high: NearCell): number {
  if (low.elevation > middle.elevation) return cornerHeight(middle, low, high);
  if (middle.elevation > high.elevation) return cornerHeight(low, high, middle);
  const rise = high.elevation - low.elevation;
  if (rise === 1)
    return middle.elevation === low.elevation ? fanHeight(high, low, middle) : fanHeight(low, middle, high);

  const plane = low.land * low.share + middle.land * middle.share + high.land * high.share;
  const below = middle.elevation - low.elevation;
  const above = rise - below;
  if (below === 0 || above === 0) return plane;
  const lowShare = low.share - (high.share * above) / below;
  return lowShare >= 0
    ? plane + terraceBulge(low, lowShare, middle, middle.share)
    : plane + terraceBulge(middle, middle.share, high, high.share - (low.share * below) / above);
}

/**
 * Reads the live cells, so it follows edits by itself, and allocates nothing.
 * A river's channel counts as filled to its banks, so that things cross it as they would a bridge.
 */
export class Ground {
  readonly #noise: Perturbation;
  /** Nearest first, once `#locate` has run. */
  readonly #near = [new NearCell(), new NearCell(), new NearCell()];
  #water = 0;

  constructor(readonly grid: CellGrid) {
    this.#noise = createPerturbation(grid);
  }

  /** The land's height, under any water; NaN off the map. */
  landAt(x: number, z: number): number {
    if (this.cellAt(x, z) < 0) return NaN;
    const first = this.#near[0];
    const second = this.#near[1];
    const third = this.#near[2];
    this.#read(first, first);
    this.#water = first.water;
    const across = 0.5 - (first.share - second.share) / (2 * BLEND);
    if (across <= 0) return first.land;

    this.#read(second, first);
    this.#water = Math.max(this.#water, second.water);
    if (third.share <= CORNER_SHARE) {
      const isSlope = Math.abs(first.elevation - second.elevation) === 1;
      return lerp(first.land, second.land, isSlope ? terrace(across) : across);
    }

    this.#read(third, first);
    this.#water = Math.max(this.#water, third.water);
    for (let at = 0; at < 3; at++) this.#near[at].share = (this.#near[at].share - CORNER_SHARE) / BLEND;
    return cornerHeight(first, second, third);
  }

  /** The height of the land, or of the sea or lake over it; NaN off the map. */
  surfaceAt(x: number, z: number): number {
    return Math.max(this.landAt(x, z), this.#water);
  }

  /** The index of the cell whose perturbed hexagon holds a point; −1 off the map. */
  cellAt(x: number, z: number): number {
    let plainX = x;
    let plainZ = z;
    for (let round = 0; round < UNPERTURB_ROUNDS; round++) {
      plainX = x - this.#noise.offsetX(plainX, plainZ);
      plainZ = z - this.#noise.offsetZ(plainX, plainZ);
    }
    this.#locate(plainX, plainZ);
    return cellIndexAt(this.grid, this.#near[0].column, this.#near[0].row);
  }

  /** The height of a cell's level middle, or of the water over it; NaN off the map. */
  cellSurface(column: number, row: number): number {
    const cellIndex = cellIndexAt(this.grid, column, row);
    if (cellIndex < 0) return NaN;
    const form = this.grid.words[2 * cellIndex];
    return Math.max(this.#landOf(form, column, row), waterHeight(form));
  }

  /** A cell's centre as it is drawn. */
  centerOf(position: Position): Vector {
    const { x, z } = cellCenter(position);
    const height = this.cellSurface(position.column, position.row);
    return [x + this.#noise.offsetX(x, z), height, z + this.#noise.offsetZ(x, z)];
  }

  #landOf(form: number, column: number, row: number): number {
    return elevationOf(form) * ELEVATION_STEP + this.#noise.lift(column, row);
  }

  /** A cell that is off the map takes the place of `standIn`, which carries the map's edge out to its hexagons. */
  #read(cell: NearCell, standIn: NearCell): void {
    const { column, row } = cellIndexAt(this.grid, cell.column, cell.row) < 0 ? standIn : cell;
    const form = this.grid.words[2 * cellIndexAt(this.grid, column, row)];
    cell.elevation = elevationOf(form);
    cell.land = this.#landOf(form, column, row);
    cell.water = waterHeight(form);
  }

  /** Finds the triangle of cell centres around an unperturbed point, and the point's barycentric shares in it. */
  #locate(x: number, z: number): void {
    const exactRow = z / ROW_HEIGHT;
    const exactX = x / COLUMN_WIDTH - exactRow / 2;
    const row = Math.floor(exactRow);
    const cubeX = Math.floor(exactX);
    const north = exactRow - row;
    const east = exactX - cubeX;
    const upper = east + north > 1 ? 1 : 0;
    this.#near[0].place(cubeX + upper, row + upper, Math.abs(1 - east - north));
    this.#near[1].place(cubeX + 1, row, upper ? 1 - north : east);
    this.#near[2].place(cubeX, row + 1, upper ? 1 - east : north);
    this.#order(0);
    this.#order(1);
    this.#order(0);
  }

  #order(at: number): void {
    const cell = this.#near[at];
    if (cell.share >= this.#near[at + 1].share) return;
    this.#near[at] = this.#near[at + 1];
    this.#near[at + 1] = cell;
  }
}
