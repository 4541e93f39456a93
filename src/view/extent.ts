// Where a map lies in the world.
import type { MapShape } from '../hex/coordinates';
import { COLUMN_WIDTH, ROW_HEIGHT } from '../hex/metrics';

/** The distance after which a wrapping map repeats. */
export function worldWidth({ columns }: MapShape): number {
  return columns * COLUMN_WIDTH;
}

/** The x of the easternmost cell centres. The westernmost are at 0. */
export function eastmost({ columns, rows }: MapShape): number {
  return (columns - (rows > 1 ? 0.5 : 1)) * COLUMN_WIDTH;
}

/** The z of the northernmost cell centres. The southernmost are at 0. */
export function northmost({ rows }: MapShape): number {
  return (rows - 1) * ROW_HEIGHT;
}

/** Of the values that differ from `value` by whole periods, the one nearest to `near`. */
export function nearestTurn(value: number, near: number, period: number): number {
  return value + Math.round((near - value) / period) * period;
}

/** Of the copies of `x` on a wrapping map, the one nearest to `near`. */
export function nearestCopy(shape: MapShape, x: number, near: number): number {
  return shape.wrap ? nearestTurn(x, near, worldWidth(shape)) : x;
}
