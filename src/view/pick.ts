// Finds where a ray meets the ground. It reads cells, not meshes, so near and far are alike to it.
import { cellIndexAt } from '../hex/coordinates';
import {
  COLUMN_WIDTH,
  ELEVATION_STEP,
  LIFT_STRENGTH,
  OUTER_RADIUS,
  PERTURB_STRENGTH,
  ROW_HEIGHT,
} from '../hex/metrics';
import { MAX_LEVEL } from '../map/cell';
import { elevationOf, waterLevelOf } from '../map/cell-bits';
import { type CellGrid, MAX_SIDE } from '../map/grid';
import { type Vector, along } from '../render/eye';
import { eastmost, northmost } from './extent';
import type { Ground } from './ground';

/** No ground is higher than this, or lower than its negative. */
const HEIGHT_LIMIT = (MAX_LEVEL + 1) * ELEVATION_STEP;
/** How far from its centre a cell can shape the ground: out to its neighbours' level middles, and then perturbed. */
const CELL_REACH = 1.2 * OUTER_RADIUS + PERTURB_STRENGTH;
/** The ray is tested against the highest cell in stretches this long, measured on the map. */
const STRETCH = 64;
/** A stretch that may touch the ground is halved down to this length, and then sampled. */
const SHORTEST_STRETCH = 8;
/** Under a terrace's width, so that none is stepped over. */
const SAMPLE_SPACING = 0.25;
const BISECTIONS = 24;
/** A level ray could go round a wrapping map for ever. */
const LONGEST_WAY = 2 * MAX_SIDE * COLUMN_WIDTH;

/** A height that the ground does not exceed between two points. */
function ceilingBetween(grid: CellGrid, from: Vector, to: Vector): number {
  const west = Math.ceil((Math.min(from[0], to[0]) - CELL_REACH) / COLUMN_WIDTH - 0.5);
  const east = (Math.max(from[0], to[0]) + CELL_REACH) / COLUMN_WIDTH;
  const north = (Math.max(from[2], to[2]) + CELL_REACH) / ROW_HEIGHT;
  let level = -Infinity;
  for (let row = Math.ceil((Math.min(from[2], to[2]) - CELL_REACH) / ROW_HEIGHT); row <= north; row++) {
    for (let column = west; column <= east; column++) {
      const cellIndex = cellIndexAt(grid, column, row);
      if (cellIndex < 0) continue;
      const form = grid.words[2 * cellIndex];
      level = Math.max(level, elevationOf(form), waterLevelOf(form));
    }
  }
  return level * ELEVATION_STEP + LIFT_STRENGTH;
}

/** The part of a ray that is inside the box around the map. It is empty if `enter` is not before `leave`. */
function clipToMap(grid: CellGrid, origin: Vector, direction: Vector): { enter: number; leave: number } {
  const margin = grid.wrap ? Infinity : CELL_REACH;
  const low = [-margin, -HEIGHT_LIMIT, -CELL_REACH];
  const high = [eastmost(grid) + margin, HEIGHT_LIMIT, northmost(grid) + CELL_REACH];
  let [enter, leave] = [0, Infinity];
  for (let axis = 0; axis < 3; axis++) {
    const [atLow, atHigh] = [low, high].map((side) => (side[axis] - origin[axis]) / direction[axis]);
    enter = Math.max(enter, Math.min(atLow, atHigh));
    leave = Math.min(leave, Math.max(atLow, atHigh));
  }
  return { enter, leave };
}

/** The first point of ground or water along a ray; null if it meets none, or meets the map's cut side first. */
export function castRay(ground: Ground, origin: Vector, direction: Vector): Vector | null {
  const pace = Math.hypot(direction[0], direction[2]);
  const at = (depth: number) => along(origin, direction, depth);
  /** NaN off the map. */
  const clearance = (depth: number) =>
    origin[1] +
    direction[1] * depth -
    ground.surfaceAt(origin[0] + direction[0] * depth, origin[2] + direction[2] * depth);

  function bisect(outside: number, inside: number): Vector | null {
    for (let round = 0; round < BISECTIONS; round++) {
      const middle = (outside + inside) / 2;
      if (clearance(middle) <= 0) inside = middle;
      else outside = middle;
    }
    return Number.isNaN(clearance(outside)) ? null : at(inside);
  }

  /** Undefined if the ray gets through. */
  function search(from: number, to: number): Vector | null | undefined {
    const [start, end] = [at(from), at(to)];
    if (Math.min(start[1], end[1]) > ceilingBetween(ground.grid, start, end)) return undefined;
    const length = (to - from) * pace;
    if (length > SHORTEST_STRETCH) {
      const hit = search(from, (from + to) / 2);
      return hit === undefined ? search((from + to) / 2, to) : hit;
    }
    const samples = Math.floor(length / SAMPLE_SPACING) + 1;
    const step = (to - from) / samples;
    for (let sample = 1; sample <= samples; sample++) {
      const depth = from + sample * step;
      if (clearance(depth) <= 0) return bisect(depth - step, depth);
    }
    return undefined;
  }

  const { enter, leave } = clipToMap(ground.grid, origin, direction);
  const last = Math.min(leave, enter + LONGEST_WAY / pace);
  for (let from = enter; from < last; from += STRETCH / pace) {
    const hit = search(from, Math.min(from + STRETCH / pace, last));
    if (hit !== undefined) return hit;
  }
  return null;
}
