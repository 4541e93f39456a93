// The lie of the land as the camera feels it: smooth, so that it glides over cliffs and barely stirs at an edit.
import { clamp, lerp, modulo, smoothstep } from '../core/math';
import { cellAtPoint, cellCenter } from '../hex/coordinates';
import { COLUMN_WIDTH, ROW_HEIGHT } from '../hex/metrics';
import type { Vector } from '../render/eye';
import type { Ground } from './ground';

/** From this far the camera averages blocks of one cell; from twice as far, of 2×2; and so on. From half as far it follows every step. */
const SMOOTHING_DISTANCE = 120;
const MOST_SAMPLES_ACROSS = 4;
/** Keeps the eye over most props too. */
const EYE_CLEARANCE = 8;
/** A cell holds the eye fully above itself as far as its slopes can reach, and lets it down over the next cell. */
const [HOLDS_WITHIN, LETS_GO_BEYOND] = [18, 34];
const CELLS_THAT_HOLD = 3;

/** The mean height of one block, where the map is cut into `across` by `along` of them. */
function blockHeight(ground: Ground, blockX: number, across: number, blockZ: number, along: number): number {
  const { columns, rows, wrap } = ground.grid;
  const west = wrap ? modulo(blockX, across) : clamp(blockX, 0, across - 1);
  const south = clamp(blockZ, 0, along - 1);
  const samples = Math.min(MOST_SAMPLES_ACROSS, Math.ceil(Math.max(columns / across, rows / along)));
  let sum = 0;
  for (let north = 0.5; north < samples; north++) {
    const row = Math.floor(((south + north / samples) * rows) / along);
    for (let east = 0.5; east < samples; east++) {
      sum += ground.cellSurface(Math.floor(((west + east / samples) * columns) / across), row);
    }
  }
  return sum / samples ** 2;
}

/** The quadratic B-spline. */
function bell(offset: number): number {
  return Math.abs(offset) < 0.5 ? 0.75 - offset ** 2 : (1.5 - Math.abs(offset)) ** 2 / 2;
}

function smoothedHeight(ground: Ground, x: number, z: number, level: number): number {
  const exact = level < 0 ? ground.surfaceAt(x, z) : NaN;
  if (!Number.isNaN(exact)) return exact;
  const { columns, rows } = ground.grid;
  const side = 2 ** Math.max(level, 0);
  const [across, along] = [Math.ceil(columns / side), Math.ceil(rows / side)];
  const exactX = ((x / COLUMN_WIDTH + 0.25) * across) / columns - 0.5;
  const exactZ = ((z / ROW_HEIGHT + 0.5) * along) / rows - 0.5;
  let height = 0;
  for (let blockZ = Math.round(exactZ) - 1; blockZ <= Math.round(exactZ) + 1; blockZ++) {
    for (let blockX = Math.round(exactX) - 1; blockX <= Math.round(exactX) + 1; blockX++) {
      height += bell(blockX - exactX) * bell(blockZ - exactZ) * blockHeight(ground, blockX, across, blockZ, along);
    }
  }
  return height;
}

/** The height that a camera `distance` away looks at. It depends on nothing else, so a pose always gives the same picture. */
export function targetHeight(ground: Ground, x: number, z: number, distance: number): number {
  const exactLevel = Math.max(Math.log2(distance / SMOOTHING_DISTANCE), -1);
  const level = Math.floor(exactLevel);
  return lerp(smoothedHeight(ground, x, z, level), smoothedHeight(ground, x, z, level + 1), exactLevel - level);
}

/** The eye's own height, or more if that is inside the ground or close to it. */
export function safeEyeHeight(ground: Ground, [x, y, z]: Vector): number {
  const under = cellAtPoint(x, z);
  let height = y;
  for (let row = under.row - CELLS_THAT_HOLD; row <= under.row + CELLS_THAT_HOLD; row++) {
    for (let column = under.column - CELLS_THAT_HOLD; column <= under.column + CELLS_THAT_HOLD; column++) {
      const floor = ground.cellSurface(column, row) + EYE_CLEARANCE;
      if (!(floor > height)) continue;
      const center = cellCenter({ column, row });
      const slack = smoothstep(HOLDS_WITHIN, LETS_GO_BEYOND, Math.hypot(center.x - x, center.z - z));
      height = Math.max(height, lerp(floor, y, slack));
    }
  }
  return height;
}
