// The tutorial's rules of movement.
import * as bits from '../map/cell-bits';

export const ROAD_COST = 1;
const FLAT_COST = 5;
const SLOPE_COST = 10;

/** What it costs to step from a cell to its neighbour in `direction`; Infinity if that is blocked. */
export function standardCost(words: Int32Array, fromIndex: number, toIndex: number, direction: number): number {
  const from = words[2 * fromIndex];
  const to = words[2 * toIndex];
  const climb = Math.abs(bits.elevationOf(to) - bits.elevationOf(from));
  if (climb > 1 || bits.isUnderwater(to)) return Infinity;
  if (bits.hasRoad(from, direction)) return ROAD_COST;
  if (bits.isWalled(from) !== bits.isWalled(to)) return Infinity;
  const cover = words[2 * toIndex + 1];
  return (climb ? SLOPE_COST : FLAT_COST) + bits.urbanOf(cover) + bits.farmOf(cover) + bits.plantOf(cover);
}

/**
 * The total after one more step. A step that does not fit in what is left of a turn waits for the next one, and
 * a step dearer than a whole turn runs on into those that follow. `speed` is Infinity where there are no turns.
 */
export function totalAfterStep(total: number, step: number, speed: number): number {
  if (speed === Infinity) return total + step;
  const turnEnd = Math.ceil(total / speed) * speed;
  return (total + step <= turnEnd ? total : turnEnd) + step;
}

/** The turn, counted from 0, in which a total is reached. */
export function turnOf(total: number, speed: number): number {
  return Math.max(Math.ceil(total / speed) - 1, 0);
}
