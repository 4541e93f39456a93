// Between the canvas and the world, for one eye.
import { type Position, positionOf } from '../hex/coordinates';
import { type Eye, type Vector, along, projectPoint, rayThrough } from '../render/eye';
import { nearestCopy } from './extent';
import type { Ground } from './ground';
import { castRay } from './pick';
import type { Size } from './pose';
import type { CanvasPoint } from './types';

/** A ray towards the horizon is cut off at this many times the camera's distance. */
const LEVEL_REACH = 6;

export interface Sight {
  ground: Ground;
  eye: Eye;
  size: Size;
}

/** The ground or water seen at a point of the canvas. */
export function pointSeen({ ground, eye, size }: Sight, { x, y }: CanvasPoint): Vector | null {
  return castRay(ground, eye.position, rayThrough(eye, size.width, size.height, x, y));
}

/** Where the ray through a point of the canvas comes down to `height`, or a far point if it hardly does. */
export function levelPointSeen({ eye, size }: Sight, { x, y }: CanvasPoint, height = eye.target[1]): Vector {
  const ray = rayThrough(eye, size.width, size.height, x, y);
  const reach = LEVEL_REACH * Math.hypot(...along(eye.target, eye.position, -1));
  const depth = (height - eye.position[1]) / ray[1];
  const [east, , north] = along(eye.position, ray, depth > 0 ? Math.min(depth, reach) : reach);
  return [east, height, north];
}

export function cellOfPoint(ground: Ground, point: Vector | null): Position | null {
  return point && positionOf(ground.grid, ground.cellAt(point[0], point[2]));
}

export function projectCell({ ground, eye, size }: Sight, position: Position): CanvasPoint | null {
  const [x, y, z] = ground.centerOf(position);
  return projectPoint(eye, size.width, size.height, [nearestCopy(ground.grid, x, eye.target[0]), y, z]);
}
