// Poses: their limits, and the eye that each gives.
import { checkNumber, checkObject } from '../core/check';
import { clamp, modulo } from '../core/math';
import type { MapShape } from '../hex/coordinates';
import { OUTER_RADIUS, PERTURB_STRENGTH } from '../hex/metrics';
import { type Eye, type Vector, along, dot, eyeLookingAt, focalLength } from '../render/eye';
import { eastmost, northmost, worldWidth } from './extent';
import type { Ground } from './ground';
import { safeEyeHeight, targetHeight } from './relief';
import type { Pose } from './types';

/** A picture's size in CSS pixels. */
export interface Size {
  width: number;
  height: number;
}

export const POSE_FIELDS = ['x', 'z', 'distance', 'heading', 'tilt'] as const;
export const DEFAULT_ANGLES = { heading: 0, tilt: 55 };
export const RADIANS_PER_DEGREE = Math.PI / 180;
const MIN_DISTANCE = 20;
/** Even a map of one cell can be left this far behind. */
const LEAST_MAX_DISTANCE = 5000;
/** How much further the camera can go than it needs to see the whole map. */
const ROOM_BEYOND_FIT = 2;
const MAP_MARGIN = OUTER_RADIUS + PERTURB_STRENGTH;
/** The share of the picture that a fitted map fills. */
const FIT_FILL = 0.94;
/** Heights are sampled at this many places along each side of a map to be fitted. */
const FIT_SAMPLES = 32;

/** The fields that a caller gave, checked. */
export function checkPose(pose: Partial<Pose>, name = 'The pose'): Partial<Pose> {
  checkObject(name, pose, POSE_FIELDS);
  const given = POSE_FIELDS.filter((field) => pose[field] !== undefined);
  return Object.fromEntries(given.map((field) => [field, checkNumber(field, pose[field])]));
}

export function limitDistance(shape: MapShape, { width, height }: Size, distance: number): number {
  const diagonal = Math.hypot(eastmost(shape), northmost(shape));
  const seesAll = (diagonal * focalLength(height)) / Math.min(width, height);
  return clamp(distance, MIN_DISTANCE, Math.max(LEAST_MAX_DISTANCE, ROOM_BEYOND_FIT * seesAll));
}

/** Heading, and x on a wrapping map, are left to run on, so that motion through them is smooth. */
export function limitPose(shape: MapShape, size: Size, { x, z, distance, heading, tilt }: Pose): Pose {
  return {
    x: shape.wrap ? x : clamp(x, 0, eastmost(shape)),
    z: clamp(z, 0, northmost(shape)),
    distance: limitDistance(shape, size, distance),
    heading,
    tilt: clamp(tilt, 0, 90),
  };
}

/** The same pose, with its heading and x within one turn. */
export function plainPose(shape: MapShape, pose: Pose): Pose {
  // A value that is in range already must not pick up rounding.
  const within = (value: number, period: number) => (value >= 0 && value < period ? value : modulo(value, period));
  return { ...pose, x: shape.wrap ? within(pose.x, worldWidth(shape)) : pose.x, heading: within(pose.heading, 360) };
}

export function eyeOf(ground: Ground, { x, z, distance, heading, tilt }: Pose): Eye {
  const target: Vector = [x, targetHeight(ground, x, z, distance), z];
  const eye = eyeLookingAt(target, distance, heading, tilt);
  const height = safeEyeHeight(ground, eye.position);
  if (height === eye.position[1]) return eye;
  const [run, rise] = [distance * Math.cos(tilt * RADIANS_PER_DEGREE), height - target[1]];
  return eyeLookingAt(target, Math.hypot(run, rise), heading, Math.atan2(rise, run) / RADIANS_PER_DEGREE);
}

/** The corners of a box around the map. */
function mapCorners(ground: Ground): Vector[] {
  const { grid } = ground;
  let [lowest, highest] = [Infinity, -Infinity];
  for (let row = 0; row < grid.rows; row += Math.ceil(grid.rows / FIT_SAMPLES)) {
    for (let column = 0; column < grid.columns; column += Math.ceil(grid.columns / FIT_SAMPLES)) {
      lowest = Math.min(lowest, ground.cellSurface(column, row));
      highest = Math.max(highest, ground.cellSurface(column, row));
    }
  }
  return [-MAP_MARGIN, eastmost(grid) + MAP_MARGIN].flatMap((x) =>
    [-MAP_MARGIN, northmost(grid) + MAP_MARGIN].flatMap((z): Vector[] => [
      [x, lowest, z],
      [x, highest, z],
    ]),
  );
}

/** The pose that looks at the middle of the map, from just far enough to show all of it. */
export function fittedPose(ground: Ground, size: Size, { heading, tilt }: Pick<Pose, 'heading' | 'tilt'>): Pose {
  const [x, z] = [eastmost(ground.grid) / 2, northmost(ground.grid) / 2];
  const corners = mapCorners(ground);
  const reach = (2 * focalLength(size.height)) / FIT_FILL;
  let distance = MIN_DISTANCE;
  // The target's height depends a little on the distance.
  for (let round = 0; round < 3; round++) {
    const eye = eyeLookingAt([x, targetHeight(ground, x, z, distance), z], 0, heading, tilt);
    const needs = corners.map((corner) => {
      const offset = along(corner, eye.target, -1);
      const spread = Math.max(
        Math.abs(dot(offset, eye.right)) / size.width,
        Math.abs(dot(offset, eye.up)) / size.height,
      );
      return spread * reach - dot(offset, eye.forward);
    });
    distance = Math.max(...needs);
  }
  return { x, z, distance, heading, tilt };
}
