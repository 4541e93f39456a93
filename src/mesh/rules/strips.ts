// The strip between two cells: flat, terraced or a cliff, with the road, river or waterfall that crosses it.
import * as keys from '../kernel/keys';
import { BED_LEVEL, RIVER_LEVEL, WATERLINE_POINT, WATER_LEVEL } from '../kernel/template';
import { riverLine } from './interior';
import type { Patch } from './patch';
import {
  type Edge,
  FACING_EDGES,
  type Point,
  RIM_EDGES,
  atLevel,
  derived,
  profile,
  withMiddleAt,
  withUv,
} from './point';
import { roadLine } from './roads';

/** The river's surface from the edge `top` down to where it meets the water over the edge `bottom`. */
function waterfall(patch: Patch, top: Edge, bottom: Edge): void {
  const foot = (place: number, u: number): Point => {
    const guides = [bottom[place], top[place]].map((end) => atLevel(end, RIVER_LEVEL));
    return withUv(derived(WATERLINE_POINT, [...guides, atLevel(bottom[place], WATER_LEVEL)]), u, 1);
  };
  patch.sheet('rivers').strip(riverLine(top[1], top[3], 0.8, false), [foot(1, 0), foot(3, 1)]);
}

export function drawStrip(patch: Patch, direction: number, crossing: number, isSlope: boolean): void {
  const hasBed = crossing !== keys.CROSSING_NONE && crossing !== keys.CROSSING_ROAD;
  const [near, far] = [RIM_EDGES[direction], FACING_EDGES[direction]].map((edge) =>
    hasBed ? withMiddleAt(edge, BED_LEVEL) : edge,
  );
  const profiles = near.map((start, place) => profile(start, far[place], isSlope));
  const lines = profiles[0].map((_, step) => profiles.map((points) => points[step]));
  const roadAt = ([, left, middle, right]: Edge) => roadLine(left, middle, right);
  for (let step = 1; step < lines.length; step++) {
    patch.sheet('terrain').strip(lines[step - 1], lines[step]);
    if (crossing === keys.CROSSING_ROAD) patch.sheet('roads').strip(roadAt(lines[step - 1]), roadAt(lines[step]));
  }

  if (crossing === keys.CROSSING_FALL_OUT) waterfall(patch, near, far);
  if (crossing === keys.CROSSING_FALL_IN) waterfall(patch, far.toReversed(), near.toReversed());
  if (crossing === keys.CROSSING_RIVER_OUT || crossing === keys.CROSSING_RIVER_IN) {
    const flowsIn = crossing === keys.CROSSING_RIVER_IN;
    patch.sheet('rivers').strip(riverLine(near[1], near[3], 0.8, flowsIn), riverLine(far[1], far[3], 1, flowsIn));
  }
}
