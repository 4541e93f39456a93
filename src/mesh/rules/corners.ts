// The triangle where three cells meet.
import { CLIFF_POINT } from '../kernel/template';
import type { Patch, Sheet } from './patch';
import { FACING_EDGES, type Point, RIM_EDGES, cellOf, derived, profile } from './point';

/** The corner's points, clockwise: the cell's, the neighbour's in `direction`, and the next neighbour's. */
export function cornerPoints(direction: number): Point[] {
  return [RIM_EDGES[direction][4], FACING_EDGES[direction][4], FACING_EDGES[direction + 1][0]];
}

/**
 * Two slopes leave `tip`, and their steps are joined across.
 * ```
 * left ─────── right
 *    ╲─────────╱
 *      ╲─────╱
 *        tip
 * ```
 */
function terraces(ground: Sheet, tip: Point, left: Point, right: Point): void {
  const [leftSteps, rightSteps] = [profile(tip, left, true), profile(tip, right, true)];
  ground.triangle(tip, leftSteps[1], rightSteps[1]);
  for (let step = 2; step < leftSteps.length; step++) {
    ground.quad(leftSteps[step - 1], rightSteps[step - 1], leftSteps[step], rightSteps[step]);
  }
}

/**
 * Steps collapse into one point on the cliff from `start` to `end`, one level from `start`.
 * ```
 * slope ───── end
 *    ╲ ╲       │
 *     ╲── boundary
 *      ╲  ╱    │
 *        start ┘
 * ```
 * The strip beside the cliff knows nothing of that point, so the side along it gets a sliver, which closes the crack.
 */
function collapse(ground: Sheet, points: Point[], isSlope: boolean[], start: Point, end: Point): void {
  const boundary = derived(CLIFF_POINT, [start, end], [cellOf(start), cellOf(end)]);
  points.forEach((point, side) => ground.fan(boundary, profile(point, points[(side + 1) % 3], isSlope[side])));
}

/** `rises[i]` leads from point i to the next one clockwise. */
export function drawCorner(patch: Patch, direction: number, rises: readonly number[]): void {
  const ground = patch.sheet('terrain');
  const lowest = rises[0] >= 0 && rises[2] <= 0 ? 0 : rises[0] < 0 && rises[1] >= 0 ? 1 : 2;
  const fromLowest = <Item>(items: readonly Item[]) => items.map((_, place) => items[(lowest + place) % 3]);
  const points = fromLowest(cornerPoints(direction));
  const [bottom, left, right] = points;
  const [toLeft, across, fromRight] = fromLowest(rises);
  const isSlope = [toLeft, across, fromRight].map((rise) => Math.abs(rise) === 1);
  const [isLeftSlope, isTopSlope, isRightSlope] = isSlope;

  if (isLeftSlope && isRightSlope) terraces(ground, bottom, left, right);
  else if (isLeftSlope && fromRight === 0) terraces(ground, left, right, bottom);
  else if (isRightSlope && toLeft === 0) terraces(ground, right, bottom, left);
  else if (isLeftSlope) collapse(ground, points, isSlope, bottom, right);
  else if (isRightSlope) collapse(ground, points, isSlope, bottom, left);
  else if (isTopSlope) collapse(ground, points, isSlope, across > 0 ? right : left, bottom);
  else ground.triangle(bottom, left, right);
}
